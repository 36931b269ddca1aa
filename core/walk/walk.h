/*
 * A verdict runs a plan and says only yes or no. Whatever else is wanted of an instance comes from
 * a *walk*, which calls each keyword's own validator, and is told of each subschema that it
 * applies.
 *
 * The driver in this folder keeps what is the same on every walk: guards, dynamic scopes, marks and
 * repeats. A *visitor* decides which keywords run and which subschemas are entered, and keeps what
 * it finds. There is one each for failures, annotations, warnings, secrets, defaults and the audit.
 */
#ifndef WALK_WALK_H
#define WALK_WALK_H

#include "evaluate/context.h"

/* Whether a subschema came by voc_apply(), voc_try() or voc_test(). */
enum role { ROLE_APPLIED, ROLE_TRIED, ROLE_TESTED };

/* One of those calls. */
struct application {
    const voc_subschema *subschema; /* in the visitor, never the stand-in for a dynamic reference */
    const voc_value *value;
    enum role role;
    const voc_subschema *stand_in; /* the dynamic reference that led to it, or NULL */
    bool is_child;                 /* the value is an item or a member's value */
    bool is_derived;               /* it is no part of the keyword's instance, but made from that */
    bool is_echo;                  /* it is unevaluated only because it failed elsewhere */
};

/* One subschema while it is walked. The visitor sets the first five members. */
struct visit {
    const voc_subschema *subschema;
    const voc_value *value;
    enum role role;
    bool is_derived; /* the driver passes this on from the visit around it */
    unsigned manner; /* a visitor that can walk in several ways tells them apart by this */

    const voc_value *place; /* the value, or the part of the instance that it was made from */
    const struct use *use;  /* the keyword that is running */
    unsigned turn;          /* see `last_turn` */
    bool is_noted;          /* it was long, so repeat_find() will know it; `leave` may clear this */
    void *note;             /* for repeat_find() to give back; `leave` may set it */
};

struct visitor {
    /* A keyword applies a subschema. Says whether it passes, as by walk_subschema() or a verdict.
     */
    bool (*apply)(voc_context *context, const struct application *application);
    /* A keyword has the value in its scope. Says whether it passes, as by walk_validate(). */
    bool (*visit_keyword)(voc_context *context, const struct use *use);

    /* The rest are optional. This comes after a subschema's keywords, and has the last word. */
    bool (*leave)(voc_context *context, struct visit *visit, bool valid);
    /* A keyword has called voc_mark(). */
    void (*mark)(voc_context *context, const voc_value *child);
    /* Whether one failure is now enough. Without this, keywords go on past all failures. */
    bool (*stops_at_failure)(const voc_context *context);
    /* A keyword runs an inner one that has a warner, on this value. */
    void (*warn)(voc_context *context, const struct use *inner, const voc_value *value);

    unsigned last_turn; /* each keyword is offered once for each turn, from 0 to this */
    bool is_exhaustive; /* see voc_exhaustive() */
    bool trusts_types;  /* it wants nothing of a keyword that is sure to pass by the value's kind */
    bool records;       /* the walk is the first member of a struct recorder; see explain/ */
};

/* All zeros is a new one. */
struct walk {
    const struct visitor *visitor;
    void *state;             /* the visitor's */
    struct secrets *secrets; /* for voc_conceal() to add to, or NULL */
    struct visit *visit;     /* the innermost */
    size_t length;           /* how much has been done, by walk_count() */
    struct table repeats;
    struct arena repeats_arena;
    struct buffer waiting; /* of struct application; see waiting.c */
    /* The last keyword to apply a subschema in place with no flag, and so to lose its marks. */
    const struct use *unflagged;
    const voc_value *unflagged_instance;
};

/* Errors stick in the context, and end the walk. */

/* --- walk.c --- */

/* Starts a validation of the instance. It is a walk until the caller sets `context->walk` NULL. */
void walk_begin(voc_context *context, struct walk *walk, const struct visitor *visitor, void *state,
                const voc_value *instance);
void walk_free(struct walk *walk);

/* Offers the keywords to the visitor. If the context has marks, they must be the value's. */
bool walk_subschema(voc_context *context, struct visit *visit);

/* Calls the validator of the keyword that is being visited, if it has one. */
bool walk_validate(voc_context *context);

enum { WALK_COST = 8 }; /* in steps */

/* A visitor calls this for each keyword that it runs, or more often. False if the walk is over. */
static inline bool walk_count(voc_context *context)
{
    context->walk->length++;
    return context_enter(context, WALK_COST);
}

/* What voc_explaining() returns. */
static inline bool walk_goes_on(const voc_context *context)
{
    const struct visitor *visitor = context->walk ? context->walk->visitor : NULL;
    return visitor && !context->has_failed &&
           !(visitor->stops_at_failure && visitor->stops_at_failure(context));
}

/* Whether what is sure to pass, by its facts and the value's kind, can be left out. */
static inline bool walk_trusts_types(const voc_context *context)
{
    return context->walk->visitor->trusts_types && !context->marks &&
           context->schema->options.passes & VOC_PASS_TYPES;
}

/* Ends the validation, because the keyword lacks VOC_KEYWORD_IN_PLACE. Returns false. */
bool refuse_unflagged(voc_context *context, const struct use *use);

/* Whether the error that has stuck tells only that one keyword could not be followed to its end. */
bool may_pass_over_error(const voc_context *context);

/* Whether it is a limit or a cycle, which a verdict may well have been spared. */
bool walk_has_run_out(const voc_context *context);

/* --- application.c --- */

/* Gives the visitor an application, with the target, marks and situation that it calls for. */
bool walk_apply(voc_context *context, struct application *application);

/* The marks for a subschema that the running keyword applies to this value, or NULL. */
static inline struct marks *walk_marks_for(const voc_context *context, const voc_value *value)
{
    const struct visit *visit = context->walk->visit;
    return value == visit->value && visit->use->is_in_place ? context->marks : NULL;
}

/* What a visitor's `apply` can do: ask for a verdict, or walk unless that has been done before. */
bool application_passes(voc_context *context, const struct application *application);
bool application_walk(voc_context *context, const struct application *application, unsigned manner);

/* Whether a value lies inside the one that is being visited, at any depth. */
bool is_descendant(voc_context *context, const voc_value *value);

/* --- waiting.c --- */

/* For a visitor's `apply`: sets aside a branch or a test that has passed. Its value must last. */
void application_wait(voc_context *context, const struct application *application);

/* walk_validate(). If that passes, the visitor gets what was set aside again, as ROLE_APPLIED. */
void walk_validate_with_waiting(voc_context *context);

/*
 * --- repeats.c ---
 *
 * Several branches often apply one subschema to one value. A long visit is therefore noted, and
 * need not be made again, which keeps a walk polynomial. Short ones are simply repeated, so that an
 * ordinary report lists every way to a failure.
 */

enum { LONG_VISIT = 48 }; /* by walk_count() */

struct repeat {
    bool is_valid;
    void *note;            /* the visitor's */
    const uint64_t *marks; /* the children that it evaluated, or if it failed looked at; or NULL */
};

/* What the same visit came to before, or NULL. Its marks are added to the context's. */
const struct repeat *repeat_find(voc_context *context, const voc_subschema *subschema,
                                 const voc_value *value, unsigned manner);

/* `evaluated` is copied, and may be NULL. */
void repeat_note(voc_context *context, const struct visit *visit, bool is_valid,
                 const uint64_t *evaluated);

void repeats_forget(struct walk *walk);

#endif
