/*
 * voc_omit_on_return(): a parent lists its children in a choice, and each child includes the
 * parent. The references by which the children lead back are parsed again, and this time find a
 * copy of the parent that lacks the choice.
 */
#include "compile/compiler.h"

/* Real hierarchies are a few subschemas deep. Anything deeper is left as a cycle. */
enum { LONGEST_WAY = 64 };

struct omission {
    voc_subschema *parent;
    voc_subschema *copy;
};

void voc_omit_on_return(voc_parser *parser, const char *sibling)
{
    struct compiler *compiler = parser->compiler;
    struct use *use = subschema_use(parser->subschema, sibling);
    if (use) {
        use->steps_aside = true;
        compiler->has_omissions = true;
    }
}

/* The target of a subschema that is nothing but a reference, or NULL. */
static const voc_subschema *alias_target(const voc_subschema *subschema)
{
    const voc_subschema *target = NULL;
    for (size_t i = 0; i < subschema->use_count; i++) {
        const struct use *use = &subschema->uses[i];
        if (use->validate && (target || !use->is_complete || use->references.count != 1)) {
            return NULL;
        }
        target = use->validate ? use->references.items[0] : target;
    }
    return target;
}

static bool stands_for(const voc_subschema *subschema, const voc_subschema *parent)
{
    for (size_t i = 0; subschema && subschema != parent && i < LONGEST_WAY; i++) {
        subschema = alias_target(subschema);
    }
    return subschema == parent;
}

/* A subschema with a reference that leads back, and the parents that it leads to. */
struct way_back {
    voc_subschema *from;
    struct list omissions;
};

struct search {
    struct compiler *compiler;
    const struct omission *omission;
    struct list ways;
    struct table way_by_subschema;
};

static void note_way(struct search *search, voc_subschema *from)
{
    struct compiler *compiler = search->compiler;
    struct way_back *way = table_find(&search->way_by_subschema, (const char *)&from, sizeof from);
    if (!way && (way = compiler_scratch(compiler, 1, sizeof *way))) {
        way->from = from;
        compiler_push_scratch(compiler, &search->ways, way);
        if (!table_insert(&search->way_by_subschema, (const char *)&way->from, sizeof from, way)) {
            compiler_out_of_memory(compiler);
        }
    }
    if (way) {
        compiler_push_scratch(compiler, &way->omissions, search->omission);
    }
}

/*
 * The way down to a child may pass through more choices. The way up starts at the first subschema
 * that a child includes, and passes through none: a choice there lists another parent's children.
 */
static void follow(struct search *search, voc_subschema *from, bool is_going_up, size_t length)
{
    struct compiler *compiler = search->compiler;
    if (from->visit == compiler->visit || length == LONGEST_WAY) {
        return;
    }
    from->visit = compiler->visit;
    for (size_t i = 0; i < from->use_count; i++) {
        const struct use *use = &from->uses[i];
        bool is_reference = use->references.count > 0;
        for (const struct fact *fact = use->facts; fact; fact = fact->next) {
            bool includes = fact->kind == FACT_IN_PLACE;
            bool is_followed = includes || (fact_traits[fact->kind].is_in_place && !is_going_up);
            for (size_t j = 0; is_followed && j < fact->count; j++) {
                voc_subschema *to = (voc_subschema *)fact->subschemas[j];
                if (is_reference && stands_for(to, search->omission->parent)) {
                    note_way(search, from);
                } else {
                    follow(search, to, is_going_up || (includes && !is_reference), length + 1);
                }
            }
        }
    }
}

/* Returns the omission if the subschema has a keyword that steps aside. */
static struct omission *find_ways(struct search *search, voc_subschema *parent)
{
    struct compiler *compiler = search->compiler;
    struct omission *omission = NULL;
    parent->visit = ++compiler->visit;
    for (size_t i = 0; i < parent->use_count; i++) {
        const struct use *use = &parent->uses[i];
        if (use->steps_aside && !omission &&
            (omission = compiler_scratch(compiler, 1, sizeof *omission))) {
            *omission = (struct omission){parent, compiler_new_subschema(compiler, parent->site)};
            search->omission = omission;
        }
        for (size_t j = 0; use->steps_aside && omission && j < use->subschemas.count; j++) {
            follow(search, use->subschemas.items[j], false, 0);
        }
    }
    return omission;
}

/* Makes the references that lead back find the copies. */
static void redirect(struct compiler *compiler, const struct way_back *way, struct use *use)
{
    struct list subschemas = {0};
    for (size_t i = 0; i < use->references.count; i++) {
        const voc_subschema *target = use->references.items[i];
        for (size_t j = 0; j < way->omissions.count; j++) {
            const struct omission *omission = way->omissions.items[j];
            if (stands_for(target, omission->parent)) {
                replace_subschema(compiler, use, &subschemas, target, omission->copy);
            }
        }
    }
    if (subschemas.count > 0) {
        reparse_use(compiler, way->from, use, &subschemas);
    }
}

static void fill_copy(struct compiler *compiler, const struct omission *omission)
{
    voc_subschema *copy = copy_subschema(compiler, omission->copy, omission->parent);
    if (!copy) {
        return;
    }
    copy->use_count = 0;
    for (size_t i = 0; i < omission->parent->use_count; i++) {
        if (!copy->uses[i].steps_aside) {
            copy->uses[copy->use_count++] = copy->uses[i];
        }
    }
    list_in_place(compiler, copy);
}

bool omit_on_returns(struct compiler *compiler)
{
    struct search search = {.compiler = compiler};
    struct list omissions = {0};
    size_t count = compiler->has_omissions ? compiler->subschemas.count : 0;
    for (size_t i = 0; i < count && !compiler->has_failed; i++) {
        const struct omission *omission = find_ways(&search, compiler->subschemas.items[i]);
        if (omission) {
            compiler_push_scratch(compiler, &omissions, omission);
        }
    }
    for (size_t i = 0; i < search.ways.count && !compiler->has_failed; i++) {
        const struct way_back *way = search.ways.items[i];
        for (size_t j = 0; j < way->from->use_count; j++) {
            redirect(compiler, way, &way->from->uses[j]);
        }
    }
    for (size_t i = 0; i < omissions.count && !compiler->has_failed; i++) {
        fill_copy(compiler, omissions.items[i]);
    }
    table_free(&search.way_by_subschema);
    return !compiler->has_failed;
}
