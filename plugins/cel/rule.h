/* One rule: an expression that must hold, and what to say if it does not. */
#ifndef CEL_RULE_H
#define CEL_RULE_H

#include "language/cel.h"

/* The variables of a rule, by their slots. */
enum { ROOT, SELF, VARIABLE_COUNT };

struct rule {
    const struct cel_program *test;
    const struct cel_program *message_expression; /* or NULL, as the next two may be */
    const voc_value *message;
    const voc_value *field_path; /* an array of names and indexes */
    bool names_root;
    bool is_warning;
};

/* --- parse.c --- */

/* `value` is an expression or an object. False after an error. */
bool rule_parse(voc_parser *parser, const voc_value *value, struct rule *rule);

/* --- judge.c --- */

/* If the rule does not hold, this has said why, or has given up. */
bool rule_holds(voc_context *context, const struct rule *rule, const voc_value *instance);

/* --- field-path.c --- */

/* The steps of a path such as `.lines[0]['unit price']`, as an array. NULL after an error. */
const voc_value *field_path_parse(voc_parser *parser, const voc_value *path);

/* The value that the steps lead to, or the last on the way that exists. */
const voc_value *field_path_follow(const voc_value *steps, const voc_value *instance);

/* --- lint.c --- */

/* The place of `self`. It stands for the schema object that is being parsed. */
extern const voc_value lint_own_schema;

/* A `step` for cel_environment, whose places are schemas. It warns of misspelt members. */
const void *lint_step(voc_parser *parser, const void *place, const voc_value *name);

#endif
