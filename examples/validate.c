/* Validates a file. Exits with 0 if it is valid, 1 if not, and 2 if it could not be judged. */
#include <stdio.h>
#include <vocable/vocable.h>

int main(int argc, char **argv)
{
    voc_error error = {.message = "usage: validate SCHEMA INSTANCE"};
    voc_registry *registry = argc == 3 ? voc_registry_new(&error) : NULL;
    voc_schema *schema = registry ? voc_compile_file(registry, argv[1], NULL, &error) : NULL;
    voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
    voc_verdict verdict = validator ? voc_validate_file(validator, argv[2], &error) : VOC_UNJUDGED;
    puts(verdict == VOC_UNJUDGED ? error.message : verdict == VOC_VALID ? "valid" : "invalid");
    voc_validator_free(validator);
    voc_schema_free(schema);
    voc_registry_free(registry);
    return (int)verdict;
}
