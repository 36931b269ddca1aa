/* The functions on optional values. Those that may leave an argument alone are in the checker. */
#include "../function.h"
#include "calendar.h"

static struct cel_value none(const struct cel_call *call)
{
    (void)call;
    return cel_none();
}

static struct cel_value some(const struct cel_call *call)
{
    return cel_some(call->machine, call->arguments[0]);
}

static bool is_zero(struct cel_machine *machine, const struct cel_value *value)
{
    const struct cel_value zero = {.kind = value->kind};
    if (cel_is(value, IS_STRING | IS_BYTES | IS_LIST | IS_MAP)) {
        return value->size == 0;
    }
    if (value->kind == CEL_TIMESTAMP) {
        return value->as.integer == FIRST_SECOND && value->nanos == 0;
    }
    return !cel_is(value, IS_TYPE | IS_OPTIONAL) && cel_equal(machine, value, &zero);
}

static struct cel_value some_unless_zero(const struct cel_call *call)
{
    return is_zero(call->machine, call->arguments) ? cel_none() : some(call);
}

static struct cel_value has_value(const struct cel_call *call)
{
    return cel_bool(call->arguments[0].as.inner != NULL);
}

static struct cel_value value_of(const struct cel_call *call)
{
    const struct cel_value *inner = call->arguments[0].as.inner;
    return inner ? *inner : cel_fail_call(call, "the optional has no value");
}

enum { FIRST, LAST };

static struct cel_value end_of(const struct cel_call *call)
{
    const struct cel_value *list = call->arguments;
    size_t position = call->variant == LAST ? list->size - 1 : 0;
    return list->size > 0 ? cel_some(call->machine, cel_item_at(call->machine, list, position))
                          : cel_none();
}

static struct cel_value unwrap(const struct cel_call *call)
{
    const struct cel_value *list = call->arguments;
    struct cel_value *items = cel_allocate(call->machine, list->size, sizeof *items);
    size_t count = 0;
    for (size_t i = 0; items && i < list->size; i++) {
        const struct cel_value item = cel_item_at(call->machine, list, i);
        if (item.kind != CEL_OPTIONAL) {
            return cel_fail(call->machine, "expected an optional, found @", &item, 1);
        }
        if (item.as.inner) {
            items[count++] = *item.as.inner;
        }
    }
    return items ? cel_container(CEL_LIST, items, count) : cel_stopped();
}

const struct cel_function cel_optionals[] = {
    {"optional.none", GLOBAL, {0}, IS_OPTIONAL, none, 0, NULL},
    {"optional.of", GLOBAL, {IS_ANY}, IS_OPTIONAL, some, 0, NULL},
    {"optional.ofNonZeroValue", GLOBAL, {IS_ANY}, IS_OPTIONAL, some_unless_zero, 0, NULL},
    {"optional.unwrap", GLOBAL, {IS_LIST}, IS_LIST, unwrap, 0, NULL},
    {"unwrapOpt", METHOD, {IS_LIST}, IS_LIST, unwrap, 0, NULL},
    {"hasValue", METHOD, {IS_OPTIONAL}, IS_BOOL, has_value, 0, NULL},
    {"value", METHOD, {IS_OPTIONAL}, IS_ANY, value_of, 0, NULL},
    {"first", METHOD, {IS_LIST}, IS_OPTIONAL, end_of, FIRST, NULL},
    {"last", METHOD, {IS_LIST}, IS_OPTIONAL, end_of, LAST, NULL},
    {0},
};
