/*
 * Whatever follows a magic number, the command's source ends in an error or at the end of the data,
 * and gives the same bytes however few are asked for at a time.
 */
#include "fuzz/fuzzer.h"

#include "../../cli/run/source.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_BYTES = 1 << 15, LARGEST_PIECE = 1 << 12 };

/* Stops once it has MOST_BYTES. False after an error. */
static bool read_in_pieces(const struct input *input, size_t room, struct buffer *bytes)
{
    struct source source;
    voc_error error;
    require(source_open(&source, input, &error));
    bool done = true;
    for (size_t count = 1; done && count > 0 && bytes->size < MOST_BYTES;) {
        char piece[LARGEST_PIECE];
        done = source_read(&source, piece, room, &count, &error);
        require(done ? count <= room : error.code == VOC_ERROR_IO);
        buffer_append(bytes, piece, done ? count : 0);
    }
    source_close(&source);
    return done;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    int file = memfd_create("input", 0);
    require(file >= 0 && write(file, data, size) == (ssize_t)size);
    char name[64];
    (void)snprintf(name, sizeof name, "/proc/self/fd/%d", file);
    const struct input input = {.name = name};
    struct buffer large = {0};
    struct buffer small = {0};
    bool is_large_done = read_in_pieces(&input, LARGEST_PIECE, &large);
    bool is_small_done = read_in_pieces(&input, 61, &small);

    size_t both = large.size < small.size ? large.size : small.size;
    require(memcmp(buffer_text(&large), buffer_text(&small), both) == 0);
    if (large.size < MOST_BYTES && small.size < MOST_BYTES) {
        require(is_large_done == is_small_done && (!is_large_done || large.size == small.size));
    }
    buffer_free(&large);
    buffer_free(&small);
    close(file);
    return 0;
}
