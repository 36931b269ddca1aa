/* Advice to the C compiler, for the hot paths. */
#ifndef SUPPORT_HINTS_H
#define SUPPORT_HINTS_H

#define INLINE static inline __attribute__((always_inline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

#endif
