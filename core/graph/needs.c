#include "graph/needs.h"

#include "graph/links.h"
#include "value/set.h"

/* Only one that states nothing but a size has promised not to read children; see plugin.h. */
unsigned use_reads(const struct use *use, voc_kind kind)
{
    unsigned reads = 0;
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        const struct fact_traits *traits = &fact_traits[fact->kind];
        if (traits->about & 1U << kind) {
            reads |= traits->is_about_size ? READS_SIZE : READS_CHILDREN;
        }
    }
    return reads;
}

static bool compares_whole(const struct use *use, voc_kind kind)
{
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        if (fact->kind == FACT_CONSTANTS && set_types(fact->set) & 1U << kind) {
            return true;
        }
    }
    return false;
}

enum need use_need(const struct use *use, voc_kind kind, bool wants_reasons)
{
    const voc_keyword *keyword = use->keyword;
    bool warns = use_can_warn(use) && keyword->scope & 1U << kind; /* of which no fact tells */
    if (wants_reasons && (warns || keyword->reword || keyword->flags & VOC_KEYWORD_SENSITIVE)) {
        return NEED_VALUE;
    }
    if (!use_is_for(use, 1U << kind)) {
        return NEED_FACTS;
    }
    if (!use->is_complete) {
        return keyword->flags & VOC_KEYWORD_SHALLOW ? NEED_CHILDREN : NEED_VALUE;
    }
    if (compares_whole(use, kind)) {
        return NEED_VALUE;
    }
    unsigned reads = use_reads(use, kind);
    if (use->planned_calls & 1U << kind) {
        return reads & READS_SIZE ? NEED_VALUE : NEED_VALUE_IF_POSSIBLE;
    }
    /* A container that lacks children can show a true size or its children, but not both. */
    return wants_reasons && reads == (READS_SIZE | READS_CHILDREN) ? NEED_VALUE_IF_POSSIBLE
                                                                   : NEED_FACTS;
}

static void note_root_reader(struct compiled *schema, const struct use *use)
{
    const bool is_called[] = {use->planned_calls != 0,
                              use->validate || use_can_warn(use) || use->keyword->reword};
    for (size_t wants_reasons = 0; wants_reasons < 2; wants_reasons++) {
        if (is_called[wants_reasons] && !schema->root_readers[wants_reasons]) {
            schema->root_readers[wants_reasons] = use;
        }
    }
}

bool find_root_readers(struct compiled *schema)
{
    if (!(schema->keyword_flags & LOOKS_OUTSIDE)) {
        return true;
    }
    struct closure reached;
    closure_init(&reached, schema->root, false);
    bool done = closure_extend(&reached, LINKS_ALL);
    for (size_t i = 0; i < reached.all.count; i++) {
        const voc_subschema *subschema = reached.all.items[i];
        for (size_t j = 0; j < subschema->use_count; j++) {
            if (subschema->uses[j].looks_outside) {
                note_root_reader(schema, &subschema->uses[j]);
            }
        }
    }
    closure_free(&reached);
    return done;
}
