/* A function for each form of node, but for the macros. Each calls those of its children. */
#include "function.h"

const char cel_no_such_key[] = "there is no member @";

struct cel_value cel_place_fault(const struct cel_machine *machine, const struct cel_node *node,
                                 struct cel_value value)
{
    if (value.kind == CEL_ERROR && !machine->has_stopped && !value.as.fault->node) {
        ((struct cel_fault *)value.as.fault)->node = node;
    }
    return value;
}

struct cel_value cel_refuse_operand(struct cel_machine *machine, const struct cel_node *node,
                                    const char *reason, struct cel_value operand)
{
    return operand.kind == CEL_ERROR
               ? operand
               : cel_place_fault(machine, node, cel_fail(machine, reason, &operand, 1));
}

static struct cel_value evaluate_constant(struct cel_machine *machine, const struct cel_node *node)
{
    (void)machine;
    return node->value;
}

static struct cel_value evaluate_variable(struct cel_machine *machine, const struct cel_node *node)
{
    return machine->variables[node->slot].value;
}

/* --- Paths. These follow a.b.c in the instance, and make no value for what is on the way. --- */

static inline const voc_value *json_member(struct cel_machine *machine, const voc_value *object,
                                           const struct cel_value *name)
{
    enum { MEMBERS_PER_STEP = 4, FEW_MEMBERS = 16 };
    if (voc_size(object) > FEW_MEMBERS &&
        !cel_spend(machine, voc_size(object) / MEMBERS_PER_STEP)) {
        return NULL;
    }
    for (size_t i = 0; i < voc_size(object); i++) {
        const voc_member *member = voc_member_at(object, i);
        if (cel_same_text(name, voc_text(&member->name), voc_size(&member->name))) {
            return &member->value;
        }
    }
    return NULL;
}

static const voc_value *follow_path(struct cel_machine *machine, const struct cel_node *path);

/* The object of the instance that a path leads to. NULL if it takes the general way to tell. */
static inline const voc_value *object_at(struct cel_machine *machine, const struct cel_node *node)
{
    const voc_value *json = node->form == FORM_VARIABLE ? machine->variables[node->slot].value.json
                            : node->is_path && !machine->trace ? follow_path(machine, node)
                                                               : NULL;
    return json && voc_is(json, VOC_TYPE_OBJECT) ? json : NULL;
}

static const voc_value *follow_path(struct cel_machine *machine, const struct cel_node *path)
{
    const voc_value *object = object_at(machine, path->children[0]);
    return object ? json_member(machine, object, &path->value) : NULL;
}

/* Most operands are paths or constants, which need no call through the node. */
static inline void read_operand(struct cel_machine *machine, const struct cel_node *node,
                                struct cel_value *room)
{
    const voc_value *member = node->is_path ? follow_path(machine, node) : NULL;
    if (member) {
        cel_read_json(machine, member, room);
    } else if (node->form == FORM_CONSTANT) {
        *room = node->value;
    } else if (node->form == FORM_VARIABLE) {
        *room = machine->variables[node->slot].value;
    } else {
        const struct cel_value value = cel_value_of(machine, node);
        *room = cel_pass_on(&value);
    }
}

/* Likewise, but the room is used only if the value does not stand anywhere yet. */
static inline const struct cel_value *
operand_of(struct cel_machine *machine, const struct cel_node *node, struct cel_value *room)
{
    if (node->form == FORM_VARIABLE) {
        return &machine->variables[node->slot].value;
    }
    if (node->form == FORM_CONSTANT) {
        return &node->value;
    }
    read_operand(machine, node, room);
    return room;
}

/* --- The trace. It has the operands of the tests that decided the outcome, and of no others. ---
 */

/* A test of other tests, such as `!`, leaves theirs. */
__attribute__((noinline)) static void trace_test(struct cel_trace *trace, size_t earlier_count,
                                                 const struct cel_node *node,
                                                 const struct cel_value *operands)
{
    if (node->count > 0 && operands[0].kind == CEL_BOOL && !operands[0].json) {
        return;
    }
    trace->count = earlier_count;
    for (size_t i = 0; i < node->count; i++) {
        if (node->children[i]->form != FORM_CONSTANT &&
            trace->count < sizeof trace->operands / sizeof *trace->operands) {
            trace->operands[trace->count++] = (struct cel_operand){node->children[i], operands[i]};
        }
    }
}

