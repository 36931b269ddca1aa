/* Parsing \p{...}. ECMA-262 takes only exact names from a short list; pcre2 would take more. */
#include "regex/scanner.h"

/*
 * The names are those of Unicode 15's PropertyAliases.txt and PropertyValueAliases.txt. Each entry
 * ends in a space, and is the name for pcre2 with its other spellings after "=".
 */
static const char categories[] =
    "C=Other Cc=Control=cntrl Cf=Format Cn=Unassigned Co=Private_Use Cs=Surrogate L=Letter "
    "LC=Cased_Letter Ll=Lowercase_Letter Lm=Modifier_Letter Lo=Other_Letter Lt=Titlecase_Letter "
    "Lu=Uppercase_Letter M=Mark=Combining_Mark Mc=Spacing_Mark Me=Enclosing_Mark "
    "Mn=Nonspacing_Mark N=Number Nd=Decimal_Number=digit Nl=Letter_Number No=Other_Number "
    "P=Punctuation=punct Pc=Connector_Punctuation Pd=Dash_Punctuation Pe=Close_Punctuation "
    "Pf=Final_Punctuation Pi=Initial_Punctuation Po=Other_Punctuation Ps=Open_Punctuation "
    "S=Symbol Sc=Currency_Symbol Sk=Modifier_Symbol Sm=Math_Symbol So=Other_Symbol Z=Separator "
    "Zl=Line_Separator Zp=Paragraph_Separator Zs=Space_Separator ";

static const char binary_properties[] =
    "ASCII_Hex_Digit=AHex Alphabetic=Alpha Bidi_Control=Bidi_C Bidi_Mirrored=Bidi_M Cased "
    "Case_Ignorable=CI Changes_When_Casefolded=CWCF Changes_When_Casemapped=CWCM "
    "Changes_When_NFKC_Casefolded=CWKCF Changes_When_Lowercased=CWL Changes_When_Titlecased=CWT "
    "Changes_When_Uppercased=CWU Dash Deprecated=Dep Default_Ignorable_Code_Point=DI "
    "Diacritic=Dia Emoji_Modifier_Base=EBase Emoji_Component=EComp Emoji_Modifier=EMod Emoji "
    "Emoji_Presentation=EPres Extender=Ext Extended_Pictographic=ExtPict Grapheme_Base=Gr_Base "
    "Grapheme_Extend=Gr_Ext Hex_Digit=Hex ID_Continue=IDC Ideographic=Ideo ID_Start=IDS "
    "IDS_Binary_Operator=IDSB IDS_Trinary_Operator=IDST Join_Control=Join_C "
    "Logical_Order_Exception=LOE Lowercase=Lower Math Noncharacter_Code_Point=NChar "
    "Pattern_Syntax=Pat_Syn Pattern_White_Space=Pat_WS Quotation_Mark=QMark Radical "
    "Regional_Indicator=RI Soft_Dotted=SD Sentence_Terminal=STerm Terminal_Punctuation=Term "
    "Unified_Ideograph=UIdeo Uppercase=Upper Variation_Selector=VS White_Space=WSpace=space "
    "XID_Continue=XIDC XID_Start=XIDS ";

