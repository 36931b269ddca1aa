/*
 * An explanation is a tree of units, the specification's word for the nodes of its output: one for
 * each subschema applied, keyword run and message given. The recorder holds the tree while it
 * grows.
 */
#ifndef EXPLAIN_RECORDER_H
#define EXPLAIN_RECORDER_H

#include "evaluate/context.h"
#include "text/mask.h"

/* Whether a subschema came by voc_apply(), voc_try() or voc_test(). */
enum role { ROLE_APPLIED, ROLE_TRIED, ROLE_TESTED };

/* A subschema's units hold keywords', and a keyword's hold subschemas' and messages. */
enum unit_kind { UNIT_SUBSCHEMA, UNIT_KEYWORD, UNIT_MESSAGE };

struct unit {
    struct unit *parent;
    struct unit *first;
    struct unit *last;
    struct unit *next;
    const voc_subschema *subschema;
    const struct use *use;        /* of a keyword or a message */
    const voc_value *instance;    /* the parent's, or a child or member name of it */
    const char *message;          /* of a message, or of a subschema that fails with no keyword */
    const struct unit *placed_at; /* if `instance` lies deeper than that: a unit that leads there */
    const voc_value *parameters;  /* of that message, or NULL */
    const voc_value *annotation;
    const voc_subschema *hint;
    const struct use *blamed; /* of a keyword: the sibling that its next messages belong to */
    struct unit *same_as;     /* of a subschema: an earlier unit that has the same reasons */
    const struct decision *decision; /* of a failed choice; for reports, as are the next two */
    const voc_finding *finding;
    size_t visit;
    size_t weight;  /* how many mistakes it stands for; a failed choice is one */
    size_t omitted; /* how many of those were not kept */
    uint32_t depth; /* of `instance` */
    uint8_t kind;
    uint8_t role;
    bool is_valid;
    bool is_echo;      /* it fails only because another failure left its instance unevaluated */
    bool is_derived;   /* the value that was judged is not `instance`, but was made from it */
    bool is_dynamic;   /* it was reached by a dynamic reference */
    bool is_in_branch; /* it is a branch of a choice, or stands under one */
    bool is_waiting;   /* a branch that failed, and is explained only if its keyword fails too */
    bool is_reworded;
    bool is_repeat;    /* the same walk was done for an earlier unit */
    bool is_settled;   /* a report has shown its reasons here, so they stay here */
    bool has_spelling; /* its message, or one under it, suggests a spelling */
    bool has_tried;    /* of a keyword: it has alternatives... */
    bool has_fitting;  /* ...and one of them passed */
};

/* What a pass over the instance keeps. The one that looks for secrets keeps no units at all. */
enum { KEEP_SECRETS = 0, KEEP_FAILURES = 1, KEEP_ANNOTATIONS = 2, KEEP_ALL = 3 };

/* What voc_parameter() was given. The copy is shallow, and the address tells if it is a secret. */
struct parameter {
    const char *name;
    const voc_value *address;
    voc_value value;
};

enum { MOST_PARAMETERS = 8 };

/* All zeros is a new one. */
struct recorder {
    struct arena arena; /* units, and what they point to */
    struct arena shown; /* text for the message being written */
    unsigned keeps;
    struct unit *root;
    struct unit *current;
    const voc_value *judged; /* the value that the current unit is about */

    size_t kept;       /* failures so far, outside the alternatives now being tried */
    size_t unit_count; /* that hold memory */
    size_t most_units;
    size_t units_begun;
    size_t visits;          /* for reports */
    size_t compared;        /* spellings */
    struct buffer children; /* indexes of those that passed, for the keywords now running */
    size_t first_child;

    struct parameter parameters[MOST_PARAMETERS]; /* for the next failure */
    size_t parameter_count;
    struct rewording *rewording; /* while a keyword's `reword` runs */
    /* The last keyword to apply a subschema in place with no flag, and so to lose its marks. */
    const struct use *unflagged;
    const voc_value *unflagged_instance;

    bool has_disagreed; /* with a verdict */
    bool audits;        /* see VOC_EXPLAIN_AUDIT */
    int64_t patience;   /* steps that any verdict may take... */
    int64_t credit;     /* ...and more that may be wasted on those that turn out to fail */
    bool is_crowded;    /* the units take a good part of the work allowed, so only count failures */
    bool is_frugal;     /* stop at the first failure, and pass over what cannot be judged */
    bool stays_shallow; /* in a branch that a tag rules out: do not explain failing containers */
    bool needs_verdicts; /* in the search for secrets: an outcome decides what is applied next */

    struct table repeats; /* see repeats.h */
    struct arena repeats_arena;
    size_t shared_count; /* of the units that `repeats` points to */

