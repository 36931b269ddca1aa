/*
 * What is told once, after all files, so that it does not depend on which thread came first.
 *
 * An untrusted file chose which schemas were read, and may have chosen a file of passwords. So
 * these messages have no excerpts.
 */
#include "scan.h"

#include "../run/diagnosis.h"
#include "../run/hints.h"
#include "names.h"

#include <inttypes.h>

void put_schema(struct buffer *out, const struct scan *scan, const char *uri)
{
    const char *inside = path_inside(scan->folder_uri, uri);
    buffer_puts(out, inside ? inside : uri);
}

/* A format with a line for each instance has no place for what is about none. */
static voc_writer *results_for_remarks(const struct reporter *reporter)
{
    return reporter->report->format->lists_valid ? NULL : reporter->results;
}

static void tell_dispute(const struct scan *scan, struct reporter *reporter, const char *name,
                         const struct match *match)
{
    struct buffer message = {0};
    buffer_printf(&message, "two entries of %s match, so neither is used: ", match->entry->catalog);
    put_schema(&message, scan, match->entry->schema ? match->entry->schema : "none");
    buffer_puts(&message, " and ");
    put_schema(&message, scan, match->rival->schema ? match->rival->schema : "none");
    voc_hide_passwords(message.text);
    voc_writer *results = results_for_remarks(reporter);
    exit_unless(voc_write_warning(
        results ? results : reporter->errors,
        &(voc_subject){.size = sizeof(voc_subject), .name = name},
        &(voc_warning){.message = message.text},
        "name its schema in the file, or in a catalogue that comes earlier", NULL));
    buffer_free(&message);
}

static void tell_of_files(const struct scan *scan, struct reporter *reporter, voc_tally *tally)
{
    const struct files *files = &scan->files;
    for (size_t i = 0; i < inputs_count(&files->inputs); i++) {
        const struct input *input = inputs_at(&files->inputs, i);
        const struct file *file = file_of(files, input);
        tally->without_schema += (file->outcomes & (HAD_SCHEMA | LACKED_SCHEMA)) == LACKED_SCHEMA;
        if (file->outcomes & WAS_DISPUTED && reporter->results) {
            tell_dispute(scan, reporter, input->name, &file->match);
            tally->warnings++;
        }
    }
    struct buffer lines = {0};
    for (size_t i = 0; i < files->foreign.size / sizeof(char *); i++) {
        tally->without_schema++;
        put_escaped(&lines, ((char **)files->foreign.text)[i]);
        buffer_puts(&lines, ": no schema, since its language cannot be read\n");
    }
    if (scan->wants_statistics) {
        tell_note(reporter, &lines);
    }
    buffer_free(&lines);
}

static void tell_fault(const struct scan *scan, struct reporter *reporter,
                       const struct schema *schema)
{
    struct buffer storage = {0};
    const char *hint = hint_for_confined_schema(schema->error, scan->schemas.registry, &storage);
    struct buffer message = {0};
    if (schema->unjudged == 1) {
        buffer_printf(&message, "the schema of %s cannot be used", schema->first->name);
    } else {
        buffer_printf(&message, "the schema of %" PRIu64 " instances, first in %s, cannot be used",
                      schema->unjudged, schema->first->name);
    }
    const voc_error *cause = schema->error;
    voc_error error;
    voc_error_set(&error, cause->code, "%s: %s", message.text, cause->message);
    const char *inside = path_inside(scan->folder, cause->source);
    snprintf(error.source, sizeof error.source, "%s", inside ? inside : cause->source);
    memcpy(error.pointer, cause->pointer, sizeof error.pointer);
    error.line = cause->line;
    error.column = cause->column;

    const voc_subject subject = {.size = sizeof subject, .name = schema->first->name};
    if (results_for_remarks(reporter)) {
        tell_error(reporter, &subject, VOC_UNJUDGED, &error, hint);
    } else {
        exit_unless(voc_write_error(reporter->errors, &subject, VOC_UNJUDGED, &error, hint, NULL));
    }
    buffer_free(&message);
    buffer_free(&storage);
}

void tell_remarks(struct scan *scan, struct report *report)
{
    struct transcript transcript = {0};
    struct reporter reporter;
    reporter_init(&reporter, report);
    reporter.transcript = &transcript;
    tell_of_files(scan, &reporter, &report->tally);
    size_t count = 0;
    struct schema *const *schemas = schemas_list(&scan->schemas, &count);
    output_progress(&report->output, "");
    for (size_t i = 0; i < count; i++) {
        report_add(report, &transcript);
        if (schemas[i]->unjudged > 0) {
            tell_fault(scan, &reporter, schemas[i]);
        } else if (schemas[i]->compiled && report->results) {
            show_warnings(NULL, schemas[i]->compiled);
        }
    }
    report_add(report, &transcript);
    reporter_free(&reporter);
    transcript_free(&transcript);
}
