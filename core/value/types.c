#include "value/types.h"

#include <vocable/value.h>

void types_in_words(unsigned types, struct buffer *words)
{
    static const struct {
        unsigned kinds;
        const char *name;
    } all[] = {
        {VOC_TYPE_OBJECT, "object"},   {VOC_TYPE_ARRAY, "array"},
        {VOC_TYPE_STRING, "string"},   {1U << VOC_FRACTION, "number"},
        {VOC_TYPE_INTEGER, "integer"}, {VOC_TYPE_BOOLEAN, "boolean"},
        {VOC_TYPE_NULL, "null"},
    };
    types &= types & 1U << VOC_FRACTION ? ~VOC_TYPE_INTEGER : VOC_TYPE_ANY;
    const char *names[sizeof all / sizeof *all];
    size_t count = 0;
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        if (types & all[i].kinds) {
            names[count++] = all[i].name;
        }
    }
    for (size_t i = 0; i < count; i++) {
        buffer_puts(words, choice_separator(i, count));
        buffer_puts(words, names[i]);
    }
    buffer_puts(words, count ? "" : "nothing");
}
