/* Dividing the inputs into tasks, for one thread at a time. A task is a file or a block of lines.
 */
#ifndef CLI_INTAKE_H
#define CLI_INTAKE_H

#include "inputs.h"

struct intake {
    const struct inputs *inputs;
    voc_reader *reader; /* of the current input, whose parts are the tasks */
    const struct input *current;
    size_t next;       /* the index of the input after it */
    size_t part_count; /* of the current input, so far */
    bool has_read_standard_input;
};

/* Opens the reader on the next task, and returns its input; or NULL. It may wait for a pipe. */
const struct input *intake_take(struct intake *intake, voc_reader *reader);

/* Whether another task is probably to be had at once. */
bool intake_has_backlog(const struct intake *intake);

#endif
