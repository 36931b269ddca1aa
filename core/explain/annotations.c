/* What annotators add to a keyword's unit. */
#include "explain/recorder.h"

#include "value/child.h"

#include <stdlib.h>

static bool is_annotating(const voc_context *context)
{
    return context->recorder && context->recorder->keeps & KEEP_ANNOTATIONS && !context->has_failed;
}

void voc_annotate(voc_context *context, const voc_value *annotation)
{
    if (is_annotating(context) && voc_spend(context, 16 * tree_weight(annotation))) {
        struct unit *keyword = context->recorder->current;
        keyword->annotation = tree_copy(annotation, &context->recorder->arena);
        if (!keyword->annotation) {
            context_out_of_memory(context);
        }
    }
}

void voc_annotate_with_value(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    if (is_annotating(context)) {
        context->recorder->current->annotation = context->recorder->current->use->value;
    }
}

void recorder_note_child(voc_context *context, const voc_value *child)
{
    struct recorder *recorder = context->recorder;
    size_t index = child_index(recorder->judged, child);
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
    struct recorder *recorder = context->recorder;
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
