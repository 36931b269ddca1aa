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

#define LIKELY(condition) __builtin_expect(!!(condition), 1)

enum {
    DEEPEST = 64,      /* levels of this recursion */
    STEPS_PER_BYTE = 4 /* beyond that, a validation may need to remember outcomes by address */
};

struct skimmer {
    voc_context *context;
    voc_document *document;
    const struct runners *runners;
    const char *end;
    size_t depth;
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
__attribute__((noinline)) static const struct edge *
unnamed_edge(voc_context *context, const struct members *members, voc_value name)
{
    const struct edge *found = &open_edge;
    size_t count = 0;
    uint64_t matched = 0;
    for (uint32_t i = 0; i < members->pattern_count; i++) {
        const struct pattern_edge *pattern = &members->patterns[i];
        if (voc_match(context, pattern->regex, &name)) {
            matched |= (uint64_t)1 << i;
            count += pattern->edge.accepts != VOC_TYPE_ANY;
            found = pattern->edge.accepts != VOC_TYPE_ANY ? &pattern->edge : found;
        }
    }
    for (uint32_t i = 0; i < members->other_count; i++) {
        const struct other_edge *other = &members->others[i];
        if (!(matched & other->unless) && other->edge.accepts != VOC_TYPE_ANY) {
            count++;
            found = &other->edge;
        }
    }
    return count <= 1 ? found : NULL;
}

/* Sets a bit of `*seen` if the member is required. A count would not do, since names may repeat. */
INLINE const struct edge *edge_for(const struct skimmer *skimmer, const struct members *members,
                                   voc_value *name, bool is_padded, uint64_t *seen)
{
    name->tag = is_padded ? name_tag_padded(voc_text(name), voc_size(name))
                          : name_tag(voc_text(name), voc_size(name));
    const struct slot *slot = is_padded ? find_slot(members, name, has_same_padded_text)
                                        : find_slot(members, name, has_same_text);
    if (slot) {
        *seen |= (uint64_t)1 << slot->edge.ordinal;
        return &slot->edge;
    }
    if (members->pattern_count + members->other_count == 0) {
        return &open_edge;
    }
    return unnamed_edge(skimmer->context, members, *name);
}

/* `at` is past the brace. With no `members`, every member takes `edge`. */
INLINE const char *skim_members(struct skimmer *skimmer, const char *at,
                                const struct members *members, const struct edge *edge)
{
    uint64_t seen = 1;
    at = skip_space(skimmer, at);
    for (bool has_more = *at != '}'; has_more;) {
        voc_value name;
        const char *start = at + 1;
        if (*at != '"' || !(at = skim_string(skimmer, start, &name, members != NULL))) {
            return NULL;
        }
        if (members) {
            bool is_padded = LIKELY(voc_text(&name) == start && skimmer->end - start >= 8);
            edge = edge_for(skimmer, members, &name, is_padded, &seen);
        }
        at = LIKELY(*at == ':') ? at : skip_space(skimmer, at);
        if (!edge || *at != ':' || !(at = skim_value(skimmer, skip_space(skimmer, at + 1), edge))) {
            return NULL;
        }
        at = *at == ',' || *at == '}' ? at : skip_space(skimmer, at);
        has_more = *at == ',';
        at = has_more ? skip_space(skimmer, at + 1) : at;
    }
    bool has_required = !members || (members->required_count < 64 &&
                                     seen == UINT64_MAX >> (63 - members->required_count));
    return *at == '}' && has_required ? at + 1 : NULL;
}

__attribute__((noinline, nonnull)) static const char *
skim_object(struct skimmer *skimmer, const char *at, const struct members *members)
{
    return skim_members(skimmer, at, members, NULL);
}

__attribute__((noinline)) static const char *skim_map(struct skimmer *skimmer, const char *at,
                                                      const struct edge *edge)
{
    return skim_members(skimmer, at, NULL, edge);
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
        at = *at == ',' || *at == ']' ? at : skip_space(skimmer, at);
        has_more = *at == ',';
        at = has_more ? skip_space(skimmer, at + 1) : at;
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

static const char *read_and_run(const struct skimmer *skimmer, const char *at,
                                const struct step *step)
{
    voc_document *document = skimmer->document;
    arena_reset(&document->arena);
    at = read_value(document, at);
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
    if (step->run == runners->named_members || step->run == runners->members[0]) {
        return skim_object(skimmer, at + 1, step->data);
    }
    if (step->run == runners->items[0]) {
        return skim_array(skimmer, at + 1, step->data);
    }
    if (step->run == runners->prefix[0]) {
        return skim_tuple(skimmer, at + 1, step->data);
    }
    if (step->run == runners->every_member) {
        return skim_map(skimmer, at + 1, &((const struct members *)step->data)->others->edge);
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

bool may_skim(const struct compiled *schema)
{
    return HAVE_VECTORS && schema->options.passes & VOC_PASS_SKIM &&
           !schema->options.on[VOC_OPTION_UNIQUE_NAMES] &&
           !(schema->keyword_flags & (VOC_KEYWORD_READS_ANCESTORS | VOC_KEYWORD_PARSES_LATE));
}

/* Skimming counts no steps of its own, so it is for limits that are too high to be about them. */
bool limits_allow_skimming(const voc_context *context, const voc_document *document, size_t size)
{
    return size <= document->most_bytes && document->most_nesting > (uint64_t)2 * DEEPEST &&
           context->limits.of[VOC_LIMIT_WORK_PER_VALUE] >= (uint64_t)64 * STEPS_PER_BYTE &&
           context->limits.of[VOC_LIMIT_STACK] >= (uint64_t)DEEPEST * 1024;
}

bool skim_text(voc_context *context, voc_document *document, const char *text, size_t size)
{
    if (size < SHORTEST_MAPPED || !limits_allow_skimming(context, document, size)) {
        return false;
    }
    const char *start = scan_blanks(text, text + size, true);
    const char *end = text + size;
    while (end > start && is_blank(end[-1])) {
        end--;
    }
    document_restart(document, NULL);
    if (end == start || (*start | 0x20) != '{' || end[-1] != *start + 2 ||
        !reader_start(document, text, size, 0)) {
        return false;
    }
    const voc_subschema *root = context->schema->root;
    const struct edge edge = {&root->plan, .accepts = (uint8_t)root->summary.accepts};
    struct skimmer skimmer = {context, document, evaluator_runners(), end, 0};

    context_begin_without_root(context, (int64_t)(STEPS_PER_BYTE * size));
    document->most_nesting -= DEEPEST;
    bool is_valid = skim_container(&skimmer, start, &edge) == end && !context->has_failed;
    document->most_nesting += DEEPEST;
    return is_valid;
}

const char *skim_part(voc_context *context, voc_document *document, const char *at,
                      const voc_subschema *subschema)
{
    struct edge edge = open_edge;
    if (subschema) {
        edge = (struct edge){&subschema->plan, .accepts = (uint8_t)subschema->summary.accepts};
    }
    struct skimmer skimmer = {context, document, evaluator_runners(), document->end, 1};
    document->most_nesting -= DEEPEST;
    const char *end = skim_container(&skimmer, at, &edge);
    document->most_nesting += DEEPEST;
    return context->has_failed ? NULL : end;
}
