#include "report.h"

#include <unistd.h>

static const voc_report_format quiet_format = {.name = "quiet"};

const voc_report_format *format_named(const char *name)
{
    size_t index = 0;
    while (voc_report_format_at(index) && strcmp(voc_report_format_at(index)->name, name) != 0) {
        index++;
    }
    return voc_report_format_at(index);
}

bool is_for_people(const voc_report_format *format)
{
    return format == format_named("text") || format == format_named("trace");
}

/* --- The whole report. The command's sinks never fail, so only memory can run out. --- */

static bool to_results(void *output, const char *bytes, size_t size)
{
    output_results(output, bytes, size);
    return true;
}

static bool to_errors(void *unused, const char *bytes, size_t size)
{
    (void)unused;
    output_write(STREAM_ERRORS, bytes, size);
    return true;
}

static voc_writer_options options_for(enum stream stream, size_t most_failures)
{
    return (voc_writer_options){
        .size = sizeof(voc_writer_options),
        .flags = VOC_WRITE_RELATIVE | (takes_colour(stream) ? VOC_WRITE_COLOUR : 0) |
                 (is_read_by_github() ? VOC_WRITE_GITHUB_LOG : 0),
        .most_failures = most_failures,
        .more = "--limit failures=1M shows more",
    };
}

voc_writer *error_writer_new(void)
{
    voc_writer_options options = options_for(STREAM_ERRORS, 0);
    options.flags |= VOC_WRITE_NO_FAILURES;
    return or_exit(voc_writer_new("text", &options, to_errors, NULL, NULL));
}

static void begin_on(enum stream stream, struct report *report, const voc_report_format *format,
                     size_t most_failures)
{
    *report =
        (struct report){.format = format ? format : &quiet_format, .errors = error_writer_new()};
    if (!format) {
        return;
    }
    const voc_writer_options options = options_for(stream, most_failures);
    bool is_aside = stream == STREAM_ERRORS;
    report->results = or_exit(voc_writer_new(
        format->name, &options, is_aside ? to_errors : to_results, &report->output, NULL));
    if (!format->counts_first || is_aside || !output_spool(&report->output)) {
        exit_unless(voc_write_head(report->results, NULL, NULL));
    }
}

void report_begin(struct report *report, const voc_report_format *format, size_t most_failures)
{
    begin_on(STREAM_RESULTS, report, format, most_failures);
}

void report_begin_aside(struct report *report, const voc_report_format *format,
                        size_t most_failures)
{
    begin_on(STREAM_ERRORS, report, format, most_failures);
    report->escapes_data = isatty(STDOUT_FILENO);
}

void report_warning(struct report *report, const voc_subject *subject, const voc_warning *warning)
{
    report->tally.warnings++;
    if (!report->results) {
        return;
    }
    exit_unless(voc_write_warning(report->errors, subject, warning, NULL, NULL));
    if (!report->format->lists_valid && !is_for_people(report->format)) {
        exit_unless(voc_write_warning(report->results, subject, warning, NULL, NULL));
    }
}

enum status report_end(struct report *report, const char *noun, bool is_strict)
{
    output_progress(&report->output, "");
    FILE *spool = report->output.spool;
    if (spool) {
        report->output.spool = NULL;
        exit_unless(voc_write_head(report->results, &report->tally, NULL));
        output_unspool(spool);
    }
    exit_unless(!report->results || !noun ||
                voc_write_tail(report->results, &report->tally, noun, NULL));
    voc_writer_free(report->results);
    voc_writer_free(report->errors);
    if (report->tally.of[VOC_UNJUDGED] > 0) {
        return STATUS_UNJUDGED;
    }
    bool fails = report->tally.of[VOC_INVALID] > 0 || (is_strict && report->tally.warnings > 0);
    return fails ? STATUS_INVALID : STATUS_VALID;
}

void report_add(struct report *report, struct transcript *transcript)
{
    if (transcript->text.size == 0 && transcript->data.size == 0) {
        return;
    }
    output_progress(&report->output, "");
    output_write(STREAM_RESULTS, transcript->data.text, transcript->data.size);
    buffer_clear(&transcript->data);
    const size_t *switches = (const size_t *)transcript->switches.text;
    size_t count = transcript->switches.size / sizeof *switches;
    size_t start = 0;
    for (size_t i = 0; i <= count; i++) {
        size_t end = i < count ? switches[i] : transcript->text.size;
        if (end > start) {
            voc_write_part(i % 2 == 0 ? report->results : report->errors,
                           transcript->text.text + start, end - start, NULL);
        }
        start = end;
    }
    buffer_clear(&transcript->text);
    buffer_clear(&transcript->switches);
    transcript->stream = STREAM_RESULTS;
}

/* --- One thread's part --- */

void transcript_free(struct transcript *transcript)
{
    buffer_free(&transcript->text);
    buffer_free(&transcript->switches);
    buffer_free(&transcript->data);
}

static bool transcribe(struct reporter *reporter, enum stream stream, const char *bytes,
                       size_t size)
{
    struct transcript *transcript = reporter->transcript;
    if (transcript->stream != stream) {
        transcript->stream = stream;
        buffer_append(&transcript->switches, &transcript->text.size, sizeof(size_t));
    }
    buffer_append(&transcript->text, bytes, size);
    return true;
}

static bool transcribe_results(void *reporter, const char *bytes, size_t size)
{
    return transcribe(reporter, STREAM_RESULTS, bytes, size);
}

static bool transcribe_errors(void *reporter, const char *bytes, size_t size)
{
    return transcribe(reporter, STREAM_ERRORS, bytes, size);
}

void reporter_init(struct reporter *reporter, const struct report *report)
{
    *reporter = (struct reporter){.report = report};
    reporter->errors = or_exit(voc_writer_fork(report->errors, transcribe_errors, reporter, NULL));
    if (report->results) {
        reporter->results =
            or_exit(voc_writer_fork(report->results, transcribe_results, reporter, NULL));
    }
}

void reporter_free(struct reporter *reporter)
{
    voc_writer_free(reporter->results);
    voc_writer_free(reporter->errors);
}

void tell_error(struct reporter *reporter, const voc_subject *subject, voc_verdict verdict,
                const voc_error *error, const char *hint)
{
    if (verdict == VOC_UNJUDGED) {
        exit_unless(voc_write_error(reporter->errors, subject, verdict, error, hint, NULL));
        if (is_for_people(reporter->report->format)) {
            return;
        }
    }
    exit_unless(!reporter->results ||
                voc_write_error(reporter->results, subject, verdict, error, hint, NULL));
}

bool tell_result(struct reporter *reporter, const voc_subject *subject, const voc_result *result,
                 voc_error *error)
{
    if (!reporter->results) {
        return true;
    }
    return (reporter->report->format->lists_warnings ||
            voc_write_result(reporter->errors, subject, result, error)) &&
           voc_write_result(reporter->results, subject, result, error);
}

void tell_verdict(struct reporter *reporter, const voc_subject *subject, voc_verdict verdict)
{
    exit_unless(!reporter->results ||
                voc_write_verdict(reporter->results, subject, verdict == VOC_VALID, NULL));
}

void tell_warning(struct reporter *reporter, const voc_subject *subject, const voc_warning *warning)
{
    exit_unless(!reporter->results ||
                voc_write_warning(reporter->results, subject, warning, NULL, NULL));
}

void tell_note(struct reporter *reporter, const struct buffer *text)
{
    transcribe(reporter, STREAM_ERRORS, text->text, text->size);
}
