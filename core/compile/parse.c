/* The first pass: a schema object's members become uses of keywords, and their parsers run. */
#include "compile/compiler.h"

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

void parse_use(struct compiler *compiler, voc_subschema *subschema, struct use *use)
{
    if (use->state != USE_WAITING || compiler->has_failed) {
        return;
    }
    const voc_keyword *keyword = use->keyword;
    use->validate = keyword->validate;
    use->is_in_place = keyword->flags & VOC_KEYWORD_IN_PLACE;

    /* Listed first, so that whatever the parser makes is sure to be destroyed. */
    if (typed_needs_destroying(keyword->type) &&
        !compiler_push(compiler, &compiler->schema->destroyed, use)) {
        return;
    }
    use->state = USE_PARSING;
    voc_parser parser = {compiler, subschema, use, NULL};
    use->data = keyword->parse ? keyword->parse(&parser, use->value) : use->value;
    use->state = USE_PARSED;
    use->is_complete &= !use->has_unstated;
    if (!use->data) {
        voc_parse_error(&parser, "cannot have this value");
    }
}

const struct use *use_excluding(const voc_subschema *subschema, const struct use *use)
{
    if (use->keyword->scope == VOC_TYPE_ANY) {
        return NULL;
    }
    for (size_t i = 0; i < subschema->use_count; i++) {
        const struct use *other = &subschema->uses[i];
        for (const struct fact *fact = other->facts; fact && other != use; fact = fact->next) {
            unsigned allowed = fact->types | ~other->keyword->scope;
            if (fact->kind == FACT_TYPES && !(allowed & use->keyword->scope)) {
                return other;
            }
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

void note_in_place(struct compiler *compiler, voc_subschema *subschema, const struct use *use)
{
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        for (size_t i = 0; fact_traits[fact->kind].is_in_place && i < fact->count; i++) {
            compiler_push(compiler, &subschema->in_place, fact->subschemas[i]);
        }
    }
    bool has_others = use->keyword->flags & VOC_KEYWORD_IN_PLACE;
    for (size_t i = 0; has_others && i < use->subschemas.count; i++) {
        compiler_push(compiler, &subschema->in_place, use->subschemas.items[i]);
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
    note_in_place(compiler, subschema, use);
    if (keyword->flags & VOC_KEYWORD_STRICT) {
        check_scope(compiler, subschema, use);
    }
}

static void run_checks(struct compiler *compiler, voc_subschema *subschema)
{
    const struct list *checks = &subschema->site->resource->language.composition->checks;
    voc_parser parser = {compiler, subschema, NULL, NULL};
    for (size_t i = 0; !compiler->has_failed && i < checks->count; i++) {
        const voc_vocabulary *vocabulary = checks->items[i];
        if (!vocabulary->check(&parser, subschema->site->value)) {
            voc_parse_error(&parser, "the vocabulary %s refuses this schema", vocabulary->uri);
        }
    }
}

void parse_subschema(struct compiler *compiler, voc_subschema *subschema)
{
    const voc_value *value = subschema->site->value;
    subschema->use_count = subschema->in_place.count = 0;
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
    for (size_t i = 0; !compiler->has_failed && i < subschema->use_count; i++) {
        note_use(compiler, subschema, &subschema->uses[i]);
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
