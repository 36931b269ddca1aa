/* The functions of a library, as a table that ends with an entry of zeros. */
#ifndef CEL_FUNCTION_H
#define CEL_FUNCTION_H

#include "tree.h"

enum { CEL_MOST_ARGUMENTS = 4 };

struct cel_call {
    struct cel_machine *machine;
    const struct cel_value *arguments; /* a method's target is the first; none is an error */
    size_t count;
    int variant;
    const void *prepared;
};

typedef struct cel_value cel_function_fn(const struct cel_call *call);

/* How a function is written: f(a, b), a.f(b), or either. An operator is the first. */
enum cel_style { GLOBAL = 1, METHOD = 2, EITHER = 3 };

/* One overload. Of those with one name, the first that takes the arguments is called. */
struct cel_function {
    const char *name;
    enum cel_style style;
    /* The kinds of each argument. A whole decimal is made an int where only that will do. */
    unsigned takes[CEL_MOST_ARGUMENTS];
    unsigned gives;
    cel_function_fn *run;
    int variant; /* so that one function can serve several entries */
    /* Optional: runs once for each call in the source. It may give NULL, or fail the compilation.
     */
    const void *(*prepare)(struct cel_compiler *compiler, const struct cel_node *call);
};

/* An error whose culprits are the call's arguments. */
static inline struct cel_value cel_fail_call(const struct cel_call *call, const char *reason)
{
    return cel_fail(call->machine, reason, call->arguments, call->count);
}

/* In libraries/, each in the file of its name. */
extern const struct cel_function cel_operators[], cel_conversions[], cel_strings[],
    cel_formatting[], cel_patterns[], cel_lists[], cel_optionals[], cel_times[];

/* In operators.c. The variant is the operator's sign. */
cel_function_fn cel_calculate;

/* The variants of ==, < and their kin: a bit for each order that makes one true. */
#define HOLDS_IF(order) (1 << (order))
cel_function_fn cel_test_equality, cel_test_order;

/* In conversions.c: writes what string() gives. False for a kind that it does not take. */
bool cel_write_as_string(struct cel_writer *writer, const struct cel_value *value);

#endif
