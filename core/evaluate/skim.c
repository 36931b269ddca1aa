/*
 * Follows the plan while it reads. Members and items are met one by one, so an object or array is
 * never built if its step is only a pass over its children; what the plan accepts unseen is only
 * checked to be JSON. Any other step gets its value from the reader, and runs as it always does.
 *
 * The functions follow the rules at the top of tokens.h.
 */
#include "evaluate/skim.h"

#include "evaluate/guesses.h"
#include "evaluate/tokens.h"
#include "graph/needs.h"
#include "value/set.h"

#include <stdlib.h>

enum {
    DEEPEST = 64,      /* levels of this recursion */
    STEPS_PER_BYTE = 4 /* beyond that, a validation may need to remember outcomes by address */
};

static const char *skim_container(struct skimmer *skimmer, const char *at, const struct edge *edge);

/* The edge to anything at all. */
static const struct edge open_edge = {.accepts = VOC_TYPE_ANY};

static const char *skim_after_space(struct skimmer *skimmer, const char *at,
                                    const struct edge *edge);

INLINE const char *skim_value(struct skimmer *skimmer, const char *at, const struct edge *edge)
{
    if (*at == '"') {
        voc_value string;
        if (edge->accepts & VOC_TYPE_STRING) {
            return skim_string(skimmer, at + 1, &string, false);
        }
        at = skim_string(skimmer, at + 1, &string, true);
        return at && run_step(skimmer->context, &edge->plan->by_kind[VOC_STRING], &string) ? at
                                                                                           : NULL;
    }
    if (is_opener(*at)) {
        return skim_container(skimmer, at, edge);
    }
    if (*at > '9') {
        return skim_literal(skimmer, at, edge);
    }
    return LIKELY(*at > ' ') ? skim_number(skimmer, at, edge) : skim_after_space(skimmer, at, edge);
}

/* A guess that is right may be followed by more white space than it was made with. */
__attribute__((noinline, cold)) static const char *
skim_after_space(struct skimmer *skimmer, const char *at, const struct edge *edge)
{
    return is_blank(*at) ? skim_value(skimmer, skip_space(skimmer, at), edge) : NULL;
}

/* The one edge for a member that has no slot, or NULL if it has several. */
__attribute__((noinline)) static const struct edge *
unnamed_edge(voc_context *context, const struct unnamed *unnamed, voc_value name)
{
    const struct edge *found = &open_edge;
    size_t count = 0;
    uint64_t matched = 0;
    for (uint32_t i = 0; i < unnamed->pattern_count; i++) {
        const struct pattern_edge *pattern = &unnamed->patterns[i];
        if (voc_match(context, pattern->regex, &name)) {
            matched |= (uint64_t)1 << i;
            count += pattern->edge.accepts != VOC_TYPE_ANY;
            found = pattern->edge.accepts != VOC_TYPE_ANY ? &pattern->edge : found;
        }
    }
    for (uint32_t i = 0; i < unnamed->other_count; i++) {
        const struct other_edge *other = &unnamed->others[i];
        if (!(matched & other->unless) && other->edge.accepts != VOC_TYPE_ANY) {
            count++;
            found = &other->edge;
        }
    }
    return count <= 1 ? found : NULL;
}

INLINE const struct slot *slot_of_name(const struct skimmer *skimmer, const struct members *members,
                                       voc_value *name, bool is_plain)
{
    const char *text = voc_text(name);
    name->tag = LIKELY(is_plain && skimmer->end - text >= 8) ? name_tag_padded(text, name->size)
                                                             : name_tag(text, name->size);
#if HAVE_WIDE_VECTORS
    if (LIKELY(skimmer->has_avx512)) {
        return find_slot(members, name, has_short_name_avx512);
    }
#endif
    return find_slot(members, name, has_short_name);
}

/* Reads from `start`, over the name at `at`, to the member's value, and makes a guess of that. */
INLINE const char *learn_member(const struct skimmer *skimmer, const char *start, const char *at,
                                const struct members *members, struct guess *guess, uint32_t owner)
{
    voc_value name;
    const char *text = at + 1;
    if (*at != '"' || !(at = skim_string(skimmer, text, &name, true)) ||
        !(at = skim_colon(skimmer, at))) {
        return NULL;
    }
    const struct slot *slot = slot_of_name(skimmer, members, &name, voc_text(&name) == text);
    const struct edge *edge = &slot->edge;
    bool has_slot = slot != &members->no_slot;
    if (!has_slot && members->needs_name) {
        edge = unnamed_edge(skimmer->context, &members->unnamed, name);
        if (!edge || skimmer->context->has_failed) {
            return NULL;
        }
    }
    guess->edge = edge;
    guess->ordinal = slot->ordinal;
    guess->next = has_slot ? place_after_slot(slot) : place_after_name(members, &name);
    keep_text(guess, owner, start, at, skimmer->end);
    return at;
}

