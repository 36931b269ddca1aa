/*
 * Reports, as the vocable command writes them: text with source lines, the formats of the
 * specification, SARIF, JUnit and GitHub's workflow commands.
 *
 *     voc_writer *writer = voc_writer_new("text", NULL, sink, stdout, &error);
 *     voc_write_head(writer, NULL, &error);
 *     voc_write_result(writer, &subject, result, &error);     once for each instance
 *     voc_write_tail(writer, &tally, "instance", &error);
 *
 * Threads: a writer is for one thread at a time. voc_writer_fork() makes one for another thread.
 *
 * Ownership: a writer keeps nothing that is passed to a voc_write_*() function.
 *
 * Failures: each voc_write_*() function gives its text to the sink whole, or fails and gives it
 * nothing. Any of them may run out of memory. A sink that returns false is VOC_ERROR_IO.
 */
#ifndef VOCABLE_REPORT_H
#define VOCABLE_REPORT_H

#include <vocable/vocable.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct voc_writer voc_writer;

/* Takes the next `size` bytes of a report, which are UTF-8. Returns false if it cannot. */
typedef bool voc_sink(void *state, const char *bytes, size_t size);

/*
 * A flag for voc_explain() that saves the work which only the standard formats need: the result
 * lists no assertions, and each finding's `keyword_location` is "".
 */
#define VOC_EXPLAIN_BRIEF 0x4U

/* What a format needs, so that a program can leave out the work that it does not. */
typedef struct voc_report_format {
    const char *name;
    unsigned explain_flags; /* to pass to voc_explain() */
    bool lists_valid;       /* if false, a valid instance adds nothing to the report */
    bool explains_valid;    /* if false, voc_write_verdict() says all of a valid one but warnings */
    bool explains_invalid;  /* likewise for an invalid one */
    bool counts_first;      /* the head shows the tally, if it is given one */
    bool lists_warnings;    /* voc_write_result() tells the instance's warnings too; since 1.2 */
} voc_report_format;

/* By index from 0, and NULL past the last. The struct is static. Any thread may call this. */
VOC_API const voc_report_format *voc_report_format_at(size_t index);

#define VOC_WRITE_COLOUR 0x1U   /* colour text for a terminal */
#define VOC_WRITE_RELATIVE 0x2U /* show schema files under the current folder by relative names */
/* GitHub Actions reads the output, so defuse what it would obey. Always on in "github". */
#define VOC_WRITE_GITHUB_LOG 0x4U
/* Leave out a result's failures. So "text" can tell the warnings that another format does not. */
#define VOC_WRITE_NO_FAILURES 0x8U

typedef struct voc_writer_options {
    size_t size;          /* sizeof(voc_writer_options) */
    unsigned flags;       /* VOC_WRITE_* */
    size_t most_failures; /* to show for one instance; 0 for all that its result has */
    const char *more;     /* in text, tells how to see the failures that were left out; or NULL */
} voc_writer_options;

/*
 * A writer of the format with this name, which the caller frees. `options` is copied, and may be
 * NULL. An unknown format is VOC_ERROR_INVALID_ARGUMENT.
 */
VOC_API voc_writer *voc_writer_new(const char *format, const voc_writer_options *options,
                                   voc_sink *sink, void *state, voc_error *error);

/*
 * A writer for a part of the same report, with a sink of its own. It writes no head or tail. Pass
 * what its sink gets to voc_write_part(), in the order that the report is to have. Any thread may
 * fork a writer and use the fork while another uses `whole`. Free forks before `whole`.
 */
VOC_API voc_writer *voc_writer_fork(voc_writer *whole, voc_sink *sink, void *state,
                                    voc_error *error);

/* NULL is allowed. */
VOC_API void voc_writer_free(voc_writer *writer);

/* What was judged. Members that are zero are not known. */
typedef struct voc_subject {
    size_t size;              /* sizeof(voc_subject) */
    const char *name;         /* of the file, as the user gave it */
    voc_document *document;   /* which has just read it; gives lines, columns and excerpts */
    const voc_schema *schema; /* that judged it; NULL if the subject is itself a schema */
    size_t line;              /* where it starts, if it is one of several in its file */
    size_t lines_before;      /* of the file, before the text that `document` was given */
} voc_subject;

/*
 * The verdict and its reasons, and the warnings if the format lists those. A result that lacks what
 * the format needs is an invalid argument.
 */
VOC_API bool voc_write_result(voc_writer *writer, const voc_subject *subject,
                              const voc_result *result, voc_error *error);

/* A verdict with no reasons. */
VOC_API bool voc_write_verdict(voc_writer *writer, const voc_subject *subject, bool is_valid,
                               voc_error *error);

/*
 * An error in place of reasons. `verdict` is VOC_UNJUDGED unless it is known all the same, as when
 * only explaining passed a limit. `hint` says what to do, and may be NULL. `cause` and `error` may
 * be the same.
 *
 * For an instance, set the subject's `schema`, or its secrets cannot be masked. For a schema, the
 * error stands in the file `cause->source`, and the subject's `document` is one that has read that.
 */
VOC_API bool voc_write_error(voc_writer *writer, const voc_subject *subject, voc_verdict verdict,
                             const voc_error *cause, const char *hint, voc_error *error);

/*
 * A warning about a schema, placed as an error is. Write its verdict after its warnings: JUnit
 * holds them back until then. The formats with one line for each subject leave warnings out.
 */
VOC_API bool voc_write_warning(voc_writer *writer, const voc_subject *subject,
                               const voc_warning *warning, const char *hint, voc_error *error);

/* Adds to the report what a fork has written. The text may be cut anywhere. */
VOC_API bool voc_write_part(voc_writer *whole, const char *text, size_t size, voc_error *error);

/* The caller counts, since it need not write what a format does not list. */
typedef struct voc_tally {
    uint64_t of[VOC_UNJUDGED + 1]; /* subjects, by verdict */
    uint64_t warnings;
    uint64_t without_schema; /* files that are no subjects, since nothing gave them a schema */
    uint64_t documents_without_schema; /* likewise, in files of which others had one */
    uint64_t reserved[2];              /* zeros */
} voc_tally;

/* What comes before all subjects. `tally` is NULL unless it is already known. */
VOC_API bool voc_write_head(voc_writer *writer, const voc_tally *tally, voc_error *error);

/* What comes after them. `noun` names one subject in a summary, such as "instance". */
VOC_API bool voc_write_tail(voc_writer *writer, const voc_tally *tally, const char *noun,
                            voc_error *error);

/*
 * Gives the sink a user's text with its control characters escaped as in "text", for a program's
 * own messages. Of `flags`, only VOC_WRITE_GITHUB_LOG counts. Any thread may call this.
 */
VOC_API bool voc_write_escaped(const char *text, size_t size, unsigned flags, voc_sink *sink,
                               void *state, voc_error *error);

#ifdef __cplusplus
}
#endif

#endif
