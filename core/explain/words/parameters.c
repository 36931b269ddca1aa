/* The parameters of a failure, which programs read in place of its message. */
#include "explain/recorder.h"

#include "explain/words/show.h"
#include "value/child.h"

enum { HEAVIEST = 256 }; /* in values, of a parameter that comes from the instance */

void voc_parameter(voc_context *context, const char *name, const voc_value *value)
{
    struct recorder *recorder = recorder_of(context);
    if (is_recording(context) && value && recorder->parameter_count < MOST_PARAMETERS) {
        recorder->parameters[recorder->parameter_count++] = (struct parameter){name, value, *value};
    }
}

void voc_stem_from(voc_context *context, const voc_value *value, const voc_value *name)
{
    struct recorder *recorder = recorder_of(context);
    if (is_recording(context) && value && recorder->parameter_count < MOST_PARAMETERS) {
        recorder->parameters[recorder->parameter_count++] =
            (struct parameter){NULL, value, name ? *name : voc_make_null()};
    }
}

const struct cause *copy_causes(voc_context *context)
{
    struct recorder *recorder = recorder_of(context);
    const struct cause *causes = NULL;
    for (size_t i = 0; i < recorder->parameter_count; i++) {
        const struct parameter *given = &recorder->parameters[i];
        if (given->name) {
            continue;
        }
        bool has_name = voc_is(&given->value, VOC_TYPE_STRING);
        const struct cause cause = {
            given->address, has_name ? tree_copy(&given->value, &recorder->arena) : NULL, causes};
        causes = arena_copy(&recorder->arena, &cause, sizeof cause);
        if (!causes || (has_name && !cause.name)) {
            context_out_of_memory(context);
        }
    }
    return causes;
}

const voc_value *unit_parameters(const struct unit *unit)
{
    static const voc_value none = {.tag = VOC_OBJECT};
    return unit->parameters ? unit->parameters : &none;
}

static bool is_of_schema(const voc_context *context, const struct parameter *parameter)
{
    const struct site *site = recorder_of(context)->current->subschema->site;
    const voc_value *value = &parameter->value;
    return source_has(site_source(site), parameter->address) ||
           (voc_is(value, TYPE_CONTAINER) && source_has(site_source(site), value->as.items));
}

static voc_value copy_of(voc_context *context, const voc_value *value)
{
    const voc_value *copy = voc_spend(context, tree_weight(value))
                                ? tree_copy(value, &recorder_of(context)->arena)
                                : NULL;
    if (!copy) {
        context_out_of_memory(context);
    }
    return copy ? *copy : voc_make_null();
}

static voc_value masked_copy(voc_context *context, const voc_value *value,
                             const voc_value *address);

static voc_value masked_children(voc_context *context, const voc_value *value)
{
    size_t count = voc_size(value) * (voc_is(value, VOC_TYPE_OBJECT) ? 2 : 1);
    voc_value *children = arena_array(&recorder_of(context)->arena, count, sizeof *children);
    if (!children) {
        context_out_of_memory(context);
        return voc_make_null();
    }
    for (size_t i = 0; i < count && context_enter(context, 1); i++) {
        children[i] = masked_copy(context, &value->as.items[i], &value->as.items[i]);
    }
    voc_value copy = *value;
    copy.as.items = children;
    return context->has_failed ? voc_make_null() : copy;
}

/* A number that a redactor knows for a secret is hidden whole. */
static voc_value masked_copy(voc_context *context, const voc_value *value, const voc_value *address)
{
    static const char hidden[] = "***";
    if (is_hidden_copy(context, value, address)) {
        return voc_make_string(hidden, strlen(hidden));
    }
    if (voc_is(value, TYPE_CONTAINER)) {
        return masked_children(context, value);
    }
    if (voc_is(value, VOC_TYPE_STRING)) {
        voc_value masked = masked_name(context, value);
        return copy_of(context, &masked);
    }
    char text[64];
    voc_print(value, text, sizeof text);
    redact(context->schema, text, strlen(text));
    return strchr(text, '*') ? voc_make_string(hidden, strlen(hidden)) : copy_of(context, value);
}

/* What stands in the schema outlives the result, so it is not copied. */
static voc_value lasting(voc_context *context, const struct parameter *parameter)
{
    const voc_value *value = &parameter->value;
    if (!has_redactors(context->schema) && is_of_schema(context, parameter)) {
        return *value;
    }
    return context->schema->is_sensitive ? masked_copy(context, value, parameter->address)
                                         : copy_of(context, value);
}

/* Takes a value's weight from `left`, and stops looking once nothing is left. */
static int64_t weigh(const voc_value *value, int64_t left)
{
    left -= 1 + (voc_is(value, VOC_TYPE_STRING) ? (int64_t)voc_size(value) / 64 : 0);
    if (voc_is(value, TYPE_CONTAINER) && (int64_t)voc_size(value) > left) {
        return -1;
    }
    for (size_t i = 0; voc_is(value, TYPE_CONTAINER) && i < voc_size(value) && left >= 0; i++) {
        left = weigh(child_at(value, i), left - voc_is(value, VOC_TYPE_OBJECT));
    }
    return left;
}

/* If each of many failures repeated a long part of the instance, a report would be quadratic. */
static bool is_left_out(voc_context *context, const struct parameter *parameter)
{
    const voc_value *value = &parameter->value;
    return !is_of_schema(context, parameter) && weigh(value, HEAVIEST) < 0 &&
           context_parent(context,
                          voc_is(value, TYPE_CONTAINER) ? value->as.items : parameter->address);
}

const voc_value *take_parameters(voc_context *context)
{
    struct recorder *recorder = recorder_of(context);
    size_t count = recorder->parameter_count;
    recorder->parameter_count = 0;
    if (count == 0) {
        return NULL;
    }
    voc_value *object = arena_alloc(&recorder->arena, sizeof *object);
    voc_member *members = arena_alloc(&recorder->arena, count * sizeof *members);
    if (!object || !members) {
        context_out_of_memory(context);
        return NULL;
    }
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        const struct parameter *parameter = &recorder->parameters[i];
        if (!parameter->name || is_left_out(context, parameter)) {
            continue;
        }
        size_t at = 0;
        while (at < distinct && !voc_is_text(&members[at].name, parameter->name)) {
            at++;
        }
        distinct += at == distinct;
        members[at] = (voc_member){voc_make_string(parameter->name, strlen(parameter->name)),
                                   lasting(context, parameter)};
    }
    *object = voc_make_object(members, distinct);
    return object;
}
