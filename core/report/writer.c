#include "report/writer.h"

#include "reference/uri.h"
#include "report/formats/format.h"
#include "support/error.h"
#include "support/sized.h"

#include <stdlib.h>

static const struct sized_struct options_type = {"voc_writer_options", sizeof(voc_writer_options),
                                                 .size_if_unset =
                                                     SIZE_UP_TO(voc_writer_options, more)};
static const struct sized_struct subject_type = {
    "voc_subject", sizeof(voc_subject), .size_if_unset = SIZE_UP_TO(voc_subject, lines_before)};

/* --- A writer's life --- */

static unsigned log_of(unsigned flags)
{
    return flags & VOC_WRITE_GITHUB_LOG ? IN_GITHUB_LOG : 0;
}

/* A current folder that has been deleted is no error: names just stay as they are. */
static bool find_folder(voc_writer *writer)
{
    voc_error cause;
    const char *uri = uri_from_path(&writer->arena, ".", &cause);
    if (!uri) {
        return cause.code != VOC_ERROR_OUT_OF_MEMORY;
    }
    writer->folder_uri =
        uri[strlen(uri) - 1] == '/' ? uri : arena_printf(&writer->arena, "%s/", uri);
    return writer->folder_uri != NULL;
}

voc_writer *voc_writer_new(const char *format, const voc_writer_options *options, voc_sink *sink,
                           void *state, voc_error *error)
{
    const struct report_format *found = format_named(format);
    if (!found) {
        voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT, "there is no report format \"%s\"",
                      format);
        return NULL;
    }
    voc_writer_options chosen = {0};
    if (options && !sized_copy(&options_type, &chosen, options, options->size, error)) {
        return NULL;
    }
    voc_writer *writer = malloc(sizeof *writer);
    if (!writer) {
        error_out_of_memory(error);
        return NULL;
    }
    *writer = (voc_writer){
        .format = found,
        .sink = sink,
        .state = state,
        .whole = writer,
        .log = found == &github_format ? IN_GITHUB_LOG : log_of(chosen.flags),
        .has_colour = chosen.flags & VOC_WRITE_COLOUR,
        .lists_failures = found->lists_failures && !(chosen.flags & VOC_WRITE_NO_FAILURES),
        .most_failures = chosen.most_failures > 0 ? chosen.most_failures : SIZE_MAX,
    };
    writer->more = chosen.more ? arena_string(&writer->arena, chosen.more) : NULL;
    if ((chosen.more && !writer->more) ||
        (chosen.flags & VOC_WRITE_RELATIVE && !find_folder(writer))) {
        voc_writer_free(writer);
        error_out_of_memory(error);
        return NULL;
    }
    return writer;
}

voc_writer *voc_writer_fork(voc_writer *whole, voc_sink *sink, void *state, voc_error *error)
{
    voc_writer *writer = malloc(sizeof *writer);
    if (!writer) {
        error_out_of_memory(error);
        return NULL;
    }
    *writer = (voc_writer){
        .format = whole->format,
        .sink = sink,
        .state = state,
        .whole = whole->whole,
        .log = whole->log,
        .has_colour = whole->has_colour,
        .lists_failures = whole->lists_failures,
        .most_failures = whole->most_failures,
    };
    return writer;
}

void voc_writer_free(voc_writer *writer)
{
    if (!writer) {
        return;
    }
    for (struct rule *rule = writer->rules, *next; rule; rule = next) {
        next = rule->next;
        free(rule);
    }
    struct buffer *buffers[] = {&writer->out,      &writer->scratch, &writer->held,
                                &writer->problems, &writer->secrets, &writer->path,
                                &writer->message,  &writer->warnings};
    for (size_t i = 0; i < sizeof buffers / sizeof *buffers; i++) {
        buffer_free(buffers[i]);
    }
    ruler_free(&writer->ruler);
    line_hasher_free(&writer->hasher);
    arena_free(&writer->arena);
    free(writer);
}

/* --- Handing text to the sink --- */

static bool pour(voc_sink *sink, void *state, const char *text, size_t size, voc_error *error)
{
    return size == 0 || sink(state, text, size) ||
           voc_error_set(error, VOC_ERROR_IO, "cannot write the report");
}

/*
 * A fork cannot know whether its result will be the first. So where a format separates results,
 * each starts with the separator, and the whole drops the first.
 */
bool voc_write_part(voc_writer *whole, const char *text, size_t size, voc_error *error)
{
    if (size == 0) {
        return true;
    }
    size_t dropped = whole->whole == whole && !whole->has_results && whole->format->has_separator;
    bool done = pour(whole->sink, whole->state, text + dropped, size - dropped, error);
    whole->has_results |= done;
    return done;
}

static bool pour_out(voc_writer *writer, voc_error *error)
{
    return writer->out.failed
               ? error_out_of_memory(error)
               : pour(writer->sink, writer->state, writer->out.text, writer->out.size, error);
}

