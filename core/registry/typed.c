/* Typed values: what parsers return, with the type that says what it is. */
#include "registry/typed.h"

#include "support/sized.h"

#include <stdio.h>

/* A type's address is its identity, so it cannot be replaced by a copy of this release's size. */
static voc_type whole(const voc_type *type)
{
    voc_type copy = {0};
    if (type) {
        sized_copy_unchecked(&copy, sizeof copy, type, type->size);
    }
    return copy;
}

const void *voc_typed_as(voc_typed typed, const voc_type *type)
{
    return type && typed.type == type ? typed.data : NULL;
}

bool voc_typed_equal(voc_typed a, voc_typed b)
{
    if (a.type != b.type) {
        return false;
    }
    voc_type type = whole(a.type);
    return a.data == b.data || (a.data && b.data && type.equal && type.equal(a.data, b.data));
}

size_t voc_typed_print(voc_typed typed, char *buffer, size_t size)
{
    voc_type type = whole(typed.type);
    if (type.print && typed.data) {
        return type.print(typed.data, buffer, size);
    }
    int needed = snprintf(buffer, size, "%s", type.name ? type.name : "");
    return needed < 0 ? 0 : (size_t)needed;
}

bool typed_needs_destroying(const voc_type *type)
{
    return whole(type).destroy != NULL;
}

static bool json_equal(const void *a, const void *b)
{
    return voc_equal(a, b);
}

static size_t json_print(const void *data, char *buffer, size_t size)
{
    return voc_print(data, buffer, size);
}

const voc_type *voc_json_type(void)
{
    static const voc_type json = {sizeof json, "JSON", json_equal, json_print, NULL};
    return &json;
}
