/* The functions on lists that Kubernetes has, and distinct(). */
#include "../function.h"

static struct cel_value sum(const struct cel_call *call)
{
    struct cel_value operands[2] = {cel_int(0)};
    const struct cel_call addition = {call->machine, operands, 2, '+', NULL};
    for (size_t i = 0; i < call->arguments[0].size && operands[0].kind != CEL_ERROR &&
                       cel_spend(call->machine, 4);
         i++) {
        operands[1] = cel_item_at(call->machine, call->arguments, i);
        if (!cel_is(&operands[1], IS_NUMBER | IS_DURATION)) {
            return cel_fail(call->machine, "expected a number, found @", &operands[1], 1);
        }
        operands[0] = i == 0 ? operands[1] : cel_calculate(&addition);
    }
    /* A sum starts from zero, so it is never -0.0. */
    return operands[0].kind == CEL_DOUBLE ? cel_double(0.0 + operands[0].as.real) : operands[0];
}

static struct cel_value refuse_pair(const struct cel_call *call, const struct cel_value pair[2])
{
    return cel_fail(call->machine, "cannot compare @ with @", pair, 2);
}

/* The variant is the order in which an item stands to the best so far, if it is better. */
static struct cel_value extreme(const struct cel_call *call)
{
    if (call->arguments[0].size == 0) {
        return cel_fail_call(call, "the list is empty");
    }
    struct cel_value pair[2];
    pair[1] = cel_item_at(call->machine, call->arguments, 0);
    for (size_t i = 0; i < call->arguments[0].size && cel_spend(call->machine, 4); i++) {
        pair[0] = cel_item_at(call->machine, call->arguments, i);
        enum cel_order order = cel_compare(call->machine, &pair[0], &pair[1]);
        if (order == CEL_INCOMPARABLE) {
            return refuse_pair(call, pair);
        }
        pair[1] = (int)order == call->variant ? pair[0] : pair[1];
    }
    return pair[1];
}

static struct cel_value is_sorted(const struct cel_call *call)
{
    /* The first item is compared with itself, in case it is the only one and has no order. */
    for (size_t i = 0; i < call->arguments[0].size && cel_spend(call->machine, 4); i++) {
        const struct cel_value pair[] = {cel_item_at(call->machine, call->arguments, i - (i > 0)),
                                         cel_item_at(call->machine, call->arguments, i)};
        enum cel_order order = cel_compare(call->machine, &pair[0], &pair[1]);
        if (order == CEL_INCOMPARABLE || order == CEL_ABOVE) {
            return order == CEL_ABOVE ? cel_bool(false) : refuse_pair(call, pair);
        }
    }
    return cel_bool(true);
}

static struct cel_value index_of(const struct cel_call *call)
{
    size_t position = cel_find(call->machine, &call->arguments[0], NULL, &call->arguments[1]);
    return cel_int(position == VOC_NOT_FOUND ? -1 : (int64_t)position);
}

static struct cel_value last_index_of(const struct cel_call *call)
{
    for (size_t i = call->arguments[0].size; i-- > 0 && cel_spend(call->machine, 2);) {
        const struct cel_value item = cel_item_at(call->machine, call->arguments, i);
        if (cel_equal(call->machine, &item, &call->arguments[1])) {
            return cel_int((int64_t)i);
        }
    }
    return cel_int(-1);
}

static struct cel_value distinct(const struct cel_call *call)
{
    struct cel_machine *machine = call->machine;
    const struct cel_value *list = call->arguments;
    struct cel_value *items = cel_allocate(machine, list->size, sizeof *items);
    struct cel_index *index =
        list->size >= CEL_WORTH_INDEXING ? cel_index_new(machine, list) : NULL;
    struct cel_value kept = cel_container(CEL_LIST, items, 0);
    for (size_t i = 0; items && i < list->size && !machine->has_stopped; i++) {
        items[kept.size] = cel_item_at(machine, list, i);
        kept.size += index ? cel_index_add(machine, index, i)
                           : cel_find(machine, &kept, NULL, &items[kept.size]) == VOC_NOT_FOUND;
    }
    return machine->has_stopped ? cel_stopped() : kept;
}

const struct cel_function cel_lists[] = {
    {"sum", METHOD, {IS_LIST}, IS_NUMBER | IS_DURATION, sum, 0, NULL},
    {"min", METHOD, {IS_LIST}, IS_ANY, extreme, CEL_BELOW, NULL},
    {"max", METHOD, {IS_LIST}, IS_ANY, extreme, CEL_ABOVE, NULL},
    {"isSorted", METHOD, {IS_LIST}, IS_BOOL, is_sorted, 0, NULL},
    {"indexOf", METHOD, {IS_LIST, IS_ANY}, IS_INT, index_of, 0, NULL},
    {"lastIndexOf", METHOD, {IS_LIST, IS_ANY}, IS_INT, last_index_of, 0, NULL},
    {"distinct", METHOD, {IS_LIST}, IS_LIST, distinct, 0, NULL},
    {0},
};
