/* Members that must be there: for "required", and for the keywords that depend on a member. */
#ifndef VOCABULARIES_NAMES_H
#define VOCABULARIES_NAMES_H

#include <vocable/plugin.h>

/* The set of an array of strings. */
const voc_set *parse_required_names(voc_parser *parser, const voc_value *value);

/* Which of some names an object has. It may lie in scratch memory, and lasts as long as that. */
struct roll {
    const voc_value *object;
    const voc_set *names;
    const bool *is_there; /* by index in `names`; NULL if the object is simply searched */
};

struct roll take_roll(voc_context *context, const voc_value *object, const voc_set *names);

/*
 * Fails for each of `names`, which are among the roll's, that the object lacks. `because` is the
 * member that needs them, or NULL.
 */
bool require_names(voc_context *context, const struct roll *roll, const voc_set *names,
                   const voc_value *because);

/* In dependencies.c. The first is of the validation vocabulary, and the others are applicators. */
extern const voc_keyword dependent_required, dependent_schemas, dependencies, dependencies_draft3;

#endif
