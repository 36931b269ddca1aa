/* Comments, strings with escapes or beyond ASCII, and numbers of every form. */
#include "value/document.h"

#include "support/error.h"
#include "value/name.h"
#include "value/number.h"
#include "value/read/scan.h"
#include "value/utf8.h"

/* The end of the comment at `at`, or NULL if there is none, or it is never closed. */
static const char *skip_comment(const char *at, const char *end)
{
    if (end - at < 2 || at[0] != '/') {
        return NULL;
    }
    size_t left = (size_t)(end - at) - 2;
    if (at[1] == '/') {
        const char *stop = at + 2;
        while (stop < end && *stop != '\n' && *stop != '\r') {
            stop++;
        }
        return stop;
    }
    const char *stop = at[1] == '*' ? memmem(at + 2, left, "*/", 2) : NULL;
    return stop ? stop + 2 : NULL;
}

const char *skip_blanks(voc_document *document, const char *at)
{
    for (;;) {
        at = scan_blanks(at, document->end, false);
        const char *after =
            document->flags & VOC_READ_COMMENTS ? skip_comment(at, document->end) : NULL;
        if (!after) {
            return at;
        }
        at = after;
    }
}

/* The four digits of a \u escape at `at`, or UINT32_MAX. */
static uint32_t unicode_escape(const char *at, const char *end)
{
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u') {
        return UINT32_MAX;
    }
    uint32_t code = 0;
    for (size_t i = 2; i < 6; i++) {
        unsigned decimal = (unsigned)(at[i] - '0');
        unsigned letter = (unsigned)((at[i] | 0x20) - 'a');
        if (decimal >= 10 && letter >= 6) {
            return UINT32_MAX;
        }
        code = code * 16 + (decimal < 10 ? decimal : letter + 10);
    }
    return code;
}

/* What a backslash and this letter stand for, or NUL. */
static char short_escape(char letter)
{
    static const char meanings[128] = {
        ['"'] = '"',  ['\\'] = '\\', ['/'] = '/',  ['b'] = '\b',
        ['f'] = '\f', ['n'] = '\n',  ['r'] = '\r', ['t'] = '\t',
    };
    return (char)((uint8_t)letter < sizeof meanings ? meanings[(uint8_t)letter] : '\0');
}

const char *find_quote(voc_document *document, const char *start, const char *at, bool *has_escapes)
{
    const char *end = document->end;
    while (at < end && *at != '"') {
        size_t size = 0;
        if (*at == '\\' && end - at >= 2) {
            *has_escapes = true;
            size = short_escape(at[1]) ? 2 : unicode_escape(at, end) != UINT32_MAX ? 6 : 0;
            if (size == 0) {
                return fail_at(document, at,
                               at[1] == 'u' ? "\\u needs four hexadecimal digits"
                                            : "unknown escape; a backslash is written \\\\");
            }
        } else if (*at == '\n' || *at == '\r' || *at == '\\') {
            break;
        } else if ((uint8_t)*at < ' ') {
            return fail_at(document, at,
                           "a string cannot hold this control character; write \\u%04x",
                           (unsigned)*at);
        } else if ((size = utf8_sequence(at, end)) == 0) {
            return fail_encoding(document, at);
        }
        at += size;
        at = at < end && (int8_t)*at < 0 ? at : scan_plain(document, at, end, document->is_mapped);
    }
    return at < end && *at == '"'
               ? at
               : fail_at(document, start - 1, "this string is not closed on its line");
}

/*
 * Copies the text up to the next backslash, and returns that or `end`. Decoding only shortens, so
 * there is room for whatever part of the text is written beyond it.
 */
static const char *copy_plain(const char *at, const char *end, char **out)
{
    for (; HAVE_VECTORS && end - at >= 8; at += 8, *out += 8) {
        uint64_t found = find_in_word(load_64(at), '\\');
        memcpy(*out, at, 8);
        if (found) {
            *out += (unsigned)__builtin_ctzll(found) / 8;
            return at + (unsigned)__builtin_ctzll(found) / 8;
        }
    }
    for (; at < end && *at != '\\'; at++) {
        *(*out)++ = *at;
    }
    return at;
}

/* Decodes text that has been checked, and returns the size. */
static size_t unescape(const char *at, const char *end, char *out)
{
    char *next = out;
    for (const char *escape; (escape = copy_plain(at, end, &next)) < end;) {
        if (escape[1] != 'u') {
            *next++ = short_escape(escape[1]);
            at = escape + 2;
            continue;
        }
        uint32_t code = unicode_escape(escape, end);
        at = escape + 6;
        if (is_lead_surrogate(code) && is_trail_surrogate(unicode_escape(at, end))) {
            code = join_surrogates(code, unicode_escape(at, end));
            at += 6;
        }
        next += utf8_encode(code, next);
    }
    return (size_t)(next - out);
}

/* Decoded text has its position in the source just before it. */
const char *read_string_slowly(voc_document *document, const char *start, const char *at,
                               voc_value *string)
{
    bool has_escapes = false;
    const char *quote = find_quote(document, start, at, &has_escapes);
    if (!quote) {
        return NULL;
    }
    const char *text = start;
    size_t size = (size_t)(quote - start);
    if (has_escapes) {
        char *copy = arena_alloc(&document->arena, sizeof start + size);
        if (!copy) {
            return fail_memory(document);
        }
        memcpy(copy, (const void *)&start, sizeof start);
        text = copy + sizeof start;
        size = unescape(start, quote, copy + sizeof start);
    }
    *string = (voc_value){VOC_STRING, (uint32_t)size, .as.text = text};
    return quote + 1;
}

const char *string_start(const voc_document *document, const voc_value *string)
{
    const char *start = string->as.text;
    if ((uintptr_t)start - (uintptr_t)document->text > (size_t)(document->end - document->text)) {
        memcpy((void *)&start, string->as.text - sizeof start, sizeof start);
    }
    return start;
}

/* One or more. */
static const char *skip_digits(voc_document *document, const char *start)
{
    const char *at = start;
    while (at < document->end && *at >= '0' && *at <= '9') {
        at++;
    }
    return at > start ? at : fail_expecting(document, at, "a digit");
}

const char *read_number_slowly(voc_document *document, const char *start, voc_value *number)
{
    const char *end = document->end;
    const char *first = start + (*start == '-');
    const char *at = skip_digits(document, first);
    if (at && *first == '0' && at > first + 1) {
        return fail_at(document, first, "a number cannot start with a needless 0");
    }
    if (at && at < end && *at == '.') {
        at = skip_digits(document, at + 1);
    }
    if (at && at < end && (*at | 0x20) == 'e') {
        at++;
        at = skip_digits(document, at + (at < end && (*at == '+' || *at == '-')));
    }
    if (at && !number_from_text(number, start, (size_t)(at - start))) {
        fail_at(document, start, "limit exceeded: an exponent may have 18 digits");
        if (document->error) {
            document->error->code = VOC_ERROR_LIMIT_EXCEEDED;
        }
        return NULL;
    }
    return at;
}
