/* The output formats of JSON Schema 2020-12, section 12.4, as json-c objects. */
#include "report/location.h"
#include "report/result.h"
#include "support/error.h"

#include <json.h>
#include <limits.h>

/* A failure sticks: later calls take NULL, and free what they are given. */
struct writer {
    const voc_result *result;
    bool is_verbose;
    bool has_failed;
    uint64_t allowance; /* of steps for locations; the basic format's are already paid for */
    uint64_t spent;
};

/* `name` is a literal, and is used once. */
static void set_nullable(struct writer *writer, json_object *object, const char *name,
                         json_object *value)
{
    const unsigned options = JSON_C_OBJECT_ADD_KEY_IS_NEW | JSON_C_OBJECT_KEY_IS_CONSTANT;
    if (!object || json_object_object_add_ex(object, name, value, options) != 0) {
        json_object_put(value);
        writer->has_failed = true;
    }
}

static void set(struct writer *writer, json_object *object, const char *name, json_object *value)
{
    writer->has_failed |= !value;
    set_nullable(writer, object, name, value);
}

static void push(struct writer *writer, json_object *array, json_object *item)
{
    if (!array || !item || json_object_array_add(array, item) != 0) {
        json_object_put(item);
        writer->has_failed = true;
    }
}

static json_object *new_text(const char *text, size_t size)
{
    return size < INT_MAX ? json_object_new_string_len(text, (int)size) : NULL;
}

static json_object *new_verdict(struct writer *writer, bool valid)
{
    json_object *object = json_object_new_object();
    set(writer, object, "valid", json_object_new_boolean(valid));
    return object;
}

static void set_outcome(struct writer *writer, json_object *object, const char *message,
                        const voc_value *annotation)
{
    json_object *json = NULL;
    if (message) {
        set(writer, object, "error", json_object_new_string(message));
    } else if (annotation) {
        writer->has_failed |= !voc_to_json(annotation, &json, NULL);
        set_nullable(writer, object, "annotation", json);
    }
}

static json_object *new_location(struct writer *writer, const struct unit *unit,
                                 location_writer *write)
{
    struct buffer text = {0};
    writer->spent += write_location(writer->result->context->schema, unit, write, &text);
    writer->has_failed |= writer->spent > writer->allowance;
    json_object *json = text.failed ? NULL : new_text(buffer_text(&text), text.size);
    buffer_free(&text);
    return json;
}

static json_object *new_unit(struct writer *writer, const struct unit *unit)
{
    json_object *object = new_verdict(writer, unit->is_valid);
    set(writer, object, "keywordLocation", new_location(writer, unit, keyword_location));
    set(writer, object, "absoluteKeywordLocation", new_location(writer, unit, absolute_location));
    set(writer, object, "instanceLocation",
        new_location(writer, asserting_unit(unit), instance_location));
    return object;
}

static json_object *new_finding(struct writer *writer, const voc_finding *finding)
{
    json_object *object = new_verdict(writer, finding->message == NULL);
    set(writer, object, "keywordLocation",
        new_text(finding->keyword_location, finding->keyword_location_size));
    set(writer, object, "absoluteKeywordLocation",
        json_object_new_string(finding->absolute_location));
    set(writer, object, "instanceLocation",
        new_text(finding->instance_location, finding->instance_location_size));
    set_outcome(writer, object, finding->message, finding->annotation);
    return object;
}

static json_object *write_basic(struct writer *writer)
{
    const voc_result *result = writer->result;
    bool valid = voc_result_is_valid(result);
    const struct list *findings = valid ? &result->annotations : &result->assertions;
    json_object *report = new_verdict(writer, valid);
    set(writer, report, "keywordLocation", json_object_new_string(""));
    set(writer, report, "instanceLocation", json_object_new_string(""));
    json_object *list = json_object_new_array();
    for (size_t i = 0; i < findings->count && !writer->has_failed; i++) {
        push(writer, list, new_finding(writer, findings->items[i]));
    }
    set(writer, report, valid ? "annotations" : "errors", list);
    return report;
}

/* Whether a unit has something to say in a detailed report, itself or below. */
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
static const struct unit *shown_from(const struct writer *writer, const struct unit *child)
{
    while (child && !(writer->is_verbose ? child->kind != UNIT_MESSAGE || !child->parent->is_valid
                                         : is_telling(child))) {
        child = child->next;
    }
    return child;
}

static const struct unit *only_child(const struct writer *writer, const struct unit *unit)
{
    const struct unit *first = shown_from(writer, unit->first);
    return first && !shown_from(writer, first->next) ? first : NULL;
}

/* A unit gives way to its only child: in a detailed report always, else to a lone message. */
static const struct unit *condense(const struct writer *writer, const struct unit *unit)
{
    for (;;) {
        const struct unit *only = unit->annotation ? NULL : only_child(writer, unit);
        if (!only || (writer->is_verbose && only->kind != UNIT_MESSAGE)) {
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

static json_object *write_unit(struct writer *writer, const struct unit *unit, bool annotates);

static void write_children(struct writer *writer, const struct unit *unit, bool annotates,
                           json_object *list)
{
    for (const struct unit *child = shown_from(writer, unit->first); child && !writer->has_failed;
         child = shown_from(writer, child->next)) {
        if (is_go_between(child)) {
            write_children(writer, child, annotates, list);
        } else {
            push(writer, list, write_unit(writer, condense(writer, child), annotates));
        }
    }
}

static json_object *write_unit(struct writer *writer, const struct unit *unit, bool annotates)
{
    annotates = annotates && unit_may_annotate(unit);
    json_object *object = new_unit(writer, unit);
    set_outcome(writer, object, unit->message, annotates ? unit->annotation : NULL);
    if (shown_from(writer, unit->first) || (!unit->is_valid && !unit->message)) {
        json_object *list = json_object_new_array();
        write_children(writer, unit, annotates, list);
        set(writer, object, unit->is_valid ? "annotations" : "errors", list);
    }
    return object;
}

json_object *voc_result_report(const voc_result *result, voc_output output, voc_error *error)
{
    struct writer writer = {.result = result, .is_verbose = output == VOC_OUTPUT_VERBOSE};
    if (output > VOC_OUTPUT_VERBOSE || (writer.is_verbose && result->recorder->keeps != KEEP_ALL)) {
        voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT, "%s",
                      writer.is_verbose ? "a verbose report needs VOC_EXPLAIN_VERBOSE"
                                        : "there is no such output format");
        return NULL;
    }
    json_object *report = NULL;
    if (output == VOC_OUTPUT_FLAG) {
        report = new_verdict(&writer, voc_result_is_valid(result));
    } else if (output == VOC_OUTPUT_BASIC) {
        report = write_basic(&writer);
    } else {
        writer.allowance = (uint64_t)context_allowance(result->context);
        report = write_unit(&writer, result->recorder->root, true);
    }
    if (writer.has_failed) {
        json_object_put(report);
        if (writer.spent > writer.allowance) {
            error_limit(error, VOC_LIMIT_WORK, writer.allowance);
        } else {
            error_out_of_memory(error);
        }
        return NULL;
    }
    return report;
}
