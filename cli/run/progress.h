/* A line on the terminal that shows how a long run is going. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "report.h"

struct progress {
    bool is_wanted;
    uint64_t due; /* on the clock */
};

struct progress progress_new(const struct report *report);

/* Shows the report's counts, if it is time. */
void progress_update(struct progress *progress, struct report *report);

/* A monotonic clock. */
uint64_t nanoseconds_now(void);

#endif
