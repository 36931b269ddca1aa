/* The steps that decide between subschemas. */
#include "evaluate/steps.h"

#include "value/name.h"

const voc_value *find_member(const voc_value *object, const voc_value *name)
{
    for (size_t i = 0; i < voc_size(object); i++) {
        const voc_member *member = voc_member_at(object, i);
        if (same_name(&member->name, name)) {
            return &member->value;
        }
    }
    return NULL;
}

bool tag_allows(const struct tag *tag, const voc_value *object)
{
    const voc_value *value = find_member(object, &tag->name);
    return value ? voc_set_find(tag->constants, value) != VOC_NOT_FOUND : !tag->is_required;
}

/* With marks, every branch that passes adds its own, so none can be skipped. */
static inline __attribute__((always_inline)) bool choose(voc_context *context,
                                                         const voc_value *instance,
                                                         const struct choice *choice,
                                                         bool is_marking)
{
    size_t passed = 0;
    for (size_t i = 0; i < choice->count; i++) {
        const struct branch *branch = &choice->branches[i];
        if (!context_enter(context, branch->guard ? 1 + voc_size(instance) : 1)) {
            return false;
        }
        if (branch->guard && !tag_allows(branch->guard, instance)) {
            continue;
        }
        passed += is_marking ? run_apart(context, &branch->step, instance)
                             : run_step(context, &branch->step, instance);
        if (choice->exactly_one ? passed == 2 : passed == 1 && !is_marking) {
            break;
        }
    }
    return choice->exactly_one ? passed == 1 : passed > 0;
}

bool run_choice(voc_context *context, const voc_value *instance, const void *data)
{
    return choose(context, instance, data, false);
}

bool run_choice_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return choose(context, instance, data, true);
}

bool run_dispatch(voc_context *context, const voc_value *instance, const void *data)
{
    const struct dispatch *dispatch = data;
    if (!context_enter(context, cost_of(instance))) {
        return false;
    }
    const voc_value *key = dispatch->name ? find_member(instance, dispatch->name) : instance;
    if (!key) {
        return run_step(context, &dispatch->absent, instance);
    }
    size_t index = voc_set_find(dispatch->keys, key);
    return run_step(context, index == VOC_NOT_FOUND ? &dispatch->other : &dispatch->by_key[index],
                    instance);
}

bool run_condition(voc_context *context, const voc_value *instance, const void *data)
{
    const struct condition *condition = data;
    if (!context_enter(context, 1)) {
        return false;
    }
    bool holds = run_step(context, &condition->test, instance);
    return run_step(context, holds ? &condition->then : &condition->otherwise, instance);
}

bool run_condition_marking(voc_context *context, const voc_value *instance, const void *data)
{
    const struct condition *condition = data;
    bool holds = run_apart(context, &condition->test, instance);
    return !context->has_failed &&
           run_step(context, holds ? &condition->then : &condition->otherwise, instance);
}
