/* The tag of a string, and the hash that member names carry in it. */
#ifndef VALUE_NAME_H
#define VALUE_NAME_H

#include "support/hash.h"

#include <vocable/value.h>

/* Bits 8 to 31 of a tag hold the hash. Every member name has one; other strings may. */
#define TAG_HASHED 0x08U
#define TAG_HASH_SHIFT 8

static inline uint32_t tag_of_words(uint64_t first, uint64_t last, size_t size)
{
    uint64_t hash = hash_fold(first ^ 0x9E3779B97F4A7C15U, (last + size) ^ 0x6A09E667F3BCC909U);
    return (uint32_t)hash << TAG_HASH_SHIFT | TAG_HASHED | VOC_STRING;
}

/* The whole tag of a name with this text. Its key is constant, so it can be made to collide. */
static inline uint32_t name_tag(const char *text, size_t size)
{
    if (size > 16) {
        return (uint32_t)hash_bytes(text, size, 0) << TAG_HASH_SHIFT | TAG_HASHED | VOC_STRING;
    }
    if (size >= 8) {
        return tag_of_words(load_64(text), load_64(text + size - 8), size);
    }
    uint64_t word = 0;
    if (size >= 4) {
        word = load_32(text) | (uint64_t)load_32(text + size - 4) << 8 * (size - 4);
    } else if (size > 0) {
        const uint8_t *bytes = (const uint8_t *)text;
        word = bytes[0] | (uint64_t)bytes[size / 2] << 8 * (size / 2) |
               (uint64_t)bytes[size - 1] << 8 * (size - 1);
    }
    return tag_of_words(word, word, size);
}

/* A mask for up to eight bytes. */
static inline uint64_t low_bytes(size_t count)
{
    static const uint64_t masks[] = {0,          0xFF,         0xFFFF,         0xFFFFFF,
                                     0xFFFFFFFF, 0xFFFFFFFFFF, 0xFFFFFFFFFFFF, 0xFFFFFFFFFFFFFF,
                                     UINT64_MAX};
    return masks[count];
}

/*
 * The same tag, on a little-endian machine where eight bytes can be read at `text`. Sizes cannot be
 * predicted, so this one masks where the other branches.
 */
static inline uint32_t name_tag_padded(const char *text, size_t size)
{
    if (size > 16) {
        return name_tag(text, size);
    }
    size_t head = size < 8 ? size : 8;
    return tag_of_words(load_64(text) & low_bytes(head),
                        load_64(text + size - head) & low_bytes(head), size);
}

/* The tag that the string has, or would have as a name. */
static inline uint32_t string_name_tag(const voc_value *string)
{
    return string->tag & TAG_HASHED ? string->tag : name_tag(string->as.text, string->size);
}

/* Inline, because most names are too short to pay for a call of memcmp(). */
static inline bool same_bytes(const char *a, const char *b, size_t size)
{
    if (size >= 8) {
        for (size_t i = 0; i + 8 < size; i += 8) {
            if (load_64(a + i) != load_64(b + i)) {
                return false;
            }
        }
        return load_64(a + size - 8) == load_64(b + size - 8);
    }
    if (size >= 4) {
        return load_32(a) == load_32(b) && load_32(a + size - 4) == load_32(b + size - 4);
    }
    return size == 0 || (a[0] == b[0] && a[size / 2] == b[size / 2] && a[size - 1] == b[size - 1]);
}

/* Both strings are hashed. */
static inline bool same_name(const voc_value *a, const voc_value *b)
{
    return a->tag == b->tag && a->size == b->size && same_bytes(a->as.text, b->as.text, a->size);
}

#endif
