/* The nodes that give variables their values, and the memos that depend on those. */
#include "tree.h"

static void assign(struct cel_machine *machine, size_t slot, struct cel_value value)
{
    machine->variables[slot] = (struct cel_variable){value, ++machine->version};
}

/* cel.bind() passes an error on only if its variable is used. */
struct cel_value cel_evaluate_bind(struct cel_machine *machine, const struct cel_node *node)
{
    const struct cel_value value = cel_value_of(machine, node->children[0]);
    bool is_plain = node->macro == MACRO_BIND;
    if (!is_plain && value.kind != CEL_OPTIONAL) {
        return cel_refuse_operand(machine, node, "expected an optional, found @", value);
    }
    if (!is_plain && !value.as.inner) {
        return value;
    }
    assign(machine, node->slot, is_plain ? value : *value.as.inner);
    const struct cel_value result = cel_value_of(machine, node->children[1]);
    return node->macro == MACRO_OPTIONAL_MAP ? cel_some(machine, result) : result;
}

/* --- Loops --- */

struct loop {
    struct cel_machine *machine;
    const struct cel_node *node;
    struct cel_value range;
    size_t round;
};

/* Gives the variables their values for this round. False if there are no more rounds. */
static inline bool begin_round(const struct loop *loop)
{
    struct cel_machine *machine = loop->machine;
    const struct cel_node *node = loop->node;
    const struct cel_value *range = &loop->range;
    if (loop->round >= range->size ||
        !cel_spend(machine, node->weight - node->children[0]->weight)) {
        return false;
    }
    bool is_list = range->kind == CEL_LIST;
    assign(machine, node->slot,
           !is_list         ? cel_key_at(machine, range, loop->round)
           : node->has_pair ? cel_int((int64_t)loop->round)
                            : cel_item_at(machine, range, loop->round));
    if (node->has_pair) {
        assign(machine, node->slot + 1,
               (is_list ? cel_item_at : cel_value_at)(machine, range, loop->round));
    }
    return true;
}

/* A bool or an error. What was made on the way to a bool is given back, unless a memo has it. */
static inline struct cel_value test(const struct loop *loop)
{
    struct cel_machine *machine = loop->machine;
    const struct cel_node *predicate = loop->node->children[1];
    const struct cel_heap before = *machine->heap;
    size_t memos_made = machine->memos_made;
    const struct cel_value outcome = cel_value_of(machine, predicate);
    if (outcome.kind != CEL_BOOL) {
        return cel_refuse_operand(machine, predicate, "expected a bool, found @", outcome);
    }
    if (machine->memos_made == memos_made && machine->heap->end == before.end && !machine->trace) {
        machine->heap->next = before.next;
    }
    return outcome;
}

/* all() and exists() are as a chain of && and of ||. */
static struct cel_value search(struct loop *loop, bool decider)
{
    size_t traced = cel_traced_count(loop->machine);
    struct cel_value result = cel_bool(!decider);
    for (; begin_round(loop); loop->round++) {
        const struct cel_value outcome = test(loop);
        if (outcome.kind == CEL_BOOL && outcome.as.truth == decider) {
            return cel_bool(decider);
        }
        result = outcome.kind == CEL_ERROR && result.kind != CEL_ERROR ? outcome : result;
        cel_forget_traced(loop->machine, traced);
    }
    return result;
}

static struct cel_value count_one(struct loop *loop)
{
    size_t count = 0;
    for (; begin_round(loop); loop->round++) {
        const struct cel_value outcome = test(loop);
        if (outcome.kind == CEL_ERROR) {
            return outcome;
        }
        count += outcome.as.truth;
    }
    return cel_bool(count == 1);
}

/* Makes one map of the maps in a list. */
static struct cel_value merge(const struct loop *loop, const struct cel_value *maps, size_t count)
{
    struct cel_machine *machine = loop->machine;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (maps[i].kind != CEL_MAP) {
            return cel_refuse_operand(machine, loop->node, "expected a map, found @", maps[i]);
        }
        total += total < UINT32_MAX / 2 ? maps[i].size : 0; /* by then it is too much anyway */
    }
    struct cel_value *entries = cel_allocate(machine, total, 2 * sizeof *entries);
    for (size_t i = 0, at = 0; entries && i < count; i++) {
        for (size_t j = 0; j < maps[i].size; j++) {
            entries[at++] = cel_key_at(machine, &maps[i], j);
            entries[at++] = cel_value_at(machine, &maps[i], j);
        }
    }
    return entries ? cel_place_fault(machine, loop->node, cel_make_map(machine, entries, total))
                   : cel_stopped();
}

