/*
 * The inside of a voc_writer. Each voc_write_*() function describes its subject as an *outcome*
 * with a list of *problems*, has the format put that into the writer's buffer, and hands the buffer
 * to the sink.
 */
#ifndef REPORT_WRITER_H
#define REPORT_WRITER_H

#include "report/line_hash.h"
#include "report/places.h"

#include <stdatomic.h>

/* A failure, an error or a warning. Its strings are borrowed, and masked but not escaped. */
struct problem {
    const char *path; /* of the file that it stands in */
    bool is_uri;      /* `path` is a URI instead */
    bool is_warning;
    struct passage passage;
    const char *message;
    const char *rule; /* a keyword, the name of an error's code, or "warning" */
    const char *pointer;
    size_t pointer_size;
    const char *hint;           /* or NULL */
    const voc_finding *failure; /* or a warning about an instance; NULL for any other problem */
};

/* All that is told of one subject. */
struct outcome {
    const voc_subject *subject;
    voc_verdict verdict;
    const voc_result *result;       /* NULL for an error, or for a verdict alone */
    const struct problem *problems; /* in the order of the file */
    size_t count;
    size_t omitted;                 /* failures or warnings that are not among them */
    const struct censor *censor;    /* NULL if no source line may be shown */
    bool is_partial;                /* it has only warnings, and the verdict is yet to come */
    const struct outcome *warnings; /* a partial one with those of the result, or NULL */
};

/* A rule that some problem has named. SARIF lists them at its end. */
struct rule {
    struct rule *next;
    bool is_keyword;
    char name[];
};

struct voc_writer {
    const struct report_format *format;
    voc_sink *sink;
    void *state;
    voc_writer *whole; /* the one that it was forked from, or itself */
    unsigned log;      /* IN_GITHUB_LOG or 0, to be added to every destination of escape() */
    bool has_colour;
    bool lists_failures;
    size_t most_failures;

    /* Only a whole has these. */
    struct arena arena;
    const char *more;
    const char *folder_uri; /* of the current folder, with a final slash; or NULL */
    bool has_results;       /* some text has come between the head and the tail */
    _Atomic(struct rule *) rules;

    /* These keep their memory from one call to the next. */
    struct buffer out;
    struct buffer scratch;  /* for a format, to put text together before it escapes that */
    struct buffer held;     /* for a format, to keep warnings until their verdict comes */
    struct buffer problems; /* of struct problem */
    struct buffer warnings; /* likewise */
    struct buffer secrets;  /* of struct passage */
    struct buffer path;
    struct buffer message;
    struct ruler ruler;
    struct line_hasher hasher;
};

/* --- problems.c: each is false for lack of memory, and what it fills in lasts for one call --- */

/* Fills in the problems of an outcome from its result: the warnings if it is partial. */
bool list_findings(voc_writer *writer, struct outcome *outcome);

/* Finds where the result's concealed values are written, and sets `outcome->censor` if it can. */
bool list_secrets(voc_writer *writer, struct outcome *outcome, struct censor *censor);

bool describe_error(voc_writer *writer, const voc_subject *subject, const voc_error *error,
                    voc_verdict verdict, struct problem *problem);
bool describe_warning(voc_writer *writer, const voc_subject *subject, const voc_warning *warning,
                      struct problem *problem);

/* A URI under the current folder as a relative reference, if the options ask for that. */
const char *shorten_uri(const voc_writer *writer, const char *uri);

/* Whether the name of a schema's document is a URI, and not a path. */
bool is_uri(const char *name);

#endif
