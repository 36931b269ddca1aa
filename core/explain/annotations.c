/* The visitor for annotations, and what annotators add to a keyword's unit. */
#include "explain/visitors.h"

#include "explain/words/show.h"
#include "value/child.h"

#include <stdlib.h>

static const struct visitor annotation_visitor;

static bool is_annotating(const voc_context *context)
{
    return is_recording(context) && !context->has_failed &&
           (context->walk->visitor == &annotation_visitor || recorder_of(context)->keeps_all);
}

void voc_annotate(voc_context *context, const voc_value *annotation)
{
    if (is_annotating(context) && voc_spend(context, 16 * tree_weight(annotation))) {
        struct unit *keyword = recorder_of(context)->current;
        keyword->annotation = tree_copy(annotation, &recorder_of(context)->arena);
        if (!keyword->annotation) {
            context_out_of_memory(context);
        }
    }
}

void voc_annotate_with_value(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    if (is_annotating(context)) {
        recorder_of(context)->current->annotation = recorder_of(context)->current->use->value;
    }
}

void note_passed_child(voc_context *context, const voc_value *child)
{
    struct recorder *recorder = recorder_of(context);
    size_t index = child_index(context->walk->visit->value, child);
    if (is_annotating(context) && index != VOC_NOT_FOUND) {
        buffer_append(&recorder->children, (const char *)&index, sizeof index);
        if (recorder->children.failed) {
            context_out_of_memory(context);
        }
    }
}

static int compare_indexes(const void *left, const void *right)
{
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    return (a > b) - (a < b);
}

/* A member's name may itself be a secret. */
static voc_value label_of(voc_context *context, const voc_value *instance, size_t index)
{
    if (voc_kind_of(instance) == VOC_ARRAY) {
        return voc_make_integer((int64_t)index);
    }
    return masked_name(context, &voc_member_at(instance, index)->name);
}

void voc_annotate_with_children(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    if (!is_annotating(context)) {
        return;
    }
    struct recorder *recorder = recorder_of(context);
    size_t count = (recorder->children.size - recorder->first_child) / sizeof(size_t);
    voc_value *labels = voc_scratch(context, count, sizeof *labels);
    size_t *indexes =
        count ? (size_t *)(void *)(recorder->children.text + recorder->first_child) : NULL;
    if (count > 1) {
        qsort(indexes, count, sizeof *indexes, compare_indexes);
    }
    size_t distinct = 0;
    for (size_t i = 0; labels && i < count; i++) {
        if (i == 0 || indexes[i] != indexes[i - 1]) {
            labels[distinct++] = label_of(context, instance, indexes[i]);
        }
    }
    voc_value list = voc_make_array(labels, distinct);
    voc_annotate(context, &list);
}

/* --- The visitor --- */

void annotate_keyword(voc_context *context, const struct use *use)
{
    if (use->keyword->annotate) {
        use->keyword->annotate(context, context->walk->visit->value, use->data);
    }
}

/* The instance is valid, so only a branch or a test can fail, and then it has no annotations. */
static bool apply(voc_context *context, const struct application *application)
{
    struct recorder *recorder = recorder_of(context);
    struct unit_mark mark;
    struct unit *unit =
        application->role == ROLE_APPLIED || application_passes(context, application)
            ? unit_begin_subschema(context, application, &mark)
            : NULL;
    if (!unit) {
        return false;
    }
    recorder->current = unit;
    bool valid = unit->is_valid = application_walk(context, application, 0);
    recorder->current = unit->parent;
    unit_end(recorder, unit, &mark, valid && unit->first);
    if (valid && application->is_child) {
        note_passed_child(context, application->value);
    }
    return valid;
}

static bool visit_keyword(voc_context *context, const struct use *use)
{
    if (!use->validate && !use->keyword->annotate) {
        return true;
    }
    struct keyword_mark mark;
    struct unit *unit = unit_begin_keyword(context, use, &mark);
    if (!unit) {
        return false;
    }
    bool valid = unit->is_valid = walk_validate(context);
    if (valid) {
        annotate_keyword(context, use);
    }
    unit_end_keyword(recorder_of(context), unit, &mark, valid && (unit->annotation || unit->first));
    return valid;
}

/* Annotations are wanted at every place that they come up, so a visit that has any is made again.
 */
static bool leave(voc_context *context, struct visit *visit, bool valid)
{
    visit->is_noted &= !recorder_of(context)->current->first;
    return valid;
}

static bool stops_at_failure(const voc_context *context)
{
    (void)context;
    return true;
}

static const struct visitor annotation_visitor = {apply,
                                                  visit_keyword,
                                                  leave,
                                                  note_passed_child,
                                                  stops_at_failure,
                                                  .is_exhaustive = true,
                                                  .records = true};

bool record_annotations(voc_context *context, struct recorder *recorder, const voc_value *instance)
{
    struct unit *root = recorder_begin(context, recorder, &annotation_visitor, NULL, instance);
    if (root) {
        struct visit visit = {.subschema = root->subschema, .value = instance};
        root->is_valid =
            walk_subschema(context, &visit) || refuse_disagreement(context, root->subschema);
    }
    return !context->has_failed;
}
