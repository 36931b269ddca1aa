/* Making values, and the small questions about one. */
#include "value/name.h"

voc_value voc_make_null(void)
{
    return (voc_value){.tag = VOC_NULL};
}

voc_value voc_make_boolean(bool truth)
{
    return (voc_value){.tag = VOC_BOOLEAN, .as.integer = truth};
}

voc_value voc_make_integer(int64_t integer)
{
    return (voc_value){.tag = VOC_INTEGER, .as.integer = integer};
}

voc_value voc_make_string(const char *text, size_t size)
{
    return (voc_value){name_tag(text, size), (uint32_t)size, .as.text = size ? text : ""};
}

voc_value voc_make_array(const voc_value *items, size_t count)
{
    return (voc_value){VOC_ARRAY, (uint32_t)count, .as.items = items};
}

voc_value voc_make_object(const voc_member *members, size_t count)
{
    return (voc_value){VOC_OBJECT, (uint32_t)count, .as.members = members};
}

static const voc_value *member_named(const voc_value *object, const char *text, size_t size)
{
    for (size_t i = 0; voc_is(object, VOC_TYPE_OBJECT) && i < voc_size(object); i++) {
        const voc_member *member = voc_member_at(object, i);
        if (member->name.size == size && same_bytes(member->name.as.text, text, size)) {
            return &member->value;
        }
    }
    return NULL;
}

const voc_value *voc_get(const voc_value *object, const char *name)
{
    return member_named(object, name, strlen(name));
}

const voc_value *voc_find(const voc_value *object, const voc_value *name)
{
    return voc_is(name, VOC_TYPE_STRING) ? member_named(object, name->as.text, name->size) : NULL;
}

bool voc_is_text(const voc_value *value, const char *text)
{
    return voc_is(value, VOC_TYPE_STRING) && strlen(text) == value->size &&
           same_bytes(value->as.text, text, value->size);
}

/* Every byte counts but those of the form 10xxxxxx, which are found eight at a time. */
size_t voc_length(const voc_value *string)
{
    const uint64_t low_bits = 0x0101010101010101U;
    size_t length = string->size;
    size_t at = 0;
    for (; at + 8 <= string->size; at += 8) {
        uint64_t word = load_64(string->as.text + at);
        length -= (size_t)((word >> 7 & ~word >> 6 & low_bits) * low_bits >> 56);
    }
    for (; at < string->size; at++) {
        length -= ((uint8_t)string->as.text[at] & 0xC0U) == 0x80U;
    }
    return length;
}

const char *voc_type_name(const voc_value *value)
{
    static const char *const names[] = {"null",   "boolean", "integer", "integer",
                                        "number", "string",  "array",   "object"};
    return names[voc_kind_of(value)];
}
