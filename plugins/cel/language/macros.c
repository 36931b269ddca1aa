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

/* --- Memos --- */

static bool lasts(const struct cel_machine *machine, const struct cel_node *node)
{
    return node->lasts && machine->lasting;
}

/* Whatever is made for a lasting memo must be in the lasting heap. Returns the heap to go back to.
 */
static struct cel_heap *enter_heap(struct cel_machine *machine, const struct cel_node *node)
{
    struct cel_heap *outer = machine->heap;
    machine->heap = lasts(machine, node) ? &machine->lasting->heap : outer;
    machine->memos_made++;
    return outer;
}

/* If a secret went into a lasting memo, then every later evaluation that uses it has read one. */
static void share_secrecy(struct cel_machine *machine, const struct cel_node *node)
{
    if (machine->trace && lasts(machine, node)) {
        machine->lasting->has_read_secret |= machine->trace->has_read_secret;
        machine->trace->has_read_secret = machine->lasting->has_read_secret;
    }
}

static struct cel_memo *memo_of(struct cel_machine *machine, const struct cel_node *node)
{
    struct cel_memo *memo =
        &(lasts(machine, node) ? machine->lasting->memos : machine->memos)[node->slot];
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
    share_secrecy(machine, node);
    return memo;
}

struct cel_value cel_evaluate_memo(struct cel_machine *machine, const struct cel_node *node)
{
    return memo_of(machine, node)->value;
}

/* Counts one more search of a memo that has no index yet. */
static bool is_due_for_index(struct cel_memo *memo, unsigned kinds)
{
    enum { SEARCHES_IN_TURN = 4 }; /* together they cost about what an index does */
    return cel_is(&memo->value, kinds) && memo->value.size >= CEL_WORTH_INDEXING &&
           ++memo->searches > SEARCHES_IN_TURN;
}

const struct cel_memo *cel_searched_memo(struct cel_machine *machine, const struct cel_node *node,
                                         unsigned kinds)
{
    struct cel_memo *memo = memo_of(machine, node);
    if (!memo->index && is_due_for_index(memo, kinds)) {
        struct cel_heap *outer = enter_heap(machine, node);
        memo->index = cel_index_all(machine, &memo->value);
        machine->heap = outer;
        share_secrecy(machine, node);
    }
    return memo;
}

/* --- Loops --- */

struct loop {
    struct cel_machine *machine;
    const struct cel_node *node;
    struct cel_value range;
    size_t round;
    /* A join that has chains runs only the rounds that are in these two. */
    const struct cel_chains *chains;
    uint32_t next_match;
    uint32_t next_error;
};

/* Gives the variables their values for this round. False if there are no more rounds. */
__attribute__((always_inline)) static inline bool begin_round(const struct loop *loop)
{
    struct cel_machine *machine = loop->machine;
    const struct cel_node *node = loop->node;
    const struct cel_value *range = &loop->range;
    if (loop->round >= range->size ||
        !cel_spend(machine, node->weight - node->children[0]->weight)) {
        return false;
    }
    bool is_list = range->kind == CEL_LIST;
    if (is_list && !node->has_pair) {
        cel_read_item(machine, range, loop->round, &machine->variables[node->slot].value);
        machine->variables[node->slot].version = ++machine->version;
        return true;
    }
    assign(machine, node->slot,
           is_list ? cel_int((int64_t)loop->round) : cel_key_at(machine, range, loop->round));
    if (node->has_pair) {
        assign(machine, node->slot + 1,
               (is_list ? cel_item_at : cel_value_at)(machine, range, loop->round));
    }
    return true;
}

/* Goes to the earlier of the rounds that the two chains have next. */
static void follow_chains(struct loop *loop)
{
    bool is_error = loop->next_error < loop->next_match;
    uint32_t *next = is_error ? &loop->next_error : &loop->next_match;
    loop->round = *next;
    if (*next != CEL_END_OF_CHAIN) {
        /* Once a round has ended in an error, a second such round changes nothing. */
        *next = is_error && loop->node->join->is_whole_test
                    ? CEL_END_OF_CHAIN
                    : cel_chains_next(loop->machine, loop->chains, *next);
    }
}

static inline void end_round(struct loop *loop)
{
    if (loop->chains) {
        follow_chains(loop);
    } else {
        loop->round++;
    }
}

/* NULL if the machine stops. */
static const struct cel_chains *chain_keys(struct loop loop)
{
    struct cel_machine *machine = loop.machine;
    struct cel_heap *outer = enter_heap(machine, loop.node->children[0]);
    struct cel_chains *chains = cel_chains_new(machine, loop.range.size);
    machine->heap = outer;
    for (loop.round = loop.range.size; chains && loop.round-- > 0 && begin_round(&loop);) {
        const struct cel_value key = cel_value_of(machine, *loop.node->join->key);
        cel_chains_add(machine, chains, (uint32_t)loop.round, &key);
    }
    share_secrecy(machine, loop.node->children[0]);
    return machine->has_stopped ? NULL : chains;
}

