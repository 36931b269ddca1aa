/* Walking a document by its keywords' shapes, to find subschemas, identifiers and references. */
#include "reference/index.h"

#include "reference/uri.h"
#include "registry/composition.h"
#include "registry/shape.h"
#include "support/error.h"

struct walk {
    struct index *index;
    struct resource *resource;
    voc_error *error;
};

static bool visit(void *state, const voc_value *value);

static bool push(const struct walk *walk, struct list *list, const void *item)
{
    return list_push(list, walk->index->arena, item) || error_out_of_memory(walk->error);
}

/* The first member of a schema object whose keyword has the flag and a string value, or NULL. */
static const voc_member *member_with(const struct composition *dialect, const voc_value *schema,
                                     unsigned flag)
{
    if (!(dialect->keyword_flags & flag) || !voc_is(schema, VOC_TYPE_OBJECT)) {
        return NULL;
    }
    for (size_t i = 0; i < voc_size(schema); i++) {
        const voc_member *member = voc_member_at(schema, i);
        if (voc_is(&member->value, VOC_TYPE_STRING)) {
            const struct keyword *keyword = composition_keyword(dialect, &member->name);
            if (keyword && keyword->table.flags & flag) {
                return member;
            }
        }
    }
    return NULL;
}

const voc_member *index_hiding_member(const struct composition *dialect, const voc_value *schema)
{
    return member_with(dialect, schema, VOC_KEYWORD_HIDES_SIBLINGS);
}

/* The identifier that makes an embedded schema a resource in a dialect, or NULL. */
static const voc_value *identifier_in(const struct composition *dialect, const voc_value *schema)
{
    const voc_member *member = member_with(dialect, schema, VOC_KEYWORD_IDENTIFIER);
    bool counts = member && voc_size(&member->value) > 0 && voc_text(&member->value)[0] != '#' &&
                  !index_hiding_member(dialect, schema);
    return counts ? &member->value : NULL;
}

static const char *resolve_identifier(const struct walk *walk, const voc_value *identifier)
{
    const struct document *document = walk->resource->home->document;
    const char *uri = uri_resolve(walk->index->arena, walk->resource->uri, voc_text(identifier),
                                  voc_size(identifier), walk->error);
    if (uri && document->is_remote && uri_is_file(uri)) {
        voc_error_set(walk->error, VOC_ERROR_INVALID_REFERENCE,
                      "a remote document may not claim the local URI %s", uri);
        uri = NULL;
    }
    if (!uri) {
        source_blame(&document->source, identifier, walk->error);
    }
    return uri;
}

/* Of two resources with one URI, the first keeps it. */
static bool name_resource(const struct walk *walk, struct resource *resource, const char *uri)
{
    struct table *tables[] = {&resource->home->by_uri, &walk->index->resource_by_uri};
    for (size_t i = 0; i < 2; i++) {
        struct resource *holder = table_get(tables[i], uri);
        if (holder) {
            rival_note(&holder->rival, holder->root, &resource->home->document->source,
                       resource->root);
        } else if (!table_put(tables[i], uri, resource)) {
            return error_out_of_memory(walk->error);
        }
    }
    return true;
}

/* Moves the walk into a copy of `resource`. */
static bool enter(struct walk *walk, const struct resource *resource)
{
    walk->resource = arena_copy(walk->index->arena, resource, sizeof *resource);
    return push(walk, &resource->home->resources, walk->resource) &&
           name_resource(walk, walk->resource, resource->uri);
}

/*
 * $schema counts only beside an identifier of the dialect that it names. Elsewhere it is a leftover
 * of pasting, which published schemas are full of.
 */
__attribute__((noinline)) static bool enter_embedded(struct walk *walk, const voc_value *schema)
{
    struct resource *outer = walk->resource;
    struct resource inner = {.home = outer->home, .root = schema, .parent = outer};
    inner.language = outer->language;
    const voc_value *identifier = identifier_in(outer->language.composition, schema);

    const voc_value *declared = voc_get(schema, "$schema");
    if (declared) {
        struct language named;
        if (index_language(walk->index, outer->home->document, schema, &named, walk->error)) {
            const voc_value *own = identifier_in(named.composition, schema);
            inner.language = own ? named : inner.language;
            identifier = own ? own : identifier;
        } else if (identifier || error_is_fatal(walk->error)) {
            return source_blame(&outer->home->document->source, declared, walk->error);
        }
    }
    if (!identifier) {
        return true;
    }
    inner.uri = resolve_identifier(walk, identifier);
    if (inner.uri && strcmp(inner.uri, outer->uri) == 0) {
        rival_note(&outer->rival, outer->root, &outer->home->document->source, schema);
        return true;
    }
    return inner.uri && enter(walk, &inner);
}

