/*
 * Subschemas that lead back to themselves with no step into the instance. Most documents never
 * reach such a slip, so it is a warning, and a guard ends the validations that do. Only a schema
 * in which every validation would loop is refused.
 */
#include "compile/compiler.h"

#define CYCLE "a cycle: this subschema leads back to %s with no step into the instance, so "

static const char *location_of(struct compiler *compiler, const voc_subschema *subschema)
{
    struct buffer location = {0};
    subschema_location(subschema, &location);
    const char *text = buffer_finish(&location, &compiler->scratch);
    if (!text) {
        compiler_out_of_memory(compiler);
    }
    return text ? text : "";
}

void note_cycle(struct compiler *compiler, const voc_subschema *from, voc_subschema *to)
{
    compiler->has_cycle = true;
    if (!to->guard) {
        to->guard = ++compiler->schema->guard_count;
        compiler_doubt(compiler, from->site, from->site->value,
                       CYCLE "an instance that goes this way cannot be judged",
                       location_of(compiler, to));
    }
}

/* How many of a fact's subschemas, from the first, are applied in place whatever the instance. */
static size_t count_certain(const struct fact *fact)
{
    if (!fact_traits[fact->kind].is_in_place || fact->count == 0) {
        return 0;
    }
    return fact->kind == FACT_ONE_OF ? fact->count : 1;
}

struct search {
    struct compiler *compiler;
    size_t open;   /* the `visit` of a subschema on the way from the root... */
    size_t closed; /* ...and of one that leads to no cycle */
    size_t length; /* of that way */
};

static bool ends(struct search *search, voc_subschema *subschema);

static bool ends_through(struct search *search, const voc_subschema *from, const voc_subschema *to)
{
    if (to->visit != search->open) {
        return to->visit == search->closed || ends(search, (voc_subschema *)to);
    }
    return compiler_refuse(search->compiler, from->site, from->site->value,
                           VOC_ERROR_INVALID_REFERENCE, CYCLE "validating would never end",
                           location_of(search->compiler, to));
}

static bool ends(struct search *search, voc_subschema *subschema)
{
    struct compiler *compiler = search->compiler;
    const voc_subschema *target = subschema->dynamic ? subschema->dynamic->only_target : NULL;
    /* A way that is longer than any chain may be is left to the guards. */
    if (search->length > compiler->schema->options.limits.of[VOC_LIMIT_REFERENCE_DEPTH]) {
        return true;
    }
    search->length++;
    subschema->visit = search->open;
    bool done = !target || ends_through(search, subschema, target);
    for (size_t i = 0; done && i < subschema->use_count; i++) {
        const struct use *use = &subschema->uses[i];
        bool is_certain = use->validate && use->keyword->scope == VOC_TYPE_ANY;
        for (const struct fact *fact = use->facts; fact && is_certain; fact = fact->next) {
            for (size_t j = 0; done && j < count_certain(fact); j++) {
                done = ends_through(search, subschema, fact->subschemas[j]);
            }
        }
    }
    subschema->visit = search->closed;
    search->length--;
    return done;
}

bool refuse_endless_root(struct compiler *compiler)
{
    struct search search = {compiler, compiler->visit + 1, compiler->visit + 2, 0};
    compiler->visit = search.closed;
    return ends(&search, (voc_subschema *)compiler->schema->root);
}
