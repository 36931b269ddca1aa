/* Dividing the inputs into tasks. */
#include "intake.h"

static bool take_lines(struct intake *intake, struct task *task)
{
    task->kind = TASK_LINES;
    task->input = intake->streaming;
    task->first_line = intake->lines.line;
    bool is_read = line_reader_next(&intake->lines, &task->bytes, &task->error);
    if (is_read && task->bytes.size > 0) {
        return true;
    }
    line_reader_close(&intake->lines);
    intake->streaming = NULL;
    task->kind = TASK_ERROR;
    return !is_read;
}

/* False if the input is a stream, which is now open. */
static bool take_input(struct intake *intake, struct task *task)
{
    const struct input *input = inputs_at(intake->inputs, intake->next++);
    task->kind = TASK_ERROR;
    task->input = input;
    if (input->is_standard && intake->has_read_standard_input) {
        voc_error_set(&task->error, VOC_ERROR_IO, "standard input can be read only once");
        return true;
    }
    intake->has_read_standard_input |= input->is_standard;
    if (!input_has_lines(input)) {
        task->kind = TASK_FILE;
        return true;
    }
    bool is_open = line_reader_open(&intake->lines, input, intake->longest_line, &task->error);
    intake->streaming = is_open ? input : NULL;
    return !is_open;
}

bool intake_take(struct intake *intake, struct task *task)
{
    while (intake->streaming || intake->next < inputs_count(intake->inputs)) {
        if (intake->streaming ? take_lines(intake, task) : take_input(intake, task)) {
            return true;
        }
    }
    return false;
}

bool intake_has_backlog(const struct intake *intake)
{
    enum { WORTH_A_THREAD = 128 << 10 };
    return intake->next < inputs_count(intake->inputs) ||
           (intake->streaming && intake->lines.bytes_read > WORTH_A_THREAD);
}