/* --- Members and items --- */

static struct cel_value look_up(struct cel_machine *machine, const struct cel_value *container,
                                const struct cel_index *index, const struct cel_value *key,
                                bool is_optional)
{
    const struct cel_value culprits[] = {*key, *container};
    bool is_list = container->kind == CEL_LIST;
    int64_t whole = 0;
    if (is_list ? !cel_to_whole(key, &whole) : container->kind != CEL_MAP) {
        return cel_fail(machine, "cannot look up @ in @", culprits, 2);
    }
    size_t position = is_list ? (uint64_t)whole < container->size ? (size_t)whole : VOC_NOT_FOUND
                              : cel_find(machine, container, index, key);
    if (position == VOC_NOT_FOUND) {
        return is_optional ? cel_none()
                           : cel_fail(machine, is_list ? "there is no item at @" : cel_no_such_key,
                                      culprits, 2);
    }
    const struct cel_value found =
        (is_list ? cel_item_at : cel_value_at)(machine, container, position);
    return is_optional ? cel_some(machine, found) : found;
}

/* After an optional, each further step is optional too. */
__attribute__((noinline)) static struct cel_value step_into(struct cel_machine *machine,
                                                            const struct cel_node *node,
                                                            const struct cel_value *container,
                                                            const struct cel_index *index,
                                                            const struct cel_value *key)
{
    bool is_optional = container->kind == CEL_OPTIONAL;
    if (container->kind == CEL_ERROR || (is_optional && !container->as.inner)) {
        return *container;
    }
    if (key->kind == CEL_ERROR) {
        return *key;
    }
    return cel_place_fault(machine, node,
                           look_up(machine, is_optional ? container->as.inner : container, index,
                                   key, is_optional || node->is_optional));
}

static struct cel_value evaluate_select(struct cel_machine *machine, const struct cel_node *node)
{
    const voc_value *object = object_at(machine, node->children[0]);
    const voc_value *member = object ? json_member(machine, object, &node->value) : NULL;
    if (member) {
        return node->is_optional ? cel_some(machine, cel_from_json(machine, member))
                                 : cel_from_json(machine, member);
    }
    if (object && node->is_optional) {
        return cel_none();
    }
    const struct cel_value map = cel_value_of(machine, node->children[0]);
    member = map.kind == CEL_MAP && map.json && !object && !node->is_optional
                 ? json_member(machine, map.json, &node->value)
                 : NULL;
    return member ? cel_from_json(machine, member)
                  : step_into(machine, node, &map, NULL, &node->value);
}

/* The operand of `in` or [] that is searched, with its index if it has one. */
static inline const struct cel_value *searched_operand(struct cel_machine *machine,
                                                       const struct cel_node *node, unsigned kinds,
                                                       const struct cel_index **index,
                                                       struct cel_value *room)
{
    if (node->form == FORM_MEMO) {
        const struct cel_memo *memo = cel_searched_memo(machine, node, kinds);
        *index = memo->index;
        return &memo->value;
    }
    *index = node->form == FORM_CONSTANT ? node->prepared : NULL;
    return operand_of(machine, node, room);
}

static struct cel_value evaluate_index(struct cel_machine *machine, const struct cel_node *node)
{
    const struct cel_index *index = NULL;
    struct cel_value rooms[2];
    const struct cel_value *container =
        searched_operand(machine, node->children[0], IS_MAP, &index, &rooms[0]);
    const struct cel_value *key = operand_of(machine, node->children[1], &rooms[1]);
    if (container->kind == CEL_LIST && key->kind == CEL_INT && key->as.natural < container->size &&
        !node->is_optional) {
        return cel_item_at(machine, container, (size_t)key->as.natural);
    }
    return step_into(machine, node, container, index, key);
}

