/* The encodings of RFC 4648 and RFC 2045, and the names of media types. */
#include "content.h"

#include <string.h>

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define BASE62 LETTERS "abcdefghijklmnopqrstuvwxyz0123456789"

enum { NOT_A_DIGIT = 0xFF };

static int lower_case(char byte)
{
    return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
}

/* `name` is in lower case. strncasecmp() would depend on the locale. */
static bool is_name(const char *text, size_t size, const char *name)
{
    if (size != strlen(name)) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        if (lower_case(text[i]) != name[i]) {
            return false;
        }
    }
    return true;
}

/* The value of each byte as a digit. Alphabets with letters of one case are read in either. */
static void index_alphabet(const char *alphabet, unsigned char values[256])
{
    memset(values, NOT_A_DIGIT, 256);
    for (unsigned char i = 0; alphabet[i]; i++) {
        values[(unsigned char)alphabet[i]] = i;
        values[(unsigned char)lower_case(alphabet[i])] = i;
    }
}

static bool decode_digits(const struct encoding *encoding, const char *text, size_t *size,
                          char *out)
{
    unsigned char values[256];
    index_alphabet(encoding->alphabet, values);
    size_t digits = *size;
    while (digits > 0 && text[digits - 1] == '=') {
        digits--;
    }
    size_t padding = *size - digits;
    size_t group = encoding->bits == 5 ? 8 : encoding->bits - 2;
    /* RFC 4648, 3.2 lets a use do without padding, and those of base64url do. */
    bool may_be_bare = strchr(encoding->alphabet, '_');
    if ((*size % group != 0 && (padding > 0 || !may_be_bare)) || padding >= group) {
        return false;
    }
    unsigned pending = 0;
    unsigned pending_bits = 0;
    *size = 0;
    for (size_t i = 0; i < digits; i++) {
        unsigned value = values[(unsigned char)text[i]];
        if (value == NOT_A_DIGIT) {
            return false;
        }
        pending = (pending & 0xFFU) << encoding->bits | value;
        pending_bits += encoding->bits;
        if (pending_bits >= 8) {
            pending_bits -= 8;
            out[(*size)++] = (char)(pending >> pending_bits);
        }
    }
    /* The last digit must have added to a byte. */
    return pending_bits < encoding->bits;
}

static int upper_hex_value(char byte)
{
    if (byte >= '0' && byte <= '9') {
        return byte - '0';
    }
    return byte >= 'A' && byte <= 'F' ? byte - 'A' + 10 : -1;
}

/* RFC 2045, 6.7. The length of lines is not checked. */
static bool decode_quoted_printable(const struct encoding *encoding, const char *text, size_t *size,
                                    char *out)
{
    (void)encoding;
    const char *end = text + *size;
    for (*size = 0; text < end;) {
        char byte = *text++;
        if (byte != '=') {
            if ((byte < ' ' || byte > '~') && byte != '\t' && byte != '\r' && byte != '\n') {
                return false;
            }
            out[(*size)++] = byte;
            continue;
        }
        if (end - text < 2) {
            return false;
        }
        int high = upper_hex_value(text[0]);
        int low = upper_hex_value(text[1]);
        if (high >= 0 && low >= 0) {
            out[(*size)++] = (char)(high * 16 + low);
        } else if (text[0] != '\r' || text[1] != '\n') {
            return false;
        }
        text += 2;
    }
    return true;
}

/* Those with no `decode` leave the text as it is. */
static const struct encoding encodings[] = {
    {.name = "binary"},
    {.name = "8bit"},
    {.name = "7bit"},
    {"base64", decode_digits, BASE62 "+/", 6},
    {"base64url", decode_digits, BASE62 "-_", 6},
    {"base32", decode_digits, LETTERS "234567", 5},
    {"base32hex", decode_digits, "0123456789ABCDEFGHIJKLMNOPQRSTUV", 5},
    {"base16", decode_digits, "0123456789ABCDEF", 4},
    {.name = "quoted-printable", .decode = decode_quoted_printable},
};

const struct encoding *find_encoding(const voc_value *name)
{
    if (!name) {
        return &encodings[0];
    }
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        if (voc_is(name, VOC_TYPE_STRING) &&
            is_name(voc_text(name), voc_size(name), encodings[i].name)) {
            return &encodings[i];
        }
    }
    return NULL;
}

bool is_json_media_type(const voc_value *media_type)
{
    if (!voc_is(media_type, VOC_TYPE_STRING)) {
        return false;
    }
    const char *text = voc_text(media_type);
    size_t size = 0;
    while (size < voc_size(media_type) && !strchr("; \t", text[size])) {
        size++;
    }
    size_t suffix = strlen("+json");
    return is_name(text, size, "application/json") ||
           (size > suffix && is_name(text + size - suffix, suffix, "+json"));
}
