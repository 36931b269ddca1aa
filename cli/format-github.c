/* GitHub's workflow commands, which become annotations on a pull request. */
#include "escape.h"
#include "run/report.h"

static void write_command(struct buffer *out, const struct problem *problem, size_t omitted)
{
    buffer_puts(out, problem->is_warning ? "::warning file=" : "::error file=");
    escape(out, FOR_GITHUB_PROPERTY, without_dot(problem->path));
    if (problem->span.line > 0) {
        buffer_printf(out, ",line=%zu", problem->span.line);
    }
    if (problem->span.column > 0) {
        buffer_printf(out, ",col=%zu", problem->span.column);
    }
    buffer_puts(out, ",title=");
    escape(out, FOR_GITHUB_PROPERTY, problem->rule);
    buffer_puts(out, "::");

    struct buffer text = {0};
    write_whole_complaint(&text, problem, omitted);
    escape_bytes(out, FOR_GITHUB_MESSAGE, text.bytes, text.size);
    buffer_put(out, '\n');
    buffer_free(&text);
}

static void write_outcome(struct buffer *out, const struct outcome *outcome, bool has_colour)
{
    (void)has_colour;
    for (size_t i = 0; i < outcome->count; i++) {
        write_command(out, &outcome->problems[i], i + 1 == outcome->count ? outcome->omitted : 0);
    }
}

const struct format github_format = {
    .name = "github",
    .needs_problems = true,
    .write = write_outcome,
};
