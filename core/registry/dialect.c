/* Registering and finding dialects. */
#include "registry/catalog.h"

#include "registry/composition.h"
#include "registry/definition.h"
#include "support/arena.h"
#include "support/error.h"

#include <stdio.h>

/* Replaces a string, which may be NULL, with a copy. */
static bool own_string(struct arena *arena, const char **string)
{
    return !*string || (*string = arena_string(arena, *string));
}

static bool own_strings(struct arena *arena, const char *const **strings)
{
    struct list copies = {0};
    for (const char *const *string = definition_list(*strings); *string; string++) {
        if (!list_push(&copies, arena, arena_string(arena, *string))) {
            return false;
        }
    }
    *strings = definition_list_from(&copies, arena);
    return *strings != NULL;
}

/* The length of a URI without an empty fragment. */
static size_t trimmed_size(const char *uri)
{
    size_t size = strlen(uri);
    return size > 0 && uri[size - 1] == '#' ? size - 1 : size;
}

static bool own_definition(struct arena *arena, voc_dialect *copy)
{
    copy->size = sizeof *copy;
    copy->uri = arena_copy(arena, copy->uri, trimmed_size(copy->uri));
    return copy->uri && own_string(arena, &copy->name) && own_string(arena, &copy->extends) &&
           own_string(arena, &copy->meta_schema) && own_strings(arena, &copy->vocabularies) &&
           own_strings(arena, &copy->required) && own_strings(arena, &copy->optional) &&
           own_strings(arena, &copy->prefer) && own_strings(arena, &copy->aliases) &&
           own_strings(arena, &copy->without) && own_string(arena, &copy->house_rules);
}

static struct dialect *registered_as(const struct catalog *catalog, const char *key)
{
    size_t size = trimmed_size(key);
    struct dialect *found = table_find(&catalog->dialect_by_key, key, size);
    bool is_secure = strncmp(key, "https:", 6) == 0;
    if (found || !(is_secure || strncmp(key, "http:", 5) == 0)) {
        return found;
    }
    char other[1024];
    int other_size = snprintf(other, sizeof other, "%s%s", is_secure ? "http" : "https",
                              key + (is_secure ? 5 : 4));
    return other_size > 0 && (size_t)other_size < sizeof other
               ? table_find(&catalog->dialect_by_key, other, trimmed_size(other))
               : NULL;
}

static bool gives_way(const voc_dialect *dialect)
{
    return dialect->flags & VOC_DIALECT_GIVES_WAY;
}

static bool check_definition(const struct catalog *catalog, const voc_dialect *dialect,
                             voc_error *error)
{
    if (!is_absolute_uri(dialect->uri)) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "a dialect needs an absolute URI, not \"%s\"",
                             dialect->uri ? dialect->uri : "");
    }
    if (dialect->house_rules && !is_absolute_uri(dialect->house_rules)) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "the house rules of the dialect %s need an absolute URI, not \"%s\"",
                             dialect->uri, dialect->house_rules);
    }
    if (dialect->flags & ~VOC_DIALECT_GIVES_WAY) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "the dialect %s has a flag that this release does not know",
                             dialect->uri);
    }
    if (gives_way(dialect)) {
        return true;
    }
    if (registered_as(catalog, dialect->uri)) {
        return voc_error_set(error, VOC_ERROR_DUPLICATE_DIALECT,
                             "the dialect %s is already registered", dialect->uri);
    }
    const struct dialect *namesake = dialect->name ? registered_as(catalog, dialect->name) : NULL;
    return !namesake || voc_error_set(error, VOC_ERROR_DUPLICATE_DIALECT,
                                      "the dialect %s cannot be named \"%s\", because %s is",
                                      dialect->uri, dialect->name, namesake->definition.uri);
}

struct dialect *catalog_declare_dialect(struct catalog *catalog, const voc_dialect *table,
                                        voc_error *error)
{
    voc_dialect copy;
    if (!definition_adopt(&copy, sizeof copy, table, table->size, "voc_dialect", error) ||
        !check_definition(catalog, &copy, error)) {
        return NULL;
    }
    struct dialect *dialect = arena_array(&catalog->arena, 1, sizeof *dialect);
    if (!dialect || !own_definition(&catalog->arena, &copy) ||
        !table_reserve(&catalog->dialect_by_key, 2) ||
        !list_push(&catalog->dialects, &catalog->arena, dialect)) {
        error_out_of_memory(error);
        return NULL;
    }
    copy.name = copy.name ? copy.name : copy.uri;
    dialect->definition = copy;
    if (!gives_way(&copy)) {
        table_put(&catalog->dialect_by_key, copy.name, dialect);
        table_put(&catalog->dialect_by_key, copy.uri, dialect);
    }
    return dialect;
}

