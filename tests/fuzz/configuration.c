/*
 * Whatever the bytes, a configuration file is read or refused with a place, and each of its
 * dialects is composed or refused, and each of its keywords expands or is refused. Its plugins and
 * paths are never opened.
 */
#include "registry/configuration.h"

#include "api/objects.h"
#include "compile/configured.h"
#include "fuzz/fuzzer.h"

#include <stdio.h>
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

/* Each keyword gets a value that has numbers, a subschema and a reference. */
static void use_keyword(voc_registry *registry, const char *name)
{
    const voc_value key = voc_make_string(name, strlen(name));
    char quoted[64];
    char text[256];
    voc_print(&key, quoted, sizeof quoted);
    static const char *const values[] = {"[1, 9]", "{\"$anchor\": \"a\", \"not\": {}}", "\"#\""};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        (void)snprintf(text, sizeof text, "{%s: %s}", quoted, values[i]);
        voc_schema *schema = voc_compile_text(registry, text, strlen(text), NULL);
        voc_validator *validator = schema ? voc_validator_new(schema, NULL) : NULL;
        if (validator) {
            voc_document *document = voc_validator_document(validator);
            voc_explain(validator, voc_document_read(document, "[0]", 3, 0, NULL), 0, NULL);
        }
        voc_validator_free(validator);
        voc_schema_free(schema);
    }
}

static void expand(const struct configured_vocabulary *vocabulary)
{
    voc_registry *registry = voc_registry_new(NULL);
    voc_registry_set_limit(registry, VOC_LIMIT_SCHEMA_SIZE, 100000);
    voc_error error;
    bool has_changed = false;
    bool is_sound = configured_add(&registry->catalog, vocabulary, &error) &&
                    voc_registry_join(registry, vocabulary->uri, &error) &&
                    configured_find_shapes(&registry->catalog, vocabulary, &has_changed, &error);
    for (size_t i = 0; is_sound && i < vocabulary->keywords.count; i++) {
        const struct configured_keyword *keyword = vocabulary->keywords.items[i];
        is_sound = !keyword->value || registry_add_value_checker(registry, vocabulary, i, &error);
    }
    for (size_t i = 0; is_sound && i < vocabulary->keywords.count; i++) {
        use_keyword(registry,
                    ((const struct configured_keyword *)vocabulary->keywords.items[i])->name);
    }
    voc_registry_free(registry);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct configuration file = {0};
    voc_error error;
    if (!configuration_read(&file, "fuzzed.json", (const char *)data, size, &error)) {
        require(error.line > 0 && error.message[0] != '\0');
    } else {
        if (file.dialects.count > 0) {
            compose(&file.dialects);
        }
        for (size_t i = 0; i < file.vocabularies.count; i++) {
            expand(((const struct setting *)file.vocabularies.items[i])->vocabulary);
        }
    }
    configuration_free(&file);
    return 0;
}
