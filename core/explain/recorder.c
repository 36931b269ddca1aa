/* Recording units, and the failures that validators add to them. */
#include "explain/recorder.h"

#include "value/child.h"

/* In steps. Memory is charged as well as time, so that the limit on work bounds both. */
enum { KEPT_UNIT_COST = 100, MESSAGE_COST = 64 };

struct unit *unit_begin(voc_context *context, enum unit_kind kind, struct unit_mark *mark)
{
    struct recorder *recorder = recorder_of(context);
    struct unit *parent = recorder->current;
    *mark = (struct unit_mark){arena_mark(&recorder->arena), recorder->unit_count,
                               recorder->shared_count, recorder->kept};
    if (++recorder->unit_count > recorder->most_units) {
        recorder->most_units = recorder->unit_count;
        context->budget -= KEPT_UNIT_COST;
        recorder->is_crowded =
            !work_allows(context, 4 * (int64_t)(KEPT_UNIT_COST * recorder->unit_count));
    }
    if (!walk_count(context)) {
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

/*
 * Moves a new unit to a descendant of its instance. Each container on the way gets a unit, which
 * is in no list and serves only for locations.
 */
static void unit_descend(voc_context *context, struct unit *unit, const voc_value *value)
{
    const voc_value *outer = unit->instance;
    struct unit *last = unit;
    unit->instance = value;
    unit->depth++;
    while (child_index(outer, last->instance) == VOC_NOT_FOUND && !context->has_failed) {
        struct unit *next = arena_copy(&recorder_of(context)->arena, unit->parent, sizeof *next);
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

struct unit *recorder_begin(voc_context *context, struct recorder *recorder,
                            const struct visitor *visitor, void *state, const voc_value *instance)
{
    walk_begin(context, &recorder->walk, visitor, state, instance);
    recorder->walk.secrets = &recorder->secrets;
    arena_reset(&recorder->arena);
    arena_reset(&recorder->shown);
    recorder->children.failed = recorder->keeps_all = recorder->is_crowded = false;
    recorder->kept = recorder->most_kept = recorder->unit_count = recorder->most_units = 0;
    recorder->compared = recorder->parameter_count = 0;
    recorder->current = NULL;
    struct unit_mark mark;
    recorder->current = recorder->root = unit_begin(context, UNIT_SUBSCHEMA, &mark);
    if (recorder->root) {
        recorder->root->subschema = context->schema->root;
        recorder->root->instance = instance;
    }
    return recorder->root;
}

struct unit *unit_begin_subschema(voc_context *context, const struct application *application,
                                  struct unit_mark *mark)
{
    struct unit *unit = unit_begin(context, UNIT_SUBSCHEMA, mark);
    if (unit) {
        unit->is_derived |= application->is_derived;
        if (!unit->is_derived && application->value != unit->instance) {
            unit_descend(context, unit, application->value);
        }
        unit->subschema = application->subschema;
        unit->role = (uint8_t)application->role;
        unit->is_in_branch |= application->role == ROLE_TRIED;
        unit->is_echo = application->is_echo;
        unit->is_dynamic = application->stand_in != NULL;
    }
    return unit;
}

void unit_settle(struct unit *unit)
{
    struct unit *holder = unit_with_reasons(unit);
    if (holder != unit && !holder->is_settled) {
        const char *pointer_to_others = unit->message;
        unit->first = holder->first;
        unit->last = holder->last;
        unit->message = holder->message;
        unit->omitted = holder->omitted;
        unit->same_as = NULL;
        holder->first = holder->last = NULL;
        holder->message = pointer_to_others;
        holder->omitted = 0;
        holder->same_as = unit;
        for (struct unit *child = unit->first; child; child = child->next) {
            child->parent = child->parent == holder ? unit : child->parent;
        }
    }
    unit->is_settled = true;
}

/* --- Messages --- */

bool unit_is_new(voc_context *context, const struct unit *unit, struct table *seen,
                 struct arena *keys)
{
    char room[256];
    struct buffer built = buffer_on(room, sizeof room);
    buffer_append(&built, (const char *)&unit->instance, sizeof unit->instance);
    buffer_puts(&built, unit->message);
    size_t size = built.size;
    const char *key = buffer_finish(&built, keys);
    if (key && table_find(seen, key, size)) {
        return false;
    }
    return (key && table_insert(seen, key, size, key)) || context_out_of_memory(context);
}

const char *recorder_vmessage(voc_context *context, const char *format, va_list arguments)
{
    struct recorder *recorder = recorder_of(context);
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
    struct recorder *recorder = recorder_of(context);
    struct unit *keyword = recorder->current;
    keyword->weight++;
    if (recorder_is_full(recorder, recorder->kept)) {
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
        unit->causes = copy_causes(context);
        unit->parameters = take_parameters(context);
        unit->use = keyword->blamed ? keyword->blamed : keyword->use;
        unit->message = recorder_vmessage(context, format, arguments);
        unit_end(recorder, unit, &mark, true);
        recorder->kept++;
    }
}

bool voc_fail(voc_context *context, const char *format, ...)
{
    if (is_recording(context) && walk_goes_on(context)) {
        va_list arguments;
        va_start(arguments, format);
        add_failure(context, NULL, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool voc_fail_at(voc_context *context, const voc_value *child, const char *format, ...)
{
    if (is_recording(context) && walk_goes_on(context)) {
        va_list arguments;
        va_start(arguments, format);
        add_failure(context, child, format, arguments);
        va_end(arguments);
    }
    return false;
}

void fail_for_no_reason(voc_context *context, const voc_value *value)
{
    voc_fail(context, "%s does not satisfy \"%s\"", voc_show(context, value),
             recorder_of(context)->current->use->name);
}

void voc_blame(voc_context *context, const char *sibling)
{
    if (is_recording(context)) {
        struct unit *keyword = recorder_of(context)->current;
        keyword->blamed = subschema_use(keyword->subschema, sibling);
    }
}

void voc_hint(voc_context *context, const voc_subschema *subschema)
{
    if (is_recording(context)) {
        recorder_of(context)->current->parent->hint = subschema;
    }
}

void recorder_free(struct recorder *recorder)
{
    arena_free(&recorder->arena);
    arena_free(&recorder->warnings_arena);
    arena_free(&recorder->shown);
    walk_free(&recorder->walk);
    secrets_free(&recorder->secrets);
    buffer_free(&recorder->children);
}
