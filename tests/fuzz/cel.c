/*
 * The input is an expression, and after its first newline perhaps an instance. By the input's size,
 * the expression is a rule on the instance, a rule on each of its members, or a message. A verdict
 * and an explanation must agree, and so must a second verdict, which finds the memory warm.
 */
#include "fuzz/fuzzer.h"

#include <json.h>
#include <string.h>
#include <vocable/vocable.h>

enum { SOME_WORK = 200000, SOME_WORK_PER_VALUE = 256 };

/* Its lists are long enough to be indexed, and it is large enough for memos to be kept. */
static const char usual_instance[] =
    "{\"yes\": true, \"no\": false, \"whole\": -3, \"natural\": 1, \"real\": 0.1, \"word\": "
    "\"añb\","
    " \"long\": 1234567890123456789012345.678e-400, \"time\": \"2026-01-31T09:30:00+02:00\","
    " \"span\": \"1h30m\", \"names\": {\"a\": \"x\", \"c\": null}, \"secret\": \"hunter2\","
    " \"words\": [\"a\", \"b\", \"\", \"ab\", \"é\", \"1\", \"a\", \"c\", \"d\", \"e\", \"f\", "
    "\"g\"],"
    " \"wholes\": [1, 2, 3, 4, 5, 6, 7, 8, 9, 1.0, 1e30, -0],"
    " \"edges\": [{\"to\": 1}, {\"to\": 2}, {\"to\": 1}, {}, {\"to\": 3}, {\"to\": \"a\", \"id\": "
    "1}],"
    " \"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 3}, {\"id\": \"a\"}, {\"id\": [1]}, {}, 7,"
    " {\"id\": 1.0}, {\"id\": null}, {\"id\": {}}, {\"id\": 4, \"odd\": 1}, {\"id\": 5, \"to\": "
    "5}]}";

/* Each is the text before the expression, and the text after it. */
static const char *const schemas[][2] = {
    {"{\"cel\": ", "}"},
    {"{\"properties\": {\"secret\": {\"writeOnly\": true}}, \"additionalProperties\": {\"cel\": ",
     "}}"},
    {"{\"cel\": {\"rule\": \"false\", \"bind\": {\"k\": [1.5, {\"a\": 1e999}]},"
     " \"messageExpression\": ",
     "}}"},
};

static voc_registry *registry;

static void open_registry(void)
{
    registry = voc_registry_new(NULL);
    require(registry && voc_registry_join(registry, "cel", NULL));
    voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, SOME_WORK);
    voc_registry_set_limit(registry, VOC_LIMIT_WORK_PER_VALUE, SOME_WORK_PER_VALUE);
}

static voc_schema *compile(const char *const around[2], const voc_value *expression)
{
    size_t before = strlen(around[0]);
    size_t size = voc_print(expression, NULL, 0);
    size_t after = strlen(around[1]);
    char *text = malloc(before + size + after);
    require(text);
    memcpy(text, around[0], before);
    voc_print(expression, text + before, size + 1);
    memcpy(text + before + size, around[1], after);
    voc_schema *schema = voc_compile_text(registry, text, before + size + after, NULL);
    free(text);
    return schema;
}

static void judge(voc_validator *validator, const char *text, size_t size)
{
    voc_error error = {0};
    unsigned seen = 1U << voc_validate_text(validator, text, size, NULL);
    const voc_result *result = voc_explain_text(validator, text, size, 0, &error);
    if (result) {
        bool valid = voc_result_is_valid(result);
        seen |= 1U << (valid ? VOC_VALID : VOC_INVALID);
        require(valid == !voc_result_failure_at(result, 0));
        json_object_put(voc_result_report(result, VOC_OUTPUT_BASIC, NULL));
    }
    /* That is the error if the library itself finds that the two disagree. */
    require(result || error.code != VOC_ERROR_KEYWORD_FAILED);
    seen |= 1U << voc_validate_text(validator, text, size, NULL);
    require(!(seen & 1U << VOC_VALID && seen & 1U << VOC_INVALID));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *text = (const char *)data;
    const char *newline = size > 0 ? memchr(text, '\n', size) : NULL;
    const voc_value expression = voc_make_text(text, newline ? (size_t)(newline - text) : size);
    const char *instance = newline ? newline + 1 : usual_instance;
    size_t instance_size = newline ? size - voc_size(&expression) - 1 : strlen(usual_instance);
    if (!registry) {
        open_registry();
    }
    voc_schema *schema = compile(schemas[size % (sizeof schemas / sizeof *schemas)], &expression);
    voc_validator *validator = schema ? voc_validator_new(schema, NULL) : NULL;
    if (validator) {
        judge(validator, instance, instance_size);
    }
    voc_validator_free(validator);
    voc_schema_free(schema);
    return 0;
}
