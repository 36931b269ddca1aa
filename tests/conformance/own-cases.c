/* The project's own cases in the official suite's format. They are model-labelled. */
#include "conformance/verdicts.h"

START_TEST(gives_every_case_its_verdict)
{
    struct tally tally = {0};
    glob_t files = find_files("%s/*.json", source_path("tests/conformance/cases"));
    for (size_t i = 0; i < files.gl_pathc; i++) {
        run_verdict_file(files.gl_pathv[i], &tally);
    }
    globfree(&files);
    ck_assert_uint_gt(tally.run, 0);
    ck_assert_uint_eq(tally.missed, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("cases");
    tcase_add_test(registry_case(suite, "verdicts"), gives_every_case_its_verdict);
    return suite;
}
