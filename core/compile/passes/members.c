/*
 * Merges every fact about members into one table. For a name that the schema mentions, patterns
 * and exceptions are settled here, so that validating it takes one look-up.
 */
#include "compile/passes/planner.h"

#include "value/name.h"

enum {
    MOST_PATTERNS = 64, /* the bits of other_edge.unless */
    SPARSENESS = 4,     /* places for each name, so that nearly all are found at the first look */
    MOST_NAMES = 1 << 23,
    LONGEST_RUN = 48 /* of taken places; a longer one means names that were made to collide */
};

struct merger {
    struct planner *planner;
    struct compiler *compiler;
    struct members *result;
    struct unnamed *unnamed;
    struct slot *slots;
    voc_value *names;    /* of the slots */
    uint32_t first_slot; /* its place, counted in slots */
    uint32_t slot_count;
    uint32_t *places;
    struct list *more_plans; /* for each slot, those that its member must pass besides its edge's */
    struct pattern_edge *patterns;
    struct other_edge *others;
    struct list parts;
};

/* An edge that lets everything pass. */
static struct edge open_edge(const struct merger *merger)
{
    return (struct edge){.plan = &merger->compiler->always->plan, .accepts = VOC_TYPE_ANY};
}

static struct slot *add_slot(struct merger *merger, const voc_value *name)
{
    struct slot *slot = &merger->slots[merger->slot_count];
    slot->size = name->size;
    slot->edge = open_edge(merger);
    if (name->size <= SHORT_NAME) {
        slot->tag = name->tag;
        slot->mask = (uint32_t)(((uint64_t)1 << name->size) - 1);
        memcpy(slot->short_text, voc_text(name), name->size);
    } else {
        slot->tag = name->tag & ~TAG_HASHED;
        slot->long_text = voc_text(name);
    }
    merger->names[merger->slot_count++] = *name;
    return slot;
}

static struct slot *slot_for(struct merger *merger, const voc_value *string)
{
    voc_value name = *string;
    name.tag = string_name_tag(string);
    for (uint32_t i = name.tag >> TAG_HASH_SHIFT;; i++) {
        uint32_t *place = &merger->places[i & merger->result->place_mask];
        if (*place == 0) {
            *place = (merger->first_slot + merger->slot_count) * (uint32_t)sizeof(struct slot);
            return add_slot(merger, &name);
        }
        size_t index = *place / sizeof(struct slot) - merger->first_slot;
        if (same_name(&merger->names[index], &name)) {
            return &merger->slots[index];
        }
        if (i - (name.tag >> TAG_HASH_SHIFT) == LONGEST_RUN) {
            return NULL;
        }
    }
}

/* Nearly every member has one subschema, which needs no list. */
static void add_edge(struct merger *merger, struct slot *slot, struct edge edge)
{
    struct list *more = &merger->more_plans[slot - merger->slots];
    if (edge.accepts != VOC_TYPE_ANY && slot->edge.accepts == VOC_TYPE_ANY) {
        slot->edge.plan = edge.plan;
    } else if (edge.accepts != VOC_TYPE_ANY) {
        compiler_push_scratch(merger->compiler, more, edge.plan);
    }
    slot->edge.accepts &= edge.accepts;
    slot->edge.costly |= edge.costly;
    slot->edge.marks |= edge.marks;
}

/* The names that "other members" excepts are nearly always those of a sibling's fact. */
static bool is_repeat(const struct merger *merger, const struct fact *fact)
{
    for (size_t i = 0; fact->kind == FACT_OTHER_MEMBERS && i < merger->parts.count && i < 8; i++) {
        const struct fact *other = ((const struct part *)merger->parts.items[i])->fact;
        if (other->kind == FACT_MEMBERS && other->set == fact->set) {
            return true;
        }
    }
    return false;
}

/* A name that is excepted from "other members" needs a slot too, to keep it from them. */
static bool add_names(struct merger *merger, const struct part *part)
{
    const struct fact *fact = part->fact;
    size_t count = fact->set && !is_repeat(merger, fact) ? voc_set_size(fact->set) : 0;
    for (size_t i = 0; i < count; i++) {
        const voc_value *name = voc_set_at(fact->set, i);
        struct slot *slot = voc_is(name, VOC_TYPE_STRING) ? slot_for(merger, name) : NULL;
        if (!slot) {
            return false;
        }
        if (fact->kind == FACT_MEMBERS) {
            add_edge(merger, slot, plan_edge(merger->planner, part->use, fact->subschemas[i]));
        } else if (fact->kind == FACT_REQUIRED && !slot->is_required) {
            slot->is_required = true;
            slot->ordinal = ++merger->result->required_count % 64;
        }
    }
    return true;
}

