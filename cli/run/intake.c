#include "intake.h"

static void open_next(struct intake *intake)
{
    static const voc_error read_twice = {.code = VOC_ERROR_IO,
                                         .message = "standard input can be read only once"};
    struct input *input = inputs_at(intake->inputs, intake->next++);
    if (input->is_standard && intake->has_read_standard_input) {
        input->failure = &read_twice;
    }
    intake->has_read_standard_input |= input->is_standard;
    intake->current = input;
    intake->part_count = 0;
    reader_open_input(intake->reader, input);
}

const struct input *intake_take(struct intake *intake, voc_reader *reader)
{
    while (!voc_reader_open_part(reader, intake->reader)) {
        if (intake->next == inputs_count(intake->inputs)) {
            return NULL;
        }
        open_next(intake);
    }
    intake->part_count++;
    return intake->current;
}

bool intake_has_backlog(const struct intake *intake)
{
    return intake->next < inputs_count(intake->inputs) || intake->part_count > 1;
}
