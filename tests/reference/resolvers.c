/* A resolver's answers, the order of look-up, and references that nothing supplies. */
#include "reference/suite.h"

#include <json.h>

static void answer_with_utf16(void *state, voc_request *request)
{
    (void)state;
    const char *plain = text(INTEGER);
    char wide[2 * sizeof INTEGER] = {0};
    for (size_t i = 0; plain[i]; i++) {
        wide[2 * i] = plain[i];
    }
    voc_answer_text(request, wide, 2 * strlen(plain), 0);
}

static void answer_with_comments(void *state, voc_request *request)
{
    (void)state;
    const char *json = text("{'type': 'integer', /* so */}");
    voc_answer_text(request, json, strlen(json), VOC_READ_COMMENTS);
}

static void answer_with_value(void *state, voc_request *request)
{
    (void)state;
    char type[] = "integer";
    voc_member member = {voc_make_string("type", 4), voc_make_string(type, strlen(type))};
    voc_value object = voc_make_object(&member, 1);
    voc_answer_value(request, &object);
    memset(type, 'x', strlen(type));
}

static void answer_with_json(void *state, voc_request *request)
{
    (void)state;
    json_object *json = json_tokener_parse(text(INTEGER));
    voc_answer_json(request, json);
    json_object_put(json);
}

static const voc_resolver answerers[] = {
    {.size = sizeof(voc_resolver), .name = "utf-16", .resolve = answer_with_utf16},
    {.size = sizeof(voc_resolver), .name = "comments", .resolve = answer_with_comments},
    {.size = sizeof(voc_resolver), .name = "value", .resolve = answer_with_value},
    {.size = sizeof(voc_resolver), .name = "json", .resolve = answer_with_json},
};

START_TEST(every_kind_of_answer_is_copied)
{
    ck_assert(voc_registry_add_resolver(registry, &answerers[_i], NULL, &error));
    expect_integers(compile_reference(SITE "a"));
}
END_TEST

START_TEST(resolvers_are_asked_in_order_for_what_is_still_wanted)
{
    struct shelf first = {.documents = {{SITE "a", INTEGER, NULL}}};
    struct shelf second = {.documents = {{SITE "a", "false", NULL}, {SITE "b", "true", NULL}}};
    add_shelf(&first);
    add_shelf(&second);
    expect_integers(compile("{'$id': '" SITE "', 'allOf': [{'$ref': 'a'}, {'$ref': 'b'}]}"));
    ck_assert_str_eq(first.asked, "a b|");
    ck_assert_str_eq(second.asked, "b|");
}
END_TEST

START_TEST(an_error_ends_the_search)
{
    struct shelf first = {.documents = {{SITE "a", NULL, NULL}}};
    struct shelf second = {.documents = {{SITE "a", INTEGER, NULL}}};
    add_shelf(&first);
    add_shelf(&second);
    expect_error(compile_reference(SITE "a"), VOC_ERROR_UNRESOLVED_REFERENCE, "shelf collapsed");
    ck_assert_str_eq(second.asked, "");
}
END_TEST

START_TEST(a_mistake_in_an_answer_is_placed_in_that_document)
{
    struct shelf shelf = {.documents = {{SITE "malformed", "{\n  'type': ]", NULL},
                                        {SITE "invalid", "{\n\n  'title': 1}", NULL}}};
    add_shelf(&shelf);
    expect_error(compile_reference(SITE "malformed"), VOC_ERROR_SYNTAX, "");
    ck_assert_str_eq(text("%s:%zu", error.source, error.line), SITE "malformed:2");
    ck_assert_ptr_null(compile_reference(SITE "invalid"));
    ck_assert_str_eq(text("%s:%zu", error.source, error.line), SITE "invalid:3");
}
END_TEST

START_TEST(a_moved_document_has_its_new_uri_as_base)
{
    struct shelf shelf = {.documents = {{SITE "old/a", "{'$ref': 'b'}", SITE "new/a"},
                                        {SITE "new/b", INTEGER, NULL}}};
    add_shelf(&shelf);
    expect_integers(compile_reference(SITE "old/a"));
}
END_TEST

START_TEST(own_resources_come_before_added_ones_and_those_before_resolvers)
{
    struct shelf shelf = {.documents = {{SITE "a", "false", NULL}}};
    add_shelf(&shelf);
    ck_assert(add(SITE "a", "{'type': 'string'}", 0));
    expect_integers(
        compile("{'$ref': '" SITE "a', '$defs': {'a': {'$id': '" SITE "a', 'type': 'integer'}}}"));
    expect_verdicts(compile_reference(SITE "a"), "'a'", "1");
    ck_assert_str_eq(shelf.asked, "");
}
END_TEST

