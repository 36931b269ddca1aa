/* What a scalar means under the core schema (YAML 1.2, section 10.3), as JSON. */
#include "tree.h"

#define STANDARD_TAG "tag:yaml.org,2002:"
#define DIGITS "0123456789"

/* Changing the base takes quadratic time. */
enum { MOST_BASED_DIGITS = 1000 };

enum meaning { MEANS_STRING, MEANS_NULL, MEANS_BOOLEAN, MEANS_INTEGER, MEANS_FLOAT, MEANS_SPECIAL };

static bool is_one_of(const char *text, const char *lower, const char *capital, const char *upper)
{
    return strcmp(text, lower) == 0 || strcmp(text, capital) == 0 || strcmp(text, upper) == 0;
}

static const char *after_sign(const char *text)
{
    return text + (*text == '-' || *text == '+');
}

static bool consists_of(const char *text, const char *characters)
{
    return *text != '\0' && text[strspn(text, characters)] == '\0';
}

/* 16 or 8 for an integer that is written so, else 0. */
static unsigned base_of(const char *text)
{
    if (strncmp(text, "0x", 2) == 0 && consists_of(text + 2, DIGITS "abcdefABCDEF")) {
        return 16;
    }
    return strncmp(text, "0o", 2) == 0 && consists_of(text + 2, "01234567") ? 8 : 0;
}

static bool is_float(const char *text)
{
    const char *at = after_sign(text);
    size_t digits = strspn(at, DIGITS);
    at += digits;
    if (*at == '.') {
        size_t decimals = strspn(at + 1, DIGITS);
        digits += decimals;
        at += 1 + decimals;
    }
    bool has_exponent = (*at == 'e' || *at == 'E') && consists_of(after_sign(at + 1), DIGITS);
    return digits > 0 && (*at == '\0' || has_exponent);
}

static enum meaning meaning_of(const char *text)
{
    if (*text == '\0' || strcmp(text, "~") == 0 || is_one_of(text, "null", "Null", "NULL")) {
        return MEANS_NULL;
    }
    if (is_one_of(text, "true", "True", "TRUE") || is_one_of(text, "false", "False", "FALSE")) {
        return MEANS_BOOLEAN;
    }
    if (consists_of(after_sign(text), DIGITS) || base_of(text) != 0) {
        return MEANS_INTEGER;
    }
    if (is_one_of(after_sign(text), ".inf", ".Inf", ".INF") ||
        is_one_of(text, ".nan", ".NaN", ".NAN")) {
        return MEANS_SPECIAL;
    }
    return is_float(text) ? MEANS_FLOAT : MEANS_STRING;
}

/* JSON allows no plus sign, no leading zero, and no point without digits on both sides. */
static void write_decimal(struct buffer *out, const char *text)
{
    buffer_puts(out, *text == '-' ? "-" : "");
    const char *at = after_sign(text);
    at += strspn(at, "0");
    size_t digits = strspn(at, DIGITS);
    buffer_puts(out, digits == 0 ? "0" : "");
    buffer_append(out, at, digits);
    at += digits;
    if (*at == '.') {
        at++;
        buffer_puts(out, strspn(at, DIGITS) == 0 ? ".0" : ".");
    }
    buffer_puts(out, at);
}

static void write_based(struct buffer *out, const char *digits, unsigned base)
{
    unsigned char decimal[2 * MOST_BASED_DIGITS] = {0}; /* the lowest digit first */
    size_t count = 1;
    for (; *digits; digits++) {
        unsigned carry = (unsigned)(*digits <= '9' ? *digits - '0' : (*digits | 0x20) - 'a' + 10);
        for (size_t i = 0; i < count || carry > 0; i++) {
            carry += decimal[i] * base;
            decimal[i] = (unsigned char)(carry % 10);
            carry /= 10;
            count = i < count ? count : i + 1;
        }
    }
    while (count > 0) {
        buffer_put(out, (char)('0' + decimal[--count]));
    }
}

static bool write_literal(struct tree *tree, const struct node *node, const char *text,
                          enum meaning meaning)
{
    struct buffer *out = &tree->scalars;
    if (meaning == MEANS_NULL) {
        buffer_puts(out, "null");
    } else if (meaning == MEANS_BOOLEAN) {
        buffer_puts(out, *text == 't' || *text == 'T' ? "true" : "false");
    } else if (base_of(text) == 0) {
        write_decimal(out, text);
    } else if (node->text_size - 2 <= MOST_BASED_DIGITS) {
        write_based(out, text + 2, base_of(text));
    } else {
        return tree_refuse(tree, node->span,
                           "a hexadecimal or octal number may have %d digits; if it is text, "
                           "quote it",
                           MOST_BASED_DIGITS);
    }
    buffer_put(out, '\0');
    return true;
}

/* The meanings that a standard tag allows, as bits; 0 if it is one for text, such as !!binary. */
static unsigned meanings_of_tag(const char *name)
{
    static const struct {
        const char *name;
        unsigned meanings;
    } tags[] = {
        {"null", 1U << MEANS_NULL},
        {"bool", 1U << MEANS_BOOLEAN},
        {"int", 1U << MEANS_INTEGER},
        {"float", 1U << MEANS_INTEGER | 1U << MEANS_FLOAT | 1U << MEANS_SPECIAL},
    };
    for (size_t i = 0; i < sizeof tags / sizeof *tags; i++) {
        if (strcmp(name, tags[i].name) == 0) {
            return tags[i].meanings;
        }
    }
    return 0;
}

/* An application's own tag, such as !Ref, says nothing to JSON and is passed over. */
bool tree_set_scalar(struct tree *tree, struct node *node, const char *text, size_t size,
                     const char *tag, bool is_plain)
{
    node->kind = NODE_STRING;
    node->text = tree->scalars.size;
    node->text_size = size;
    buffer_reserve(&tree->scalars, size);
    buffer_append(&tree->scalars, text, size);

    bool is_standard = tag && strncmp(tag, STANDARD_TAG, strlen(STANDARD_TAG)) == 0;
    const char *name = is_standard ? tag + strlen(STANDARD_TAG) : NULL;
    bool is_implicit = !name && is_plain && !(tag && strcmp(tag, "!") == 0);
    if (name ? strcmp(name, "merge") == 0 : is_implicit && strcmp(text, "<<") == 0) {
        node->kind = NODE_MERGE;
        return true;
    }
    unsigned allowed = name ? meanings_of_tag(name) : is_implicit ? ~0U : 0;
    if (allowed == 0) {
        return true;
    }
    enum meaning meaning = strlen(text) == size ? meaning_of(text) : MEANS_STRING;
    if (name && !(allowed >> meaning & 1U)) {
        return tree_refuse(tree, node->span, "this value does not fit its tag, !!%s", name);
    }
    if (meaning == MEANS_STRING || meaning == MEANS_SPECIAL) {
        node->kind = meaning == MEANS_STRING ? NODE_STRING : NODE_SPECIAL;
        return true;
    }
    node->kind = NODE_LITERAL;
    return write_literal(tree, node, text, meaning);
}
