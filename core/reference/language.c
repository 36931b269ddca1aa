/* Choosing a resource's dialect. $schema and $vocabulary do that, so they alone are known here. */
#include "reference/index.h"

#include "reference/uri.h"
#include "registry/composition.h"
#include "registry/definition.h"
#include "support/error.h"

/* Meta-schemas that name one another. Real chains have two or three. */
enum { LONGEST_CHAIN = 16 };

/* No dialect has so long a URI. */
enum { LONGEST_KEY = 1024 };

static const struct composition *with_joined(const struct index *index,
                                             const struct composition *own, voc_error *error)
{
    return index->options->is_for_meta_schema ? own
                                              : composition_joined(index->catalog, own, error);
}

static bool registered(struct index *index, const char *key, struct language *language,
                       voc_error *error)
{
    const struct composition *own = catalog_find_dialect(index->catalog, key, error);
    *language = (struct language){.composition = with_joined(index, own, error)};
    if (language->composition) {
        language->uri = language->composition->table.uri;
    }
    return language->composition != NULL;
}

static bool read_vocabularies(struct index *index, const voc_value *object, voc_dialect *definition,
                              voc_error *error)
{
    struct list required = {0};
    struct list optional = {0};
    bool is_valid = voc_is(object, VOC_TYPE_OBJECT);
    for (size_t i = 0; is_valid && i < voc_size(object); i++) {
        const voc_member *member = voc_member_at(object, i);
        is_valid = voc_is(&member->value, VOC_TYPE_BOOLEAN);
        const char *uri =
            arena_copy(index->arena, voc_text(&member->name), voc_size(&member->name));
        if (!list_push(voc_is_true(&member->value) ? &required : &optional, index->arena, uri)) {
            return error_out_of_memory(error);
        }
    }
    if (!is_valid) {
        return voc_error_set(error, VOC_ERROR_KEYWORD_PARSE,
                             "\"$vocabulary\" must be an object of booleans");
    }
    definition->required = definition_list_from(&required, index->arena);
    definition->optional = definition_list_from(&optional, index->arena);
    return (definition->required && definition->optional) || error_out_of_memory(error);
}

static const struct composition *compose(struct index *index, const voc_dialect *definition,
                                         voc_error *error)
{
    struct composition *made = composition_new(index->catalog, definition, index->arena, error);
    return with_joined(index, made, error);
}

/* Fills in the composition of the language that a user's meta-schema makes. */
static bool derive(struct index *index, struct language *language, voc_error *error)
{
    struct document *document = language->meta_schema;
    const voc_value *root = source_root(&document->source);
    const voc_value *listed = voc_get(root, "$vocabulary");
    voc_dialect definition = {
        .size = sizeof definition, .name = language->uri, .uri = language->uri};
    if (listed) {
        const struct composition *made = read_vocabularies(index, listed, &definition, error)
                                             ? compose(index, &definition, error)
                                             : NULL;
        if (!made) {
            return source_blame(&document->source, listed, error);
        }
        language->composition = made;
        if (composition_core(made->own)) {
            return true;
        }
    }

    /* It has the vocabularies of its own dialect; if it lists others, then at least the core. */
    struct language own = {0};
    if (!index_language(index, document, root, &own, error)) {
        return false;
    }
    const voc_vocabulary *core = composition_core(own.composition->own);
    if (!listed) {
        language->composition = own.composition;
    } else if (core) {
        const char *const uris[] = {core->uri, NULL};
        definition.vocabularies = uris;
        language->composition = compose(index, &definition, error);
    }
    return language->composition != NULL;
}

/* Whether a document is the meta-schema that it names. Its identifier's name is not known yet. */
static bool describes_itself(const struct document *document, const voc_value *named)
{
    const voc_value *root = source_root(&document->source);
    if (voc_get(root, "$schema") != named) {
        return false;
    }
    for (size_t i = 0; i < voc_size(root); i++) {
        const voc_value *value = &voc_member_at(root, i)->value;
        if (value != named && voc_equal(value, named)) {
            return true;
        }
    }
    return false;
}

