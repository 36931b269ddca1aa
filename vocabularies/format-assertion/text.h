/* A cursor over a string, for the grammars of the formats. Nothing here depends on the locale. */
#ifndef FORMAT_ASSERTION_TEXT_H
#define FORMAT_ASSERTION_TEXT_H

#include <string.h>
#include <vocable/plugin.h>

/* What is left to read. The take_*() functions here move on only if they succeed. */
struct text {
    const unsigned char *at;
    const unsigned char *end;
};

static inline struct text text_of(const voc_value *string)
{
    const unsigned char *at = (const unsigned char *)(voc_size(string) ? voc_text(string) : "");
    return (struct text){at, at + voc_size(string)};
}

static inline size_t size_of(struct text text)
{
    return (size_t)(text.end - text.at);
}

static inline bool is_empty(struct text text)
{
    return text.at == text.end;
}

/* The next byte, or -1. */
static inline int peek(const struct text *text)
{
    return is_empty(*text) ? -1 : *text->at;
}

static inline int lower_case(int byte)
{
    return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
}

static inline bool is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_letter(int byte)
{
    return lower_case(byte) >= 'a' && lower_case(byte) <= 'z';
}

static inline bool is_alphanumeric(int byte)
{
    return is_letter(byte) || is_digit(byte);
}

static inline bool is_hex_digit(int byte)
{
    return is_digit(byte) || (lower_case(byte) >= 'a' && lower_case(byte) <= 'f');
}

static inline bool is_one_of(int byte, const char *bytes)
{
    return byte > 0 && strchr(bytes, byte);
}

/* Takes a literal, given in lower case. As in ABNF, it matches in either case. */
static inline bool take(struct text *text, const char *literal)
{
    size_t size = 0;
    for (; literal[size]; size++) {
        if (size == size_of(*text) || lower_case(text->at[size]) != literal[size]) {
            return false;
        }
    }
    text->at += size;
    return true;
}

static inline bool take_one_of(struct text *text, const char *bytes)
{
    bool found = is_one_of(peek(text), bytes);
    text->at += found;
    return found;
}

/* Takes all the bytes in a row that pass the test, and returns how many. */
static inline size_t take_while(struct text *text, bool (*test)(int byte))
{
    const unsigned char *start = text->at;
    while (test(peek(text))) {
        text->at++;
    }
    return (size_t)(text->at - start);
}

static inline bool take_percent_encoded(struct text *text)
{
    bool found = size_of(*text) >= 3 && text->at[0] == '%' && is_hex_digit(text->at[1]) &&
                 is_hex_digit(text->at[2]);
    text->at += found ? 3 : 0;
    return found;
}

/* Takes a character beyond ASCII that passes the test, if any. A lone surrogate is no character. */
static inline bool take_wide(struct text *text, bool (*test)(uint32_t point))
{
    int lead = peek(text);
    size_t size = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || size > size_of(*text)) {
        return false;
    }
    uint32_t point = (uint32_t)lead & 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        point = point << 6 | (text->at[i] & 0x3FU);
    }
    bool found = (point < 0xD800 || point > 0xDFFF) && (!test || test(point));
    text->at += found ? size : 0;
    return found;
}

#endif
