/*
 * Tells which branch of a failed choice was meant: by a keyword's hint, by type, by constant
 * members and other constants nearby, by the members that it knows, by other cheap tests, by a near
 * spelling, and last by how deep its failures stand.
 */
#include "explain/choose/complaint.h"

#include "evaluate/steps.h"
#include "graph/links.h"

static bool leads_to(const voc_subschema *branch, const voc_subschema *hint)
{
    struct closure closure;
    closure_gather(&closure, branch, LINKS_CERTAIN);
    return list_has(&closure.all, hint);
}

/* Of branches that lead to the hint, one that is no more than a reference to it comes first. */
static const struct candidate *hinted(const struct unit *keyword,
                                      const struct candidate *candidates, size_t count)
{
    const voc_subschema *hint = keyword->parent->hint;
    const struct candidate *found = NULL;
    for (size_t i = 0; hint && i < count; i++) {
        const voc_subschema *branch = candidates[i].unit->subschema;
        if (leads_to(branch, hint) && (!found || branch->depth < found->unit->subschema->depth)) {
            found = &candidates[i];
        }
    }
    return found;
}

static void measure_object(voc_context *context, struct candidate *candidate)
{
    const voc_subschema *branch = candidate->unit->subschema;
    const voc_value *object = candidate->unit->instance;
    candidate->excluding = tag_against(branch, object);
    for (size_t i = 0; i < branch->summary.tag_count; i++) {
        const struct tag *tag = &branch->summary.tags[i];
        candidate->matched_tags +=
            tag->is_decisive && find_member(object, &tag->name) && tag_allows(tag, object);
    }
    struct closure known;
    closure_gather(&known, branch, LINKS_IN_PLACE);
    size_t size = voc_spend(context, known.all.count * voc_size(object)) ? voc_size(object) : 0;
    for (size_t i = 0; i < size; i++) {
        candidate->known_members += closure_knows(&known, &voc_member_at(object, i)->name);
    }
}

static int order(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

/* Whether the instance is a misspelling away from mending one of the branch's failures. */
static bool is_near(const struct candidate *candidate)
{
    const struct list *units = &candidate->complaints.units;
    for (size_t i = 0; i < units->count; i++) {
        const struct unit *unit = units->items[i];
        if ((unit->kind == UNIT_MESSAGE ? unit->parent : unit)->has_spelling) {
            return true;
        }
    }
    return false;
}

static bool is_same_complaint(const struct unit *a, const struct unit *b)
{
    return a == b || (a->instance == b->instance && strcmp(a->message, b->message) == 0);
}

/* Whether `a` has some of the complaints of `b`, in the same order, and no others. */
static bool has_only_some(const struct candidate *a, const struct candidate *b)
{
    const struct list *few = &a->complaints.units;
    const struct list *many = &b->complaints.units;
    size_t found = 0;
    for (size_t i = 0; few->count < many->count && i < many->count && found < few->count; i++) {
        found += is_same_complaint(few->items[found], many->items[i]);
    }
    return found > 0 && found == few->count;
}

/* Positive if `a` fits better. */
static int compare_fit(const struct candidate *a, const struct candidate *b)
{
    int result = order(!a->excluding, !b->excluding);
    result = result ? result : order((int64_t)a->matched_tags, (int64_t)b->matched_tags);
    result = result ? result : order(a->constant_clues, b->constant_clues);
    result = result ? result : order((int64_t)a->known_members, (int64_t)b->known_members);
    result = result ? result : order(a->other_clues, b->other_clues);
    result = result ? result : order(has_only_some(a, b), has_only_some(b, a));
    result = result ? result : order(a->is_near, b->is_near);
    result = result ? result : order(a->complaints.depth, b->complaints.depth);

    /* Where nothing inside the instance speaks for either, fewer failures mean only fewer rules. */
    bool has_evidence =
        a->matched_tags > 0 || a->known_members > 0 || a->complaints.depth > a->unit->parent->depth;
    return result || !has_evidence
               ? result
               : order((int64_t)b->complaints.units.count, (int64_t)a->complaints.units.count);
}

/* Moves the candidates that fit best to the front, and returns how many they are. */
static size_t keep_best(struct candidate *candidates, size_t count)
{
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        int result = compare_fit(&candidates[i], &candidates[0]);
        kept = result > 0 ? 0 : kept;
        if (result >= 0) {
            struct candidate displaced = candidates[kept];
            candidates[kept++] = candidates[i];
            candidates[i] = displaced;
        }
    }
    return kept;
}

/*
 * The tag that is itself the mistake, or NULL: every branch is ruled out, or the only ones that are
 * not have less to do with the instance than one that is.
 */
static const struct candidate *wrongly_tagged(const struct candidate *candidates, size_t count)
{
    const struct candidate *best = &candidates[0];
    const struct candidate *found = NULL;
    for (size_t i = 0; i < count; i++) {
        const struct candidate *candidate = &candidates[i];
        best = compare_fit(candidate, best) > 0 ? candidate : best;
        if (candidate->excluding && (!found || compare_fit(candidate, found) > 0)) {
            found = candidate;
        }
    }
    bool is_closer = found && best->matched_tags == 0 && found->known_members > best->known_members;
    return best->excluding || is_closer ? found : NULL;
}

