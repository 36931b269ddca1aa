/* The hot loops over an array's items. */
#include "evaluate/steps.h"

static size_t prefix_size(const voc_value *array, const struct prefix *prefix)
{
    return voc_size(array) < prefix->count ? voc_size(array) : prefix->count;
}

/* Costly items wait for a second round, since the operator of a tuple may stand anywhere in it. */
static inline bool prefix_passes(voc_context *context, const voc_value *array, const void *data)
{
    const struct prefix *prefix = data;
    size_t size = prefix_size(array, prefix);
    bool has_costly = false;
    for (size_t i = 0; i < size; i++) {
        const voc_value *item = voc_item_at(array, i);
        if (voc_is(item, prefix->edges[i].costly)) {
            has_costly = true;
        } else if (!passes(context, &prefix->edges[i], item)) {
            return false;
        }
    }
    for (size_t i = 0; has_costly && i < size; i++) {
        const voc_value *item = voc_item_at(array, i);
        if (voc_is(item, prefix->edges[i].costly) && !passes(context, &prefix->edges[i], item)) {
            return false;
        }
    }
    return true;
}

static inline bool items_pass(voc_context *context, const voc_value *array, const void *data)
{
    const struct items *items = data;
    if (whole_size(array) < items->least || whole_size(array) > items->most) {
        return false;
    }
    return voc_size(array) <= items->first ||
           all_pass(context, &items->edge, voc_item_at(array, items->first),
                    voc_size(array) - items->first, 1);
}

/* The marks are the array's, so they are put aside while its items are judged. */
static bool pass_and_mark(voc_context *context, const voc_value *array, const void *data,
                          voc_validate_fn *pass, size_t first, size_t end)
{
    struct marks *marks = context->marks;
    context->marks = NULL;
    bool valid = pass(context, array, data);
    context->marks = marks;
    for (size_t i = first; valid && i < end; i++) {
        set_bit(marks->evaluated, i);
    }
    return valid;
}

static bool prefix_passes_marking(voc_context *context, const voc_value *array, const void *data)
{
    const struct prefix *prefix = data;
    bool marks = prefix->count > 0 && prefix->edges[0].marks;
    return pass_and_mark(context, array, data, prefix_passes, 0,
                         marks ? prefix_size(array, prefix) : 0);
}

static bool items_pass_marking(voc_context *context, const voc_value *array, const void *data)
{
    const struct items *items = data;
    return pass_and_mark(context, array, data, items_pass, items->first,
                         items->edge.marks ? voc_size(array) : 0);
}

bool run_prefix(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + prefix_size(instance, data), prefix_passes);
}

bool run_prefix_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + prefix_size(instance, data),
                        prefix_passes_marking);
}

bool run_items(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), items_pass);
}

bool run_items_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), items_pass_marking);
}

bool run_plain_items(voc_context *context, const voc_value *instance, const void *data)
{
    return LIKELY(context_is_clear(context, 1)) ? plain_items_pass(context, instance, data)
                                                : run_items(context, instance, data);
}