static void add_patterns(struct merger *merger, const struct part *part)
{
    const struct fact *fact = part->fact;
    for (size_t i = 0; fact->kind == FACT_PATTERN_MEMBERS && i < fact->count; i++) {
        merger->patterns[merger->unnamed->pattern_count++] = (struct pattern_edge){
            fact->patterns[i], plan_edge(merger->planner, part->use, fact->subschemas[i])};
    }
}

/* The bit of a pattern, which is added with an open edge if no fact gives it a subschema. */
static uint64_t pattern_bit(struct merger *merger, const voc_regex *regex)
{
    uint32_t index = 0;
    while (index < merger->unnamed->pattern_count && merger->patterns[index].regex != regex) {
        index++;
    }
    if (index == merger->unnamed->pattern_count) {
        merger->patterns[merger->unnamed->pattern_count++] =
            (struct pattern_edge){regex, open_edge(merger)};
    }
    return index < MOST_PATTERNS ? (uint64_t)1 << index : 0;
}

static void add_others(struct merger *merger, const struct part *part)
{
    const struct fact *fact = part->fact;
    if (fact->kind == FACT_OTHER_MEMBERS) {
        struct other_edge *other = &merger->others[merger->unnamed->other_count++];
        other->edge = plan_edge(merger->planner, part->use, fact->subschemas[0]);
        for (size_t i = 0; i < fact->pattern_count; i++) {
            other->unless |= pattern_bit(merger, fact->patterns[i]);
        }
    }
}

/* Adds to a slot the patterns that its name matches, and the "others" that it is among. */
static bool settle(struct merger *merger, struct slot *slot)
{
    const voc_value *name = &merger->names[slot - merger->slots];
    uint64_t matched = 0;
    for (uint32_t i = 0; i < merger->unnamed->pattern_count; i++) {
        const struct pattern_edge *pattern = &merger->patterns[i];
        enum regex_outcome outcome =
            regex_match(&merger->compiler->matcher, pattern->regex, voc_text(name), voc_size(name));
        if (outcome == REGEX_YES) {
            matched |= (uint64_t)1 << i;
            add_edge(merger, slot, pattern->edge);
        } else if (outcome != REGEX_NO) {
            return outcome == REGEX_OUT_OF_MEMORY && compiler_out_of_memory(merger->compiler);
        }
    }
    const struct other_edge *other = merger->others;
    for (size_t i = 0; i < merger->parts.count; i++) {
        const struct fact *fact = ((const struct part *)merger->parts.items[i])->fact;
        if (fact->kind == FACT_OTHER_MEMBERS) {
            bool is_named = fact->set && voc_set_find(fact->set, name) != VOC_NOT_FOUND;
            if (!is_named && !(matched & other->unless)) {
                add_edge(merger, slot, other->edge);
            }
            other++;
        }
    }
    return true;
}

/* A plan with the same step for every kind. */
static const struct plan *plan_of(const struct merger *merger, struct step step)
{
    struct plan *plan = compiler_alloc(merger->compiler, 1, sizeof *plan);
    for (size_t kind = 0; plan && kind < KIND_COUNT; kind++) {
        plan->by_kind[kind] = step;
    }
    return plan;
}

static const struct plan *conjoin(const struct merger *merger, const struct plan *first,
                                  const struct list *more)
{
    if (more->count == 0) {
        return first;
    }
    struct conjunction *all =
        compiler_alloc(merger->compiler, 1, sizeof *all + (1 + more->count) * sizeof *all->plans);
    if (all) {
        all->count = 1 + more->count;
        all->plans[0] = first;
        memcpy(all->plans + 1, more->items, more->count * sizeof *all->plans);
    }
    return plan_of(merger, step_of(merger->planner->runners->conjunction, all));
}

/* A name that the schema lacks is sought to the end of its run, so no run may be long. */
static bool has_long_run(const struct merger *merger)
{
    size_t run = 0;
    for (size_t i = 0; merger->slot_count > LONGEST_RUN && i <= merger->result->place_mask; i++) {
        run = merger->places[i] ? run + 1 : 0;
        if (run > LONGEST_RUN) {
            return true;
        }
    }
    return false;
}

static bool finish_slots(struct merger *merger)
{
    const struct unnamed *unnamed = merger->unnamed;
    size_t cost = unnamed->pattern_count + unnamed->other_count;
    for (size_t i = 0; i < merger->slot_count; i++) {
        struct slot *slot = &merger->slots[i];
        size_t length_cost = unnamed->pattern_count * (size_t)(slot->size / 32);
        if (cost > 0 &&
            !(compiler_spend(merger->compiler, cost + length_cost) && settle(merger, slot))) {
            return false;
        }
        slot->edge.plan = conjoin(merger, slot->edge.plan, &merger->more_plans[i]);
    }
    return !has_long_run(merger);
}

