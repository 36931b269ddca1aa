/* A registry's syntaxes. */
#include "api/objects.h"

#include "input/syntax.h"

bool voc_registry_add_syntax(voc_registry *registry, const voc_syntax *syntax, void *state,
                             voc_error *error)
{
    return catalog_add_syntax(&registry->catalog, syntax, state, error);
}

const voc_syntax *voc_registry_find_syntax(voc_registry *registry, const char *name,
                                           voc_error *error)
{
    const voc_syntax *syntax = syntax_by_name(registry->catalog.syntaxes, name);
    if (!syntax) {
        voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT, "there is no syntax \"%s\"", name);
        return NULL;
    }
    return catalog_load_syntax(&registry->catalog, syntax, error);
}

const voc_syntax *voc_registry_syntax_of(voc_registry *registry, const char *path, voc_error *error)
{
    const voc_syntax *syntax = syntax_by_extension(registry->catalog.syntaxes, path, strlen(path));
    return syntax ? catalog_load_syntax(&registry->catalog, syntax, error) : &syntax_json;
}
