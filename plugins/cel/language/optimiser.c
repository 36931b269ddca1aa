/*
 * Makes a checked tree ready to run. It folds constants and compiles patterns. And what does not
 * change from one round of a loop to the next gets a *memo*: it is worked out once, and indexed if
 * it is searched. That is why `edges.all(e, e.to in nodes.map(n, n.id))` takes linear time. So does
 * `edges.all(e, nodes.exists(n, n.id == e.to))`, whose inner loop is a join; see tree.h.
 */
#include "function.h"

/* The child that `in` or [] searches, or NULL. */
static struct cel_node *searched_child(const struct cel_node *node)
{
    return node->form == FORM_IN      ? node->children[1]
           : node->form == FORM_INDEX ? node->children[0]
                                      : NULL;
}

static void make_constant(struct cel_node *node, struct cel_value value)
{
    node->form = FORM_CONSTANT;
    node->value = value;
    node->count = 0;
    node->weight = 1;
    node->prepared = NULL;
    node->evaluate = cel_evaluator_for(node);
}

/* A constant of the environment may be named many times, and one index serves them all. */
static void index_constant(struct cel_compiler *compiler, struct cel_node *node)
{
    enum { STEPS_PER_ITEM = 64 };
    const struct cel_value *value = &node->value;
    if (node->form != FORM_CONSTANT || !cel_is(value, IS_LIST | IS_MAP) ||
        value->size < CEL_WORTH_INDEXING) {
        return;
    }
    for (const struct cel_indexed *each = compiler->indexed; each; each = each->earlier) {
        if (each->json == value->json) {
            node->prepared = each->index;
            return;
        }
    }
    struct cel_machine *machine = &compiler->machine;
    machine->most_steps += (uint64_t)STEPS_PER_ITEM * value->size;
    machine->has_stopped = machine->steps > machine->most_steps;
    node->prepared = cel_index_all(machine, value);
    struct cel_indexed *indexed = value->json ? cel_keep(compiler, 1, sizeof *indexed) : NULL;
    if (indexed) {
        *indexed = (struct cel_indexed){value->json, node->prepared, compiler->indexed};
        compiler->indexed = indexed;
    }
}

/* An error is left for validation, where the rest of the expression may do without the value. */
static void fold(struct cel_compiler *compiler, struct cel_node *node)
{
    struct cel_machine *machine = &compiler->machine;
    bool is_constant = node->variables == 0;
    node->weight = 1;
    for (size_t i = 0; i < node->count; i++) {
        fold(compiler, node->children[i]);
        node->weight += node->children[i]->weight;
        is_constant &=
            node->children[i]->form == FORM_CONSTANT || node->children[i]->variables != 0;
    }
    for (size_t i = 0; node->form == FORM_CALL && node->overloads[i] && !node->prepared; i++) {
        const struct cel_function *function = node->overloads[i];
        node->prepared = function->prepare ? function->prepare(compiler, node) : NULL;
    }
    node->evaluate = cel_evaluator_for(node);
    if (searched_child(node)) {
        index_constant(compiler, searched_child(node));
    }
    if (is_constant && !compiler->has_failed && !machine->has_stopped) {
        const struct cel_value value = cel_value_of(machine, node);
        if (value.kind != CEL_ERROR && !machine->has_stopped) {
            make_constant(node, value);
        }
    }
    node->value.is_literal = true;
    machine->has_stopped = machine->steps > machine->most_steps;
}

/* The slots up to the last that a set has. */
static uint64_t up_to_last(uint64_t slots)
{
    return slots ? UINT64_MAX >> __builtin_clzll(slots) : 0;
}

/* --- Joins --- */

/*
 * The keys are worked out once for each value of the range, so they may name no outer variable that
 * changes sooner than that. The wanted value must name one, or nothing is gained.
 */
static bool is_key_and_wanted(const struct cel_node *loop, const struct cel_node *key,
                              const struct cel_node *wanted)
{
    uint64_t outer = ((uint64_t)1 << loop->slot) - 1;
    uint64_t sooner = outer & ~up_to_last(loop->children[0]->variables);
    return key->variables & ~outer && !(key->variables & sooner) && !(wanted->variables & ~outer) &&
           wanted->variables & sooner;
}

/*
 * A false operand makes an && false, even if another is an error; and a round whose test is false
 * changes nothing. So the test must be an ==, or an && with one. For all() it is != and ||.
 */
