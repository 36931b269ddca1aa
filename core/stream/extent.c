#include "stream/extent.h"

#include "../../util/count.h"

#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum state {
    AT_START,
    IN_WORD, /* a number or the like that is the whole value */
    IN_CONTAINER,
    IN_STRING,
    AFTER_BACKSLASH,
    AFTER_SLASH,
    IN_LINE_COMMENT,
    IN_BLOCK_COMMENT,
    AFTER_STAR,
};

/* For each byte, a bit for each state that it may end. Some states last for one byte only. */
enum {
    ANY_BYTE = 1 << AT_START | 1 << AFTER_BACKSLASH | 1 << AFTER_SLASH | 1 << AFTER_STAR,
    WORD = 1 << IN_WORD,
    TOKEN = WORD | 1 << IN_CONTAINER,
    LINE = WORD | 1 << IN_STRING | 1 << IN_LINE_COMMENT
};
static const uint8_t ends[256] = {
    [' '] = WORD,
    ['\t'] = WORD,
    [','] = WORD,
    ['\n'] = LINE,
    ['\r'] = LINE,
    ['['] = TOKEN,
    [']'] = TOKEN,
    ['{'] = TOKEN,
    ['}'] = TOKEN,
    ['/'] = TOKEN,
    ['"'] = TOKEN | 1 << IN_STRING,
    ['\\'] = 1 << IN_STRING,
    ['*'] = 1 << IN_BLOCK_COMMENT,
};

static enum state end_token(struct extent *extent)
{
    extent->has_ended = extent->depth == 0;
    return IN_CONTAINER;
}

static enum state start_token(struct extent *extent, char byte)
{
    if (byte == '"') {
        return IN_STRING;
    }
    if (byte == '/' && extent->allows_comments) {
        return AFTER_SLASH;
    }
    if (byte == '[' || byte == '{') {
        extent->depth++;
    } else if (extent->depth == 0) {
        return IN_WORD;
    } else if (byte == ']' || byte == '}') {
        extent->depth--;
    }
    return end_token(extent);
}

static enum state state_after(struct extent *extent, enum state state, char byte)
{
    switch (state) {
    case IN_STRING:
        /* No string goes on past its line, so a missing quote does not swallow all the rest. */
        extent->depth = byte == '\n' || byte == '\r' ? 0 : extent->depth;
        return byte == '\\' ? AFTER_BACKSLASH : end_token(extent);
    case AFTER_BACKSLASH:
        return IN_STRING;
    case AFTER_SLASH:
        return byte == '/' ? IN_LINE_COMMENT : byte == '*' ? IN_BLOCK_COMMENT : end_token(extent);
    case IN_LINE_COMMENT:
        return end_token(extent);
    case IN_BLOCK_COMMENT:
        return AFTER_STAR;
    case AFTER_STAR:
        return byte == '/' ? end_token(extent) : byte == '*' ? AFTER_STAR : IN_BLOCK_COMMENT;
    default:
        return start_token(extent, byte);
    }
}

enum { BLOCK = 64 };

#ifdef __SSE2__

/* A bit for each byte of a block. */
struct block {
    uint64_t quotes;
    uint64_t brackets;
    uint64_t stops_inside; /* of a string */
    uint64_t stops_outside;
};

static inline uint64_t bits_of(__m128i bytes, char wanted)
{
    return (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted)));
}

static inline struct block classify(const char *text)
{
    struct block block = {0};
    for (unsigned i = 0; i < BLOCK; i += sizeof(__m128i)) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)(text + i));
        __m128i folded = _mm_or_si128(bytes, _mm_set1_epi8('{' - '['));
        block.quotes |= bits_of(bytes, '"') << i;
        block.brackets |= (bits_of(folded, '{') | bits_of(folded, '}')) << i;
        block.stops_inside |= (bits_of(bytes, '\\') | bits_of(bytes, '\n') | bits_of(bytes, '\r'))
                              << i;
        block.stops_outside |= bits_of(bytes, '/') << i;
    }
    return block;
}

/* Passes over a block, if pass_plain_text() would not stop in it. */
static inline bool pass_block(const char *text, int64_t *depth, int64_t *is_inside)
{
    struct block block = classify(text);
    uint64_t inside = block.quotes; /* becomes the bytes that follow an odd number of quotes */
    for (unsigned reach = 1; reach < BLOCK; reach *= 2) {
        inside ^= inside << reach;
    }
    inside ^= 0 - (uint64_t)*is_inside;
    if (block.stops_inside & inside || block.stops_outside & ~inside) {
        return false;
    }
    int64_t next = *depth;
    for (uint64_t left = block.brackets & ~inside; left; left &= left - 1) {
        next += (text[__builtin_ctzll(left)] & 2) - 1; /* only opening brackets have this bit */
        if (next == 0) {
            return false;
        }
    }
    *depth = next;
    *is_inside = (int64_t)(inside >> (BLOCK - 1));
    return true;
}

#else
#define pass_block(text, depth, is_inside) false
#endif

/*
 * Most of a container is plain text, quotes and brackets, whose order cannot be predicted. This
 * follows those with no branch, and stops at any other byte that matters, or at the last bracket.
 */
static size_t pass_plain_text(struct extent *extent, enum state *state, const char *text, size_t at,
                              size_t size)
{
    enum { QUOTE = 1, STOPS_INSIDE = 2, STOPS_OUTSIDE = 4 };
    static const int8_t slopes[256] = {['['] = 1, ['{'] = 1, [']'] = -1, ['}'] = -1};
    static const uint8_t kinds[256] = {['"'] = QUOTE,
                                       ['\\'] = STOPS_INSIDE,
                                       ['\n'] = STOPS_INSIDE,
                                       ['\r'] = STOPS_INSIDE,
                                       ['/'] = STOPS_OUTSIDE};
    int64_t depth = (int64_t)extent->depth;
    int64_t is_inside = *state == IN_STRING;
    while (size - at >= BLOCK && pass_block(text + at, &depth, &is_inside)) {
        at += BLOCK;
    }
    for (; at < size; at++) {
        uint8_t byte = (uint8_t)text[at];
        int64_t next = depth + (slopes[byte] & (is_inside - 1));
        if (next == 0 || kinds[byte] & (STOPS_OUTSIDE - 2 * is_inside)) {
            break;
        }
        depth = next;
        is_inside ^= kinds[byte] & QUOTE;
    }
    extent->depth = (size_t)depth;
    *state = is_inside ? IN_STRING : IN_CONTAINER;
    return at;
}

size_t extent_search(struct extent *extent, const char *text, size_t size)
{
    enum state state = extent->state;
    size_t at = 0;
    while (at < size && !extent->has_ended) {
        if (extent->depth > 0 && (state == IN_CONTAINER || state == IN_STRING)) {
            at = pass_plain_text(extent, &state, text, at, size);
        }
        unsigned bit = 1U << state;
        while (!(bit & ANY_BYTE) && at < size && !(ends[(uint8_t)text[at]] & bit)) {
            at++;
        }
        if (at < size && state == IN_WORD) {
            extent->has_ended = true;
        } else if (at < size) {
            state = state_after(extent, state, text[at++]);
        }
    }
    extent->state = (uint8_t)state;
    return at;
}

struct distance distance_of(const char *text, size_t size)
{
    const char *newline = memrchr(text, '\n', size);
    size_t lines = newline ? (size_t)(newline + 1 - text) : 0;
    return (struct distance){count_newlines(text, lines),
                             size - lines - count_bytes(text + lines, size - lines, 0xC0, 0x80)};
}
