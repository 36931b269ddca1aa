/*
 * What a keyword must be able to see. Skimming and streaming judge an instance without holding all
 * of it, so they ask here first, and step aside or hold the value where a keyword needs more.
 *
 * The answers go by what is really called. A verdict calls only the validators that the plan has
 * not replaced with facts. An explanation, which `wants_reasons`, may call any of them, and
 * the warners too.
 */
#ifndef GRAPH_NEEDS_H
#define GRAPH_NEEDS_H

#include "graph/schema.h"

/* What one keyword needs of an array or object. */
enum need {
    NEED_FACTS,    /* the children that make a difference to its facts */
    NEED_CHILDREN, /* every child, though only its subschemas look inside them */
    /*
     * The whole, for its validator. But its facts can stand in for that, in the library's words, if
     * the whole is too large to hold.
     */
    NEED_VALUE_IF_POSSIBLE,
    NEED_VALUE /* the whole */
};

enum need use_need(const struct use *use, voc_kind kind, bool wants_reasons);

/* What the validator of a complete keyword may read of a container, going by its facts. */
enum reading { READS_SIZE = 1, READS_CHILDREN = 2 };
unsigned use_reads(const struct use *use, voc_kind kind);

/* Fills in the schema's `root_readers`, once it has its plans. False for lack of memory. */
bool find_root_readers(struct compiled *schema);

/* A keyword that needs the whole instance, because it looks outside its own value; or NULL. */
static inline const struct use *root_reader(const struct compiled *schema, bool wants_reasons)
{
    return schema->root_readers[wants_reasons];
}

#endif
