/*
 * The state of one compilation, and its passes in their order: parse, omit on returns, answer
 * questions, bind dynamic references, order, summarise, find tags, plan. An error sticks, so a pass
 * may go on and check once.
 */
#ifndef COMPILE_COMPILER_H
#define COMPILE_COMPILER_H

#include "compile/compile.h"
#include "graph/links.h"
#include "regex/regex.h"

struct compiler {
    struct compiled *schema;
    struct arena *arena;  /* the schema's */
    struct arena scratch; /* freed when the compilation ends */
    const struct runners *runners;
    voc_error *error;
    bool has_failed;

    struct list subschemas; /* in the order of discovery */
    size_t parsed_count;
    bool is_parsing_unused;
    struct list ordered; /* each after those that it applies in place */
    struct list marking; /* those that have a marking plan */
    voc_subschema *always;
    voc_subschema *never;
    bool is_late;        /* it parses values from an instance, which have no place in a document */
    struct list doubted; /* keywords whose definitions have had their warning */
    struct table unknown_names; /* of members that are no keywords, and have been looked up */
    bool has_cycle;
    bool has_omissions;

    struct list asked_about;     /* the names of keywords that voc_member_is() was given */
    struct whole *whole;         /* while a keyword is parsed again for new answers */
    const struct list *reparsed; /* while a keyword is parsed again: the subschemas that it gets */
    size_t reparsed_count;

    struct table regex_by_text;
    struct table re2_by_text;
    struct table dynamic_names;
    struct list dynamic_references; /* of voc_subschema */
    struct list entered;            /* the resources that hold a subschema */
    struct locator locator;

    /* Optimising is optional, so it stops when this runs out: no schema makes it slow. */
    int64_t effort;
    size_t visit;
    struct regex_matcher matcher;
};

struct voc_parser {
    struct compiler *compiler;
    voc_subschema *subschema;
    struct use *use; /* NULL in a vocabulary's check */
    struct fact *last_fact;
    struct list inners;        /* those that voc_state_inner() was given */
    bool has_unstated;         /* the facts of one of those do not say all that it checks */
    bool has_chosen_validator; /* by voc_use_validator() */
};

/* --- compiler.c: these return NULL or false once the compilation has failed --- */

/* Makes the error that is in `compiler->error` stick. */
bool compiler_fail(struct compiler *compiler);
bool compiler_out_of_memory(struct compiler *compiler);

/* Fails at a value of the subschema's document. */
bool compiler_refuse(struct compiler *compiler, const struct site *site, const voc_value *value,
                     voc_code code, const char *format, ...) VOC_PRINTF(5, 6);

/* The first warning is lint, and the second bears on verdicts. */
void compiler_warn(struct compiler *compiler, const struct site *site, const voc_value *value,
                   const char *format, ...) VOC_PRINTF(4, 5);
void compiler_doubt(struct compiler *compiler, const struct site *site, const voc_value *value,
                    const char *format, ...) VOC_PRINTF(4, 5);

/* Makes warnings of the index's doubts, once every reference has been followed. */
bool compiler_adopt_doubts(struct compiler *compiler);

/* Zeroed memory in the schema's arena, and in the scratch one. */
static inline void *compiler_alloc_in(struct compiler *compiler, struct arena *arena, size_t count,
                                      size_t size)
{
    void *memory = compiler->has_failed ? NULL : arena_array(arena, count, size);
    if (!memory) {
        compiler_out_of_memory(compiler);
    }
    return memory;
}

static inline void *compiler_alloc(struct compiler *compiler, size_t count, size_t size)
{
    return compiler_alloc_in(compiler, compiler->arena, count, size);
}

static inline void *compiler_scratch(struct compiler *compiler, size_t count, size_t size)
{
    return compiler_alloc_in(compiler, &compiler->scratch, count, size);
}

static inline bool compiler_push(struct compiler *compiler, struct list *list, const void *item)
{
    return list_push(list, compiler->arena, item) || compiler_out_of_memory(compiler);
}

static inline bool compiler_push_scratch(struct compiler *compiler, struct list *list,
                                         const void *item)
{
    return list_push(list, &compiler->scratch, item) || compiler_out_of_memory(compiler);
}

/* A subschema with no keywords, which joins the graph. */
voc_subschema *compiler_new_subschema(struct compiler *compiler, const struct site *site);

/* The one subschema of a site. It is parsed later. */
voc_subschema *compiler_subschema_at(struct compiler *compiler, struct site *site);

/* Frees what the compiled schema does not need. */
void compiler_free(struct compiler *compiler);

static inline bool compiler_spend(struct compiler *compiler, size_t effort)
{
    compiler->effort -= (int64_t)effort;
    return compiler->effort > 0;
}

/* --- parse.c --- */

/* Runs the parsers of every subschema that has not had them run, as more turn up. */
bool parse_pending(struct compiler *compiler);

/* Makes the subschema's `in_place` anew, from its keywords. */
void list_in_place(struct compiler *compiler, voc_subschema *subschema);

/* Lists the keyword among those that can tell secrets by sight, if it is one. */
void note_redactor(struct compiler *compiler, const voc_keyword *keyword);

void parse_use(struct compiler *compiler, voc_subschema *subschema, struct use *use);

