/* The YAML test suite: in.yaml means the documents of in.json, or is malformed if `error` is there.
 */
#include "conformance/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Malformed files that libyaml reads, and so must still be read. docs/syntaxes.md has the kinds. */
static const char *const tolerated[] = {
    "9C9N", "DK95/01", "QB6E",    "Y79Y/003",         /* too little indentation */
    "9JBA", "CVW2",    "MUS6/00", "SU5Z",     "X4QW", /* no space before a comment */
    "G5U8", "YJV2",                                   /* a lone dash */
    "S98Z",                                           /* long blank lines */
};

struct counts {
    int read;   /* files with documents, read rightly */
    int empty;  /* files with none */
    int beyond; /* valid files that the suite gives no JSON for */
    int refused;
    int tolerated;
};

static bool is_tolerated(const char *folder)
{
    for (int i = 0; i < COUNT(tolerated); i++) {
        if (strcmp(folder + strlen(folder) - strlen(tolerated[i]), tolerated[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool reads_to_the_end(voc_reader *reader)
{
    const voc_entry *entry = voc_reader_next(reader, &error);
    while (entry && entry->value) {
        entry = voc_reader_next(reader, &error);
    }
    return entry == NULL;
}

/* in.json has its values one after another, so each ends at the first line that makes it whole. */
static const voc_value *next_expected(voc_document *document, const char **rest)
{
    const char *start = *rest;
    const voc_value *value = NULL;
    while (!value && **rest) {
        *rest += strcspn(*rest, "\n");
        *rest += **rest == '\n';
        value = voc_document_read(document, start, (size_t)(*rest - start), 0, NULL);
    }
    return value;
}

static void compare(voc_reader *reader, const char *path, struct counts *counts)
{
    char *text = read_whole_file(path, NULL);
    voc_document *document = voc_document_new(&error);
    const char *rest = text;
    int count = 0;
    for (const voc_value *expected; (expected = next_expected(document, &rest)); count++) {
        const voc_entry *entry = voc_reader_next(reader, &error);
        ck_assert_msg(entry && entry->value && voc_equal(entry->value, expected), "%s", path);
    }
    ck_assert_msg(count > 0 || voc_reader_next(reader, &error)->is_empty, "%s", path);
    ck_assert_msg(!voc_reader_next(reader, &error), "%s", path);
    *(count > 0 ? &counts->read : &counts->empty) += 1;
    voc_document_free(document);
    free(text);
}

static void run_case(voc_reader *reader, const char *folder, struct counts *counts)
{
    if (access(json("%s/error", folder), F_OK) == 0) {
        ck_assert_msg(reads_to_the_end(reader) == is_tolerated(folder), "%s", folder);
        *(is_tolerated(folder) ? &counts->tolerated : &counts->refused) += 1;
    } else if (access(json("%s/in.json", folder), F_OK) == 0) {
        compare(reader, json("%s/in.json", folder), counts);
    } else {
        /* It is YAML, so only a key that JSON cannot have may stop it. */
        ck_assert_msg(reads_to_the_end(reader) || strstr(error.message, "a key must be a scalar") ||
                          strstr(error.message, "duplicate key"),
                      "%s: %s", folder, error.message);
        counts->beyond++;
    }
}

START_TEST(reads_yaml_and_refuses_the_rest)
{
    succeeds(voc_registry_load_plugin(registry, "yaml", &error));
    voc_reader *reader = voc_reader_new(registry, &error);
    struct counts counts = {0};
    for (int depth = 0; depth < 2; depth++) {
        glob_t files =
            find_files("%s/%s/in.yaml", data_path("yaml-test-suite"), depth ? "*/*" : "*");
        for (size_t i = 0; i < files.gl_pathc; i++) {
            const char *path = files.gl_pathv[i];
            char *folder = strndup(path, strlen(path) - strlen("/in.yaml"));
            voc_reader_open_file(reader, voc_registry_syntax_of(registry, path, &error), path);
            run_case(reader, folder, &counts);
            free(folder);
        }
        globfree(&files);
    }
    voc_reader_free(reader);
    ck_assert_int_eq(counts.read, 274);
    ck_assert_int_eq(counts.empty, 5);
    ck_assert_int_eq(counts.beyond, 29);
    ck_assert_int_eq(counts.refused, 82);
    ck_assert_int_eq(counts.tolerated, COUNT(tolerated));
}
END_TEST

Suite *test_suite(void)
{
    require_data("yaml-test-suite", "the data branch of yaml/yaml-test-suite");
    Suite *suite = suite_create("YAML suite");
    tcase_add_test(registry_case(suite, "files"), reads_yaml_and_refuses_the_rest);
    return suite;
}
