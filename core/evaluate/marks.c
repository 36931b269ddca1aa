/* Keeping track of the children that have been evaluated. */
#include "evaluate/context.h"

/* For more children than one word has bits. */
__attribute__((noinline)) static bool open_wide(voc_context *context, struct marks *marks)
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

__attribute__((noinline)) static void close_wide(voc_context *context, const struct marks *marks,
                                                 bool keep)
{
    if (marks->outer && keep) {
        add_bits(marks->outer->evaluated, marks->evaluated, marks_words(marks->instance));
    }
    arena_rewind(&context->marks_arena, marks->memory);
}

bool marks_open(voc_context *context, struct marks *marks, const voc_value *instance)
{
    marks->instance = instance;
    marks->use = NULL;
    marks->outer = context->marks;
    if (voc_size(instance) > 64) {
        return open_wide(context, marks);
    }
    marks->few[0] = marks->few[1] = marks->few[2] = 0;
    marks->evaluated = marks->few;
    marks->touched = marks->few + 1;
    marks->pending = marks->few + 2;
    context->marks = marks;
    return true;
}

void marks_close(voc_context *context, struct marks *marks, bool keep)
{
    if (marks->evaluated != marks->few) {
        close_wide(context, marks, keep);
    } else if (marks->outer && keep) {
        marks->outer->evaluated[0] |= marks->few[0];
    }
    context->marks = marks->outer;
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
