/*
 * Follows the plan while it reads. Members and items are met one by one, so an object or array is
 * never built if its step is only a pass over its children; what the plan accepts unseen is only
 * checked to be JSON. Any other step gets its value from the reader, and runs as it always does.
 *
 * Each function returns the end of what it has read, or NULL to give up. The text ends in a bracket
 * that closes its root, so until then there is always a next byte to look at.
 */
#include "evaluate/skim.h"

#include "evaluate/slots.h"
#include "value/numeral.h"

#include <stdlib.h>

enum {
    DEEPEST = 64,      /* levels of this recursion */
    STEPS_PER_BYTE = 4 /* beyond that, a validation may need to remember outcomes by address */
};

static const char *skim_container(struct skimmer *skimmer, const char *at, const struct edge *edge);

/* The edge to anything at all. */
static const struct edge open_edge = {.accepts = VOC_TYPE_ANY};

INLINE const char *skip_space(const struct skimmer *skimmer, const char *at)
{
    if (*at > ' ') {
        return at;
    }
    return *at == ' ' && at[1] > ' ' ? at + 1 : scan_blanks(at, skimmer->end, true);
}

/* `start` follows the opening quote. The text is decoded only if `string` is wanted. */
__attribute__((noinline)) static const char *skim_unusual_string(const struct skimmer *skimmer,
                                                                 const char *start,
                                                                 const char *stop,
                                                                 voc_value *string)
{
    bool has_escapes = false;
    const char *quote = string ? NULL : find_quote(skimmer->document, start, stop, &has_escapes);
    const char *end = string  ? read_string_slowly(skimmer->document, start, stop, string)
                      : quote ? quote + 1
                              : NULL;
    return end == skimmer->end ? NULL : end;
}

INLINE const char *skim_string(const struct skimmer *skimmer, const char *start, voc_value *string,
                               bool is_wanted)
{
    const char *stop = next_stop(&skimmer->document->stops, start, skimmer->end);
    if (LIKELY(stop < skimmer->end && *stop == '"')) {
        *string = (voc_value){VOC_STRING, (uint32_t)(stop - start), .as.text = start};
        return stop + 1;
    }
    /* A variable of its own, so that the caller's can stay in registers. */
    voc_value unusual = {.tag = VOC_STRING};
    const char *end = skim_unusual_string(skimmer, start, stop, is_wanted ? &unusual : NULL);
    *string = unusual;
    return end;
}

INLINE const char *skim_literal(const struct skimmer *skimmer, const char *at, voc_value *value)
{
    static const char endings[][5] = {"true", "alse", "null"};
    bool is_false = *at == 'f';
    bool is_null = *at == 'n';
    const char *rest = at + is_false;
    *value = (voc_value){is_null ? VOC_NULL : VOC_BOOLEAN, .as.integer = *at == 't'};
    return skimmer->end - rest > 4 && load_32(rest) == load_32(endings[is_false + 2 * is_null])
               ? rest + 4
               : NULL;
}

__attribute__((noinline)) static const char *skim_number(const struct skimmer *skimmer,
                                                         const char *at, voc_value *number)
{
    if (*at != '-' && *at < '0') {
        return NULL;
    }
    const char *stop = read_simple_number(at, skimmer->end, true, number);
    return LIKELY(stop) ? stop : read_number_slowly(skimmer->document, at, number);
}

INLINE const char *skim_value(struct skimmer *skimmer, const char *at, const struct edge *edge)
{
    voc_value value;
    if (*at == '"') {
        if (edge->accepts & VOC_TYPE_STRING) {
            voc_value unseen;
            return skim_string(skimmer, at + 1, &unseen, false);
        }
        at = skim_string(skimmer, at + 1, &value, true);
    } else if ((*at | 0x20) == '{') {
        return skim_container(skimmer, at, edge);
    } else {
        at = *at > '9' ? skim_literal(skimmer, at, &value) : skim_number(skimmer, at, &value);
    }
    return at && passes(skimmer->context, edge, &value) ? at : NULL;
}

