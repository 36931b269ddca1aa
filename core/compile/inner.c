/* A keyword that wraps or reuses another. The inner one keeps its facts and validator to itself. */
#include "compile/compiler.h"

#include "registry/composition.h"
#include "support/error.h"

static const voc_keyword *keyword_of(const voc_vocabulary *vocabulary, const char *name)
{
    const struct keyword *keyword = vocabulary_keyword(vocabulary, name, strlen(name));
    return keyword ? &keyword->table : NULL;
}

/* Vocabularies join a dialect after those that they override, so the search goes backwards. */
static const voc_keyword *overridden_by(const struct composition *dialect, const voc_keyword *own)
{
    bool is_after_own = keywords_get(&dialect->keywords, own->name) == (const void *)own;
    for (size_t i = dialect->vocabularies.count; i-- > 0;) {
        const voc_keyword *keyword = keyword_of(dialect->vocabularies.items[i], own->name);
        if (keyword && keyword != own && is_after_own) {
            return keyword;
        }
        is_after_own |= keyword == own;
    }
    return NULL;
}

static const voc_keyword *find_in_dialect(const voc_parser *parser, const char *name)
{
    const struct composition *dialect = parser->subschema->site->resource->language.composition;
    if (parser->use && strcmp(parser->use->keyword->name, name) == 0) {
        return overridden_by(dialect, parser->use->keyword);
    }
    const struct keyword *known = keywords_get(&dialect->keywords, name);
    return known ? &known->table : NULL;
}

/* While validating, the registry is out of reach, and only the dialect's vocabularies are known. */
static const voc_keyword *find_late(const voc_parser *parser, const char *uri, const char *name)
{
    const struct list *known =
        &parser->subschema->site->resource->language.composition->vocabularies;
    for (size_t i = 0; i < known->count; i++) {
        if (strcmp(((const voc_vocabulary *)known->items[i])->uri, uri) == 0) {
            return keyword_of(known->items[i], name);
        }
    }
    return NULL;
}

const voc_keyword *voc_find_keyword(voc_parser *parser, const char *vocabulary, const char *name)
{
    struct compiler *compiler = parser->compiler;
    if (compiler->has_failed) {
        return NULL;
    }
    if (!vocabulary) {
        const voc_keyword *keyword = find_in_dialect(parser, name);
        if (parser->use && parser->use->keyword->flags & VOC_KEYWORD_PARSES_LATE) {
            note_late_keyword(parser, keyword);
        }
        return keyword;
    }
    if (compiler->is_late) {
        return find_late(parser, vocabulary, name);
    }
    const voc_vocabulary *found =
        catalog_find_vocabulary(compiler->schema->index.catalog, vocabulary, compiler->error);
    if (!found && error_is_fatal(compiler->error)) {
        compiler_fail(compiler);
    }
    return found ? keyword_of(found, name) : NULL;
}

static const struct {
    unsigned flag;
    const char *name;
} inherited[] = {
    {VOC_KEYWORD_IN_PLACE, "IN_PLACE"},
    {VOC_KEYWORD_MARKS, "MARKS"},
    {VOC_KEYWORD_READS_MARKS, "READS_MARKS"},
    {VOC_KEYWORD_SENSITIVE, "SENSITIVE"},
    {VOC_KEYWORD_READS_ANCESTORS, "READS_ANCESTORS"},
    {VOC_KEYWORD_PARSES_LATE, "PARSES_LATE"},
};

static bool may_wrap(voc_parser *parser, const voc_keyword *keyword)
{
    for (size_t i = 0; i < sizeof inherited / sizeof *inherited; i++) {
        if (keyword->flags & inherited[i].flag & ~parser->use->keyword->flags) {
            return compiler_refuse(parser->compiler, parser->subschema->site, parser->use->value,
                                   VOC_ERROR_INVALID_DEFINITION,
                                   "\"%s\" runs the keyword \"%s\", so it too needs VOC_KEYWORD_%s",
                                   parser->use->name, keyword->name, inherited[i].name);
        }
    }
    return true;
}

static void push_all(struct compiler *compiler, struct list *list, const struct list *more)
{
    for (size_t i = 0; i < more->count; i++) {
        compiler_push(compiler, list, more->items[i]);
    }
}

const voc_keyword *keep_inner_keyword(struct compiler *compiler, const voc_keyword *table)
{
    voc_keyword room;
    const voc_keyword *keyword =
        compiler->has_failed ? NULL : keyword_in_full(table, &room, compiler->error);
    if (!keyword) {
        compiler_fail(compiler);
    } else if (keyword == &room && !(keyword = arena_copy(compiler->arena, &room, sizeof room))) {
        compiler_out_of_memory(compiler);
    }
    return keyword;
}

const voc_inner *voc_parse_inner(voc_parser *parser, const voc_keyword *keyword,
                                 const voc_value *value)
{
    struct compiler *compiler = parser->compiler;
    struct use *outer = parser->use;
    if (!outer || !keyword) {
        return voc_parse_error(parser, "wraps a keyword that is not there");
    }
    keyword = keep_inner_keyword(compiler, keyword);
    voc_inner *inner =
        keyword && may_wrap(parser, keyword) ? compiler_alloc(compiler, 1, sizeof *inner) : NULL;
    if (!inner) {
        return NULL;
    }
    /* It has the wrapper's name, since that is what the author of the schema wrote. */
    inner->use = (struct use){.keyword = keyword, .name = outer->name, .value = value};
    parse_use(compiler, parser->subschema, &inner->use);
    note_redactor(compiler, keyword);
    outer->looks_outside |= inner->use.looks_outside;
    push_all(compiler, &outer->subschemas, &inner->use.subschemas);
    push_all(compiler, &outer->references, &inner->use.references);
    pass_on_questions(compiler, &inner->use, outer);
    outer->wraps_warner |= use_can_warn(&inner->use);
    if (strcmp(keyword->name, outer->keyword->name) == 0 && value == outer->value) {
        outer->inner = &inner->use;
    }
    return compiler->has_failed ? NULL : inner;
}

const void *voc_inner_data(const voc_inner *inner)
{
    return inner ? inner->use.data : NULL;
}

void voc_state_inner(voc_parser *parser, const voc_inner *inner)
{
    struct use *outer = parser->use;
    if (!outer || !inner || (!inner->use.validate && !use_can_warn(&inner->use))) {
        return;
    }
    compiler_push(parser->compiler, &parser->inners, inner);
    if (!inner->use.validate) {
        return;
    }
    parser->has_unstated |= !inner->use.is_complete;
    for (const struct fact *fact = inner->use.facts; fact; fact = fact->next) {
        /* A fact holds only within the scope of the keyword that stated it. */
        if (fact_traits[fact->kind].about & outer->keyword->scope & ~inner->use.keyword->scope) {
            parser->has_unstated = true;
        } else {
            struct fact inherited_fact = *fact;
            inherited_fact.is_inherited = true;
            state_fact(parser, inherited_fact);
        }
    }
}
