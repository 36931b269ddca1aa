#ifndef STREAM_SUITE_H
#define STREAM_SUITE_H

#include "registry/fixture.h"
#include "stream/comparison.h"

/* Fails the test, and shows the first difference, unless both ways agree. Its texts are freed. */
struct comparison assert_ways_agree(const char *name, const voc_schema *schema,
                                    voc_validator *validator, struct trickle text,
                                    voc_stream stream);

void add_inflated_tests(Suite *suite);
void add_shape_tests(Suite *suite);

#endif
