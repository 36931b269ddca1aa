#include "explain/repeats.h"

/* All that a walk depends on. It has no padding, since tables compare its bytes. */
struct walk_key {
    const voc_subschema *subschema;
    const voc_value *value;
    uint64_t situation;
    uint64_t manner;
};

enum { WITH_MARKS = 1, SHALLOW = 2, WITH_VERDICTS = 4 };

static struct walk_key key_of(const voc_context *context, const voc_subschema *subschema,
                              const voc_value *value)
{
    const struct recorder *recorder = context->recorder;
    return (struct walk_key){subschema, value, context->situation,
                             (context->marks ? WITH_MARKS : 0U) |
                                 (recorder->stays_shallow ? SHALLOW : 0U) |
                                 (recorder->needs_verdicts ? WITH_VERDICTS : 0U)};
}

const struct repeat *repeat_find(voc_context *context, const voc_subschema *subschema,
                                 const voc_value *value)
{
    const struct recorder *recorder = context->recorder;
    if (recorder->repeats.count == 0 || (recorder->keeps == KEEP_ALL && !recorder->shares_steps)) {
        return NULL;
    }
    struct walk_key key = key_of(context, subschema, value);
    const struct repeat *repeat = table_find(&recorder->repeats, (const char *)&key, sizeof key);
    if (!repeat && recorder->stays_shallow) {
        key.manner &= ~(uint64_t)SHALLOW; /* a whole walk tells all that a shallow one would */
        repeat = table_find(&recorder->repeats, (const char *)&key, sizeof key);
    }
    struct marks *marks = context->marks;
    if (repeat && repeat->marks && marks) {
        add_bits(repeat->is_valid ? marks->evaluated : marks->pending, repeat->marks,
                 marks_words(value));
    }
    return repeat;
}

const uint64_t *repeat_copy_marks(voc_context *context, const struct marks *marks)
{
    if (!marks->outer) {
        return NULL;
    }
    const uint64_t *copy = arena_copy(&context->recorder->repeats_arena, marks->evaluated,
                                      marks_words(marks->instance) * sizeof *copy);
    if (!copy) {
        context_out_of_memory(context);
    }
    return copy;
}

void repeat_note(voc_context *context, const voc_subschema *subschema, const voc_value *value,
                 struct repeat repeat)
{
    struct recorder *recorder = context->recorder;
    struct walk_key key = key_of(context, subschema, value);
    const char *kept_key = arena_copy(&recorder->repeats_arena, &key, sizeof key);
    const struct repeat *kept = arena_copy(&recorder->repeats_arena, &repeat, sizeof repeat);
    if (!kept_key || !kept || !table_insert(&recorder->repeats, kept_key, sizeof key, kept)) {
        context_out_of_memory(context);
    }
    recorder->shared_count += repeat.unit != NULL;
}

void repeats_forget(struct recorder *recorder)
{
    if (recorder->repeats.capacity > 0) {
        table_free(&recorder->repeats);
    }
    arena_reset(&recorder->repeats_arena);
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
