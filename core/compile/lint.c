/* Looks for what is allowed in a schema, but is probably a mistake. */
#include "compile/compiler.h"

#include "registry/composition.h"
#include "support/spelling.h"
#include "value/child.h"

#include <stdlib.h>

static const voc_vocabulary *vocabulary_with(const struct catalog *catalog, const voc_value *name)
{
    for (size_t i = catalog->vocabularies.count; i-- > 0;) {
        const voc_vocabulary *vocabulary = catalog->vocabularies.items[i];
        for (const voc_keyword *const *keyword = vocabulary->keywords; *keyword; keyword++) {
            /* One that only holds subschemas or annotates loses nothing by being unknown. */
            bool has_effect = (*keyword)->validate || (*keyword)->parse || (*keyword)->flags;
            if (voc_is_text(name, (*keyword)->name)) {
                return has_effect ? vocabulary : NULL;
            }
        }
    }
    return NULL;
}

static const char *nearest_keyword(const struct composition *dialect, const voc_value *name)
{
    struct spelling spelling = {.word = voc_text(name), .size = voc_size(name)};
    for (size_t i = 0; i < dialect->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = dialect->vocabularies.items[i];
        for (const voc_keyword *const *keyword = vocabulary->keywords; *keyword; keyword++) {
            const char *known = (*keyword)->name;
            if (keywords_get(&dialect->keywords, known)) {
                spelling_offer(&spelling, known, strlen(known), known);
            }
        }
    }
    return spelling.nearest;
}

static void lint_unknown(struct compiler *compiler, const struct site *site, const voc_value *name)
{
    const struct language *language = &site->resource->language;
    const voc_vocabulary *elsewhere = vocabulary_with(compiler->schema->index.catalog, name);
    const char *meant = nearest_keyword(language->composition, name);
    int size = (int)voc_size(name);
    if (composition_removes(language->composition, name)) {
        compiler_warn(compiler, site, name,
                      "\"%.*s\" has no effect: it is removed from the dialect %s", size,
                      voc_text(name), language->uri);
    } else if (elsewhere) {
        compiler_warn(compiler, site, name,
                      "\"%.*s\" has no effect: it is a keyword of the vocabulary %s, which is not "
                      "in the dialect %s",
                      size, voc_text(name), elsewhere->uri, language->uri);
    } else if (meant) {
        compiler_warn(compiler, site, name, "unknown keyword \"%.*s\"; did you mean \"%s\"?", size,
                      voc_text(name), meant);
    }
}

static void lint_members(struct compiler *compiler, const struct site *site)
{
    const struct composition *dialect = site->resource->language.composition;
    const voc_member *hiding = index_hiding_member(dialect, site->value);
    for (size_t i = 0; i < voc_size(site->value); i++) {
        const voc_member *member = voc_member_at(site->value, i);
        const struct keyword *keyword = composition_keyword(dialect, &member->name);
        /* One that is unknown but has an owner got its warning when it was parsed. */
        const char *owner = keyword ? NULL : find_owner(compiler, site, &member->name);
        if (!keyword && !owner) {
            lint_unknown(compiler, site, &member->name);
        } else if (hiding && member != hiding && (owner || keyword->table.validate)) {
            compiler_warn(compiler, site, &member->name,
                          "\"%.*s\" has no effect: in this dialect, \"%.*s\" hides its siblings",
                          (int)voc_size(&member->name), voc_text(&member->name),
                          (int)voc_size(&hiding->name), voc_text(&hiding->name));
        }
    }
}

static void lint_scopes(struct compiler *compiler, const voc_subschema *subschema)
{
    for (size_t i = 0; i < subschema->use_count; i++) {
        const struct use *use = &subschema->uses[i];
        const struct use *rival = use_excluding(subschema, use);
        if (rival) {
            compiler_warn(compiler, subschema->site, child_name(subschema->site->value, use->value),
                          "\"%s\" has no effect: it applies to no type that \"%s\" allows here",
                          use->name, rival->name);
        }
    }
}

/* A vocabulary can be named in a warning only if it is loaded. */
static bool load_vocabularies(struct compiler *compiler)
{
    struct catalog *catalog = compiler->schema->index.catalog;
    while (catalog_has_unloaded(catalog)) {
        if (!catalog_load_next(catalog, compiler->error)) {
            return compiler_fail(compiler);
        }
    }
    return true;
}

static int compare_warnings(const void *left, const void *right)
{
    const voc_warning *a = *(const voc_warning *const *)left;
    const voc_warning *b = *(const voc_warning *const *)right;
    if (a->source != b->source) {
        return strcmp(a->source, b->source);
    }
    if (a->line != b->line || a->column != b->column) {
        return a->line < b->line || (a->line == b->line && a->column < b->column) ? -1 : 1;
    }
    return strcmp(a->pointer, b->pointer);
}

/* Preloading has already looked for these documents, so the warning costs nothing. */
bool lint_imports(struct compiler *compiler)
{
    const struct index *index = &compiler->schema->index;
    for (size_t i = 0; i < index->references.count; i++) {
        const struct reference_use *use = index->references.items[i];
        const struct import *import = use->uri ? table_get(&index->import_by_uri, use->uri) : NULL;
        if (import && !import->document && !use->site->compiled &&
            !table_get(&index->resource_by_uri, use->uri)) {
            compiler_warn(compiler, use->site, use->reference,
                          "unresolved reference to %s; nothing uses it", use->uri);
        }
    }
    return !compiler->has_failed;
}

/*
 * Only the document that was asked for is linted, with the expansions and formats that it uses.
 * The others are their owners' business.
 */
bool lint_schema(struct compiler *compiler)
{
    const struct list *sites = &compiler->schema->index.sites;
    const struct indexed *home = compiler->schema->root->site->resource->home;
    compiler->is_parsing_unused = true;
    load_vocabularies(compiler);
    for (size_t i = 0; !compiler->has_failed && i < sites->count; i++) {
        struct site *site = sites->items[i];
        bool is_own = resource_as_written(site->resource)->home == home || stands_in_format(site);
        if (!is_own || !voc_is(site->value, VOC_TYPE_OBJECT)) {
            continue;
        }
        const voc_subschema *subschema = compiler_subschema_at(compiler, site);
        if (subschema && parse_pending(compiler)) {
            lint_members(compiler, site);
            lint_scopes(compiler, subschema);
        }
    }
    struct list *warnings = &compiler->schema->warnings;
    if (warnings->count > 1) {
        qsort(warnings->items, warnings->count, sizeof *warnings->items, compare_warnings);
    }
    return !compiler->has_failed;
}
