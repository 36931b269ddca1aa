/* Text for people, in the manner of a compiler. */
#include "escape.h"
#include "run/report.h"

#include <inttypes.h>

#define BOLD "\033[1m"
#define FAINT "\033[2m"
#define RED "\033[1;31m"
#define YELLOW "\033[1;33m"
#define CYAN "\033[36m"
#define PLAIN "\033[0m"

enum { LONGEST_POINTER = 200, GUTTER_WIDTH = 5 };

struct pen {
    struct buffer *out;
    bool has_colour;
};

static void set_colour(const struct pen *pen, const char *colour)
{
    if (pen->has_colour) {
        buffer_puts(pen->out, colour);
    }
}

static void write_coloured(const struct pen *pen, const char *colour, const char *text)
{
    set_colour(pen, colour);
    buffer_puts(pen->out, text);
    set_colour(pen, PLAIN);
}

static void write_start(const struct pen *pen, const char *path, size_t line, size_t column)
{
    set_colour(pen, BOLD);
    escape(pen->out, FOR_TERMINAL, path);
    write_place(pen->out, "", line, column);
    buffer_put(pen->out, ':');
    set_colour(pen, PLAIN);
    buffer_put(pen->out, ' ');
}

/* Of a long pointer, the end says most. */
static void write_pointer(const struct pen *pen, const char *pointer, size_t size)
{
    size_t start = size > LONGEST_POINTER ? size - LONGEST_POINTER : 0;
    while (start < size && is_continuation(pointer[start])) {
        start++;
    }
    set_colour(pen, CYAN);
    buffer_puts(pen->out, start > 0 ? "..." : "");
    escape_bytes(pen->out, FOR_TERMINAL, pointer + start, size - start);
    set_colour(pen, PLAIN);
    buffer_puts(pen->out, ": ");
}

static size_t count_digits(size_t number)
{
    size_t digits = 1;
    for (; number >= 10; number /= 10) {
        digits++;
    }
    return digits;
}

static void write_excerpt(const struct pen *pen, const struct quotable *source,
                          const struct problem *problem, size_t gutter)
{
    struct buffer *out = pen->out;
    buffer_repeat(out, ' ', gutter - count_digits(problem->span.line));
    buffer_number(out, problem->span.line);
    buffer_puts(out, " | ");
    struct underline underline = excerpt_write(out, source, &problem->span);
    buffer_put(out, '\n');
    buffer_repeat(out, ' ', gutter);
    buffer_puts(out, " | ");
    buffer_repeat(out, ' ', underline.indent);
    set_colour(pen, problem->is_warning ? YELLOW : RED);
    buffer_put(out, '^');
    buffer_repeat(out, '~', underline.width > 0 ? underline.width - 1 : 0);
    set_colour(pen, PLAIN);
    buffer_put(out, '\n');
}

static void write_note(const struct pen *pen, size_t gutter, const char *label, const char *text)
{
    if (text) {
        buffer_repeat(pen->out, ' ', gutter + 1);
        write_coloured(pen, FAINT, label);
        escape(pen->out, FOR_TERMINAL, text);
        buffer_put(pen->out, '\n');
    }
}

static void write_problem(const struct pen *pen, const struct quotable *source,
                          const struct problem *problem)
{
    write_start(pen, problem->path, problem->span.line, problem->span.column);
    write_coloured(pen, problem->is_warning ? YELLOW : RED,
                   problem->is_warning ? "warning: " : "error: ");
    if (problem->pointer_size > 0) {
        write_pointer(pen, problem->pointer, problem->pointer_size);
    }
    escape(pen->out, FOR_TERMINAL, problem->message);
    buffer_put(pen->out, '\n');

    size_t gutter = GUTTER_WIDTH;
    if (source && problem->span.column > 0) {
        size_t digits = count_digits(problem->span.line);
        gutter = digits < GUTTER_WIDTH ? GUTTER_WIDTH : digits + 1;
        write_excerpt(pen, source, problem, gutter);
    }
    write_note(pen, gutter, "= schema: ", problem->schema_location);
    write_note(pen, gutter, "= hint: ", problem->hint);
}

static void write_outcome(struct buffer *out, const struct outcome *outcome, bool has_colour)
{
    const struct pen pen = {out, has_colour};
    for (size_t i = 0; i < outcome->count; i++) {
        write_problem(&pen, outcome->source, &outcome->problems[i]);
    }
    if (outcome->omitted > 0) {
        write_start(&pen, outcome->path, outcome->line, 0);
        write_omitted(out, outcome->omitted);
        buffer_puts(out, "; --limit failures=N shows more\n");
    }
}

static void write_summary(struct buffer *out, const struct tally *tally, const char *noun)
{
    static const char *const words[] = {"valid", "invalid", "not judged"};
    uint64_t total = tally_total(tally);
    buffer_printf(out, "%" PRIu64 " %s%s", total, noun, total == 1 ? "" : "s");
    const char *separator = ":";
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (tally->of[i] > 0) {
            buffer_printf(out, "%s %" PRIu64 " %s", separator, tally->of[i], words[i]);
            separator = ",";
        }
    }
    if (tally->warnings > 0) {
        buffer_printf(out, "; %" PRIu64 " warning%s", tally->warnings,
                      tally->warnings == 1 ? "" : "s");
    }
    buffer_put(out, '\n');
}

const struct format text_format = {
    .name = "text",
    .needs_problems = true,
    .needs_source = true,
    .write = write_outcome,
    .ending = write_summary,
};
