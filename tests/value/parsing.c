/* JSONTestSuite: a file named y_* is JSON, and one named n_* is not. */
#include "conformance/files.h"
#include "value/twins.h"

#include <stdio.h>
#include <stdlib.h>

/* White space makes even the shortest file long enough for the vector reader. */
enum { PADDING = 64 };

START_TEST(takes_json_and_nothing_else)
{
    voc_document *const documents[] = {voc_document_new(&error), voc_document_new(&error)};
    glob_t files = find_files("%s/[yn]_*", data_path("json-parsing"));
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        size_t size = 0;
        char *text = read_whole_file(path, &size);
        char *padded = malloc(PADDING + size);
        ck_assert_ptr_nonnull(padded);
        memset(padded, ' ', PADDING);
        memcpy(padded + PADDING, text, size);
        for (size_t start = 0; start <= PADDING; start += PADDING) {
            const voc_value *value = NULL;
            ck_assert_msg(
                readers_agree(documents, padded + start, PADDING + size - start, 0, &value) &&
                    (value != NULL) == (strrchr(path, '/')[1] == 'y'),
                "%s", path);
        }
        free(padded);
        free(text);
    }
    printf("%zu files are read rightly\n", files.gl_pathc);
    globfree(&files);
    voc_document_free(documents[0]);
    voc_document_free(documents[1]);
}
END_TEST

Suite *test_suite(void)
{
    require_data("json-parsing", "the test_parsing folder of nst/JSONTestSuite");
    Suite *suite = suite_create("parsing suite");
    tcase_add_test(test_case(suite, "files"), takes_json_and_nothing_else);
    return suite;
}
