/*
 * Puts each subschema after those that it applies in place, so that later passes can build on what
 * they know of those. Where they form a cycle, the subschema at which it closes gets a guard, and
 * the passes assume nothing about it. The search keeps its own stack, since a chain can be as long
 * as the schema.
 */
#include "compile/compiler.h"

#include "support/error.h"

#define UNSEEN 0
#define OPEN SIZE_MAX /* on the stack */

struct frame {
    voc_subschema *subschema;
    size_t next;
    size_t depth;
};

static bool close_frame(struct compiler *compiler, const struct frame *frame)
{
    voc_subschema *subschema = frame->subschema;
    uint64_t most = compiler->schema->options.limits.of[VOC_LIMIT_REFERENCE_DEPTH];
    subschema->depth = frame->depth + 1;
    if (frame->depth > most) {
        error_limit(compiler->error, VOC_LIMIT_REFERENCE_DEPTH, most);
        source_blame(site_source(subschema->site), subschema->site->value, compiler->error);
        return compiler_fail(compiler);
    }
    return compiler_push_scratch(compiler, &compiler->ordered, subschema);
}

static bool order_from(struct compiler *compiler, voc_subschema *start, struct frame *stack)
{
    size_t height = 1;
    stack[0] = (struct frame){.subschema = start};
    start->depth = OPEN;
    while (height > 0) {
        struct frame *top = &stack[height - 1];
        voc_subschema *next = list_at(&top->subschema->in_place, top->next);
        if (!next) {
            if (!close_frame(compiler, top)) {
                return false;
            }
            height--;
        } else if (next->depth == OPEN) {
            note_cycle(compiler, top->subschema, next);
            top->next++;
        } else if (next->depth == UNSEEN) {
            next->depth = OPEN;
            stack[height++] = (struct frame){.subschema = next};
        } else {
            top->depth = next->depth > top->depth ? next->depth : top->depth;
            top->next++;
        }
    }
    return true;
}

bool order_subschemas(struct compiler *compiler)
{
    const struct list *all = &compiler->subschemas;
    struct frame *stack = arena_alloc(&compiler->scratch, all->count * sizeof *stack);
    if (!stack) {
        return compiler_out_of_memory(compiler);
    }
    for (size_t i = 0; i < all->count; i++) {
        voc_subschema *subschema = all->items[i];
        if (subschema->depth == UNSEEN && !order_from(compiler, subschema, stack)) {
            return false;
        }
    }
    return !compiler->has_failed && (!compiler->has_cycle || refuse_endless_root(compiler));
}
