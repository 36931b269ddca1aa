/* Progress on standard error: after the first second, a few times a second. */
#include "progress.h"

#include <inttypes.h>
#include <time.h>

#define SECOND UINT64_C(1000000000)

uint64_t nanoseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec;
}

/* On a terminal, the unfinished last line of a SARIF report would be erased with the progress. */
struct progress progress_new(const struct report *report)
{
    bool is_in_the_way = report->format == format_named("sarif") && is_terminal(STREAM_RESULTS);
    return (struct progress){
        .is_wanted = report->results && !is_in_the_way && is_terminal(STREAM_ERRORS),
        .due = nanoseconds_now() + SECOND,
    };
}

void progress_update(struct progress *progress, struct report *report)
{
    if (!progress->is_wanted || nanoseconds_now() < progress->due) {
        return;
    }
    progress->due = nanoseconds_now() + SECOND / 5;
    const uint64_t *counts = report->tally.of;
    char line[96];
    snprintf(line, sizeof line, "%" PRIu64 " instances so far, %" PRIu64 " invalid",
             counts[VOC_VALID] + counts[VOC_INVALID] + counts[VOC_UNJUDGED], counts[VOC_INVALID]);
    output_progress(&report->output, line);
}