/* `at` is past the brace. */
__attribute__((noinline)) static const char *skim_object(struct skimmer *skimmer, const char *at,
                                                         const struct members *members)
{
    struct guess *guess = guess_at(skimmer->guesses, place_after_slot(&members->no_slot));
    uint32_t owner = 2 * members->number + FOR_FIRST_MEMBER;
    uint64_t seen = 1; /* a bit for each required name. A count would not do: names may repeat. */
    while (*at != '}') {
        if (LIKELY(is_right(guess, owner, at, skimmer->end, skimmer->has_avx512))) {
            at += guess->size;
        } else {
            const char *start = at;
            if (owner & FOR_FIRST_MEMBER ? *(at = skip_space(skimmer, at)) == '}'
                                         : !skim_comma(skimmer, &at, '}')) {
                break;
            }
            if (!(at = learn_member(skimmer, start, at, members, guess, owner))) {
                return NULL;
            }
        }
        /* The value may hold objects that overwrite the guess. */
        const struct edge *edge = guess->edge;
        seen |= (uint64_t)1 << guess->ordinal;
        guess = guess_at(skimmer->guesses, guess->next);
        owner &= ~FOR_FIRST_MEMBER;
        if (!(at = skim_value(skimmer, at, edge))) {
            return NULL;
        }
    }
    bool has_required =
        members->required_count < 64 && seen == UINT64_MAX >> (63 - members->required_count);
    return *at == '}' && has_required ? at + 1 : NULL;
}

/* Likewise, where every member takes one edge. */
__attribute__((noinline)) static const char *skim_map(struct skimmer *skimmer, const char *at,
                                                      const struct edge *edge)
{
    at = skip_space(skimmer, at);
    for (bool has_more = *at != '}'; has_more; has_more = skim_comma(skimmer, &at, '}')) {
        voc_value name;
        if (*at != '"' || !(at = skim_string(skimmer, at + 1, &name, false)) ||
            !(at = skim_colon(skimmer, at)) || !(at = skim_value(skimmer, at, edge))) {
            return NULL;
        }
    }
    return *at == '}' ? at + 1 : NULL;
}

/* `at` is past the bracket. `prefix` has the edges for those before the `first` of `items`. */
INLINE const char *skim_items(struct skimmer *skimmer, const char *at, const struct items *items,
                              const struct prefix *prefix)
{
    size_t count = 0;
    at = skip_space(skimmer, at);
    for (bool has_more = *at != ']'; has_more; count++) {
        const struct edge *edge = LIKELY(count >= items->first) ? &items->edge
                                  : prefix                      ? &prefix->edges[count]
                                                                : &open_edge;
        if (!(at = skim_value(skimmer, at, edge))) {
            return NULL;
        }
        has_more = skim_comma(skimmer, &at, ']');
    }
    return *at == ']' && count >= items->least && count <= items->most ? at + 1 : NULL;
}

__attribute__((noinline)) static const char *skim_array(struct skimmer *skimmer, const char *at,
                                                        const struct items *items)
{
    return skim_items(skimmer, at, items, NULL);
}

__attribute__((noinline)) static const char *skim_tuple(struct skimmer *skimmer, const char *at,
                                                        const struct prefix *prefix)
{
    const struct items rest = {.first = prefix->count, .most = SIZE_MAX, .edge = open_edge};
    return skim_items(skimmer, at, &rest, prefix);
}

__attribute__((noinline)) static const char *read_and_run(const struct skimmer *skimmer,
                                                          const char *at, const struct step *step)
{
    voc_document *document = skimmer->document;
    arena_reset(&document->arena);
    document->most_nesting -= DEEPEST;
    at = read_value(document, at);
    document->most_nesting += DEEPEST;
    return at && run_step(skimmer->context, step, &document->root) ? at : NULL;
}

static const char *skim_by_step(struct skimmer *skimmer, const char *at, const struct step *step);

/* A tag mostly stands first in its object. Then only the branch that it picks needs a look. */
__attribute__((noinline)) static const char *skim_tagged(struct skimmer *skimmer, const char *brace,
                                                         const struct step *step)
{
    const struct dispatch *dispatch = step->data;
    const char *at = skip_space(skimmer, brace + 1);
    voc_value name;
    voc_value key;
    if (dispatch->is_self_checking && *at == '"' &&
        (at = skim_string(skimmer, at + 1, &name, true)) && name.size == dispatch->name->size &&
        same_bytes(voc_text(&name), voc_text(dispatch->name), name.size) &&
        (at = skim_colon(skimmer, at)) && *at == '"' && skim_string(skimmer, at + 1, &key, true)) {
        size_t index = set_find_string(dispatch->keys, &key);
        if (index != VOC_NOT_FOUND && dispatch->by_key[index].run != step->run) {
            return skim_by_step(skimmer, brace, &dispatch->by_key[index]);
        }
    }
    return read_and_run(skimmer, brace, step);
}