static bool note_anchor(const struct walk *walk, struct site *site, unsigned flags,
                        const voc_value *value)
{
    bool is_dynamic = flags & VOC_KEYWORD_DYNAMIC_ANCHOR;
    if (!voc_is(value, VOC_TYPE_STRING)) {
        bool is_nameless = is_dynamic && voc_is_true(value) && site->value == site->resource->root;
        return !is_nameless || index_add_anchor(walk->index, site, "", 0, true, walk->error);
    }
    struct buffer name = {0};
    if (flags & VOC_KEYWORD_IDENTIFIER) {
        uri_fragment(voc_text(value), voc_size(value), &name);
    } else {
        buffer_append(&name, voc_text(value), voc_size(value));
    }
    bool done = name.failed
                    ? error_out_of_memory(walk->error)
                    : name.size == 0 || index_add_anchor(walk->index, site, name.text, name.size,
                                                         is_dynamic, walk->error);
    buffer_free(&name);
    return done;
}

/* Notes what a keyword declares besides subschemas. Not inlined, to keep the walk's frames small.
 */
__attribute__((noinline)) static bool note(const struct walk *walk, struct site *site,
                                           unsigned flags, const voc_value *value)
{
    if (flags & VOC_KEYWORD_REFERENCE && voc_is(value, VOC_TYPE_STRING) && voc_size(value) > 0 &&
        voc_text(value)[0] != '#' && !source_original(site_source(site), value)) {
        struct reference_use use = {site, value, NULL};
        return push(walk, &walk->index->references,
                    arena_copy(walk->index->arena, &use, sizeof use));
    }
    return !(flags & (VOC_KEYWORD_ANCHOR | VOC_KEYWORD_DYNAMIC_ANCHOR)) ||
           index_hiding_member(site->resource->language.composition, site->value) ||
           note_anchor(walk, site, flags, value);
}

/* Siblings that a keyword hides are still walked: a draft-7 root has "definitions" beside one. */
static bool add_site(struct walk *walk, const voc_value *value)
{
    struct indexed *home = walk->resource->home;
    struct site *site = arena_alloc(walk->index->arena, sizeof *site);
    if (!push(walk, &walk->index->sites, site)) {
        return false;
    }
    *site = (struct site){.value = value, .resource = walk->resource};
    home->sites[source_index(&home->document->source, value)] = site;

    size_t count = voc_is(value, VOC_TYPE_OBJECT) ? voc_size(value) : 0;
    for (size_t i = 0; i < count; i++) {
        const voc_member *member = voc_member_at(value, i);
        const struct keyword *found =
            composition_keyword(walk->resource->language.composition, &member->name);
        if (!found) {
            continue;
        }
        const voc_keyword *keyword = &found->table;
        if ((keyword->flags && !note(walk, site, keyword->flags, &member->value)) ||
            (keyword->subschemas &&
             !shape_visit(keyword->subschemas, &member->value, visit, walk))) {
            return false;
        }
    }
    return true;
}

/* A subschema that an expansion took from its keyword's value has the site of the original. */
__attribute__((noinline)) static bool share_site(const struct walk *walk, const voc_value *value)
{
    struct indexed *home = walk->resource->home;
    struct site *site = index_site(walk->index, home, value, walk->error);
    home->sites[source_index(&home->document->source, value)] = site;
    return site != NULL;
}

static bool visit(void *state, const voc_value *value)
{
    struct walk walk = *(const struct walk *)state;
    const struct indexed *home = walk.resource->home;
    if (source_original(&home->document->source, value)) {
        return share_site(&walk, value);
    }
    return home->sites[source_index(&home->document->source, value)] ||
           (enter_embedded(&walk, value) && add_site(&walk, value));
}

/* The root's identifier counts even where a sibling hides it, as published schemas expect. */
static const voc_value *root_identifier(const struct indexed *home,
                                        const struct composition *dialect)
{
    const voc_value *root = source_root(&home->document->source);
    const char *name = home->is_container ? home->container->uri_member : NULL;
    const voc_value *own = name ? voc_get(root, name) : NULL;
    if (own && voc_is(own, VOC_TYPE_STRING)) {
        return own;
    }
    const voc_member *member = member_with(dialect, root, VOC_KEYWORD_IDENTIFIER);
    return member ? &member->value : NULL;
}

static bool walk_root(struct walk *walk, struct indexed *home)
{
    struct document *document = home->document;
    struct resource root = {.uri = document->uri, .home = home};
    root.root = source_root(&document->source);
    if (!index_root_language(walk->index, home, &root.language, walk->error)) {
        return false;
    }
    walk->resource = &root;
    const voc_value *identifier = root_identifier(home, root.language.composition);
    /* A meta-schema that describes itself has that URI, whichever keyword gives identifiers. */
    const char *otherwise =
        root.language.meta_schema == document ? root.language.uri : document->uri;
    const char *uri = identifier ? resolve_identifier(walk, identifier) : otherwise;
    walk->resource = NULL;
    root.uri = uri;
    const char *shape = home->is_container ? home->container->subschemas : NULL;
    return uri && enter(walk, &root) && name_resource(walk, walk->resource, document->uri) &&
           add_site(walk, root.root) && (!shape || shape_visit(shape, root.root, visit, walk));
}

