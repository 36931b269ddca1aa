/* Works out from the facts which kinds of instance a subschema can admit, and must accept. */
#include "compile/compiler.h"

#include "value/set.h"

struct kinds {
    unsigned admits;
    unsigned accepts;
};

static bool all_are_empty(const struct fact *fact)
{
    for (size_t i = 0; i < fact->count; i++) {
        if (!subschema_is_empty(fact->subschemas[i])) {
            return false;
        }
    }
    return true;
}

/* A fact about one type says nothing of the others. */
static struct kinds of_one_type(unsigned type, bool is_empty)
{
    return (struct kinds){VOC_TYPE_ANY, is_empty ? VOC_TYPE_ANY : ~type};
}

static struct kinds of_choice(const struct fact *fact)
{
    struct kinds kinds = {0, 0};
    unsigned contested = 0;
    for (size_t i = 0; i < fact->count; i++) {
        const struct summary *branch = &fact->subschemas[i]->summary;
        contested |= kinds.admits & branch->admits;
        kinds.admits |= branch->admits;
        kinds.accepts |= branch->accepts;
    }
    kinds.accepts &= fact->kind == FACT_ONE_OF ? ~contested : VOC_TYPE_ANY;
    return kinds;
}

static struct kinds of_condition(const struct fact *fact)
{
    const struct summary *test = &fact->subschemas[0]->summary;
    const struct summary *then = &fact->subschemas[1]->summary;
    const struct summary *otherwise = &fact->subschemas[2]->summary;
    return (struct kinds){
        (test->admits & then->admits) | (~test->accepts & otherwise->admits),
        (~test->admits | then->accepts) & (test->accepts | otherwise->accepts),
    };
}

static struct kinds of_fact(const struct fact *fact)
{
    switch (fact->kind) {
    case FACT_TYPES:
        return (struct kinds){fact->types, fact->types};
    case FACT_CONSTANTS:
        return (struct kinds){set_types(fact->set), set_types(fact->set) & VOC_TYPE_NULL};
    case FACT_BOUND:
    case FACT_LENGTH:
    case FACT_ITEM_COUNT:
    case FACT_MEMBER_COUNT:
        return of_one_type(fact_traits[fact->kind].about, false);
    case FACT_REQUIRED:
        return of_one_type(VOC_TYPE_OBJECT, voc_set_size(fact->set) == 0);
    case FACT_MEMBERS:
    case FACT_PATTERN_MEMBERS:
    case FACT_OTHER_MEMBERS:
        return of_one_type(VOC_TYPE_OBJECT, all_are_empty(fact));
    case FACT_PREFIX_ITEMS:
    case FACT_ITEMS:
        return of_one_type(VOC_TYPE_ARRAY, all_are_empty(fact));
    case FACT_IN_PLACE:
        return (struct kinds){fact->subschemas[0]->summary.admits,
                              fact->subschemas[0]->summary.accepts};
    case FACT_ANY_OF:
    case FACT_ONE_OF:
        return of_choice(fact);
    case FACT_CONDITION:
        break;
    }
    return of_condition(fact);
}

bool fact_accepts(const struct fact *fact, unsigned type)
{
    return of_fact(fact).accepts & type;
}

static const voc_set *constants_of(const struct fact *fact)
{
    if (fact->kind == FACT_IN_PLACE) {
        return fact->subschemas[0]->summary.constants;
    }
    return fact->kind == FACT_CONSTANTS ? fact->set : NULL;
}

static void add_use(struct summary *summary, struct use *use)
{
    unsigned out_of_scope = ~use->keyword->scope;
    use->accepts = (uint8_t)(use->is_complete ? VOC_TYPE_ANY : out_of_scope);
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        struct kinds kinds = of_fact(fact);
        summary->admits &= kinds.admits | out_of_scope;
        use->accepts &= (uint8_t)(kinds.accepts | out_of_scope);

        const voc_set *constants = use->keyword->scope == VOC_TYPE_ANY ? constants_of(fact) : NULL;
        if (constants &&
            (!summary->constants || voc_set_size(constants) < voc_set_size(summary->constants))) {
            summary->constants = constants;
        }
    }
    summary->accepts &= use->accepts;
}

static struct summary summary_of(const voc_subschema *subschema)
{
    if (subschema->dynamic) {
        return subschema->dynamic->only_target->summary;
    }
    unsigned all = subschema->is_false ? 0 : VOC_TYPE_ANY;
    struct summary summary = {.admits = all, .accepts = all};
    for (size_t i = 0; i < subschema->use_count; i++) {
        if (subschema->uses[i].validate) {
            add_use(&summary, &subschema->uses[i]);
        } else {
            subschema->uses[i].accepts = VOC_TYPE_ANY;
        }
    }
    return summary;
}

/* Those with a guard come first: others in their cycle need their summaries, which say nothing. */
void summarise_subschemas(struct compiler *compiler)
{
    const struct summary unknown = {
        .admits = VOC_TYPE_ANY, .descends = VOC_TYPE_ANY, .costly = VOC_TYPE_ANY};
    for (size_t i = 0; compiler->schema->guard_count > 0 && i < compiler->ordered.count; i++) {
        voc_subschema *subschema = compiler->ordered.items[i];
        subschema->summary = unknown;
    }
    for (size_t i = 0; i < compiler->ordered.count; i++) {
        voc_subschema *subschema = compiler->ordered.items[i];
        if (!subschema->guard) {
            subschema->summary = summary_of(subschema);
        }
    }
}
