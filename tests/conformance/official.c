/* The official suite's required, optional and format tests. None is skipped. */
#include "conformance/official.h"

#include "conformance/verdicts.h"

#include <stdio.h>
#include <string.h>

static voc_validator *new_output_schema(void)
{
    const char *path = data_path(OFFICIAL_SUITE "/output-tests/draft2020-12/output-schema.json");
    voc_schema *schema = voc_compile_file(registry, path, NULL, &error);
    succeeds(schema);
    return validator_of(schema);
}

static void run_folder(const struct draft *draft, const char *folder)
{
    renew_registry(draft->name);
    struct tally tally = {.output_schema = new_output_schema()};
    glob_t files =
        find_files("%s/%s/%s*.json", data_path(OFFICIAL_SUITE "/tests"), draft->folder, folder);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT,
                                strstr(path, "/optional/format/") != NULL);
        voc_registry_set_option(registry, VOC_OPTION_ASSERT_CONTENT,
                                strstr(path, "/optional/content.json") != NULL);
        run_verdict_file(path, &tally);
    }
    globfree(&files);
    voc_validator_free(tally.output_schema);
    printf("%s/%s: %zu of %zu\n", draft->folder, folder, tally.run - tally.missed, tally.run);
    (void)fflush(stdout);
    ck_assert_uint_eq(tally.missed, 0);
}

START_TEST(passes_the_required_tests)
{
    run_folder(&drafts[_i], "");
}
END_TEST

START_TEST(passes_the_optional_tests)
{
    run_folder(&drafts[_i], "optional/");
}
END_TEST

START_TEST(passes_the_tests_of_draft_3)
{
    static const char *const folders[] = {"", "optional/", "optional/format/"};
    run_folder(&draft3, folders[_i]);
}
END_TEST

#ifdef HAVE_IDN2
START_TEST(passes_the_format_tests)
{
    run_folder(&drafts[_i], "optional/format/");
}
END_TEST
#endif

Suite *test_suite(void)
{
    require_data(OFFICIAL_SUITE, OFFICIAL_SUITE_ORIGIN);
    Suite *suite = suite_create("official suite");
    TCase *tests = registry_case(suite, "verdicts");
    tcase_add_loop_test(tests, passes_the_required_tests, 0, DRAFT_COUNT);
    tcase_add_loop_test(tests, passes_the_optional_tests, 0, DRAFT_COUNT);
    tcase_add_loop_test(tests, passes_the_tests_of_draft_3, 0, 3);
#ifdef HAVE_IDN2
    tcase_add_loop_test(tests, passes_the_format_tests, 0, DRAFT_COUNT);
#else
    puts("The format tests are left out: they need a build with libidn2.");
#endif
    add_annotation_tests(registry_case(suite, "annotations"));
    add_output_tests(registry_case(suite, "output"));
    return suite;
}
