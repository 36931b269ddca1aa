/* Finding a wanted URI beside the file that refers to it, and where that must not happen. */
#include "reference/suite.h"

#include <unistd.h>

static void put(const char *path, const char *json)
{
    scratch_file(path, text("%s", json));
}

static voc_schema *compile_path(const char *path)
{
    return voc_compile_file(registry, scratch_path(path), NULL, &error);
}

static void allow_files(void)
{
    ck_assert(voc_registry_add_file_resolver(registry, &error));
}

/* Checks that the schema's one warning bears on verdicts and has the words. */
static voc_schema *with_warning(voc_schema *schema, const char *words)
{
    ck_assert_msg(schema, "%s", error.message);
    const voc_warning *warning = voc_schema_warning_at(schema, 0);
    ck_assert(warning && warning->bears_on_verdicts && !voc_schema_warning_at(schema, 1));
    ck_assert_msg(strstr(warning->message, words), "%s", warning->message);
    return schema;
}

static const char *const referrers[] = {
    "{'$id': '" SITE "main', '$ref': 'integer.json'}",
    "{'$id': '" SITE "main', '$ref': 'integer'}",
    "{'$id': '" SITE "main', '$ref': 'urn:example:integer'}",
    "{'$id': '" SITE "main', '$schema': '" SITE "meta', 'type': 'integer'}",
};

START_TEST(no_neighbour_is_read_without_a_file_resolver)
{
    put("plain/main.json", referrers[_i]);
    put("plain/integer.json", "{'$id': 'urn:example:integer', 'type': 'integer'}");
    put("plain/meta.json", "{'$schema': '" DRAFT_7 "'}");
    ck_assert(!compile_path("plain/main.json") && error.missing_size > 0);
    allow_files();
    expect_integers(compile_path("plain/main.json"));
}
END_TEST

START_TEST(a_remote_document_has_no_neighbours)
{
    struct shelf shelf = {.documents = {{SITE "main", referrers[_i], NULL}}};
    allow_files();
    add_remote_shelf(&shelf);
    put("remote/local.json", "{'$id': '" SITE "local', '$ref': 'main'}");
    put("remote/integer.json", "{'$id': 'urn:example:integer', 'type': 'integer'}");
    put("remote/meta.json", "{'$schema': '" DRAFT_7 "'}");
    ck_assert(!compile_path("remote/local.json") && error.missing_size > 0);
}
END_TEST

START_TEST(only_a_local_document_gets_an_added_file_by_its_bare_name)
{
    struct shelf shelf = {.documents = {{SITE "main", "{'$ref': 'integer.json'}", NULL}}};
    add_remote_shelf(&shelf);
    put("bare/added/integer.json", INTEGER);
    put("bare/local.json", "{'$ref': 'integer.json'}");
    ck_assert(voc_registry_add_path(registry, scratch_path("bare/added"), &error));
    ck_assert(!voc_compile(registry, SITE "main", &error) && error.missing_size > 0);
    voc_schema *local = compile_path("bare/local.json");
    ck_assert_ptr_nonnull(local);
    voc_schema_free(local);
}
END_TEST

static const char *const ways_out[] = {
    "../secret.json", "../secret", "/secret.json", "%2e%2e/secret", "..%2fsecret.json",
    "link.json",      "link",      "up/secret",    "../claimed",    "urn:example:linked",
};

