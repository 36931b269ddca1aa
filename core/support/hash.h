/* A fast hash of bytes, by folded multiplication. It reads nothing outside them. */
#ifndef SUPPORT_HASH_H
#define SUPPORT_HASH_H

#include <stdint.h>
#include <string.h>

static inline uint64_t load_64(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static inline uint32_t load_32(const char *bytes)
{
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

/* The two halves of the 128-bit product, combined. */
static inline uint64_t hash_fold(uint64_t a, uint64_t b)
{
#ifdef __SIZEOF_INT128__
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
#else
    uint64_t cross = (a >> 32) * (uint32_t)b + (uint32_t)a * (b >> 32);
    return a * b ^ ((a >> 32) * (b >> 32) + (cross >> 32));
#endif
}

/*
 * With a key from hash_secret(), input cannot be made to collide. With a constant key it can, and
 * the caller needs a fallback that does not slow down.
 */
static inline uint64_t hash_bytes(const char *bytes, size_t size, uint64_t key)
{
    const uint64_t left_key = key ^ 0x9E3779B97F4A7C15U;
    const uint64_t right_key = key * 0xD1B54A32D192ED03U ^ 0x6A09E667F3BCC909U;
    uint64_t state = size * 0x2545F4914F6CDD1DU;
    uint64_t left = 0;
    uint64_t right = 0;
    if (size >= 8) {
        const char *end = bytes + size;
        for (; end - bytes > 16; bytes += 16) {
            state = hash_fold(load_64(bytes) ^ left_key, load_64(bytes + 8) ^ right_key ^ state);
        }
        left = load_64(end - bytes >= 8 ? bytes : end - 8);
        right = load_64(end - 8);
    } else if (size >= 4) {
        left = load_32(bytes);
        right = load_32(bytes + size - 4);
    } else if (size > 0) {
        left = (uint64_t)(uint8_t)bytes[0] << 8 | (uint8_t)bytes[size / 2];
        right = (uint8_t)bytes[size - 1];
    }
    return hash_fold(left ^ left_key, (right + state * right_key) ^ right_key);
}

/* A random key that stays the same for the life of the process. It makes no system call. */
uint64_t hash_secret(void);

#endif
