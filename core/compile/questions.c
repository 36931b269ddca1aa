/*
 * voc_member_is(): a parser asks about a member's subschemas, which may stand in any part of what
 * an object must pass, as in another branch of "allOf". Those are not all parsed yet, so the first
 * answer is no. Afterwards each subschema is looked at together with all that it includes, and a
 * keyword that would now get another answer is parsed again.
 *
 * An included subschema may also be used elsewhere, with other answers. So it stays as it is, and
 * the one that includes it gets a copy.
 */
#include "compile/compiler.h"

/* Real schemas include each other a few levels deep, and take a few hundred looks for each. */
enum { DEEPEST = 256, BASE_LOOKS = 20000000, LOOKS_PER_SUBSCHEMA = 1000 };

/* One that has been answered with no. */
struct question {
    const voc_value *name;
    const char *keyword;
};

/* A subschema and all that it includes, directly or not. The first part is itself. */
struct whole {
    struct compiler *compiler;
    struct list parts;
    struct list outcomes;     /* for each part: the whole until it is settled, then its stand-in */
    struct list member_parts; /* reused for each member */
    int64_t looks;            /* that are left */
};

static bool may_look(struct whole *whole, size_t count)
{
    whole->looks -= (int64_t)count;
    return whole->looks > 0 && !whole->compiler->has_failed;
}

static void add_part(struct compiler *compiler, struct list *parts, const voc_subschema *part)
{
    if (part->visit != compiler->visit) {
        ((voc_subschema *)part)->visit = compiler->visit;
        compiler_push_scratch(compiler, parts, part);
    }
}

static void gather_parts(struct whole *whole, const voc_subschema *start, struct list *parts)
{
    whole->compiler->visit++;
    parts->count = 0;
    add_part(whole->compiler, parts, start);
    for (size_t i = 0; i < parts->count; i++) {
        const voc_subschema *part = parts->items[i];
        for (size_t j = 0; j < part->use_count; j++) {
            for (const struct fact *fact = part->uses[j].facts; fact && may_look(whole, 1);
                 fact = fact->next) {
                if (fact->kind == FACT_IN_PLACE) {
                    add_part(whole->compiler, parts, fact->subschemas[0]);
                }
            }
        }
    }
}

static bool any_says(const struct list *subschemas, const char *keyword)
{
    for (size_t i = 0; i < subschemas->count; i++) {
        const struct use *use = subschema_use(subschemas->items[i], keyword);
        if (use && voc_is_true(use->value)) {
            return true;
        }
    }
    return false;
}

static bool fact_affirms(struct whole *whole, const struct fact *fact, struct question question)
{
    size_t index =
        fact->kind == FACT_MEMBERS ? voc_set_find(fact->set, question.name) : VOC_NOT_FOUND;
    if (index == VOC_NOT_FOUND) {
        return false;
    }
    gather_parts(whole, fact->subschemas[index], &whole->member_parts);
    return any_says(&whole->member_parts, question.keyword);
}

static bool affirms(struct whole *whole, struct question question)
{
    for (size_t i = 0; i < whole->parts.count; i++) {
        const voc_subschema *part = whole->parts.items[i];
        for (size_t j = 0; j < part->use_count; j++) {
            for (const struct fact *fact = part->uses[j].facts; fact && may_look(whole, 1);
                 fact = fact->next) {
                if (fact_affirms(whole, fact, question)) {
                    return true;
                }
            }
        }
    }
    return false;
}

static bool has_text(const struct list *texts, const char *text)
{
    for (size_t i = 0; i < texts->count; i++) {
        if (strcmp(texts->items[i], text) == 0) {
            return true;
        }
    }
    return false;
}

static void add_question(struct compiler *compiler, struct use *use, const void *question)
{
    if (use->questions || (use->questions = compiler_scratch(compiler, 1, sizeof(struct list)))) {
        compiler_push_scratch(compiler, use->questions, question);
    }
}

void pass_on_questions(struct compiler *compiler, const struct use *inner, struct use *outer)
{
    for (size_t i = 0; inner->questions && i < inner->questions->count; i++) {
        add_question(compiler, outer, inner->questions->items[i]);
    }
}

const voc_subschema *settled_subschema(struct compiler *compiler, const voc_subschema *subschema)
{
    const voc_subschema *settled =
        compiler->settled ? list_at(compiler->settled, compiler->settled_count++) : NULL;
    return settled ? settled : subschema;
}

bool voc_member_is(voc_parser *parser, const voc_value *name, const char *keyword)
{
    struct compiler *compiler = parser->compiler;
    const struct question asked = {name, keyword};
    if (!parser->use || compiler->is_late || compiler->has_failed) {
        return false;
    }
    if (compiler->whole && affirms(compiler->whole, asked)) {
        return true;
    }
    add_question(compiler, parser->use, arena_copy(&compiler->scratch, &asked, sizeof asked));
    if (!has_text(&compiler->asked_about, keyword)) {
        compiler_push_scratch(compiler, &compiler->asked_about, keyword);
    }
    return false;
}

