/* Looking around for a local copy of a missing document, so that a hint can name it. */
#ifndef CLI_COPIES_H
#define CLI_COPIES_H

#include "../run/memory.h"

/*
 * Appends the --map or --resolve flag, ready to paste, that would supply the URI from a file under
 * the current folder or the referring file's. False, with nothing appended, if none is in sight.
 */
bool flag_for_copy(const char *uri, const char *referrer, struct buffer *flag);

#endif
