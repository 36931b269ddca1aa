#include "support/hash.h"

#ifdef __linux__
#include <sys/auxv.h>
#endif

uint64_t hash_secret(void)
{
    /* Address-space randomisation is the fallback. */
    uint64_t secret = hash_fold((uintptr_t)&hash_secret, 0x9E3779B97F4A7C15U);
#ifdef __linux__
    /* The C library draws its own guards from these 16 bytes, so they are folded, not copied. */
    const char *random = (const char *)getauxval(AT_RANDOM); /* NOLINT(performance-no-int-to-ptr) */
    if (random) {
        secret = hash_bytes(random, 16, secret);
    }
#endif
    return secret;
}