START_TEST(a_meta_schema_is_replaced_only_on_request)
{
    struct shelf shelf = {.documents = {{DRAFT_7, INTEGER, NULL}}};
    add_shelf(&shelf);
    expect_verdicts(compile_reference(DRAFT_7), "{}", "1");
    ck_assert_str_eq(shelf.asked, "");
    voc_registry_set_option(registry, VOC_OPTION_META_SCHEMAS_LAST, true);
    expect_integers(compile_reference(DRAFT_7));
    expect_verdicts(compile_reference(DRAFT_4), "{}", "1");
}
END_TEST

static int open_count;

static bool open_by_setting(voc_registry *owner, void **state, voc_error *failure)
{
    if (!voc_registry_setting(owner, "door")) {
        return voc_error_set(failure, VOC_ERROR_CONFIGURATION, "no door");
    }
    open_count++;
    *state = &open_count;
    return true;
}

static void count_close(void *state)
{
    --*(int *)state;
}

START_TEST(a_resolver_is_opened_when_added_and_closed_with_the_registry)
{
    static const voc_resolver resolver = {.size = sizeof resolver,
                                          .name = "door",
                                          .resolve = answer_with_json,
                                          .open = open_by_setting,
                                          .close = count_close};
    expect_error(voc_registry_add_resolver(registry, &resolver, NULL, &error),
                 VOC_ERROR_CONFIGURATION, "no door");
    ck_assert_ptr_null(voc_registry_statistics_at(registry, 1));
    ck_assert(voc_registry_set(registry, "door", "front", &error));
    ck_assert(voc_registry_add_resolver(registry, &resolver, NULL, &error));
    ck_assert_int_eq(open_count, 1);
    renew_registry();
    ck_assert_int_eq(open_count, 0);
}
END_TEST

START_TEST(a_resolver_needs_a_function)
{
    static const voc_resolver idle = {.size = sizeof idle, .name = "idle"};
    expect_error(voc_registry_add_resolver(registry, &idle, NULL, &error),
                 VOC_ERROR_INVALID_DEFINITION, "function");
}
END_TEST

START_TEST(an_unresolved_reference_says_where_it_stands_and_what_was_tried)
{
    struct shelf shelf = {0};
    add_shelf(&shelf);
    ck_assert(voc_registry_add_map(registry, SITE, scratch_path(""), &error));
    ck_assert(add(SITE "a/root", "{'items':\n  {'$ref': '../lost.json#/x'}}", 0));
    expect_error(compile_reference(SITE "a/root"), VOC_ERROR_UNRESOLVED_REFERENCE,
                 SITE "lost.json");
    ck_assert_str_eq(error.source, SITE "a/root");
    ck_assert_str_eq(error.pointer, "/items/$ref");
    ck_assert_uint_eq(error.line, 2);
    const char *places[] = {"meta-schemas", "added documents", "shelf", scratch_path("lost.json")};
    for (int i = 0; i < COUNT(places); i++) {
        ck_assert_msg(strstr(error.message, places[i]), "no %s in: %s", places[i], error.message);
    }
}
END_TEST

START_TEST(an_unresolved_reference_that_nothing_uses_is_a_warning)
{
    voc_schema *schema = compile("{'type': 'integer', '$defs': {'a': {'$ref': '" SITE "lost'}}}");
    ck_assert_msg(schema, "%s", error.message);
    const voc_warning *warning = voc_schema_warning_at(schema, 0);
    ck_assert(warning && strstr(warning->message, SITE "lost"));
    ck_assert_str_eq(warning->pointer, "/$defs/a/$ref");
    expect_integers(schema);
}
END_TEST

START_TEST(a_late_reference_fails_only_when_it_is_reached)
{
    struct shelf shelf = {0};
    add_shelf(&shelf);
    voc_registry_set_option(registry, VOC_OPTION_LATE_REFERENCES, true);
    expect_verdicts(compile("{'items': {'$ref': '" SITE "lost'}}"), "[]", "[1]");
    ck_assert_str_eq(shelf.asked, "lost|");
}
END_TEST

static void answer_with_warning(void *state, voc_request *request)
{
    voc_request_warn(request, "this copy is %d days old", 3);
    answer_with_value(state, request);
}

START_TEST(a_resolver_warns_each_schema_that_uses_its_answer)
{
    static const voc_resolver resolver = {sizeof resolver, "stale", .resolve = answer_with_warning};
    ck_assert(voc_registry_add_resolver(registry, &resolver, NULL, &error));
    voc_schema *schema = compile("{'$defs': {'unused': {'$ref': '" SITE "a'}}}");
    ck_assert_ptr_null(voc_schema_warning_at(schema, 0));
    voc_schema_free(schema);

    schema = compile_reference(SITE "a"); /* from the cache by now */
    const voc_warning *warning = voc_schema_warning_at(schema, 0);
    ck_assert(warning && warning->bears_on_verdicts && !voc_schema_warning_at(schema, 1));
    ck_assert_str_eq(warning->message, "this copy is 3 days old");
    ck_assert_str_eq(warning->source, SITE "a");
    expect_integers(schema);
}
END_TEST

