/* Finding the end of plain text and of white space, sixteen bytes at a time where that can be. */
#ifndef VALUE_SCAN_H
#define VALUE_SCAN_H

#include <vocable/base.h>

#define SCAN_INLINE static inline __attribute__((always_inline))

enum { BLOCK = 16 };

/*
 * Each function on a block returns a mask with MASK_BITS bits for each byte, the first byte lowest.
 * A special byte is a quote, a backslash, a control character, or anything beyond ASCII.
 */
#if defined(__SSE2__)
#include <emmintrin.h>
#define HAVE_BLOCKS 1
#define MASK_BITS 1

SCAN_INLINE uint64_t special_bytes(const char *at)
{
    __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)at);
    __m128i marks = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')),
                                 _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\')));
    /* Taken as signed, the bytes beyond ASCII are below the space too. */
    return (unsigned)_mm_movemask_epi8(
        _mm_or_si128(marks, _mm_cmplt_epi8(bytes, _mm_set1_epi8(' '))));
}

SCAN_INLINE uint64_t non_spaces(const char *at)
{
    __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)at);
    return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(' '))) ^ 0xFFFFU;
}

#elif defined(__ARM_NEON) && defined(__aarch64__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#include <arm_neon.h>
#define HAVE_BLOCKS 1
#define MASK_BITS 4

SCAN_INLINE uint64_t mask_of(uint8x16_t hits)
{
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(hits), 4)), 0);
}

SCAN_INLINE uint64_t special_bytes(const char *at)
{
    int8x16_t bytes = vld1q_s8((const int8_t *)at);
    uint8x16_t marks =
        vorrq_u8(vceqq_s8(bytes, vdupq_n_s8('"')), vceqq_s8(bytes, vdupq_n_s8('\\')));
    return mask_of(vorrq_u8(marks, vcltq_s8(bytes, vdupq_n_s8(' '))));
}

SCAN_INLINE uint64_t non_spaces(const char *at)
{
    return ~mask_of(vceqq_s8(vld1q_s8((const int8_t *)at), vdupq_n_s8(' ')));
}

#else
#define HAVE_BLOCKS 0
#define MASK_BITS 1
#define special_bytes(at) 0
#define non_spaces(at) 0
#endif

SCAN_INLINE size_t first_of(uint64_t mask)
{
    return (size_t)__builtin_ctzll(mask) / MASK_BITS;
}

/* The first special byte, or `end`. With `by_blocks`, the whole text is at least a block long. */
SCAN_INLINE const char *scan_plain(const char *at, const char *end, bool by_blocks)
{
    if (!by_blocks) {
        while (at < end && (int8_t)*at >= ' ' && *at != '"' && *at != '\\') {
            at++;
        }
        return at;
    }
    const char *last_block = end - BLOCK;
    for (; at <= last_block; at += BLOCK) {
        uint64_t mask = special_bytes(at);
        if (mask) {
            return at + first_of(mask);
        }
    }
    /* The last block overlaps what was seen, so nothing past the end is read. */
    uint64_t mask =
        at < end ? special_bytes(last_block) >> (size_t)(at - last_block) * MASK_BITS : 0;
    return mask ? at + first_of(mask) : end;
}

SCAN_INLINE bool is_blank(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t';
}

/* The first byte that is no white space, or `end`. Long runs are the indents after line breaks. */
SCAN_INLINE const char *scan_blanks(const char *at, const char *end, bool by_blocks)
{
    while (at < end && is_blank(*at)) {
        if (*at++ == '\n' && by_blocks && end - at >= BLOCK) {
            uint64_t mask = non_spaces(at);
            at += mask ? first_of(mask) : BLOCK;
        }
    }
    return at;
}

#endif
