#include "value/read/stops.h"

#include "support/processor.h"

enum { BLOCK = SHORTEST_MAPPED };

/* Each of these gives a bit for each byte of a block. As signed, all beyond ASCII is below ' '. */
typedef uint32_t block_fn(const char *at);

#if defined(__SSE2__)
#include <immintrin.h>

INLINE uint32_t stops_in_half(const char *at)
{
    __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)at);
    __m128i marks = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')),
                                 _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\')));
    return (uint32_t)_mm_movemask_epi8(
        _mm_or_si128(marks, _mm_cmplt_epi8(bytes, _mm_set1_epi8(' '))));
}

#elif HAVE_VECTORS
#include <arm_neon.h>

INLINE uint32_t stops_in_half(const char *at)
{
    static const uint8_t weights[16] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    int8x16_t bytes = vld1q_s8((const int8_t *)at);
    uint8x16_t marks =
        vorrq_u8(vceqq_s8(bytes, vdupq_n_s8('"')), vceqq_s8(bytes, vdupq_n_s8('\\')));
    marks = vandq_u8(vorrq_u8(marks, vcltq_s8(bytes, vdupq_n_s8(' '))), vld1q_u8(weights));
    return vaddv_u8(vget_low_u8(marks)) | (uint32_t)vaddv_u8(vget_high_u8(marks)) << 8;
}

#else
/* The reader never comes here. */
#define stops_in_half(at) ((void)(at), 0U)
#endif

INLINE uint32_t stops_in_block(const char *at)
{
    return stops_in_half(at) | stops_in_half(at + BLOCK / 2) << BLOCK / 2;
}

INLINE void map_with(block_fn *stops_in, struct stops *stops, const char *at, const char *end)
{
    size_t left = (size_t)(end - at);
    size_t whole = left < WINDOW + 2 * BLOCK ? left / BLOCK : WINDOW / BLOCK + 2;
    char *out = stops->bits;
    stops->start = at;
    for (size_t i = 0; i < whole; i++, out += sizeof(uint32_t)) {
        uint32_t bits = stops_in(at + i * BLOCK);
        memcpy(out, &bits, sizeof bits);
    }
    /* The last block overlaps what was seen. Beyond a full window, no look reaches these bits. */
    uint64_t last = (stops_in(end - BLOCK) | UINT64_MAX << BLOCK) >> (BLOCK - left % BLOCK);
    memcpy(out, &last, sizeof last);
}

#if HAVE_WIDE_VECTORS
FOR_AVX2 INLINE uint32_t stops_in_wide_block(const char *at)
{
    __m256i bytes = _mm256_loadu_si256((const __m256i *)(const void *)at);
    __m256i marks = _mm256_or_si256(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('"')),
                                    _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('\\')));
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_or_si256(marks, _mm256_cmpgt_epi8(_mm256_set1_epi8(' '), bytes)));
}

FOR_AVX2 static void map_wide(struct stops *stops, const char *at, const char *end)
{
    map_with(stops_in_wide_block, stops, at, end);
}

FOR_AVX512 INLINE uint64_t stops_in_widest_block(__m512i bytes)
{
    /* Flipping this bit puts the quote just above the control characters, where the space was. */
    __mmask64 plain =
        _mm512_cmpgt_epi8_mask(_mm512_xor_si512(bytes, _mm512_set1_epi8(2)), _mm512_set1_epi8(' '));
    return ~_mm512_mask_cmpneq_epi8_mask(plain, bytes, _mm512_set1_epi8('\\'));
}

/* A masked load gives zeros beyond the end, which are stops. */
FOR_AVX512 static void map_widest(struct stops *stops, const char *at, const char *end)
{
    size_t left = (size_t)(end - at);
    size_t whole = left < WINDOW + 64 ? left / 64 : WINDOW / 64 + 1;
    uint64_t bits = 0;
    stops->start = at;
    for (size_t i = 0; i < whole; i++) {
        bits = stops_in_widest_block(_mm512_loadu_si512(at + i * 64));
        memcpy(stops->bits + i * sizeof bits, &bits, sizeof bits);
    }
    bits = stops_in_widest_block(
        _mm512_maskz_loadu_epi8(_bzhi_u64(UINT64_MAX, left % 64), at + whole * 64));
    memcpy(stops->bits + whole * sizeof bits, &bits, sizeof bits);
}
#endif

void map_stops(struct stops *stops, const char *at, const char *end)
{
#if HAVE_WIDE_VECTORS
    if (processor_has_avx512()) {
        map_widest(stops, at, end);
        return;
    }
    if (processor_has_avx2()) {
        map_wide(stops, at, end);
        return;
    }
#endif
    map_with(stops_in_block, stops, at, end);
}
