/* One thread's way to run a schema: for a verdict, or for an explanation. */
#include "api/objects.h"

#include "evaluate/skim.h"
#include "evaluate/verdict.h"
#include "explain/explain.h"
#include "fill/fill.h"
#include "input/input.h"
#include "report/result.h"
#include "stream/sift.h"
#include "support/error.h"
#include "support/file.h"
#include "support/sized.h"
#include "value/document.h"

#include <stdlib.h>

struct voc_validator {
    voc_context context;
    const struct plan *plan;
    voc_schema *schema;
    voc_document *document;
    unsigned read_flags;
    struct skimmer skimmer;
    bool expects_valid; /* invalid texts tend to come in runs, and skimming them is wasted */
    struct recorder recorder;
    voc_result result;
    struct filled filled;
    struct remains remains;
    bool is_sifted_for_verdict;
};

voc_validator *voc_validator_new(const voc_schema *schema, voc_error *error)
{
    voc_validator *validator = calloc(1, sizeof *validator);
    if (!validator) {
        error_out_of_memory(error);
        return NULL;
    }
    const struct compiled *compiled = &schema->compiled;
    validator->schema = (voc_schema *)schema;
    atomic_fetch_add(&validator->schema->holders, 1);
    validator->plan = &compiled->root->plan;
    validator->expects_valid = true;
    validator->result = (voc_result){.context = &validator->context,
                                     .recorder = &validator->recorder,
                                     .filled = &validator->filled};
    validator->read_flags = options_read_flags(&compiled->options);
    validator->document = voc_document_new(error);
    if (!validator->document || !context_init(&validator->context, compiled)) {
        voc_validator_free(validator);
        error_out_of_memory(error);
        return NULL;
    }
    skimmer_init(&validator->skimmer, &validator->context, validator->document);
    validator->document->is_reused = true;
    for (voc_limit limit = 0; voc_limit_name(limit); limit++) {
        voc_document_set_limit(validator->document, limit, compiled->options.limits.of[limit]);
    }
    return validator;
}

void voc_validator_free(voc_validator *validator)
{
    if (validator) {
        remains_free(&validator->remains);
        filled_free(&validator->filled);
        result_free(&validator->result);
        recorder_free(&validator->recorder);
        skimmer_free(&validator->skimmer);
        context_free(&validator->context);
        voc_document_free(validator->document);
        voc_schema_free(validator->schema);
        free(validator);
    }
}

void voc_validator_set_limit(voc_validator *validator, voc_limit limit, uint64_t value)
{
    context_set_limit(&validator->context, limit, value);
    voc_document_set_limit(validator->document, limit, value);
}

bool voc_validator_set_data(voc_validator *validator, const char *name, void *data,
                            voc_error *error)
{
    return context_set_data(&validator->context, name, data) || error_out_of_memory(error);
}

const voc_schema *validator_schema(const voc_validator *validator)
{
    return validator->schema;
}

voc_document *voc_validator_document(voc_validator *validator)
{
    return validator->document;
}

voc_verdict voc_validate(voc_validator *validator, const voc_value *instance, voc_error *error)
{
    if (!instance) {
        return VOC_UNJUDGED;
    }
    voc_context *context = &validator->context;
    bool valid = judge_root(context, validator->plan, instance);
    if (UNLIKELY(context->has_failed)) {
        error_copy(error, &context->error);
        return VOC_UNJUDGED;
    }
    return valid ? VOC_VALID : VOC_INVALID;
}

/* Whether voc_sift() has made the instance, and has left out a part of it. */
static bool is_partial(const voc_validator *validator, const voc_value *instance)
{
    return instance == &validator->document->root && validator->document->places.cut_count > 0;
}

static void *refuse_partial(voc_error *error)
{
    voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT,
                  "this needs parts of the instance that voc_sift() was not asked to keep");
    return NULL;
}

const voc_result *voc_explain(voc_validator *validator, const voc_value *instance, unsigned flags,
                              voc_error *error)
{
    if (!instance) {
        return NULL;
    }
    if (is_partial(validator, instance) &&
        (flags & ~(VOC_EXPLAIN_BRIEF | VOC_EXPLAIN_KNOWN_INVALID) ||
         validator->is_sifted_for_verdict)) {
        return refuse_partial(error);
    }
    voc_context *context = &validator->context;
    bool done = explain(context, &validator->recorder, instance, flags) &&
                result_gather(&validator->result, flags);
    if (!done) {
        error_copy(error, &context->error);
    }
    return done ? &validator->result : NULL;
}