bool index_claimed_uri(struct index *index, const struct document *document, const char **uri,
                       voc_error *error)
{
    const voc_value *root = source_root(&document->source);
    const struct dialect *named = index_named_dialect(index, root);
    const struct composition *dialect =
        catalog_find_dialect(index->catalog, named ? named->definition.uri : NULL, error);
    *uri = NULL;
    if (!dialect) {
        return !error_is_fatal(error);
    }
    const voc_member *member = member_with(dialect, root, VOC_KEYWORD_IDENTIFIER);
    if (member) {
        *uri = uri_resolve(index->arena, document->uri, voc_text(&member->value),
                           voc_size(&member->value), error);
    }
    return !member || *uri || !error_is_fatal(error);
}

bool index_hold(struct index *index, struct document *document, voc_error *error)
{
    if (!list_push(&index->held, index->arena, document)) {
        return error_out_of_memory(error);
    }
    document_hold(document);
    const char *file = document->file_uri;
    return !file || table_get(&index->document_by_file, file) ||
           table_put(&index->document_by_file, file, document) || error_out_of_memory(error);
}

struct indexed *index_add(struct index *index, struct document *document, voc_error *error)
{
    return index_add_part(index, document, NULL, error);
}

struct indexed *index_add_part(struct index *index, struct document *document,
                               const voc_container *container, voc_error *error)
{
    for (size_t i = 0; i < index->documents.count; i++) {
        struct indexed *known = index->documents.items[i];
        if (known->document == document && known->failure) {
            error_copy(error, known->failure);
            return NULL;
        }
        if (known->document == document) {
            return known;
        }
    }
    struct indexed *home = arena_array(index->arena, 1, sizeof *home);
    struct walk walk = {.index = index, .error = error};
    if (!index_hold(index, document, error) || !push(&walk, &index->documents, home)) {
        return NULL;
    }
    home->document = document;
    home->container = container;
    home->sites = arena_array(index->arena, document->source.tree.count, sizeof *home->sites);
    if (home->sites ? walk_root(&walk, home) : error_out_of_memory(error)) {
        return home;
    }
    home->failure = arena_copy(index->arena, error, sizeof *error);
    if (!home->failure) {
        error_out_of_memory(error);
    }
    return NULL;
}

struct site *index_add_expansion(struct index *index, const struct indexed *model,
                                 const voc_value *schema, const struct language *language,
                                 voc_error *error)
{
    const struct document *document = model->document;
    struct indexed *home = arena_array(index->arena, 1, sizeof *home);
    struct resource *root = arena_alloc(index->arena, sizeof *root);
    struct site **sites = arena_array(index->arena, document->source.tree.count, sizeof *sites);
    struct walk walk = {index, root, error};
    if (!home || !root || !sites || !push(&walk, &index->expansions, home)) {
        error_out_of_memory(error);
        return NULL;
    }
    /* The resource has no name, so only the expansion's own references lead into it. */
    *home = *model;
    home->sites = sites;
    *root = (struct resource){document->uri, home, schema, .language = *language};
    bool done = push(&walk, &home->resources, root) && visit(&walk, schema);
    return done ? sites[source_index(&document->source, schema)] : NULL;
}

struct site *index_site(struct index *index, struct indexed *home, const voc_value *value,
                        voc_error *error)
{
    const struct source *source = &home->document->source;
    const voc_value *original = source_original(source, value);
    if (original) {
        return index_site(index, home->expanded_in->home, original, error);
    }
    const voc_value *outer = value;
    while (!home->sites[source_index(source, outer)]) {
        outer = source_parent(source, outer);
    }
    struct walk walk = {index, home->sites[source_index(source, outer)]->resource, error};
    return visit(&walk, value) ? home->sites[source_index(source, value)] : NULL;
}

void index_free(struct index *index)
{
    for (size_t i = 0; i < index->documents.count; i++) {
        struct indexed *home = index->documents.items[i];
        table_free(&home->by_uri);
    }
    for (size_t i = 0; i < index->expansions.count; i++) {
        struct indexed *home = index->expansions.items[i];
        table_free(&home->by_uri);
    }
    for (size_t i = 0; i < index->held.count; i++) {
        document_release(index->held.items[i]);
    }
    table_free(&index->import_by_uri);
    table_free(&index->resource_by_uri);
    table_free(&index->document_by_file);
    table_free(&index->claims);
    table_free(&index->anchors);
    table_free(&index->wide_objects);
    table_free(&index->languages);
}
