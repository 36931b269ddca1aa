/* JUnit's XML: one suite, with a test case for each subject. */
#include "report/formats/format.h"

#include <inttypes.h>

static void write_suite(struct buffer *out, const char *element, const voc_tally *tally)
{
    buffer_printf(out, "<%s name=\"vocable\"", element);
    if (tally) {
        buffer_printf(out, " tests=\"%" PRIu64 "\" failures=\"%" PRIu64 "\" errors=\"%" PRIu64 "\"",
                      tally_total(tally), tally->of[VOC_INVALID], tally->of[VOC_UNJUDGED]);
    }
    buffer_puts(out, ">\n");
}

static void write_head(voc_writer *writer, const voc_tally *tally)
{
    buffer_puts(&writer->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write_suite(&writer->out, "testsuites", tally);
    write_suite(&writer->out, "testsuite", tally);
}

static void write_lines(voc_writer *writer, const struct outcome *outcome, struct buffer *out)
{
    for (size_t i = 0; i < outcome->count; i++) {
        struct buffer *text = begin_scratch(writer);
        buffer_puts(text, line_guard(writer, outcome->problems[i].path));
        write_place(text, &outcome->problems[i]);
        write_full_statement(text, &outcome->problems[i], omitted_after(outcome, i));
        escape_scratch(writer, FOR_XML, out);
        buffer_putc(out, '\n');
    }
}

static void write_problems(voc_writer *writer, const struct outcome *outcome)
{
    struct buffer *out = &writer->out;
    bool is_failure = outcome->verdict == VOC_INVALID;
    buffer_puts(out, is_failure ? "<failure type=\"" : "<error type=\"");
    escape(out, FOR_XML | writer->log, outcome->problems[0].rule);
    buffer_puts(out, "\" message=\"");
    write_statement(begin_scratch(writer), &outcome->problems[0]);
    escape_scratch(writer, FOR_XML, out);
    buffer_puts(out, "\">");
    write_lines(writer, outcome, out);
    buffer_puts(out, is_failure ? "</failure>" : "</error>");
}

/* Warnings belong inside the test case, which cannot be written before its verdict is known. */
static bool write_outcome(voc_writer *writer, const struct outcome *outcome, voc_error *error)
{
    (void)error;
    struct buffer *out = &writer->out;
    struct buffer *warnings = &writer->held;
    bool has_problems = outcome->verdict != VOC_VALID;
    if (!has_problems) {
        size_t before = warnings->size;
        write_lines(writer, outcome, warnings);
        out->failed = warnings->failed;
        buffer_truncate(warnings, warnings->failed ? before : SIZE_MAX);
        warnings->failed = false;
    }
    if (outcome->is_partial) {
        return true;
    }
    buffer_puts(out, "<testcase classname=\"vocable\" name=\"");
    escape(out, FOR_XML | writer->log, outcome->subject->name);
    write_line_and_column(out, outcome->subject->line, 0);
    if (!has_problems && warnings->size == 0) {
        buffer_puts(out, "\"/>\n");
        return true;
    }
    buffer_puts(out, "\">");
    if (has_problems) {
        write_problems(writer, outcome);
    }
    if (warnings->size > 0) {
        buffer_puts(out, "<system-out>");
        buffer_append(out, warnings->text, warnings->size);
        buffer_puts(out, "</system-out>");
        buffer_clear(warnings);
    }
    buffer_puts(out, "</testcase>\n");
    return true;
}

static void write_tail(voc_writer *writer, const voc_tally *tally, const char *noun)
{
    (void)tally, (void)noun;
    buffer_puts(&writer->out, "</testsuite>\n</testsuites>\n");
}

const struct report_format junit_format = {
    .traits = {.name = "junit",
               .explain_flags = VOC_EXPLAIN_BRIEF,
               .lists_valid = true,
               .explains_invalid = true,
               .counts_first = true,
               .lists_warnings = true},
    .lists_failures = true,
    .has_warnings = true,
    .write = write_outcome,
    .head = write_head,
    .tail = write_tail,
};