static const char scripts[] =
    "Adlm=Adlam Aghb=Caucasian_Albanian Ahom Arab=Arabic Armi=Imperial_Aramaic Armn=Armenian "
    "Avst=Avestan Bali=Balinese Bamu=Bamum Bass=Bassa_Vah Batk=Batak Beng=Bengali Bhks=Bhaiksuki "
    "Bopo=Bopomofo Brah=Brahmi Brai=Braille Bugi=Buginese Buhd=Buhid Cakm=Chakma "
    "Cans=Canadian_Aboriginal Cari=Carian Cham Cher=Cherokee Chrs=Chorasmian Copt=Coptic=Qaac "
    "Cpmn=Cypro_Minoan Cprt=Cypriot Cyrl=Cyrillic Deva=Devanagari Diak=Dives_Akuru Dogr=Dogra "
    "Dsrt=Deseret Dupl=Duployan Egyp=Egyptian_Hieroglyphs Elba=Elbasan Elym=Elymaic Ethi=Ethiopic "
    "Geor=Georgian Glag=Glagolitic Gong=Gunjala_Gondi Gonm=Masaram_Gondi Goth=Gothic Gran=Grantha "
    "Grek=Greek Gujr=Gujarati Guru=Gurmukhi Hang=Hangul Hani=Han Hano=Hanunoo Hatr=Hatran "
    "Hebr=Hebrew Hira=Hiragana Hluw=Anatolian_Hieroglyphs Hmng=Pahawh_Hmong "
    "Hmnp=Nyiakeng_Puachue_Hmong Hung=Old_Hungarian Ital=Old_Italic Java=Javanese Kali=Kayah_Li "
    "Kana=Katakana Kawi Khar=Kharoshthi Khmr=Khmer Khoj=Khojki Kits=Khitan_Small_Script "
    "Knda=Kannada Kthi=Kaithi Lana=Tai_Tham Laoo=Lao Latn=Latin Lepc=Lepcha Limb=Limbu "
    "Lina=Linear_A Linb=Linear_B Lisu Lyci=Lycian Lydi=Lydian Mahj=Mahajani Maka=Makasar "
    "Mand=Mandaic Mani=Manichaean Marc=Marchen Medf=Medefaidrin Mend=Mende_Kikakui "
    "Merc=Meroitic_Cursive Mero=Meroitic_Hieroglyphs Mlym=Malayalam Modi Mong=Mongolian Mroo=Mro "
    "Mtei=Meetei_Mayek Mult=Multani Mymr=Myanmar Nagm=Nag_Mundari Nand=Nandinagari "
    "Narb=Old_North_Arabian Nbat=Nabataean Newa Nkoo=Nko Nshu=Nushu Ogam=Ogham Olck=Ol_Chiki "
    "Orkh=Old_Turkic Orya=Oriya Osge=Osage Osma=Osmanya Ougr=Old_Uyghur Palm=Palmyrene "
    "Pauc=Pau_Cin_Hau Perm=Old_Permic Phag=Phags_Pa Phli=Inscriptional_Pahlavi "
    "Phlp=Psalter_Pahlavi Phnx=Phoenician Plrd=Miao Prti=Inscriptional_Parthian Rjng=Rejang "
    "Rohg=Hanifi_Rohingya Runr=Runic Samr=Samaritan Sarb=Old_South_Arabian Saur=Saurashtra "
    "Sgnw=SignWriting Shaw=Shavian Shrd=Sharada Sidd=Siddham Sind=Khudawadi Sinh=Sinhala "
    "Sogd=Sogdian Sogo=Old_Sogdian Sora=Sora_Sompeng Soyo=Soyombo Sund=Sundanese "
    "Sylo=Syloti_Nagri Syrc=Syriac Tagb=Tagbanwa Takr=Takri Tale=Tai_Le Talu=New_Tai_Lue "
    "Taml=Tamil Tang=Tangut Tavt=Tai_Viet Telu=Telugu Tfng=Tifinagh Tglg=Tagalog Thaa=Thaana Thai "
    "Tibt=Tibetan Tirh=Tirhuta Tnsa=Tangsa Toto Ugar=Ugaritic Vaii=Vai Vith=Vithkuqi "
    "Wara=Warang_Citi Wcho=Wancho Xpeo=Old_Persian Xsux=Cuneiform Yezi=Yezidi Yiii=Yi "
    "Zanb=Zanabazar_Square Zinh=Inherited=Qaai Zyyy=Common Zzzz=Unknown ";

struct word {
    const char *text;
    size_t size;
};

static bool is_word(struct word word, const char *text)
{
    return word.size == strlen(text) && memcmp(word.text, text, word.size) == 0;
}

/* The first spelling of the entry that has this one. Its size is 0 if there is none. */
static struct word look_up(const char *list, struct word name)
{
    const char *entry = list;
    while (*list) {
        size_t size = strcspn(list, "= ");
        if (size == name.size && memcmp(list, name.text, size) == 0) {
            return (struct word){entry, strcspn(entry, "= ")};
        }
        list += size + 1;
        entry = list[-1] == ' ' ? list : entry;
    }
    return (struct word){"", 0};
}

static struct word take_word(struct scanner *scanner)
{
    struct word word = {(const char *)scanner->at, 0};
    while (scan_is_letter(scan_peek(scanner, 0)) || scan_peek(scanner, 0) == '_') {
        scanner->at++;
        word.size++;
    }
    return word;
}

/* Takes the value of \p{name=value}. Gives pcre2's name for it, which goes after `*prefix`. */
static struct word take_value(struct scanner *scanner, struct word name, const char **prefix)
{
    const char *list = "";
    if (is_word(name, "General_Category") || is_word(name, "gc")) {
        list = categories;
    } else if (is_word(name, "Script") || is_word(name, "sc")) {
        list = scripts;
        *prefix = "sc:";
    } else if (is_word(name, "Script_Extensions") || is_word(name, "scx")) {
        list = scripts;
        *prefix = "scx:";
    }
    return look_up(list, take_word(scanner));
}

bool scan_property(struct scanner *scanner, struct charset *set, bool negated)
{
    struct tree *tree = scanner->tree;
    const unsigned char *place = scanner->at++;
    struct word name = take_word(scanner);
    if ((is_word(name, "Any") || is_word(name, "ASCII")) && scan_take(scanner, "}")) {
        struct range range = {0, is_word(name, "Any") ? LAST_CODE_POINT : 0x7F};
        return charset_add_ranges(tree, set, &range, 1, negated);
    }
    const char *prefix = "";
    struct word found;
    if (scan_take(scanner, "=")) {
        found = take_value(scanner, name, &prefix);
    } else if (is_word(name, "Assigned")) {
        found = (struct word){"Cn", 2};
        negated = !negated;
    } else {
        found = look_up(categories, name);
        found = found.size > 0 ? found : look_up(binary_properties, name);
    }
    if (found.size == 0 || !scan_take(scanner, "}")) {
        return scan_error(scanner, place, "ECMA-262 has no such Unicode property");
    }
    tree->is_irregular = tree->is_delicate = true;
    return tree_push(tree, &set->properties,
                     arena_printf(&tree->arena, "\\%c{%s%.*s}", negated ? 'P' : 'p', prefix,
                                  (int)found.size, found.text));
}