START_TEST(the_neighbours_of_a_mapped_file_are_inside_the_folder)
{
    put("fenced/secret.json", "{'$id': '" SITE "claimed', 'type': 'integer'}");
    put("fenced/other.json", "{'$id': 'urn:example:linked', 'type': 'integer'}");
    put("fenced/mapped/inside.json", INTEGER);
    put("fenced/mapped/good.json", "{'$id': '" SITE "a/good', '$ref': 'inside'}");
    put("fenced/mapped/first.json", "{'$id': '" SITE "a/first', '$ref': 'second'}");
    put("fenced/mapped/second.json", text("{'$ref': '%s'}", ways_out[_i]));
    (void)unlink(scratch_path("fenced/mapped/link.json"));
    (void)unlink(scratch_path("fenced/mapped/up"));
    ck_assert_int_eq(symlink("../other.json", scratch_path("fenced/mapped/link.json")), 0);
    ck_assert_int_eq(symlink("..", scratch_path("fenced/mapped/up")), 0);
    allow_files();
    ck_assert(voc_registry_add_map(registry, "urn:mapped:", scratch_path("fenced/mapped"), &error));

    expect_integers(compile_reference("urn:mapped:good"));
    expect_error(compile_reference("urn:mapped:first"), VOC_ERROR_UNRESOLVED_REFERENCE, "");
    expect_error(compile_reference("urn:mapped:link"), VOC_ERROR_UNRESOLVED_REFERENCE, "");
}
END_TEST

START_TEST(each_copy_of_a_set_gets_its_own_neighbours)
{
    allow_files();
    put("old/main.json", referrers[0]);
    put("old/integer.json", "{'type': 'string'}");
    put("new/main.json", referrers[0]);
    put("new/integer.json", INTEGER);
    expect_verdicts(compile_path("old/main.json"), "'a'", "1");
    expect_integers(compile_path("new/main.json"));
    expect_error(compile_reference(SITE "integer.json"), VOC_ERROR_UNRESOLVED_REFERENCE, "");
}
END_TEST

START_TEST(a_resolver_comes_before_a_neighbour)
{
    struct shelf shelf = {.documents = {{SITE "integer.json", INTEGER, NULL}}};
    allow_files();
    add_remote_shelf(&shelf);
    put("order/main.json", referrers[0]);
    put("order/integer.json", "false");
    expect_integers(compile_path("order/main.json"));
}
END_TEST

START_TEST(a_neighbour_stands_in_when_a_server_fails_but_not_when_a_resolver_refuses)
{
    struct shelf shelf = {.documents = {{SITE "integer.json", NULL, NULL}}};
    put("down/main.json", referrers[0]);
    put("down/integer.json", INTEGER);
    allow_files();
    add_remote_shelf(&shelf);
    expect_integers(with_warning(compile_path("down/main.json"), "the shelf collapsed"));

    renew_registry();
    allow_files();
    add_shelf(&shelf);
    expect_error(compile_path("down/main.json"), VOC_ERROR_UNRESOLVED_REFERENCE, "collapsed");
}
END_TEST

START_TEST(a_fault_in_an_added_folder_ends_when_the_document_is_replaced)
{
    put("twins/a.json", "{'$id': '" SITE "a', 'type': 'null'}");
    put("twins/b.json", "{'$id': '" SITE "a', 'type': 'string'}");
    ck_assert(voc_registry_add_path(registry, scratch_path("twins"), &error));
    expect_error(compile_reference(SITE "a"), VOC_ERROR_DUPLICATE_DOCUMENT, "a.json");
    ck_assert(add(SITE "a", INTEGER, VOC_ADD_REPLACE));
    expect_integers(compile_reference(SITE "a"));
}
END_TEST

void add_neighbour_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_neighbour_is_read_without_a_file_resolver, 0, COUNT(referrers));
    tcase_add_loop_test(tests, a_remote_document_has_no_neighbours, 0, COUNT(referrers));
    tcase_add_test(tests, only_a_local_document_gets_an_added_file_by_its_bare_name);
    tcase_add_loop_test(tests, the_neighbours_of_a_mapped_file_are_inside_the_folder, 0,
                        COUNT(ways_out));
    tcase_add_test(tests, each_copy_of_a_set_gets_its_own_neighbours);
    tcase_add_test(tests, a_resolver_comes_before_a_neighbour);
    tcase_add_test(tests,
                   a_neighbour_stands_in_when_a_server_fails_but_not_when_a_resolver_refuses);
    tcase_add_test(tests, a_fault_in_an_added_folder_ends_when_the_document_is_replaced);
}
