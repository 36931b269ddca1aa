#include "plugins/keywords/suite.h"

static void assert_failures(struct judged expected)
{
    char text[1000] = "";
    const voc_result *result = explain(expected.schema, expected.instance);
    const voc_finding *each;
    for (size_t i = 0; (each = voc_result_failure_at(result, i)); i++) {
        size_t size = strlen(text);
        (void)snprintf(text + size, sizeof text - size, "#%s: %s\n", each->instance_location,
                       each->message);
    }
    ck_assert_str_eq(text, json("%s", expected.failures));
    ck_assert_int_eq(accepts(expected.schema, expected.instance), !*expected.failures);
}

void assert_judged(struct judged expected)
{
    assert_failures(expected);
    voc_registry_set_passes(registry, 0);
    assert_failures(expected);
    voc_registry_set_passes(registry, VOC_PASS_ALL);
}

void assert_parameters(const char *schema, const char *instance, const char *expected)
{
    const voc_finding *failure = voc_result_failure_at(explain(schema, instance), 0);
    char text[200];
    size_t size = (size_t)snprintf(text, sizeof text, "%s ", failure->keyword);
    voc_print(failure->parameters, text + size, sizeof text - size);
    ck_assert_str_eq(text, json("%s", expected));
}

void assert_refused(struct refused expected)
{
    ck_assert_ptr_null(try_compile(expected.schema));
    assert_error(VOC_ERROR_KEYWORD_PARSE, json("%s", expected.reason));
}

void join(const char *plugin)
{
    succeeds(voc_registry_join(registry, plugin, &error));
}

void join_secret(void)
{
    static const voc_keyword secret = VOC_KEYWORD("secret", .flags = VOC_KEYWORD_SENSITIVE);
    static const voc_keyword *const keywords[] = {&secret, NULL};
    static const voc_vocabulary secrets = {sizeof secrets, "urn:test:secret", .keywords = keywords};
    add_vocabulary(&secrets);
    join(secrets.uri);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("keywords");
    add_array_tests(suite);
    add_cel_tests(suite);
    add_data_tests(suite);
    add_direction_tests(suite);
    add_message_tests(suite);
    return suite;
}