static struct cel_value collect(struct loop *loop)
{
    struct cel_machine *machine = loop->machine;
    const struct cel_node *node = loop->node;
    const struct cel_value *variable = &machine->variables[node->slot].value;
    bool has_keys = node->macro == MACRO_MAP;
    bool has_filter = node->macro == MACRO_FILTER || node->count == 3;
    struct cel_value *items =
        cel_allocate(machine, loop->range.size, (1U + has_keys) * sizeof *items);
    size_t count = 0;
    for (; items && begin_round(loop); loop->round++) {
        struct cel_value value = has_filter ? test(loop) : cel_bool(true);
        if (value.kind == CEL_BOOL && !value.as.truth) {
            continue;
        }
        if (value.kind != CEL_ERROR) {
            value = node->macro == MACRO_FILTER
                        ? *variable
                        : cel_value_of(machine, node->children[node->count - 1]);
        }
        if (value.kind == CEL_ERROR) {
            return value;
        }
        if (has_keys) {
            items[count++] = *variable;
        }
        items[count++] = value;
    }
    return node->macro == MACRO_ENTRIES ? merge(loop, items, count)
           : has_keys                   ? cel_container(CEL_MAP, items, count / 2)
                                        : cel_container(CEL_LIST, items, count);
}

struct cel_value cel_evaluate_loop(struct cel_machine *machine, const struct cel_node *node)
{
    size_t traced = cel_traced_count(machine);
    struct loop loop = {machine, node, cel_value_of(machine, node->children[0]), 0};
    if (!cel_is(&loop.range, IS_LIST | IS_MAP)) {
        return cel_refuse_operand(machine, node->children[0], "expected a list or a map, found @",
                                  loop.range);
    }
    if (node->macro == MACRO_ALL || node->macro == MACRO_EXISTS) {
        return search(&loop, node->macro == MACRO_EXISTS);
    }
    const struct cel_value result =
        node->macro == MACRO_EXISTS_ONE ? count_one(&loop) : collect(&loop);
    cel_forget_traced(machine, traced);
    return machine->has_stopped ? cel_stopped() : result;
}

/* --- Memos --- */

/* Whatever is made for a lasting memo must be in the lasting heap. Returns the heap to go back to.
 */
static struct cel_heap *enter_heap(struct cel_machine *machine, const struct cel_node *node)
{
    struct cel_heap *outer = machine->heap;
    machine->heap = node->lasts ? &machine->lasting->heap : outer;
    machine->memos_made++;
    return outer;
}

static struct cel_memo *memo_of(struct cel_machine *machine, const struct cel_node *node)
{
    struct cel_memo *memo = &(node->lasts ? machine->lasting->memos : machine->memos)[node->slot];
    /* Whenever an outer variable changes, the innermost that it names gets a new value too. */
    uint64_t version =
        node->variables ? machine->variables[63 - __builtin_clzll(node->variables)].version : 1;
    if (memo->version != version) {
        struct cel_heap *outer = enter_heap(machine, node);
        machine->steps += node->children[0]->weight;
        const struct cel_value value = cel_value_of(machine, node->children[0]);
        *memo = (struct cel_memo){.version = machine->has_stopped ? 0 : version, .value = value};
        machine->heap = outer;
    }
    if (machine->trace && node->lasts) {
        machine->lasting->has_read_secret |= machine->trace->has_read_secret;
        machine->trace->has_read_secret = machine->lasting->has_read_secret;
    }
    return memo;
}

struct cel_value cel_evaluate_memo(struct cel_machine *machine, const struct cel_node *node)
{
    return memo_of(machine, node)->value;
}

struct cel_value cel_searched_value(struct cel_machine *machine, const struct cel_node *node,
                                    unsigned kinds, const struct cel_index **index)
{
    enum { SEARCHES_IN_TURN = 4 }; /* together they cost about what an index does */
    if (node->form != FORM_MEMO) {
        *index = node->form == FORM_CONSTANT ? node->prepared : NULL;
        return cel_value_of(machine, node);
    }
    struct cel_memo *memo = memo_of(machine, node);
    if (!memo->index && cel_is(&memo->value, kinds) && memo->value.size >= CEL_WORTH_INDEXING &&
        ++memo->searches > SEARCHES_IN_TURN) {
        struct cel_heap *outer = enter_heap(machine, node);
        memo->index = cel_index_all(machine, &memo->value);
        machine->heap = outer;
    }
    *index = memo->index;
    return memo->value;
}
