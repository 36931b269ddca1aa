/*
 * The Common Expression Language, without protobuf messages and with exact decimals. This folder
 * knows nothing of schemas. It takes memory, patterns and limits from the parser or the validator
 * that calls it.
 *
 *     text -> lexer.c -> parser.c -> checker.c -> optimiser.c -> a program -> evaluator.c
 */
#ifndef CEL_CEL_H
#define CEL_CEL_H

#include "machine.h"

enum {
    CEL_LONGEST_SOURCE = 100000, /* bytes */
    CEL_DEEPEST = 250,           /* operations inside one another */
    CEL_MOST_VARIABLES = 64      /* in scope at one place */
};

/* What an expression may name. */
struct cel_environment {
    const struct cel_function *const *libraries; /* ends with NULL, as the next does */
    const char *const *variables;
    /* So many of the first variables are the same in every evaluation of one validation. */
    size_t lasting_count;
    const voc_value *constants; /* an object, or NULL. It must live as long as the program. */

    /*
     * Optional: lets the caller follow which members an expression names. It keeps a *place*, such
     * as a schema, for each variable. This gives the place of a member, or with a `name` of NULL
     * that of an item; or NULL. It is not called for a place of NULL.
     */
    const void *(*step)(voc_parser *parser, const void *place, const voc_value *name);
    const void *const *places; /* by variable */
};

/* All of the language's own. */
extern const struct cel_function *const cel_libraries[];

/* It is immutable, and lives as long as the compiled schema. */
struct cel_program {
    const voc_value *source;
    const struct cel_node *root;
    uint64_t variables; /* a bit for each of the environment's that it names */
    size_t memo_count;
    size_t lasting_count;       /* the memos up to the last that lasts; see cel_lasting */
    uint64_t lasting_variables; /* a bit for each that those depend on */
};

/*
 * Compiles a string, which must be able to give one of the `kinds`. NULL after an error, which
 * points to its place in the string.
 */
const struct cel_program *cel_compile(voc_parser *parser, const voc_value *source,
                                      const struct cel_environment *environment, unsigned kinds);

/* The memory of one evaluation. It belongs on the stack, and needs no initialising. */
struct cel_run {
    struct cel_machine machine;
    struct cel_heap heap;
    struct cel_variable variables[CEL_MOST_VARIABLES];
    struct cel_value room[128]; /* enough for most; the rest take the validator's scratch memory */
};

/*
 * `inputs` has a value for each variable that the program names. `trace` may be NULL. The result
 * lasts until the run or the scratch memory is next used. It means nothing if the machine has
 * stopped, and then the validation has an error.
 */
struct cel_value cel_evaluate(struct cel_run *run, voc_context *context,
                              const struct cel_program *program, const voc_value *const *inputs,
                              struct cel_trace *trace);

/* --- words.c: text for a message, after a run with a trace. It hides what may be secret. --- */

/* Room for a message. Like a run, it belongs on the stack and needs no initialising. */
struct cel_words {
    struct cel_writer writer;
    struct cel_value room[512];
};

/* A writer that leaves the run's result as it is. What does not fit is left out. */
struct cel_writer *cel_begin_words(struct cel_words *words, struct cel_run *run);

/* The expression on one line, and clipped if it is long. */
void cel_write_source(struct cel_writer *writer, const struct cel_program *program);

/* The values that decided the outcome: `self.a is 3 and self.b is 2`. Nothing if there are none. */
void cel_write_operands(struct cel_writer *writer, const struct cel_program *program);

/* What went wrong, and where: `self.a: there is no member "a"`. */
void cel_write_fault(struct cel_writer *writer, const struct cel_program *program,
                     const struct cel_fault *fault);

/* Tells the validation which values of the instance may be to blame; see voc_stem_from(). */
void cel_blame(voc_context *context, const struct cel_fault *fault);

/* --- spelling.c --- */

/* The search for the name that a misspelt one is nearest to. Set `word` and `size`. */
struct cel_spelling {
    const char *word;
    size_t size;
    const char *nearest; /* NULL if none is near */
    size_t nearest_size;
    size_t distance;
};

void cel_offer_spelling(struct cel_spelling *spelling, const char *name, size_t size);

#endif
