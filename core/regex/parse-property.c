/*
 * Parsing \p{...}. ECMA-262 takes only exact names from a short list. Other engines take any case
 * and spacing, a script without "Script=", and Java's names for the POSIX classes.
 */
#include "regex/property.h"
#include "regex/scanner.h"

/*
 * The names are those of Unicode 17's PropertyAliases.txt and PropertyValueAliases.txt. Each entry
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
    "Zanb=Zanabazar_Square Zinh=Inherited=Qaai Zyyy=Common Zzzz=Unknown "
    "Berf=Beria_Erfe Gara=Garay Gukh=Gurung_Khema Krai=Kirat_Rai Onao=Ol_Onal Sidt=Sidetic "
    "Sunu=Sunuwar Tayo=Tai_Yo Todr=Todhri Tols=Tolong_Siki Tutg=Tulu_Tigalari ";

/* These need no table of pcre2's. */
static const char special_properties[] = "Any ASCII Assigned ";

static const char category_keys[] = "gc=General_Category ";
static const char script_keys[] = "sc=Script scx=Script_Extensions ";

static const char java_classes[] =
    "Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit ";

struct word {
    const char *text;
    size_t size;
};

/* What stands in the braces: a value, or key=value. */
struct query {
    struct word key; /* its text is NULL if there is none */
    struct word value;
};

static bool is_word(struct word word, const char *text)
{
    return word.size == strlen(text) && memcmp(word.text, text, word.size) == 0;
}

/* The next letter in lower case, or 0 at the end. */
static int take_letter(struct word *word)
{
    while (word->size > 0) {
        word->size--;
        int byte = (unsigned char)*word->text++;
        if (scan_is_letter(byte)) {
            return byte | 0x20;
        }
    }
    return 0;
}

static bool are_alike(struct word a, struct word b, bool loosely)
{
    if (!loosely) {
        return a.size == b.size && memcmp(a.text, b.text, a.size) == 0;
    }
    for (int letter = 1; letter != 0;) {
        letter = take_letter(&a);
        if (letter != take_letter(&b)) {
            return false;
        }
    }
    return true;
}

/* The first spelling of the entry that has this one. Its size is 0 if there is none. */
static struct word look_up(const char *list, struct word name, bool loosely)
{
    const char *entry = list;
    while (*list) {
        size_t size = strcspn(list, "= ");
        if (are_alike((struct word){list, size}, name, loosely)) {
            return (struct word){entry, strcspn(entry, "= ")};
        }
        list += size + 1;
        entry = list[-1] == ' ' ? list : entry;
    }
    return (struct word){"", 0};
}

/* pcre2's name for the property. NULL if there is none, or after a failure. */
static const char *find_property(struct tree *tree, struct query query, bool loosely)
{
    struct word prefix = {"", 0};
    struct word found = {"", 0};
    if (!query.key.text) {
        const char *const lists[] = {special_properties, categories, binary_properties};
        for (size_t i = 0; i < COUNT_OF(lists) && found.size == 0; i++) {
            found = look_up(lists[i], query.value, loosely);
        }
        prefix = found.size == 0 && loosely ? (struct word){"sc", 2} : prefix;
    } else if (look_up(category_keys, query.key, loosely).size > 0) {
        found = look_up(categories, query.value, loosely);
    } else {
        prefix = look_up(script_keys, query.key, loosely);
    }
    found = prefix.size > 0 ? look_up(scripts, query.value, loosely) : found;
    if (found.size == 0) {
        return NULL;
    }
    const char *name = arena_printf(&tree->arena, "%.*s%s%.*s", (int)prefix.size, prefix.text,
                                    prefix.size > 0 ? ":" : "", (int)found.size, found.text);
    return name ? name : tree_out_of_memory(tree);
}

static const char *find_foreign_property(struct tree *tree, struct query query)
{
    if (!query.key.text && is_word(query.value, "L&")) {
        return "LC";
    }
    const char *name = find_property(tree, query, true);
    if (name || query.value.size <= 2 || memcmp(query.value.text, "Is", 2) != 0) {
        return name;
    }
    /* Java writes \p{IsLatin} and \p{IsAlphabetic}. */
    query.value = (struct word){query.value.text + 2, query.value.size - 2};
    return find_property(tree, query, true);
}

