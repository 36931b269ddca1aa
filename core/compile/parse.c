/* The first pass: a schema object's members become uses of keywords, and their parsers run. */
#include "compile/compiler.h"

#include "graph/enforce.h"
#include "registry/composition.h"
#include "registry/typed.h"
#include "value/types.h"

#include <stdlib.h>

static const voc_keyword unknown_keyword = {
    .size = sizeof unknown_keyword,
    .name = "",
    .scope = VOC_TYPE_ANY,
    .priority = VOC_PRIORITY_ANNOTATION,
    .annotate = voc_annotate_with_value,
};

static int compare_uses(const void *left, const void *right)
{
    const struct use *a = left;
    const struct use *b = right;
    if (a->keyword->priority != b->keyword->priority) {
        return a->keyword->priority > b->keyword->priority ? -1 : 1;
    }
    return strcmp(a->name, b->name);
}

/* Most schema objects have a handful of keywords, too few for qsort() to pay. */
static void sort_uses(struct use *uses, size_t count)
{
    if (count > 8) {
        qsort(uses, count, sizeof *uses, compare_uses);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        struct use moved = uses[i];
        size_t at = i;
        for (; at > 0 && compare_uses(&moved, &uses[at - 1]) < 0; at--) {
            uses[at] = uses[at - 1];
        }
        uses[at] = moved;
    }
}

static void add_use(struct compiler *compiler, voc_subschema *subschema, const voc_member *member)
{
    const struct composition *dialect = subschema->site->resource->language.composition;
    const struct keyword *known = composition_keyword(dialect, &member->name);
    if (!known) {
        doubt_unknown(compiler, subschema->site, &member->name);
    }
    if (!known && !dialect->annotates_unknown) {
        return;
    }
    struct use *use = &subschema->uses[subschema->use_count++];
    use->keyword = known ? &known->table : &unknown_keyword;
    use->value = &member->value;
    use->name = known
                    ? known->table.name
                    : arena_copy(compiler->arena, voc_text(&member->name), voc_size(&member->name));
    if (!use->name) {
        compiler_out_of_memory(compiler);
    }
}

static bool gather_uses(struct compiler *compiler, voc_subschema *subschema)
{
    const voc_value *object = subschema->site->value;
    const voc_member *hiding =
        index_hiding_member(subschema->site->resource->language.composition, object);
    size_t count = hiding ? 1 : voc_size(object);
    subschema->uses = compiler_alloc(compiler, count, sizeof *subschema->uses);
    for (size_t i = 0; !compiler->has_failed && i < count; i++) {
        add_use(compiler, subschema, hiding ? hiding : voc_member_at(object, i));
    }
    if (compiler->has_failed) {
        return false;
    }
    sort_uses(subschema->uses, subschema->use_count);
    return true;
}

/* A keyword that has stated facts has no validator. If they are complete, it needs none. */
static void check_by_facts(voc_parser *parser)
{
    struct use *use = parser->use;
    struct enforced *enforced = compiler_alloc(parser->compiler, 1, sizeof *enforced);
    if (!use->is_complete) {
        doubt_unchecked_facts(parser);
    } else if (enforced) {
        *enforced = (struct enforced){use->facts, parser->inners};
        use->validate = enforce_facts;
        use->validate_data = enforced;
    }
}

void parse_use(struct compiler *compiler, voc_subschema *subschema, struct use *use)
{
    if (use->state != USE_WAITING || compiler->has_failed) {
        return;
    }
    const voc_keyword *keyword = use->keyword;
    use->validate = keyword->validate;
    use->looks_outside = keyword->flags & LOOKS_OUTSIDE;
    use->is_in_place = keyword->flags & VOC_KEYWORD_IN_PLACE;
    /* Listed first, so that whatever the parser makes is sure to be destroyed. */
    voc_typed *destroyed = NULL;
    if (typed_needs_destroying(keyword->type)) {
        destroyed = compiler_alloc(compiler, 1, sizeof *destroyed);
        if (!compiler_push(compiler, &compiler->schema->destroyed, destroyed)) {
            return;
        }
    }
    use->state = USE_PARSING;
    voc_parser parser = {.compiler = compiler, .subschema = subschema, .use = use};
    use->validate_data = use->data =
        keyword->parse ? keyword->parse(&parser, use->value) : use->value;
    use->state = USE_PARSED;
    if (destroyed) {
        *destroyed = (voc_typed){keyword->type, use->data};
    }
    if (!use->data) {
        voc_parse_error(&parser, "cannot have this value");
    } else if (!use->validate && !parser.has_chosen_validator &&
               (use->facts || parser.inners.count > 0)) {
        check_by_facts(&parser);
    }
    use->is_complete &= !parser.has_unstated;
}

const struct use *use_excluding(const voc_subschema *subschema, const struct use *use)
{
    if (use->keyword->scope == VOC_TYPE_ANY) {
        return NULL;
    }
    for (struct fact_search each = facts_of(subschema, FACT_TYPES, FACTS_STATED);
         next_fact(&each);) {
        unsigned allowed = each.fact->types | ~each.use->keyword->scope;
        if (each.use != use && !(allowed & use->keyword->scope)) {
            return each.use;
        }
    }
    return NULL;
}

