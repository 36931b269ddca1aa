/* The keywords of the array-ext vocabulary. */
#ifndef ARRAY_EXT_ARRAY_EXT_H
#define ARRAY_EXT_ARRAY_EXT_H

#include "../common/pointer.h"

extern const voc_keyword ordering_keyword;
extern const voc_keyword unique_keys_keyword;

/* Both keywords point into each item with plain JSON Pointers. False if the value is none. */
static inline bool parse_key(voc_parser *parser, const voc_value *value, struct pointer *key)
{
    return voc_is(value, VOC_TYPE_STRING) &&
           parse_pointer(parser, voc_text(value), voc_size(value), key) && !key->is_relative;
}

/* The item's value for the key, or NULL. */
static inline const voc_value *key_of(voc_context *context, const voc_value *item,
                                      const struct pointer *key)
{
    return pointer_descend(context, key, item, search_members);
}

/* As for "uniqueItems": `i` is the item at fault, and `j` the earlier one that it clashes with. */
static inline void give_indexes(voc_context *context, size_t i, size_t j)
{
    const voc_value indexes[] = {voc_make_integer((int64_t)i), voc_make_integer((int64_t)j)};
    voc_parameter(context, "i", &indexes[0]);
    voc_parameter(context, "j", &indexes[1]);
}

#endif
