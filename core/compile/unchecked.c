/*
 * Warnings about a schema that checks less than it seems to: it has a keyword that does not run, or
 * is a document that only holds schemas somewhere inside.
 */
#include "compile/compiler.h"

#include "registry/composition.h"
#include "value/child.h"

/* --- Keywords that do not run --- */

const char *find_owner(struct compiler *compiler, const struct site *site, const voc_value *name)
{
    const char *owner = NULL;
    if (!composition_removes(site->resource->language.composition, name) &&
        !catalog_find_owner(compiler->schema->index.catalog, name, &owner)) {
        compiler_out_of_memory(compiler);
    }
    return owner;
}

void doubt_unknown(struct compiler *compiler, const struct site *site, const voc_value *name)
{
    struct table *seen = &compiler->unknown_names;
    if (compiler->schema->options.is_for_meta_schema ||
        composition_removes(site->resource->language.composition, name) ||
        table_find(seen, voc_text(name), voc_size(name))) {
        return;
    }
    if (!table_insert(seen, voc_text(name), voc_size(name), name)) {
        compiler_out_of_memory(compiler);
    }
    const char *owner = find_owner(compiler, site, name);
    if (owner) {
        compiler_doubt(
            compiler, site, name,
            "\"%.*s\" is not checked, since the dialect %s does not have it; use --with %s",
            (int)voc_size(name), voc_text(name), site->resource->language.uri, owner);
    }
}

/* --- Documents that hold schemas --- */

/* What a member adds to an object's likeness to a schema. */
enum { FOR_APPLICATOR = 4, FOR_ASSERTION = 2, FOR_STRANGER = -1 };

/* The value that is most like a schema so far. */
struct guess {
    const struct composition *dialect;
    const voc_value *value;
    int64_t likeness;
    size_t depth;
};

/* Any object of an API's description may have members that start with "x-", so they tell nothing.
 */
static bool is_stranger(const struct composition *dialect, const voc_value *name)
{
    return !composition_keyword(dialect, name) &&
           !(voc_size(name) >= 2 && memcmp(voc_text(name), "x-", 2) == 0);
}

static int64_t likeness_of(const struct composition *dialect, const voc_value *object)
{
    int64_t likeness = 0;
    for (size_t i = 0; i < voc_size(object); i++) {
        const voc_value *name = &voc_member_at(object, i)->name;
        const struct keyword *keyword = composition_keyword(dialect, name);
        if (keyword && keyword->table.validate) {
            likeness += keyword->table.subschemas ? FOR_APPLICATOR : FOR_ASSERTION;
        } else if (is_stranger(dialect, name)) {
            likeness += FOR_STRANGER;
        }
    }
    return likeness;
}

/* What is inside a value that is plainly a schema is a part of it, and is not looked at. */
static void guess_schema(struct guess *best, const voc_value *value, size_t depth)
{
    int64_t likeness = voc_is(value, VOC_TYPE_OBJECT) ? likeness_of(best->dialect, value) : 0;
    if (likeness > best->likeness || (likeness == best->likeness && depth < best->depth)) {
        *best = (struct guess){best->dialect, value, likeness, depth};
    }
    for (size_t i = 0; likeness < FOR_APPLICATOR && i < row_length(value); i++) {
        guess_schema(best, &value->as.items[i], depth + 1);
    }
}

/* The first that a keyword or a container says is there; failing that, a guess; or NULL. */
static const voc_value *inner_schema(const struct index *index, const struct site *root)
{
    for (size_t i = 0; i < index->sites.count; i++) {
        const struct site *site = index->sites.items[i];
        if (site != root && site->resource->home == root->resource->home) {
            return site->value;
        }
    }
    struct guess best = {.dialect = root->resource->language.composition};
    for (size_t i = 0; i < voc_size(root->value); i++) {
        const voc_member *member = voc_member_at(root->value, i);
        if (is_stranger(best.dialect, &member->name)) {
            guess_schema(&best, &member->value, 1);
        }
    }
    return best.value;
}

/*
 * A file of definitions accepts everything too, but is a schema. A document of another kind names
 * no dialect, and says what it is in a member that is no keyword, as in "swagger": "2.0".
 */
static bool is_of_another_kind(const struct site *root)
{
    bool names_its_kind = false;
    for (size_t i = 0; i < voc_size(root->value); i++) {
        const voc_member *member = voc_member_at(root->value, i);
        names_its_kind |= voc_is(&member->value, VOC_TYPE_STRING | VOC_TYPE_NUMBER) &&
                          is_stranger(root->resource->language.composition, &member->name);
    }
    return names_its_kind && !voc_get(root->value, "$schema");
}

static bool accepts_everything(const voc_subschema *subschema)
{
    for (size_t i = 0; i < subschema->use_count; i++) {
        if (subschema->uses[i].validate || use_can_warn(&subschema->uses[i])) {
            return false;
        }
    }
    return true;
}

static void doubt_root(struct compiler *compiler, const struct site *root)
{
    bool is_container = root->resource->home->is_container;
    if (!voc_is(root->value, VOC_TYPE_OBJECT) || !accepts_everything(root->compiled) ||
        !(is_container || is_of_another_kind(root))) {
        return;
    }
    const voc_value *inner = inner_schema(&compiler->schema->index, root);
    struct buffer location = {0};
    if (inner) {
        resource_location(root->resource, inner, &location);
    }
    if (location.failed) {
        compiler_out_of_memory(compiler);
    } else if (inner || is_container) {
        compiler_doubt(compiler, root, NULL,
                       "this document is no schema, so it accepts everything; point to a schema "
                       "inside it%s%s",
                       inner ? ", such as " : "", inner ? strrchr(location.text, '#') : "");
    }
    buffer_free(&location);
}

bool doubt_whole_documents(struct compiler *compiler)
{
    const struct list *documents = &compiler->schema->index.documents;
    for (size_t i = 0; i < documents->count; i++) {
        const struct indexed *home = documents->items[i];
        if (!home->failure && home->sites[0] && home->sites[0]->compiled) {
            doubt_root(compiler, home->sites[0]);
        }
    }
    return !compiler->has_failed;
}
