/* The referencing suite: a registry, a reference, and its target or an error. */
#include "conformance/files.h"

#include <stdio.h>
#include <string.h>

/*
 * The absolute form of a reference. A relative one is put in a document that stands beside the
 * base, so that the library is the one to resolve it.
 */
static const char *make_absolute(const char *base, const char *reference)
{
    int base_size = (int)strcspn(base, "#");
    if (*reference == '#' || !*base) {
        return json("%.*s%s", base_size, base, reference);
    }
    const char *text = json("{'$ref': '%s'}", reference);
    const char *uri = voc_registry_add_text(registry, json("%.*s?beside", base_size, base), text,
                                            strlen(text), VOC_ADD_REPLACE, &error);
    succeeds(uri);
    voc_schema_free(voc_compile(registry, uri, &error));
    const voc_reference *first = voc_registry_reference_at(registry, 0);
    ck_assert_msg(first, "%s: %s", reference, error.message);
    return json("%s%s", first->uri, reference + strcspn(reference, "#"));
}

/* Some targets are not schemas. Then the refusal must name the target's place. */
static bool is_refused_at(const struct file *file, const voc_value *target)
{
    const char *uri = json("%.*s", (int)strcspn(error.message, "#"), error.message);
    const char *pointer = error.message + strlen(uri) + 1;
    const char *end = strstr(error.message, " is no schema");
    const voc_value *document = voc_get(voc_get(file->root, "registry"), uri);
    const voc_value *found =
        document && end ? voc_at_pointer(document, pointer, (size_t)(end - pointer)) : NULL;
    return error.code == VOC_ERROR_INVALID_REFERENCE && found && voc_equal(found, target);
}

/* Returns the number of look-ups, as one may lead to the next. */
static size_t run_test(const struct file *file, const voc_value *test, const char *base)
{
    const char *reference = c_string(voc_get(test, "ref"));
    const voc_value *target = voc_get(test, "target");
    const voc_value *next = voc_get(test, "then");
    voc_schema *schema = voc_compile(registry, make_absolute(base, reference), &error);
    bool is_right = false;
    if (!target) {
        is_right = !schema && (error.code == VOC_ERROR_SCHEMA_NOT_FOUND ||
                               error.code == VOC_ERROR_INVALID_REFERENCE);
    } else {
        is_right =
            schema ? voc_equal(voc_schema_value(schema), target) : is_refused_at(file, target);
    }
    ck_assert_msg(is_right, "%s: %s: %s", file->path, reference,
                  schema ? voc_schema_uri(schema) : error.message);
    size_t count = 1 + (next ? run_test(file, next, voc_schema_uri(schema)) : 0);
    voc_schema_free(schema);
    return count;
}

static size_t run_file(const struct file *file, const struct draft *draft)
{
    renew_registry(draft->name);
    /* The documents hold whatever tells them apart, and are not all valid schemas. */
    voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
    voc_registry_set_option(registry, VOC_OPTION_LATE_REFERENCES, true);
    const voc_value *documents = voc_get(file->root, "registry");
    for (size_t i = 0; i < voc_size(documents); i++) {
        const voc_member *member = voc_member_at(documents, i);
        add_from(file, &member->value, c_string(&member->name));
    }
    size_t count = 0;
    const voc_value *tests = voc_get(file->root, "tests");
    for (size_t i = 0; i < voc_size(tests); i++) {
        const voc_value *test = voc_item_at(tests, i);
        count += run_test(file, test, c_string(voc_get(test, "base_uri")));
    }
    return count;
}

START_TEST(finds_every_target)
{
    const char *folder = drafts[_i].referencing_folder;
    size_t count = 0;
    glob_t files = find_files("%s/%s/*.json", data_path("referencing-suite/tests"), folder);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        struct file file = open_file(files.gl_pathv[i]);
        count += run_file(&file, &drafts[_i]);
        close_file(&file);
    }
    globfree(&files);
    printf("%s: %zu look-ups are right\n", folder, count);
}
END_TEST

Suite *test_suite(void)
{
    require_data("referencing-suite", "python-jsonschema/referencing-suite");
    Suite *suite = suite_create("referencing suite");
    tcase_add_loop_test(registry_case(suite, "look-ups"), finds_every_target, 0, DRAFT_COUNT);
    return suite;
}
