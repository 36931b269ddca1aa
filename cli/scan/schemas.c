#include "schemas.h"

#include "../run/glob.h"
#include "names.h"

#include <search.h>
#include <stdlib.h>

void schemas_init(struct schemas *schemas, voc_registry *registry, const char *const *folders,
                  const struct inputs *inputs)
{
    *schemas = (struct schemas){.registry_lock = PTHREAD_MUTEX_INITIALIZER,
                                .registry = registry,
                                .folders = folders,
                                .identifiers = {.inputs = inputs},
                                .table_lock = PTHREAD_MUTEX_INITIALIZER};
}

static int compare_schemas(const void *left, const void *right)
{
    const struct schema *a = left;
    const struct schema *b = right;
    int order = strcmp(a->uri, b->uri);
    return order != 0 ? order : a->is_confined - b->is_confined;
}

void schemas_free(struct schemas *schemas)
{
    for (size_t i = 0; i < schemas->all.size / sizeof(struct schema *); i++) {
        struct schema *schema = ((struct schema **)schemas->all.text)[i];
        tdelete(schema, &schemas->tree, compare_schemas);
        voc_schema_free(schema->compiled);
        free(schema->error);
        free(schema->uri);
        free(schema);
    }
    buffer_free(&schemas->all);
    identifiers_free(&schemas->identifiers);
}

/* Schemas write the URI of their dialect in more ways than its meta-schema is known by. */
static const char *usual_spelling(voc_registry *registry, const char *uri)
{
    bool names_no_draft = glob_matches("http{,s}://json-schema.org/schema", uri);
    const voc_dialect *dialect =
        is_file_uri(uri) ? NULL
                         : voc_registry_find_dialect(registry, names_no_draft ? NULL : uri, NULL);
    return dialect && dialect->meta_schema ? dialect->uri : uri;
}

static void compile(struct schemas *schemas, struct schema *schema)
{
    voc_registry *registry = schemas->registry;
    voc_error error;
    if (schemas->is_confined == schema->is_confined ||
        voc_registry_confine(registry, schema->is_confined ? schemas->folders : NULL, &error)) {
        schemas->is_confined = schema->is_confined;
        const char *uri = usual_spelling(registry, schema->uri);
        schema->is_meta_schema = uri != schema->uri;
        do {
            schema->compiled = voc_compile(registry, uri, &error);
        } while (!schema->compiled && supply_missing(&schemas->identifiers, registry, &error));
    }
    if (!schema->compiled) {
        schema->error = memcpy(or_exit(malloc(sizeof error)), &error, sizeof error);
    }
}

static struct schema *find_or_add(struct schemas *schemas, const char *uri, bool is_confined)
{
    const struct schema key = {.uri = (char *)uri, .is_confined = is_confined};
    void **found = (void **)tfind(&key, &schemas->tree, compare_schemas);
    if (found) {
        return *found;
    }
    struct schema *schema = or_exit(calloc(1, sizeof *schema));
    schema->uri = or_exit(strdup(uri));
    schema->is_confined = is_confined;
    or_exit(tsearch(schema, &schemas->tree, compare_schemas));
    buffer_append(&schemas->all, (const void *)&schema, sizeof(struct schema *));
    return schema;
}

/* There are two locks, so that a slow server holds up only the threads that must compile. */
static struct schema *settled(struct schemas *schemas, const char *uri, bool is_confined)
{
    pthread_mutex_lock(&schemas->table_lock);
    struct schema *schema = find_or_add(schemas, uri, is_confined);
    pthread_mutex_unlock(&schemas->table_lock);
    if (!schema->is_settled) {
        pthread_mutex_lock(&schemas->registry_lock);
        if (!schema->is_settled) {
            compile(schemas, schema);
            schema->is_settled = true;
        }
        pthread_mutex_unlock(&schemas->registry_lock);
    }
    return schema;
}

const struct schema *schemas_get(struct schemas *schemas, const char *uri, bool is_trusted,
                                 const struct input *input)
{
    /* A trusted schema seldom needs its freedom, and without it files can share the schema. */
    struct schema *schema = settled(schemas, uri, true);
    if (!schema->compiled && is_trusted && is_file_uri(uri) && schema->error->missing_size > 0) {
        schema = settled(schemas, uri, false);
    }
    if (!schema->compiled) {
        pthread_mutex_lock(&schemas->table_lock);
        schema->unjudged++;
        schema->first = schema->first && schema->first < input ? schema->first : input;
        pthread_mutex_unlock(&schemas->table_lock);
    }
    return schema;
}

static int compare_listed(const void *left, const void *right)
{
    return compare_schemas(*(const void *const *)left, *(const void *const *)right);
}

struct schema *const *schemas_list(struct schemas *schemas, size_t *count)
{
    *count = schemas->all.size / sizeof(struct schema *);
    if (*count > 0) {
        qsort(schemas->all.text, *count, sizeof(struct schema *), compare_listed);
    }
    return (struct schema *const *)schemas->all.text;
}
