/* Dividing the inputs into tasks, for one thread at a time. */
#ifndef CLI_INTAKE_H
#define CLI_INTAKE_H

#include "inputs.h"
#include "lines.h"

enum task_kind { TASK_FILE, TASK_LINES, TASK_ERROR };

/* A whole file still to be read, or a block of lines. Its buffer is used again. */
struct task {
    enum task_kind kind;
    const struct input *input;
    struct buffer bytes;
    size_t first_line;
    voc_error error;
};

struct intake {
    const struct inputs *inputs;
    uint64_t longest_line;
    size_t next;
    const struct input *streaming; /* the JSON Lines that `lines` reads, or NULL */
    struct line_reader lines;
    bool has_read_standard_input;
};

/* False when there are no more. It may wait for a pipe. */
bool intake_take(struct intake *intake, struct task *task);

/* Whether another task is probably to be had at once. */
bool intake_has_backlog(const struct intake *intake);

#endif