static struct cel_value evaluate_has(struct cel_machine *machine, const struct cel_node *node)
{
    const voc_value *object = object_at(machine, node->children[0]);
    if (object) {
        return cel_bool(json_member(machine, object, &node->value) != NULL);
    }
    const struct cel_value operand = cel_value_of(machine, node->children[0]);
    const struct cel_value *map = &operand;
    if (map->kind == CEL_OPTIONAL && !(map = map->as.inner)) {
        return cel_bool(false);
    }
    if (map->kind != CEL_MAP) {
        return cel_refuse_operand(machine, node, "@ has no members", *map);
    }
    return cel_bool(cel_find(machine, map, NULL, &node->value) != VOC_NOT_FOUND);
}

static struct cel_value evaluate_in(struct cel_machine *machine, const struct cel_node *node)
{
    size_t traced = cel_traced_count(machine);
    const struct cel_index *index = NULL;
    struct cel_value rooms[2];
    const struct cel_value *wanted = operand_of(machine, node->children[0], &rooms[0]);
    if (wanted->kind == CEL_ERROR) {
        return *wanted;
    }
    const struct cel_value *container =
        searched_operand(machine, node->children[1], IS_LIST | IS_MAP, &index, &rooms[1]);
    if (!cel_is(container, IS_LIST | IS_MAP)) {
        return cel_refuse_operand(machine, node, "expected a list or a map, found @", *container);
    }
    if (machine->trace) {
        trace_test(machine->trace, traced, node, (const struct cel_value[]){*wanted, *container});
    }
    return cel_bool(cel_find(machine, container, index, wanted) != VOC_NOT_FOUND);
}

/* --- Calls --- */

static bool takes(const struct cel_function *function, const struct cel_value *arguments,
                  size_t count)
{
    size_t i = 0;
    while (i < count && cel_is(&arguments[i], function->takes[i])) {
        i++;
    }
    return i == count;
}

/* Whether it takes them once whole decimals are made ints. If so, they are. */
static bool takes_as_ints(const struct cel_function *function, struct cel_value *arguments,
                          size_t count)
{
    struct cel_value changed[CEL_MOST_ARGUMENTS];
    for (size_t i = 0; i < count; i++) {
        int64_t whole = 0;
        changed[i] = arguments[i];
        if (arguments[i].kind == CEL_DECIMAL && !(function->takes[i] & IS_DECIMAL) &&
            cel_to_whole(&arguments[i], &whole)) {
            changed[i] = cel_int(whole);
            changed[i].json = arguments[i].json;
        }
    }
    return takes(function, changed, count) && memcpy(arguments, changed, count * sizeof *changed);
}

static struct cel_value refuse_arguments(const struct cel_call *call)
{
    static const char *const refusals[] = {"", "it cannot take @", "it cannot take @ and @",
                                           "it cannot take @, @ and @",
                                           "it cannot take @, @, @ and @"};
    return cel_fail_call(call, refusals[call->count]);
}

/* If none takes the arguments, this gives a function that says so. */
static const struct cel_function *choose_overload(const struct cel_node *node,
                                                  struct cel_value *arguments)
{
    static const struct cel_function refusal = {.run = refuse_arguments};
    const struct cel_function *const *each = node->overloads;
    while (*each && !takes(*each, arguments, node->count)) {
        each++;
    }
    if (!*each) {
        for (each = node->overloads; *each && !takes_as_ints(*each, arguments, node->count);) {
            each++;
        }
    }
    return *each ? *each : &refusal;
}

__attribute__((always_inline)) static inline struct cel_value
call_function(struct cel_machine *machine, const struct cel_node *node, struct cel_value *arguments)
{
    /* Many functions only add up their steps, so this is where a long row of them is stopped. */
    if (!cel_spend(machine, 0)) {
        return cel_stopped();
    }
    const struct cel_function *function = node->overloads[0];
    if (!takes(function, arguments, node->count)) {
        function = choose_overload(node, arguments);
    }
    const struct cel_call call = {machine, arguments, node->count, function->variant,
                                  node->prepared};
    const struct cel_value result = function->run(&call);
    if (result.kind == CEL_ERROR) {
        return cel_place_fault(machine, node, result);
    }
    return cel_pass_on(&result);
}

