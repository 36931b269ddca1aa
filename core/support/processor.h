/* Instructions that only some x86-64 processors have. A function that uses them is marked so. */
#ifndef SUPPORT_PROCESSOR_H
#define SUPPORT_PROCESSOR_H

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

#else
#define HAVE_WIDE_VECTORS 0
#endif

#endif
