/* The output formats of JSON Schema 2020-12, section 12.4: one line of JSON for each instance. */
#include "report/formats/format.h"

#include "report/location.h"
#include "report/result.h"
#include "support/error.h"
#include "value/child.h"

/* The state of writing one result. */
struct writing {
    voc_writer *writer;
    struct buffer *out;
    struct mask mask;
    bool is_verbose;
    uint64_t allowance; /* of steps for locations; those of "basic" were paid for in explaining */
    uint64_t spent;
};

static bool has_stopped(const struct writing *writing)
{
    return writing->out->failed || writing->spent > writing->allowance;
}

static void write_string(const struct writing *writing, const char *before, const char *text,
                         size_t size)
{
    json_string(writing->out, writing->writer->log, before, text, size);
}

static void open_unit(struct buffer *out, bool is_valid)
{
    buffer_puts(out, is_valid ? "{\"valid\":true" : "{\"valid\":false");
}

static void open_list(struct buffer *out, bool is_valid)
{
    buffer_puts(out, is_valid ? ",\"annotations\":[" : ",\"errors\":[");
}

static void separate_items(struct buffer *out)
{
    if (!out->failed && out->text[out->size - 1] != '[') {
        buffer_putc(out, ',');
    }
}

static void write_finding(const struct writing *writing, const char *message,
                          const voc_value *annotation)
{
    if (message) {
        json_text(writing->writer, ",\"error\":", message);
    } else if (annotation) {
        buffer_puts(writing->out, ",\"annotation\":");
        json_value(writing->writer, annotation);
    }
}

/* --- "basic": a flat list --- */

static void write_basic(const struct writing *writing, const voc_result *result)
{
    bool is_valid = voc_result_is_valid(result);
    open_unit(writing->out, is_valid);
    buffer_puts(writing->out, ",\"keywordLocation\":\"\",\"instanceLocation\":\"\"");
    open_list(writing->out, is_valid);
    const voc_finding *each;
    for (size_t i = 0; (each = is_valid ? voc_result_annotation_at(result, i)
                                        : voc_result_assertion_at(result, i));
         i++) {
        separate_items(writing->out);
        open_unit(writing->out, is_valid);
        write_string(writing, ",\"keywordLocation\":", each->keyword_location,
                     each->keyword_location_size);
        json_text(writing->writer, ",\"absoluteKeywordLocation\":", each->absolute_location);
        write_string(writing, ",\"instanceLocation\":", each->instance_location,
                     each->instance_location_size);
        write_finding(writing, each->message, each->annotation);
        buffer_putc(writing->out, '}');
    }
    buffer_puts(writing->out, "]}");
}

/* --- "detailed" and "verbose": the tree of units --- */

/* Whether the unit, or one below it, has a message or an annotation for a detailed report. */
static bool is_telling(const struct unit *unit)
{
    if (!unit->parent->is_valid) {
        return unit_is_reason(unit) && (unit->message || unit->first);
    }
    if (!unit_may_annotate(unit)) {
        return false;
    }
    const struct unit *child = unit->first;
    while (!unit->annotation && child && !is_telling(child)) {
        child = child->next;
    }
    return unit->annotation || child;
}

/* The first child from this one on that the report shows. */
static const struct unit *shown_from(const struct writing *writing, const struct unit *child)
{
    while (child && !(writing->is_verbose ? child->kind != UNIT_MESSAGE || !child->parent->is_valid
                                          : is_telling(child))) {
        child = child->next;
    }
    return child;
}

static const struct unit *only_child(const struct writing *writing, const struct unit *unit)
{
    const struct unit *first = shown_from(writing, unit->first);
    return first && !shown_from(writing, first->next) ? first : NULL;
}

/*
 * The unit to write in place of this one. A detailed report leaves out every unit that has just one
 * child. A verbose one does so only if that child is a message.
 */
static const struct unit *condense(const struct writing *writing, const struct unit *unit)
{
    for (;;) {
        const struct unit *only = unit->annotation ? NULL : only_child(writing, unit);
        if (!only || (writing->is_verbose && only->kind != UNIT_MESSAGE)) {
            return unit;
        }
        unit = only;
    }
}

