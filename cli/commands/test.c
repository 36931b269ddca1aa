/* vocable test. In its report a test that passes counts as valid, and one that fails as invalid. */
#include "../run/agreement.h"
#include "../run/diagnosis.h"
#include "../run/hints.h"
#include "../run/inputs.h"
#include "commands.h"
#include "setup.h"
#include "statistics.h"
#include "suite.h"
#include "trial.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

enum { LONGEST_DESCRIPTION = 200 };

struct tester {
    const struct options *options;
    struct report report;
    struct reporter reporter;
    struct transcript transcript;
    voc_reader *reader;
    struct buffer hint;
    struct buffer warned; /* a line for each warning so far, since many groups use one schema */

    /* Of the file that is being run. It has a registry of its own, so identifiers cannot clash. */
    voc_registry *registry;
    const struct input *input;
    struct buffer uri;
    const voc_value *groups;
};

/* --- Telling --- */

static voc_subject subject_at(const struct tester *tester, const voc_value *value)
{
    voc_document *document = voc_reader_document(tester->reader);
    voc_place place = {0};
    voc_document_locate(document, value, &place);
    return (voc_subject){.size = sizeof(voc_subject),
                         .name = tester->input->name,
                         .document = document,
                         .line = place.line};
}

static void tell(struct tester *tester, const voc_subject *subject, voc_verdict outcome,
                 const voc_error *error, const char *hint)
{
    tell_error(&tester->reporter, subject, outcome, error, hint);
    tester->report.tally.of[outcome]++;
}

static void put_description(struct buffer *out, const voc_value *holder)
{
    const voc_value *description = voc_get(holder, "description");
    size_t size = description ? voc_size(description) : 0;
    if (size > 0) {
        buffer_append(out, voc_text(description),
                      size < LONGEST_DESCRIPTION ? size : LONGEST_DESCRIPTION);
        buffer_puts(out, size > LONGEST_DESCRIPTION ? "...: " : ": ");
    }
}

/* The first reason why an instance is invalid, or NULL. */
static const char *first_reason(const voc_result *result, struct buffer *storage)
{
    if (voc_result_is_valid(result)) {
        return NULL;
    }
    buffer_clear(storage);
    put_failure(storage, voc_result_failure_at(result, 0));
    return buffer_text(storage);
}

/* --- Running --- */

static void run_test_case(struct tester *tester, const struct trial *trial, size_t group_index,
                          size_t index)
{
    const voc_value *group = voc_item_at(tester->groups, group_index);
    const voc_value *test = voc_item_at(voc_get(group, "tests"), index);
    voc_verdict expected = voc_is_true(voc_get(test, "valid")) ? VOC_VALID : VOC_INVALID;
    voc_subject subject = subject_at(tester, test);
    voc_error error;
    const voc_result *result = trial_judge(trial, voc_get(test, "data"), &error);
    if (result && voc_result_is_valid(result) == (expected == VOC_VALID)) {
        tell_verdict(&tester->reporter, &subject, VOC_VALID);
        tester->report.tally.of[VOC_VALID]++;
        return;
    }
    const char *hint = result ? first_reason(result, &tester->hint)
                              : hint_for_limit(&error, tester->registry, &tester->hint);
    struct buffer message = {0};
    put_description(&message, group);
    put_description(&message, test);
    if (result) {
        buffer_printf(&message, "expected %s, found %s", verdict_word(expected),
                      verdict_word(expected == VOC_VALID ? VOC_INVALID : VOC_VALID));
    } else {
        buffer_puts(&message, error.message);
    }
    voc_error_set(&error, result ? VOC_ERROR_INVALID_ARGUMENT : error.code, "%s",
                  buffer_text(&message));
    buffer_free(&message);
    snprintf(error.pointer, sizeof error.pointer, "/%zu/tests/%zu/data", group_index, index);
    if (voc_schema_is_sensitive(trial->schemas[0])) {
        subject.document = NULL; /* so that no line of the file is quoted */
        error.line = subject.line;
    }
    tell(tester, &subject, result ? VOC_INVALID : VOC_UNJUDGED, &error, hint);
}

/* The schema was compiled from a copy, so a place in that is moved to the file. */
static void tell_refusal(struct tester *tester, size_t group_index, voc_error *error)
{
    struct diagnosis diagnosis;
    diagnosis_init(&diagnosis, tester->registry);
    const char *hint = hint_for_schema(error, tester->registry, &tester->hint);
    voc_subject subject = subject_at(tester, voc_item_at(tester->groups, group_index));
    if (*error->source && strcmp(error->source, buffer_text(&tester->uri)) != 0) {
        subject = diagnose(&diagnosis, tester->input->name, error->source, error->line);
    } else {
        struct buffer pointer = {0};
        buffer_printf(&pointer, "/%zu/schema%s", group_index, error->pointer);
        snprintf(error->pointer, sizeof error->pointer, "%s", buffer_text(&pointer));
        buffer_free(&pointer);
        error->source[0] = '\0';
        error->line = error->column = 0;
    }
    tell(tester, &subject, VOC_UNJUDGED, error, hint);
    diagnosis_free(&diagnosis);
}

static bool is_new(struct tester *tester, const voc_warning *warning)
{
    struct buffer line = {0};
    buffer_printf(&line, "%s#%s %s\n", warning->source, warning->pointer, warning->message);
    bool is_known = strstr(buffer_text(&tester->warned), line.text) != NULL;
    buffer_puts(&tester->warned, is_known ? "" : line.text);
    buffer_free(&line);
    return !is_known;
}

