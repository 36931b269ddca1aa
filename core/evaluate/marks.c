/* Keeping track of the children that have been evaluated. */
#include "evaluate/context.h"

bool marks_open_wide(voc_context *context, struct marks *marks)
{
    size_t words = marks_words(marks->instance);
    context->budget -= (int64_t)words;
    marks->memory = arena_mark(&context->marks_arena);
    marks->evaluated = arena_array(&context->marks_arena, 3 * words, sizeof(uint64_t));
    if (!marks->evaluated) {
        return context_out_of_memory(context);
    }
    marks->touched = marks->evaluated + words;
    marks->pending = marks->touched + words;
    context->marks = marks;
    return true;
}

void marks_close_wide(voc_context *context, const struct marks *marks, bool keep)
{
    if (marks->outer && keep) {
        add_bits(marks->outer->evaluated, marks->evaluated, marks_words(marks->instance));
    }
    arena_rewind(&context->marks_arena, marks->memory);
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
