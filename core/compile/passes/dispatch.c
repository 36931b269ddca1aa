#include "compile/passes/dispatch.h"

#include "value/name.h"
#include "value/set.h"

/* Fewer options than this are run in turn as quickly as one is looked up. */
enum { FEWEST_TAGGED = 2, FEWEST_CONSTANT = 3 };

void add_option(struct planner *planner, struct list *options, const voc_subschema *subject,
                struct step step)
{
    struct option *option = compiler_scratch(planner->compiler, 1, sizeof *option);
    if (option) {
        *option = (struct option){subject, step};
        compiler_push_scratch(planner->compiler, options, option);
    }
}

const struct tag *dispatch_tag(const struct dispatcher *dispatcher, const voc_subschema *subject,
                               bool has_the_name)
{
    const voc_value *name = dispatcher->name;
    for (size_t i = 0; i < subject->summary.tag_count; i++) {
        const struct tag *tag = &subject->summary.tags[i];
        if ((tag->is_decisive || dispatcher->takes_any_tag) &&
            (name && same_name(&tag->name, name)) == has_the_name) {
            return tag;
        }
    }
    return NULL;
}

/* The only keys that the option can pass with, or NULL if it may with any. */
static const voc_set *keys_of(const struct dispatcher *dispatcher, const struct option *option)
{
    if (!dispatcher->name) {
        return option->subject->summary.constants;
    }
    const struct tag *tag = dispatch_tag(dispatcher, option->subject, true);
    return tag ? tag->constants : NULL;
}

static size_t count_keyed(const struct dispatcher *dispatcher, const struct list *options,
                          size_t *key_count)
{
    size_t keyed = 0;
    *key_count = 0;
    for (size_t i = 0; i < options->count; i++) {
        const voc_set *keys = keys_of(dispatcher, options->items[i]);
        keyed += keys != NULL;
        *key_count += keys ? voc_set_size(keys) : 0;
    }
    return keyed;
}

/* Picks, among the tags of the first option that has any, the name that most options share. */
static void choose_name(struct dispatcher *dispatcher, const struct list *options)
{
    struct compiler *compiler = dispatcher->planner->compiler;
    const voc_value *best = NULL;
    size_t best_count = 0;
    for (size_t i = 0; i < options->count && best_count < FEWEST_TAGGED; i++) {
        const struct option *option = options->items[i];
        const struct summary *summary = &option->subject->summary;
        for (size_t j = 0; j < summary->tag_count && compiler_spend(compiler, options->count);
             j++) {
            size_t key_count = 0;
            dispatcher->name = &summary->tags[j].name;
            size_t count = count_keyed(dispatcher, options, &key_count);
            if (count > best_count) {
                best = dispatcher->name;
                best_count = count;
            }
        }
    }
    dispatcher->name = best_count >= FEWEST_TAGGED ? best : NULL;
}

static const voc_set *unite_keys(const struct dispatcher *dispatcher, const struct list *options,
                                 size_t key_count)
{
    struct compiler *compiler = dispatcher->planner->compiler;
    voc_value *values = compiler_alloc(compiler, key_count, sizeof *values);
    size_t count = 0;
    for (size_t i = 0; values && i < options->count; i++) {
        const voc_set *keys = keys_of(dispatcher, options->items[i]);
        for (size_t j = 0; keys && j < voc_set_size(keys); j++) {
            values[count++] = *voc_set_at(keys, j);
        }
    }
    const voc_set *all = values ? set_new(compiler->arena, values, count, 1) : NULL;
    if (!all) {
        compiler_out_of_memory(compiler);
    }
    return all;
}

/* The options that each value of the key leaves open, in their order. */
struct candidates {
    struct list *by_key;
    struct list other;
    struct list absent;
};

static void sort_option(const struct dispatcher *dispatcher, const voc_set *all,
                        struct candidates *candidates, const struct option *option)
{
    struct compiler *compiler = dispatcher->planner->compiler;
    const voc_set *own = keys_of(dispatcher, option);
    const voc_set *keys = own ? own : all;
    for (size_t i = 0; i < voc_set_size(keys); i++) {
        struct list *open = &candidates->by_key[voc_set_find(all, voc_set_at(keys, i))];
        /* An option that repeats a key counts once. */
        if (list_at(open, open->count - 1) != option) {
            compiler_push_scratch(compiler, open, option);
        }
    }
    if (!own) {
        compiler_push_scratch(compiler, &candidates->other, option);
    }
    if (dispatcher->name &&
        !(own && dispatch_tag(dispatcher, option->subject, true)->is_required)) {
        compiler_push_scratch(compiler, &candidates->absent, option);
    }
}

static struct step dispatch_among(const struct dispatcher *dispatcher, const struct list *options,
                                  size_t key_count)
{
    struct compiler *compiler = dispatcher->planner->compiler;
    const voc_set *keys = unite_keys(dispatcher, options, key_count);
    struct dispatch *dispatch = compiler_alloc(compiler, 1, sizeof *dispatch);
    struct step *by_key = compiler_alloc(compiler, key_count, sizeof *by_key);
    struct candidates candidates = {
        .by_key = compiler_scratch(compiler, key_count, sizeof *candidates.by_key),
    };
    if (keys && dispatch && by_key && candidates.by_key) {
        for (size_t i = 0; i < options->count; i++) {
            sort_option(dispatcher, keys, &candidates, options->items[i]);
        }
        /* A lone branch of a choice checks its own tag, and shares those keys with no other. */
        bool is_self_checking = dispatcher->name && !dispatcher->takes_any_tag;
        for (size_t i = 0; i < key_count; i++) {
            is_self_checking &= candidates.by_key[i].count <= 1;
            by_key[i] = dispatcher->join(dispatcher, &candidates.by_key[i]);
        }
        *dispatch = (struct dispatch){dispatcher->name,
                                      plan_set(dispatcher->planner, keys),
                                      by_key,
                                      dispatcher->join(dispatcher, &candidates.other),
                                      dispatcher->join(dispatcher, &candidates.absent),
                                      is_self_checking};
    }
    return step_of(dispatcher->planner->runners->dispatch, dispatch);
}

struct step plan_dispatch(struct dispatcher *dispatcher, const struct list *options)
{
    const struct planner *planner = dispatcher->planner;
    if (planner->passes & VOC_PASS_DISPATCH && options->count >= FEWEST_TAGGED) {
        if (planner->kind == VOC_OBJECT) {
            choose_name(dispatcher, options);
        }
        size_t key_count = 0;
        size_t keyed = count_keyed(dispatcher, options, &key_count);
        bool pays = dispatcher->name || keyed >= FEWEST_CONSTANT;
        size_t cost = key_count * (1 + options->count - keyed);
        if (pays && (int64_t)cost < planner->compiler->effort) {
            compiler_spend(planner->compiler, cost);
            return dispatch_among(dispatcher, options, key_count);
        }
        dispatcher->name = NULL;
    }
    return dispatcher->join(dispatcher, options);
}