static bool tell(voc_writer *writer, const struct outcome *outcome, voc_error *error)
{
    struct buffer *out = &writer->out;
    buffer_clear(out);
    const struct report_format *format = writer->format;
    if (outcome->warnings && format->has_warnings &&
        !format->write(writer, outcome->warnings, error)) {
        return false;
    }
    if (!out->failed && !format->write(writer, outcome, error)) {
        return false;
    }
    return out->failed ? error_out_of_memory(error)
                       : voc_write_part(writer, out->text, out->size, error);
}

/* --- What there is to write --- */

/* Makes a copy that has every member of this release, and a name that is not NULL. */
static bool copy_subject(voc_subject *copy, const voc_subject *subject, voc_error *error)
{
    if (!sized_copy(&subject_type, copy, subject, subject->size, error)) {
        return false;
    }
    copy->name = copy->name ? copy->name : "<input>";
    return true;
}

bool voc_write_result(voc_writer *writer, const voc_subject *subject, const voc_result *result,
                      voc_error *error)
{
    const struct report_format *format = writer->format;
    voc_subject own;
    if (!copy_subject(&own, subject, error)) {
        return false;
    }
    bool is_valid = voc_result_is_valid(result);
    struct outcome outcome = {&own, is_valid ? VOC_VALID : VOC_INVALID, .result = result};
    struct outcome warnings = {&own, VOC_VALID, .result = result, .is_partial = true};
    if (format->traits.lists_warnings && voc_result_warning_at(result, 0)) {
        outcome.warnings = &warnings;
    }
    struct censor censor;
    if ((outcome.warnings && !list_findings(writer, &warnings)) ||
        (!is_valid && writer->lists_failures && !list_findings(writer, &outcome)) ||
        (format->has_excerpts && outcome.count + warnings.count > 0 &&
         !list_secrets(writer, &outcome, &censor))) {
        return error_out_of_memory(error);
    }
    warnings.censor = outcome.censor;
    return tell(writer, &outcome, error);
}

bool voc_write_verdict(voc_writer *writer, const voc_subject *subject, bool is_valid,
                       voc_error *error)
{
    voc_subject own;
    if (!copy_subject(&own, subject, error)) {
        return false;
    }
    struct outcome outcome = {.subject = &own, .verdict = is_valid ? VOC_VALID : VOC_INVALID};
    /* These formats tell nothing but problems, so without one the subject would seem valid. */
    const struct problem problem = {.path = own.name,
                                    .passage.line = own.line,
                                    .message = "invalid",
                                    .rule = "invalid",
                                    .pointer = ""};
    if (!is_valid && writer->format->lists_failures) {
        outcome.problems = &problem;
        outcome.count = 1;
    }
    return tell(writer, &outcome, error);
}

bool voc_write_error(voc_writer *writer, const voc_subject *subject, voc_verdict verdict,
                     const voc_error *cause, const char *hint, voc_error *error)
{
    voc_subject own;
    if (!copy_subject(&own, subject, error)) {
        return false;
    }
    struct problem problem;
    if (!describe_error(writer, &own, cause, verdict, &problem)) {
        return error_out_of_memory(error);
    }
    problem.hint = hint;
    problem.is_warning = verdict == VOC_VALID;
    /* Without a result, there is no telling which values of the instance are secret. */
    bool may_quote = !own.schema || !voc_schema_is_sensitive(own.schema);
    const struct censor nothing = {0};
    const struct outcome outcome = {&own, verdict, .problems = &problem, .count = 1,
                                    .censor = may_quote ? &nothing : NULL};
    return tell(writer, &outcome, error);
}

bool voc_write_warning(voc_writer *writer, const voc_subject *subject, const voc_warning *warning,
                       const char *hint, voc_error *error)
{
    voc_subject own;
    if (!copy_subject(&own, subject, error)) {
        return false;
    }
    struct problem problem;
    if (!writer->format->has_warnings) {
        return true;
    }
    if (!describe_warning(writer, &own, warning, &problem)) {
        return error_out_of_memory(error);
    }
    problem.hint = hint;
    const struct censor nothing = {0};
    const struct outcome outcome = {&own,       VOC_VALID,          .problems = &problem,
                                    .count = 1, .censor = &nothing, .is_partial = true};
    return tell(writer, &outcome, error);
}

bool voc_write_head(voc_writer *writer, const voc_tally *tally, voc_error *error)
{
    buffer_clear(&writer->out);
    if (writer->format->head) {
        writer->format->head(writer, tally);
    }
    return pour_out(writer, error);
}

bool voc_write_tail(voc_writer *writer, const voc_tally *tally, const char *noun, voc_error *error)
{
    buffer_clear(&writer->out);
    if (writer->format->tail) {
        writer->format->tail(writer, tally, noun);
    }
    bool done = pour_out(writer, error);
    writer->has_results &= !done; /* The writer may go on to another report. */
    return done;
}

bool voc_write_escaped(const char *text, size_t size, unsigned flags, voc_sink *sink, void *state,
                       voc_error *error)
{
    char room[256];
    struct buffer out = buffer_on(room, sizeof room);
    escape_bytes(&out, FOR_TERMINAL | log_of(flags), text, size);
    bool done =
        out.failed ? error_out_of_memory(error) : pour(sink, state, out.text, out.size, error);
    buffer_free(&out);
    return done;
}
