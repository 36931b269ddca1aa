#include "walk/walk.h"

/* All that a visit depends on. It has no padding, since tables compare its bytes. */
struct repeat_key {
    const voc_subschema *subschema;
    const voc_value *value;
    uint64_t situation;
    uint32_t manner;
    uint32_t has_marks;
};

const struct repeat *repeat_find(voc_context *context, const voc_subschema *subschema,
                                 const voc_value *value, unsigned manner)
{
    const struct table *repeats = &context->walk->repeats;
    struct marks *marks = context->marks;
    if (repeats->count == 0) {
        return NULL;
    }
    const struct repeat_key key = {subschema, value, context->situation, manner, marks != NULL};
    const struct repeat *repeat = table_find(repeats, (const char *)&key, sizeof key);
    if (repeat && marks) {
        add_bits(repeat->is_valid ? marks->evaluated : marks->pending, repeat->marks,
                 marks_words(value));
    }
    return repeat;
}

void repeat_note(voc_context *context, const struct visit *visit, bool is_valid,
                 const uint64_t *evaluated)
{
    struct arena *arena = &context->walk->repeats_arena;
    const struct repeat_key key = {visit->subschema, visit->value, context->situation,
                                   visit->manner, evaluated != NULL};
    const struct repeat repeat = {
        is_valid, visit->note,
        evaluated ? arena_copy(arena, evaluated, marks_words(visit->value) * sizeof *evaluated)
                  : NULL};
    const char *kept_key = arena_copy(arena, &key, sizeof key);
    const struct repeat *kept = arena_copy(arena, &repeat, sizeof repeat);
    if (!kept_key || !kept || (evaluated && !repeat.marks) ||
        !table_insert(&context->walk->repeats, kept_key, sizeof key, kept)) {
        context_out_of_memory(context);
    }
}

void repeats_forget(struct walk *walk)
{
    if (walk->repeats.capacity > 0) {
        table_free(&walk->repeats);
    }
    arena_reset(&walk->repeats_arena);
}
