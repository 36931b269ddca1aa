/*
 * Makes a checked tree ready to run. It folds constants and compiles patterns. And what does not
 * change from one round of a loop to the next gets a *memo*: it is worked out once, and indexed if
 * it is searched. That is why `edges.all(e, e.to in nodes.map(n, n.id))` takes linear time.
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

static void index_constant(struct cel_machine *machine, struct cel_node *node)
{
    enum { STEPS_PER_ITEM = 64 };
    if (node->form == FORM_CONSTANT && cel_is(&node->value, IS_LIST | IS_MAP) &&
        node->value.size >= CEL_WORTH_INDEXING) {
        machine->most_steps += (uint64_t)STEPS_PER_ITEM * node->value.size;
        node->prepared = cel_index_all(machine, &node->value);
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
        index_constant(machine, searched_child(node));
    }
    if (is_constant && !compiler->has_failed) {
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
    memo->slot = memo->lasts ? program->lasting_count++ : program->memo_count++;
    memo->evaluate = cel_evaluate_memo;
    children[0] = node;
    return memo;
}

/*
 * `loops` has a bit for the first variable of each loop around the node. Inner variables have later
 * slots, so a node stays the same in the innermost loop if it names no slot from that one on.
 */
static struct cel_node *add_memos(struct cel_compiler *compiler, struct cel_node *node,
                                  uint64_t loops, bool is_searched)
{
    uint64_t changing = loops & up_to_last(node->variables);
    bool is_worth_it = node->form != FORM_CONSTANT && (node->form != FORM_VARIABLE || is_searched);
    const struct cel_node *searched = searched_child(node);
    node->weight = 1;
    for (size_t i = 0; i < node->count; i++) {
        uint64_t own = node->form == FORM_LOOP && i > 0 ? (uint64_t)1 << node->slot : 0;
        node->children[i] =
            add_memos(compiler, node->children[i], changing | own, node->children[i] == searched);
        node->weight += node->children[i]->weight;
    }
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
               : add_memos(compiler, root, names_lasting ? first_changing : 0, false);
}
