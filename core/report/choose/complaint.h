/* The failures that are worth a person's time, picked from the tree of units. */
#ifndef REPORT_COMPLAINT_H
#define REPORT_COMPLAINT_H

#include "explain/recorder.h"

struct complaint {
    struct complaint *next;
    struct unit *unit; /* with a message */
};

struct complaints {
    struct complaint *first;
    struct complaint *last;
    size_t count;
    size_t omitted; /* besides those */
    size_t depth;   /* how far below the unit's own instance the deepest stands */
};

/* One alternative of a choice that none fits, and how well it does. */
struct candidate {
    struct unit *unit;
    struct complaints complaints;
    const struct tag *ruling; /* a tag that rules it out, or NULL */
    size_t matched_tags;
    size_t known_members;
    bool is_near; /* one of its complaints suggests a spelling */
};

/* --- choose.c --- */

/* Errors stick in the context, which is still recording. */
struct complaints choose_complaints(voc_context *context, struct unit *unit);

/* A list of one, for a message that stands at a keyword, and at its instance or a child of it. */
struct complaints complain_at(voc_context *context, struct unit *keyword, const voc_value *instance,
                              const char *message);

/* --- branches.c --- */

/* The complaints of the branch that was meant, or one that says what the choices are. */
struct complaints choose_branch(voc_context *context, struct unit *keyword,
                                struct candidate *candidates, size_t count);

/* --- wording.c --- */

struct complaints word_types(voc_context *context, struct unit *keyword,
                             const struct candidate *candidates, size_t count);

/* For candidates that all allow only constants: of the instance, or with a tag of its member. */
struct complaints word_constants(voc_context *context, struct unit *keyword,
                                 const struct candidate *candidates, size_t count,
                                 const struct tag *tag);

struct complaints word_alternatives(voc_context *context, struct unit *keyword,
                                    const struct candidate *candidates, size_t count);

#endif