/* The one edge for a member that has no slot, or NULL if it has several. */
static const struct edge *unnamed_edge(voc_context *context, const struct unnamed *unnamed,
                                       const voc_value *name)
{
    const struct edge *found = &open_edge;
    size_t count = 0;
    uint64_t matched = 0;
    for (uint32_t i = 0; i < unnamed->pattern_count; i++) {
        const struct pattern_edge *pattern = &unnamed->patterns[i];
        if (voc_match(context, pattern->regex, name)) {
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

/* `at` is past a name. Returns the start of its value. */
INLINE const char *skim_colon(const struct skimmer *skimmer, const char *at)
{
    at = LIKELY(*at == ':') ? at : skip_space(skimmer, at);
    return LIKELY(*at == ':') ? skip_space(skimmer, at + 1) : NULL;
}

/* Whether the text at `start`, after a quote, is the slot's name, a quote and a colon. */
INLINE bool is_at_name(const struct skimmer *skimmer, const char *start, const struct slot *slot)
{
    if (!LIKELY((size_t)slot->size + 2 < (size_t)(skimmer->end - start)) ||
        memcmp(start + slot->size, "\":", 2) != 0) {
        return false;
    }
#if HAVE_WIDE_VECTORS
    if (LIKELY(skimmer->has_avx512)) {
        return has_short_name_avx512(slot, start);
    }
#endif
    return has_short_name(slot, start);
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

/*
 * Moves `*at` from the end of a child to the start of the next, if there is one. Otherwise it is
 * left at what should be the closing bracket.
 */
INLINE bool skim_comma(const struct skimmer *skimmer, const char **at, char closer)
{
    if (**at != ',' && (**at == closer || *(*at = skip_space(skimmer, *at)) != ',')) {
        return false;
    }
    *at = skip_space(skimmer, *at + 1);
    return true;
}

/*
 * `at` is past the brace. Programs write the members of their objects in the same order each time,
 * so the first guess is the name that came next last time. If it is right, the name is neither
 * scanned nor hashed. Only a name that stood in the text with no escapes becomes a guess.
 */
__attribute__((noinline)) static const char *skim_object(struct skimmer *skimmer, const char *at,
                                                         const struct members *members)
{
    uint16_t *guess = skimmer->guesses + members->first_number;
    uint64_t seen = 1; /* a bit for each required name. A count would not do: names may repeat. */
    at = skip_space(skimmer, at);
    for (bool has_more = *at != '}'; has_more; has_more = skim_comma(skimmer, &at, '}')) {
        if (*at != '"') {
            return NULL;
        }
        const char *start = at + 1;
        const struct slot *slot = slot_at(members, *guess * (uint32_t)sizeof(struct slot));
        const struct edge *edge = &slot->edge;
        if (LIKELY(is_at_name(skimmer, start, slot))) {
            at = skip_space(skimmer, start + slot->size + 2);
            guess = skimmer->guesses + members->first_number + slot->number;
        } else {
            voc_value name;
            if (!(at = skim_string(skimmer, start, &name, true)) ||
                !(at = skim_colon(skimmer, at))) {
                return NULL;
            }
            bool is_plain = voc_text(&name) == start;
            slot = slot_of_name(skimmer, members, &name, is_plain);
            edge = &slot->edge;
            if (slot->number != 0) {
                *guess = is_plain && slot->size <= SHORT_NAME ? slot->number : 0;
                guess = skimmer->guesses + members->first_number + slot->number;
            } else if (slot == &members->no_slot && members->needs_name &&
                       !(edge = unnamed_edge(skimmer->context, &members->unnamed, &name))) {
                return NULL;
            }
        }
        seen |= (uint64_t)1 << slot->ordinal;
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
        const struct edge *edge = count >= items->first ? &items->edge
                                  : prefix              ? &prefix->edges[count]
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

__attribute__((noinline)) static const char *read_and_run(const struct skimmer *skimmer, const char *at,
                                const struct step *step)
{
    voc_document *document = skimmer->document;
    arena_reset(&document->arena);
    document->most_nesting -= DEEPEST;
    at = read_value(document, at);
    document->most_nesting += DEEPEST;
    return at && run_step(skimmer->context, step, &document->root) ? at : NULL;
}

static const char *skim_by_step(struct skimmer *skimmer, const char *at, const struct edge *edge)
{
    static const struct items any_items = {.most = SIZE_MAX, .edge = {.accepts = VOC_TYPE_ANY}};
    const struct runners *runners = skimmer->runners;
    voc_kind kind = *at == '{' ? VOC_OBJECT : VOC_ARRAY;
    if (edge->accepts & 1U << kind) {
        return kind == VOC_OBJECT ? skim_map(skimmer, at + 1, &open_edge)
                                  : skim_array(skimmer, at + 1, &any_items);
    }
    const struct step *step = &edge->plan->by_kind[kind];
    if (step->run == runners->members_in_order || step->run == runners->members[0]) {
        return skim_object(skimmer, at + 1, step->data);
    }
    if (step->run == runners->plain_items || step->run == runners->items[0]) {
        return skim_array(skimmer, at + 1, step->data);
    }
    if (step->run == runners->prefix[0]) {
        return skim_tuple(skimmer, at + 1, step->data);
    }
    if (step->run == runners->every_member) {
        const struct members *members = step->data;
        return members->needs_name ? skim_object(skimmer, at + 1, members)
                                   : skim_map(skimmer, at + 1, &members->no_slot.edge);
    }
    return read_and_run(skimmer, at, step);
}

/* Only the root may end with the text. */
static const char *skim_container(struct skimmer *skimmer, const char *at, const struct edge *edge)
{
    if (++skimmer->depth > DEEPEST) {
        return NULL;
    }
    at = skim_by_step(skimmer, at, edge);
    return --skimmer->depth > 0 && at == skimmer->end ? NULL : at;
}

bool skimmer_init(struct skimmer *skimmer, voc_context *context, voc_document *document)
{
    const struct compiled *schema = context->schema;
    *skimmer = (struct skimmer){
        .context = context,
        .document = document,
        .runners = evaluator_runners(),
        .guesses = calloc(schema->slot_count + 1, sizeof *skimmer->guesses),
        .suits_schema =
            HAVE_VECTORS && schema->options.passes & VOC_PASS_SKIM &&
            !schema->options.on[VOC_OPTION_UNIQUE_NAMES] &&
            !(schema->keyword_flags & (VOC_KEYWORD_READS_ANCESTORS | VOC_KEYWORD_PARSES_LATE)),
    };
#if HAVE_WIDE_VECTORS
    skimmer->has_avx512 = processor_has_avx512();
#endif
    return skimmer->guesses != NULL;
}

void skimmer_free(struct skimmer *skimmer)
{
    free(skimmer->guesses);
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

INLINE const char *skim_subschema(struct skimmer *skimmer, const char *at,
                                  const voc_subschema *subschema)
{
    struct edge edge = open_edge;
    if (subschema) {
        edge = (struct edge){&subschema->plan, .accepts = (uint8_t)subschema->summary.accepts};
    }
    const char *end = skim_container(skimmer, at, &edge);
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
    if (end == start || (*start | 0x20) != '{' || end[-1] != *start + 2 ||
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
