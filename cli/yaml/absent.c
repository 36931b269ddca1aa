/* The converter of a build without libyaml, which refuses every stream. */
#include "converter.h"

#include <stdlib.h>

struct converter {
    bool has_next;
};

struct converter *converter_new(uint64_t most_nesting, uint64_t most_expansion)
{
    (void)most_nesting;
    (void)most_expansion;
    return or_exit(calloc(1, sizeof(struct converter)));
}

void converter_free(struct converter *converter)
{
    free(converter);
}

void converter_start(struct converter *converter, const char *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    converter->has_next = true;
}

struct quotable converter_source(const struct converter *converter)
{
    (void)converter;
    return (struct quotable){0};
}

bool converter_has_next(const struct converter *converter)
{
    return converter->has_next;
}

const struct buffer *converter_next(struct converter *converter, size_t *line, voc_error *error,
                                    struct span *error_span)
{
    converter->has_next = false;
    *line = 0;
    *error_span = (struct span){0};
    voc_error_set(error, VOC_ERROR_SYNTAX, "cannot read YAML: vocable was built without libyaml");
    return NULL;
}

struct span converter_span(const struct converter *converter, size_t json_offset)
{
    (void)converter;
    (void)json_offset;
    return (struct span){0};
}
