/* From a dialect's definition to its vocabularies, and from those to its keywords. */
#include "registry/composition.h"

#include "registry/definition.h"
#include "support/error.h"

enum need { NEED_AS_IT_SAYS, NEED_REQUIRED, NEED_OPTIONAL };

struct composer {
    struct catalog *catalog;
    struct arena *arena;
    const voc_dialect *definition;
    struct composition *result;
    struct list required; /* of voc_vocabulary */
    struct list prefer;   /* pairs, with the dialect's own before those that it inherits */
    struct list removed;  /* names, likewise */
    voc_error error;
};

static bool push(struct composer *composer, struct list *list, const void *item)
{
    return list_push(list, composer->arena, item) || error_out_of_memory(&composer->error);
}

/* `user` is the vocabulary that depends on it, if any. */
static bool include(struct composer *composer, const char *uri, enum need need,
                    const voc_vocabulary *user)
{
    voc_error *error = &composer->error;
    const voc_vocabulary *vocabulary = catalog_find_vocabulary(composer->catalog, uri, error);
    if (!vocabulary) {
        if (error_is_fatal(error)) {
            return false;
        }
        return need == NEED_OPTIONAL ||
               error_prefix(error, "the %s %s requires an ", user ? "vocabulary" : "dialect",
                            user ? user->uri : composer->definition->uri);
    }
    bool is_required = need == NEED_AS_IT_SAYS ? !(vocabulary->flags & VOC_VOCABULARY_OPTIONAL)
                                               : need == NEED_REQUIRED;
    if (is_required && !push(composer, &composer->required, vocabulary)) {
        return false;
    }
    if (list_has(&composer->result->vocabularies, vocabulary)) {
        return true;
    }
    for (const char *const *needed = vocabulary->depends; *needed; needed++) {
        if (!include(composer, *needed, NEED_AS_IT_SAYS, vocabulary)) {
            return false;
        }
    }
    return push(composer, &composer->result->vocabularies, vocabulary);
}

static bool include_all(struct composer *composer, const char *const *uris, enum need need)
{
    for (uris = definition_list(uris); *uris; uris++) {
        if (!include(composer, *uris, need, NULL)) {
            return false;
        }
    }
    return true;
}

static bool take_preferences(struct composer *composer, const voc_dialect *dialect)
{
    for (const char *const *pair = definition_list(dialect->prefer); *pair; pair += 2) {
        if (!pair[1]) {
            return voc_error_set(&composer->error, VOC_ERROR_INVALID_DEFINITION,
                                 "the dialect %s prefers no vocabulary for \"%s\"", dialect->uri,
                                 pair[0]);
        }
        if (!push(composer, &composer->prefer, pair[0]) ||
            !push(composer, &composer->prefer, pair[1])) {
            return false;
        }
    }
    return true;
}

static bool gather_vocabularies(struct composer *composer)
{
    const voc_dialect *definition = composer->definition;
    if (!take_preferences(composer, definition)) {
        return false;
    }
    if (definition->extends) {
        const struct composition *parent =
            catalog_find_dialect(composer->catalog, definition->extends, &composer->error);
        composer->result->parent = parent;
        if (!parent || !take_preferences(composer, &parent->table) ||
            !include_all(composer, parent->table.required, NEED_REQUIRED) ||
            !include_all(composer, parent->table.optional, NEED_OPTIONAL)) {
            return false;
        }
    }
    return include_all(composer, definition->required, NEED_REQUIRED) &&
           include_all(composer, definition->vocabularies, NEED_AS_IT_SAYS) &&
           include_all(composer, definition->optional, NEED_OPTIONAL);
}

/* The keyword of this name in a vocabulary, or NULL. */
static const struct keyword *keyword_in(const voc_vocabulary *vocabulary, const char *name)
{
    return vocabulary_keyword(vocabulary, name, strlen(name));
}

/* The keyword that `prefer` names, if its vocabulary is there. */
static const struct keyword *preferred(const struct composer *composer, const char *name)
{
    for (size_t i = 0; i < composer->prefer.count; i += 2) {
        if (strcmp(composer->prefer.items[i], name) == 0) {
            const voc_vocabulary *vocabulary =
                table_get(&composer->catalog->vocabulary_by_uri, composer->prefer.items[i + 1]);
            return list_has(&composer->result->vocabularies, vocabulary)
                       ? keyword_in(vocabulary, name)
                       : NULL;
        }
    }
    return NULL;
}