static const char *missing_uri(void)
{
    return text("%.*s", (int)error.missing_size, error.message + error.missing_start);
}

START_TEST(an_error_carries_its_details_as_data)
{
    ck_assert(!compile("{'$id': '" SITE "a', '$ref': 'lost#/b'}"));
    ck_assert_str_eq(missing_uri(), SITE "lost");
    ck_assert(!voc_compile(registry, "urn:example:lost", &error));
    ck_assert_str_eq(missing_uri(), "urn:example:lost");
    ck_assert(!compile("{'$schema': '" SITE "meta'}"));
    ck_assert_str_eq(missing_uri(), SITE "meta");
    ck_assert(!compile("{'$ref': '#/lost'}"));
    ck_assert(error.missing_size == 0 && !error.has_limit && error.suggestion[0] == '\0');

    ck_assert(!compile("{'type': 'null',}"));
    ck_assert_str_eq(error.suggestion, "jsonc");
    voc_registry_set_limit(registry, VOC_LIMIT_SCHEMA_SIZE, 2);
    ck_assert(!compile(INTEGER));
    ck_assert(error.has_limit && error.limit == VOC_LIMIT_SCHEMA_SIZE);
}
END_TEST

static void answer_twice(void *state, voc_request *request)
{
    answer_with_value(state, request);
    ck_assert_ptr_null(voc_answer_bytes(request, "false", strlen("false"), NULL));
}

START_TEST(the_first_answer_counts)
{
    const voc_resolver resolver = {sizeof resolver, "twice", .resolve = answer_twice};
    ck_assert(voc_registry_add_resolver(registry, &resolver, NULL, &error));
    expect_integers(compile_reference(SITE "a"));
}
END_TEST

static void parse_as_many_nulls(voc_builder *builder, const char *bytes, size_t size)
{
    (void)bytes, (void)size;
    voc_build_array(builder);
    for (int i = 0; i < 100; i++) {
        voc_build_null(builder);
    }
    voc_build_end(builder);
}

static void answer_with_one_byte(void *state, voc_request *request)
{
    (void)state;
    voc_answer_bytes(request, "x", 1, NULL);
}

START_TEST(a_short_text_that_stands_for_a_large_schema_meets_the_limit_on_size)
{
    const voc_syntax syntax = {sizeof syntax, VOC_LIST(char, ".many"), .name = "many",
                               .parse = parse_as_many_nulls};
    const voc_resolver resolver = {sizeof resolver, "short", .resolve = answer_with_one_byte};
    ck_assert(voc_registry_add_syntax(registry, &syntax, NULL, &error) &&
              voc_registry_add_resolver(registry, &resolver, NULL, &error));
    voc_registry_set_limit(registry, VOC_LIMIT_SCHEMA_SIZE, 100);
    expect_error(voc_registry_fetch(registry, SITE "a.many", &error), VOC_ERROR_LIMIT_EXCEEDED,
                 "schema-size");
}
END_TEST

void add_resolver_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_kind_of_answer_is_copied, 0, COUNT(answerers));
    tcase_add_test(tests, resolvers_are_asked_in_order_for_what_is_still_wanted);
    tcase_add_test(tests, an_error_ends_the_search);
    tcase_add_test(tests, a_mistake_in_an_answer_is_placed_in_that_document);
    tcase_add_test(tests, a_moved_document_has_its_new_uri_as_base);
    tcase_add_test(tests, own_resources_come_before_added_ones_and_those_before_resolvers);
    tcase_add_test(tests, a_meta_schema_is_replaced_only_on_request);
    tcase_add_test(tests, a_resolver_is_opened_when_added_and_closed_with_the_registry);
    tcase_add_test(tests, a_resolver_needs_a_function);
    tcase_add_test(tests, an_unresolved_reference_says_where_it_stands_and_what_was_tried);
    tcase_add_test(tests, an_unresolved_reference_that_nothing_uses_is_a_warning);
    tcase_add_test(tests, a_resolver_warns_each_schema_that_uses_its_answer);
    tcase_add_test(tests, an_error_carries_its_details_as_data);
    tcase_add_test(tests, a_late_reference_fails_only_when_it_is_reached);
    tcase_add_test(tests, the_first_answer_counts);
    tcase_add_test(tests, a_short_text_that_stands_for_a_large_schema_meets_the_limit_on_size);
}
