/*
 * The span of one value, found with no index. A name, and a string with no escapes, knows where it
 * stands, so the text is read only from the nearest of those.
 */
#include "value/child.h"
#include "value/places/skip.h"

/* The containers around a value, from the inside out. */
struct trail {
    const voc_value *value;
    const struct trail *outer;
};

static bool is_in_text(const voc_document *document, const voc_value *value)
{
    return voc_kind_of(value) == VOC_STRING &&
           (uintptr_t)voc_text(value) - (uintptr_t)document->text <
               (size_t)(document->end - document->text);
}

/* Whether end_of() can do without its start. */
static bool knows_its_end(const voc_document *document, const voc_value *value)
{
    return is_in_text(document, value) || (voc_kind_of(value) == VOC_OBJECT && voc_size(value) > 0);
}

static const char *start_of_value(voc_document *document, const voc_member *member)
{
    const char *name = string_start(document, &member->name);
    return skip_separators(document, name == voc_text(&member->name)
                                         ? name + voc_size(&member->name) + 1
                                         : skip_scalar(document, name - 1));
}

static const char *end_of(voc_document *document, const voc_value *value, const char *start);

/* The number of items before `index` that come up to the last one that knows its end. */
static size_t known_before(const voc_document *document, const voc_value *array, size_t index)
{
    while (index > 0 && !knows_its_end(document, voc_item_at(array, index - 1))) {
        index--;
    }
    return index;
}

/* `at` is the end of the item before, or is just inside the bracket. */
static const char *next_item(voc_document *document, const voc_value *array, size_t index,
                             const char *at)
{
    return skip_separators(document, at) + (is_thinned(array) ? cut_before(array, index) : 0);
}

/* `start` is the array's, and is only needed if `known` is 0. */
static const char *start_of_item(voc_document *document, const voc_value *array, const char *start,
                                 size_t known, size_t index)
{
    const char *at = known > 0 ? end_of(document, voc_item_at(array, known - 1), NULL) : start + 1;
    for (size_t i = known; i < index; i++) {
        at = end_of(document, voc_item_at(array, i), next_item(document, array, i, at));
    }
    return next_item(document, array, index, at);
}

static const char *end_of(voc_document *document, const voc_value *value, const char *start)
{
    if (is_in_text(document, value)) {
        return voc_text(value) + voc_size(value) + 1;
    }
    if (!voc_is(value, TYPE_CONTAINER) || voc_size(value) == 0) {
        return skip_value(document, start);
    }
    size_t last = voc_size(value) - 1;
    start = voc_kind_of(value) == VOC_OBJECT
                ? start_of_value(document, voc_member_at(value, last))
                : start_of_item(document, value, start, known_before(document, value, last), last);
    return skip_separators(document, end_of(document, child_at(value, last), start)) + 1;
}

static const char *start_of(voc_document *document, const struct trail *trail)
{
    if (!trail->outer) {
        return skip_blanks(document, document->text);
    }
    const voc_value *parent = trail->outer->value;
    size_t index = child_index(parent, trail->value);
    if (voc_kind_of(parent) == VOC_OBJECT) {
        const voc_member *member = voc_member_at(parent, index);
        return trail->value == &member->name ? string_start(document, trail->value) - 1
                                             : start_of_value(document, member);
    }
    size_t known = known_before(document, parent, index);
    const char *start = known > 0 ? NULL : start_of(document, trail->outer);
    return start_of_item(document, parent, start, known, index);
}

/* Where the value starts, or NULL if it is not inside the trail's own. */
static const char *seek(voc_document *document, const struct trail *trail, const voc_value *value)
{
    const voc_value *container = trail->value;
    if (child_index(container, value) != VOC_NOT_FOUND) {
        return start_of(document, &(struct trail){value, trail});
    }
    const char *start = NULL;
    for (size_t i = 0; !start && i < voc_size(container); i++) {
        const voc_value *child = child_at(container, i);
        if (voc_is(child, TYPE_CONTAINER)) {
            start = seek(document, &(struct trail){child, trail}, value);
        }
    }
    return start;
}

bool seek_span(voc_document *document, const voc_value *value, struct span *span)
{
    const struct trail root = {&document->root, NULL};
    const char *start = value == root.value                  ? start_of(document, &root)
                        : voc_is(root.value, TYPE_CONTAINER) ? seek(document, &root, value)
                                                             : NULL;
    if (start) {
        *span = (struct span){(uint32_t)(start - document->text),
                              (uint32_t)(end_of(document, value, start) - start)};
    }
    return start != NULL;
}