/* The keyword of the same schema object whose types rule out all of this one's scope, or NULL. */
const struct use *use_excluding(const voc_subschema *subschema, const struct use *use);

/* --- reparse.c --- */

/* Gives `copy`, which may be NULL, the same keywords, so that they can be changed. */
voc_subschema *copy_subschema(struct compiler *compiler, voc_subschema *copy,
                              const voc_subschema *original);

/* Changes a list for reparse_use(), which starts empty, so that the keyword gets `new` for `old`.
 */
void replace_subschema(struct compiler *compiler, const struct use *use, struct list *subschemas,
                       const voc_subschema *old, const voc_subschema *new);

/* Runs a keyword's parser again. It gets these subschemas, or if there are none its old ones. */
void reparse_use(struct compiler *compiler, voc_subschema *subschema, struct use *use,
                 const struct list *subschemas);

/* What such a parser gets for the next subschema that it asks for; NULL in a first parse. */
const voc_subschema *reparsed_subschema(struct compiler *compiler);

/* --- inner.c --- */

/* As keyword_in_full(), but a copy lasts as long as the schema. NULL after an error. */
const voc_keyword *keep_inner_keyword(struct compiler *compiler, const voc_keyword *table);

/* --- dynamic.c --- */

/* Notes that evaluation can enter a resource, and so reach its dynamic anchors. */
bool dynamic_enter(struct compiler *compiler, struct resource *resource);

voc_subschema *dynamic_new_reference(struct compiler *compiler, const struct site *from,
                                     const struct anchor *anchor);

bool bind_dynamic_references(struct compiler *compiler);

/* --- facts.c --- */

/* Adds a copy of the fact to the keyword that is being parsed. */
void state_fact(voc_parser *parser, struct fact fact);

/* --- parser.c --- */

/* Refuses the keyword that is being parsed, at a part of its value or with NULL at the whole. */
void *parser_refuse(voc_parser *parser, const voc_value *value, voc_code code, const char *cause);

/* Links a subschema to that keyword, and returns the one to use. NULL after an error. */
const voc_subschema *note_subschema(voc_parser *parser, const voc_subschema *subschema,
                                    bool by_reference);

/* --- formats.c --- */

/* For a keyword whose format may come from the instance: compiles all that are configured. */
void use_all_formats(voc_parser *parser);

/* --- late.c --- */

/* Lists the formats in the schema, since the registry is out of reach while validating. */
bool keep_formats(struct compiler *compiler);

/* Notes the dialect of a keyword that may be parsed while validating. `keyword` may be NULL. */
void note_late_keyword(voc_parser *parser, const voc_keyword *keyword);

/* voc_sibling() for such a keyword. */
const voc_value *late_sibling(struct compiler *compiler, const char *name);

/* --- questions.c --- */

bool answer_questions(struct compiler *compiler);

/* Makes a wrapper be parsed again when the keyword that it wraps must be. */
void pass_on_questions(struct compiler *compiler, const struct use *inner, struct use *outer);

/* --- mistakes.c: warnings about a plugin's keyword, given once, where it is first used --- */

void doubt_definition(struct compiler *compiler, const voc_subschema *subschema,
                      const struct use *use);
void doubt_unchecked_facts(voc_parser *parser);
void doubt_types(voc_parser *parser, unsigned types);
void doubt_undeclared(voc_parser *parser, const voc_value *value);

/* --- unchecked.c --- */

/* What to join for a member that the site's dialect does not know to assert, or NULL. */
const char *find_owner(struct compiler *compiler, const struct site *site, const voc_value *name);

/* Warns of such a member if it has an owner, once for each name. */
void doubt_unknown(struct compiler *compiler, const struct site *site, const voc_value *name);

/* Warns of each document that is used as a whole but is no schema. Lint would use them all. */
bool doubt_whole_documents(struct compiler *compiler);

/* --- returns.c --- */

bool omit_on_returns(struct compiler *compiler);

/* --- cycles.c --- */

/* `from` applies `to` in place, and that closes a cycle. */
void note_cycle(struct compiler *compiler, const voc_subschema *from, voc_subschema *to);

/* False, with an error, if the root is sure to lead into a cycle. */
bool refuse_endless_root(struct compiler *compiler);

/* --- passes/costs.c --- */

/* Fills in `descends`, `costly` and `is_tried`, which decide only how fast a verdict is. */
void estimate_costs(struct compiler *compiler);

/* The kinds of instance for which a fact, or with none a call of the validator, is costly. */
unsigned costly_kinds(const struct use *use, const struct fact *fact);

/* --- The other passes --- */

bool order_subschemas(struct compiler *compiler);          /* order.c */
void summarise_subschemas(struct compiler *compiler);      /* passes/types.c */
bool fact_accepts(const struct fact *fact, unsigned type); /* once they are summarised */
bool find_leads(struct compiler *compiler);                /* leads.c */
bool find_tags(struct compiler *compiler);                 /* passes/tags.c */
bool plan_subschemas(struct compiler *compiler);           /* passes/plan.c */
bool lint_schema(struct compiler *compiler);
bool lint_imports(struct compiler *compiler); /* the part of that which is always done */

#endif