    bool shares_steps; /* it keeps every step, but a long walk only once */

    struct secrets secrets;

    struct table places; /* the absolute locations written so far; see report/result.c */
    struct arena places_arena;

    /* While defaults are sought, what keywords apply goes to `divert`. See fill/filling.h. */
    bool (*divert)(voc_context *context, const voc_subschema *subschema, const voc_value *value,
                   enum role role);
    struct filling *filling;
    const voc_value *filled; /* the last instance that gained defaults, or NULL... */
    const voc_value *given;  /* ...and what it was made from */
};

/* The next unit on the way out to the root of the instance, or NULL. */
static inline const struct unit *unit_outer(const struct unit *unit)
{
    return unit->placed_at ? unit->placed_at : unit->parent;
}

/* The keyword that a message belongs to, or that applied the schema `false`; NULL at the root. */
static inline const struct use *unit_use(const struct unit *unit)
{
    return unit->use ? unit->use : unit->parent ? unit->parent->use : NULL;
}

/* --- explain.c --- */

/* Leaves the tree in `recorder->root`. False if the instance could not be judged. */
bool explain(voc_context *context, struct recorder *recorder, const voc_value *instance,
             unsigned flags);

/*
 * How many failures an explanation counts in a value that fails a subschema, once it has kept as
 * many as it may. The value is judged as if it were the root. Errors stick.
 */
size_t count_failures(voc_context *context, const voc_subschema *subschema, const voc_value *value);

/* --- repeats.c --- */

/* The unit that has the reasons for which this one failed: itself, unless it is a repeat. */
static inline struct unit *unit_with_reasons(struct unit *unit)
{
    while (unit->same_as) {
        unit = unit->same_as;
    }
    return unit;
}

/* Moves those reasons under this unit, unless they have been shown elsewhere. */
void unit_settle(struct unit *unit);

/* --- recorder.c --- */

/* A point at which a unit began, to forget it from. */
struct unit_mark {
    struct arena_mark memory;
    size_t unit_count;
    size_t shared_count;
    size_t kept;
};

/* A new unit under the current one, not yet linked. NULL after an error. */
struct unit *unit_begin(voc_context *context, enum unit_kind kind, struct unit_mark *mark);

/* Links it or forgets it. */
void unit_end(struct recorder *recorder, struct unit *unit, const struct unit_mark *mark,
              bool keep);

/* Whether as many failures are kept as the limit allows. */
static inline bool recorder_is_full(const voc_context *context, size_t kept)
{
    const struct recorder *recorder = context->recorder;
    if (recorder->keeps != KEEP_FAILURES) {
        return recorder->keeps == KEEP_SECRETS;
    }
    /* The branches of a choice are compared by their failures, so none is cut short by another. */
    bool is_crowded = recorder->is_crowded && !recorder->current->is_in_branch;
    return kept > 0 &&
           (recorder->is_frugal || is_crowded || kept >= context->limits.of[VOC_LIMIT_FAILURES]);
}

/* What voc_explaining() returns. */
static inline bool is_explaining(const voc_context *context)
{
    const struct recorder *recorder = context->recorder;
    return recorder && recorder->keeps != KEEP_ANNOTATIONS && !context->has_failed &&
           !(recorder->is_frugal && recorder->kept > 0);
}

/* Whether a message that is made now would be kept. */
static inline bool is_wording(const voc_context *context)
{
    return is_explaining(context) && !recorder_is_full(context, context->recorder->kept);
}

/* A message in the recorder's arena, redacted. NULL after an error. */
const char *recorder_vmessage(voc_context *context, const char *format, va_list arguments)
    VOC_PRINTF(2, 0);
const char *recorder_message(voc_context *context, const char *format, ...) VOC_PRINTF(2, 3);

void recorder_free(struct recorder *recorder);

/* Moves a new unit to a descendant of its instance. Errors stick. */
void unit_descend(voc_context *context, struct unit *unit, const voc_value *value);

/* Whether a value lies inside the one that is being judged, at any depth. */
bool is_descendant(voc_context *context, const voc_value *value);

/* --- parameters.c --- */

/* The parameters that were given since the last failure, as an object; NULL if there are none. */
const voc_value *take_parameters(voc_context *context);

/* Those of a unit, which are an empty object if it has none. */
const voc_value *unit_parameters(const struct unit *unit);

/* --- audit.c --- */

/* Ends the validation if the facts of a keyword contradict what its validator has just said. */
void audit_keyword(voc_context *context, const struct unit *keyword, bool is_valid);

/* --- annotations.c --- */

/* Notes a child that passed, for voc_annotate_with_children(). */
void recorder_note_child(voc_context *context, const voc_value *child);

#endif
