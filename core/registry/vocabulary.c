/* Registering and finding vocabularies. */
#include "registry/catalog.h"

#include "registry/definition.h"
#include "registry/shape.h"
#include "support/error.h"

#define KNOWN_KEYWORD_FLAGS (2 * VOC_KEYWORD_GIVES_WAY - 1)

/* What is wrong with the keyword, or NULL. */
static const char *keyword_fault(const voc_keyword *keyword)
{
    /* A keyword that reads marks stands at that priority itself. */
    bool makes_marks = keyword->flags & (VOC_KEYWORD_MARKS | VOC_KEYWORD_IN_PLACE) &&
                       !(keyword->flags & VOC_KEYWORD_READS_MARKS);
    if (makes_marks && keyword->priority <= VOC_PRIORITY_UNEVALUATED) {
        return "can mark children as evaluated, so its priority must be above 50";
    }
    if (keyword->flags & ~KNOWN_KEYWORD_FLAGS) {
        return "has a flag that this release does not know";
    }
    if (keyword->scope & ~VOC_TYPE_ANY) {
        return "has a scope that is no set of VOC_TYPE_* values";
    }
    if (keyword->subschemas && !shape_is_valid(keyword->subschemas)) {
        return "has a malformed path to its subschemas; write one as \"#\", \"#/[]\" or "
               "\"#/{}/then\"";
    }
    if (keyword->type && keyword->type->size <= sizeof keyword->type->size) {
        return "has a type whose member `size` is not set";
    }
    return NULL;
}

static struct keyword *adopt_keyword(struct catalog *catalog, const voc_keyword *table,
                                     const voc_vocabulary *vocabulary, voc_error *error)
{
    struct keyword *keyword = arena_alloc(&catalog->arena, sizeof *keyword);
    if (!keyword) {
        error_out_of_memory(error);
        return NULL;
    }
    voc_keyword *copy = &keyword->table;
    if (!definition_adopt(copy, sizeof *copy, table, table->size, "voc_keyword", error)) {
        error_prefix(error, "in the vocabulary %s, ", vocabulary->uri);
        return NULL;
    }
    const char *fault = copy->name && *copy->name ? keyword_fault(copy) : "has no name";
    if (fault) {
        voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                      "the keyword \"%s\" of the vocabulary %s %s", copy->name ? copy->name : "",
                      vocabulary->uri, fault);
        return NULL;
    }
    copy->size = sizeof *copy;
    copy->scope = copy->scope ? copy->scope : VOC_TYPE_ANY;
    copy->type = copy->parse ? copy->type : voc_json_type();
    keyword->vocabulary = vocabulary;
    keyword->name = voc_make_string(copy->name, strlen(copy->name));
    return keyword;
}

static bool adopt_keywords(struct catalog *catalog, voc_vocabulary *vocabulary, voc_error *error)
{
    const voc_keyword *const *tables = definition_list(vocabulary->keywords);
    size_t count = 0;
    while (tables[count]) {
        count++;
    }
    const voc_keyword **copies = arena_array(&catalog->arena, count + 1, sizeof *copies);
    vocabulary->keywords = copies;
    if (!copies) {
        return error_out_of_memory(error);
    }
    uint64_t hashes = 0; /* a bit for each name so far, which spares most the search for a twin */
    for (size_t i = 0; i < count; i++) {
        const struct keyword *keyword = adopt_keyword(catalog, tables[i], vocabulary, error);
        if (!keyword) {
            return false;
        }
        uint64_t bit = UINT64_C(1) << (keyword->name.tag >> TAG_HASH_SHIFT) % 64;
        if (hashes & bit &&
            vocabulary_keyword(vocabulary, keyword->table.name, voc_size(&keyword->name))) {
            return voc_error_set(error, VOC_ERROR_KEYWORD_CONFLICT,
                                 "the vocabulary %s has two keywords named \"%s\"", vocabulary->uri,
                                 keyword->table.name);
        }
        hashes |= bit;
        copies[i] = &keyword->table;
    }
    return true;
}

/*
 * The dependency of `from` by which it depends on `uri`, or NULL. `seen` has room for every
 * vocabulary. Those that are registered form no cycle, so a new one must be part of any.
 */
