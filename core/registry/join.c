/*
 * Vocabularies that join every dialect. A dialect's own composition never changes: meta-schemas are
 * made from it and read in it. What has joined is laid over it in a copy, made when it is wanted.
 */
#include "registry/composition.h"
#include "registry/definition.h"
#include "support/error.h"

/* Keywords that say what a reference leads to. */
#define NAMING_FLAGS (VOC_KEYWORD_IDENTIFIER | VOC_KEYWORD_ANCHOR | VOC_KEYWORD_DYNAMIC_ANCHOR)

struct join {
    const voc_vocabulary *vocabulary;
    const voc_plugin *plugin; /* if it joined with all the others of this plugin */
    bool fills_gaps;          /* and replaces nothing, as when a joined one depends on it */
    /* In an expansion, the names in its own vocabulary keep the meaning that they would replace. */
    const voc_vocabulary *expanding;
};

static bool has_joined(const struct catalog *catalog, const struct join *wanted)
{
    for (size_t i = 0; i < catalog->joins.count; i++) {
        const struct join *join = catalog->joins.items[i];
        if (join->vocabulary == wanted->vocabulary && (wanted->fills_gaps || !join->fills_gaps)) {
            return true;
        }
    }
    return false;
}

static bool add_join(struct catalog *catalog, const char *uri, struct join join, voc_error *error)
{
    join.vocabulary = catalog_find_vocabulary(catalog, uri, error);
    if (!join.vocabulary) {
        return false;
    }
    /* Every dialect has a core already, and another draft's would change what references mean. */
    if (has_joined(catalog, &join) || (join.fills_gaps && join.vocabulary->meta_schema_template)) {
        return true;
    }
    for (const char *const *needed = join.vocabulary->depends; *needed; needed++) {
        if (!add_join(catalog, *needed, (struct join){.fills_gaps = true}, error)) {
            return error_is_fatal(error)
                       ? false
                       : error_prefix(error, "the vocabulary %s requires an ", uri);
        }
    }
    catalog->join_version++;
    return list_push(&catalog->joins, &catalog->arena,
                     arena_copy(&catalog->arena, &join, sizeof join)) ||
           error_out_of_memory(error);
}

bool catalog_join_vocabulary(struct catalog *catalog, const char *uri, voc_error *error)
{
    return add_join(catalog, uri, (struct join){0}, error);
}

/* Whether some of the plugin's dialects list the vocabulary, and others do without it. */
static bool is_of_one_version(const voc_plugin *plugin, const char *uri)
{
    bool is_listed = false;
    bool is_left_out = false;
    for (const voc_dialect *const *table = plugin->dialects; *table; table++) {
        voc_dialect dialect;
        definition_adopt(&dialect, sizeof dialect, *table, (*table)->size, "voc_dialect", NULL);
        bool lists = definition_list_has(definition_list(dialect.vocabularies), uri) ||
                     definition_list_has(definition_list(dialect.required), uri) ||
                     definition_list_has(definition_list(dialect.optional), uri);
        is_listed |= lists;
        is_left_out |= !lists;
    }
    return is_listed && is_left_out;
}

bool catalog_join_plugin(struct catalog *catalog, const voc_plugin *plugin, voc_error *error)
{
    for (const voc_vocabulary *const *table = plugin->vocabularies; *table; table++) {
        struct join join = {.plugin = plugin,
                            .fills_gaps = is_of_one_version(plugin, (*table)->uri)};
        if (!add_join(catalog, (*table)->uri, join, error)) {
            return false;
        }
    }
    /* Formats belong to no dialect, so loading the plugin has already added them to all. */
    return plugin->vocabularies[0] || plugin->formats[0] ||
           voc_error_set(error, VOC_ERROR_UNKNOWN_VOCABULARY,
                         "the plugin \"%s\" has no vocabulary that could join the dialects",
                         plugin->name);
}

