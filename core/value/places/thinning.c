#include "value/places/thinning.h"

#include "value/child.h"
#include "value/document.h"

/* The last gap that comes before the item at `index`, or NULL. */
static const struct gap *gap_before(const voc_value *array, size_t index)
{
    if (!is_thinned(array)) {
        return NULL;
    }
    const struct gap *gaps = thinning_of(array)->gaps;
    size_t low = 0;
    for (size_t high = thinning_of(array)->gap_count; low < high;) {
        size_t middle = (low + high) / 2;
        if (gaps[middle].index <= index) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? &gaps[low - 1] : NULL;
}

size_t whole_index(const voc_value *array, size_t index)
{
    const struct gap *gap = gap_before(array, index);
    return index + (gap ? gap->missing : 0);
}

size_t thinned_index(const voc_value *array, size_t index)
{
    if (!is_thinned(array)) {
        return index;
    }
    for (size_t i = 0; i < voc_size(array); i++) {
        if (whole_index(array, i) == index) {
            return i;
        }
    }
    return VOC_NOT_FOUND;
}

size_t cut_before(const voc_value *array, size_t index)
{
    const struct gap *gap = gap_before(array, index);
    return gap && gap->index == index ? gap->size : 0;
}

/* The value of the member whose name starts there, or NULL if a later one has replaced it. */
static const voc_value *member_at_quote(const voc_document *document, const voc_value *object,
                                        const char *quote)
{
    for (size_t low = 0, high = voc_size(object); low < high;) {
        size_t middle = (low + high) / 2;
        const voc_member *member = voc_member_at(object, middle);
        const char *start = string_start(document, &member->name) - 1;
        if (start == quote) {
            return &member->value;
        }
        if (start < quote) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NULL;
}

static bool attach(voc_document *document, voc_value *container, const struct thinning *thinning,
                   const char *origin)
{
    bool is_object = voc_kind_of(container) == VOC_OBJECT;
    size_t size = voc_size(container) * (is_object ? sizeof(voc_member) : sizeof(voc_value));
    char *row = arena_alloc(&document->arena, ARENA_ALIGNMENT + size);
    if (!row) {
        return false;
    }
    container->as.items = memcpy(row + ARENA_ALIGNMENT, container->as.items, size);
    ((const struct thinning **)(void *)(row + ARENA_ALIGNMENT))[-1] = thinning;
    container->tag |= TAG_THINNED;
    for (const struct thinning *inner = thinning->inner; inner; inner = inner->next) {
        const voc_value *child =
            is_object ? member_at_quote(document, container, origin + inner->position)
                      : voc_item_at(container, inner->position);
        if (child && !attach(document, (voc_value *)child, inner, origin)) {
            return false;
        }
    }
    return true;
}

bool thinning_attach(voc_document *document, const struct thinning *thinning, const char *origin)
{
    return !thinning || attach(document, &document->root, thinning, origin);
}
