/* One line of JSON for each instance, with the failures that "text" shows and their places. */
#include "report/formats/format.h"

#include "support/error.h"

static void write_failure(voc_writer *writer, const char *before, const struct problem *problem)
{
    buffer_puts(&writer->out, before);
    json_string(&writer->out, writer->log, "{\"instanceLocation\":", problem->pointer,
                problem->pointer_size);
    if (problem->passage.column > 0) {
        json_number(writer, ",\"line\":", problem->passage.line);
        json_number(writer, ",\"column\":", problem->passage.column);
    }
    json_text(writer, ",\"keyword\":", problem->rule);
    json_text(writer, ",\"schemaLocation\":", problem->failure->absolute_location);
    json_text(writer, ",\"message\":", problem->message);
    buffer_puts(&writer->out, ",\"params\":");
    json_value(writer, problem->failure->parameters);
    buffer_putc(&writer->out, '}');
}

static void write_warnings(voc_writer *writer, const struct outcome *warnings)
{
    for (size_t i = 0; i < warnings->count; i++) {
        write_failure(writer, i > 0 ? "," : ",\"warnings\":[", &warnings->problems[i]);
    }
    buffer_putc(&writer->out, ']');
    if (warnings->omitted > 0) {
        json_number(writer, ",\"omittedWarnings\":", warnings->omitted);
    }
}

static bool write_outcome(voc_writer *writer, const struct outcome *outcome, voc_error *error)
{
    const voc_subject *subject = outcome->subject;
    struct buffer *out = &writer->out;
    struct passage start = {.line = subject->line};
    if (start.line == 0 && subject->schema && !find_value(subject, subject_root(subject), &start)) {
        return error_out_of_memory(error);
    }
    json_text(writer, "{\"file\":", subject->name);
    json_number(writer, ",\"line\":", start.line > 0 ? start.line : 1);
    buffer_puts(out, outcome->verdict == VOC_VALID ? ",\"valid\":true" : ",\"valid\":false");
    bool is_error = outcome->count > 0 && !outcome->problems[0].failure;
    buffer_puts(out, ",\"failures\":[");
    for (size_t i = 0; i < outcome->count && !is_error; i++) {
        write_failure(writer, i > 0 ? "," : "", &outcome->problems[i]);
    }
    buffer_putc(out, ']');
    if (outcome->omitted > 0) {
        json_number(writer, ",\"omitted\":", outcome->omitted);
    }
    if (outcome->warnings) {
        write_warnings(writer, outcome->warnings);
    }
    if (is_error) {
        json_problem(writer, ",\"error\":", &outcome->problems[0]);
    }
    buffer_puts(out, "}\n");
    return true;
}

const struct report_format json_format = {
    .traits = {.name = "json",
               .explain_flags = VOC_EXPLAIN_BRIEF,
               .lists_valid = true,
               .explains_invalid = true,
               .lists_warnings = true},
    .lists_failures = true,
    .write = write_outcome,
};
