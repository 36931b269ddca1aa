#include "registry/definition.h"

#include <string.h>

/* Far above any real table: a larger size means that the member was never set. */
enum { LARGEST_TABLE = 4096 };

bool definition_adopt(void *copy, size_t copy_size, const void *table, size_t size,
                      const char *what, voc_error *error)
{
    if (size <= sizeof size || size > LARGEST_TABLE || size % _Alignof(void *) != 0) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "a %s has the size %zu: set its member `size` to sizeof(%s)", what,
                             size, what);
    }
    for (size_t i = copy_size; i < size; i++) {
        if (((const char *)table)[i] != 0) {
            return voc_error_set(error, VOC_ERROR_ABI_MISMATCH,
                                 "a %s uses a member from a release later than %s", what,
                                 voc_version());
        }
    }
    if (size < copy_size) {
        memset(copy, 0, copy_size);
    }
    memcpy(copy, table, size < copy_size ? size : copy_size);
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

bool is_absolute_uri(const char *uri)
{
    if (!uri || !is_letter(*uri)) {
        return false;
    }
    while (is_letter(*uri) || (*uri >= '0' && *uri <= '9') || *uri == '+' || *uri == '-' ||
           *uri == '.') {
        uri++;
    }
    if (*uri != ':') {
        return false;
    }
    while ((unsigned char)*uri > ' ') {
        uri++;
    }
    return *uri == '\0';
}
