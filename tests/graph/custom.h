/*
 * A family of custom keywords, one for each mix of the traits below. The value of each is a schema
 * object, such as {"minItems": 2, "items": true}, and it checks what those standard keywords would.
 * So the same text with no custom keyword around it is an oracle.
 *
 * "minItems" and "maxItems" bound the size of any value. Two more members steer the keyword:
 *   "state"  "all" states complete facts, "some" incomplete ones, and otherwise there are none.
 *   "calls"  is a set of enum call, which the validator makes besides.
 */
#ifndef GRAPH_CUSTOM_H
#define GRAPH_CUSTOM_H

#include <vocable/vocable.h>

/* The keyword "k13" has the traits 1, 4 and 8. */
enum trait {
    MARKS = 0x1,
    IN_PLACE = 0x2,
    SHALLOW = 0x4,
    READS_ANCESTORS = 0x8,
    PARSES_LATE = 0x10,
    SENSITIVE = 0x20,
    REWORDS = 0x40,
    NO_VALIDATOR = 0x80,
    FOR_CONTAINERS = 0x100, /* its scope is arrays and objects */
    WARNS = 0x200,          /* of "boom", of null, and of a container with some values */
    READS_MARKS = 0x400,    /* it is "unevaluatedItems" and "unevaluatedProperties" in one */
    TRAIT_MIXES = 0x800
};

enum call {
    CALL_ROOT = 0x1,
    CALL_PARENT = 0x2,
    CALL_PREPARE = 0x4,
    CALL_GIVE_UP = 0x8, /* these two only on meeting the string "boom" */
    CALL_GIVE_UP_AT = 0x10,
    CALL_SERVICES = 0x20, /* those that give a hash, memory, the host's data and the like */
    CALL_ON_COPY = 0x40,  /* it applies its subschemas in place to a copy of a scalar */
    CALL_REPORTING = 0x80,
    CALL_MIXES = 0x100
};

/* The whole instance, which a test gives its validator as data under this name. */
#define TRUE_ROOT "root"

/* It is static. */
const voc_vocabulary *custom_vocabulary(void);

#endif
