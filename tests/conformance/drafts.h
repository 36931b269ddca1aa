/* The drafts, and what each test suite calls them. */
#ifndef CONFORMANCE_DRAFTS_H
#define CONFORMANCE_DRAFTS_H

struct draft {
    const char *name;               /* of the dialect */
    const char *folder;             /* in the official suite */
    const char *referencing_folder; /* in the referencing suite */
    long release;                   /* as the annotation tests count */
};

enum { DRAFT_COUNT = 5 };
extern const struct draft drafts[DRAFT_COUNT];

/* Apart from the others, because only the verdicts of the official suite cover it. */
extern const struct draft draft3;

#endif