static size_t keep_with_type(struct candidate *candidates, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const struct unit *unit = candidates[i].unit;
        if (unit->is_derived || voc_is(unit->instance, unit->subschema->summary.admits)) {
            candidates[kept++] = candidates[i];
        }
    }
    return kept;
}

static bool all_are_constants(const struct candidate *candidates, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct unit *unit = candidates[i].unit;
        const voc_set *constants = unit->subschema->summary.constants;
        if (!constants || unit->is_derived ||
            voc_set_find(constants, unit->instance) != VOC_NOT_FOUND) {
            return false;
        }
    }
    return true;
}

/* Branches list shared complaints in much the same order, so the search starts at `*from`. */
static bool has_complaint(voc_context *context, const struct list *units, const struct unit *unit,
                          size_t *from)
{
    for (size_t i = 0; i < units->count && voc_spend(context, 1); i++) {
        size_t at = (*from + i) % units->count;
        if (is_same_complaint(units->items[at], unit)) {
            *from = at + 1;
            return true;
        }
    }
    return false;
}

/* What all of the candidates complain of must be mended, whichever was meant. */
static struct complaints shared_complaints(voc_context *context, const struct candidate *candidates,
                                           size_t count)
{
    struct complaints shared = candidates[0].complaints;
    for (size_t i = 1; i < count; i++) {
        struct complaints kept = {.omitted = shared.omitted};
        size_t from = 0;
        for (size_t j = 0; j < shared.units.count; j++) {
            struct unit *unit = shared.units.items[j];
            if (has_complaint(context, &candidates[i].complaints.units, unit, &from)) {
                complaints_add(context, &kept, unit);
            }
        }
        shared = kept;
    }
    return shared;
}

static struct decision decide_for(const struct candidate *candidate)
{
    return (struct decision){.complaints = candidate->complaints, .branch = candidate->unit};
}

/* Where none stands out: what they all complain of, or else a line that lists them. */
static struct decision decide_among(voc_context *context, struct unit *keyword,
                                    struct candidate *candidates, size_t count)
{
    struct decision decision = decide_for(&candidates[0]);
    decision.complaints = shared_complaints(context, candidates, count);
    return count == 1 || decision.complaints.units.count > 0
               ? decision
               : word_alternatives(context, keyword, candidates, count);
}

static size_t measure(voc_context *context, const struct unit *keyword,
                      struct candidate *candidates, size_t count)
{
    size_t open = 0;
    for (size_t i = 0; i < count; i++) {
        const struct unit *unit = candidates[i].unit;
        candidates[i].is_near = is_near(&candidates[i]);
        if (!unit->is_derived && unit->instance == keyword->instance &&
            voc_is(unit->instance, VOC_TYPE_OBJECT)) {
            measure_object(context, &candidates[i]);
        }
        open += !candidates[i].excluding;
    }
    return open;
}

static bool has_constant_clue(const struct candidate *candidates, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (candidates[i].constant_clues > 0) {
            return true;
        }
    }
    return false;
}

/* Among several candidates that admit the instance's type. */
static struct decision choose_by_content(voc_context *context, struct unit *keyword,
                                         struct candidate *candidates, size_t count)
{
    struct wrong_constant wrong = {0};
    if (measure(context, keyword, candidates, count) > 1) {
        wrong = weigh_clues(context, keyword, candidates, count);
    }
    const struct candidate *mistagged = wrongly_tagged(candidates, count);
    if (mistagged) {
        return word_constants(context, keyword, candidates, count, mistagged->excluding);
    }
    if (wrong.unit && !has_constant_clue(candidates, count)) {
        return word_wrong_constant(context, keyword, wrong, count);
    }
    return decide_among(context, keyword, candidates, keep_best(candidates, count));
}

static bool all_have_own_words(const struct candidate *candidates, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct unit *first = list_at(&candidates[i].complaints.units, 0);
        if (!first || !first->is_reworded) {
            return false;
        }
    }
    return true;
}

/* One line can name the constants or types of all branches, unless the schema has its own words. */
static struct decision sum_up(voc_context *context, struct unit *keyword,
                              struct candidate *candidates, size_t count)
{
    if (all_have_own_words(candidates, count)) {
        return decide_among(context, keyword, candidates, count);
    }
    return all_are_constants(candidates, count)
               ? word_constants(context, keyword, candidates, count, NULL)
               : word_types(context, keyword, candidates, count);
}

struct decision choose_branch(voc_context *context, struct unit *keyword,
                              struct candidate *candidates, size_t count)
{
    recorder_of(context)->current = keyword;
    const struct candidate *meant = hinted(keyword, candidates, count);
    if (meant) {
        return decide_for(meant);
    }
    if (count > 1 && all_are_constants(candidates, count)) {
        return sum_up(context, keyword, candidates, count);
    }
    size_t typed = keep_with_type(candidates, count);
    if (typed == 0 && count > 1) {
        return sum_up(context, keyword, candidates, count);
    }
    if (typed <= 1) {
        return decide_for(&candidates[0]);
    }
    return all_are_constants(candidates, typed)
               ? sum_up(context, keyword, candidates, typed)
               : choose_by_content(context, keyword, candidates, typed);
}
