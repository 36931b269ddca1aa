#include "value/outline.h"

#include "support/processor.h"

#include <string.h>

#if HAVE_VECTORS

#define INLINE static inline __attribute__((always_inline))

/* Each has a bit for each byte of a block, the first lowest. */
struct classes {
    uint64_t quotes;
    uint64_t backslashes;
    uint64_t blanks;
    uint64_t punctuation;
    uint64_t unusual; /* control characters, and all beyond ASCII */
};

/* The bytes that follow a backslash which is not itself escaped. */
INLINE uint64_t find_escaped(struct outline *outline, uint64_t backslashes)
{
    uint64_t escaped = outline->is_escaped;
    outline->is_escaped = 0;
    for (backslashes &= ~escaped; backslashes;) {
        uint64_t first = backslashes & -backslashes;
        escaped |= first << 1;
        outline->is_escaped = first >> 63;
        backslashes &= ~(first | first << 1);
    }
    return escaped;
}

/* Each bit becomes the parity of the bits up to it. */
typedef uint64_t parity_fn(uint64_t bits);

INLINE uint64_t parity_by_shifts(uint64_t bits)
{
#pragma GCC unroll 6
    for (unsigned shift = 1; shift < 64; shift *= 2) {
        bits ^= bits << shift;
    }
    return bits;
}

INLINE uint64_t find_signs(struct outline *outline, struct classes block, parity_fn *parity)
{
    if (__builtin_expect((block.backslashes | outline->is_escaped) != 0, 0)) {
        block.quotes &= ~find_escaped(outline, block.backslashes);
    }
    uint64_t in_string = parity(block.quotes) ^ outline->in_string;
    uint64_t needs_care = (block.backslashes | block.unusual) & in_string;
    uint64_t words = ~(in_string | block.quotes | block.blanks | block.punctuation);
    uint64_t word_starts = words & ~(words << 1 | outline->in_word);
    outline->in_string = -(in_string >> 63);
    outline->in_word = words >> 63;
    return block.quotes | (block.punctuation & ~in_string) | word_starts |
           (needs_care & ~(needs_care << 1));
}

INLINE void finish_batch(struct outline *outline, size_t count, size_t done)
{
    if (done >= outline->size) {
        for (size_t i = 0; i < OUTLINE_LOOKAHEAD; i++) {
            outline->signs[count + i] = '\0';
            outline->offsets[count + i] = (uint32_t)outline->size;
        }
    }
    outline->count = count;
    outline->done = done;
}

typedef struct classes classifier(const char *block);

/* The last block is a copy, filled up with spaces. */
INLINE void outline_with(struct outline *outline, classifier *classify, parity_fn *parity)
{
    size_t count = outline->count;
    size_t done = outline->done;
    for (; done < outline->size && count < OUTLINE_BATCH; done += OUTLINE_BLOCK) {
        const char *block = outline->text + done;
        char last[OUTLINE_BLOCK];
        if (outline->size - done < OUTLINE_BLOCK) {
            block = memcpy(memset(last, ' ', sizeof last), block, outline->size - done);
        }
        for (uint64_t signs = find_signs(outline, classify(block), parity); signs;
             signs &= signs - 1) {
            unsigned at = (unsigned)__builtin_ctzll(signs);
            outline->signs[count] = block[at];
            outline->offsets[count++] = (uint32_t)done + at;
        }
    }
    finish_batch(outline, count, done);
}

/* --- Sixteen bytes at a time, which every x86-64 and AArch64 processor can do --- */

typedef int8_t bytes_16 __attribute__((vector_size(16)));

#if defined(__SSE2__)
#include <immintrin.h>

INLINE uint64_t bits_of(bytes_16 truths)
{
    return (uint64_t)_mm_movemask_epi8((__m128i)truths);
}
#else
#include <arm_neon.h>

INLINE uint64_t bits_of(bytes_16 truths)
{
    const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t bits = vandq_u8((uint8x16_t)truths, weights);
    return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
}
#endif

/* As signed, all beyond ASCII is below ' '. The bit 0x20 turns square brackets into curly ones. */
INLINE struct classes classify_narrow(const char *block)
{
    struct classes classes = {0};
#pragma GCC unroll 4
    for (unsigned at = 0; at < OUTLINE_BLOCK; at += 16) {
        bytes_16 bytes;
        memcpy(&bytes, block + at, sizeof bytes);
        bytes_16 curly = bytes | 0x20;
        classes.quotes |= bits_of(bytes == '"') << at;
        classes.backslashes |= bits_of(bytes == '\\') << at;
        classes.blanks |=
            bits_of((bytes == ' ') | (bytes == '\n') | (bytes == '\r') | (bytes == '\t')) << at;
        classes.punctuation |=
            bits_of((curly == '{') | (curly == '}') | (bytes == ',') | (bytes == ':')) << at;
        classes.unusual |= bits_of(bytes < ' ') << at;
    }
    return classes;
}

static void outline_narrow(struct outline *outline)
{
    outline_with(outline, classify_narrow, parity_by_shifts);
}

#endif

#if HAVE_WIDE_VECTORS

/*
 * Tables for looking a byte up by its low four bits. It is in the class if it finds itself there,
 * and a byte beyond ASCII finds 0. A NUL must not, so no entry is 0.
 */
