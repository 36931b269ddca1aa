/* The keywords of this release's plugin, and what the release added to registries and results. */
#include "expect.h"

static voc_registry *registry;
static voc_validator *validator;

static void use_schema(voc_schema *schema)
{
    EXPECT(schema != NULL);
    voc_validator_free(validator);
    validator = voc_validator_new(schema, &error);
    voc_schema_free(schema);
    EXPECT(validator != NULL);
}

static voc_verdict judge(const char *instance)
{
    return voc_validate_text(validator, instance, strlen(instance), &error);
}

static const voc_finding *only_failure(const char *instance)
{
    EXPECT(judge(instance) == VOC_INVALID);
    const voc_result *result =
        voc_explain_text(validator, instance, strlen(instance),
                         VOC_EXPLAIN_KNOWN_INVALID | VOC_EXPLAIN_AUDIT, &error);
    EXPECT(result && voc_result_failure_at(result, 0) && !voc_result_failure_at(result, 1));
    return voc_result_failure_at(result, 0);
}

static void a_keyword_wraps_another(void)
{
    use_schema(compile(registry, "{\"atLeast\": 2, \"atMost\": 4}"));
    EXPECT(judge("3") == VOC_VALID && judge("\"text\"") == VOC_VALID);
    EXPECT_TEXT(only_failure("1")->keyword, "atLeast");
    const voc_finding *failure = only_failure("5");
    EXPECT_TEXT(failure->keyword, "atMost");
    EXPECT_TEXT(printed(failure->keyword_value), "4");
    EXPECT_TEXT(printed(voc_get(failure->parameters, "limit")), "4");
}

static void a_keyword_takes_its_value_from_the_instance(void)
{
    use_schema(compile(registry, "{\"properties\": {\"cost\": {\"underBudget\": true}}}"));
    EXPECT(judge("{\"cost\": 5, \"budget\": 5}") == VOC_VALID);
    EXPECT_TEXT(only_failure("{\"cost\": 6, \"budget\": 5}")->instance_location, "/cost");
    EXPECT(judge("{\"cost\": 5, \"budget\": null}") == VOC_UNJUDGED);
    EXPECT(error.code == VOC_ERROR_KEYWORD_FAILED);
    EXPECT_TEXT(error.pointer, "/budget");
}

static void a_keyword_sees_the_host_and_the_parent(void)
{
    int stock = 3;
    use_schema(compile(registry, "{\"additionalProperties\": {\"inStock\": true}}"));
    EXPECT(voc_validator_set_data(validator, "stock", &stock, &error));
    EXPECT(judge("{\"nuts\": 3}") == VOC_VALID);
    const voc_finding *failure = only_failure("{\"nuts\": 3, \"bolts\": 4}");
    EXPECT_TEXT(failure->message, "too many of \"bolts\", in an order of 2");
    EXPECT_TEXT(printed(failure->parameters), "{\"stock\":3}");
}

static void facts_hold_inside_an_expansion(void)
{
    use_schema(compile(registry, "{\"pair\": true, \"listOf\": {\"positive\": true}}"));
    EXPECT(judge("[1, 0.5]") == VOC_VALID && judge("{}") == VOC_INVALID);
    EXPECT_TEXT(only_failure("[1, 2, 3]")->message, "expected a pair, found 3 items");
    EXPECT_TEXT(only_failure("[1, 0]")->message, "not positive");
}

static void a_keyword_rewords_failures(void)
{
    use_schema(compile(registry, "{\"minimum\": 5, \"multipleOf\": 2, \"advice\": \"try 6\"}"));
    EXPECT_TEXT(only_failure("3")->message, "minimum: try 6");
}

static void defaults_are_filled_in(void)
{
    EXPECT(voc_registry_set(registry, "shop-currency", "EUR", &error));
    use_schema(compile(registry, "{\"properties\": {\"count\": {\"default\": 1},"
                                 " \"currency\": {\"defaultSetting\": \"shop-currency\"}}}"));
    const voc_value *instance =
        voc_document_read(voc_validator_document(validator), "{}", 2, 0, &error);
    EXPECT_TEXT(printed(voc_fill(validator, instance, &error)),
                "{\"count\":1,\"currency\":\"EUR\"}");
}

static void a_container_chooses_the_dialect(void)
{
    const char *text = "{\"shelf\": {\"a\": {\"minimum\": 1, \"exclusiveMinimum\": true}}}";
    EXPECT(voc_registry_add_text(registry, "urn:shelf", text, strlen(text), 0, &error));
    use_schema(voc_compile(registry, "urn:shelf#/shelf/a", &error));
    EXPECT(judge("1") == VOC_INVALID && judge("2") == VOC_VALID);
}

static void an_error_has_details(void)
{
    const char *text = "{\"$ref\": \"urn:missing\"}";
    EXPECT(!voc_compile_text(registry, text, strlen(text), &error));
    EXPECT(error.code == VOC_ERROR_UNRESOLVED_REFERENCE && error.missing_size == 11);
    EXPECT(memcmp(error.message + error.missing_start, "urn:missing", 11) == 0);

    use_schema(compile(registry, "true"));
    voc_validator_set_limit(validator, VOC_LIMIT_NESTING, 1);
    EXPECT(judge("[[[]]]") == VOC_UNJUDGED && error.has_limit && error.limit == VOC_LIMIT_NESTING);
    EXPECT(judge("1 // one") == VOC_UNJUDGED);
    EXPECT_TEXT(error.suggestion, "jsonc");

    char url[] = "https://ann:secret@example.com";
    voc_hide_passwords(url);
    EXPECT_TEXT(url, "https://ann:***@example.com");
}

int main(void)
{
    registry = new_registry();
    a_keyword_wraps_another();
    a_keyword_takes_its_value_from_the_instance();
    a_keyword_sees_the_host_and_the_parent();
    facts_hold_inside_an_expansion();
    a_keyword_rewords_failures();
    defaults_are_filled_in();
    a_container_chooses_the_dialect();
    an_error_has_details();
    voc_validator_free(validator);
    voc_registry_free(registry);
    return 0;
}
