/*
 * An explanation is a tree of units, the specification's word for the nodes of its output: one for
 * each subschema applied, keyword run and message given. The recorder holds the tree while it
 * grows.
 */
#ifndef EXPLAIN_RECORDER_H
#define EXPLAIN_RECORDER_H

#include "text/mask.h"
#include "walk/walk.h"

/* A subschema's units hold keywords', and a keyword's hold subschemas' and messages. */
enum unit_kind { UNIT_SUBSCHEMA, UNIT_KEYWORD, UNIT_MESSAGE };

struct cause {
    const voc_value *value;
    const voc_value *name; /* of a member that it lacks, or NULL */
    const struct cause *next;
};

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
    const struct cause *causes;   /* of that message; see voc_stem_from() */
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

/* What voc_parameter() was given. The copy is shallow, and the address tells if it is a secret. */
struct parameter {
    const char *name; /* NULL for a cause, whose `value` is then its name or null */
    const voc_value *address;
    voc_value value;
};

enum { MOST_PARAMETERS = 8 };

/* What the walk for warnings found. */
struct warnings {
    struct list units; /* messages, each once, up to VOC_LIMIT_FAILURES */
    size_t omitted;
    struct unit *early_end; /* if the walk did not finish: a unit whose message says why */
};

/* All zeros is a new one. */
struct recorder {
    struct walk walk; /* first, so that the context leads here */
    struct secrets secrets;
    bool has_disagreed; /* with a verdict */

    /* The tree */
    struct arena arena; /* units, and what they point to */
    struct unit *root;
    struct unit *current;
    size_t unit_count;   /* that hold memory */
    size_t most_units;   /* that ever have */
    size_t shared_count; /* of the units that others may point to */
    size_t visits;       /* for choose/ */

    /* These outlast the walks that follow theirs */
    struct warnings warnings;
    struct arena warnings_arena;

    /* How much of the tree is kept */
    bool keeps_all;
    bool is_crowded; /* the units take a good part of the work allowed, so only count failures */
    size_t kept;     /* failures so far, outside the alternatives now being tried */
    size_t most_kept;

    /* What the running keywords have handed in */
    struct arena shown;                           /* text for the message being written */
    size_t compared;                              /* spellings, in all */
    struct parameter parameters[MOST_PARAMETERS]; /* for the next failure */
    size_t parameter_count;
    struct buffer children; /* indexes of those that passed, for annotations */
    size_t first_child;
    struct rewording *rewording; /* while a keyword's `reword` runs */
};

static inline bool is_recording(const voc_context *context)
{
    return context->walk && context->walk->visitor->records;
}

/* Only if is_recording(). */
static inline struct recorder *recorder_of(const voc_context *context)
{
    return (struct recorder *)context->walk;
}

static inline struct mask mask_of(const voc_context *context)
{
    return (struct mask){context->schema, &recorder_of(context)->secrets};
}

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

/* The unit that has the reasons for which this one failed: itself, unless it is a repeat. */
static inline struct unit *unit_with_reasons(struct unit *unit)
{
    while (unit->same_as) {
        unit = unit->same_as;
    }
    return unit;
}

/* --- recorder.c --- */

/* Starts a walk and its tree, which keeps no failures yet. Returns the root; NULL after an error.
 */
struct unit *recorder_begin(voc_context *context, struct recorder *recorder,
                            const struct visitor *visitor, void *state, const voc_value *instance);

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
static inline void unit_end(struct recorder *recorder, struct unit *unit,
                            const struct unit_mark *mark, bool keep)
{
    struct unit *parent = unit->parent;
    if (!keep) {
        /* A unit under it may be needed again as the reasons of another. */
        if (recorder->shared_count == mark->shared_count) {
            arena_rewind(&recorder->arena, mark->memory);
            recorder->unit_count = mark->unit_count;
        }
        recorder->kept = mark->kept;
    } else if (parent->last) {
        parent->last = parent->last->next = unit;
    } else {
        parent->first = parent->last = unit;
    }
}

/* unit_begin() for a subschema that the current keyword applies. */
struct unit *unit_begin_subschema(voc_context *context, const struct application *application,
                                  struct unit_mark *mark);

struct keyword_mark {
    struct unit_mark unit;
    struct arena_mark shown;
    size_t first_child;
};

/* Likewise for a keyword, whose unit is the current one in between. */
static inline struct unit *unit_begin_keyword(voc_context *context, const struct use *use,
                                              struct keyword_mark *mark)
{
    struct recorder *recorder = recorder_of(context);
    struct unit *unit = unit_begin(context, UNIT_KEYWORD, &mark->unit);
    if (unit) {
        unit->use = use;
        mark->shown = arena_mark(&recorder->shown);
        mark->first_child = recorder->first_child;
        recorder->first_child = recorder->children.size;
        recorder->parameter_count = 0;
        recorder->current = unit;
    }
    return unit;
}

static inline void unit_end_keyword(struct recorder *recorder, struct unit *unit,
                                    const struct keyword_mark *mark, bool keep)
{
    buffer_truncate(&recorder->children, recorder->first_child);
    recorder->first_child = mark->first_child;
    arena_rewind(&recorder->shown, mark->shown);
    recorder->current = unit->parent;
    unit_end(recorder, unit, &mark->unit, keep);
}

/* Moves the reasons of a repeat under this unit, unless they have been shown elsewhere. */
void unit_settle(struct unit *unit);

/*
 * Two ways through a schema often lead to the same message about the same value. This says whether
 * a unit's is not yet in `seen`, and adds it there, with a key in the arena. False after an error.
 */
bool unit_is_new(voc_context *context, const struct unit *unit, struct table *seen,
                 struct arena *keys);

/* Whether a list of failures or warnings is as long as may be. */
static inline bool list_is_full(const voc_context *context, const struct list *list)
{
    return list->count > 0 && list->count >= context->limits.of[VOC_LIMIT_FAILURES];
}

/* Whether as many failures are kept as may be. */
static inline bool recorder_is_full(const struct recorder *recorder, size_t kept)
{
    /* The branches of a choice are compared by their failures, so none is cut short by another. */
    bool is_crowded = recorder->is_crowded && kept > 0 && !recorder->current->is_in_branch;
    return !recorder->keeps_all && (kept >= recorder->most_kept || is_crowded);
}

/* Whether a message that is made now would be kept. */
static inline bool is_wording(const voc_context *context)
{
    return is_recording(context) && !context->has_failed &&
           !recorder_is_full(recorder_of(context), recorder_of(context)->kept);
}

/* A message in the recorder's arena, redacted. NULL after an error. */
const char *recorder_vmessage(voc_context *context, const char *format, va_list arguments)
    VOC_PRINTF(2, 0);
const char *recorder_message(voc_context *context, const char *format, ...) VOC_PRINTF(2, 3);

/* The message for the running keyword, if it has refused a value and not said why. */
void fail_for_no_reason(voc_context *context, const voc_value *value);

void recorder_free(struct recorder *recorder);

/* --- words/parameters.c --- */

/* The causes that were given since the last failure. Call it before the next. */
const struct cause *copy_causes(voc_context *context);

/* The parameters that were given since the last failure, as an object; NULL if there are none. */
const voc_value *take_parameters(voc_context *context);

/* Those of a unit, which are an empty object if it has none. */
const voc_value *unit_parameters(const struct unit *unit);

#endif
