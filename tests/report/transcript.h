/* A writer's output, collected in memory. */
#ifndef REPORT_TRANSCRIPT_H
#define REPORT_TRANSCRIPT_H

#include "registry/fixture.h"

#include <vocable/report.h>

/* All zeros is an empty one. */
struct transcript {
    char text[1 << 18];
    size_t size;
};

/* A voc_sink whose state is a transcript. It allocates nothing, and fails if that is full. */
bool transcribe(void *transcript, const char *bytes, size_t size);

/*
 * The whole report on one instance, called "a.json", which may be malformed. It is valid until the
 * next call. `flags` are VOC_WRITE_*.
 */
const char *report_on(const voc_schema *schema, const char *instance, const char *format,
                      unsigned flags);

#endif
