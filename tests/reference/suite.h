/* Each file of this folder adds its tests to one program. */
#ifndef REFERENCE_SUITE_H
#define REFERENCE_SUITE_H

#include "reference/fixture.h"

#include <string.h>

#define SITE "https://example.test/"
#define DRAFT_4 "http://json-schema.org/draft-04/schema"
#define DRAFT_7 "http://json-schema.org/draft-07/schema"

void add_document_tests(TCase *tests);
void add_base_tests(TCase *tests);
void add_resolver_tests(TCase *tests);
void add_file_tests(TCase *tests);
void add_neighbour_tests(TCase *tests);
void add_preloading_tests(TCase *tests);
void add_cache_tests(TCase *tests);
void add_remote_tests(TCase *tests);

#endif
