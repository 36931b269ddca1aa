/* Loading all that a schema refers to before it runs, and the record of that. */
#include "reference/suite.h"

static const voc_reference *find_reference(const char *uri)
{
    const voc_reference *reference = NULL;
    for (size_t i = 0; (reference = voc_registry_reference_at(registry, i)); i++) {
        if (strcmp(reference->uri, uri) == 0) {
            break;
        }
    }
    ck_assert_msg(reference, "%s is not listed", uri);
    return reference;
}

START_TEST(each_document_is_loaded_once_in_as_few_batches_as_can_be)
{
    struct shelf shelf = {
        .documents = {
            {SITE "a", "{'allOf': [{'$ref': 'c'}, {'$ref': 'd#/$defs/x'}]}", NULL},
            {SITE "b", "{'$schema': '" DRAFT_7 "', 'allOf': [{'$ref': './%63'}]}", NULL},
            {SITE "c", "{'items': {'$ref': 'a'}, '$ref': 'e'}", NULL},
            {SITE "d", "{'$defs': {'x': true}}", NULL},
            {SITE "e", INTEGER, NULL},
        }};
    add_shelf(&shelf);
    voc_registry_set_limit(registry, VOC_LIMIT_CACHE_SIZE, 0);
    expect_integers(compile("{'$id': '" SITE "', 'allOf': [{'$ref': 'a'}, {'$ref': 'b'},"
                            " {'$ref': 'HTTPS://example.test:443/a#'}]}"));
    ck_assert_str_eq(shelf.asked, "a b|c d|e|");
}
END_TEST

START_TEST(validating_loads_nothing)
{
    struct shelf shelf = {.documents = {{SITE "a", INTEGER, NULL}}};
    add_shelf(&shelf);
    voc_schema *schema = compile("{'items': {'$dynamicRef': '" SITE "a'}}");
    ck_assert_str_eq(shelf.asked, "a|");
    expect_verdicts(schema, "[1]", "['a']");
    ck_assert_str_eq(shelf.asked, "a|");
}
END_TEST

START_TEST(what_only_looks_like_a_reference_is_not_loaded)
{
    struct shelf shelf = {0};
    add_shelf(&shelf);
    expect_verdicts(compile("{'$id': '" SITE "', 'enum': [1, {'$ref': 'a'}],"
                            " 'default': {'$ref': 'b'}, 'properties': {'$ref': true}}"),
                    "1", "2");
    ck_assert_str_eq(shelf.asked, "");
}
END_TEST

START_TEST(the_references_are_listed_with_their_origins)
{
    struct shelf local = {.documents = {{SITE "local", "{'$ref': 'remote'}", NULL}}};
    struct shelf remote = {.documents = {{SITE "remote", INTEGER, NULL}}};
    add_shelf(&local);
    add_remote_shelf(&remote);
    ck_assert(add(SITE "added", "{'$ref': 'local', 'items': {'$ref': '" DRAFT_7 "'}}", 0));
    expect_integers(compile_reference(SITE "added"));

    ck_assert_int_eq(find_reference(DRAFT_7)->origin, VOC_ORIGIN_BUILT_IN);
    ck_assert_int_eq(find_reference(SITE "added")->origin, VOC_ORIGIN_ADDED);
    ck_assert(!find_reference(SITE "local")->remote);
    const voc_reference *reference = find_reference(SITE "remote");
    ck_assert(reference->origin == VOC_ORIGIN_RESOLVER && reference->remote);
    ck_assert_str_eq(reference->resolver, "remote shelf");
    ck_assert_str_eq(reference->referrer, SITE "local");
    ck_assert_ptr_null(voc_registry_reference_at(registry, 4));

    expect_integers(compile_reference(SITE "remote"));
    reference = find_reference(SITE "remote");
    ck_assert(reference->origin == VOC_ORIGIN_CACHE && reference->remote);
    ck_assert_ptr_null(voc_registry_reference_at(registry, 1));
}
END_TEST

START_TEST(a_failed_compilation_lists_all_that_is_missing)
{
    ck_assert_ptr_null(compile("{'$id': '" SITE "', 'allOf': [{'$ref': 'a'}, {'$ref': 'b'}]}"));
    ck_assert_int_eq(find_reference(SITE "a")->origin, VOC_ORIGIN_MISSING);
    ck_assert_int_eq(find_reference(SITE "b")->origin, VOC_ORIGIN_MISSING);
}
END_TEST

static void answer_with_one_more(void *state, voc_request *request)
{
    (void)state;
    const char *json = text("{'items': {'$ref': 'more/'}}");
    voc_answer_text(request, json, strlen(json), 0);
}

START_TEST(an_endless_chain_of_documents_meets_a_limit)
{
    static const voc_resolver endless = {
        .size = sizeof endless, .name = "endless", .resolve = answer_with_one_more};
    ck_assert(voc_registry_add_resolver(registry, &endless, NULL, &error));
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENTS, 50);
    expect_error(compile_reference(SITE), VOC_ERROR_LIMIT_EXCEEDED, "documents");
}
END_TEST

START_TEST(an_answer_obeys_the_limit_on_size)
{
    struct shelf shelf = {.documents = {{SITE "a", text("%2000s", INTEGER), NULL}}};
    add_shelf(&shelf);
    voc_registry_set_limit(registry, VOC_LIMIT_SCHEMA_SIZE, 1000);
    expect_error(compile_reference(SITE "a"), VOC_ERROR_LIMIT_EXCEEDED, "schema-size");
}
END_TEST

void add_preloading_tests(TCase *tests)
{
    tcase_add_test(tests, each_document_is_loaded_once_in_as_few_batches_as_can_be);
    tcase_add_test(tests, validating_loads_nothing);
    tcase_add_test(tests, what_only_looks_like_a_reference_is_not_loaded);
    tcase_add_test(tests, the_references_are_listed_with_their_origins);
    tcase_add_test(tests, a_failed_compilation_lists_all_that_is_missing);
    tcase_add_test(tests, an_endless_chain_of_documents_meets_a_limit);
    tcase_add_test(tests, an_answer_obeys_the_limit_on_size);
}
