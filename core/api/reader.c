/* A reader makes a value of each document of its input, and with a validator a verdict too. */
#include "api/objects.h"

#include "input/input.h"
#include "stream/sift.h"
#include "support/error.h"
#include "support/sized.h"
#include "value/document.h"

#include <stdlib.h>
#include <vocable/stream.h>

struct voc_reader {
    struct input input;
    voc_document *document;
    unsigned flags; /* VOC_READ_* */
    voc_entry entry;

    voc_validator *validator; /* or NULL, and then the rest of this group is zero */
    voc_stream options;
    voc_document *validator_document;
    bool skims; /* valid lines need no values */

    voc_reader *whole;         /* that its input is a part of; otherwise the reader itself */
    atomic_bool has_lent_jobs; /* to one of its parts */
};

voc_reader *voc_reader_new(const voc_registry *registry, voc_error *error)
{
    voc_reader *reader = calloc(1, sizeof *reader);
    if (!reader || !(reader->document = voc_document_new(NULL))) {
        free(reader);
        error_out_of_memory(error);
        return NULL;
    }
    reader->flags = registry ? options_read_flags(&registry->options) : 0;
    for (voc_limit limit = 0; registry && voc_limit_name(limit); limit++) {
        voc_document_set_limit(reader->document, limit, registry->options.limits.of[limit]);
    }
    return reader;
}

void voc_reader_free(voc_reader *reader)
{
    if (reader) {
        input_free(&reader->input);
        voc_document_free(reader->document);
        free(reader);
    }
}

voc_document *voc_reader_document(voc_reader *reader)
{
    return reader->document;
}

bool voc_reader_set_validator(voc_reader *reader, voc_validator *validator,
                              const voc_stream *options, voc_error *error)
{
    static const struct sized_struct type = {"voc_stream", .size = sizeof(voc_stream)};
    voc_stream copy = {0};
    if (validator && options && !sized_copy(&type, &copy, options, options->size, error)) {
        return false;
    }
    copy.size = sizeof copy;
    reader->validator = validator;
    reader->options = copy;
    reader->validator_document = validator ? voc_validator_document(validator) : NULL;
    bool wants_warnings = validator && voc_schema_can_warn(validator_schema(validator)) &&
                          !(copy.flags & VOC_STREAM_VERDICT_ONLY);
    reader->skims = copy.flags & VOC_STREAM_FAILURES_ONLY && !wants_warnings;
    return true;
}

/* --- Inputs --- */

static void open_origin(voc_reader *reader, const voc_syntax *syntax, const struct origin *origin)
{
    document_restart(reader->document, NULL);
    input_open(&reader->input, syntax, origin);
    reader->whole = reader;
}

void voc_reader_open_text(voc_reader *reader, const voc_syntax *syntax, const char *text,
                          size_t size)
{
    open_origin(reader, syntax, &(struct origin){.text = text, .size = size});
}

void voc_reader_open_file(voc_reader *reader, const voc_syntax *syntax, const char *path)
{
    open_origin(reader, syntax, &(struct origin){.path = path});
}

void voc_reader_open_stream(voc_reader *reader, const voc_syntax *syntax, voc_read_fn *read,
                            void *state)
{
    open_origin(reader, syntax, &(struct origin){.read = read, .state = state});
}

bool voc_reader_open_part(voc_reader *reader, voc_reader *whole)
{
    document_restart(reader->document, NULL);
    document_restart(whole->document, NULL);
    reader->whole = whole;
    return input_take_part(&whole->input, whole->document->most_bytes, &reader->input);
}

/* --- Entries --- */

static void name_file(const voc_reader *reader, voc_error *error)
{
    if (reader->input.source.origin.path) {
        error_place(error, reader->input.source.origin.path, "");
    }
}

/* Judges the entry's value, which is NULL after an error. */
static const voc_entry *judge_value(voc_reader *reader, voc_error *error)
{
    voc_entry *entry = &reader->entry;
    if (!entry->value) {
        name_file(reader, error);
    } else if (reader->validator) {
        entry->verdict = voc_validate(reader->validator, entry->value, error);
    }
    return entry;
}

/* The validator builds a value only if it cannot tell from the text that the line is valid. */
static inline const voc_entry *skim_line(voc_reader *reader, const struct piece *piece,
                                         voc_error *error)
{
    voc_entry *entry = &reader->entry;
    voc_document *document = reader->validator_document;
    *entry = (voc_entry){
        .line = piece->lines_before + 1, .is_alone = piece->is_alone, .document = document};
    entry->verdict = voc_validate_text(reader->validator, piece->text, piece->size, error);
    if (entry->verdict != VOC_VALID) {
        entry->value = document->has_root ? &document->root : NULL;
        syntax_place_piece(document, piece, entry->value ? NULL : error);
        if (!entry->value) {
            name_file(reader, error);
        }
    }
    return entry;
}

/* Of the parts of one reader, one at a time has threads, or their number would be squared. */
static const voc_value *sift_input(voc_reader *reader, voc_error *error)
{
    struct input *input = &reader->input;
    atomic_bool *has_lent_jobs = &reader->whole->has_lent_jobs;
    bool has_jobs = !atomic_exchange(has_lent_jobs, true);
    voc_stream stream = reader->options;
    stream.read = bytes_read;
    stream.state = &input->source;
    stream.read_flags = reader->flags | (input->syntax == &syntax_jsonc ? VOC_READ_COMMENTS : 0);
    stream.jobs = has_jobs ? stream.jobs : 1;
    const voc_value *value = voc_sift(reader->validator, &stream, error);
    if (has_jobs) {
        atomic_store(has_lent_jobs, false);
    }
    input_close(input);
    return value;
}

static uint64_t most_held(const voc_reader *reader)
{
    if (!reader->validator) {
        return UINT64_MAX;
    }
    return reader->options.threshold > 0 ? reader->options.threshold : DEFAULT_THRESHOLD;
}

/* Out of line, so that the way of a valid line stays short. */
static __attribute__((noinline)) const voc_entry *read_next(voc_reader *reader, voc_error *error)
{
    struct input *input = &reader->input;
    voc_document *document = reader->document;
    struct piece piece;
    enum found found = FOUND_PIECE;
    if (!input_next_line(input, &piece)) {
        if (input->stage != INPUT_CLOSED) {
            document_restart(document, error); /* since its text may move */
        }
        input->answers_at_once |= reader->validator != NULL;
        found = input_next(input, document->most_bytes, most_held(reader), &piece, error);
    }
    voc_entry *entry = &reader->entry;
    *entry = (voc_entry){
        .line = piece.lines_before + 1, .is_alone = piece.is_alone, .verdict = VOC_UNJUDGED};
    switch (found) {
    case FOUND_END:
        return NULL;
    case FOUND_FAILURE:
        break;
    case FOUND_PIECE:
        if (reader->skims && input->syntax == &syntax_jsonl) {
            return skim_line(reader, &piece, error);
        }
        entry->document = document;
        entry->value = syntax_read_piece(input->syntax, document, &piece, reader->flags, error);
        entry->is_empty = entry->value && input->syntax->parse && document->builder.is_empty;
        break;
    case FOUND_STREAM:
        entry->document = reader->validator_document;
        entry->is_streamed = true;
        entry->value = sift_input(reader, error);
        break;
    }
    return judge_value(reader, error);
}

const voc_entry *voc_reader_next(voc_reader *reader, voc_error *error)
{
    struct piece piece;
    return reader->skims && input_next_line(&reader->input, &piece)
               ? skim_line(reader, &piece, error)
               : read_next(reader, error);
}
