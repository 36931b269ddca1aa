/* The kinds of document that hold schemas without being one. */
#include "registry/catalog.h"

#include "registry/definition.h"
#include "registry/shape.h"
#include "support/error.h"

bool catalog_add_container(struct catalog *catalog, const voc_container *table, voc_error *error)
{
    voc_container copy;
    if (!definition_adopt(&copy, sizeof copy, table, table->size, "voc_container", error)) {
        return false;
    }
    if (!copy.matches) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION, "a container needs a function");
    }
    if (copy.subschemas && !shape_is_valid(copy.subschemas)) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "a container has malformed paths to subschemas: \"%s\"",
                             copy.subschemas);
    }
    struct arena *arena = &catalog->arena;
    return list_push(&catalog->containers, arena, arena_copy(arena, &copy, sizeof copy)) ||
           error_out_of_memory(error);
}

const voc_container *catalog_find_container(const struct catalog *catalog, const voc_value *root)
{
    for (size_t i = catalog->containers.count; !catalog->is_default_chosen && i-- > 0;) {
        const voc_container *container = catalog->containers.items[i];
        if (container->matches(root)) {
            return container;
        }
    }
    return NULL;
}
