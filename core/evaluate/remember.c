/*
 * The careful way through a step. A step takes it when the budget or the stack needs a look, and
 * always while outcomes are being remembered. Since every step that can lead to several others
 * comes through here, no costly step then runs twice on one value, and so a validation takes
 * polynomial time however the branches of its schema differ.
 */
#include "evaluate/steps.h"

/* An outcome is kept if it would take this many steps to work out again from those that are. */
enum { WORTH_KEEPING = 64 };

/* Joined with the situation where marks are kept, since an outcome without them will not do. */
#define WITH_MARKS 0x9E3779B97F4A7C15U

static bool run_and_keep(voc_context *context, const struct question *question,
                         voc_validate_fn *run)
{
    struct memory *memory = &context->memory;
    struct marks marks;
    bool has_marks = context->marks != NULL;
    if (has_marks && !marks_open(context, &marks, question->instance)) {
        return false;
    }
    int64_t done = work_done(context);
    int64_t covered = memory->covered;
    const voc_value *outer = context->instance;
    context->instance = question->instance;
    bool valid = run(context, question->instance, question->step);
    context->instance = outer;

    int64_t steps = work_done(context) - done;
    int64_t uncovered = steps - (memory->covered - covered);
    if (uncovered >= WORTH_KEEPING && !context->has_failed) {
        struct recollection outcome = {*question, has_marks && valid ? marks.evaluated : NULL,
                                       .is_valid = valid};
        memory->covered += uncovered;
        if (!memory_keep(memory, outcome, steps)) {
            context_out_of_memory(context);
        }
    }
    if (has_marks) {
        marks_close(context, &marks, valid);
    }
    return valid;
}

bool run_carefully(voc_context *context, const voc_value *instance, const void *data,
                   voc_validate_fn *run)
{
    if (!context_renew(context)) {
        return false;
    }
    if (!context->is_remembering) {
        return run(context, instance, data);
    }
    struct question question = {data, instance,
                                context->situation ^ (context->marks ? WITH_MARKS : 0)};
    const struct recollection *known = memory_find(&context->memory, &question);
    if (!known) {
        return run_and_keep(context, &question, run);
    }
    if (known->marks && context->marks) {
        add_bits(context->marks->evaluated, known->marks, marks_words(instance));
    }
    return known->is_valid;
}