bool plugin_has(const voc_plugin *plugin, const voc_vocabulary *vocabulary)
{
    for (const voc_vocabulary *const *table = plugin->vocabularies; *table; table++) {
        if (strcmp((*table)->uri, vocabulary->uri) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_preferred(const struct composition *composition, const struct keyword *keyword)
{
    for (const char *const *pair = composition->table.prefer; *pair; pair += 2) {
        if (strcmp(pair[0], keyword->table.name) == 0 &&
            strcmp(pair[1], keyword->vocabulary->uri) == 0) {
            return true;
        }
    }
    return false;
}

/* Whoever asks for a vocabulary wants its keywords, so they win unless there is a reason. */
static bool gives_way(const struct composition *composition, const struct join *join,
                      const struct keyword *holder)
{
    const char *name = holder->table.name;
    if (holder->table.flags & VOC_KEYWORD_GIVES_WAY) {
        return false;
    }
    return join->fills_gaps ||
           (join->expanding && vocabulary_keyword(join->expanding, name, strlen(name))) ||
           holder->table.flags & NAMING_FLAGS || is_preferred(composition, holder) ||
           definition_list_has(holder->vocabulary->supersedes, join->vocabulary->uri) ||
           (join->plugin && plugin_has(join->plugin, holder->vocabulary) &&
            !definition_list_has(join->vocabulary->supersedes, holder->vocabulary->uri));
}

static bool lay_keywords(struct composition *result, const struct join *join)
{
    for (const voc_keyword *const *table = join->vocabulary->keywords; *table; table++) {
        const struct keyword *holder = keywords_get(&result->keywords, (*table)->name);
        if (holder ? (*table)->flags & VOC_KEYWORD_GIVES_WAY || gives_way(result, join, holder)
                   : definition_list_has(result->table.without, (*table)->name)) {
            continue;
        }
        if (!keywords_put(&result->keywords, result->arena, (const struct keyword *)*table)) {
            return false;
        }
        result->keyword_flags |= (*table)->flags;
    }
    return true;
}

static bool lay_vocabulary(struct composition *result, const voc_vocabulary *vocabulary)
{
    result->annotates_unknown |= (vocabulary->flags & VOC_VOCABULARY_ANNOTATES_UNKNOWN) != 0;
    return list_has(&result->vocabularies, vocabulary) ||
           (list_push(&result->vocabularies, result->arena, vocabulary) &&
            (!vocabulary->check || list_push(&result->checks, result->arena, vocabulary)));
}

/* Gives the copy lists and a table of its own. */
static bool copy_contents(struct composition *result, const struct composition *own)
{
    result->vocabularies = result->checks = (struct list){0};
    result->keywords = (struct keywords){0};
    for (size_t i = 0; i < own->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = own->vocabularies.items[i];
        if (!lay_vocabulary(result, vocabulary)) {
            return false;
        }
        for (const voc_keyword *const *table = vocabulary->keywords; *table; table++) {
            if (keywords_get(&own->keywords, (*table)->name) == (const struct keyword *)*table &&
                !keywords_put(&result->keywords, result->arena, (const struct keyword *)*table)) {
                return false;
            }
        }
    }
    return true;
}

static bool publish_optional(struct composition *result)
{
    struct list optional = {0};
    for (size_t i = 0; i < result->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = result->vocabularies.items[i];
        if (!definition_list_has(result->table.required, vocabulary->uri) &&
            !list_push(&optional, result->arena, vocabulary->uri)) {
            return false;
        }
    }
    result->table.optional = definition_list_from(&optional, result->arena);
    return result->table.optional != NULL;
}

static bool lay(struct composition *result, const struct join *join)
{
    return list_has(&result->own->vocabularies, join->vocabulary) ||
           (lay_vocabulary(result, join->vocabulary) && lay_keywords(result, join));
}

static bool lay_joined(struct composition *result, const struct catalog *catalog,
                       const voc_vocabulary *expanding)
{
    for (size_t i = 0; i < catalog->joins.count; i++) {
        struct join join = *(const struct join *)catalog->joins.items[i];
        join.expanding = expanding;
        if (!lay(result, &join)) {
            return false;
        }
    }
    return true;
}

/* Passes on a copy that is `done`. */
static struct composition *finish(struct composition *result, bool done)
{
    return done && publish_optional(result) ? result : NULL;
}

static struct composition *lay_over(const struct catalog *catalog, const struct composition *own)
{
    struct composition *result = arena_copy(own->arena, own, sizeof *own);
    return finish(result,
                  result && copy_contents(result, own) && lay_joined(result, catalog, NULL));
}

const struct composition *composition_joined(const struct catalog *catalog,
                                             const struct composition *composition,
                                             voc_error *error)
{
    if (!composition || catalog->joins.count == 0) {
        return composition;
    }
    struct composition *own = composition->own;
    if (!own->joined || own->joined->join_version != catalog->join_version) {
        struct composition *made = lay_over(catalog, own);
        if (!made) {
            error_out_of_memory(error);
            return NULL;
        }
        made->join_version = catalog->join_version;
        own->joined = made;
    }
    return own->joined;
}

struct composition *composition_for_expansion(const struct catalog *catalog, bool has_joined,
                                              const struct composition *dialect,
                                              const voc_vocabulary *vocabulary,
                                              const struct composition *user, struct arena *arena)
{
    struct composition *result = arena_copy(arena, dialect, sizeof *dialect);
    if (!result) {
        return NULL;
    }
    result->arena = arena;
    result->joined = NULL;
    bool done = copy_contents(result, dialect) &&
                (!vocabulary ||
                 lay(result, &(struct join){.vocabulary = vocabulary, .fills_gaps = true})) &&
                (!has_joined || lay_joined(result, catalog, vocabulary));
    for (size_t i = 0; done && i < user->vocabularies.count; i++) {
        const voc_vocabulary *other = user->vocabularies.items[i];
        done = catalog_is_standard_vocabulary(catalog, other->uri) ||
               lay(result, &(struct join){.vocabulary = other, .fills_gaps = true});
    }
    return finish(result, done);
}
