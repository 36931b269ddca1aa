/* JUnit's XML: one suite, with a test case for each instance. */
#include "escape.h"
#include "run/report.h"

#include <inttypes.h>

static void write_element(struct buffer *out, const char *name, const struct tally *tally)
{
    buffer_printf(out, "<%s name=\"vocable\"", name);
    if (tally) {
        buffer_printf(out, " tests=\"%" PRIu64 "\" failures=\"%" PRIu64 "\" errors=\"%" PRIu64 "\"",
                      tally_total(tally), tally->of[STATUS_INVALID], tally->of[STATUS_UNJUDGED]);
    }
    buffer_puts(out, ">\n");
}

static void write_heading(struct buffer *out, const struct tally *tally)
{
    buffer_puts(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write_element(out, "testsuites", tally);
    write_element(out, "testsuite", tally);
}

static void write_attributes(struct buffer *out, const struct problem *problem)
{
    struct buffer text = {0};
    write_complaint(&text, problem);
    buffer_puts(out, " type=\"");
    escape(out, FOR_XML, problem->rule);
    buffer_puts(out, "\" message=\"");
    escape_bytes(out, FOR_XML, text.bytes, text.size);
    buffer_put(out, '"');
    buffer_free(&text);
}

static void write_problems(struct buffer *out, const struct outcome *outcome)
{
    struct buffer text = {0};
    for (size_t i = 0; i < outcome->count; i++) {
        const struct problem *problem = &outcome->problems[i];
        text.size = 0;
        write_place(&text, problem->path, problem->span.line, problem->span.column);
        buffer_puts(&text, ": ");
        write_whole_complaint(&text, problem, i + 1 == outcome->count ? outcome->omitted : 0);
        escape_bytes(out, FOR_XML, text.bytes, text.size);
        buffer_put(out, '\n');
    }
    buffer_free(&text);
}

static void write_outcome(struct buffer *out, const struct outcome *outcome, bool has_colour)
{
    static const char *const elements[] = {"system-out", "failure", "error"};
    (void)has_colour;
    buffer_puts(out, "<testcase classname=\"vocable\" name=\"");
    escape(out, FOR_XML, outcome->path);
    write_place(out, "", outcome->line, 0);
    if (outcome->count == 0) {
        buffer_puts(out, "\"/>\n");
        return;
    }
    buffer_printf(out, "\"><%s", elements[outcome->status]);
    if (outcome->status != STATUS_VALID) {
        write_attributes(out, &outcome->problems[0]);
    }
    buffer_put(out, '>');
    write_problems(out, outcome);
    buffer_printf(out, "</%s></testcase>\n", elements[outcome->status]);
}

static void write_ending(struct buffer *out, const struct tally *tally, const char *noun)
{
    (void)tally;
    (void)noun;
    buffer_puts(out, "</testsuite>\n</testsuites>\n");
}

const struct format junit_format = {
    .name = "junit",
    .tells_valid = true,
    .needs_problems = true,
    .heading_needs_tally = true,
    .heading = write_heading,
    .write = write_outcome,
    .ending = write_ending,
};
