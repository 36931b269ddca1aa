/*
 * The input is a schema, and after each newline an instance. Every mode and set of passes that can
 * judge an instance agrees. There is no resolver, so nothing is read or fetched.
 */
#include "fuzz/fuzzer.h"

#include <json.h>
#include <string.h>
#include <vocable/vocable.h>

/* With less for each value, no text would be judged while it is read. */
enum { SOME_WORK = 50000, SOME_WORK_PER_VALUE = 256 };

static voc_registry *registry;

static void open_registry(void)
{
    const char *const extras[] = {"https://example.com/vocabs/business/v1", NULL};
    const voc_dialect dialect = {sizeof dialect, "fuzzed", "urn:fuzzed", "2020-12",
                                 .required = extras};
    registry = voc_registry_new(NULL);
    require(voc_registry_load_plugin(registry, "business", NULL) &&
            voc_registry_load_plugin(registry, "openapi", NULL) &&
            voc_registry_add_dialect(registry, &dialect, NULL) &&
            voc_registry_set_dialect(registry, dialect.name, NULL));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_CONTENT, true);
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, SOME_WORK);
    voc_registry_set_limit(registry, VOC_LIMIT_WORK_PER_VALUE, SOME_WORK_PER_VALUE);
    voc_registry_set_limit(registry, VOC_LIMIT_REGEX_WORK, SOME_WORK);
}

/* The plain one also skips the meta-schema, so that parsers meet every value. */
static voc_validator *new_validator(const char *text, size_t size, bool is_plain)
{
    voc_registry_set_passes(registry, is_plain ? 0 : VOC_PASS_ALL);
    voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, is_plain);
    voc_registry_set_option(registry, VOC_OPTION_LINT, !is_plain && size % 4 == 0);
    voc_schema *schema = voc_compile_text(registry, text, size, NULL);
    voc_validator *validator = schema ? voc_validator_new(schema, NULL) : NULL;
    voc_schema_free(schema);
    return validator;
}

/* `seen` has a bit for each verdict. */
static void judge(voc_validator *validator, const char *text, size_t size, unsigned *seen)
{
    *seen |= 1U << voc_validate_text(validator, text, size, NULL);
    unsigned flags = (unsigned)(size % 3);
    const voc_result *result = voc_explain_text(validator, text, size, flags, NULL);
    if (result) {
        bool valid = voc_result_is_valid(result);
        *seen |= 1U << (valid ? VOC_VALID : VOC_INVALID);
        require(valid == !voc_result_failure_at(result, 0));
        json_object_put(voc_result_report(result, VOC_OUTPUT_BASIC + flags, NULL));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *text = (const char *)data;
    const char *end = text + size;
    const char *newline = size > 0 ? memchr(text, '\n', size) : NULL;
    if (!registry) {
        open_registry();
    }
    voc_validator *plain = newline ? new_validator(text, (size_t)(newline - text), true) : NULL;
    voc_validator *fast = plain ? new_validator(text, (size_t)(newline - text), false) : NULL;
    while (plain && newline) {
        text = newline + 1;
        newline = memchr(text, '\n', (size_t)(end - text));
        size = (size_t)((newline ? newline : end) - text);
        unsigned seen = 0;
        judge(plain, text, size, &seen);
        if (fast) {
            judge(fast, text, size, &seen);
        }
        require(!(seen & 1U << VOC_VALID && seen & 1U << VOC_INVALID));
    }
    voc_validator_free(fast);
    voc_validator_free(plain);
    return 0;
}
