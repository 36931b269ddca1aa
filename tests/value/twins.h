/* Holds the vector reader to the portable one. A test and a fuzzer share it. */
#ifndef VALUE_TWINS_H
#define VALUE_TWINS_H

#include <string.h>
#include <vocable/value.h>

/* Stricter than voc_equal(): the order, the kinds and the hashes of names must agree too. */
static inline bool are_twins(const voc_value *a, const voc_value *b)
{
    if (a->tag != b->tag || a->size != b->size) {
        return false;
    }
    if (!voc_is(a, VOC_TYPE_ARRAY | VOC_TYPE_OBJECT)) {
        return voc_equal(a, b);
    }
    bool same = true;
    for (size_t i = 0; same && i < voc_size(a) * (voc_is(a, VOC_TYPE_OBJECT) ? 2 : 1); i++) {
        same = are_twins(&a->as.items[i], &b->as.items[i]);
    }
    return same;
}

/* Whether both give the same value, which is stored, or the same error. */
static inline bool readers_agree(voc_document *const documents[2], const char *text, size_t size,
                                 unsigned flags, const voc_value **value)
{
    voc_error errors[2];
    *value = voc_document_read(documents[0], text, size, flags, &errors[0]);
    const voc_value *portable =
        voc_document_read(documents[1], text, size, flags | VOC_READ_PORTABLE, &errors[1]);
    if (*value || portable) {
        return *value && portable && are_twins(*value, portable);
    }
    return errors[0].code == errors[1].code && errors[0].line == errors[1].line &&
           errors[0].column == errors[1].column &&
           strcmp(errors[0].message, errors[1].message) == 0;
}

#endif
