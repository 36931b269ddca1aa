/* GitHub's workflow commands, which become annotations on a pull request. */
#include "report/formats/format.h"

static void write_command(voc_writer *writer, const struct problem *problem, size_t omitted)
{
    struct buffer *out = &writer->out;
    buffer_puts(out, problem->is_warning ? "::warning file=" : "::error file=");
    escape(out, FOR_GITHUB_PROPERTY | writer->log, without_dot(problem->path));
    if (problem->passage.line > 0) {
        buffer_puts(out, ",line=");
        buffer_number(out, problem->passage.line);
    }
    if (problem->passage.column > 0) {
        buffer_puts(out, ",col=");
        buffer_number(out, problem->passage.column);
    }
    buffer_puts(out, ",title=");
    escape(out, FOR_GITHUB_PROPERTY | writer->log, problem->rule);
    buffer_puts(out, "::");
    write_full_statement(begin_scratch(writer), problem, omitted);
    escape_scratch(writer, FOR_GITHUB_MESSAGE, out);
    buffer_putc(out, '\n');
}

static bool write_outcome(voc_writer *writer, const struct outcome *outcome, voc_error *error)
{
    (void)error;
    for (size_t i = 0; i < outcome->count; i++) {
        write_command(writer, &outcome->problems[i], omitted_after(outcome, i));
    }
    return true;
}

const struct report_format github_format = {
    .traits = {.name = "github",
               .explain_flags = VOC_EXPLAIN_BRIEF,
               .explains_invalid = true,
               .lists_warnings = true},
    .lists_failures = true,
    .has_warnings = true,
    .write = write_outcome,
};
