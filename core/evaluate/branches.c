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

const struct tag *tag_against(const voc_subschema *branch, const voc_value *instance)
{
    for (size_t i = 0; voc_is(instance, VOC_TYPE_OBJECT) && i < branch->summary.tag_count; i++) {
        const struct tag *tag = &branch->summary.tags[i];
        if (tag->is_decisive && !tag_allows(tag, instance)) {
            return tag;
        }
    }
    return NULL;
}

/* With marks, every branch that passes adds its own, so none can be skipped. */
INLINE bool choose(voc_context *context, const voc_value *instance, const struct choice *choice,
                   bool is_marking)
{
    size_t passed = 0;
    for (size_t i = 0; i < choice->count; i++) {
        const struct branch *branch = &choice->branches[i];
        context->budget -= (int64_t)(branch->tag ? 1 + voc_size(instance) : 1);
        if (context->budget < 0 && !context_renew(context)) {
            return false;
        }
        if (branch->tag && !tag_allows(branch->tag, instance)) {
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

static inline bool choice_passes(voc_context *context, const voc_value *instance, const void *data)
{
    return choose(context, instance, data, false);
}

static bool choice_passes_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return choose(context, instance, data, true);
}

bool run_choice(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 0, choice_passes);
}

bool run_choice_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 0, choice_passes_marking);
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

static inline bool condition_passes(voc_context *context, const voc_value *instance,
                                    const void *data)
{
    const struct condition *condition = data;
    bool holds = run_step(context, &condition->test, instance);
    return run_step(context, holds ? &condition->then : &condition->otherwise, instance);
}

static bool condition_passes_marking(voc_context *context, const voc_value *instance,
                                     const void *data)
{
    const struct condition *condition = data;
    bool holds = run_apart(context, &condition->test, instance);
    return !context->has_failed &&
           run_step(context, holds ? &condition->then : &condition->otherwise, instance);
}

bool run_condition(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1, condition_passes);
}

bool run_condition_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 0, condition_passes_marking);
}
