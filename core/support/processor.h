/* Instructions that only some x86-64 processors have. A function that uses them is marked so. */
#ifndef SUPPORT_PROCESSOR_H
#define SUPPORT_PROCESSOR_H

#include <stdbool.h>

#if defined(__x86_64__)
#define HAVE_WIDE_VECTORS 1
#include <immintrin.h>

#define FOR_AVX2 __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt")))
#define FOR_AVX512                                                                                 \
    __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt,avx512f,avx512bw,avx512vl,avx512vbmi2")))

static inline bool processor_has_avx2(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("pclmul") &&
           __builtin_cpu_supports("popcnt");
}

/* Asking for VBMI2 also leaves out the first processors with AVX-512, which it slows down. */
static inline bool processor_has_avx512(void)
{
    return processor_has_avx2() && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi2");
}

#else
#define HAVE_WIDE_VECTORS 0
#endif

#endif