/* For a name with no slot. Where patterns decide, it leads to a step that looks at the name. */
static struct edge unnamed_edge(const struct merger *merger)
{
    const struct unnamed *unnamed = merger->unnamed;
    struct edge edge = open_edge(merger);
    if (!merger->result->needs_name) {
        return unnamed->other_count > 0 ? unnamed->others->edge : edge;
    }
    for (uint32_t i = 0; i < unnamed->pattern_count + unnamed->other_count; i++) {
        const struct edge *each = i < unnamed->pattern_count
                                      ? &unnamed->patterns[i].edge
                                      : &unnamed->others[i - unnamed->pattern_count].edge;
        edge.accepts &= each->accepts;
        edge.costly |= each->costly;
    }
    edge.plan = plan_of(merger, step_of(merger->planner->runners->unnamed, unnamed));
    return edge;
}

static bool allocate(struct merger *merger)
{
    size_t names = 0;
    size_t patterns = 0;
    size_t others = 0;
    for (size_t i = 0; i < merger->parts.count; i++) {
        const struct fact *fact = ((const struct part *)merger->parts.items[i])->fact;
        names += fact->set && !is_repeat(merger, fact) ? voc_set_size(fact->set) : 0;
        patterns += fact->pattern_count;
        others += fact->kind == FACT_OTHER_MEMBERS;
    }
    size_t capacity = 1;
    while (capacity <= SPARSENESS * names) {
        capacity *= 2;
    }
    struct compiler *compiler = merger->compiler;
    if (patterns > 2 * (size_t)MOST_PATTERNS || names > MOST_NAMES ||
        !compiler_spend(compiler, names)) {
        return false;
    }
    size_t head = offsetof(struct members, places) + capacity * sizeof *merger->places;
    merger->first_slot = (uint32_t)((head + sizeof(struct slot) - 1) / sizeof(struct slot));
    struct slot *lines =
        first_whole_line(compiler_alloc(compiler, 1 + merger->first_slot + names, sizeof *lines));
    merger->names = compiler_scratch(compiler, names, sizeof *merger->names);
    merger->more_plans = compiler_scratch(compiler, names, sizeof *merger->more_plans);
    merger->patterns = compiler_alloc(compiler, patterns, sizeof *merger->patterns);
    merger->others = compiler_alloc(compiler, others, sizeof *merger->others);
    if (!lines || compiler->has_failed) {
        return false;
    }
    merger->result = (struct members *)lines;
    merger->result->place_mask = capacity - 1;
    merger->places = merger->result->places;
    merger->slots = lines + merger->first_slot;
    merger->unnamed = &merger->result->unnamed;
    *merger->unnamed = (struct unnamed){.patterns = merger->patterns, .others = merger->others};
    return true;
}

static voc_validate_fn *runner_for(const struct merger *merger)
{
    const struct runners *runners = merger->planner->runners;
    if (merger->planner->is_marking) {
        return runners->members[true];
    }
    unsigned costly = merger->result->no_slot.edge.costly;
    for (size_t i = 0; i < merger->slot_count; i++) {
        costly |= merger->slots[i].edge.costly;
    }
    if (merger->slot_count == 0 && !(costly && merger->result->needs_name)) {
        return runners->every_member;
    }
    /* Waiting takes time, and gains a valid instance nothing unless the object may fail. */
    if (costly && (merger->planner->is_tried || !(merger->planner->passes & VOC_PASS_REMEMBER))) {
        return runners->members[false];
    }
    merger->compiler->schema->takes_costly_in_order |= costly != 0;
    return runners->members_in_order;
}

static struct step finish(const struct merger *merger)
{
    struct members *members = merger->result;
    members->needs_name = merger->unnamed->pattern_count > 0 || merger->unnamed->other_count > 1;
    members->no_slot = (struct slot){.size = UINT32_MAX, .edge = unnamed_edge(merger)};
    members->number = ++merger->compiler->schema->table_count;
    return step_of(runner_for(merger), members);
}

bool plan_members(struct planner *planner, struct step *step)
{
    struct merger merger = {.planner = planner, .compiler = planner->compiler};
    for (size_t i = 0; i < planner->parts.count; i++) {
        if (part_is_about_members(planner->parts.items[i])) {
            compiler_push_scratch(merger.compiler, &merger.parts, planner->parts.items[i]);
        }
    }
    if (merger.parts.count == 0) {
        return true;
    }
    if (!allocate(&merger)) {
        return false;
    }
    for (size_t i = 0; i < merger.parts.count; i++) {
        if (!add_names(&merger, merger.parts.items[i])) {
            return false;
        }
        add_patterns(&merger, merger.parts.items[i]);
    }
    for (size_t i = 0; i < merger.parts.count; i++) {
        add_others(&merger, merger.parts.items[i]);
    }
    if (merger.unnamed->pattern_count > MOST_PATTERNS || !finish_slots(&merger)) {
        return false;
    }
    *step = finish(&merger);
    return true;
}
