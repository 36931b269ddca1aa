/* The output formats of the specification: one line of JSON for each instance. */
#include "escape.h"
#include "run/report.h"

/* json-c leaves C1 and bidirectional controls as they are. They can stand only in strings. */
static void write_report(struct buffer *out, const char *report)
{
    escape(out, FOR_TERMINAL, report);
    buffer_put(out, '\n');
}

static void write_error(struct buffer *out, const struct problem *problem)
{
    struct buffer text = {0};
    write_place(&text, problem->path, problem->span.line, problem->span.column);
    buffer_puts(&text, ": ");
    write_whole_complaint(&text, problem, 0);
    buffer_puts(out, "{\"valid\":false,\"error\":\"");
    escape_bytes(out, FOR_JSON, text.bytes, text.size);
    buffer_puts(out, "\"}\n");
    buffer_free(&text);
}

static void write_outcome(struct buffer *out, const struct outcome *outcome, bool has_colour)
{
    (void)has_colour;
    if (outcome->report) {
        write_report(out, outcome->report);
    } else if (outcome->status == STATUS_VALID) {
        buffer_puts(out, "{\"valid\":true}\n");
    } else if (outcome->count == 0) {
        buffer_puts(out, "{\"valid\":false}\n");
    } else {
        write_error(out, &outcome->problems[0]);
    }
}

const struct format flag_format = {.name = "flag", .tells_valid = true, .write = write_outcome};

const struct format basic_format = {
    .name = "basic",
    .tells_valid = true,
    .report = VOC_OUTPUT_BASIC,
    .explain_flags = VOC_EXPLAIN_ANNOTATIONS,
    .write = write_outcome,
};

const struct format detailed_format = {
    .name = "detailed",
    .tells_valid = true,
    .report = VOC_OUTPUT_DETAILED,
    .explain_flags = VOC_EXPLAIN_ANNOTATIONS,
    .write = write_outcome,
};

const struct format verbose_format = {
    .name = "verbose",
    .tells_valid = true,
    .report = VOC_OUTPUT_VERBOSE,
    .explain_flags = VOC_EXPLAIN_ANNOTATIONS | VOC_EXPLAIN_VERBOSE,
    .write = write_outcome,
};