static void report_unknown(struct index *index, const struct import *import, const voc_value *named,
                           voc_error *error)
{
    const char *uri = import->summary.uri;
    const char *written = arena_copy(index->arena, voc_text(named), voc_size(named));
    if (!written) {
        error_out_of_memory(error);
        return;
    }
    const struct dialect *near = catalog_near_dialect(index->catalog, written);
    if (near && (!import->error || import->has_remote_error)) {
        voc_error_set(error, VOC_ERROR_UNKNOWN_DIALECT, "unknown dialect %s; did you mean %s?",
                      is_absolute_uri(written) ? uri : written, near->definition.uri);
        error_suggest(error, near->definition.name);
    } else if (import->error) {
        voc_error_set(
            error, VOC_ERROR_UNKNOWN_DIALECT,
            "unknown dialect %s: it is not registered, and its meta-schema cannot be loaded: %s",
            uri, import->error->message);
    } else {
        voc_error_set(
            error, VOC_ERROR_UNKNOWN_DIALECT,
            "unknown dialect %s: it is not registered, and no meta-schema has that URI; tried %s%s",
            uri, import->tried, import->neighbours_tried ? import->neighbours_tried : "");
    }
    error_mark_missing(error, uri);
}

static struct document *find_meta_schema(struct index *index, struct document *document,
                                         const voc_value *named, const char *uri, voc_error *error)
{
    bool is_own = describes_itself(document, named);
    if (is_own && voc_get(source_root(&document->source), "$vocabulary")) {
        return document;
    }
    struct import *import = index_import(index, uri, document, error);
    struct referrer referrer = {document, {NULL, document->uri}};
    if (!import ||
        (!import->document &&
         !(index_claimed_uri(index, document, referrer.bases, error) &&
           index_seek_neighbour(index, import, &referrer, SEARCH_BY_IDENTIFIER, error)))) {
        return NULL;
    }
    if (import->document) {
        bool done = index_doubt_import(index, import, error) &&
                    index_doubt_document(index, import->document, error);
        return done ? import->document : NULL;
    }
    if (is_own) {
        return document;
    }
    report_unknown(index, import, named, error);
    return NULL;
}

/*
 * For a meta-schema that leads back to itself, as Iglu's does. Nothing in it says which draft it is
 * written in, and a guess could change verdicts, so only the user's choice of a default settles it.
 */
static bool end_endless_chain(struct index *index, const char *uri, struct language *language,
                              voc_error *error)
{
    if (index->catalog->is_default_chosen || index->reach == REACH_STORE_OR_DEFAULT) {
        return registered(index, NULL, language, error);
    }
    return voc_error_set(error, VOC_ERROR_CIRCULAR_DEPENDENCY,
                         "the meta-schema %s leads back to itself, and to no known dialect", uri);
}

static bool from_meta_schema(struct index *index, struct document *document, const voc_value *named,
                             struct language *language, voc_error *error)
{
    const char *uri =
        uri_resolve(index->arena, document->uri, voc_text(named), voc_size(named), error);
    if (!uri) {
        return false;
    }
    if (catalog_dialect(index->catalog, uri)) {
        return registered(index, uri, language, error);
    }
    if (!index_may_refer(document, uri, error)) {
        return false;
    }
    const struct language *known = table_get(&index->languages, uri);
    if (known) {
        *language = *known;
        return true;
    }
    if (index->language_depth == LONGEST_CHAIN) {
        return end_endless_chain(index, uri, language, error);
    }
    *language = (struct language){.uri = uri};
    language->meta_schema = find_meta_schema(index, document, named, uri, error);
    index->language_depth++;
    bool done = language->meta_schema && derive(index, language, error);
    index->language_depth--;
    if (!done) {
        return false;
    }
    known = arena_copy(index->arena, language, sizeof *language);
    return (known && table_put(&index->languages, uri, known)) || error_out_of_memory(error);
}

/* Draft 4 (core, 6.1) gave these URIs to "the current version"; published schemas still use them.
 */
static bool names_no_draft(const char *uri)
{
    return is_same_uri(uri, "http://json-schema.org/schema") ||
           is_same_uri(uri, "http://json-schema.org/hyper-schema");
}

