/* Keeping track of the children that have been evaluated. */
#include "evaluate/context.h"

bool marks_open(voc_context *context, struct marks *marks, const voc_value *instance)
{
    size_t words = marks_words(instance);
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
    size_t words = marks_words(marks->instance);
    struct marks *outer = marks->outer;
    if (outer && keep) {
        add_bits(outer->evaluated, marks->evaluated, words);
    }
    if (words > 1) {
        arena_rewind(&context->marks_arena, marks->memory);
    }
    context->marks = outer;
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
