/*
 * Decompressing with zlib and libzstd. Each is loaded when an input needs it, because linking with
 * them would add to the start-up of every program. A decompressor looks the functions up for
 * itself, so there is no global state.
 */
#include "input/codec.h"

#include "support/error.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#ifdef HAVE_ZLIB
#define ZLIB_CONST
#include <zlib.h>
#endif
#ifdef HAVE_ZSTD
#include <zstd.h>
#include <zstd_errors.h>
#endif

enum { MOST_SYMBOLS = 5 };

struct decompressor {
    const struct codec *codec;
    void *library;
    const char *damage; /* the library's words for the bad data that it has met, or NULL */
    bool lacks_memory;
    /* Each struct starts with its functions, in the order of the codec's `symbols`. */
    union {
        void *symbols[MOST_SYMBOLS];
#ifdef HAVE_ZLIB
        struct {
            __typeof__(inflateInit2_) *init;
            __typeof__(inflate) *inflate;
            __typeof__(inflateReset) *reset;
            __typeof__(inflateEnd) *end;
            z_stream stream;
        } zlib;
#endif
#ifdef HAVE_ZSTD
        struct {
            __typeof__(ZSTD_createDStream) *create;
            __typeof__(ZSTD_decompressStream) *decompress;
            __typeof__(ZSTD_freeDStream) *release;
            __typeof__(ZSTD_getErrorCode) *error_code;
            __typeof__(ZSTD_getErrorName) *error_name;
            ZSTD_DStream *stream;
        } zstd;
#endif
    };
};

#if defined(HAVE_ZLIB) || defined(HAVE_ZSTD)
static void advance(struct flow *flow, size_t taken, size_t given)
{
    flow->in += taken;
    flow->in_size -= taken;
    flow->out += given;
    flow->out_size -= given;
}
#endif

/* --- gzip --- */

#ifdef HAVE_ZLIB
static bool start_gzip(struct decompressor *self)
{
    enum { GZIP_HEADER = 16 };
    return self->zlib.init(&self->zlib.stream, GZIP_HEADER + MAX_WBITS, ZLIB_VERSION,
                           sizeof(z_stream)) == Z_OK;
}

static uInt at_most_uint(size_t size)
{
    return size < UINT_MAX ? (uInt)size : UINT_MAX;
}

/* Files that were joined are one file (RFC 1952, 2.2), and gzip lets zeros pad the end. */
static void step_gzip(struct decompressor *self, struct flow *flow)
{
    while (flow->may_end && flow->in_size > 0 && *flow->in == '\0') {
        advance(flow, 1, 0);
    }
    if (flow->may_end && flow->in_size == 0) {
        return;
    }
    z_stream *stream = &self->zlib.stream;
    uInt offered = at_most_uint(flow->in_size);
    uInt room = at_most_uint(flow->out_size);
    stream->next_in = (const Bytef *)flow->in;
    stream->avail_in = offered;
    stream->next_out = (Bytef *)flow->out;
    stream->avail_out = room;
    int outcome = self->zlib.inflate(stream, Z_NO_FLUSH);
    advance(flow, offered - stream->avail_in, room - stream->avail_out);
    flow->may_end = outcome == Z_STREAM_END;
    if (flow->may_end) {
        outcome = self->zlib.reset(stream);
    }
    if (outcome != Z_OK && outcome != Z_BUF_ERROR) {
        self->damage = stream->msg ? stream->msg : "unknown cause";
        self->lacks_memory = outcome == Z_MEM_ERROR;
    }
}

static void finish_gzip(struct decompressor *self)
{
    self->zlib.end(&self->zlib.stream);
}
#endif

static const struct codec gzip = {
    .name = "gzip",
    .extension = ".gz",
#ifdef HAVE_ZLIB
    .library = "libz.so.1",
    .symbols =
        (const char *const[]){"inflateInit2_", "inflate", "inflateReset", "inflateEnd", NULL},
    .complaint = "cannot read: the gzip data is damaged",
    .start = start_gzip,
    .step = step_gzip,
    .finish = finish_gzip,
#else
    .library = "zlib, which this build leaves out,",
#endif
};

/* --- Zstandard --- */

#ifdef HAVE_ZSTD
static bool start_zstd(struct decompressor *self)
{
    self->zstd.stream = self->zstd.create();
    return self->zstd.stream != NULL;
}