/*
 * Whether both supersede one vocabulary, and `rival` came with a dialect that extends the other's.
 * So a dialect can replace a standard keyword without breaking those that extend it and do the
 * same.
 */
static bool is_later_heir(const struct composition *composition, const voc_vocabulary *rival,
                          const voc_vocabulary *other)
{
    const char *const *common = rival->supersedes;
    while (*common && !definition_list_has(other->supersedes, *common)) {
        common++;
    }
    const struct composition *base = *common ? composition->parent : NULL;
    while (base && list_has(&base->vocabularies, rival)) {
        base = base->parent;
    }
    return base && list_has(&base->vocabularies, other);
}

static bool is_superseded(const struct composition *composition, const struct keyword *keyword)
{
    for (size_t i = 0; i < composition->vocabularies.count; i++) {
        const voc_vocabulary *rival = composition->vocabularies.items[i];
        if (*rival->supersedes &&
            (definition_list_has(rival->supersedes, keyword->vocabulary->uri) ||
             is_later_heir(composition, rival, keyword->vocabulary)) &&
            keyword_in(rival, keyword->table.name) &&
            !definition_list_has(keyword->vocabulary->supersedes, rival->uri)) {
            return true;
        }
    }
    return false;
}

static bool prefers(const voc_dialect *dialect, const char *name)
{
    const char *const *pair = definition_list(dialect->prefer);
    while (*pair && strcmp(*pair, name) != 0) {
        pair += 2;
    }
    return *pair != NULL;
}

/* What the parent removes comes back only with a new vocabulary, or by being preferred anew. */
static bool is_removed(const struct composer *composer, const struct keyword *keyword)
{
    const char *name = keyword->table.name;
    const struct composition *parent = composer->result->parent;
    return definition_list_has(definition_list(composer->definition->without), name) ||
           (parent && definition_list_has(parent->table.without, name) &&
            list_has(&parent->vocabularies, keyword->vocabulary) &&
            !prefers(composer->definition, name));
}

/* Whether another vocabulary has a keyword of the same name that stays, or has taken the name. */
static bool has_rival(const struct composition *composition, const struct keyword *keyword)
{
    for (size_t i = 0; i < composition->vocabularies.count; i++) {
        const struct keyword *rival =
            keyword_in(composition->vocabularies.items[i], keyword->table.name);
        if (rival && !(rival->table.flags & VOC_KEYWORD_GIVES_WAY)) {
            return true;
        }
    }
    return keywords_find(&composition->keywords, &keyword->name) != NULL;
}

static bool add_keyword(struct composer *composer, const struct keyword *keyword)
{
    struct composition *result = composer->result;
    const char *name = keyword->table.name;
    const struct keyword *winner = preferred(composer, name);
    if (!winner && keyword->table.flags & VOC_KEYWORD_GIVES_WAY && has_rival(result, keyword)) {
        return true;
    }
    if (is_removed(composer, keyword) ||
        (winner ? winner != keyword : is_superseded(result, keyword))) {
        return push(composer, &result->outranked, keyword->vocabulary);
    }
    const struct keyword *rival = keywords_find(&result->keywords, &keyword->name);
    if (rival) {
        return voc_error_set(&composer->error, VOC_ERROR_KEYWORD_CONFLICT,
                             "keyword conflict in the dialect %s: \"%s\" is in both %s and %s; "
                             "choose one with \"prefer\"",
                             composer->definition->uri, name, rival->vocabulary->uri,
                             keyword->vocabulary->uri);
    }
    result->keyword_flags |= keyword->table.flags;
    return keywords_put(&result->keywords, composer->arena, keyword) ||
           error_out_of_memory(&composer->error);
}

static bool gather_keywords(struct composer *composer)
{
    struct composition *result = composer->result;
    for (size_t i = 0; i < result->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = result->vocabularies.items[i];
        if (vocabulary->check && !push(composer, &result->checks, vocabulary)) {
            return false;
        }
        result->annotates_unknown |= (vocabulary->flags & VOC_VOCABULARY_ANNOTATES_UNKNOWN) != 0;
        for (const voc_keyword *const *keyword = vocabulary->keywords; *keyword; keyword++) {
            if (!add_keyword(composer, (const struct keyword *)*keyword)) {
                return false;
            }
        }
    }
    return true;
}

