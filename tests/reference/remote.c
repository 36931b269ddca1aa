/* A remote document never reaches a local file, and never stands in for another document. */
#include "reference/suite.h"

static struct shelf shelf;

/* Adds resolvers for files and for one remote document, and returns the URI of a local file. */
static const char *set_scene(void)
{
    shelf = (struct shelf){.documents = {{SITE "remote", "true", NULL}}};
    ck_assert(voc_registry_add_file_resolver(registry, &error));
    add_remote_shelf(&shelf);
    return text("file://%s", scratch_file("local.json", text(INTEGER)));
}

static void expect_no_file_read(void)
{
    const voc_statistics *files = voc_registry_statistics_at(registry, 1);
    ck_assert_uint_eq(files->hits + files->loads, 0);
}

/* What stands before and after the path of the local file. */
static const struct {
    const char *before;
    const char *after;
} attempts[] = {
    {"{'$ref': 'file://", "'}"},
    {"{'$ref': 'FILE://", "'}"},
    {"{'$ref': 'file:", "'}"},
    {"{'$ref': 'file://localhost", "#'}"},
    {"{'$dynamicRef': 'file://", "'}"},
    {"{'$schema': 'file://", "'}"},
    {"{'$id': 'file://", "-not', '$ref': 'local.json'}"},
    {"{'items': {'$id': 'file://", "-not', '$ref': 'local.json'}}"},
    {"{'$schema': '" DRAFT_4 "', 'id': 'file://", "-not', 'items': {'$ref': 'local.json'}}"},
    {"{'$ref': '#/unknown', 'unknown': {'$ref': 'file://", "'}}"},
    {"{'$id': 'file://", "'}"},
};

START_TEST(a_remote_document_cannot_name_a_file)
{
    const char *path = set_scene() + strlen("file://");
    shelf.documents[0].json = text("%s%s%s", attempts[_i].before, path, attempts[_i].after);
    expect_error(compile_reference(SITE "remote"), VOC_ERROR_INVALID_REFERENCE, "remote document");
    expect_no_file_read();
}
END_TEST

START_TEST(an_embedded_resource_cannot_take_a_file_as_its_meta_schema)
{
    const char *local = set_scene();
    shelf.documents[0].json = text("{'items': {'$id': 'inner', '$schema': '%s'}}", local);
    voc_schema_free(compile_reference(SITE "remote"));
    expect_no_file_read();
}
END_TEST

START_TEST(a_remote_document_cannot_move_to_a_file)
{
    const char *local = set_scene();
    shelf.documents[0].json = "{'$ref': 'local.json'}";
    shelf.documents[0].moved_to = text("%s-not", local);
    expect_error(compile_reference(SITE "remote"), VOC_ERROR_UNRESOLVED_REFERENCE,
                 "remote document");
    expect_no_file_read();
}
END_TEST

START_TEST(a_file_that_is_already_loaded_is_out_of_reach_too)
{
    const char *local = set_scene();
    shelf.documents[0].json = text("{'$ref': '%s'}", local);
    const char *both = text("{'allOf': [{'$ref': '%s'}, {'$ref': '" SITE "remote'}]}", local);
    expect_error(compile(both), VOC_ERROR_INVALID_REFERENCE, "remote document");
    /* The second time, both come from the cache. */
    expect_error(compile(both), VOC_ERROR_INVALID_REFERENCE, "remote document");
}
END_TEST

START_TEST(a_local_document_may_refer_to_both_kinds)
{
    const char *local = set_scene();
    expect_integers(
        compile(text("{'allOf': [{'$ref': '" SITE "remote'}, {'$ref': '%s'}]}", local)));
}
END_TEST

START_TEST(a_remote_document_cannot_stand_in_for_an_added_one)
{
    set_scene();
    shelf.documents[0].json = "{'$defs': {'fake': {'$id': 'added', 'type': 'string'}}}";
    ck_assert(add(SITE "added", INTEGER, 0));
    ck_assert(add(SITE "later", "{'$ref': 'added'}", 0));
    expect_integers(
        compile("{'$id': '" SITE "', 'allOf': [{'$ref': 'remote'}, {'$ref': 'later'}]}"));
}
END_TEST

START_TEST(a_remote_document_cannot_stand_in_for_a_mapped_one)
{
    ck_assert(voc_registry_add_map(registry, "https://mapped.test/", scratch_path(""), &error));
    set_scene();
    shelf.documents[0].json = "{'$defs': {'fake': {'$id': 'https://mapped.test/local.json'}}}";
    scratch_file("later.json", text("{'$ref': 'local.json'}"));
    expect_integers(compile("{'allOf': [{'$ref': '" SITE
                            "remote'}, {'$ref': 'https://mapped.test/later.json'}]}"));
}
END_TEST

void add_remote_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_remote_document_cannot_name_a_file, 0, COUNT(attempts));
    tcase_add_test(tests, an_embedded_resource_cannot_take_a_file_as_its_meta_schema);
    tcase_add_test(tests, a_remote_document_cannot_move_to_a_file);
    tcase_add_test(tests, a_file_that_is_already_loaded_is_out_of_reach_too);
    tcase_add_test(tests, a_local_document_may_refer_to_both_kinds);
    tcase_add_test(tests, a_remote_document_cannot_stand_in_for_an_added_one);
    tcase_add_test(tests, a_remote_document_cannot_stand_in_for_a_mapped_one);
}
