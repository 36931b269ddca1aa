/* Keeping track of the children that have been evaluated. */
#include "evaluate/context.h"

#include "explain/recorder.h"
#include "value/child.h"

static size_t words_for(const voc_value *instance)
{
    return (voc_size(instance) + 63) / 64;
}

bool marks_open(voc_context *context, struct marks *marks, const voc_value *instance)
{
    size_t words = words_for(instance);
    marks->instance = instance;
    marks->use = NULL;
    marks->outer = context->marks;
    marks->few[0] = marks->few[1] = marks->few[2] = 0;
    marks->evaluated = marks->few;
    marks->touched = marks->few + 1;
    marks->pending = marks->few + 2;
    if (words > 1) {
        context->budget -= (int64_t)words;
        marks->memory = arena_mark(&context->marks_arena);
        marks->evaluated = arena_array(&context->marks_arena, 3 * words, sizeof(uint64_t));
        if (!marks->evaluated) {
            return context_out_of_memory(context);
        }
        marks->touched = marks->evaluated + words;
        marks->pending = marks->touched + words;
    }
    context->marks = marks;
    return true;
}

void marks_close(voc_context *context, struct marks *marks, bool keep)
{
    size_t words = words_for(marks->instance);
    struct marks *outer = marks->outer;
    for (size_t i = 0; outer && keep && i < words; i++) {
        outer->evaluated[i] |= marks->evaluated[i];
    }
    if (words > 1) {
        arena_rewind(&context->marks_arena, marks->memory);
    }
    context->marks = outer;
}

void marks_pass_on_failure(const struct marks *marks)
{
    for (size_t i = 0; marks->outer && i < words_for(marks->instance); i++) {
        marks->outer->pending[i] |= marks->touched[i] | marks->evaluated[i];
    }
}

void marks_end_keyword(struct marks *marks, bool is_valid)
{
    for (size_t i = 0; i < words_for(marks->instance); i++) {
        marks->touched[i] |= is_valid ? 0 : marks->pending[i];
        marks->pending[i] = 0;
    }
}

void voc_mark(voc_context *context, const voc_value *child)
{
    struct marks *marks = context->marks;
    size_t index = marks ? child_index(marks->instance, child) : VOC_NOT_FOUND;
    if (index != VOC_NOT_FOUND && marks->use && use_marks(marks->use)) {
        set_bit(marks->evaluated, index);
    }
    if (context->recorder) {
        recorder_note_child(context, child);
    }
}

size_t voc_next_unevaluated(const voc_context *context, size_t index)
{
    const struct marks *marks = context->marks;
    if (!marks) {
        return index;
    }
    size_t size = voc_size(marks->instance);
    while (index < size) {
        uint64_t open = ~marks->evaluated[index / 64] >> index % 64;
        if (open) {
            index += (size_t)__builtin_ctzll(open);
            break;
        }
        index += 64 - index % 64;
    }
    return index < size ? index : size;
}
