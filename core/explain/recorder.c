/* Recording units, and the failures that validators add to them. */
#include "explain/recorder.h"

#include "value/child.h"

/* In steps. Memory is charged as well as time, so that the limit on work bounds both. */
enum { UNIT_COST = 8, KEPT_UNIT_COST = 100, MESSAGE_COST = 64 };

struct unit *unit_begin(voc_context *context, enum unit_kind kind, struct unit_mark *mark)
{
    struct recorder *recorder = context->recorder;
    struct unit *parent = recorder->current;
    *mark = (struct unit_mark){arena_mark(&recorder->arena), recorder->unit_count,
                               recorder->shared_count, recorder->kept};
    recorder->units_begun++;
    size_t cost = UNIT_COST;
    if (++recorder->unit_count > recorder->most_units) {
        recorder->most_units = recorder->unit_count;
        cost += KEPT_UNIT_COST;
        recorder->is_crowded =
            !work_allows(context, 4 * (int64_t)(KEPT_UNIT_COST * recorder->unit_count));
    }
    if (!context_enter(context, cost)) {
        return NULL;
    }
    struct unit *unit = arena_alloc(&recorder->arena, sizeof *unit);
    if (!unit) {
        context_out_of_memory(context);
        return NULL;
    }
    *unit = (struct unit){.parent = parent, .kind = (uint8_t)kind};
    if (parent) {
        unit->subschema = parent->subschema;
        unit->instance = parent->instance;
        unit->depth = parent->depth;
        unit->is_in_branch = parent->is_in_branch;
        unit->is_derived = parent->is_derived;
    }
    return unit;
}

void unit_end(struct recorder *recorder, struct unit *unit, const struct unit_mark *mark, bool keep)
{
    struct unit *parent = unit->parent;
    if (!keep) {
        /* A unit under it may be needed again as the reasons of another. */
        if (recorder->shared_count == mark->shared_count) {
            arena_rewind(&recorder->arena, mark->memory);
            recorder->unit_count = mark->unit_count;
        }
        recorder->kept = mark->kept;
    } else if (parent->last) {
        parent->last = parent->last->next = unit;
    } else {
        parent->first = parent->last = unit;
    }
}

bool is_descendant(voc_context *context, const voc_value *value)
{
    const voc_value *judged = context->recorder->judged;
    if (child_index(judged, value) != VOC_NOT_FOUND) {
        return true;
    }
    if (!voc_is(judged, TYPE_CONTAINER) || value == judged) {
        return false;
    }
    while (value && value != judged && voc_spend(context, 1)) {
        value = context_parent(context, value);
    }
    return value == judged;
}

/* Each container on the way gets a unit, which is in no list and serves only for locations. */
void unit_descend(voc_context *context, struct unit *unit, const voc_value *value)
{
    const voc_value *outer = unit->instance;
    struct unit *last = unit;
    unit->instance = value;
    unit->depth++;
    while (child_index(outer, last->instance) == VOC_NOT_FOUND && !context->has_failed) {
        struct unit *next = arena_copy(&context->recorder->arena, unit->parent, sizeof *next);
        if (!next) {
            context_out_of_memory(context);
            return;
        }
        next->instance = context_parent(context, last->instance);
        next->placed_at = unit->parent;
        last->placed_at = next;
        last = next;
        unit->depth++;
        voc_spend(context, KEPT_UNIT_COST);
    }
    uint32_t depth = unit->depth;
    for (const struct unit *each = unit->placed_at; each && each != unit->parent;
         each = each->placed_at) {
        ((struct unit *)each)->depth = --depth;
    }
}

const char *recorder_vmessage(voc_context *context, const char *format, va_list arguments)
{
    struct recorder *recorder = context->recorder;
    char *message = arena_vprintf(&recorder->arena, format, arguments);
    if (!message) {
        context_out_of_memory(context);
        return NULL;
    }
    size_t size = strlen(message);
    redact(context->schema, message, size);
    return voc_spend(context, MESSAGE_COST + size) ? message : NULL;
}

const char *recorder_message(voc_context *context, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = recorder_vmessage(context, format, arguments);
    va_end(arguments);
    return message;
}

static void VOC_PRINTF(3, 0)
    add_failure(voc_context *context, const voc_value *child, const char *format, va_list arguments)
{
    struct recorder *recorder = context->recorder;
    struct unit *keyword = recorder->current;
    keyword->weight++;
    if (recorder_is_full(context, recorder->kept)) {
        keyword->omitted++;
        recorder->parameter_count = 0;
        return;
    }
    struct unit_mark mark;
    struct unit *unit = unit_begin(context, UNIT_MESSAGE, &mark);
    if (unit) {
        if (child && !keyword->is_derived && is_descendant(context, child)) {
            unit_descend(context, unit, child);
        }
        unit->parameters = take_parameters(context);
        unit->use = keyword->blamed ? keyword->blamed : keyword->use;
        unit->message = recorder_vmessage(context, format, arguments);
        unit_end(recorder, unit, &mark, true);
        recorder->kept++;
    }
}

bool voc_fail(voc_context *context, const char *format, ...)
{
    if (is_explaining(context)) {
        va_list arguments;
        va_start(arguments, format);
        add_failure(context, NULL, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool voc_fail_at(voc_context *context, const voc_value *child, const char *format, ...)
{
    if (is_explaining(context)) {
        va_list arguments;
        va_start(arguments, format);
        add_failure(context, child, format, arguments);
        va_end(arguments);
    }
    return false;
}

void voc_blame(voc_context *context, const char *sibling)
{
    if (context->recorder) {
        struct unit *keyword = context->recorder->current;
        keyword->blamed = subschema_use(keyword->subschema, sibling);
    }
}

void voc_hint(voc_context *context, const voc_subschema *subschema)
{
    if (context->recorder) {
        context->recorder->current->parent->hint = subschema;
    }
}

void recorder_free(struct recorder *recorder)
{
    arena_free(&recorder->arena);
    arena_free(&recorder->shown);
    arena_free(&recorder->places_arena);
    table_free(&recorder->places);
    arena_free(&recorder->repeats_arena);
    table_free(&recorder->repeats);
    secrets_free(&recorder->secrets);
    buffer_free(&recorder->children);
}
