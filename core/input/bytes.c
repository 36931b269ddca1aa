#include "input/bytes.h"

#include "../../util/pages.h"
#include "support/error.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 64 << 10 };

void bytes_close(struct byte_source *source)
{
    if (source->has_file) {
        close(source->file);
    }
    decompressor_free(source->decompressor);
    source->has_file = false;
    source->decompressor = NULL;
}

void bytes_free(struct byte_source *source)
{
    bytes_close(source);
    buffer_free(&source->stored);
}

void bytes_open(struct byte_source *source, const struct origin *origin)
{
    bytes_close(source);
    bool is_memory = !origin->path && !origin->read;
    *source = (struct byte_source){
        .origin = *origin,
        .is_sized = is_memory,
        .size = origin->size,
        .has_ended = is_memory,
        .flow = {.in = origin->size > 0 ? origin->text : "", .in_size = origin->size},
        .stored = source->stored,
    };
}

/* --- The bytes as they are stored --- */

static bool open_file(struct byte_source *source, voc_error *error)
{
    struct stat status;
    source->file = open(source->origin.path, O_RDONLY | O_CLOEXEC);
    source->has_file = source->file >= 0;
    if (!source->has_file || fstat(source->file, &status) != 0) {
        return error_errno(error, "cannot read", errno);
    }
    source->is_sized = S_ISREG(status.st_mode);
    source->size = source->is_sized ? (uint64_t)status.st_size : 0;
    return true;
}

static bool read_file(int file, char *bytes, size_t room, size_t *count, voc_error *error)
{
    ssize_t got = 0;
    do {
        got = read(file, bytes, room);
    } while (got < 0 && errno == EINTR);
    *count = got > 0 ? (size_t)got : 0;
    return got >= 0 || error_errno(error, "cannot read", errno);
}

/* Once the origin has ended, it is not asked again: a terminal would wait for more. */
static bool read_origin(struct byte_source *source, char *bytes, size_t room, size_t *count,
                        voc_error *error)
{
    const struct origin *origin = &source->origin;
    *count = 0;
    bool done =
        source->has_ended ||
        (origin->path ? read_file(source->file, bytes, room, count, error)
                      : call_read_function(origin->read, origin->state, bytes, room, count, error));
    source->has_ended = done && *count == 0;
    return done;
}

/* Reads once more, and adds up to `room` bytes to those that have not been used. */
static bool fetch(struct byte_source *source, size_t room, voc_error *error)
{
    struct buffer *stored = &source->stored;
    size_t unused = source->flow.in_size;
    buffer_truncate(stored, unused);
    if (!buffer_reserve(stored, room)) {
        return error_out_of_memory(error);
    }
    prefer_huge_pages(stored->text + unused, room);
    size_t count = 0;
    bool done = read_origin(source, stored->text + unused, room, &count, error);
    stored->size += done ? count : 0;
    stored->text[stored->size] = '\0';
    source->flow.in = stored->text;
    source->flow.in_size = stored->size;
    return done;
}

/* --- The bytes as they are meant --- */

static bool fail_as_truncated(const struct codec *codec, voc_error *error)
{
    return voc_error_set(error, VOC_ERROR_IO, "cannot read: the %s data is truncated", codec->name);
}

/* It waits for more bytes only while those that have come may be the start of a magic number. */
bool bytes_begin(struct byte_source *source, voc_error *error)
{
    const char *path = source->origin.path;
    if (path && !open_file(source, error)) {
        return false;
    }
    const struct codec *codec = NULL;
    bool is_sure = false;
    do {
        if (!source->has_ended && !fetch(source, READ_SIZE, error)) {
            return false;
        }
        codec = codec_by_magic(source->flow.in, source->flow.in_size, &is_sure);
    } while (codec && !is_sure && !source->has_ended);

    if (codec && is_sure) {
        source->codec = codec;
        source->decompressor = decompressor_new(codec, error);
        return source->decompressor != NULL;
    }
    /* An empty "a.jsonl.gz" is a download that failed, and must not pass for having no records. */
    const struct codec *named = codec && path ? codec_by_extension(path, strlen(path)) : NULL;
    return !named || fail_as_truncated(named, error);
}

static bool decompress(struct byte_source *source, char *bytes, size_t room, size_t *count,
                       voc_error *error)
{
    struct flow *flow = &source->flow;
    flow->out = bytes;
    flow->out_size = room;
    while (decompressor_step(source->decompressor, flow, error)) {
        *count = room - flow->out_size;
        if (*count > 0) {
            return true;
        }
        if (flow->in_size == 0 && source->has_ended) {
            return flow->may_end || fail_as_truncated(source->codec, error);
        }
        if (flow->in_size == 0 && !fetch(source, READ_SIZE, error)) {
            return false;
        }
    }
    return false;
}

bool bytes_read(void *state, char *bytes, size_t room, size_t *count, voc_error *error)
{
    struct byte_source *source = state;
    struct flow *flow = &source->flow;
    if (source->codec) {
        return decompress(source, bytes, room, count, error);
    }
    if (flow->in_size == 0) {
        return read_origin(source, bytes, room, count, error);
    }
    *count = flow->in_size < room ? flow->in_size : room;
    memcpy(bytes, flow->in, *count);
    flow->in += *count;
    flow->in_size -= *count;
    return true;
}

bool bytes_fetch_all(struct byte_source *source, uint64_t most, voc_error *error)
{
    while (!source->has_ended) {
        size_t size = source->flow.in_size;
        if (size > most || source->size > most) {
            return error_limit(error, VOC_LIMIT_DOCUMENT_SIZE, most);
        }
        /* One byte more than the file has, so that finding its end needs no larger buffer. */
        if (!fetch(source, size <= source->size ? (size_t)source->size - size + 1 : READ_SIZE,
                   error)) {
            return false;
        }
    }
    return true;
}

bool call_read_function(voc_read_fn *read, void *state, char *bytes, size_t room, size_t *count,
                        voc_error *error)
{
    voc_error failure;
    voc_error_set(&failure, VOC_ERROR_IO, "cannot read");
    return read(state, bytes, room, count, &failure) || error_copy(error, &failure);
}