static void check_scope(struct compiler *compiler, const voc_subschema *subschema,
                        const struct use *use)
{
    const struct use *rival = use_excluding(subschema, use);
    if (rival) {
        struct buffer scope = {0};
        types_in_words(use->keyword->scope, &scope);
        compiler_refuse(compiler, subschema->site, use->value, VOC_ERROR_INVALID_SCOPE,
                        "invalid scope: \"%s\" of the vocabulary %s applies only to the type %s, "
                        "which \"%s\" rules out here",
                        use->name, ((const struct keyword *)use->keyword)->vocabulary->uri,
                        buffer_text(&scope), rival->name);
        buffer_free(&scope);
    }
}

static bool add_in_place(void *state, const voc_subschema *to)
{
    const voc_parser *parser = state;
    return compiler_push(parser->compiler, &parser->subschema->in_place, to);
}

void list_in_place(struct compiler *compiler, voc_subschema *subschema)
{
    voc_parser parser = {.compiler = compiler, .subschema = subschema};
    subschema->in_place = (struct list){0};
    for (size_t i = 0; i < subschema->use_count; i++) {
        if (subschema->uses[i].is_in_place) {
            follow_in_place(&subschema->uses[i], add_in_place, &parser);
        }
    }
}

/*
 * A keyword that is in place by its facts alone may have any priority. What it evaluates must be
 * known to a keyword that reads marks, so it moves ahead of the first of those.
 */
static void put_marks_in_order(voc_subschema *subschema)
{
    struct use *reader = NULL;
    for (struct use *use = subschema->uses; use < subschema->uses + subschema->use_count; use++) {
        if (use->keyword->flags & VOC_KEYWORD_READS_MARKS) {
            reader = reader ? reader : use;
        } else if (reader && use->is_in_place) {
            const struct use moved = *use;
            memmove(reader + 1, reader, (size_t)(use - reader) * sizeof *use);
            *reader++ = moved;
        }
    }
}

void note_redactor(struct compiler *compiler, const voc_keyword *keyword)
{
    struct compiled *schema = compiler->schema;
    if (keyword->redact && !list_has(&schema->redactors, keyword)) {
        schema->is_sensitive = true;
        compiler_push(compiler, &schema->redactors, keyword);
    }
}

static void note_use(struct compiler *compiler, voc_subschema *subschema, const struct use *use)
{
    const voc_keyword *keyword = use->keyword;
    struct compiled *schema = compiler->schema;
    schema->keyword_flags |= keyword->flags;
    subschema->rewords |= keyword->reword != NULL;
    doubt_definition(compiler, subschema, use);
    if (keyword->flags & VOC_KEYWORD_READS_MARKS && use->validate) {
        subschema->reads_marks |= keyword->scope & (VOC_TYPE_ARRAY | VOC_TYPE_OBJECT);
    }
    if (keyword->flags & VOC_KEYWORD_SENSITIVE) {
        subschema->is_sensitive = schema->is_sensitive = true;
    }
    note_redactor(compiler, keyword);
    if (keyword->flags & VOC_KEYWORD_STRICT) {
        check_scope(compiler, subschema, use);
    }
}

static void run_checks(struct compiler *compiler, voc_subschema *subschema)
{
    const struct list *checks = &subschema->site->resource->language.composition->checks;
    voc_parser parser = {.compiler = compiler, .subschema = subschema};
    for (size_t i = 0; !compiler->has_failed && i < checks->count; i++) {
        const voc_vocabulary *vocabulary = checks->items[i];
        if (!vocabulary->check(&parser, subschema->site->value)) {
            voc_parse_error(&parser, "the vocabulary %s refuses this schema", vocabulary->uri);
        }
    }
}

static void parse_subschema(struct compiler *compiler, voc_subschema *subschema)
{
    const voc_value *value = subschema->site->value;
    if (voc_is(value, VOC_TYPE_BOOLEAN)) {
        subschema->is_false = !voc_is_true(value);
        return;
    }
    if (!gather_uses(compiler, subschema)) {
        return;
    }
    for (size_t i = 0; i < subschema->use_count; i++) {
        parse_use(compiler, subschema, &subschema->uses[i]);
    }
    bool is_in_place = false;
    for (size_t i = 0; !compiler->has_failed && i < subschema->use_count; i++) {
        note_use(compiler, subschema, &subschema->uses[i]);
        is_in_place |= subschema->uses[i].is_in_place;
    }
    if (subschema->reads_marks) {
        put_marks_in_order(subschema);
    }
    if (is_in_place) {
        list_in_place(compiler, subschema);
    }
    run_checks(compiler, subschema);
}

bool parse_pending(struct compiler *compiler)
{
    while (!compiler->has_failed && compiler->parsed_count < compiler->subschemas.count) {
        voc_subschema *subschema = compiler->subschemas.items[compiler->parsed_count++];
        if (subschema->site && subschema->site->compiled == subschema) {
            parse_subschema(compiler, subschema);
        }
    }
    return !compiler->has_failed;
}
