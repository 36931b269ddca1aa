/*
 * Short ways to use the public interface in tests. JSON is written with ' in place of ", and each
 * function fails the test unless its comment says otherwise.
 */
#ifndef REGISTRY_FIXTURE_H
#define REGISTRY_FIXTURE_H

#include "harness/harness.h"

#include <vocable/vocable.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define KEYWORD(...) (&(const voc_keyword){.size = sizeof(voc_keyword), __VA_ARGS__})
#define VOCABULARY(...) (&(const voc_vocabulary){.size = sizeof(voc_vocabulary), __VA_ARGS__})
#define DIALECT(...) (&(const voc_dialect){.size = sizeof(voc_dialect), __VA_ARGS__})
#define KEYWORDS(...) VOC_LIST(voc_keyword, __VA_ARGS__)
#define URIS(...) VOC_LIST(char, __VA_ARGS__)

/* A standard registry, new for each test, and the error of the last call that was given it. */
extern voc_registry *registry;
extern voc_error error;

/* A new case whose tests have `registry`. */
TCase *registry_case(Suite *suite, const char *name);

/* Formats text and turns its ' into ". It stays valid for the next 7 calls. */
const char *json(const char *format, ...) VOC_PRINTF(1, 2);

/* Fails the test, with the message of `error`, unless the call succeeded. */
#define succeeds(call) ck_assert_msg((call), "%s: %s", #call, error.message)

/* Asserts that `error` has this code, and that its message holds each of the strings. */
#define assert_error(code, ...) assert_error_with(code, URIS(__VA_ARGS__))
void assert_error_with(voc_code code, const char *const *parts);

void assert_contains(const char *text, const char *part);

/* Sets a variable of the environment until the test ends. */
void set_environment(const char *name, const char *value);

void add_vocabulary(const voc_vocabulary *vocabulary);
void add_dialect(const voc_dialect *dialect);
void add_document(const char *uri, const char *text);

/* Makes the default a dialect, "urn:test:dialect", that adds one known vocabulary to `base`. */
void extend_default(const char *base, const char *vocabulary);

/* Gives NULL, and fills in `error`, if the schema is refused. The caller frees it. */
voc_schema *try_compile(const char *schema);

/* A validator that the caller frees, in exchange for the schema. NULL if that is NULL. */
voc_validator *validator_of(voc_schema *schema);

/* A validator that lives until the next call, or the end of the test. */
voc_validator *validator_for(const char *schema);

/* The reasons. They live until the next call, or the end of the test. */
const voc_result *explain(const char *schema, const char *instance);

/* The verdict, on which both modes of evaluation must agree. */
bool accepts(const char *schema, const char *instance);

/* The keyword's first annotation as JSON, or "" if it has none. Valid until the next call. */
const char *annotation_of(const voc_result *result, const char *keyword);

/* All that the registry lists, as text. The caller frees it. */
char *describe_registry(void);

/* Asserts that the registry is still as described, and frees the description. */
void assert_unchanged(char *description);

#endif
