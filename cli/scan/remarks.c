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
#include <stdlib.h>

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

void warn_of_file(struct reporter *reporter, voc_tally *tally, const voc_warning *warning,
                  const char *hint)
{
    const voc_subject subject = {.size = sizeof subject, .name = warning->source};
    voc_writer *results = results_for_remarks(reporter);
    exit_unless(!reporter->results || voc_write_warning(results ? results : reporter->errors,
                                                        &subject, warning, hint, NULL));
    tally->warnings++;
}

static void tell_dispute(const struct scan *scan, struct reporter *reporter, voc_tally *tally,
                         const char *name, const struct match *match)
{
    struct buffer message = {0};
    buffer_printf(&message, "two entries of %s match, so neither is used: ", match->entry->catalog);
    put_schema(&message, scan, match->entry->schema ? match->entry->schema : "none");
    buffer_puts(&message, " and ");
    put_schema(&message, scan, match->rival->schema ? match->rival->schema : "none");
    voc_hide_passwords(message.text);
    warn_of_file(reporter, tally, &(voc_warning){.message = message.text, .source = name},
                 "name its schema in the file, or in a catalogue that comes earlier");
    buffer_free(&message);
}

/* Whoever names a file expects it to be checked, so a count in the summary is not enough. */
static void tell_of_inputs(const struct scan *scan, struct reporter *reporter, voc_tally *tally)
{
    const struct files *files = &scan->files;
    for (size_t i = 0; i < inputs_count(&files->inputs); i++) {
        const struct input *input = inputs_at(&files->inputs, i);
        const struct file *file = file_of(files, input);
        if (file->outcomes & HAD_SCHEMA) {
            tally->documents_without_schema += file->unchecked;
        } else if (file->outcomes & LACKED_SCHEMA) {
            tally->without_schema++;
        }
        if (file->outcomes & WAS_DISPUTED) {
            tell_dispute(scan, reporter, tally, input->name, &file->match);
        } else if (file->is_named && file->unchecked > 0 && !(file->outcomes & WAS_EXPLAINED)) {
            const voc_warning warning = {.message = "not checked, since nothing gives it a schema",
                                         .source = input->name};
            warn_of_file(reporter, tally, &warning,
                         "name one in the file or with --catalog, or use vocable validate");
        }
    }
}

static void tell_of_unread(const struct scan *scan, struct reporter *reporter, voc_tally *tally)
{
    struct buffer text = {0};
    for (size_t i = 0; i < scan->files.unread.size / sizeof(struct unread); i++) {
        const struct unread *unread = (const struct unread *)scan->files.unread.text + i;
        tally->without_schema++;
        if (scan->wants_statistics) {
            put_escaped(&text, unread->name);
            buffer_printf(&text, ": no schema, since %s\n", unread->reason);
            tell_note(reporter, &text);
            buffer_clear(&text);
        }
        if (unread->is_named) {
            buffer_printf(&text, "not checked, since %s", unread->reason);
            warn_of_file(reporter, tally,
                         &(voc_warning){.message = text.text, .source = unread->name},
                         "if it is data, say which kind with --syntax");
            buffer_clear(&text);
        }
    }
    buffer_free(&text);
}

/* This goes by the name alone, so that it does not tell whether a file outside exists. */
static bool is_in_allowed_folder(const struct scan *scan, const char *uri)
{
    bool is_inside = false;
    for (const char *const *folder = scan->schemas.folders; *folder && !is_inside; folder++) {
        char *path = realpath(*folder, NULL);
        char *folder_uri = path ? uri_of_path(path) : NULL;
        is_inside = folder_uri && path_inside(folder_uri, uri);
        free(folder_uri);
        free(path);
    }
    return is_inside;
}

static const char *hint_for_fault(const struct scan *scan, const struct schema *schema,
                                  struct buffer *storage)
{
    const voc_error *error = schema->error;
    const char *missing = error->message + error->missing_start;
    if (error->missing_size == 0 || !is_file_uri(missing)) {
        return hint_for_schema(error, scan->schemas.registry, storage);
    }
    if (schema->is_confined && !is_in_allowed_folder(scan, missing)) {
        return "a schema must lie under the current folder or a folder that was given, or come "
               "from --resolve";
    }
    return scan->skips_unavailable ? NULL
                                   : "correct the path, or install or build what has that file; "
                                     "--skip-unavailable goes on without it";
}

static void tell_fault(const struct scan *scan, struct reporter *reporter, voc_tally *tally,
                       const struct schema *schema)
{
    struct buffer storage = {0};
    const char *hint = hint_for_fault(scan, schema, &storage);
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
    if (is_skipped(scan, schema)) {
        warn_of_file(reporter, tally,
                     &(voc_warning){.message = error.message, .source = subject.name}, hint);
    } else if (results_for_remarks(reporter)) {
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
    tell_of_inputs(scan, &reporter, &report->tally);
    tell_of_unread(scan, &reporter, &report->tally);
    size_t count = 0;
    struct schema *const *schemas = schemas_list(&scan->schemas, &count);
    output_progress(&report->output, "");
    for (size_t i = 0; i < count; i++) {
        report_add(report, &transcript);
        if (schemas[i]->unjudged > 0) {
            tell_fault(scan, &reporter, &report->tally, schemas[i]);
        } else if (schemas[i]->compiled) {
            show_warnings(report, NULL, schemas[i]->compiled);
        }
    }
    report_add(report, &transcript);
    reporter_free(&reporter);
    transcript_free(&transcript);
}