const voc_value *voc_fill(voc_validator *validator, const voc_value *instance, voc_error *error)
{
    if (!instance || instance == &validator->filled.value) {
        return instance;
    }
    if (is_partial(validator, instance)) {
        return refuse_partial(error);
    }
    voc_context *context = &validator->context;
    const voc_value *filled = fill(context, &validator->filled, instance);
    if (!filled) {
        error_copy(error, &context->error);
    }
    return filled;
}

const voc_value *voc_sift(voc_validator *validator, const voc_stream *stream, voc_error *error)
{
    static const struct sized_struct type = {"voc_stream", sizeof(voc_stream),
                                             .least = SIZE_UP_TO(voc_stream, state)};
    voc_stream copy;
    if (!sized_copy(&type, &copy, stream, stream->size, error)) {
        return NULL;
    }
    stream = &copy;
    if (!stream->read) {
        voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT, "a stream needs a function");
        return NULL;
    }
    validator->is_sifted_for_verdict = stream->flags & VOC_STREAM_VERDICT_ONLY;
    return sift(&validator->context, validator->document, &validator->remains, stream,
                validator->read_flags, error);
}

const voc_hold *voc_validator_hold_at(const voc_validator *validator, size_t index)
{
    const struct buffer *holds = &validator->remains.holds;
    const voc_hold *each = (const voc_hold *)(const void *)holds->text;
    return index < holds->size / sizeof *each ? &each[index] : NULL;
}

static const voc_value *read_json_text(voc_validator *validator, const char *text, size_t size,
                                       voc_error *error)
{
    return voc_document_read(validator->document, text, size, validator->read_flags, error);
}

static const voc_value *read_file(voc_validator *validator, const char *path, voc_error *error)
{
    voc_document *document = validator->document;
    const voc_syntax *syntax = syntax_by_extension(validator->schema->syntaxes, path, strlen(path));
    if (!syntax || (syntax->read && !syntax->parse)) {
        syntax = &syntax_json;
    }
    struct buffer *file = &document->file;
    document_restart(document, error);
    if (!file_read(path, VOC_LIMIT_DOCUMENT_SIZE, document->most_bytes, file, error)) {
        return NULL;
    }
    const voc_value *root = syntax_read_one(syntax, document, buffer_text(file), file->size,
                                            validator->read_flags, "an instance", error);
    if (!root) {
        error_place(error, path, "");
    }
    return root;
}

voc_verdict voc_validate_text(voc_validator *validator, const char *text, size_t size,
                              voc_error *error)
{
    if (validator->expects_valid && skim_text(&validator->skimmer, text, size)) {
        return VOC_VALID;
    }
    voc_verdict verdict =
        voc_validate(validator, read_json_text(validator, text, size, error), error);
    validator->expects_valid = verdict == VOC_VALID;
    return verdict;
}

voc_verdict voc_validate_json(voc_validator *validator, struct json_object *json, voc_error *error)
{
    return voc_validate(validator, voc_document_read_json(validator->document, json, error), error);
}

voc_verdict voc_validate_file(voc_validator *validator, const char *path, voc_error *error)
{
    return voc_validate(validator, read_file(validator, path, error), error);
}

const voc_result *voc_explain_text(voc_validator *validator, const char *text, size_t size,
                                   unsigned flags, voc_error *error)
{
    return voc_explain(validator, read_json_text(validator, text, size, error), flags, error);
}

const voc_result *voc_explain_json(voc_validator *validator, struct json_object *json,
                                   unsigned flags, voc_error *error)
{
    const voc_value *instance = voc_document_read_json(validator->document, json, error);
    return voc_explain(validator, instance, flags, error);
}

const voc_result *voc_explain_file(voc_validator *validator, const char *path, unsigned flags,
                                   voc_error *error)
{
    return voc_explain(validator, read_file(validator, path, error), flags, error);
}