/* The rounds that are left still run their whole test, in order, so the outcome is the same. */
__attribute__((noinline)) static void leave_out_rounds(struct loop *loop)
{
    struct cel_machine *machine = loop->machine;
    const struct cel_join *join = loop->node->join;
    size_t traced = cel_traced_count(machine);
    struct cel_memo *memo = memo_of(machine, loop->node->children[0]);
    if (!memo->chains && is_due_for_index(memo, IS_LIST | IS_MAP)) {
        memo->chains = chain_keys(*loop);
    }
    if (memo->chains) {
        machine->steps += (*join->wanted)->weight;
        const struct cel_value wanted = cel_value_of(machine, *join->wanted);
        if (wanted.kind != CEL_ERROR) {
            loop->chains = memo->chains;
            loop->next_match = cel_chains_first(machine, loop->chains, &wanted);
            loop->next_error = loop->chains->first_error;
            follow_chains(loop);
        } else if (join->is_whole_test) {
            loop->range.size = 1; /* every round is an error, and the first counts */
        }
    }
    cel_forget_traced(machine, traced);
}

/* Whether the test holds; or an error in `*fault`, which is otherwise left alone. */
static inline bool test(const struct loop *loop, const struct cel_fault **fault)
{
    struct cel_machine *machine = loop->machine;
    const struct cel_node *predicate = loop->node->children[1];
    const struct cel_heap before = *machine->heap;
    size_t memos_made = machine->memos_made;
    const struct cel_value outcome = cel_value_of(machine, predicate);
    if (outcome.kind != CEL_BOOL) {
        *fault =
            cel_refuse_operand(machine, predicate, "expected a bool, found @", outcome).as.fault;
        return false;
    }
    /* What was made on the way is given back, unless a memo has it. */
    if (machine->memos_made == memos_made && machine->heap->end == before.end && !machine->trace) {
        machine->heap->next = before.next;
    }
    return outcome.as.truth;
}

/* all() and exists() are as a chain of && and of ||. */
static struct cel_value search(struct loop *loop, bool decider)
{
    size_t traced = cel_traced_count(loop->machine);
    const struct cel_fault *first_fault = NULL;
    for (; begin_round(loop); end_round(loop)) {
        const struct cel_fault *fault = NULL;
        if (test(loop, &fault) == decider && !fault) {
            return cel_bool(decider);
        }
        first_fault = first_fault ? first_fault : fault;
        cel_forget_traced(loop->machine, traced);
    }
    return first_fault ? cel_error(first_fault) : cel_bool(!decider);
}

static struct cel_value count_one(struct loop *loop, size_t traced)
{
    const struct cel_fault *fault = NULL;
    size_t count = 0;
    for (; !fault && begin_round(loop); end_round(loop)) {
        count += test(loop, &fault);
    }
    cel_forget_traced(loop->machine, traced);
    return fault ? cel_error(fault) : cel_bool(count == 1);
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

static size_t count_rounds(struct loop loop)
{
    size_t count = loop.chains ? 0 : loop.range.size;
    for (; loop.chains && loop.round < loop.range.size; count++) {
        follow_chains(&loop);
    }
    return count;
}

static struct cel_value collect(struct loop *loop)
{
    struct cel_machine *machine = loop->machine;
    const struct cel_node *node = loop->node;
    const struct cel_value *variable = &machine->variables[node->slot].value;
    bool has_keys = node->macro == MACRO_MAP;
    bool has_filter = node->macro == MACRO_FILTER || node->count == 3;
    struct cel_value *items =
        cel_allocate(machine, count_rounds(*loop), (1U + has_keys) * sizeof *items);
    size_t count = 0;
    for (; items && begin_round(loop); end_round(loop)) {
        const struct cel_fault *fault = NULL;
        if (has_filter && !test(loop, &fault) && !fault) {
            continue;
        }
        const struct cel_value value = fault ? cel_error(fault)
                                       : node->macro == MACRO_FILTER
                                           ? *variable
                                           : cel_value_of(machine, node->children[node->count - 1]);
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
    struct loop loop = {machine, node, .range = cel_value_of(machine, node->children[0])};
    if (!cel_is(&loop.range, IS_LIST | IS_MAP)) {
        return cel_refuse_operand(machine, node->children[0], "expected a list or a map, found @",
                                  loop.range);
    }
    if (node->join && loop.range.size >= CEL_WORTH_INDEXING) {
        leave_out_rounds(&loop);
    }
    if (node->macro == MACRO_ALL || node->macro == MACRO_EXISTS) {
        return search(&loop, node->macro == MACRO_EXISTS);
    }
    if (node->macro == MACRO_EXISTS_ONE) {
        return count_one(&loop, traced);
    }
    const struct cel_value result = collect(&loop);
    cel_forget_traced(machine, traced);
    return machine->has_stopped ? cel_stopped() : result;
}
