/* Parsing the name of a group, which is any identifier of the language. */
#include "regex/library.h"
#include "regex/scanner.h"
#include "regex/utf8.h"
#include "support/arena.h"
#include "value/utf8.h"

/* pcre2 has the Unicode tables, and a match is the only way to ask it. */
static bool is_unicode_identifier(struct tree *tree, const struct buffer *name)
{
    static const char identifier[] = "\\A[\\p{IDS}$_][\\p{IDC}$\\x{200C}\\x{200D}]*+\\z";
    int status = 0;
    PCRE2_SIZE offset;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)identifier, sizeof identifier - 1, PCRE2_UTF,
                                     &status, &offset, NULL);
    pcre2_match_data *data = code ? pcre2_match_data_create(1, NULL) : NULL;
    if (data) {
        status = pcre2_match(code, (PCRE2_SPTR)name->text, name->size, 0, 0, data, NULL);
    }
    if (!data || status == PCRE2_ERROR_NOMEMORY) {
        tree_out_of_memory(tree);
    }
    pcre2_match_data_free(data);
    pcre2_code_free(code);
    return !tree->failure && status >= 0;
}

/* Decodes the name up to `closing`. Of its characters, only those in ASCII are checked here. */
static bool take_name(struct scanner *scanner, const char *closing, struct buffer *name,
                      bool *is_ascii)
{
    while (!scan_take(scanner, closing)) {
        uint32_t point = 0;
        if (!scanner->re2 && scan_take(scanner, "\\u")) {
            if (!scan_unicode_escape(scanner, &point)) {
                return false;
            }
        } else if (scanner->at < scanner->end) {
            point = utf8_take(&scanner->at, scanner->end);
        }
        if (scanner->re2 && (point >= 0x80 || point == '$')) {
            return false;
        }
        if (point >= 0x80) {
            *is_ascii = false;
        } else if (!scan_is_letter((int)point) && point != '$' && point != '_' &&
                   !(scan_is_digit((int)point) && (name->size > 0 || scanner->follows_go))) {
            return false;
        }
        char bytes[4];
        buffer_append(name, bytes, utf8_encode(point, bytes));
    }
    return name->size > 0;
}

const char *scan_name(struct scanner *scanner, const char *closing)
{
    struct tree *tree = scanner->tree;
    const unsigned char *place = scanner->at;
    struct buffer name = {0};
    bool is_ascii = true;
    bool is_valid = take_name(scanner, closing, &name, &is_ascii) &&
                    (is_ascii || is_unicode_identifier(tree, &name));
    const char *key = buffer_finish(&name, &tree->arena);
    if (!key) {
        return tree_out_of_memory(tree);
    }
    return is_valid ? key : scan_error(scanner, place, "a group's name must be an identifier");
}