/* Go has no binary properties, and knows a script only by its full name, which comes second. */
static const char *find_re2_property(struct tree *tree, struct query query)
{
    struct word name = query.value;
    struct word script = look_up(scripts, name, true);
    if (script.size > 0 && script.text[script.size] == '=') {
        script.text += script.size + 1;
        script.size = strcspn(script.text, "= ");
    }
    bool is_known = script.size > 0 ? are_alike(script, name, true) && !is_word(script, "Unknown")
                                    : look_up(binary_properties, name, true).size == 0;
    return is_known && !query.key.text ? find_property(tree, query, true) : NULL;
}

static bool add_named(struct scanner *scanner, struct charset *set, const char *name, bool negated)
{
    if (strcmp(name, "Any") == 0 || strcmp(name, "ASCII") == 0) {
        struct range range = {0, strcmp(name, "Any") == 0 ? LAST_CODE_POINT : 0x7F};
        return scan_add_ranges(scanner, set, &range, 1, negated);
    }
    bool is_assigned = strcmp(name, "Assigned") == 0;
    struct charset members = {0};
    name = is_assigned ? "Cn" : name;
    bool ignores_case = (scanner->flags & FLAG_IGNORE_CASE) != 0;
    bool is_filled = scanner->re2 ? property_ranges(scanner->tree, &members, name) &&
                                        scan_fold(scanner, &members)
                                  : property_members(scanner->tree, &members, name, ignores_case);
    return is_filled && charset_add_set(scanner->tree, set, &members, negated != is_assigned);
}

static struct word take_word(struct scanner *scanner)
{
    const char *signs = scanner->foreign ? "_- &" : scanner->re2 ? "_- " : "_";
    struct word word = {(const char *)scanner->at, 0};
    while (scan_is_letter(scan_peek(scanner, 0)) || scan_is_one_of(scan_peek(scanner, 0), signs)) {
        scanner->at++;
        word.size++;
    }
    return word;
}

/* False if the braces are not closed. */
static bool take_query(struct scanner *scanner, struct query *query, bool *negated)
{
    if (!scan_take(scanner, "{")) {
        query->value = (struct word){(const char *)scanner->at++, 1};
        return true;
    }
    if (scanner->follows_go && scan_take(scanner, "^")) {
        *negated = !*negated;
    }
    query->value = take_word(scanner);
    if (scan_take(scanner, "=") || (scanner->foreign && scan_take(scanner, ":"))) {
        query->key = query->value;
        query->value = take_word(scanner);
    }
    return scan_take(scanner, "}");
}

bool scan_property(struct scanner *scanner, struct charset *set, bool negated)
{
    const unsigned char *place = scanner->at;
    struct query query = {0};
    bool is_closed = take_query(scanner, &query, &negated);
    if (scanner->re2) {
        const char *name = is_closed ? find_re2_property(scanner->tree, query) : NULL;
        return name ? add_named(scanner, set, name, negated)
                    : scan_error(scanner, place, "RE2 has no such category or script") != NULL;
    }
    const char *name = is_closed ? find_property(scanner->tree, query, false) : NULL;
    if (!scanner->foreign) {
        return name ? add_named(scanner, set, name, negated)
                    : scan_error(scanner, place, "ECMA-262 has no such Unicode property") != NULL;
    }
    if (!name || query.value.text[-1] == ':' || scanner->at - place == 1 || place[1] == '^') {
        scan_note(scanner, place - 2);
    }
    /* Go and Java differ on \p{Punct} and its like. Go comes first, if it could read the rest. */
    struct word value = query.value;
    if (is_closed && !query.key.text && scanner->is_for_java &&
        look_up(java_classes, value, false).size > 0) {
        return scan_add_posix_class(scanner, set, value.text, value.size, negated);
    }
    name = name || !is_closed ? name : find_foreign_property(scanner->tree, query);
    if (name) {
        return add_named(scanner, set, name, negated);
    }
    return (is_closed && !query.key.text &&
            scan_add_posix_class(scanner, set, value.text, value.size, negated)) ||
           scan_error(scanner, place,
                      "there is no such Unicode property; categories, scripts and binary "
                      "properties are known, and blocks are not");
}