/* A preference must have an effect, unless it is for an optional vocabulary that is missing. */
static bool check_preferences(struct composer *composer)
{
    const voc_dialect *definition = composer->definition;
    for (const char *const *pair = definition_list(definition->prefer); *pair; pair += 2) {
        bool is_passed_over = definition_list_has(definition_list(definition->optional), pair[1]) &&
                              !table_get(&composer->catalog->vocabulary_by_uri, pair[1]);
        if (!preferred(composer, pair[0]) && !is_passed_over) {
            return voc_error_set(&composer->error, VOC_ERROR_INVALID_DEFINITION,
                                 "the dialect %s prefers \"%s\" from %s, but has no such "
                                 "vocabulary with that keyword",
                                 definition->uri, pair[0], pair[1]);
        }
    }
    return true;
}

/* Any registered keyword may be removed, since its vocabulary may yet join every dialect. */
static bool check_removal(struct composer *composer, const char *name)
{
    struct catalog *catalog = composer->catalog;
    for (size_t i = 0; i < catalog->vocabularies.count; i++) {
        if (keyword_in(catalog->vocabularies.items[i], name)) {
            return true;
        }
    }
    if (catalog_has_unloaded(catalog)) {
        return catalog_load_next(catalog, &composer->error) && check_removal(composer, name);
    }
    for (const char *const *uri = definition_list(composer->definition->optional); *uri; uri++) {
        if (!table_get(&catalog->vocabulary_by_uri, *uri)) {
            return true;
        }
    }
    return voc_error_set(
        &composer->error, VOC_ERROR_INVALID_DEFINITION,
        "the dialect %s is to be without \"%s\", but no vocabulary has that keyword",
        composer->definition->uri, name);
}

static bool gather_removed(struct composer *composer)
{
    for (const char *const *name = definition_list(composer->definition->without); *name; name++) {
        if (!check_removal(composer, *name) || !push(composer, &composer->removed, *name)) {
            return false;
        }
    }
    const struct composition *parent = composer->result->parent;
    for (const char *const *name = definition_list(parent ? parent->table.without : NULL); *name;
         name++) {
        if (!keywords_get(&composer->result->keywords, *name) &&
            !push(composer, &composer->removed, *name)) {
            return false;
        }
    }
    return true;
}

static bool publish(struct composer *composer)
{
    struct list required = {0};
    struct list optional = {0};
    const struct list *vocabularies = &composer->result->vocabularies;
    for (size_t i = 0; i < vocabularies->count; i++) {
        const voc_vocabulary *vocabulary = vocabularies->items[i];
        bool is_required = list_has(&composer->required, vocabulary);
        if (!push(composer, is_required ? &required : &optional, vocabulary->uri)) {
            return false;
        }
    }
    voc_dialect *table = &composer->result->table;
    *table = *composer->definition;
    table->vocabularies = definition_list(NULL);
    table->required = definition_list_from(&required, composer->arena);
    table->optional = definition_list_from(&optional, composer->arena);
    table->prefer = definition_list_from(&composer->prefer, composer->arena);
    table->without = definition_list_from(&composer->removed, composer->arena);
    return (table->required && table->optional && table->prefer && table->without) ||
           error_out_of_memory(&composer->error);
}

struct composition *composition_new(struct catalog *catalog, const voc_dialect *definition,
                                    struct arena *arena, voc_error *error)
{
    struct composer composer = {.catalog = catalog, .arena = arena, .definition = definition};
    composer.result = arena_array(arena, 1, sizeof *composer.result);
    if (!composer.result) {
        error_out_of_memory(error);
        return NULL;
    }
    composer.result->arena = arena;
    composer.result->own = composer.result;
    if (gather_vocabularies(&composer) && check_preferences(&composer) &&
        gather_keywords(&composer) && gather_removed(&composer) && publish(&composer)) {
        return composer.result;
    }
    error_copy(error, &composer.error);
    return NULL;
}

const voc_vocabulary *composition_core(const struct composition *composition)
{
    for (size_t i = 0; i < composition->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = composition->vocabularies.items[i];
        if (vocabulary->meta_schema_template) {
            return vocabulary;
        }
    }
    return NULL;
}
