/* Files in the format of the official test suite: groups, each with a schema and its tests. */
#ifndef CLI_SUITE_H
#define CLI_SUITE_H

#include <vocable/vocable.h>

/* False if the value is not in that format. The error's pointer then leads to the first mistake. */
bool suite_check(const voc_value *groups, voc_error *error);

/* One group's schema, compiled with the optimisations and without. */
struct trial {
    voc_validator *optimised;
    voc_validator *plain;
    bool is_sensitive;
};

/*
 * Adds the schema to the registry under `uri`, in place of the last, and compiles it. The trial
 * must be ended either way.
 */
bool trial_begin(struct trial *trial, voc_registry *registry, const char *uri,
                 const voc_value *schema, voc_error *error);
void trial_end(struct trial *trial);

/*
 * Judges optimised, plain and explained, and holds each keyword's facts against its validator.
 * NULL if those disagree, or if the instance could not be judged.
 */
const voc_result *trial_judge(const struct trial *trial, const voc_value *instance,
                              voc_error *error);

#endif
