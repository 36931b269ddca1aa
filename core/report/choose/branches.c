/*
 * Tells which branch of a failed choice was meant: by a keyword's hint, by type, by constant
 * members, by the members that it knows, by a near spelling, and last by how deep its failures
 * stand.
 */
#include "report/choose/complaint.h"

#include "compile/closure.h"
#include "evaluate/steps.h"

static bool leads_to(const voc_subschema *branch, const voc_subschema *hint)
{
    struct closure closure;
    closure_gather(&closure, branch, CLOSURE_CERTAIN);
    for (size_t i = 0; i < closure.count; i++) {
        if (closure.items[i] == hint) {
            return true;
        }
    }
    return false;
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
    candidate->ruling = tag_against(branch, object);
    for (size_t i = 0; i < branch->summary.tag_count; i++) {
        const struct tag *tag = &branch->summary.tags[i];
        candidate->matched_tags +=
            tag->is_decisive && find_member(object, &tag->name) && tag_allows(tag, object);
    }
    struct closure known;
    closure_gather(&known, branch, CLOSURE_POSSIBLE);
    size_t size = voc_spend(context, known.count * voc_size(object)) ? voc_size(object) : 0;
    for (size_t i = 0; i < size; i++) {
        candidate->known_members += closure_knows(&known, &voc_member_at(object, i)->name);
    }
}

static int order(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

/* Whether the instance is a misspelling away from mending one of the branch's failures. */
static bool is_near(const struct candidate *candidate)
{
    const struct complaint *each = candidate->complaints.first;
    while (each &&
           !(each->unit->kind == UNIT_MESSAGE ? each->unit->parent : each->unit)->has_spelling) {
        each = each->next;
    }
    return each != NULL;
}

/* Positive if `a` fits better. */
static int compare_fit(const struct candidate *a, const struct candidate *b)
{
    int result = order(!a->ruling, !b->ruling);
    result = result ? result : order(a->matched_tags, b->matched_tags);
    result = result ? result : order(a->known_members, b->known_members);
    result = result ? result : order(a->is_near, b->is_near);
    result = result ? result : order(a->complaints.depth, b->complaints.depth);

    /* Where nothing inside the instance speaks for either, having fewer demands proves nothing. */
    bool has_evidence = a->matched_tags > 0 || a->known_members > 0 || a->complaints.depth > 0;
    return result || !has_evidence ? result : order(b->complaints.count, a->complaints.count);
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
        if (candidate->ruling && (!found || compare_fit(candidate, found) > 0)) {
            found = candidate;
        }
    }
    bool is_closer = found && best->matched_tags == 0 && found->known_members > best->known_members;
    return best->ruling || is_closer ? found : NULL;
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

/* Branches that share a base fail alike in it, and then it does not matter which was meant. */
static bool all_agree(const struct candidate *candidates, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const struct complaint *a = candidates[0].complaints.first;
        const struct complaint *b = candidates[i].complaints.first;
        while (a && b && a->unit->instance == b->unit->instance &&
               strcmp(a->unit->message, b->unit->message) == 0) {
            a = a->next;
            b = b->next;
        }
        if (a || b) {
            return false;
        }
    }
    return true;
}

struct complaints choose_branch(voc_context *context, struct unit *keyword,
                                struct candidate *candidates, size_t count)
{
    context->recorder->current = keyword;
    const struct candidate *meant = hinted(keyword, candidates, count);
    if (meant) {
        return meant->complaints;
    }
    if (count > 1 && all_are_constants(candidates, count)) {
        return word_constants(context, keyword, candidates, count, NULL);
    }
    size_t typed = keep_with_type(candidates, count);
    if (typed == 0 && count > 1) {
        return word_types(context, keyword, candidates, count);
    }
    if (typed <= 1) {
        return candidates[0].complaints;
    }
    if (all_are_constants(candidates, typed)) {
        return word_constants(context, keyword, candidates, typed, NULL);
    }
    for (size_t i = 0; i < typed; i++) {
        const struct unit *unit = candidates[i].unit;
        candidates[i].is_near = is_near(&candidates[i]);
        if (!unit->is_derived && unit->instance == keyword->instance &&
            voc_is(unit->instance, VOC_TYPE_OBJECT)) {
            measure_object(context, &candidates[i]);
        }
    }
    const struct candidate *mistagged = wrongly_tagged(candidates, typed);
    if (mistagged) {
        return word_constants(context, keyword, candidates, typed, mistagged->ruling);
    }
    size_t best = keep_best(candidates, typed);
    return all_agree(candidates, best) ? candidates[0].complaints
                                       : word_alternatives(context, keyword, candidates, best);
}
