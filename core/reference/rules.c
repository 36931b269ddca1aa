#include "reference/rules.h"

#include "registry/composition.h"
#include "registry/shape.h"
#include "value/child.h"

/* Even a meta-schema that forbids unknown keywords, as OpenAPI 3.0's does, allows this one. */
static const char disguise[] = "x-hidden";

struct pass {
    const struct checked *checked;
    const struct loose_part *part; /* NULL for house rules */
    schema_check *check;
    void *state;
};

/* `original` is a schema object of the document, and `schema` is its copy. */
typedef bool schema_visitor(const struct pass *pass, const voc_value *original, voc_value *schema,
                            bool is_reached);

const voc_value *checked_original(const struct checked *checked, const voc_value *value)
{
    const struct source *source = &checked->resource->home->document->source;
    size_t index = (size_t)(((uintptr_t)value - (uintptr_t)checked->values) / sizeof *value);
    return index < source->tree.count ? source_root(source) + index : checked->resource->root;
}

static const struct composition *dialect_of(const struct checked *checked)
{
    return checked->resource->language.composition->own;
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
static bool is_described(const struct checked *checked, const struct keyword *keyword)
{
    const struct list *outranked = &dialect_of(checked)->outranked;
    const char *name = keyword->table.name;
    for (size_t i = 0; i < outranked->count; i++) {
        if (vocabulary_keyword(outranked->items[i], name, strlen(name))) {
            return true;
        }
    }
    return keyword->vocabulary->meta_schema_uri ||
           catalog_is_standard_vocabulary(checked->catalog, keyword->vocabulary->uri);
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
    const voc_value *original = checked_original(pass->checked, schema);
    if (!voc_is(schema, VOC_TYPE_OBJECT) || voc_size(schema) != voc_size(original)) {
        return true;
    }
    bool done = descent->visit(pass, original, (voc_value *)schema, descent->is_reached);
    for (size_t i = 0; done && i < voc_size(schema); i++) {
        const voc_value *name = &voc_member_at(original, i)->name;
        const struct keyword *holder = composition_keyword(dialect_of(pass->checked), name);
        if (holder && holder->table.subschemas &&
            (!pass->part || is_described(pass->checked, holder))) {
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
        if (own && own != composition_keyword(dialect_of(pass->checked), name)) {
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

static bool check_schema(const struct pass *pass, const voc_value *original, voc_value *schema,
                         bool is_reached)
{
    (void)original;
    return is_reached || pass->check(pass->state, schema);
}

bool check_subschemas(const struct checked *checked, const struct loose_part *part, voc_value *root,
                      schema_check *check, void *state)
{
    const struct pass pass = {checked, part, check, state};
    if (!part) {
        return for_each_schema(&pass, root, check_schema);
    }
    return for_each_schema(&pass, root, hide_lost) && for_each_schema(&pass, root, check_schema) &&
           for_each_schema(&pass, root, restore);
}

bool has_hidden_member(const struct checked *checked, const voc_value *value)
{
    return voc_get(value, disguise) && !voc_get(checked_original(checked, value), disguise);
}

/* A user's meta-schema says for itself what a schema must be, whichever keywords it borrows. */
bool has_further_rules(const struct language *language)
{
    bool has_rules = language->composition->loose_parts.count > 0;
    for (const struct composition *each = language->composition; each; each = each->parent) {
        has_rules |= each->table.house_rules != NULL;
    }
    return has_rules && !language->meta_schema;
}
