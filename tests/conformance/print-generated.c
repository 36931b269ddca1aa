/*
 * Usage: print-generated SCHEMAS
 * Prints that many generated schemas for each draft, a line each, with instances and our verdicts.
 */
#include "conformance/drafts.h"
#include "conformance/generator.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vocable/vocable.h>

enum { INSTANCES = 25 };

static bool print_case(voc_registry *registry, long release, uint64_t *seed, voc_error *error)
{
    char *text = generate_schema(seed, release);
    voc_schema *schema = voc_compile_text(registry, text, strlen(text), error);
    voc_validator *validator = schema ? voc_validator_new(schema, error) : NULL;
    bool done = validator != NULL;
    if (done) {
        printf("{\"dialect\":\"%s\",\"schema\":%s,\"tests\":[",
               voc_registry_find_dialect(registry, NULL, NULL)->uri, text);
    }
    for (size_t i = 0; done && i < INSTANCES; i++) {
        char *instance = generate_instance(seed);
        voc_verdict verdict = voc_validate_text(validator, instance, strlen(instance), error);
        printf("%s{\"data\":%s,\"valid\":%s}", i ? "," : "", instance,
               verdict == VOC_VALID ? "true" : "false");
        done = verdict != VOC_UNJUDGED;
        free(instance);
    }
    puts("]}");
    voc_validator_free(validator);
    voc_schema_free(schema);
    free(text);
    return done;
}

int main(int count, char **arguments)
{
    long schemas = count == 2 ? strtol(arguments[1], NULL, 10) : 1;
    uint64_t seed = 1;
    voc_error error;
    voc_registry *registry = voc_registry_new(&error);
    bool done = registry != NULL;
    for (size_t i = 0; done && i < DRAFT_COUNT; i++) {
        done = voc_registry_set_dialect(registry, drafts[i].name, &error);
        for (long j = 0; done && j < schemas; j++) {
            done = print_case(registry, drafts[i].release, &seed, &error);
        }
    }
    if (!done) {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    voc_registry_free(registry);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