const struct composition *catalog_compose(struct catalog *catalog, struct dialect *dialect,
                                          voc_error *error)
{
    if (dialect->composition) {
        return dialect->composition;
    }
    if (dialect->is_composing) {
        voc_error_set(error, VOC_ERROR_CIRCULAR_DEPENDENCY, "the dialect %s extends itself",
                      dialect->definition.uri);
        return NULL;
    }
    dialect->is_composing = true;
    struct composition *composition =
        composition_new(catalog, &dialect->definition, &catalog->arena, error);
    dialect->is_composing = false;

    if (composition && composition_add_meta_schema(catalog, dialect, composition, error) &&
        (list_push(&catalog->composed, &catalog->arena, dialect) || error_out_of_memory(error))) {
        dialect->composition = composition;
    }
    return dialect->composition;
}

bool is_same_uri(const char *a, const char *b)
{
    if (strncmp(a, "http", 4) == 0 && strncmp(b, "http", 4) == 0) {
        a += a[4] == 's' ? 5 : 4;
        b += b[4] == 's' ? 5 : 4;
    }
    return trimmed_size(a) == trimmed_size(b) && memcmp(a, b, trimmed_size(a)) == 0;
}

bool dialect_has_key(const struct dialect *dialect, const char *key)
{
    return strcmp(dialect->definition.name, key) == 0 || is_same_uri(dialect->definition.uri, key);
}

static bool answers_to(const struct dialect *dialect, const char *key)
{
    for (const char *const *alias = dialect->definition.aliases; *alias; alias++) {
        if (is_same_uri(*alias, key)) {
            return true;
        }
    }
    return gives_way(&dialect->definition) && dialect_has_key(dialect, key);
}

/* Aliases, and dialects that give way, are not in the table, so whatever is there comes first. */
struct dialect *catalog_dialect(const struct catalog *catalog, const char *key)
{
    struct dialect *found = registered_as(catalog, key);
    for (size_t i = catalog->dialects.count; !found && i-- > 0;) {
        struct dialect *dialect = catalog->dialects.items[i];
        if (answers_to(dialect, key)) {
            /* A URI has one meta-schema, so the dialect that took it answers for this one. */
            found = registered_as(catalog, dialect->definition.uri);
            found = found ? found : dialect;
        }
    }
    return found;
}

bool catalog_is_displaced(const struct catalog *catalog, const struct dialect *dialect)
{
    return catalog_dialect(catalog, dialect->definition.name) != dialect;
}

static void report_unknown(const struct catalog *catalog, const char *key, voc_error *error)
{
    if (!key) {
        voc_error_set(error, VOC_ERROR_UNKNOWN_DIALECT,
                      "the schema names no dialect with $schema, and there is no default");
        return;
    }
    struct buffer known = {0};
    for (size_t i = 0; i < catalog->dialects.count; i++) {
        const struct dialect *dialect = catalog->dialects.items[i];
        if (!catalog_is_displaced(catalog, dialect)) {
            buffer_puts(&known, known.size == 0 ? "; the known ones are " : ", ");
            buffer_puts(&known, dialect->definition.name);
        }
    }
    const struct dialect *near = catalog_near_dialect(catalog, key);
    if (near) {
        buffer_printf(&known, "; did you mean %s?", near->definition.name);
    }
    voc_error_set(error, VOC_ERROR_UNKNOWN_DIALECT, "unknown dialect %s%s", key,
                  known.failed ? "" : buffer_text(&known));
    error_suggest(error, near ? near->definition.name : "");
    buffer_free(&known);
}

const struct composition *catalog_find_dialect(struct catalog *catalog, const char *key,
                                               voc_error *error)
{
    struct dialect *dialect = key ? catalog_dialect(catalog, key) : catalog->default_dialect;
    if (!dialect) {
        report_unknown(catalog, key, error);
        return NULL;
    }
    return catalog_compose(catalog, dialect, error);
}
