/*
 * JSON documents of any size. The children of a large array or object are judged as they are read,
 * and only those that matter to the verdict or to its reasons stay in memory.
 *
 *     voc_stream stream = {.size = sizeof stream, .read = read_some, .state = file};
 *     const voc_value *instance = voc_sift(validator, &stream, &error);
 *     const voc_result *result = voc_explain(validator, instance, 0, &error);
 */
#ifndef VOCABLE_STREAM_H
#define VOCABLE_STREAM_H

#include <vocable/report.h>
#include <vocable/syntax.h>

#ifdef __cplusplus
extern "C" {
#endif

/* voc_explain() will not be called, so failures need not be kept or counted. */
#define VOC_STREAM_VERDICT_ONLY 0x1U
/*
 * Valid documents will not be looked at, nor explained unless the schema can warn. If it cannot, a
 * reader need not build their values.
 */
#define VOC_STREAM_FAILURES_ONLY 0x2U

/* Members after `state` may be zero. */
typedef struct voc_stream {
    size_t size;       /* sizeof(voc_stream) */
    voc_read_fn *read; /* gives one document, in any Unicode encoding, on the caller's thread */
    void *state;
    unsigned flags;         /* VOC_STREAM_* */
    unsigned read_flags;    /* VOC_READ_*, such as VOC_READ_COMMENTS */
    unsigned explain_flags; /* for voc_explain(); all but VOC_EXPLAIN_BRIEF need the whole */
    /* Threads that may judge children, the caller's included. They share the validator's data. */
    size_t jobs;
    size_t threshold; /* a value of up to so many bytes is read in one go; 0 means 1 MiB */
} voc_stream;

/*
 * Reads the stream to its end, and returns an instance that stands for the whole document in
 * voc_validate() and voc_explain() with this validator, while its limits and data stay as they are.
 * Verdicts, failures, warnings, pointers, lines, columns and excerpts are those of the whole. It is
 * good for nothing else, since its large containers, and voc_document_text(), lack most of their
 * children.
 *
 * The instance belongs to voc_validator_document(), and lasts until the validator next reads. It
 * is NULL after an error of the stream's, malformed text, a limit or a lack of memory. If
 * VOC_LIMIT_DOCUMENT_SIZE has been set, it bounds the whole; its default bounds only what is kept.
 */
VOC_API const voc_value *voc_sift(voc_validator *validator, const voc_stream *stream,
                                  voc_error *error);

/*
 * From now on voc_reader_next() judges each document with this validator, and gives the verdict in
 * the entry; VOC_UNJUDGED comes with the error. JSON and JSONC then go through voc_sift(), unless
 * they are known to be no larger than the threshold. Under VOC_STREAM_FAILURES_ONLY a valid entry
 * may have no value. The validator's limits hold for what is read in those two ways.
 *
 * `options` is copied, and NULL means all zeros. Its `read`, `state` and `read_flags` are not used.
 * Of the readers that have parts of one reader, only one at a time uses its `jobs`.
 *
 * The validator is borrowed until another is set, or NULL for none. voc_reader_next() is a use of
 * it, so the two are for one thread at a time, and an entry lasts only until the validator next
 * reads. Fails, and changes nothing, if the `size` of the options is wrong.
 */
VOC_API bool voc_reader_set_validator(voc_reader *reader, voc_validator *validator,
                                      const voc_stream *options, voc_error *error);

/* A large value that had to stay in memory. Later releases may add members at the end. */
typedef struct voc_hold {
    const char *keyword; /* that needed it; "" if `explain_flags` did, or if that is not known */
    size_t line;         /* of the first value that it needed */
    size_t column;
} voc_hold;

/*
 * Those of the last voc_sift(), one for each keyword, by index from 0; NULL past the last. They
 * belong to the validator until its next voc_sift(), and are there even if that failed.
 */
VOC_API const voc_hold *voc_validator_hold_at(const voc_validator *validator, size_t index);

#ifdef __cplusplus
}
#endif

#endif
