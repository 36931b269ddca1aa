/*
 * What a dialect asks of a schema beyond its one meta-schema: its house rules, and the loose parts
 * (see catalog.h). Keywords declare where their subschemas are, so each can be checked on its own.
 * A part must not judge a keyword that the dialect has removed or replaced, so in a copy of the
 * document such a member goes by another name while that part looks.
 */
#include "api/objects.h"

#include "registry/composition.h"
#include "registry/shape.h"
#include "support/error.h"
#include "value/child.h"

/* Even a meta-schema that forbids unknown keywords, as OpenAPI 3.0's does, allows this one. */
static const char disguise[] = "x-hidden";

struct pass {
    const struct checking *checking;
    const struct loose_part *part; /* NULL for house rules */
    const char *uri;
    voc_validator *validator;
};

/* `original` is a schema object of the document, and `schema` is its copy. */
typedef bool schema_visitor(const struct pass *pass, const voc_value *original, voc_value *schema,
                            bool is_reached);

static const struct composition *dialect_of(const struct checking *checking)
{
    return checking->resource->language.composition->own;
}

/* The keyword that a part takes a member for, or NULL. */
static const struct keyword *keyword_to(const struct loose_part *part, const voc_value *name)
{
    return part->vocabulary ? vocabulary_keyword(part->vocabulary, voc_text(name), voc_size(name))
                            : composition_keyword(part->dialect, name);
}

/*
 * Whether a meta-schema says that a keyword holds schemas, or said so of the one that it replaces.
 * What no meta-schema leads to, such as the schemas in the description of an API, no part judges.
 */
static bool is_described(const struct checking *checking, const struct keyword *keyword)
{
    const struct list *outranked = &dialect_of(checking)->outranked;
    const char *name = keyword->table.name;
    for (size_t i = 0; i < outranked->count; i++) {
        if (vocabulary_keyword(outranked->items[i], name, strlen(name))) {
            return true;
        }
    }
    return keyword->vocabulary->meta_schema_uri ||
           catalog_is_standard_vocabulary(&checking->registry->catalog, keyword->vocabulary->uri);
}

struct descent {
    const struct pass *pass;
    schema_visitor *visit;
    bool is_reached; /* by the part's own meta-schema, from the schema object around it */
};

/* A resource in another dialect is an empty object in the copy, and is passed over. */
static bool descend(void *state, const voc_value *schema)
{
    const struct descent *descent = state;
    const struct pass *pass = descent->pass;
    const voc_value *original = checked_original(pass->checking, schema);
    if (!voc_is(schema, VOC_TYPE_OBJECT) || voc_size(schema) != voc_size(original)) {
        return true;
    }
    bool done = descent->visit(pass, original, (voc_value *)schema, descent->is_reached);
    for (size_t i = 0; done && i < voc_size(schema); i++) {
        const voc_value *name = &voc_member_at(original, i)->name;
        const struct keyword *holder = composition_keyword(dialect_of(pass->checking), name);
        if (holder && holder->table.subschemas &&
            (!pass->part || is_described(pass->checking, holder))) {
            struct descent inner = {pass, descent->visit,
                                    pass->part && pass->part->dialect &&
                                        holder == keyword_to(pass->part, name)};
            done = shape_visit(holder->table.subschemas, child_at(schema, i), descend, &inner);
        }
    }
    return done;
}

static bool for_each_schema(const struct pass *pass, voc_value *root, schema_visitor *visit)
{
    return descend(&(struct descent){pass, visit, false}, root);
}

static bool hide_lost(const struct pass *pass, const voc_value *original, voc_value *schema,
                      bool is_reached)
{
    (void)is_reached;
    for (size_t i = 0; i < voc_size(schema); i++) {
        const voc_value *name = &voc_member_at(original, i)->name;
        const struct keyword *own = keyword_to(pass->part, name);
        if (own && own != composition_keyword(dialect_of(pass->checking), name)) {
            ((voc_member *)voc_member_at(schema, i))->name =
                voc_make_string(disguise, strlen(disguise));
        }
    }
    return true;
}

static bool restore(const struct pass *pass, const voc_value *original, voc_value *schema,
                    bool is_reached)
{
    (void)pass, (void)is_reached;
    for (size_t i = 0; i < voc_size(schema); i++) {
        ((voc_member *)voc_member_at(schema, i))->name = voc_member_at(original, i)->name;
    }
    return true;
}

/*
 * A rule about the members of a schema object together may miss one that is hidden, as draft 4's
 * misses `minimum` beside `exclusiveMinimum`.
 */
static bool has_hidden_member(const struct checking *checking, const voc_value *value)
{
    return voc_get(value, disguise) && !voc_get(checked_original(checking, value), disguise);
}

static bool check_schema(const struct pass *pass, const voc_value *original, voc_value *schema,
                         bool is_reached)
{
    (void)original;
    return is_reached || check_against(pass->checking, pass->validator, pass->uri, schema,
                                       pass->part ? has_hidden_member : NULL);
}

static bool check_part(const struct checking *checking, const struct loose_part *part,
                       voc_value *root)
{
    struct pass pass = {checking, part, checking->resource->language.uri,
                        checker_for(checking, part->uri, NULL, NULL)};
    bool done = pass.validator && for_each_schema(&pass, root, hide_lost) &&
                for_each_schema(&pass, root, check_schema) && for_each_schema(&pass, root, restore);
    voc_validator_free(pass.validator);
    return done;
}

/* With a dynamic anchor, as the standard meta-schemas have, they are meant for every subschema. */
static bool check_house_rules(const struct checking *checking, const voc_dialect *dialect,
                              voc_value *root)
{
    bool is_recursive = false;
    struct pass pass = {checking, NULL, dialect->house_rules,
                        checker_for(checking, dialect->house_rules, NULL, &is_recursive)};
    if (!pass.validator) {
        return error_is_fatal(checking->error)
                   ? false
                   : error_prefix(checking->error,
                                  "cannot use the meta-schema of the dialect %s: ", dialect->uri);
    }
    bool done = is_recursive && voc_is(root, VOC_TYPE_OBJECT)
                    ? for_each_schema(&pass, root, check_schema)
                    : check_against(checking, pass.validator, pass.uri, root, NULL);
    voc_validator_free(pass.validator);
    return done;
}

/* A user's meta-schema says for itself what a schema must be, whichever keywords it borrows. */
bool has_further_rules(const struct language *language)
{
    const struct composition *ruled = language->composition;
    while (ruled && !ruled->table.house_rules) {
        ruled = ruled->parent;
    }
    return !language->meta_schema && (ruled || language->composition->loose_parts.count > 0);
}

bool check_further_rules(const struct checking *checking, voc_value *root)
{
    const struct composition *dialect = dialect_of(checking);
    if (!has_further_rules(&checking->resource->language)) {
        return true;
    }
    bool done = true;
    for (size_t i = 0; done && i < dialect->loose_parts.count; i++) {
        done = check_part(checking, dialect->loose_parts.items[i], root);
    }
    for (; done && dialect; dialect = dialect->parent) {
        done = !dialect->table.house_rules || check_house_rules(checking, &dialect->table, root);
    }
    return done;
}
