#include "input/packing.h"

#include "harness/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 60000, MOST_OVERHEAD = 32 };

static char *put_bytes(char *out, const char *bytes, size_t size)
{
    return (char *)memcpy(out, bytes, size) + size;
}

static char *put_little_endian(char *out, size_t number, size_t width)
{
    for (size_t i = 0; i < width; i++) {
        *out++ = (char)(number >> 8 * i & 0xFF);
    }
    return out;
}

static uint32_t crc_of(const char *text, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= (uint8_t)text[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
        }
    }
    return ~crc;
}

/* RFC 1952, and RFC 1951, 3.2.4. */
static size_t write_gzip(const char *text, size_t size, char *out)
{
    char *at = put_bytes(out, "\x1F\x8B\x08\0\0\0\0\0\0\x03", 10);
    for (size_t done = 0; done <= size; done += BLOCK_SIZE) {
        bool is_last = size - done < BLOCK_SIZE;
        size_t length = is_last ? size - done : BLOCK_SIZE;
        at = put_little_endian(at, is_last, 1);
        at = put_little_endian(at, length, 2);
        at = put_little_endian(at, ~length, 2);
        at = put_bytes(at, text + done, length);
    }
    at = put_little_endian(at, crc_of(text, size), 4);
    return (size_t)(put_little_endian(at, size, 4) - out);
}

/* RFC 8878, 3.1.1: a frame with a window of 128 KiB, and raw blocks. */
static size_t write_zstd(const char *text, size_t size, char *out)
{
    char *at = put_bytes(out, "\x28\xB5\x2F\xFD\0\x38", 6);
    for (size_t done = 0; done <= size; done += BLOCK_SIZE) {
        bool is_last = size - done < BLOCK_SIZE;
        size_t length = is_last ? size - done : BLOCK_SIZE;
        at = put_little_endian(at, length << 3 | is_last, 3);
        at = put_bytes(at, text + done, length);
    }
    return (size_t)(at - out);
}

const struct packing packings[PACKING_COUNT] = {
    {
        .name = "gzip",
        .extension = ".gz",
        .write = write_gzip,
#ifdef HAVE_ZLIB
        .is_built = true,
#endif
    },
    {
        .name = "zstd",
        .extension = ".zst",
        .write = write_zstd,
#ifdef HAVE_ZSTD
        .is_built = true,
#endif
    },
};

char *packed_text(const struct packing *packing, const char *text, size_t *size)
{
    size_t length = strlen(text);
    char *packed = malloc(length + (length / BLOCK_SIZE + 1) * MOST_OVERHEAD);
    ck_assert_ptr_nonnull(packed);
    *size = packing->write(text, length, packed);
    return packed;
}

const char *packed_file(const struct packing *packing, const char *name, const char *text)
{
    char whole_name[64];
    (void)snprintf(whole_name, sizeof whole_name, "%s%s", name, packing->extension);
    const char *path = scratch_file(whole_name, "");
    size_t size = 0;
    char *packed = packed_text(packing, text, &size);
    FILE *file = fopen(path, "wb");
    ck_assert(file && fwrite(packed, 1, size, file) == size && fclose(file) == 0);
    free(packed);
    return path;
}
