/* Reading a keyword's value as a count. */
#ifndef VOCABULARIES_COUNT_H
#define VOCABULARIES_COUNT_H

#include <vocable/plugin.h>

/* False unless it is a whole number from 0 up. One that no instance can reach becomes SIZE_MAX. */
static inline bool read_count(const voc_value *value, size_t *count)
{
    voc_value zero = voc_make_integer(0);
    if (!voc_is(value, VOC_TYPE_INTEGER) || voc_number_compare(value, &zero) < 0) {
        return false;
    }
    int64_t integer = 0;
    bool fits = voc_number_to_integer(value, &integer) && (uint64_t)integer < SIZE_MAX;
    *count = fits ? (size_t)integer : SIZE_MAX;
    return true;
}

#endif
