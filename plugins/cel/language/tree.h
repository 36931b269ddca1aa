/* An expression as a tree, and the state of the stages that make one. */
#ifndef CEL_TREE_H
#define CEL_TREE_H

#include "cel.h"

enum cel_form {
    FORM_CONSTANT,
    FORM_NAME,   /* until the checker finds what it names */
    FORM_SELECT, /* a.b */
    FORM_INDEX,  /* a[b] */
    FORM_CALL,   /* of a function, a method or an operator; until the checker, of a macro too */
    FORM_AND,
    FORM_OR,
    FORM_CHOICE, /* a ? b : c */
    FORM_LIST,
    FORM_MAP, /* keys and values in turn */
    /* The checker makes these. */
    FORM_VARIABLE,
    FORM_HAS,
    FORM_IN,
    FORM_FALLBACK, /* a.or(b) and a.orValue(b) */
    FORM_BIND,     /* a value, and an expression in which a variable has it */
    FORM_LOOP,     /* a list or a map, perhaps a filter, and a body */
    /* The optimiser makes this, around one child. */
    FORM_MEMO
};

/* What a macro makes of its body's values. */
enum cel_macro {
    MACRO_ALL,
    MACRO_EXISTS,
    MACRO_EXISTS_ONE,
    MACRO_FILTER,
    MACRO_LIST,
    MACRO_MAP,
    MACRO_ENTRIES,
    MACRO_BIND,
    MACRO_OPTIONAL_MAP,
    MACRO_OPTIONAL_FLAT_MAP
};

struct cel_node;

typedef struct cel_value cel_evaluate_fn(struct cel_machine *machine, const struct cel_node *node);

struct cel_node {
    cel_evaluate_fn *evaluate;
    struct cel_node **children;
    size_t count;
    struct cel_value value; /* a constant; or the name of a variable, a member or a function */
    size_t slot;            /* of a variable, of the first that a macro declares, or of a memo */
    enum cel_form form;
    enum cel_macro macro;
    bool is_method;
    bool is_optional;   /* a.?b or a[?b]; or a.or(b), as against a.orValue(b) */
    bool may_be_absent; /* it stands after a '?' in a list or a map */
    bool has_pair;      /* the macro has two variables */
    bool lasts;         /* a memo that is one of cel_lasting, if the machine has that */
    bool is_path;       /* a variable and then members, as in a.b.c */
    size_t start;       /* of its text */
    size_t end;
    size_t at; /* its operator or its name, for an error to point to */
    size_t depth;
    size_t weight; /* the nodes in it, as steps */

    unsigned kinds;     /* that it may give */
    uint64_t variables; /* a bit for the slot of each that it names and does not declare */
    const void *place;  /* see cel_environment */
    const struct cel_function *const *overloads; /* of a call; ends with NULL */
    const void *prepared;                        /* by those; or the index of a constant */
    const struct cel_join *join;                 /* of a loop, or NULL */
};

/*
 * A *join* is a loop such as `nodes.exists(n, n.id == e.to)`, in which a round can make a
 * difference only if its *key* (`n.id`) equals a *wanted* value (`e.to`), or if one of the two is
 * an error.
 */
struct cel_join {
    struct cel_node *const *key; /* these point among the children of the comparison */
    struct cel_node *const *wanted;
    bool is_whole_test; /* so that an error in either is an error of the round */
};

static inline struct cel_value cel_value_of(struct cel_machine *machine,
                                            const struct cel_node *node)
{
    return node->evaluate(machine, node);
}

/* A list of the environment's constants that have been indexed. */
struct cel_indexed {
    const voc_value *json;
    const struct cel_index *index;
    const struct cel_indexed *earlier;
};

struct cel_compiler {
    voc_parser *parser;
    const struct cel_environment *environment;
    struct cel_program *program;
    struct cel_machine machine; /* for folding constants */
    const struct cel_indexed *indexed;
    bool has_failed;
};

/* --- compiler.c: these give NULL once the compilation has failed --- */

/* Fails at a byte of the source. */
void *cel_refuse(struct cel_compiler *compiler, size_t at, const char *format, ...)
    VOC_PRINTF(3, 4);

/* Zeroed memory that lives as long as the program. */
void *cel_keep(struct cel_compiler *compiler, size_t count, size_t size);

/* --- The stages --- */

struct cel_node *cel_parse(struct cel_compiler *compiler);
bool cel_check(struct cel_compiler *compiler, struct cel_node *root);
struct cel_node *cel_optimise(struct cel_compiler *compiler, struct cel_node *root);

/* In evaluator.c: the function for a node's form. */
cel_evaluate_fn *cel_evaluator_for(const struct cel_node *node);

/* In macros.c. */
cel_evaluate_fn cel_evaluate_loop, cel_evaluate_bind, cel_evaluate_memo;

/* A memo that is to be searched. If its value is of one of the kinds, it may have an index. */
const struct cel_memo *cel_searched_memo(struct cel_machine *machine, const struct cel_node *node,
                                         unsigned kinds);

/* An error at the node, because one of its operands is not of a kind that it takes. */
struct cel_value cel_refuse_operand(struct cel_machine *machine, const struct cel_node *node,
                                    const char *reason, struct cel_value operand);

/* Gives an error that has no place yet this one. Any other value is passed on. */
struct cel_value cel_place_fault(const struct cel_machine *machine, const struct cel_node *node,
                                 struct cel_value value);

/* The culprits of a fault with this reason are the key and the map. */
extern const char cel_no_such_key[];

#endif
