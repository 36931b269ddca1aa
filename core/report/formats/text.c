/* Text for people, in the manner of a compiler. */
#include "report/formats/format.h"

#define BOLD "\033[1m"
#define FAINT "\033[2m"
#define RED "\033[1;31m"
#define YELLOW "\033[1;33m"
#define CYAN "\033[36m"
#define PLAIN "\033[0m"

enum { LONGEST_POINTER = 200, GUTTER_WIDTH = 5 };

static inline void set_colour(voc_writer *writer, const char *colour)
{
    if (writer->has_colour) {
        buffer_puts(&writer->out, colour);
    }
}

static inline void write_coloured(voc_writer *writer, const char *colour, const char *text)
{
    set_colour(writer, colour);
    buffer_puts(&writer->out, text);
    set_colour(writer, PLAIN);
}

static void write_escaped(voc_writer *writer, const char *text)
{
    escape(&writer->out, FOR_TERMINAL | writer->log, text);
}

static void write_start(voc_writer *writer, const char *path, size_t line, size_t column)
{
    set_colour(writer, BOLD);
    buffer_puts(&writer->out, line_guard(writer, path));
    write_escaped(writer, path);
    write_line_and_column(&writer->out, line, column);
    buffer_putc(&writer->out, ':');
    set_colour(writer, PLAIN);
    buffer_putc(&writer->out, ' ');
}

/* Of a long pointer, the end says most. */
static void write_pointer(voc_writer *writer, const char *pointer, size_t size)
{
    size_t start = size > LONGEST_POINTER ? size - LONGEST_POINTER : 0;
    while (start < size && is_continuation(pointer[start])) {
        start++;
    }
    set_colour(writer, CYAN);
    if (start > 0) {
        buffer_puts(&writer->out, "...");
    }
    escape_bytes(&writer->out, FOR_TERMINAL | writer->log, pointer + start, size - start);
    set_colour(writer, PLAIN);
    buffer_puts(&writer->out, ": ");
}

static size_t count_digits(size_t number)
{
    size_t digits = 1;
    for (; number >= 10; number /= 10) {
        digits++;
    }
    return digits;
}

/* Returns the width of the gutter, in which the line's number stands. */
static size_t write_source(voc_writer *writer, const struct censor *censor,
                           const struct problem *problem)
{
    struct buffer *out = &writer->out;
    size_t digits = count_digits(problem->passage.line);
    size_t gutter = digits < GUTTER_WIDTH ? GUTTER_WIDTH : digits + 1;
    buffer_repeat(out, ' ', gutter - digits);
    buffer_number(out, problem->passage.line);
    buffer_puts(out, " | ");
    struct underline underline =
        write_excerpt(out, FOR_TERMINAL | writer->log, &writer->ruler, censor, &problem->passage);
    buffer_putc(out, '\n');
    buffer_repeat(out, ' ', gutter);
    buffer_puts(out, " | ");
    buffer_repeat(out, ' ', underline.indent);
    set_colour(writer, problem->is_warning ? YELLOW : RED);
    buffer_putc(out, '^');
    buffer_repeat(out, '~', underline.width > 0 ? underline.width - 1 : 0);
    set_colour(writer, PLAIN);
    buffer_putc(out, '\n');
    return gutter;
}

static void write_note(voc_writer *writer, size_t gutter, const char *label, const char *text)
{
    buffer_repeat(&writer->out, ' ', gutter + 1);
    write_coloured(writer, FAINT, label);
    write_escaped(writer, text);
    buffer_putc(&writer->out, '\n');
}

static void write_problem(voc_writer *writer, const struct censor *censor,
                          const struct problem *problem)
{
    const struct passage *passage = &problem->passage;
    write_start(writer, problem->path, passage->line, passage->column);
    write_coloured(writer, problem->is_warning ? YELLOW : RED,
                   problem->is_warning ? "warning: " : "error: ");
    if (problem->pointer_size > 0) {
        write_pointer(writer, problem->pointer, problem->pointer_size);
    }
    write_escaped(writer, problem->message);
    buffer_putc(&writer->out, '\n');

    bool has_source = censor && passage->text && passage->column > 0;
    size_t gutter = has_source ? write_source(writer, censor, problem) : GUTTER_WIDTH;
    if (problem->failure) {
        write_note(writer, gutter,
                   "= schema: ", shorten_uri(writer, problem->failure->absolute_location));
    }
    if (problem->hint) {
        write_note(writer, gutter, "= hint: ", problem->hint);
    }
}

static bool write_outcome(voc_writer *writer, const struct outcome *outcome, voc_error *error)
{
    (void)error;
    for (size_t i = 0; i < outcome->count; i++) {
        write_problem(writer, outcome->censor, &outcome->problems[i]);
    }
    if (outcome->omitted > 0) {
        write_start(writer, outcome->subject->name, outcome->subject->line, 0);
        write_omitted(&writer->out, outcome->omitted, outcome->is_partial);
        if (writer->whole->more) {
            buffer_puts(&writer->out, "; ");
            write_escaped(writer, writer->whole->more);
        }
        buffer_putc(&writer->out, '\n');
    }
    return true;
}

static void write_count(voc_writer *writer, const char *before, uint64_t count, const char *word)
{
    buffer_puts(&writer->out, before);
    buffer_number(&writer->out, count);
    buffer_putc(&writer->out, ' ');
    write_escaped(writer, word);
}

static void write_summary(voc_writer *writer, const voc_tally *tally, const char *noun)
{
    static const char *const words[] = {"valid", "invalid", "not judged"};
    write_count(writer, "", tally_total(tally), noun);
    buffer_puts(&writer->out, tally_total(tally) == 1 ? "" : "s");
    const char *separator = ": ";
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (tally->of[i] > 0) {
            write_count(writer, separator, tally->of[i], words[i]);
            separator = ", ";
        }
    }
    if (tally->without_schema > 0) {
        write_count(writer, "; ", tally->without_schema,
                    tally->without_schema == 1 ? "file with no schema" : "files with no schema");
    }
    if (tally->documents_without_schema > 0) {
        write_count(writer, "; ", tally->documents_without_schema,
                    tally->documents_without_schema == 1 ? "document with no schema"
                                                         : "documents with no schema");
    }
    if (tally->warnings > 0) {
        write_count(writer, "; ", tally->warnings, tally->warnings == 1 ? "warning" : "warnings");
    }
    buffer_putc(&writer->out, '\n');
}

const struct report_format text_format = {
    .traits = {.name = "text",
               .explain_flags = VOC_EXPLAIN_BRIEF,
               .explains_invalid = true,
               .lists_warnings = true},
    .lists_failures = true,
    .has_excerpts = true,
    .has_warnings = true,
    .write = write_outcome,
    .tail = write_summary,
};
