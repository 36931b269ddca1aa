/*
 * Noticing that a refused keyword value is written for another dialect, as a boolean
 * `exclusiveMinimum` is. The core knows no keyword, so it makes a small schema of the one at fault
 * and asks each registered dialect whether that is sound.
 */
#ifndef REFERENCE_DRAFTS_H
#define REFERENCE_DRAFTS_H

#include "reference/index.h"

/* Whether a small schema is sound. If it is not, this fills in the error, which is not NULL. */
typedef bool sample_check(void *state, struct document *sample, voc_error *error);

/* Adds to the error of a refused schema which other dialect would take it. Returns false. */
bool suggest_dialect(const struct index *index, sample_check *is_sound, void *state,
                     voc_error *error);

#endif
