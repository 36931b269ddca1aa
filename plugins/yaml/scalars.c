/* What a scalar means: by the core schema (section 10.3), or by the types of YAML 1.1. */
#include "yaml.h"

enum meaning {
    MEANS_STRING,
    MEANS_NULL,
    MEANS_TRUE,
    MEANS_FALSE,
    MEANS_INTEGER,
    MEANS_FLOAT,
    MEANS_SPECIAL,
    MEANS_OVERLONG
};

enum { LONGEST_WORD = 5 };

struct word {
    char text[LONGEST_WORD + 1];
    enum meaning meaning;
};

static const struct word core_words[] = {
    {"true", MEANS_TRUE},     {"false", MEANS_FALSE},   {"null", MEANS_NULL},
    {"~", MEANS_NULL},        {"True", MEANS_TRUE},     {"False", MEANS_FALSE},
    {"Null", MEANS_NULL},     {"TRUE", MEANS_TRUE},     {"FALSE", MEANS_FALSE},
    {"NULL", MEANS_NULL},     {".nan", MEANS_SPECIAL},  {".NaN", MEANS_SPECIAL},
    {".NAN", MEANS_SPECIAL},  {".inf", MEANS_SPECIAL},  {".Inf", MEANS_SPECIAL},
    {".INF", MEANS_SPECIAL},  {"+.inf", MEANS_SPECIAL}, {"+.Inf", MEANS_SPECIAL},
    {"+.INF", MEANS_SPECIAL}, {"-.inf", MEANS_SPECIAL}, {"-.Inf", MEANS_SPECIAL},
    {"-.INF", MEANS_SPECIAL}, {"", MEANS_STRING},
};

static const struct word words_of_1_1[] = {
    {"y", MEANS_TRUE},   {"Y", MEANS_TRUE},    {"yes", MEANS_TRUE},  {"Yes", MEANS_TRUE},
    {"YES", MEANS_TRUE}, {"on", MEANS_TRUE},   {"On", MEANS_TRUE},   {"ON", MEANS_TRUE},
    {"n", MEANS_FALSE},  {"N", MEANS_FALSE},   {"no", MEANS_FALSE},  {"No", MEANS_FALSE},
    {"NO", MEANS_FALSE}, {"off", MEANS_FALSE}, {"Off", MEANS_FALSE}, {"OFF", MEANS_FALSE},
    {"", MEANS_STRING},
};

static enum meaning look_up(const struct word *word, const char *text, size_t size)
{
    if (size > LONGEST_WORD) {
        return MEANS_STRING;
    }
    while (word->text[0] && !(word->text[0] == text[0] && strlen(word->text) == size &&
                              memcmp(word->text, text, size) == 0)) {
        word++;
    }
    return word->meaning;
}

/* A number is left in the tree's `scratch`. */
static enum meaning meaning_of(struct tree *tree, const char *text, size_t size)
{
    static const enum meaning of_numbers[] = {[INTEGER_FORM] = MEANS_INTEGER,
                                              [FLOAT_FORM] = MEANS_FLOAT,
                                              [OVERLONG_FORM] = MEANS_OVERLONG};
    if (size == 0) {
        return MEANS_NULL;
    }
    enum number_form form = number_as_json(tree, text, size);
    if (form != NO_NUMBER) {
        return of_numbers[form];
    }
    enum meaning meaning = look_up(core_words, text, size);
    return meaning == MEANS_STRING && tree->is_version_1_1 ? look_up(words_of_1_1, text, size)
                                                           : meaning;
}

static bool check_tag(struct tree *tree, enum tag tag, enum meaning meaning)
{
    enum { INTEGERS = 1U << MEANS_INTEGER | 1U << MEANS_OVERLONG };
    static const struct {
        const char *name;
        unsigned meanings;
    } tags[] = {
        [TAG_NONE] = {"", 0xFFU},
        [TAG_NULL] = {"null", 1U << MEANS_NULL},
        [TAG_BOOL] = {"bool", 1U << MEANS_TRUE | 1U << MEANS_FALSE},
        [TAG_INT] = {"int", INTEGERS},
        [TAG_FLOAT] = {"float", INTEGERS | 1U << MEANS_FLOAT | 1U << MEANS_SPECIAL},
    };
    return tags[tag].meanings >> meaning & 1U ||
           voc_build_fail(tree->builder, VOC_ERROR_SYNTAX, "this value does not fit its tag, !!%s",
                          tags[tag].name);
}

bool build_scalar(struct tree *tree, const struct node *scalar)
{
    voc_builder *builder = tree->builder;
    const char *text = node_text(tree, scalar);
    enum tag tag = (enum tag)scalar->tag;
    bool is_text =
        tag == TAG_NONE ? scalar->kind != NODE_PLAIN : tag == TAG_STRING || tag == TAG_MERGE;
    enum meaning meaning = is_text ? MEANS_STRING : meaning_of(tree, text, scalar->text_size);
    if (!is_text && !check_tag(tree, tag, meaning)) {
        return false;
    }
    switch (meaning) {
    case MEANS_STRING:
        return voc_build_string(builder, text, scalar->text_size, text_flags(scalar));
    case MEANS_NULL:
        return voc_build_null(builder);
    case MEANS_TRUE:
    case MEANS_FALSE:
        return voc_build_boolean(builder, meaning == MEANS_TRUE);
    case MEANS_SPECIAL:
        return voc_build_fail(builder, VOC_ERROR_SYNTAX,
                              "JSON has no number for %.*s; if it is text, quote it",
                              (int)scalar->text_size, text);
    case MEANS_OVERLONG:
        return voc_build_fail(
            builder, VOC_ERROR_SYNTAX,
            "a number that is not decimal may have %d digits; if it is text, quote it",
            MOST_BASED_DIGITS);
    default:
        return tree->scratch.has_failed
                   ? tree_lack_memory(tree)
                   : voc_build_number(builder, tree->scratch.data, tree->scratch.size);
    }
}