static const struct cel_join *find_join(struct cel_compiler *compiler, const struct cel_node *loop,
                                        const struct cel_node *test)
{
    bool is_all = loop->macro == MACRO_ALL;
    const struct cel_join *found = NULL;
    for (size_t i = 0; test->form == (is_all ? FORM_OR : FORM_AND) && i < test->count && !found;
         i++) {
        found = find_join(compiler, loop, test->children[i]);
    }
    bool compares = test->form == FORM_CALL && cel_same_text(&test->value, is_all ? "!=" : "==", 2);
    for (size_t side = 0; compares && side < 2; side++) {
        const struct cel_join join = {&test->children[side], &test->children[1 - side],
                                      test == loop->children[1]};
        if (is_key_and_wanted(loop, *join.key, *join.wanted)) {
            struct cel_join *kept = cel_keep(compiler, 1, sizeof join);
            return kept ? memcpy(kept, &join, sizeof join) : NULL;
        }
    }
    return found;
}

/* Only a range that gets a memo can keep its keys; see add_memos(). */
static bool may_be_join(const struct cel_node *node, uint64_t loops)
{
    if (node->form != FORM_LOOP) {
        return false;
    }
    const struct cel_node *range = node->children[0];
    bool has_test = node->macro <= MACRO_FILTER || node->count == 3;
    return has_test && loops & ~up_to_last(range->variables) &&
           (range->form != FORM_CONSTANT || range->value.size >= CEL_WORTH_INDEXING);
}

/* --- Memos --- */

static struct cel_node *new_memo(struct cel_compiler *compiler, struct cel_node *node)
{
    struct cel_program *program = compiler->program;
    struct cel_node *memo = cel_keep(compiler, 1, sizeof *memo);
    struct cel_node **children = cel_keep(compiler, 1, sizeof(void *));
    if (!memo || !children) {
        return node;
    }
    *memo = *node;
    memo->form = FORM_MEMO;
    memo->children = children;
    memo->count = memo->weight = 1;
    memo->lasts =
        node->variables != 0 && node->variables >> compiler->environment->lasting_count == 0;
    memo->slot = program->memo_count++;
    memo->is_path = false;
    program->lasting_count = memo->lasts ? program->memo_count : program->lasting_count;
    program->lasting_variables |= memo->lasts ? node->variables : 0;
    memo->evaluate = cel_evaluate_memo;
    children[0] = node;
    return memo;
}

/*
 * `loops` has a bit for the first variable of each loop around the node. Inner variables have later
 * slots, so a node stays the same in the innermost loop if it names no slot from that one on.
 */
static struct cel_node *add_memos(struct cel_compiler *compiler, struct cel_node *node,
                                  uint64_t loops, bool is_worth_it)
{
    uint64_t changing = loops & up_to_last(node->variables);
    const struct cel_node *searched = searched_child(node);
    node->join = may_be_join(node, changing) ? find_join(compiler, node, node->children[1]) : NULL;
    node->weight = 1;
    for (size_t i = 0; i < node->count; i++) {
        struct cel_node *child = node->children[i];
        uint64_t own = node->form == FORM_LOOP && i > 0 ? (uint64_t)1 << node->slot : 0;
        /* A variable or a constant needs a memo only to hold an index. */
        bool needs_memo =
            (node->join && i == 0) ||
            (child->form != FORM_CONSTANT && (child->form != FORM_VARIABLE || child == searched));
        node->children[i] = add_memos(compiler, child, changing | own, needs_memo);
        node->weight += node->children[i]->weight;
    }
    /* A path that leads nowhere is followed again for each of its steps, so it must be short. */
    enum { LONGEST_PATH = 8 };
    node->is_path = node->form == FORM_SELECT && !node->is_optional &&
                    node->depth <= LONGEST_PATH &&
                    (node->children[0]->form == FORM_VARIABLE || node->children[0]->is_path);
    node->evaluate = cel_evaluator_for(node);
    return changing != loops && is_worth_it ? new_memo(compiler, node) : node;
}

struct cel_node *cel_optimise(struct cel_compiler *compiler, struct cel_node *root)
{
    fold(compiler, root);
    /* The evaluations of one validation are rounds of a loop too, around the lasting variables. */
    uint64_t first_changing = (uint64_t)1 << compiler->environment->lasting_count;
    bool names_lasting = root->variables & (first_changing - 1);
    return compiler->has_failed
               ? NULL
               : add_memos(compiler, root, names_lasting ? first_changing : 0, true);
}