static const voc_subschema *settle(struct whole *whole, const voc_subschema *part, size_t depth);

static bool has_new_answer(struct whole *whole, const struct use *use)
{
    for (size_t i = 0; use->questions && i < use->questions->count; i++) {
        if (affirms(whole, *(const struct question *)use->questions->items[i])) {
            return true;
        }
    }
    return false;
}

/* Fills `settled` with what the keyword is to get for its subschemas, if any of them changes. */
static void settle_included(struct whole *whole, const struct use *use, size_t depth,
                            struct list *settled)
{
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        const voc_subschema *old = fact->kind == FACT_IN_PLACE ? fact->subschemas[0] : NULL;
        const voc_subschema *new = old ? settle(whole, old, depth + 1) : NULL;
        for (size_t i = 0; new != old &&i < use->subschemas.count &&may_look(whole, 1); i++) {
            if (i == settled->count) {
                compiler_push_scratch(whole->compiler, settled, use->subschemas.items[i]);
            }
            if (i < settled->count && settled->items[i] == old) {
                settled->items[i] = (void *)new;
            }
        }
    }
}

static void parse_again(struct whole *whole, voc_subschema *subschema, struct use *use,
                        const struct list *settled)
{
    struct compiler *compiler = whole->compiler;
    const struct list old = use->subschemas;
    size_t warning_count = compiler->schema->warnings.count;
    *use = (struct use){.keyword = use->keyword, .name = use->name, .value = use->value};
    compiler->whole = whole;
    compiler->settled_count = 0;
    compiler->settled = settled->count > 0 ? settled : &old;
    parse_use(compiler, subschema, use);
    compiler->whole = NULL;
    compiler->settled = NULL;
    compiler->schema->warnings.count = warning_count; /* the first parse gave them already */
}

/* The whole's own subschema changes in place. Its old uses stay, as they may need destroying. */
static voc_subschema *make_changeable(struct whole *whole, const voc_subschema *part)
{
    struct compiler *compiler = whole->compiler;
    struct use *uses = compiler_alloc(compiler, part->use_count, sizeof *uses);
    voc_subschema *copy = part == whole->parts.items[0]
                              ? whole->parts.items[0]
                              : compiler_new_subschema(compiler, part->site);
    if (!uses || !copy) {
        return NULL;
    }
    memcpy(uses, part->uses, part->use_count * sizeof *uses);
    *copy = *part;
    copy->uses = uses;
    return copy;
}

static const voc_subschema *settle(struct whole *whole, const voc_subschema *part, size_t depth)
{
    size_t index = 0;
    while (index < whole->parts.count && whole->parts.items[index] != part) {
        index++;
    }
    whole->looks = depth < DEEPEST ? whole->looks : 0;
    if (!may_look(whole, 1 + index / 8) || index == whole->parts.count) {
        return part;
    }
    if (whole->outcomes.items[index] != whole) {
        return whole->outcomes.items[index];
    }
    whole->outcomes.items[index] = (void *)part; /* in case it includes itself */
    voc_subschema *copy = NULL;
    for (size_t i = 0; i < part->use_count; i++) {
        struct list settled = {0};
        settle_included(whole, &part->uses[i], depth, &settled);
        if ((settled.count > 0 || has_new_answer(whole, &part->uses[i])) && may_look(whole, 100) &&
            (copy || (copy = make_changeable(whole, part)))) {
            parse_again(whole, copy, &copy->uses[i], &settled);
        }
    }
    if (copy) {
        copy->in_place = (struct list){0};
        for (size_t i = 0; i < copy->use_count; i++) {
            note_in_place(whole->compiler, copy, &copy->uses[i]);
        }
        whole->outcomes.items[index] = copy;
    }
    return whole->outcomes.items[index];
}

static bool may_any_answer_change(const struct compiler *compiler)
{
    for (size_t i = 0; i < compiler->asked_about.count; i++) {
        if (any_says(&compiler->subschemas, compiler->asked_about.items[i])) {
            return true;
        }
    }
    return false;
}

/* Subschemas are found after those that include them, so going backwards makes the fewest copies.
 */
bool answer_questions(struct compiler *compiler)
{
    size_t count = may_any_answer_change(compiler) ? compiler->subschemas.count : 0;
    struct whole whole = {compiler, .looks = BASE_LOOKS + LOOKS_PER_SUBSCHEMA * (int64_t)count};
    for (size_t i = count; i-- > 0 && may_look(&whole, 0);) {
        const voc_subschema *subschema = compiler->subschemas.items[i];
        gather_parts(&whole, subschema, &whole.parts);
        whole.outcomes.count = 0;
        for (size_t j = 0; j < whole.parts.count; j++) {
            compiler_push_scratch(compiler, &whole.outcomes, &whole);
        }
        settle(&whole, subschema, 0);
    }
    if (whole.looks <= 0) {
        const struct site *site = compiler->schema->root->site;
        compiler_doubt(compiler, site, site->value,
                       "so many subschemas include each other that \"%s\" may go unheeded in some",
                       (const char *)compiler->asked_about.items[0]);
    }
    return !compiler->has_failed;
}
