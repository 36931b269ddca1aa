/* Lists what is wrong with a file, each failure with its line and column. */
#include <stdio.h>
#include <vocable/vocable.h>

static voc_verdict list_failures(voc_validator *validator, const char *path, voc_error *error)
{
    const voc_result *result = voc_explain_file(validator, path, 0, error);
    if (!result) {
        return VOC_UNJUDGED;
    }
    const voc_finding *failure;
    for (size_t i = 0; (failure = voc_result_failure_at(result, i)); i++) {
        voc_place place;
        if (voc_document_locate(voc_validator_document(validator), failure->instance, &place)) {
            printf("%s:%zu:%zu: ", path, place.line, place.column);
        }
        printf("%s: %s\n", failure->instance_location, failure->message);
    }
    return voc_result_is_valid(result) ? VOC_VALID : VOC_INVALID;
}

int main(int argc, char **argv)
{
    voc_error error = {.message = "usage: failures SCHEMA INSTANCE"};
    voc_registry *registry = argc == 3 ? voc_registry_new(&error) : NULL;
    voc_schema *schema = registry ? voc_compile_file(registry, argv[1], NULL, &error) : NULL;
    voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
    voc_verdict verdict = validator ? list_failures(validator, argv[2], &error) : VOC_UNJUDGED;
    if (verdict == VOC_UNJUDGED) {
        puts(error.message);
    }
    voc_validator_free(validator);
    voc_schema_free(schema);
    voc_registry_free(registry);
    return (int)verdict;
}
