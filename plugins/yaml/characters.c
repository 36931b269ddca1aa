/* The characters that YAML allows (section 5.1). They are checked first, so no scanner need. */
#include "parser.h"

#define NO_CHARACTER UINT32_MAX
#define EACH_BYTE(byte) (0x0101010101010101U * (byte))

/* Decodes the character at `at`, and stores its size. */
static uint32_t decode(const char *at, const char *end, size_t *size)
{
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t code = (uint8_t)*at;
    *size = code < 0xC0 ? 1 : code < 0xE0 ? 2 : code < 0xF0 ? 3 : 4;
    if (code < 0x80) {
        return code;
    }
    if (*size == 1 || code > 0xF4 || (size_t)(end - at) < *size) {
        return NO_CHARACTER;
    }
    code &= 0xFFU >> (*size + 1);
    for (size_t i = 1; i < *size; i++) {
        if (((uint8_t)at[i] & 0xC0U) != 0x80U) {
            return NO_CHARACTER;
        }
        code = code << 6 | ((uint8_t)at[i] & 0x3FU);
    }
    bool is_surrogate = code >= 0xD800 && code < 0xE000;
    return code < lowest[*size] || code > 0x10FFFF || is_surrogate ? NO_CHARACTER : code;
}

/* Whether eight bytes are all from ' ' to '~'. */
static bool is_printable_word(const char *at)
{
    uint64_t word = 0;
    memcpy(&word, at, sizeof word);
    return ((word | (word - EACH_BYTE(0x20U)) | (word + EACH_BYTE(1U))) & EACH_BYTE(0x80U)) == 0;
}

/* JSON's strings may hold these, so YAML's quoted ones may too. */
static bool needs_quotes(uint32_t code)
{
    return (code >= 0x7F && code < 0xA0 && code != 0x85) || code == 0xFFFE || code == 0xFFFF;
}

bool refuse_character(struct parser *parser, const char *at)
{
    size_t size = 0;
    uint32_t code = decode(at, parser->end, &size);
    voc_builder *builder = parser->tree->builder;
    voc_build_at(builder, offset_of(parser, at), 1);
    if (code == NO_CHARACTER) {
        return voc_build_fail(builder, VOC_ERROR_SYNTAX,
                              "the text is not UTF-8 (byte 0x%02X); save the file as UTF-8",
                              (unsigned)(uint8_t)*at);
    }
    return voc_build_fail(builder, VOC_ERROR_SYNTAX, "YAML does not allow the character U+%04X",
                          (unsigned)code);
}

bool check_characters(struct parser *parser)
{
    const char *end = parser->end;
    size_t size = 0;
    for (const char *at = parser->tree->source; at < end; at += size) {
        if (end - at >= 8 && is_printable_word(at)) {
            size = 8;
            continue;
        }
        uint32_t code = decode(at, end, &size);
        if (code == NO_CHARACTER || (code < ' ' && code != '\n' && code != '\r' && code != '\t')) {
            return refuse_character(parser, at);
        }
        if (needs_quotes(code) && !parser->unquoted) {
            parser->unquoted = at;
        }
    }
    return true;
}

void excuse_quoted(struct parser *parser, const char *start)
{
    if (!parser->unquoted || parser->unquoted < start || parser->unquoted >= parser->at) {
        return;
    }
    const char *at = parser->at;
    size_t size = 0;
    while (at < parser->end && !needs_quotes(decode(at, parser->end, &size))) {
        at += size;
    }
    parser->unquoted = at < parser->end ? at : NULL;
}