/* The same, out of the way of the hot paths. `traced` is the count before the arguments. */
__attribute__((noinline)) static struct cel_value call_and_trace(struct cel_machine *machine,
                                                                 const struct cel_node *node,
                                                                 struct cel_value *arguments,
                                                                 size_t traced)
{
    const struct cel_value result = call_function(machine, node, arguments);
    if (machine->trace && result.kind == CEL_BOOL) {
        trace_test(machine->trace, traced, node, arguments);
    }
    return result;
}

static struct cel_value evaluate_call(struct cel_machine *machine, const struct cel_node *node)
{
    size_t traced = cel_traced_count(machine);
    struct cel_value arguments[CEL_MOST_ARGUMENTS];
    for (size_t i = 0; i < node->count; i++) {
        read_operand(machine, node->children[i], &arguments[i]);
        if (arguments[i].kind == CEL_ERROR) {
            return arguments[i];
        }
    }
    if (machine->trace) {
        return call_and_trace(machine, node, arguments, traced);
    }
    return call_function(machine, node, arguments);
}

/* Most rules come down to comparing whole numbers or strings, so those are spared the overloads. */
static struct cel_value evaluate_comparison(struct cel_machine *machine,
                                            const struct cel_node *node)
{
    if (machine->trace) {
        return evaluate_call(machine, node);
    }
    struct cel_value rooms[2];
    const struct cel_value *a = operand_of(machine, node->children[0], &rooms[0]);
    if (a->kind == CEL_ERROR) {
        return *a;
    }
    const struct cel_value *b = operand_of(machine, node->children[1], &rooms[1]);
    const struct cel_function *function = node->overloads[0];
    if (cel_is(a, IS_INT | IS_DECIMAL) && cel_is(b, IS_INT | IS_DECIMAL) && !a->is_big &&
        !b->is_big && a->exponent == b->exponent) {
        enum cel_order order = a->as.integer < b->as.integer   ? CEL_BELOW
                               : a->as.integer > b->as.integer ? CEL_ABOVE
                                                               : CEL_SAME;
        return cel_bool(function->variant & HOLDS_IF(order));
    }
    if (a->kind == CEL_STRING && b->kind == CEL_STRING && function->run == cel_test_equality) {
        bool is_same = cel_equal_texts(machine, a, b);
        return cel_bool(function->variant & HOLDS_IF(is_same ? CEL_SAME : CEL_BELOW));
    }
    if (b->kind == CEL_ERROR) {
        return *b;
    }
    enum cel_order order = function->run == cel_test_order ? cel_compare(machine, a, b)
                           : cel_equal(machine, a, b)      ? CEL_SAME
                                                           : CEL_BELOW;
    return order != CEL_INCOMPARABLE
               ? cel_bool(function->variant & HOLDS_IF(order))
               : call_and_trace(machine, node, (struct cel_value[]){*a, *b}, 0);
}

/* So is `!`. */
static struct cel_value evaluate_not(struct cel_machine *machine, const struct cel_node *node)
{
    if (machine->trace) {
        return evaluate_call(machine, node);
    }
    const struct cel_value operand = cel_value_of(machine, node->children[0]);
    if (operand.kind == CEL_BOOL) {
        return cel_bool(!operand.as.truth);
    }
    return operand.kind == CEL_ERROR
               ? operand
               : call_and_trace(machine, node, (struct cel_value[]){operand}, 0);
}

/* And so is the size of a list or a map, whose operand then need not be copied. */
static struct cel_value evaluate_size(struct cel_machine *machine, const struct cel_node *node)
{
    struct cel_value room;
    const struct cel_value *operand = operand_of(machine, node->children[0], &room);
    if (cel_is(operand, IS_LIST | IS_MAP)) {
        return cel_int(operand->size);
    }
    if (operand->kind == CEL_ERROR) {
        return *operand;
    }
    return call_function(machine, node, (struct cel_value[]){*operand});
}

/* --- Logic --- */

