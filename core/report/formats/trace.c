/* Every step of a validation, as an indented tree for people. All else is as in "text". */
#include "report/formats/format.h"

#include "report/location.h"
#include "report/result.h"
#include "support/error.h"

#define GREEN "\033[32m"
#define RED "\033[1;31m"
#define PLAIN "\033[0m"

/* Past these, the start of a location is cut off, and a line gives its depth as a number. */
enum { LONGEST_LOCATION = 160, DEEPEST_INDENT = 40 };

struct trace {
    voc_writer *writer;
    struct mask mask;
    uint64_t allowance; /* of steps for locations */
    uint64_t spent;
};

static void write_escaped(voc_writer *writer, const char *text)
{
    escape(&writer->out, FOR_TERMINAL | writer->log, text);
}

static void write_word(voc_writer *writer, bool is_valid, const char *word)
{
    buffer_puts(&writer->out, !writer->has_colour ? "" : is_valid ? GREEN : RED);
    buffer_puts(&writer->out, word);
    buffer_puts(&writer->out, writer->has_colour ? PLAIN : "");
}

static void write_located(struct trace *trace, const struct unit *unit, location_writer *locate,
                          unsigned destination)
{
    voc_writer *writer = trace->writer;
    struct buffer *text = begin_scratch(writer);
    trace->spent += write_location(&trace->mask, unit, locate, text);
    const char *start = buffer_text(text);
    const char *end = start + text->size;
    start = locate == absolute_location ? shorten_uri(writer, start) : start;
    if (end - start > LONGEST_LOCATION) {
        buffer_puts(&writer->out, "...");
        start = end - LONGEST_LOCATION;
        while (start < end && is_continuation(*start)) {
            start++;
        }
    }
    escape_bytes(&writer->out, destination | writer->log, start, (size_t)(end - start));
    writer->out.failed |= text->failed;
}

static bool is_reached_by_reference(const struct unit *unit)
{
    return unit->kind == UNIT_SUBSCHEMA && unit->parent &&
           (unit->is_dynamic || list_has(&unit->parent->use->references, unit->subschema));
}

static void write_line(struct trace *trace, const struct unit *unit, size_t depth)
{
    voc_writer *writer = trace->writer;
    struct buffer *out = &writer->out;
    buffer_repeat(out, ' ', 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT));
    if (depth > DEEPEST_INDENT) {
        buffer_printf(out, "(%zu) ", depth);
    }
    write_word(writer, unit->is_valid, unit->is_valid ? "pass" : "fail");
    buffer_puts(out, " #");
    write_located(trace, unit, keyword_location, FOR_TERMINAL);
    if (is_reached_by_reference(unit)) {
        buffer_puts(out, " -> ");
        write_located(trace, unit, absolute_location, FOR_TERMINAL);
    }
    buffer_puts(out, " at \"");
    write_located(trace, unit, instance_location, FOR_JSON);
    buffer_putc(out, '"');
    if (unit->is_repeat && !unit->first) {
        buffer_puts(out, " (its steps are listed elsewhere)");
    } else if (unit->message) {
        buffer_puts(out, ": ");
        write_escaped(writer, unit->message);
    }
    buffer_putc(out, '\n');
}

/* Whether all that the unit would add is a second line for the same place. */
static bool is_told_by_child(const struct unit *unit)
{
    const struct unit *only = unit->first == unit->last ? unit->first : NULL;
    return unit->kind == UNIT_KEYWORD && only && only->is_valid == unit->is_valid &&
           (only->kind == UNIT_MESSAGE ||
            (is_reached_by_reference(only) && only->instance == unit->instance));
}

static void write_unit(struct trace *trace, const struct unit *unit, size_t depth)
{
    unit = is_told_by_child(unit) ? unit->first : unit;
    write_line(trace, unit, depth);
    for (const struct unit *child = unit->first;
         child && trace->spent <= trace->allowance && !trace->writer->out.failed;
         child = child->next) {
        if (child->kind != UNIT_MESSAGE || !unit->is_valid) {
            write_unit(trace, child, depth + 1);
        }
    }
}

static void write_heading(voc_writer *writer, const struct outcome *outcome)
{
    bool is_valid = outcome->verdict == VOC_VALID;
    buffer_puts(&writer->out, line_guard(writer, outcome->subject->name));
    write_escaped(writer, outcome->subject->name);
    write_line_and_column(&writer->out, outcome->subject->line, 0);
    buffer_puts(&writer->out, ": ");
    write_word(writer, is_valid, is_valid ? "valid" : "invalid");
    buffer_putc(&writer->out, '\n');
}

static bool write_outcome(voc_writer *writer, const struct outcome *outcome, voc_error *error)
{
    const voc_result *result = outcome->result;
    if (outcome->count > 0) {
        return text_format.write(writer, outcome, error);
    }
    write_heading(writer, outcome);
    if (!result) {
        return true;
    }
    if (!result->recorder->keeps_all) {
        return voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT,
                             "a trace needs VOC_EXPLAIN_VERBOSE");
    }
    struct trace trace = {
        .writer = writer,
        .mask = {result->context->schema, &result->recorder->secrets},
        .allowance = (uint64_t)context_allowance(result->context),
    };
    write_unit(&trace, result->recorder->root, 1);
    return trace.spent <= trace.allowance || error_limit(error, VOC_LIMIT_WORK, trace.allowance);
}

static void write_summary(voc_writer *writer, const voc_tally *tally, const char *noun)
{
    text_format.tail(writer, tally, noun);
}

const struct report_format trace_format = {
    .traits = {.name = "trace",
               .explain_flags = VOC_EXPLAIN_VERBOSE | VOC_EXPLAIN_BRIEF,
               .lists_valid = true,
               .explains_valid = true,
               .explains_invalid = true,
               .lists_warnings = true},
    .has_excerpts = true,
    .has_warnings = true,
    .write = write_outcome,
    .tail = write_summary,
};
