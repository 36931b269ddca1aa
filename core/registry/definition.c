#include "registry/definition.h"

#include "support/sized.h"

#include <string.h>

bool definition_adopt(void *copy, size_t copy_size, const void *table, size_t size,
                      const char *what, voc_error *error)
{
    /* A new registry adopts hundreds, and nearly all were built with this release's headers. */
    if (size == copy_size) {
        memcpy(copy, table, size);
        return true;
    }
    const struct sized_struct type = {.name = what, .size = copy_size};
    if (!sized_copy(&type, copy, table, size, error)) {
        if (error) {
            error->code = VOC_ERROR_INVALID_DEFINITION;
        }
        return false;
    }
    for (size_t i = copy_size; i < size; i++) {
        if (((const char *)table)[i] != 0) {
            return voc_error_set(error, VOC_ERROR_ABI_MISMATCH,
                                 "a %s uses a member from a release later than %d.%d.%d", what,
                                 VOC_VERSION_MAJOR, VOC_VERSION_MINOR, VOC_VERSION_PATCH);
        }
    }
    return true;
}

const void *definition_list(const void *list)
{
    static const void *const empty[] = {NULL};
    return list ? list : empty;
}

const void *definition_list_from(const struct list *list, struct arena *arena)
{
    void **items = arena_array(arena, list->count + 1, sizeof *items);
    for (size_t i = 0; items && i < list->count; i++) {
        items[i] = list->items[i];
    }
    return items;
}

bool definition_list_has(const char *const *strings, const char *string)
{
    while (*strings && strcmp(*strings, string) != 0) {
        strings++;
    }
    return *strings != NULL;
}

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

bool starts_with_scheme(const char *text)
{
    const char *at = text;
    while (is_letter(*at) || (*at != '\0' && strchr("0123456789+-.", *at))) {
        at++;
    }
    return is_letter(*text) && *at == ':';
}

bool is_absolute_uri(const char *uri)
{
    if (!uri || !starts_with_scheme(uri)) {
        return false;
    }
    while ((unsigned char)*uri > ' ') {
        uri++;
    }
    return *uri == '\0';
}
