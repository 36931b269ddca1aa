#include "source.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 64 << 10 };

static size_t stored_size(int file)
{
    struct stat status;
    bool is_sized = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
    return is_sized && (uint64_t)status.st_size < SIZE_MAX ? (size_t)status.st_size : SIZE_MAX;
}

bool source_open(struct source *source, const struct input *input, voc_error *error)
{
    if (!input_is_possible(input, error)) {
        return false;
    }
    int file = input->is_standard ? STDIN_FILENO : open(input->name, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        input_error(error, errno);
        return false;
    }
    *source = (struct source){.input = input, .file = file, .stored_size = stored_size(file)};
    return true;
}

void source_close(struct source *source)
{
    if (source->state) {
        source->codec->finish(source->state);
    }
    if (!source->input->is_standard) {
        close(source->file);
    }
    buffer_free(&source->compressed);
    free(source->failure);
}

/* It waits even if the parent left the file non-blocking. */
static bool read_stored(int file, char *bytes, size_t room, size_t *count, voc_error *error)
{
    ssize_t got;
    while ((got = read(file, bytes, room)) < 0 && (errno == EINTR || errno == EAGAIN)) {
        poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, -1);
    }
    *count = got > 0 ? (size_t)got : 0;
    return got >= 0 || input_error(error, errno);
}

static bool fail_as_truncated(const struct codec *codec, voc_error *error)
{
    return voc_error_set(error, VOC_ERROR_IO, "cannot read: the %s data is truncated", codec->name);
}

/* Waits for more bytes only while those that have come may be the start of a magic number. */
static bool read_first(struct source *source, char *bytes, size_t room, size_t *count,
                       voc_error *error)
{
    const struct codec *codec = NULL;
    bool is_sure = false;
    size_t got = 0;
    *count = 0;
    do {
        if (!read_stored(source->file, bytes + *count, room - *count, &got, error)) {
            return false;
        }
        *count += got;
        codec = codec_by_magic(bytes, *count, &is_sure);
    } while (codec && !is_sure && got > 0);
    if (!codec || !is_sure) {
        const struct codec *named = codec ? codec_by_name(source->input->name) : NULL;
        return !named || fail_as_truncated(named, error);
    }
    source->codec = codec;
    source->state = codec->start(error);
    buffer_append(&source->compressed, bytes, *count);
    source->flow = (struct flow){.in = source->compressed.text, .in_size = *count};
    return source->state != NULL;
}

static bool decompress(struct source *source, char *bytes, size_t room, size_t *count,
                       voc_error *error)
{
    struct flow *flow = &source->flow;
    flow->out = bytes;
    flow->out_size = room;
    while (!source->failure) {
        voc_error failure;
        if (!source->codec->step(source->state, flow, &failure)) {
            source->failure = memcpy(or_exit(malloc(sizeof failure)), &failure, sizeof failure);
        }
        *count = room - flow->out_size;
        if (*count > 0) {
            return true;
        }
        if (flow->in_size > 0 || source->failure) {
            continue;
        }
        buffer_clear(&source->compressed);
        char *more = buffer_extend(&source->compressed, READ_SIZE);
        flow->in = more;
        if (!read_stored(source->file, more, READ_SIZE, &flow->in_size, error)) {
            return false;
        }
        if (flow->in_size == 0) {
            return flow->may_end || fail_as_truncated(source->codec, error);
        }
    }
    if (error) {
        *error = *source->failure;
    }
    return false;
}

bool source_read(void *state, char *bytes, size_t room, size_t *count, voc_error *error)
{
    struct source *source = state;
    if (!source->has_begun) {
        source->has_begun = true;
        bool done = read_first(source, bytes, room < READ_SIZE ? room : READ_SIZE, count, error);
        if (!done || !source->codec) {
            return done;
        }
    }
    return source->codec ? decompress(source, bytes, room, count, error)
                         : read_stored(source->file, bytes, room, count, error);
}

static bool fail_as_too_large(uint64_t most, voc_error *error)
{
    voc_error_set(error, VOC_ERROR_LIMIT_EXCEEDED,
                  "limit exceeded: \"%s\" allows %" PRIu64 " bytes",
                  voc_limit_name(VOC_LIMIT_DOCUMENT_SIZE), most);
    if (error) {
        error->has_limit = true;
        error->limit = VOC_LIMIT_DOCUMENT_SIZE;
    }
    return false;
}

bool source_read_all(struct source *source, uint64_t most, struct buffer *bytes, voc_error *error)
{
    size_t expected = source->stored_size == SIZE_MAX ? 0 : source->stored_size;
    buffer_clear(bytes);
    for (size_t count = 1; count > 0; bytes->size += count) {
        /* Plain bytes are known to be too many as soon as they are known to be plain. */
        bool is_plain = source->has_begun && !source->codec;
        if (bytes->size > most || (is_plain && expected > most)) {
            return fail_as_too_large(most, error);
        }
        /* A little more than the file has, so that finding its end needs no larger buffer. */
        bool is_sized = bytes->size <= expected && expected <= most && !source->codec;
        size_t room = is_sized ? expected - bytes->size + LONGEST_MAGIC : READ_SIZE;
        if (!buffer_reserve(bytes, room)) {
            return input_error(error, ENOMEM);
        }
        prefer_huge_pages(bytes->text + bytes->size, room);
        if (!source_read(source, bytes->text + bytes->size, bytes->capacity - bytes->size - 1,
                         &count, error)) {
            return false;
        }
    }
    return true;
}

bool input_read(const struct input *input, uint64_t most, struct buffer *bytes, voc_error *error)
{
    struct source source;
    buffer_clear(bytes);
    if (!source_open(&source, input, error)) {
        return false;
    }
    bool done = source_read_all(&source, most, bytes, error);
    source_close(&source);
    return done;
}
