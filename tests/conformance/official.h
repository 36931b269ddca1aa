/* The parts of the official suite, which make one program. */
#ifndef CONFORMANCE_OFFICIAL_H
#define CONFORMANCE_OFFICIAL_H

#include "conformance/files.h"

void add_annotation_tests(TCase *tests);
void add_output_tests(TCase *tests);

#endif
