/*
 * Whatever the bytes, a configuration file is read or refused with a place, and each of its
 * dialects is composed or refused. Its plugins and paths are never opened.
 */
#include "registry/configuration.h"

#include "fuzz/fuzzer.h"

#include <vocable/vocable.h>

static void compose(const struct list *dialects)
{
    voc_registry *registry = voc_registry_new(NULL);
    for (size_t i = 0; i < dialects->count; i++) {
        const voc_dialect *dialect = ((const struct setting *)dialects->items[i])->dialect;
        if (voc_registry_add_dialect(registry, dialect, NULL)) {
            require(voc_registry_set_dialect(registry, dialect->uri, NULL));
            voc_schema_free(voc_compile_text(registry, "{}", 2, NULL));
        }
    }
    voc_registry_free(registry);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct configuration file = {0};
    voc_error error;
    if (!configuration_read(&file, "fuzzed.json", (const char *)data, size, &error)) {
        require(error.line > 0 && error.message[0] != '\0');
    } else if (file.dialects.count > 0) {
        compose(&file.dialects);
    }
    configuration_free(&file);
    return 0;
}
