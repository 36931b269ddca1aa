/* The course of a report, and the wording that its formats share. */
#include "report.h"

const struct format quiet_format = {.name = "quiet"};

const struct format *format_named(const char *name)
{
    static const struct format *const formats[] = {
        &text_format,    &flag_format,  &basic_format, &detailed_format,
        &verbose_format, &sarif_format, &junit_format, &github_format,
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (strcmp(name, formats[i]->name) == 0) {
            return formats[i];
        }
    }
    return NULL;
}

static void write_heading(const struct format *format, const struct tally *tally)
{
    struct buffer text = {0};
    format->heading(&text, tally);
    output_finish(STREAM_RESULTS, &text);
}

void report_begin(struct report *report, const struct format *format)
{
    *report = (struct report){
        .format = format,
        .has_colour = {takes_colour(STREAM_RESULTS), takes_colour(STREAM_ERRORS)},
        .output.unwanted = format->separator ? strlen(format->separator) : 0,
    };
    if (format->heading_needs_tally) {
        output_spool(&report->output);
    }
    if (format->heading && !report->output.spool) {
        write_heading(format, NULL);
    }
}

void report_outcome(const struct report *report, struct transcript *transcript,
                    const struct outcome *outcome)
{
    const struct format *format = report->format;
    if (outcome->status == STATUS_UNJUDGED) {
        text_format.write(transcript_for(transcript, STREAM_ERRORS), outcome,
                          report->has_colour[STREAM_ERRORS]);
        if (format == &text_format) {
            return;
        }
    }
    if (format->write) {
        format->write(transcript_for(transcript, STREAM_RESULTS), outcome,
                      report->has_colour[STREAM_RESULTS]);
    }
}

enum status report_end(struct report *report, const char *noun)
{
    const struct format *format = report->format;
    if (report->output.shows_progress) {
        output_progress(&report->output, "");
    }
    if (report->output.spool) {
        write_heading(format, &report->tally);
        output_unspool(&report->output);
    }
    if (format->ending) {
        struct buffer text = {0};
        format->ending(&text, &report->tally, noun);
        output_finish(STREAM_RESULTS, &text);
    }
    if (report->tally.of[STATUS_UNJUDGED] > 0) {
        return STATUS_UNJUDGED;
    }
    return report->tally.of[STATUS_INVALID] > 0 ? STATUS_INVALID : STATUS_VALID;
}

void write_place(struct buffer *out, const char *path, size_t line, size_t column)
{
    buffer_puts(out, path);
    if (line > 0) {
        buffer_put(out, ':');
        buffer_number(out, line);
    }
    if (line > 0 && column > 0) {
        buffer_put(out, ':');
        buffer_number(out, column);
    }
}

void write_complaint(struct buffer *out, const struct problem *problem)
{
    if (problem->pointer_size > 0) {
        buffer_append(out, problem->pointer, problem->pointer_size);
        buffer_puts(out, ": ");
    }
    buffer_puts(out, problem->message);
}

void write_whole_complaint(struct buffer *out, const struct problem *problem, size_t omitted)
{
    write_complaint(out, problem);
    if (problem->hint) {
        buffer_printf(out, " (hint: %s)", problem->hint);
    }
    if (omitted > 0) {
        buffer_puts(out, " (");
        write_omitted(out, omitted);
        buffer_put(out, ')');
    }
}

void write_omitted(struct buffer *out, size_t count)
{
    buffer_printf(out, "and %zu more failure%s", count, count == 1 ? "" : "s");
}

const char *without_dot(const char *path)
{
    return strncmp(path, "./", 2) == 0 ? path + 2 : path;
}
