/* The side table of the members that objects are to gain. */
#include "fill/filling.h"

#include "value/child.h"
#include "value/tree.h"

/* In steps. Memory is charged as well as time, so that the limit on work bounds both. */
enum { ADDITION_COST = 32, COPY_COST = 8 };

struct gains *gains_of(const struct filling *filling, const voc_value *object)
{
    return table_find(&filling->gains, (const char *)&object, sizeof object);
}

/* NULL for lack of memory. */
static struct gains *begin_gains(struct filling *filling, const voc_value *object)
{
    struct gains *gains =
        arena_copy(filling->arena, &(struct gains){.object = object}, sizeof *gains);
    return gains &&
                   table_insert(&filling->gains, (const char *)&gains->object, sizeof object, gains)
               ? gains
               : NULL;
}

/* False for lack of memory. */
static bool add(struct filling *filling, struct gains *gains, const voc_value *name,
                const voc_subschema *giver)
{
    bool is_container = voc_is(giver->default_value, TYPE_CONTAINER);
    const voc_value *value =
        is_container ? tree_copy(giver->default_value, filling->arena) : giver->default_value;
    struct addition *addition = arena_alloc(filling->arena, sizeof *addition);
    if (!value || !addition) {
        return false;
    }
    *addition = (struct addition){
        .member = {voc_make_string(voc_text(name), voc_size(name)), *value},
        .giver = giver,
        .host = filling->host,
        .round = filling->round,
    };
    *(gains->last ? &gains->last->next : &gains->first) = addition;
    gains->last = addition;
    gains->count++;
    return !is_container || list_push(&filling->unvisited, filling->arena, addition);
}

static void tick(bool *is_present, const voc_set *names, const voc_value *name)
{
    size_t index = voc_set_find(names, name);
    if (index != VOC_NOT_FOUND) {
        is_present[index] = true;
    }
}

/* For each of the names, whether the object has or gains it. NULL after an error. */
static const bool *find_present(voc_context *context, const voc_set *names, const voc_value *object,
                                const struct gains *gains)
{
    bool *is_present = voc_scratch(context, voc_set_size(names), sizeof *is_present);
    if (!is_present || !voc_spend(context, voc_set_size(names) / 4 + voc_size(object) +
                                               (gains ? gains->count : 0))) {
        return NULL;
    }
    memset(is_present, 0, voc_set_size(names) * sizeof *is_present);
    for (size_t i = 0; i < voc_size(object); i++) {
        tick(is_present, names, &voc_member_at(object, i)->name);
    }
    for (const struct addition *each = gains ? gains->first : NULL; each; each = each->next) {
        tick(is_present, names, &each->member.name);
    }
    return is_present;
}

/* A custom keyword's set may repeat a name, or hold what is none. */
static bool is_own_name(const voc_set *names, size_t index)
{
    const voc_value *name = voc_set_at(names, index);
    return voc_is(name, VOC_TYPE_STRING) && voc_set_find(names, name) == index;
}

void add_absent_members(voc_context *context, const struct fact *members, const voc_value *object)
{
    struct filling *filling = filling_of(context);
    const voc_subschema *const *givers = givers_of_members(context, members);
    struct gains *gains = givers ? gains_of(filling, object) : NULL;
    const bool *is_present = givers ? find_present(context, members->set, object, gains) : NULL;
    for (size_t i = 0; is_present && i < members->count; i++) {
        if (!givers[i] || is_present[i] || !is_own_name(members->set, i)) {
            continue;
        }
        if (!voc_spend(context,
                       ADDITION_COST + COPY_COST * (tree_weight(givers[i]->default_value) - 1))) {
            return;
        }
        gains = gains ? gains : begin_gains(filling, object);
        if (!gains || !add(filling, gains, voc_set_at(members->set, i), givers[i])) {
            context_out_of_memory(context);
            return;
        }
    }
}

void addition_note_subschema(voc_context *context, struct addition *addition,
                             const voc_subschema *subschema)
{
    addition->situation = context->situation;
    if (voc_spend(context, addition->subschemas.count) &&
        !list_has(&addition->subschemas, subschema) &&
        !list_push(&addition->subschemas, filling_of(context)->arena, subschema)) {
        context_out_of_memory(context);
    }
}

/* The same value under the same subschemas gains the same members. */
static bool is_alike(voc_context *context, const struct addition *a, const struct addition *b)
{
    bool is_same = a->giver == b->giver && a->situation == b->situation &&
                   a->subschemas.count == b->subschemas.count;
    for (size_t i = 0; is_same && i < a->subschemas.count; i++) {
        is_same = voc_spend(context, b->subschemas.count) &&
                  list_has(&b->subschemas, a->subschemas.items[i]);
    }
    return is_same;
}

void refuse_if_endless(voc_context *context, const struct addition *addition)
{
    const struct addition *host = addition->host;
    while (host && voc_spend(context, 1) && !is_alike(context, addition, host)) {
        host = host->host;
    }
    if (!host) {
        return;
    }
    struct buffer location = {0};
    subschema_location(addition->giver, &location);
    if (location.failed) {
        context_out_of_memory(context);
    }
    voc_give_up(context, VOC_ERROR_INVALID_REFERENCE,
                "the defaults never end: the default of %s lacks a member that leads to the same "
                "default again",
                buffer_text(&location));
    buffer_free(&location);
}
