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
enum { DEEPEST = 256, BASE_LOOKS = 20000000, LOOKS_PER_SUBSCHEMA = 1000, LOOKS_PER_PART = 2 };

/* One that has been answered with no. */
struct question {
    const voc_value *name;
    const char *keyword;
};

/* A subschema and all that it includes, directly or not. The first part is itself. */
struct whole {
    struct compiler *compiler;
    struct closure parts;
    struct list outcomes; /* for each part: the whole until it is settled, then its stand-in */
    int64_t looks;        /* that are left */
};

static bool may_look(struct whole *whole, size_t count)
{
    whole->looks -= (int64_t)count;
    return whole->looks > 0 && !whole->compiler->has_failed;
}

/* The caller frees the closure. */
static void gather_included(struct whole *whole, const voc_subschema *first, struct closure *parts)
{
    closure_init(parts, first, false);
    if (!closure_extend(parts, LINKS_INCLUDED)) {
        compiler_out_of_memory(whole->compiler);
    }
    may_look(whole, LOOKS_PER_PART * parts->all.count);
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

static bool affirms(struct whole *whole, struct question question)
{
    struct fact_search each = facts_in(&whole->parts, FACT_MEMBERS, FACTS_STATED);
    const struct child_key key = {question.name, 0};
    bool is_affirmed = false;
    may_look(whole, whole->parts.all.count);
    while (!is_affirmed && may_look(whole, 1) && next_fact(&each)) {
        size_t cursor = 0;
        const voc_subschema *member = fact_next_for_child(each.fact, NULL, key, &cursor);
        if (member) {
            struct closure parts;
            gather_included(whole, member, &parts);
            is_affirmed = any_says(&parts.all, question.keyword);
            closure_free(&parts);
        }
    }
    return is_affirmed;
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
        if (new != old && may_look(whole, use->subschemas.count)) {
            replace_subschema(whole->compiler, use, settled, old, new);
        }
    }
}

/* The whole's own subschema changes in place. The others may be used elsewhere too. */
static voc_subschema *make_changeable(struct whole *whole, const voc_subschema *part)
{
    struct compiler *compiler = whole->compiler;
    return part == whole->parts.all.items[0]
               ? whole->parts.all.items[0]
               : copy_subschema(compiler, compiler_new_subschema(compiler, part->site), part);
}

static const voc_subschema *settle(struct whole *whole, const voc_subschema *part, size_t depth)
{
    size_t index = 0;
    while (index < whole->parts.all.count && whole->parts.all.items[index] != part) {
        index++;
    }
    whole->looks = depth < DEEPEST ? whole->looks : 0;
    if (!may_look(whole, 1 + index / 8) || index == whole->parts.all.count) {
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
            whole->compiler->whole = whole;
            reparse_use(whole->compiler, copy, &copy->uses[i], &settled);
            whole->compiler->whole = NULL;
        }
    }
    whole->outcomes.items[index] = copy ? copy : (void *)part;
    return copy ? copy : part;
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
        gather_included(&whole, subschema, &whole.parts);
        whole.outcomes.count = 0;
        for (size_t j = 0; j < whole.parts.all.count; j++) {
            compiler_push_scratch(compiler, &whole.outcomes, &whole);
        }
        settle(&whole, subschema, 0);
        closure_free(&whole.parts);
    }
    if (whole.looks <= 0) {
        const struct site *site = compiler->schema->root->site;
        compiler_doubt(compiler, site, site->value,
                       "so many subschemas include each other that \"%s\" may go unheeded in some",
                       (const char *)compiler->asked_about.items[0]);
    }
    return !compiler->has_failed;
}
