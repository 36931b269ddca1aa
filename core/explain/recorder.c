/* Recording units, and what validators and annotators add to them. */
#include "explain/recorder.h"

#include "value/child.h"

#include <stdlib.h>

/* In steps. Memory is charged as well as time, so that the limit on work bounds both. */
enum { UNIT_COST = 8, KEPT_UNIT_COST = 100, MESSAGE_COST = 64 };

struct unit *unit_begin(voc_context *context, enum unit_kind kind, struct unit_mark *mark)
{
    struct recorder *recorder = context->recorder;
    *mark = (struct unit_mark){arena_mark(&recorder->arena), recorder->unit_count, recorder->kept};
    size_t cost = UNIT_COST;
    if (++recorder->unit_count > recorder->most_units) {
        recorder->most_units = recorder->unit_count;
        cost += KEPT_UNIT_COST;
    }
    if (!context_enter(context, cost)) {
        return NULL;
    }
    struct unit *unit = arena_alloc(&recorder->arena, sizeof *unit);
    if (!unit) {
        context_out_of_memory(context);
        return NULL;
    }
    struct unit *parent = recorder->current;
    *unit = (struct unit){.parent = parent, .kind = (uint8_t)kind};
    if (parent) {
        unit->subschema = parent->subschema;
        unit->instance = parent->instance;
        unit->is_derived = parent->is_derived;
    }
    return unit;
}

void unit_end(struct recorder *recorder, struct unit *unit, const struct unit_mark *mark, bool keep)
{
    struct unit *parent = unit->parent;
    if (!keep) {
        arena_rewind(&recorder->arena, mark->memory);
        recorder->unit_count = mark->unit_count;
        recorder->kept = mark->kept;
    } else if (parent->last) {
        parent->last = parent->last->next = unit;
    } else {
        parent->first = parent->last = unit;
    }
}

bool recorder_is_full(const voc_context *context, size_t kept)
{
    return context->recorder->keeps == KEEP_FAILURES && kept > 0 &&
           kept >= context->limits.of[VOC_LIMIT_FAILURES];
}

static const char *VOC_PRINTF(2, 0)
    write_message(voc_context *context, const char *format, va_list arguments)
{
    struct recorder *recorder = context->recorder;
    char *message = arena_vprintf(&recorder->arena, format, arguments);
    if (!message) {
        context_out_of_memory(context);
        return NULL;
    }
    size_t size = strlen(message);
    redact(context->schema, message, size);
    return voc_spend(context, MESSAGE_COST + size) ? message : NULL;
}

const char *recorder_message(voc_context *context, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = write_message(context, format, arguments);
    va_end(arguments);
    return message;
}

static void VOC_PRINTF(3, 0)
    add_failure(voc_context *context, const voc_value *child, const char *format, va_list arguments)
{
    struct recorder *recorder = context->recorder;
    struct unit *keyword = recorder->current;
    keyword->weight++;
    if (recorder_is_full(context, recorder->kept)) {
        keyword->omitted++;
        return;
    }
    struct unit_mark mark;
    struct unit *unit = unit_begin(context, UNIT_MESSAGE, &mark);
    if (unit) {
        bool is_child =
            child && !keyword->is_derived && child_index(keyword->instance, child) != VOC_NOT_FOUND;
        unit->instance = is_child ? child : unit->instance;
        unit->use = keyword->blamed ? keyword->blamed : keyword->use;
        unit->message = write_message(context, format, arguments);
        unit_end(recorder, unit, &mark, true);
        recorder->kept++;
    }
}

bool voc_fail(voc_context *context, const char *format, ...)
{
    if (voc_explaining(context)) {
        va_list arguments;
        va_start(arguments, format);
        add_failure(context, NULL, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool voc_fail_at(voc_context *context, const voc_value *child, const char *format, ...)
{
    if (voc_explaining(context)) {
        va_list arguments;
        va_start(arguments, format);
        add_failure(context, child, format, arguments);
        va_end(arguments);
    }
    return false;
}

void voc_blame(voc_context *context, const char *sibling)
{
    if (context->recorder) {
        struct unit *keyword = context->recorder->current;
        keyword->blamed = subschema_use(keyword->subschema, sibling);
    }
}

void voc_hint(voc_context *context, const voc_subschema *subschema)
{
    if (context->recorder) {
        context->recorder->current->parent->hint = subschema;
    }
}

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

void recorder_free(struct recorder *recorder)
{
    arena_free(&recorder->arena);
    arena_free(&recorder->shown);
    secrets_free(&recorder->secrets);
    buffer_free(&recorder->children);
}
