/* Adds a keyword and a dialect with no shared object, then validates its argument as JSON. */
#include <stdio.h>
#include <string.h>
#include <vocable/vocable.h>

static bool is_ascending(voc_context *context, const voc_value *array, const void *value)
{
    for (size_t i = 1; voc_is_true(value) && i < voc_size(array); i++) {
        const voc_value *before = voc_item_at(array, i - 1);
        const voc_value *item = voc_item_at(array, i);
        if (voc_is(before, VOC_TYPE_NUMBER) && voc_is(item, VOC_TYPE_NUMBER) &&
            voc_number_compare(before, item) > 0) {
            return voc_fail_at(context, item, "expected at least %s, found %s",
                               voc_show(context, before), voc_show(context, item));
        }
    }
    return true;
}

static const voc_keyword ascending =
    VOC_KEYWORD("x-ascending", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_ASSERTION,
                .validate = is_ascending);

static const voc_vocabulary vocabulary = {
    .size = sizeof(voc_vocabulary),
    .uri = "https://example.com/vocabs/series",
    .keywords = VOC_LIST(voc_keyword, &ascending),
};

static const voc_dialect dialect = {
    .size = sizeof(voc_dialect),
    .name = "series",
    .uri = "https://example.com/dialects/series",
    .extends = "2020-12",
    .required = VOC_LIST(char, "https://example.com/vocabs/series"),
};

static voc_schema *compile(const char *text, voc_error *error)
{
    voc_registry *registry = voc_registry_new(error);
    bool ready = registry && voc_registry_add_vocabulary(registry, &vocabulary, error) &&
                 voc_registry_add_dialect(registry, &dialect, error) &&
                 voc_registry_set_dialect(registry, "series", error);
    voc_schema *schema = ready ? voc_compile_text(registry, text, strlen(text), error) : NULL;
    voc_registry_free(registry);
    return schema;
}

int main(int argc, char **argv)
{
    voc_error error = {.message = "usage: keyword '[1, 2, 3]'"};
    voc_schema *schema = argc == 2 ? compile("{\"x-ascending\": true}", &error) : NULL;
    voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
    voc_verdict verdict =
        validator ? voc_validate_text(validator, argv[1], strlen(argv[1]), &error) : VOC_UNJUDGED;
    puts(verdict == VOC_UNJUDGED ? error.message : verdict == VOC_VALID ? "valid" : "invalid");
    voc_validator_free(validator);
    voc_schema_free(schema);
    return (int)verdict;
}
