/* Scalars in single or double quotes (sections 5.7, 7.3.1 and 7.3.2). */
#include "parser.h"

#define NO_CODE UINT32_MAX

static void append_character(struct bytes *decoded, uint32_t code)
{
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    char bytes[4];
    size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = size; i-- > 1; code >>= 6) {
        bytes[i] = (char)(0x80U | (code & 0x3FU));
    }
    bytes[0] = (char)(leads[size] | code);
    bytes_append(decoded, bytes, size);
}

/* What a backslash and this letter stand for. */
static uint32_t short_escape(char letter)
{
    static const char letters[] = "0abt\tnvfre \"/\\N_LP";
    static const uint32_t codes[] = {0,    '\a', '\b', '\t', '\t', '\n', '\v', '\f',   '\r',
                                     0x1B, ' ',  '"',  '/',  '\\', 0x85, 0xA0, 0x2028, 0x2029};
    const char *found = memchr(letters, letter, sizeof letters - 1);
    return found ? codes[found - letters] : NO_CODE;
}

/* The code of the escape whose backslash is at `*at`, which moves past it. */
static uint32_t read_escape(const struct parser *parser, const char **at)
{
    char letter = byte_at(parser, *at + 1);
    size_t count = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    if ((size_t)(parser->end - *at) < 2 + count) {
        return NO_CODE;
    }
    uint32_t code = count == 0 ? short_escape(letter) : 0;
    for (size_t i = 0; i < count; i++) {
        unsigned digit = hex_value((*at)[2 + i]);
        if (digit == 16) {
            return NO_CODE;
        }
        code = code << 4 | digit;
    }
    *at += 2 + count;
    return code <= 0x10FFFF ? code : NO_CODE;
}

/* As in JSON, two surrogates make one character, and one alone is kept. */
static bool decode_escape(struct parser *parser)
{
    const char *start = parser->at;
    uint32_t code = read_escape(parser, &parser->at);
    if (code == NO_CODE) {
        return refuse(parser, start,
                      "not YAML: unknown escape; in double quotes, a backslash is written \\\\");
    }
    const char *after = parser->at;
    if (code - 0xD800 < 0x400 && peek(parser) == '\\') {
        uint32_t trail = read_escape(parser, &after);
        if (trail - 0xDC00 < 0x400) {
            code = 0x10000 + ((code - 0xD800) << 10) + (trail - 0xDC00);
            parser->at = after;
        }
    }
    append_character(&parser->tree->decoded, code);
    return true;
}

/* Moves to the next line that is not blank, and returns how many breaks that took. */
static size_t skip_breaks(struct parser *parser)
{
    size_t count = 0;
    for (; parser->at < parser->end && is_line_end(*parser->at); count++) {
        enter_line(parser, after_break(parser, parser->at));
    }
    parser->first = NULL; /* the line starts inside a token */
    return count;
}

/* The next quote, line break or escape. */
static const char *run_end(const struct parser *parser, const char *at, char quote)
{
    char escape = (char)(quote == '"' ? '\\' : quote);
    while (at < parser->end && *at != quote && *at != escape && *at != '\n' && *at != '\r') {
        at++;
    }
    return at;
}

static bool is_closing(const struct parser *parser, const char *at, char quote)
{
    return byte_at(parser, at) == quote && (quote == '"' || byte_at(parser, at + 1) != quote);
}

/* Decodes as far as the closing quote. */
static bool decode(struct parser *parser, const char *opening)
{
    struct bytes *decoded = &parser->tree->decoded;
    for (;;) {
        const char *run = parser->at;
        const char *end = parser->at = run_end(parser, run, *opening);
        char stop = peek(parser);
        while (is_line_end(stop) && end > run && is_space(end[-1])) {
            end--;
        }
        bytes_append(decoded, run, (size_t)(end - run));
        if (stop == '\0') {
            return refuse_unclosed(parser, opening);
        }
        if (is_closing(parser, parser->at, *opening)) {
            return true;
        }
        if (is_line_end(stop)) {
            fold_breaks(parser, skip_breaks(parser));
        } else if (stop == '\'') {
            bytes_append(decoded, "'", 1);
            parser->at += 2;
        } else if (is_line_end(byte_at(parser, parser->at + 1))) {
            parser->at++;
            size_t breaks = skip_breaks(parser);
            bytes_repeat(decoded, '\n', breaks > 0 ? breaks - 1 : 0);
        } else if (!decode_escape(parser)) {
            return false;
        }
    }
}

node_id parse_quoted(struct parser *parser)
{
    const char *opening = parser->at++;
    const char *end = run_end(parser, parser->at, *opening);
    bool is_as_written = is_closing(parser, end, *opening);
    size_t from = parser->tree->decoded.size;
    if (is_as_written) {
        parser->at = end;
    } else if (!decode(parser, opening)) {
        return NO_NODE;
    }
    parser->at++;
    excuse_quoted(parser, opening);
    return is_as_written ? add_scalar(parser, NODE_QUOTED, opening, opening + 1, end)
                         : add_decoded_scalar(parser, NODE_QUOTED, opening, from);
}