/* The library's own bound on a frame's window, 128 MiB, keeps a small file from asking for more. */
static void step_zstd(struct decompressor *self, struct flow *flow)
{
    if (flow->may_end && flow->in_size == 0) {
        return;
    }
    ZSTD_inBuffer in = {flow->in, flow->in_size, 0};
    ZSTD_outBuffer out = {flow->out, flow->out_size, 0};
    size_t outcome = self->zstd.decompress(self->zstd.stream, &out, &in);
    advance(flow, in.pos, out.pos);
    flow->may_end = outcome == 0;
    ZSTD_ErrorCode code = self->zstd.error_code(outcome);
    if (code != ZSTD_error_no_error) {
        self->damage = self->zstd.error_name(outcome);
        self->lacks_memory = code == ZSTD_error_memory_allocation;
    }
}

static void finish_zstd(struct decompressor *self)
{
    self->zstd.release(self->zstd.stream);
}
#endif

static const struct codec zstd = {
    .name = "zstd",
    .extension = ".zst",
#ifdef HAVE_ZSTD
    .library = "libzstd.so.1",
    .symbols =
        (const char *const[]){"ZSTD_createDStream", "ZSTD_decompressStream", "ZSTD_freeDStream",
                              "ZSTD_getErrorCode", "ZSTD_getErrorName", NULL},
    .complaint = "cannot read the zstd data",
    .start = start_zstd,
    .step = step_zstd,
    .finish = finish_zstd,
#else
    .library = "libzstd, which this build leaves out,",
#endif
};

/* --- Choosing one --- */

static const struct {
    const char *magic;
    const struct codec *codec;
} known[] = {
    {"\x1F\x8B", &gzip},
    {"\x28\xB5\x2F\xFD", &zstd},
    {"\x50\x2A\x4D\x18", &zstd}, /* a skippable frame, with which pzstd starts */
};

const struct codec *codec_by_magic(const char *bytes, size_t size, bool *is_sure)
{
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        size_t length = strlen(known[i].magic);
        *is_sure = size >= length;
        if (memcmp(bytes, known[i].magic, *is_sure ? length : size) == 0) {
            return known[i].codec;
        }
    }
    return NULL;
}

const struct codec *codec_by_extension(const char *path, size_t size)
{
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        const char *extension = known[i].codec->extension;
        size_t length = strlen(extension);
        if (size >= length && strncasecmp(path + size - length, extension, length) == 0) {
            return known[i].codec;
        }
    }
    return NULL;
}

/* --- Running one --- */

/* The library stays in the process, so that many small files pay for loading it only once. */
static bool load(struct decompressor *self)
{
    const struct codec *codec = self->codec;
    if (codec->start) {
        self->library = dlopen(codec->library, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    }
    bool is_loaded = self->library != NULL;
    for (size_t i = 0; is_loaded && codec->symbols[i]; i++) {
        self->symbols[i] = dlsym(self->library, codec->symbols[i]);
        is_loaded = self->symbols[i] != NULL;
    }
    return is_loaded;
}

static void unload(struct decompressor *self)
{
    if (self->library) {
        dlclose(self->library);
    }
    free(self);
}

struct decompressor *decompressor_new(const struct codec *codec, voc_error *error)
{
    struct decompressor *self = calloc(1, sizeof *self);
    if (!self) {
        error_out_of_memory(error);
        return NULL;
    }
    self->codec = codec;
    if (!load(self)) {
        voc_error_set(error, VOC_ERROR_IO,
                      "cannot read: it is compressed with %s, and %s is not available", codec->name,
                      codec->library);
    } else if (codec->start(self)) {
        return self;
    } else {
        error_out_of_memory(error);
    }
    unload(self);
    return NULL;
}

void decompressor_free(struct decompressor *decompressor)
{
    if (decompressor) {
        decompressor->codec->finish(decompressor);
        unload(decompressor);
    }
}

bool decompressor_step(struct decompressor *decompressor, struct flow *flow, voc_error *error)
{
    size_t room = flow->out_size;
    if (!decompressor->damage) {
        decompressor->codec->step(decompressor, flow);
    }
    if (!decompressor->damage || flow->out_size < room) {
        return true;
    }
    return decompressor->lacks_memory
               ? error_out_of_memory(error)
               : voc_error_set(error, VOC_ERROR_IO, "%s: %s", decompressor->codec->complaint,
                               decompressor->damage);
}