#define BLANKS _mm_setr_epi8(' ', -1, -1, -1, -1, -1, -1, -1, -1, '\t', '\n', -1, -1, '\r', -1, -1)
#define CURLY _mm_setr_epi8(-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, ':', '{', ',', '}', -1, -1)

FOR_AVX2 INLINE uint64_t parity_by_product(uint64_t bits)
{
    __m128i product = _mm_clmulepi64_si128(_mm_cvtsi64_si128((int64_t)bits), _mm_set1_epi8(-1), 0);
    return (uint64_t)_mm_cvtsi128_si64(product);
}

FOR_AVX2 INLINE uint64_t equal_32(__m256i a, __m256i b)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b));
}

/* Two control characters also pass for punctuation here, and are taken out again. */
FOR_AVX2 INLINE struct classes classify_avx2(const char *block)
{
    struct classes classes = {0};
#pragma GCC unroll 2
    for (unsigned at = 0; at < OUTLINE_BLOCK; at += 32) {
        __m256i bytes = _mm256_loadu_si256((const __m256i *)(const void *)(block + at));
        __m256i blanks = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(BLANKS), bytes);
        __m256i curly = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(CURLY), bytes);
        __m256i unusual = _mm256_cmpgt_epi8(_mm256_set1_epi8(' '), bytes);
        classes.quotes |= equal_32(bytes, _mm256_set1_epi8('"')) << at;
        classes.backslashes |= equal_32(bytes, _mm256_set1_epi8('\\')) << at;
        classes.blanks |= equal_32(bytes, blanks) << at;
        classes.punctuation |= equal_32(_mm256_or_si256(bytes, _mm256_set1_epi8(0x20)), curly)
                               << at;
        classes.unusual |= (uint64_t)(uint32_t)_mm256_movemask_epi8(unusual) << at;
    }
    classes.punctuation &= ~classes.unusual;
    return classes;
}

FOR_AVX2 static void outline_avx2(struct outline *outline)
{
    outline_with(outline, classify_avx2, parity_by_product);
}

FOR_AVX512 INLINE struct classes classify_avx512(__m512i bytes)
{
    __m512i blanks = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(BLANKS), bytes);
    __m512i curly = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(CURLY), bytes);
    uint64_t unusual = _mm512_cmplt_epi8_mask(bytes, _mm512_set1_epi8(' '));
    return (struct classes){
        .quotes = _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8('"')),
        .backslashes = _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8('\\')),
        .blanks = _mm512_cmpeq_epi8_mask(bytes, blanks),
        .punctuation =
            _mm512_cmpeq_epi8_mask(_mm512_or_si512(bytes, _mm512_set1_epi8(0x20)), curly) &
            ~unusual,
        .unusual = unusual,
    };
}

/* Stores sixteen offsets: those of the block's start plus each of these bytes. */
FOR_AVX512 INLINE void store_offsets(uint32_t *out, __m512i start, __m128i in_block)
{
    _mm512_storeu_si512(out, _mm512_add_epi32(start, _mm512_cvtepu8_epi32(in_block)));
}

/* One instruction packs all the signs of a block, so there is no loop over them to mispredict. */
FOR_AVX512 static void outline_avx512(struct outline *outline)
{
    const __m512i indexes = _mm512_set_epi64(
        0x3F3E3D3C3B3A3938, 0x3736353433323130, 0x2F2E2D2C2B2A2928, 0x2726252423222120,
        0x1F1E1D1C1B1A1918, 0x1716151413121110, 0x0F0E0D0C0B0A0908, 0x0706050403020100);
    const char *text = outline->text;
    size_t size = outline->size;
    size_t count = outline->count;
    size_t done = outline->done;
    for (; done < size && count < OUTLINE_BATCH; done += OUTLINE_BLOCK) {
        unsigned length = size - done < OUTLINE_BLOCK ? (unsigned)(size - done) : OUTLINE_BLOCK;
        __m512i bytes = _mm512_mask_loadu_epi8(_mm512_set1_epi8(' '), _bzhi_u64(UINT64_MAX, length),
                                               text + done);
        uint64_t signs = find_signs(outline, classify_avx512(bytes), parity_by_product);
        size_t found = (size_t)__builtin_popcountll(signs);
        __m512i places = _mm512_maskz_compress_epi8(signs, indexes);
        __m512i start = _mm512_set1_epi32((int)(uint32_t)done);
        uint32_t *out = outline->offsets + count;
        _mm512_storeu_si512(outline->signs + count, _mm512_maskz_compress_epi8(signs, bytes));
        store_offsets(out, start, _mm512_castsi512_si128(places));
        store_offsets(out + 16, start, _mm512_extracti32x4_epi32(places, 1));
        if (found > 32) {
            store_offsets(out + 32, start, _mm512_extracti32x4_epi32(places, 2));
            store_offsets(out + 48, start, _mm512_extracti32x4_epi32(places, 3));
        }
        count += found;
    }
    finish_batch(outline, count, done);
}

#endif

outliner *outliner_at(size_t index)
{
#if HAVE_WIDE_VECTORS
    if (processor_has_avx512() && index-- == 0) {
        return outline_avx512;
    }
    if (processor_has_avx2() && index-- == 0) {
        return outline_avx2;
    }
#endif
#if HAVE_VECTORS
    return index == 0 ? outline_narrow : NULL;
#else
    (void)index;
    return NULL;
#endif
}