static const char *skim_by_step(struct skimmer *skimmer, const char *at, const struct step *step)
{
    const struct runners *runners = skimmer->runners;
    if (step->run == runners->members_in_order || step->run == runners->members[false]) {
        return skim_object(skimmer, at + 1, step->data);
    }
    if (step->run == runners->plain_items || step->run == runners->items[false]) {
        return skim_array(skimmer, at + 1, step->data);
    }
    if (step->run == runners->every_member) {
        const struct members *members = step->data;
        return members->needs_name ? skim_object(skimmer, at + 1, members)
                                   : skim_map(skimmer, at + 1, &members->no_slot.edge);
    }
    if (step->run == runners->prefix[false]) {
        return skim_tuple(skimmer, at + 1, step->data);
    }
    return step->run == runners->dispatch && *at == '{' ? skim_tagged(skimmer, at, step)
                                                        : read_and_run(skimmer, at, step);
}

/* Only the root may end with the text. */
static const char *skim_container(struct skimmer *skimmer, const char *at, const struct edge *edge)
{
    static const struct items any_items = {.most = SIZE_MAX, .edge = {.accepts = VOC_TYPE_ANY}};
    if (++skimmer->depth > DEEPEST) {
        return NULL;
    }
    voc_kind kind = *at == '{' ? VOC_OBJECT : VOC_ARRAY;
    if (!(edge->accepts >> kind & 1)) {
        at = skim_by_step(skimmer, at, &edge->plan->by_kind[kind]);
    } else {
        at = kind == VOC_OBJECT ? skim_map(skimmer, at + 1, &open_edge)
                                : skim_array(skimmer, at + 1, &any_items);
    }
    return --skimmer->depth > 0 && at == skimmer->end ? NULL : at;
}

void skimmer_init(struct skimmer *skimmer, voc_context *context, voc_document *document)
{
    const struct compiled *schema = context->schema;
    *skimmer = (struct skimmer){
        .context = context,
        .document = document,
        .runners = evaluator_runners(),
        .settled_kinds = schema->options.passes & VOC_PASS_TYPES ? VOC_TYPE_ANY : 0,
        .suits_schema = HAVE_VECTORS && schema->options.passes & VOC_PASS_SKIM &&
                        !schema->options.on[VOC_OPTION_UNIQUE_NAMES] && !root_reader(schema, false),
    };
#if HAVE_WIDE_VECTORS
    skimmer->has_avx512 = processor_has_avx512();
#endif
}

void skimmer_free(struct skimmer *skimmer)
{
    free(skimmer->memory);
}

/* Skimming counts no steps of its own, so it is for limits that are too high to be about them. */
bool may_skim(const struct skimmer *skimmer, size_t size)
{
    const uint64_t *limits = skimmer->context->limits.of;
    return skimmer->suits_schema && size <= skimmer->document->most_bytes &&
           skimmer->document->most_nesting > (uint64_t)2 * DEEPEST &&
           limits[VOC_LIMIT_WORK_PER_VALUE] >= (uint64_t)64 * STEPS_PER_BYTE &&
           limits[VOC_LIMIT_STACK] >= (uint64_t)DEEPEST * 1024;
}

__attribute__((noinline)) static bool make_guesses(struct skimmer *skimmer)
{
    skimmer->memory = calloc(GUESS_COUNT + 1, sizeof(struct guess));
    skimmer->guesses = first_whole_line(skimmer->memory);
    return skimmer->memory != NULL;
}

INLINE const char *skim_subschema(struct skimmer *skimmer, const char *at,
                                  const voc_subschema *subschema)
{
    struct edge edge = open_edge;
    if (subschema) {
        edge = (struct edge){&subschema->plan, .accepts = (uint8_t)subschema->summary.accepts &
                                                          skimmer->settled_kinds};
    }
    const char *end = LIKELY(skimmer->guesses) || make_guesses(skimmer)
                          ? skim_container(skimmer, at, &edge)
                          : NULL;
    return skimmer->context->has_failed ? NULL : end;
}

bool skim_text(struct skimmer *skimmer, const char *text, size_t size)
{
    if (size < SHORTEST_MAPPED || !may_skim(skimmer, size)) {
        return false;
    }
    const char *start = scan_blanks(text, text + size, true);
    const char *end = text + size;
    while (end > start && is_blank(end[-1])) {
        end--;
    }
    document_restart(skimmer->document, NULL);
    if (end == start || !is_opener(*start) || end[-1] != closer_of(*start) ||
        !reader_start(skimmer->document, text, size, 0)) {
        return false;
    }
    skimmer->end = end;
    skimmer->depth = 0;
    context_begin_without_root(skimmer->context, (int64_t)(STEPS_PER_BYTE * size));
    return skim_subschema(skimmer, start, skimmer->context->schema->root) == end;
}

const char *skim_part(struct skimmer *skimmer, const char *at, const voc_subschema *subschema)
{
    skimmer->end = skimmer->document->end;
    skimmer->depth = 1;
    return skim_subschema(skimmer, at, subschema);
}
