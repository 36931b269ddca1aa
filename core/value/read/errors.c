/* The words for text that is not JSON. They quote no more of it than one character. */
#include "value/document.h"

#include "support/error.h"
#include "value/read/scan.h"
#include "value/utf8.h"

#include <string.h>

static const char *place(voc_document *document, const char *at)
{
    place_error(document, (struct span){(uint32_t)(at - document->text), 0});
    return NULL;
}

const char *fail_at(voc_document *document, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_vset(document->error, VOC_ERROR_SYNTAX, format, arguments);
    va_end(arguments);
    return place(document, at);
}

const char *fail_limit(voc_document *document, const char *at, voc_limit limit, uint64_t value)
{
    error_limit(document->error, limit, value);
    return place(document, at);
}

const char *fail_memory(voc_document *document)
{
    error_out_of_memory(document->error);
    return NULL;
}

const char *fail_encoding(voc_document *document, const char *at)
{
    return fail_at(
        document, at,
        "the text is not UTF-8: the byte 0x%02X starts no character here; save it as UTF-8",
        (unsigned)(uint8_t)*at);
}

static bool starts_with(const voc_document *document, const char *at, const char *word)
{
    return (size_t)(document->end - at) >= strlen(word) && memcmp(at, word, strlen(word)) == 0;
}

static const char *advice_for(const voc_document *document, const char *at)
{
    static const struct {
        const char *start;
        const char *advice;
    } known[] = {
        {"'", "; strings need double quotes"},
        {"NaN", "; JSON has no NaN"},
        {"Infinity", "; JSON has no Infinity"},
        {"True", "; write true"},
        {"False", "; write false"},
        {"None", "; write null"},
        {"\xEF\xBB\xBF", ", a byte-order mark"},
        {"\xC2\xA0", ", a no-break space"},
        {"\xE2\x80\x9C", ", a curly quote"},
    };
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (starts_with(document, at, known[i].start)) {
            return known[i].advice;
        }
    }
    return "";
}

static const char *fail_as_jsonc(voc_document *document, const char *at, const char *what)
{
    fail_at(document, at, "JSON has no %s; JSONC allows them", what);
    error_suggest(document->error, "jsonc");
    return NULL;
}

const char *fail_expecting(voc_document *document, const char *at, const char *expected)
{
    const char *before = at;
    while (before > document->text && is_blank(before[-1])) {
        before--;
    }
    if (at == document->end) {
        return before == document->text
                   ? fail_at(document, before, "expected a value, but the text is empty")
                   : fail_at(document, before, "expected %s, but the text ends", expected);
    }
    bool allows_comments = document->flags & VOC_READ_COMMENTS;
    if (starts_with(document, at, "//") || starts_with(document, at, "/*")) {
        return allows_comments ? fail_at(document, at, "this comment is not closed")
                               : fail_as_jsonc(document, at, "comments");
    }
    if ((*at == '}' || *at == ']') && before > document->text && before[-1] == ',' &&
        !allows_comments) {
        return fail_as_jsonc(document, before - 1, "trailing commas");
    }
    uint32_t code = (uint8_t)*at;
    if (code > ' ' && code < 0x7F) {
        char quote = code == '\'' ? '"' : '\'';
        return fail_at(document, at, "expected %s, found %c%c%c%s", expected, quote, *at, quote,
                       advice_for(document, at));
    }
    size_t size = code < 0x80 ? 1 : utf8_sequence(at, document->end);
    if (size == 0) {
        return fail_encoding(document, at);
    }
    return fail_at(document, at, "expected %s, found U+%04X%s", expected,
                   (unsigned)utf8_decode(at, size), advice_for(document, at));
}