static bool from_name(struct index *index, struct document *document, const voc_value *named,
                      struct language *language, voc_error *error)
{
    if (!voc_is(named, VOC_TYPE_STRING)) {
        return voc_error_set(error, VOC_ERROR_KEYWORD_PARSE, "\"$schema\" must be a string");
    }
    const char *key = arena_copy(index->arena, voc_text(named), voc_size(named));
    if (!key) {
        return error_out_of_memory(error);
    }
    if (is_absolute_uri(key) && catalog_dialect(index->catalog, key)) {
        return registered(index, key, language, error);
    }
    return names_no_draft(key) ? registered(index, NULL, language, error)
                               : from_meta_schema(index, document, named, language, error);
}

/* `named` is the value that names the dialect, or NULL for `otherwise`, which may be NULL too. */
static bool choose(struct index *index, struct document *document, const voc_value *named,
                   const char *otherwise, struct language *language, voc_error *error)
{
    if (!named) {
        return registered(index, otherwise, language, error);
    }
    return from_name(index, document, named, language, error) ||
           (index->reach == REACH_STORE_OR_DEFAULT && !error_is_fatal(error) &&
            registered(index, otherwise, language, error));
}

bool index_language(struct index *index, struct document *document, const voc_value *schema,
                    struct language *language, voc_error *error)
{
    const voc_value *named = voc_get(schema, "$schema");
    /* An embedded $schema is often passed over, so finding its line is left to the caller. */
    return choose(index, document, named, NULL, language, error) ||
           (error->source[0] == '\0' && schema == source_root(&document->source) &&
            source_blame(&document->source, named ? named : schema, error));
}

/* What the dialect of an expansion is made from, and the result. */
struct expansion_dialect {
    const voc_vocabulary *vocabulary;
    const struct composition *user;
    struct composition *made;
};

bool index_expansion_language(struct index *index, const char *dialect,
                              const voc_vocabulary *vocabulary, const struct composition *user,
                              struct language *language, voc_error *error)
{
    const struct composition *own = catalog_find_dialect(index->catalog, dialect, error);
    if (!own) {
        return false;
    }
    *language = (struct language){.uri = own->table.uri};
    for (size_t i = 0; i < index->expansion_dialects.count; i++) {
        const struct expansion_dialect *known = index->expansion_dialects.items[i];
        if (known->made->own == own && known->vocabulary == vocabulary && known->user == user) {
            language->composition = known->made;
            return true;
        }
    }
    struct expansion_dialect entry = {vocabulary, user, NULL};
    entry.made = composition_for_expansion(index->catalog, !index->options->is_for_meta_schema, own,
                                           vocabulary, user, index->arena);
    if (!entry.made) {
        return error_out_of_memory(error);
    }
    language->composition = entry.made;
    return list_push(&index->expansion_dialects, index->arena,
                     arena_copy(index->arena, &entry, sizeof entry)) ||
           error_out_of_memory(error);
}

const struct dialect *index_named_dialect(const struct index *index, const voc_value *schema)
{
    const voc_value *named = voc_get(schema, "$schema");
    char key[LONGEST_KEY];
    if (!named || !voc_is(named, VOC_TYPE_STRING) || voc_size(named) >= sizeof key) {
        return NULL;
    }
    memcpy(key, voc_text(named), voc_size(named));
    key[voc_size(named)] = '\0';
    return catalog_dialect(index->catalog, key);
}

/*
 * In a container, a $schema that is no registered dialect tells editors what the whole must look
 * like, and says nothing of the schemas inside.
 */
bool index_root_language(struct index *index, struct indexed *home, struct language *language,
                         voc_error *error)
{
    struct document *document = home->document;
    const voc_value *root = source_root(&document->source);
    const voc_container *own = catalog_find_container(index->catalog, root);
    if (own && !index_named_dialect(index, root)) {
        home->container = own;
        home->is_container = true;
    } else if (voc_get(root, "$schema")) {
        home->container = NULL;
    }
    const voc_container *container = home->container;
    if (!container || !container->dialect) {
        return index_language(index, document, root, language, error);
    }
    const char *member = home->is_container ? container->dialect_member : NULL;
    const voc_value *named = member ? voc_get(root, member) : NULL;
    if (named && !voc_is(named, VOC_TYPE_STRING)) {
        voc_error_set(error, VOC_ERROR_KEYWORD_PARSE, "\"%s\" must be a string", member);
    } else if (choose(index, document, named, container->dialect, language, error)) {
        return true;
    }
    return error->source[0] == '\0' && source_blame(&document->source, named ? named : root, error);
}
