/* toml-test: a valid file has its values beside it, each scalar as {"type": ..., "value": "..."}.
 */
#include "conformance/files.h"

#include <stdlib.h>
#include <string.h>

/* The suite writes a fraction of a second with three digits, whatever the file has. */
static const char *without_final_zeros(const voc_value *time)
{
    const char *text = c_string(time);
    const char *point = strchr(text, '.');
    const char *after = point ? point + 1 + strspn(point + 1, "0123456789") : text;
    const char *end = after;
    while (point && end[-1] == '0') {
        end--;
    }
    return json("%.*s%s", (int)(end - text), text, after);
}

static bool is_scalar(const voc_value *value, const voc_value *type, const voc_value *text)
{
    int64_t integer = 0;
    if (voc_is_text(type, "string")) {
        return voc_equal(value, text);
    }
    if (voc_is_text(type, "bool")) {
        return voc_is(value, VOC_TYPE_BOOLEAN) && voc_is_true(value) == voc_is_text(text, "true");
    }
    if (voc_is_text(type, "integer")) {
        return voc_kind_of(value) == VOC_INTEGER && voc_number_to_integer(value, &integer) &&
               integer == strtoll(c_string(text), NULL, 10);
    }
    if (voc_is_text(type, "float")) {
        return voc_is(value, VOC_TYPE_NUMBER) &&
               voc_number_to_double(value) == strtod(c_string(text), NULL);
    }
    return voc_is(value, VOC_TYPE_STRING) &&
           strcmp(without_final_zeros(value), without_final_zeros(text)) == 0;
}

static bool is_as_expected(const voc_value *value, const voc_value *expected)
{
    const voc_value *type = voc_get(expected, "type");
    if (value && type && voc_is(type, VOC_TYPE_STRING)) {
        return is_scalar(value, type, voc_get(expected, "value"));
    }
    bool is_same = value && voc_kind_of(value) == voc_kind_of(expected) &&
                   voc_size(value) == voc_size(expected);
    for (size_t i = 0; is_same && i < voc_size(expected); i++) {
        is_same = voc_is(expected, VOC_TYPE_ARRAY)
                      ? is_as_expected(voc_item_at(value, i), voc_item_at(expected, i))
                      : is_as_expected(voc_find(value, &voc_member_at(expected, i)->name),
                                       &voc_member_at(expected, i)->value);
    }
    return is_same;
}

static const voc_value *read_toml(voc_reader *reader, const char *path)
{
    voc_reader_open_file(reader, voc_registry_syntax_of(registry, path, &error), path);
    return voc_reader_next(reader, &error)->value;
}

/* Returns false if the file is refused for an infinity or NaN that it does hold. */
static bool check_valid(voc_reader *reader, const char *path)
{
    char *twin = strdup(json("%.*s.json", (int)(strlen(path) - strlen(".toml")), path));
    struct file expected = open_file(twin);
    const char *text = voc_document_text(expected.document, NULL);
    bool has_special = strstr(text, "inf\"") || strstr(text, "nan\"");
    const voc_value *value = read_toml(reader, path);
    ck_assert_msg(value ? is_as_expected(value, expected.root)
                        : has_special && strstr(error.message, "JSON has no number"),
                  "%s: %s", path, value ? "wrong value" : error.message);
    close_file(&expected);
    free(twin);
    return value != NULL;
}

START_TEST(reads_toml_and_refuses_the_rest)
{
    static const char *const patterns[] = {"valid", "valid/*", "invalid/*"};
    succeeds(voc_registry_load_plugin(registry, "toml", &error));
    voc_reader *reader = voc_reader_new(registry, &error);
    int read = 0;
    int special = 0;
    int refused = 0;
    for (int p = 0; p < COUNT(patterns); p++) {
        glob_t files = find_files("%s/%s/*.toml", data_path("toml-test"), patterns[p]);
        for (size_t i = 0; i < files.gl_pathc; i++) {
            const char *path = files.gl_pathv[i];
            if (*patterns[p] == 'v') {
                *(check_valid(reader, path) ? &read : &special) += 1;
            } else {
                ck_assert_msg(!read_toml(reader, path) && error.code == VOC_ERROR_SYNTAX, "%s",
                              path);
                refused++;
            }
        }
        globfree(&files);
    }
    voc_reader_free(reader);
    ck_assert_int_eq(read, 207);
    ck_assert_int_eq(special, 3);
    ck_assert_int_eq(refused, 499);
}
END_TEST

Suite *test_suite(void)
{
    require_data("toml-test", "the TOML 1.0 files of toml-lang/toml-test");
    Suite *suite = suite_create("TOML suite");
    tcase_add_test(registry_case(suite, "files"), reads_toml_and_refuses_the_rest);
    return suite;
}
