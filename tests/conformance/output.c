/* The official suite's output tests: each gives a schema that the basic report must pass. */
#include "conformance/official.h"

#include <json.h>
#include <stdio.h>

enum { FIRST_WITH_OUTPUT = 3 };

static voc_validator *new_validator(const struct file *file, const voc_value *value)
{
    voc_schema *schema = voc_compile(registry, add_from(file, value, NULL), &error);
    succeeds(schema);
    return validator_of(schema);
}

static size_t run_group(const struct file *file, const voc_value *group)
{
    voc_validator *validator = new_validator(file, voc_get(group, "schema"));
    const voc_value *tests = voc_get(group, "tests");
    for (size_t i = 0; i < voc_size(tests); i++) {
        const voc_value *test = voc_item_at(tests, i);
        const voc_result *result =
            voc_explain(validator, voc_get(test, "data"), VOC_EXPLAIN_ANNOTATIONS, &error);
        succeeds(result);
        struct json_object *report = voc_result_report(result, VOC_OUTPUT_BASIC, &error);
        voc_validator *judge = new_validator(file, voc_get(voc_get(test, "output"), "basic"));
        ck_assert_msg(voc_validate_json(judge, report, &error) == VOC_VALID, "%s: %s", file->path,
                      json_object_to_json_string(report));
        voc_validator_free(judge);
        json_object_put(report);
    }
    voc_validator_free(validator);
    return voc_size(tests);
}

START_TEST(passes_the_output_tests)
{
    const char *folder = json(OFFICIAL_SUITE "/output-tests/%s", drafts[_i].folder);
    const char *output_schema = data_path(json("%s/output-schema.json", folder));
    succeeds(voc_registry_add_file(registry, NULL, output_schema, 0, &error));
    size_t count = 0;
    glob_t files = find_files("%s/content/*.json", data_path(folder));
    for (size_t i = 0; i < files.gl_pathc; i++) {
        struct file file = open_file(files.gl_pathv[i]);
        for (size_t j = 0; j < voc_size(file.root); j++) {
            count += run_group(&file, voc_item_at(file.root, j));
        }
        close_file(&file);
    }
    globfree(&files);
    printf("%s: %zu output tests pass\n", drafts[_i].folder, count);
    ck_assert_uint_gt(count, 0);
}
END_TEST

void add_output_tests(TCase *tests)
{
    tcase_add_loop_test(tests, passes_the_output_tests, FIRST_WITH_OUTPUT, DRAFT_COUNT);
}