/* Likewise for a warning. One about another file has its place already. */
static void tell_warnings(struct tester *tester, size_t group_index, const voc_schema *schema)
{
    const voc_warning *warning;
    for (size_t i = 0; (warning = voc_schema_warning_at(schema, i)); i++) {
        if (!warning->bears_on_verdicts || !is_new(tester, warning)) {
            continue;
        }
        voc_subject subject = {.size = sizeof subject, .name = tester->input->name};
        voc_warning placed = *warning;
        struct buffer pointer = {0};
        if (strcmp(warning->source, buffer_text(&tester->uri)) == 0) {
            subject = subject_at(tester, voc_item_at(tester->groups, group_index));
            buffer_printf(&pointer, "/%zu/schema%s", group_index, warning->pointer);
            placed = (voc_warning){.message = warning->message, .pointer = pointer.text};
        }
        report_warning(&tester->report, &subject, &placed);
        buffer_free(&pointer);
    }
}

static void run_group(struct tester *tester, size_t index)
{
    const voc_value *group = voc_item_at(tester->groups, index);
    size_t count = voc_size(voc_get(group, "tests"));
    struct trial trial;
    voc_error error;
    if (trial_begin(&trial, tester->registry, buffer_text(&tester->uri), voc_get(group, "schema"),
                    &error)) {
        tell_warnings(tester, index, trial.schemas[0]);
        for (size_t i = 0; i < count; i++) {
            run_test_case(tester, &trial, index, i);
        }
    } else {
        tell_refusal(tester, index, &error);
        tester->report.tally.of[VOC_UNJUDGED] += count > 0 ? count - 1 : 0;
    }
    trial_end(&trial);
    report_add(&tester->report, &tester->transcript);
}

/* Each schema has the file's URI as its base, so {"$ref": "schema.json"} names a file beside it. */
static void find_uri(const struct input *input, struct buffer *uri)
{
    char *path = input->is_standard ? NULL : realpath(input->name, NULL);
    char *folder = path ? NULL : realpath(".", NULL);
    buffer_clear(uri);
    buffer_puts(uri, "file://");
    for (const char *at = path ? path : folder; at && *at; at++) {
        unsigned char byte = (unsigned char)*at;
        buffer_printf(uri, isalnum(byte) || strchr("/-._~", byte) ? "%c" : "%%%02X", byte);
    }
    buffer_puts(uri, path ? "" : "/stdin");
    free(path);
    free(folder);
}

static void run_documents(struct tester *tester)
{
    voc_error error;
    for (const voc_entry *entry; (entry = voc_reader_next(tester->reader, &error));) {
        if (entry->is_empty && tester->options->skips_empty) {
            continue;
        }
        tester->groups = entry->value;
        if (entry->value && suite_check(entry->value, &error)) {
            for (size_t i = 0; i < voc_size(entry->value); i++) {
                run_group(tester, i);
            }
            continue;
        }
        const voc_subject subject = subject_at(tester, entry->value);
        tell(tester, &subject, VOC_UNJUDGED, &error,
             hint_for_limit(&error, tester->registry, &tester->hint));
    }
}

static void run_file(struct tester *tester, const struct input *input)
{
    tester->input = input;
    find_uri(input, &tester->uri);
    reader_open_input(tester->reader, input);
    run_documents(tester);
    report_add(&tester->report, &tester->transcript);
}

static void write_summary(const voc_tally *tally)
{
    static const char *const words[] = {"passed", "failed", "not judged"};
    uint64_t total = tally->of[VOC_VALID] + tally->of[VOC_INVALID] + tally->of[VOC_UNJUDGED];
    struct buffer text = {0};
    buffer_printf(&text, "%" PRIu64 " test%s", total, total == 1 ? "" : "s");
    const char *separator = ":";
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (tally->of[i] > 0) {
            buffer_printf(&text, "%s %" PRIu64 " %s", separator, tally->of[i], words[i]);
            separator = ",";
        }
    }
    buffer_putc(&text, '\n');
    output_finish(STREAM_RESULTS, &text);
}

enum status run_test(voc_registry *registry, const struct options *options)
{
    struct inputs inputs = inputs_from(registry, options, 0);
    struct tester tester = {.options = options, .reader = or_exit(voc_reader_new(registry, NULL))};
    report_begin(&tester.report, options->is_quiet ? NULL : options->format, 0);
    reporter_init(&tester.reporter, &tester.report);
    tester.reporter.transcript = &tester.transcript;
    for (size_t i = 0; i < inputs_count(&inputs); i++) {
        tester.registry = i == 0 ? registry : registry_from(options);
        if (!tester.registry) {
            tester.report.tally.of[VOC_UNJUDGED]++;
            break;
        }
        run_file(&tester, inputs_at(&inputs, i));
        if (options->wants_statistics) {
            show_resolvers(tester.registry);
        }
        voc_registry_free(i == 0 ? NULL : tester.registry);
    }
    bool has_summary = is_for_people(tester.report.format);
    if (has_summary) {
        write_summary(&tester.report.tally);
    }
    voc_reader_free(tester.reader);
    buffer_free(&tester.hint);
    buffer_free(&tester.warned);
    buffer_free(&tester.uri);
    reporter_free(&tester.reporter);
    transcript_free(&tester.transcript);
    inputs_free(&inputs);
    return report_end(&tester.report, has_summary ? NULL : "test", options->is_strict);
}
