/* Supplies schemas from a table in the program, then validates its argument as JSON. */
#include <stdio.h>
#include <string.h>
#include <vocable/vocable.h>

static const struct {
    const char *uri;
    const char *text;
} schemas[] = {
    {"https://example.com/ports", "{\"type\": \"array\", \"items\": {\"$ref\": \"port\"}}"},
    {"https://example.com/port", "{\"type\": \"integer\", \"minimum\": 1, \"maximum\": 65535}"},
};

/* A request that is left unanswered goes on to the next resolver. */
static void resolve(void *state, voc_request *request)
{
    (void)state;
    for (size_t i = 0; i < sizeof schemas / sizeof *schemas; i++) {
        if (strcmp(voc_request_uri(request), schemas[i].uri) == 0) {
            voc_answer_text(request, schemas[i].text, strlen(schemas[i].text), 0);
        }
    }
}

static const voc_resolver table = {
    .size = sizeof(voc_resolver),
    .name = "table",
    .resolve = resolve,
};

int main(int argc, char **argv)
{
    voc_error error = {.message = "usage: resolver '[80, 443]'"};
    voc_registry *registry = argc == 2 ? voc_registry_new(&error) : NULL;
    bool ready = registry && voc_registry_add_resolver(registry, &table, NULL, &error);
    voc_schema *schema = ready ? voc_compile(registry, "https://example.com/ports", &error) : NULL;
    voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
    voc_verdict verdict =
        validator ? voc_validate_text(validator, argv[1], strlen(argv[1]), &error) : VOC_UNJUDGED;
    puts(verdict == VOC_UNJUDGED ? error.message : verdict == VOC_VALID ? "valid" : "invalid");
    voc_validator_free(validator);
    voc_schema_free(schema);
    voc_registry_free(registry);
    return (int)verdict;
}
