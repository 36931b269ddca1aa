/* Instructions that only some x86-64 processors have. A function that uses them is marked so. */
#ifndef SUPPORT_PROCESSOR_H
#define SUPPORT_PROCESSOR_H

#include "support/hints.h"

#include <stdbool.h>

#if defined(__x86_64__)
#define HAVE_WIDE_VECTORS 1
#include <immintrin.h>

#define FOR_AVX2 __attribute__((target("avx2")))
#define FOR_AVX512 __attribute__((target("bmi,bmi2,avx512f,avx512bw,avx512vl")))

static inline bool processor_has_avx2(void)
{
    return __builtin_cpu_supports("avx2");
}

/* Asking for VBMI2 leaves out the first processors with AVX-512, which slow down when it is used.
 */
static inline bool processor_has_avx512(void)
{
    return __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("bmi2");
}

/*
 * With AVX-512: whether two texts agree in the bytes that have a bit in `mask`. It reads no others,
 * so one way serves every size up to 32 with no branch. With intrinsics, the caller would align its
 * stack and clear the vector registers at each call; but only AVX-512 can see the ones used here.
 * So it must not be called from a function that is marked FOR_AVX512, which may be using them.
 */
INLINE bool same_masked_bytes(const char *a, const char *b, uint32_t mask)
{
    bool is_same;
    __asm__("kmovd %[mask], %%k1\n\t"
            "vmovdqu8 %[a], %%ymm16%{%%k1%}%{z%}\n\t"
            "vpcmpneqb %[b], %%ymm16, %%k1%{%%k1%}\n\t"
            "kortestd %%k1, %%k1"
            : "=@ccz"(is_same)
            : [mask] "rm"(mask), [a] "m"(*a), [b] "m"(*b)
#ifdef __AVX512F__
            : "k1", "xmm16"
#endif
    );
    return is_same;
}

/* Likewise for up to 64 bytes, of which `a` has all. */
INLINE bool same_masked_line(const char *a, const char *b, uint64_t mask)
{
    bool is_same;
    __asm__("kmovq %[mask], %%k1\n\t"
            "vmovdqu8 %[a], %%zmm16\n\t"
            "vpcmpneqb %[b], %%zmm16, %%k1%{%%k1%}\n\t"
            "kortestq %%k1, %%k1"
            : "=@ccz"(is_same)
            : [mask] "rm"(mask), [a] "m"(*(const char(*)[64])a), [b] "m"(*b)
#ifdef __AVX512F__
            : "k1", "xmm16"
#endif
    );
    return is_same;
}

#else
#define HAVE_WIDE_VECTORS 0
#endif

#endif
