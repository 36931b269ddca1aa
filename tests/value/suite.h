/* The tests of values, which make one program. JSON is written with ' in place of ". */
#ifndef VALUE_SUITE_H
#define VALUE_SUITE_H

#include "registry/fixture.h"

#include <string.h>

/* Reads text, or gives NULL and fills in `error`. The value lives for the next 7 calls. */
const voc_value *try_read(const char *text, unsigned flags);

/* Likewise, but fails the test. */
const voc_value *value_of(const char *text);

/* The document of the last call. */
voc_document *last_document(void);

/* Compact JSON, with ' in place of ". It stays valid for the next 7 calls. */
const char *printed(const voc_value *value);

void add_bridge_tests(TCase *tests);
void add_number_tests(TCase *tests);
void add_place_tests(TCase *tests);
void add_reader_tests(TCase *tests);
void add_tree_tests(TCase *tests);
void add_vector_tests(TCase *tests);

#endif
