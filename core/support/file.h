/* Reading a whole file. */
#ifndef SUPPORT_FILE_H
#define SUPPORT_FILE_H

#include "support/arena.h"

/* Replaces the buffer's text. A file of more than `most` bytes is reported as passing `limit`. */
bool file_read(const char *path, voc_limit limit, uint64_t most, struct buffer *bytes,
               voc_error *error);

#endif
