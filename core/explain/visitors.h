/*
 * The walks of an explanation. Each starts a validation of its own. It returns false after an
 * error, which is in the context. Those that record leave their tree in the recorder, and leave
 * `context->walk` set.
 */
#ifndef EXPLAIN_VISITORS_H
#define EXPLAIN_VISITORS_H

#include "explain/recorder.h"

/* --- failures.c --- */

bool record_failures(voc_context *context, struct recorder *recorder, const voc_value *instance,
                     bool is_known_to_fail);

/*
 * Every step, with the failures and the annotations. With `shares_steps` a long visit is recorded
 * only once, and later units point to that.
 */
bool record_steps(voc_context *context, struct recorder *recorder, const voc_value *instance,
                  bool shares_steps);

/* Ends the validation, since a verdict and a walk disagree about the subschema. Returns false. */
bool refuse_disagreement(voc_context *context, const voc_subschema *subschema);

/* --- annotations.c --- */

/* The instance must be known to be valid. */
bool record_annotations(voc_context *context, struct recorder *recorder, const voc_value *instance);

/* Runs the annotator of the keyword that has just passed, if it has one. */
void annotate_keyword(voc_context *context, const struct use *use);

/* Notes a child that passed, for voc_annotate_with_children(). */
void note_passed_child(voc_context *context, const voc_value *child);

/* --- warnings.c --- */

/* Fills in `recorder->warnings`, and leaves no tree. A limit or a cycle is no error here. */
bool record_warnings(voc_context *context, struct recorder *recorder, const voc_value *instance);

/* --- audit.c --- */

/* Fails with the name of a keyword whose facts contradict its validator, or that lacks a flag. */
bool audit(voc_context *context, const voc_value *instance, bool is_exhaustive);

#endif
