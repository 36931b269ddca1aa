/* Escaping for terminals, JSON, XML, URIs and GitHub's workflow commands. */
#include "escape.h"

#include <ctype.h>

size_t decode_character(const char *text, size_t size, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char first = (unsigned char)text[0];
    *character = first < 0x80 ? first : NO_CHARACTER;
    size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    if (first < 0xC0 || first > 0xF4 || length > size) {
        return 1;
    }
    uint32_t code = first & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(text[i])) {
            return 1;
        }
        code = code << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    if (code < least[length] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        return 1;
    }
    *character = code;
    return length;
}

bool is_control(uint32_t character)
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
        {0xFEFF, 0xFEFF}, /* a byte-order mark */
        {0xFFFE, 0xFFFF}, /* which XML forbids */
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges && character >= ranges[i].first; i++) {
        if (character <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

static void put_hex(struct buffer *out, const char *prefix, uint32_t number, unsigned digits)
{
    buffer_puts(out, prefix);
    while (digits-- > 0) {
        buffer_put(out, "0123456789ABCDEF"[number >> 4 * digits & 0xF]);
    }
}

static void put_control(struct buffer *out, uint32_t character)
{
    if (character == '\n') {
        buffer_puts(out, "\\n");
    } else if (character == '\r') {
        buffer_puts(out, "\\r");
    } else if (character == '\t') {
        buffer_puts(out, "\\t");
    } else {
        put_hex(out, "\\u", character, 4);
    }
}

/* Whether the byte is printable ASCII that stands for itself. */
static inline bool is_plain(enum escaping escaping, char byte)
{
    if (byte < ' ' || byte > '~') {
        return false;
    }
    switch (escaping) {
    case FOR_JSON:
        return byte != '"' && byte != '\\';
    case FOR_XML:
        return !strchr("<>&\"'", byte);
    case FOR_URI_PATH:
        return isalnum((unsigned char)byte) || strchr("/-._~", byte);
    case FOR_GITHUB_MESSAGE:
        return byte != '%';
    case FOR_GITHUB_PROPERTY:
        return !strchr("%:,", byte);
    default:
        return true;
    }
}

static void put_punctuation(struct buffer *out, enum escaping escaping, unsigned char byte)
{
    if (escaping == FOR_JSON) {
        buffer_put(out, '\\');
        buffer_put(out, (char)byte);
    } else if (escaping == FOR_XML) {
        buffer_puts(out, byte == '<'   ? "&lt;"
                         : byte == '>' ? "&gt;"
                         : byte == '&' ? "&amp;"
                         : byte == '"' ? "&quot;"
                                       : "&apos;");
    } else {
        put_hex(out, "%", byte, 2);
    }
}

/* Writes a character that is not plain, and returns how many bytes it took from `text`. */
static size_t put_special(struct buffer *out, enum escaping escaping, const char *text, size_t size)
{
    unsigned char byte = (unsigned char)text[0];
    if (escaping == FOR_URI_PATH || (byte >= ' ' && byte <= '~')) {
        put_punctuation(out, escaping, byte);
        return 1;
    }
    uint32_t character;
    size_t length = decode_character(text, size, &character);
    if (character == NO_CHARACTER) {
        put_hex(out, escaping == FOR_JSON ? "\\\\x" : "\\x", byte, 2);
    } else if (escaping == FOR_GITHUB_PROPERTY && (byte == '\n' || byte == '\r')) {
        put_hex(out, "%", byte, 2);
    } else if (is_control(character)) {
        put_control(out, character);
    } else {
        buffer_append(out, text, length);
    }
    return length;
}

void escape_bytes(struct buffer *out, enum escaping escaping, const char *text, size_t size)
{
    size_t at = 0;
    while (at < size) {
        size_t start = at;
        while (at < size && is_plain(escaping, text[at])) {
            at++;
        }
        buffer_append(out, text + start, at - start);
        if (at < size) {
            at += put_special(out, escaping, text + at, size - at);
        }
    }
}

void escape(struct buffer *out, enum escaping escaping, const char *text)
{
    escape_bytes(out, escaping, text, strlen(text));
}