static const char *way_back(const struct catalog *catalog, const voc_vocabulary *from,
                            const char *uri, struct table *seen)
{
    for (const char *const *needed = from->depends; *needed; needed++) {
        if (strcmp(*needed, uri) == 0) {
            return *needed;
        }
        const voc_vocabulary *next = table_get(&catalog->vocabulary_by_uri, *needed);
        if (next && !table_get(seen, next->uri) && table_put(seen, next->uri, next) &&
            way_back(catalog, next, uri, seen)) {
            return *needed;
        }
    }
    return NULL;
}

static bool check_dependencies(const struct catalog *catalog, const voc_vocabulary *vocabulary,
                               voc_error *error)
{
    if (!vocabulary->depends[0]) {
        return true;
    }
    struct table seen = {0};
    if (!table_reserve(&seen, catalog->vocabularies.count)) {
        return error_out_of_memory(error);
    }
    const char *through = way_back(catalog, vocabulary, vocabulary->uri, &seen);
    table_free(&seen);
    return !through || voc_error_set(error, VOC_ERROR_CIRCULAR_DEPENDENCY,
                                     "the vocabulary %s depends on itself, through %s",
                                     vocabulary->uri, through);
}

bool catalog_add_vocabulary(struct catalog *catalog, const voc_vocabulary *table, voc_error *error)
{
    voc_vocabulary *copy = arena_alloc(&catalog->arena, sizeof *copy);
    if (!copy) {
        return error_out_of_memory(error);
    }
    if (!definition_adopt(copy, sizeof *copy, table, table->size, "voc_vocabulary", error)) {
        return false;
    }
    if (!is_absolute_uri(copy->uri)) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "a vocabulary needs an absolute URI, not \"%s\"",
                             copy->uri ? copy->uri : "");
    }
    if ((copy->meta_schema || copy->meta_schema_uri) && !is_absolute_uri(copy->meta_schema_uri)) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "the meta-schema of the vocabulary %s needs an absolute URI",
                             copy->uri);
    }
    const voc_vocabulary *earlier = table_get(&catalog->vocabulary_by_uri, copy->uri);
    if (earlier && copy->flags & VOC_VOCABULARY_GIVES_WAY) {
        return true;
    }
    if ((earlier && !(earlier->flags & VOC_VOCABULARY_GIVES_WAY)) ||
        catalog_reserves_vocabulary(catalog, copy->uri)) {
        return voc_error_set(error, VOC_ERROR_DUPLICATE_VOCABULARY,
                             "the vocabulary %s is already registered", copy->uri);
    }
    copy->size = sizeof *copy;
    copy->depends = definition_list(copy->depends);
    copy->supersedes = definition_list(copy->supersedes);
    if (!adopt_keywords(catalog, copy, error) || !check_dependencies(catalog, copy, error)) {
        return false;
    }
    return (list_push(&catalog->vocabularies, &catalog->arena, copy) &&
            table_put(&catalog->vocabulary_by_uri, copy->uri, copy)) ||
           error_out_of_memory(error);
}

const struct keyword *vocabulary_keyword(const voc_vocabulary *vocabulary, const char *name,
                                         size_t size)
{
    for (const voc_keyword *const *table = vocabulary->keywords; *table; table++) {
        const struct keyword *keyword = (const struct keyword *)*table;
        if (voc_size(&keyword->name) == size && same_bytes(keyword->table.name, name, size)) {
            return keyword;
        }
    }
    return NULL;
}

const voc_vocabulary *catalog_find_vocabulary(struct catalog *catalog, const char *uri,
                                              voc_error *error)
{
    const voc_vocabulary *found = table_get(&catalog->vocabulary_by_uri, uri);
    while (!found && catalog_has_unloaded(catalog)) {
        if (!catalog_load_next(catalog, error)) {
            return NULL;
        }
        found = table_get(&catalog->vocabulary_by_uri, uri);
    }
    if (!found) {
        const char *failure = catalog->standard_failure;
        voc_error_set(error, VOC_ERROR_UNKNOWN_VOCABULARY, "unknown vocabulary %s%s%s", uri,
                      failure ? "; " : "", failure ? failure : "");
    }
    return found;
}
