#include "text/escape.h"

#include "support/ascii.h"
#include "value/utf8.h"

/* For each printable ASCII character, the destinations in which it has a meaning. */
static const uint8_t meanings[0x80] = {
    ['"'] = FOR_JSON | FOR_XML,
    ['\\'] = FOR_JSON,
    ['<'] = FOR_XML,
    ['>'] = FOR_XML,
    ['&'] = FOR_XML,
    ['\''] = FOR_XML,
    ['%'] = FOR_GITHUB_MESSAGE | FOR_GITHUB_PROPERTY,
    [':'] = FOR_GITHUB_PROPERTY,
    [','] = FOR_GITHUB_PROPERTY,
    ['['] = IN_GITHUB_LOG,
};

/* Whether a terminal or a parser would act on the character, rather than show it. */
static bool is_control(uint32_t code)
{
    static const struct {
        uint32_t first, last;
    } ranges[] = {
        {0x0000, 0x001F}, /* C0 */
        {0x007F, 0x009F}, /* DEL and C1 */
        {0x061C, 0x061C}, /* the Arabic letter mark */
        {0x200E, 0x200F}, /* marks of direction */
        {0x2028, 0x202E}, /* separators, embeddings and overrides */
        {0x2066, 0x2069}, /* isolates */
        {0xD800, 0xDFFF}, /* lone surrogates, which are not UTF-8 */
        {0xFEFF, 0xFEFF}, /* a byte-order mark */
        {0xFFFE, 0xFFFF}, /* which XML forbids */
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges && code >= ranges[i].first; i++) {
        if (code <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

static bool fits_uri_path(unsigned char byte)
{
    bool is_letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    return is_letter || (byte >= '-' && byte <= '9') || byte == '_' || byte == '~';
}

size_t count_plain(unsigned destination, const char *text, size_t size)
{
    const unsigned char *bytes = (const unsigned char *)text;
    size_t at = 0;
    if (destination == FOR_TERMINAL) {
        return count_printable(text, size);
    }
    if (destination & FOR_URI_PATH) {
        while (at < size && fits_uri_path(bytes[at])) {
            at++;
        }
        return at;
    }
    while (at < size && is_printable(bytes[at]) && !(meanings[bytes[at]] & destination)) {
        at++;
    }
    return at;
}

static void put_hex(struct buffer *out, const char *prefix, uint32_t number, unsigned count,
                    bool is_lower)
{
    const char *digits = is_lower ? "0123456789abcdef" : "0123456789ABCDEF";
    buffer_puts(out, prefix);
    while (count-- > 0) {
        buffer_putc(out, digits[number >> 4 * count & 0xF]);
    }
}

/* JSON gets digits in lower case, as most of its writers give them. */
static void put_code(struct buffer *out, unsigned destination, uint32_t code)
{
    if (code == '\n' || code == '\r' || code == '\t') {
        buffer_puts(out, code == '\n' ? "\\n" : code == '\r' ? "\\r" : "\\t");
    } else {
        put_hex(out, "\\u", code, 4, destination & FOR_JSON);
    }
}

/*
 * This looks at the output, so it also finds a "##" that an earlier piece of text ended with. It
 * passes over what is not ASCII, because the runner's search may ignore invisible characters.
 */
static bool ends_with_hashes(const struct buffer *out)
{
    size_t hashes = 0;
    for (size_t at = out->size; at > 0 && hashes < 2; at--) {
        if (out->text[at - 1] == '#') {
            hashes++;
        } else if ((unsigned char)out->text[at - 1] < 0x80) {
            break;
        }
    }
    return hashes == 2;
}

static void put_printable(struct buffer *out, unsigned destination, unsigned char byte)
{
    if (!(meanings[byte] & destination) || (byte == '[' && !ends_with_hashes(out))) {
        buffer_putc(out, (char)byte);
    } else if (destination & FOR_XML) {
        buffer_puts(out, byte == '<'   ? "&lt;"
                         : byte == '>' ? "&gt;"
                         : byte == '&' ? "&amp;"
                         : byte == '"' ? "&quot;"
                         : byte == '[' ? "&#91;"
                                       : "&apos;");
    } else if (byte == '[') {
        put_code(out, destination, byte);
    } else if (destination & FOR_JSON) {
        buffer_putc(out, '\\');
        buffer_putc(out, (char)byte);
    } else {
        put_hex(out, "%", byte, 2, false);
    }
}

size_t escape_character(struct buffer *out, unsigned destination, const char *text, size_t size)
{
    unsigned char byte = (unsigned char)text[0];
    if ((destination & FOR_URI_PATH && !fits_uri_path(byte)) ||
        (destination & FOR_GITHUB_PROPERTY && (byte == '\n' || byte == '\r'))) {
        put_hex(out, "%", byte, 2, false);
        return 1;
    }
    if (is_printable(byte)) {
        put_printable(out, destination, byte);
        return 1;
    }
    bool is_surrogate = utf8_is_surrogate(text, text + size) && is_continuation(text[1]) &&
                        is_continuation(text[2]);
    size_t length = byte < 0x80 ? 1 : is_surrogate ? 3 : utf8_sequence(text, text + size);
    if (length == 0) {
        put_hex(out, destination & FOR_JSON ? "\\\\x" : "\\x", byte, 2, false);
        return 1;
    }
    uint32_t code = utf8_decode(text, length);
    if (is_control(code)) {
        put_code(out, destination, code);
    } else {
        buffer_append(out, text, length);
    }
    return length;
}

__attribute__((noinline)) static void escape_each(struct buffer *out, unsigned destination,
                                                  const char *text, size_t size)
{
    for (size_t at = 0; at < size;) {
        size_t plain = count_plain(destination, text + at, size - at);
        buffer_append(out, text + at, plain);
        at += plain;
        if (at < size) {
            at += escape_character(out, destination, text + at, size - at);
        }
    }
}

void escape_bytes(struct buffer *out, unsigned destination, const char *text, size_t size)
{
    if (destination == FOR_TERMINAL && count_printable(text, size) == size) {
        buffer_append(out, text, size);
    } else {
        escape_each(out, destination, text, size);
    }
}
