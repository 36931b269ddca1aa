/* The failures that are worth a person's time, called complaints, picked from the tree of units. */
#ifndef EXPLAIN_CHOOSE_COMPLAINT_H
#define EXPLAIN_CHOOSE_COMPLAINT_H

#include "explain/recorder.h"

struct complaints {
    struct list units; /* each has a message */
    size_t omitted;    /* besides those */
    uint32_t depth;    /* of the deepest, in the instance */
};

/* What is shown for a choice that no branch fits. */
struct decision {
    struct complaints complaints;
    struct unit *branch;      /* that they come from, or NULL if they were worded for the choice */
    struct list alternatives; /* of struct alternative, if the one complaint lists those */
    size_t unlisted;          /* alternatives besides those */
};

/* One way to mend the instance: the first complaint of a branch. */
struct alternative {
    struct unit *unit;
    size_t more; /* complaints of the same branch */
};

/* One branch of such a choice, and how well it fits. */
struct candidate {
    struct unit *unit;
    struct complaints complaints;
    const struct tag *excluding; /* a tag that rules it out, or NULL */
    size_t matched_tags;
    size_t known_members;
    int constant_clues; /* see clues.c: one up for each that is for it, one down for each against */
    int other_clues;
    bool is_near; /* one of its complaints suggests a spelling */
};

/* Errors stick in the context, which is still recording. */

/* --- choose.c --- */

/* The complaints of the whole instance. Their keyword locations lead through the meant branches. */
struct complaints choose_complaints(voc_context *context, struct unit *root);

/* Whether a keyword refuses a type, where a sibling's list of constants says as much already. */
bool is_redundant(const struct unit *keyword);

/* Those that one keyword of a failed schema object leads to, even if it is redundant. */
struct complaints choose_complaints_under(voc_context *context, struct unit *keyword);

void complaints_add(voc_context *context, struct complaints *complaints, struct unit *unit);

/* --- reword.c --- */

/* Runs the `reword` of each keyword of the subschema that has just failed. */
void reword_failures(voc_context *context, struct unit *unit);

/* --- branches.c --- */

/* The complaints of the branch that was meant, or one that says what the choices are. */
struct decision choose_branch(voc_context *context, struct unit *keyword,
                              struct candidate *candidates, size_t count);

/* --- clues.c --- */

/* A value that every branch refuses, each for not being one of its own constants. */
struct wrong_constant {
    const struct unit *unit; /* a complaint about it; NULL if there is no such value */
    const voc_set **allowed; /* by candidate */
};

/* Fills in the clues of the candidates that no tag rules out. */
struct wrong_constant weigh_clues(voc_context *context, const struct unit *keyword,
                                  struct candidate *candidates, size_t count);

/* --- wording.c --- */

/* A decision for one complaint, at the choice's keyword and about the instance of `place`. */
struct decision complain(voc_context *context, struct unit *keyword, const struct unit *place,
                         const char *message);

struct decision word_types(voc_context *context, struct unit *keyword,
                           const struct candidate *candidates, size_t count);

/* For candidates that all allow only constants: of the instance, or with a tag of its member. */
struct decision word_constants(voc_context *context, struct unit *keyword,
                               const struct candidate *candidates, size_t count,
                               const struct tag *tag);

struct decision word_wrong_constant(voc_context *context, struct unit *keyword,
                                    struct wrong_constant wrong, size_t count);

/* --- alternatives.c --- */

struct decision word_alternatives(voc_context *context, struct unit *keyword,
                                  const struct candidate *candidates, size_t count);

#endif
