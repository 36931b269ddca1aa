/* One evaluation from start to end, and its memory. */
#include "tree.h"

#include <stdlib.h>

/* --- What lasts for a validation --- */

struct block {
    struct block *previous;
    struct cel_value memory[];
};

static bool grow_lasting(struct cel_heap *heap, size_t size)
{
    enum { SMALLEST_BLOCK = 4096 };
    size = size > SMALLEST_BLOCK ? size : SMALLEST_BLOCK;
    struct block *block = malloc(sizeof *block + size);
    if (block) {
        block->previous = heap->state;
        *heap = (struct cel_heap){(char *)block->memory, (char *)block->memory + size, grow_lasting,
                                  block};
    }
    return block != NULL;
}

static void free_lasting(void *data)
{
    for (struct block *block = ((struct cel_lasting *)data)->heap.state, *previous; block;
         block = previous) {
        previous = block->previous;
        free(block);
    }
}

static const void *make_lasting(voc_parser *parser, const voc_value *key)
{
    (void)key;
    struct cel_lasting *lasting = voc_parse_alloc(parser, 1, sizeof *lasting);
    if (lasting) {
        lasting->heap.grow = grow_lasting;
    }
    return lasting;
}

/* With no values yet. NULL if the machine stops. */
static struct cel_memo *new_memos(struct cel_machine *machine, size_t count)
{
    struct cel_memo *memos = cel_allocate(machine, count, sizeof *memos);
    for (size_t i = 0; memos && i < count; i++) {
        memos[i].version = 0;
    }
    return memos;
}

/*
 * The library keeps what a prepared keyword makes until the validation ends, apart for each value.
 * A run with a trace has memos of its own, since it must know whether they come from secrets.
 */
static void find_lasting(struct cel_machine *machine, const struct cel_program *program)
{
    static const voc_type type = {.size = sizeof type, .name = "memos", .destroy = free_lasting};
    static const voc_keyword keyword = VOC_KEYWORD("memos", .type = &type, .parse = make_lasting);
    const voc_value key =
        voc_make_integer((int64_t)((uintptr_t)program + (machine->trace != NULL)));
    struct cel_lasting *lasting =
        (void *)voc_inner_data(voc_prepare_inner(machine->context, &keyword, &key, NULL, NULL));
    if (lasting && !lasting->memos) {
        struct cel_heap *own = machine->heap;
        machine->heap = &lasting->heap;
        lasting->memos = new_memos(machine, program->lasting_count);
        machine->heap = own;
    }
    machine->lasting = lasting;
    machine->has_stopped |= !lasting;
}

/* Takes the values inside this one from an allowance. False as soon as there are too many. */
static bool fits(const voc_value *value, size_t *allowance)
{
    enum { BYTES_PER_VALUE = 32 };
    bool is_array = voc_is(value, VOC_TYPE_ARRAY);
    size_t count = is_array || voc_is(value, VOC_TYPE_OBJECT) ? voc_size(value) : 0;
    size_t cost = voc_is(value, VOC_TYPE_STRING) ? voc_size(value) / BYTES_PER_VALUE : count;
    bool has_room = !__builtin_sub_overflow(*allowance, cost, allowance);
    for (size_t i = 0; has_room && i < count; i++) {
        has_room =
            fits(is_array ? voc_item_at(value, i) : &voc_member_at(value, i)->value, allowance);
    }
    return has_room;
}

/* Keeping memos allocates. For a small document it is quicker to work them out each time. */
static bool is_worth_keeping(const struct cel_program *program, const voc_value *const *inputs)
{
    enum { SMALL_DOCUMENT = 32 }; /* values */
    size_t allowance = SMALL_DOCUMENT;
    uint64_t left = program->lasting_variables;
    while (left && fits(inputs[__builtin_ctzll(left)], &allowance)) {
        left &= left - 1;
    }
    return left != 0;
}

/* --- Evaluating --- */

__attribute__((always_inline)) static inline struct cel_value
attempt(struct cel_run *run, const struct cel_program *program, const voc_value *const *inputs)
{
    struct cel_machine *machine = &run->machine;
    if (machine->trace) {
        *machine->trace = (struct cel_trace){0};
    }
    if (program->memo_count > 0) {
        machine->memos = new_memos(machine, program->memo_count);
    }
    for (uint64_t left = program->variables; left; left &= left - 1) {
        size_t slot = (size_t)__builtin_ctzll(left);
        cel_read_json(machine, inputs[slot], &run->variables[slot].value);
        run->variables[slot].version = 1;
    }
    machine->steps += program->root->weight;
    return machine->has_stopped ? cel_stopped() : cel_value_of(machine, program->root);
}

/*
 * The validator's scratch memory is one block, which it keeps. So a run that lacks memory starts
 * again with far more, and once that is warm nothing is allocated. Unused pages cost nothing.
 */
__attribute__((noinline)) static struct cel_value
attempt_with_more(struct cel_run *run, const struct cel_program *program,
                  const voc_value *const *inputs)
{
    enum { SMALL_BLOCK = 4 << 20 };
    struct cel_machine *machine = &run->machine;
    struct cel_value result = cel_stopped();
    for (size_t size = sizeof run->room; machine->lacking > 0;) {
        size = (size + machine->lacking) * (size < SMALL_BLOCK ? 16 : 2);
        machine->lacking = 0;
        run->heap.next = size <= SIZE_MAX / 64 ? voc_scratch(machine->context, size, 1)
                                               : voc_scratch(machine->context, SIZE_MAX, 1);
        if (run->heap.next) {
            run->heap.end = run->heap.next + size;
            machine->has_stopped = false;
            result = attempt(run, program, inputs);
        }
    }
    cel_settle(machine);
    return result;
}

struct cel_value cel_evaluate(struct cel_run *run, voc_context *context,
                              const struct cel_program *program, const voc_value *const *inputs,
                              struct cel_trace *trace)
{
    enum { FREE_STEPS = 16 }; /* the library has counted about so many for calling a keyword */
    struct cel_machine *machine = &run->machine;
    run->heap =
        (struct cel_heap){.next = (char *)run->room, .end = (char *)run->room + sizeof run->room};
    *machine = (struct cel_machine){.context = context,
                                    .heap = &run->heap,
                                    .variables = run->variables,
                                    .version = 1,
                                    .trace = trace};
    if (program->lasting_count > 0 && is_worth_keeping(program, inputs)) {
        find_lasting(machine, program);
    }
    const struct cel_value result = attempt(run, program, inputs);
    if (machine->lacking > 0) {
        return attempt_with_more(run, program, inputs);
    }
    if (machine->steps > FREE_STEPS) {
        cel_settle(machine);
    }
    return cel_pass_on(&result);
}