/* One operand that decides is enough, wherever it stands, and then an error does not count. */
static struct cel_value evaluate_logic(struct cel_machine *machine, const struct cel_node *node)
{
    bool decider = node->form == FORM_OR;
    const struct cel_fault *fault = NULL;
    for (size_t i = 0; i < node->count; i++) {
        size_t before = cel_traced_count(machine);
        const struct cel_value operand = cel_value_of(machine, node->children[i]);
        if (operand.kind == CEL_BOOL && operand.as.truth == decider) {
            return cel_bool(decider);
        }
        if (operand.kind != CEL_BOOL && !fault) {
            fault =
                cel_refuse_operand(machine, node->children[i], "expected a bool, found @", operand)
                    .as.fault;
        }
        /* If all of an || are false, each is a reason. What holds in an && is none. */
        if (!decider) {
            cel_forget_traced(machine, before);
        }
    }
    return fault ? cel_error(fault) : cel_bool(!decider);
}

static struct cel_value evaluate_choice(struct cel_machine *machine, const struct cel_node *node)
{
    const struct cel_value test = cel_value_of(machine, node->children[0]);
    return test.kind == CEL_BOOL
               ? cel_value_of(machine, node->children[test.as.truth ? 1 : 2])
               : cel_refuse_operand(machine, node->children[0], "expected a bool, found @", test);
}

static struct cel_value evaluate_fallback(struct cel_machine *machine, const struct cel_node *node)
{
    const struct cel_value first = cel_value_of(machine, node->children[0]);
    if (first.kind != CEL_OPTIONAL) {
        return cel_refuse_operand(machine, node, "expected an optional, found @", first);
    }
    if (first.as.inner) {
        return node->is_optional ? first : *first.as.inner;
    }
    const struct cel_value second = cel_value_of(machine, node->children[1]);
    return node->is_optional && second.kind != CEL_OPTIONAL
               ? cel_refuse_operand(machine, node, "expected an optional, found @", second)
               : second;
}

/* --- Lists and maps --- */

static struct cel_value evaluate_container(struct cel_machine *machine, const struct cel_node *node)
{
    struct cel_value *items = cel_allocate(machine, node->count, sizeof *items);
    size_t count = 0;
    if (!items) {
        return cel_stopped();
    }
    for (size_t i = 0; i < node->count; i++) {
        const struct cel_node *child = node->children[i];
        const struct cel_value value = cel_value_of(machine, child);
        if (value.kind == CEL_ERROR || (child->may_be_absent && value.kind != CEL_OPTIONAL)) {
            return cel_refuse_operand(machine, child, "expected an optional, found @", value);
        }
        if (!child->may_be_absent || value.as.inner) {
            items[count++] = child->may_be_absent ? *value.as.inner : value;
        } else if (node->form == FORM_MAP) {
            count--; /* its key goes too */
        }
    }
    return node->form == FORM_LIST
               ? cel_container(CEL_LIST, items, count)
               : cel_place_fault(machine, node, cel_make_map(machine, items, count / 2));
}

cel_evaluate_fn *cel_evaluator_for(const struct cel_node *node)
{
    static cel_evaluate_fn *const by_form[] = {
        [FORM_CONSTANT] = evaluate_constant, [FORM_SELECT] = evaluate_select,
        [FORM_INDEX] = evaluate_index,       [FORM_CALL] = evaluate_call,
        [FORM_AND] = evaluate_logic,         [FORM_OR] = evaluate_logic,
        [FORM_CHOICE] = evaluate_choice,     [FORM_LIST] = evaluate_container,
        [FORM_MAP] = evaluate_container,     [FORM_VARIABLE] = evaluate_variable,
        [FORM_HAS] = evaluate_has,           [FORM_IN] = evaluate_in,
        [FORM_FALLBACK] = evaluate_fallback, [FORM_BIND] = cel_evaluate_bind,
        [FORM_LOOP] = cel_evaluate_loop,     [FORM_MEMO] = cel_evaluate_memo};
    if (node->form == FORM_CALL && cel_same_text(&node->value, "!", 1)) {
        return evaluate_not;
    }
    if (node->form == FORM_CALL && node->count == 1 && cel_same_text(&node->value, "size", 4)) {
        return evaluate_size;
    }
    cel_function_fn *run = node->form == FORM_CALL ? node->overloads[0]->run : NULL;
    return run == cel_test_equality || run == cel_test_order ? evaluate_comparison
                                                             : by_form[node->form];
}
