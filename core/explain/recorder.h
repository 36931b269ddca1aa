/* Explain mode, and the tree of units that it leaves for reports. */
#ifndef EVALUATE_RECORDER_H
#define EVALUATE_RECORDER_H

#include "evaluate/context.h"
#include "report/text/secrets.h"

enum role { ROLE_APPLIED, ROLE_TRIED, ROLE_TESTED };

/* A subschema's units hold keywords', and a keyword's hold subschemas' and messages. */
enum unit_kind { UNIT_SUBSCHEMA, UNIT_KEYWORD, UNIT_MESSAGE };

struct unit {
    struct unit *parent;
    struct unit *first;
    struct unit *last;
    struct unit *next;
    const voc_subschema *subschema;
    const struct use *use;     /* of a keyword or a message */
    const voc_value *instance; /* the parent's, or a child or member name of it */
    const char *message;       /* of a message, or of a `false` subschema */
    const voc_value *annotation;
    const voc_subschema *hint;
    const struct use *blamed;   /* of a keyword: the sibling that its next messages belong to */
    const voc_finding *finding; /* for reports */
    size_t weight;              /* how many mistakes it stands for; a failed choice is one */
    size_t omitted;             /* how many of those were not kept */
    uint8_t kind;
    uint8_t role;
    bool is_valid;
    bool is_echo;      /* it fails only because another failure left its instance unevaluated */
    bool is_derived;   /* the value that was judged is not `instance`, but was made from it */
    bool is_dynamic;   /* it was reached by a dynamic reference */
    bool has_spelling; /* its message, or one under it, suggests a spelling */
    bool has_tried;    /* of a keyword: it has alternatives... */
    bool has_fitting;  /* ...and one of them passed */
};

enum { KEEP_FAILURES = 1, KEEP_ANNOTATIONS = 2, KEEP_ALL = 3 };

/* All zeros is a new one. */
struct recorder {
    struct arena arena; /* units, and what they point to */
    struct arena shown; /* text for the message being written */
    unsigned keeps;
    struct unit *root;
    struct unit *current;
    const voc_value *judged; /* the value that the current unit is about */

    size_t kept;       /* failures so far, outside the alternatives now being tried */
    size_t depth;      /* of the instance */
    size_t unit_count; /* that hold memory */
    size_t most_units;
    size_t compared;          /* spellings */
    const struct tag *ruling; /* set inside a branch that this tag rules out */
    struct buffer children;   /* indexes of those that passed, for the keywords now running */
    size_t first_child;

    bool is_sensitive;
    struct secrets secrets;
};

/* Whether a subschema that is sure to pass must still be looked at. */
static inline bool recorder_sees_all(const struct recorder *recorder)
{
    return recorder->keeps & KEEP_ANNOTATIONS || recorder->is_sensitive;
}

/* --- explain.c --- */

/* Leaves the tree in `recorder->root`. False if the instance could not be judged. */
bool explain(voc_context *context, struct recorder *recorder, const voc_value *instance,
             unsigned flags);

bool explain_application(voc_context *context, const voc_subschema *subschema,
                         const voc_value *value, enum role role);

/* The first decisive tag that rules a branch out for an instance, or NULL. */
const struct tag *tag_against(const voc_subschema *branch, const voc_value *instance);

/* --- recorder.c --- */

/* A point at which a unit began, to forget it from. */
struct unit_mark {
    struct arena_mark memory;
    size_t unit_count;
    size_t kept;
};

/* A new unit under the current one, not yet linked. NULL after an error. */
struct unit *unit_begin(voc_context *context, enum unit_kind kind, struct unit_mark *mark);

/* Links it or forgets it. */
void unit_end(struct recorder *recorder, struct unit *unit, const struct unit_mark *mark,
              bool keep);

/* Whether as many failures are kept as the limit allows. */
bool recorder_is_full(const voc_context *context, size_t kept);

/* A message in the recorder's arena, redacted. NULL after an error. */
const char *recorder_message(voc_context *context, const char *format, ...) VOC_PRINTF(2, 3);

void recorder_note_child(voc_context *context, const voc_value *child);
void recorder_free(struct recorder *recorder);

#endif