/* A keyword such as "if" applies its siblings' subschemas, and does not fail for them itself. */
static bool is_go_between(const struct unit *unit)
{
    return unit->kind == UNIT_KEYWORD && unit->last && stands_under_sibling(unit->last);
}

static void write_located(struct writing *writing, const char *before, const struct unit *unit,
                          location_writer *locate)
{
    struct buffer *text = begin_scratch(writing->writer);
    writing->spent += write_location(&writing->mask, unit, locate, text);
    write_string(writing, before, text->text, text->size);
    writing->out->failed |= text->failed;
}

static void write_unit(struct writing *writing, const struct unit *unit, bool annotates);

static void write_children(struct writing *writing, const struct unit *unit, bool annotates)
{
    for (const struct unit *child = shown_from(writing, unit->first);
         child && !has_stopped(writing); child = shown_from(writing, child->next)) {
        if (is_go_between(child)) {
            write_children(writing, child, annotates);
        } else {
            separate_items(writing->out);
            write_unit(writing, condense(writing, child), annotates);
        }
    }
}

static void write_unit(struct writing *writing, const struct unit *unit, bool annotates)
{
    annotates = annotates && unit_may_annotate(unit);
    open_unit(writing->out, unit->is_valid);
    write_located(writing, ",\"keywordLocation\":", unit, keyword_location);
    write_located(writing, ",\"absoluteKeywordLocation\":", unit, absolute_location);
    write_located(writing, ",\"instanceLocation\":", asserting_unit(unit), instance_location);
    write_finding(writing, unit->message, annotates ? unit->annotation : NULL);
    if (shown_from(writing, unit->first) || (!unit->is_valid && !unit->message)) {
        open_list(writing->out, unit->is_valid);
        write_children(writing, unit, annotates);
        buffer_putc(writing->out, ']');
    }
    buffer_putc(writing->out, '}');
}

/* --- All four --- */

static bool write_result(voc_writer *writer, const voc_result *result, voc_error *error)
{
    struct writing writing = {
        .writer = writer,
        .out = &writer->out,
        .mask = {result->context->schema, &result->recorder->secrets},
        .is_verbose = writer->format == &verbose_format,
    };
    if (writing.is_verbose && !result->recorder->keeps_all) {
        return voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT,
                             "a verbose report needs VOC_EXPLAIN_VERBOSE");
    }
    if (result->is_brief) {
        return voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT,
                             "a standard report cannot be made with VOC_EXPLAIN_BRIEF");
    }
    if (writer->format == &basic_format) {
        write_basic(&writing, result);
    } else {
        writing.allowance = (uint64_t)context_allowance(result->context);
        write_unit(&writing, result->recorder->root, true);
    }
    buffer_putc(writing.out, '\n');
    if (result->context->has_failed) {
        return error_copy(error, &result->context->error);
    }
    return writing.spent <= writing.allowance ||
           error_limit(error, VOC_LIMIT_WORK, writing.allowance);
}

static bool write_outcome(voc_writer *writer, const struct outcome *outcome, voc_error *error)
{
    if (outcome->result && writer->format != &flag_format) {
        return write_result(writer, outcome->result, error);
    }
    open_unit(&writer->out, outcome->verdict == VOC_VALID);
    if (outcome->count > 0) {
        json_problem(writer, ",\"error\":", &outcome->problems[0]);
    }
    buffer_puts(&writer->out, "}\n");
    return true;
}

#define STANDARD_FORMAT(format_name, flags)                                                        \
    {                                                                                              \
        .traits = {.name = (format_name),                                                          \
                   .explain_flags = (flags),                                                       \
                   .lists_valid = true,                                                            \
                   .explains_valid = true,                                                         \
                   .explains_invalid = true},                                                      \
        .write = write_outcome                                                                     \
    }

const struct report_format flag_format = {
    .traits = {.name = "flag", .lists_valid = true},
    .write = write_outcome,
};
const struct report_format basic_format = STANDARD_FORMAT("basic", VOC_EXPLAIN_ANNOTATIONS);
const struct report_format detailed_format = STANDARD_FORMAT("detailed", VOC_EXPLAIN_ANNOTATIONS);
const struct report_format verbose_format =
    STANDARD_FORMAT("verbose", VOC_EXPLAIN_ANNOTATIONS | VOC_EXPLAIN_VERBOSE);
