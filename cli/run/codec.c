/*
 * Decompressing with zlib and libzstd. Each is loaded when an input first needs it, because linking
 * with them would add to the start-up of every run.
 */
#include "codec.h"

#include "memory.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <strings.h>

#if defined(HAVE_ZLIB) || defined(HAVE_ZSTD)
/* Fills a struct of function pointers, which are in the order of `names`. */
static bool load(const char *file, const char *const *names, void *functions)
{
    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    for (size_t i = 0; library && names[i]; i++) {
        void *function = dlsym(library, names[i]);
        if (!function) {
            return false;
        }
        memcpy((char *)functions + i * sizeof function, (const void *)&function, sizeof function);
    }
    return library != NULL;
}

static void advance(struct flow *flow, size_t taken, size_t given)
{
    flow->in += taken;
    flow->in_size -= taken;
    flow->out += given;
    flow->out_size -= given;
}
#endif

static void *lack(voc_error *error, const char *format, const char *library)
{
    voc_error_set(error, VOC_ERROR_IO,
                  "cannot read: it is compressed with %s, and %s is not available", format,
                  library);
    return NULL;
}

/* --- gzip --- */

#ifdef HAVE_ZLIB
#define ZLIB_CONST
#include <zlib.h>

static struct {
    __typeof__(inflateInit2_) *init;
    __typeof__(inflate) *inflate;
    __typeof__(inflateReset) *reset;
    __typeof__(inflateEnd) *end;
} zlib;
static bool has_zlib;

static void load_zlib(void)
{
    static const char *const names[] = {"inflateInit2_", "inflate", "inflateReset", "inflateEnd",
                                        NULL};
    has_zlib = load("libz.so.1", names, &zlib);
}

static void *start_gzip(voc_error *error)
{
    enum { GZIP_HEADER = 16 };
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_zlib);
    if (!has_zlib) {
        return lack(error, "gzip", "libz.so.1");
    }
    z_stream *stream = or_exit(calloc(1, sizeof *stream));
    exit_unless(zlib.init(stream, GZIP_HEADER + MAX_WBITS, ZLIB_VERSION, sizeof *stream) == Z_OK);
    return stream;
}

/* Files that were joined are one file (RFC 1952, 2.2), and gzip lets zeros pad the end. */
static bool step_gzip(void *state, struct flow *flow, voc_error *error)
{
    while (flow->may_end && flow->in_size > 0 && *flow->in == '\0') {
        advance(flow, 1, 0);
    }
    if (flow->may_end && flow->in_size == 0) {
        return true;
    }
    z_stream *stream = state;
    uInt room = flow->out_size < UINT_MAX ? (uInt)flow->out_size : UINT_MAX;
    stream->next_in = (const Bytef *)flow->in;
    stream->avail_in = (uInt)flow->in_size;
    stream->next_out = (Bytef *)flow->out;
    stream->avail_out = room;
    int outcome = zlib.inflate(stream, Z_NO_FLUSH);
    advance(flow, flow->in_size - stream->avail_in, room - stream->avail_out);
    exit_unless(outcome != Z_MEM_ERROR);
    flow->may_end = outcome == Z_STREAM_END;
    if (flow->may_end) {
        outcome = zlib.reset(stream);
    }
    return outcome == Z_OK || outcome == Z_BUF_ERROR ||
           voc_error_set(error, VOC_ERROR_IO, "cannot read: the gzip data is damaged: %s",
                         stream->msg ? stream->msg : "unknown cause");
}

static void finish_gzip(void *stream)
{
    zlib.end(stream);
    free(stream);
}

static const struct codec gzip = {"gzip", ".gz", start_gzip, step_gzip, finish_gzip};
#else
static void *start_gzip(voc_error *error)
{
    return lack(error, "gzip", "zlib, which this build leaves out,");
}

static const struct codec gzip = {"gzip", ".gz", .start = start_gzip};
#endif

/* --- Zstandard --- */

#ifdef HAVE_ZSTD
#include <zstd.h>

static struct {
    __typeof__(ZSTD_createDStream) *create;
    __typeof__(ZSTD_decompressStream) *decompress;
    __typeof__(ZSTD_freeDStream) *release;
    __typeof__(ZSTD_isError) *is_error;
    __typeof__(ZSTD_getErrorName) *error_name;
} libzstd;
static bool has_libzstd;

static void load_libzstd(void)
{
    static const char *const names[] = {"ZSTD_createDStream", "ZSTD_decompressStream",
                                        "ZSTD_freeDStream",   "ZSTD_isError",
                                        "ZSTD_getErrorName",  NULL};
    has_libzstd = load("libzstd.so.1", names, &libzstd);
}

static void *start_zstd(voc_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_libzstd);
    return has_libzstd ? or_exit(libzstd.create()) : lack(error, "zstd", "libzstd.so.1");
}

/* The library's own bound on a frame's window, 128 MiB, keeps a small file from asking for more. */
static bool step_zstd(void *stream, struct flow *flow, voc_error *error)
{
    if (flow->may_end && flow->in_size == 0) {
        return true;
    }
    ZSTD_inBuffer in = {flow->in, flow->in_size, 0};
    ZSTD_outBuffer out = {flow->out, flow->out_size, 0};
    size_t outcome = libzstd.decompress(stream, &out, &in);
    advance(flow, in.pos, out.pos);
    flow->may_end = outcome == 0;
    return !libzstd.is_error(outcome) ||
           voc_error_set(error, VOC_ERROR_IO, "cannot read the zstd data: %s",
                         libzstd.error_name(outcome));
}

static void finish_zstd(void *stream)
{
    libzstd.release(stream);
}

static const struct codec zstd = {"zstd", ".zst", start_zstd, step_zstd, finish_zstd};
#else
static void *start_zstd(voc_error *error)
{
    return lack(error, "zstd", "libzstd, which this build leaves out,");
}

static const struct codec zstd = {"zstd", ".zst", .start = start_zstd};
#endif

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

const struct codec *codec_by_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < sizeof known / sizeof *known; i++) {
        if (strcasecmp(dot, known[i].codec->extension) == 0) {
            return known[i].codec;
        }
    }
    return NULL;
}
