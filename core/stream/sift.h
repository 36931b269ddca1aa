/* Reading a document of any size, and keeping only what its verdict and its report depend on. */
#ifndef STREAM_SIFT_H
#define STREAM_SIFT_H

#include "evaluate/context.h"
#include "stream/remains.h"

#include <vocable/stream.h>

enum { DEFAULT_THRESHOLD = 1 << 20 }; /* see voc_stream */

/*
 * Reads into `document` what the schema of `context` needs, under the limits of both. The value
 * borrows from `remains`. `read_flags` are added to those of the stream.
 */
const voc_value *sift(const voc_context *context, voc_document *document, struct remains *remains,
                      const voc_stream *stream, unsigned read_flags, voc_error *error);

#endif
