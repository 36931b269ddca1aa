/* The official suite's annotation tests, under each draft that they apply to. */
#include "conformance/official.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The constraints have commas between them, and each is "7" for 7 and later, "=7" or "<=7". */
static bool applies(const char *constraints, long release)
{
    bool holds = true;
    for (char *at = (char *)constraints; *at; at += *at == ',') {
        char relation = *at;
        long bound = strtol(at + strspn(at, "<="), &at, 10);
        holds &= relation == '<' ? release <= bound : release >= bound;
        holds &= relation != '=' || release == bound;
    }
    return holds;
}

/* The suite counts a schema location from the document's root, and findings from the resource's. */
static const char *absolute_location(const char *uri, const char *fragment, const char *keyword)
{
    voc_schema *schema = voc_compile(registry, json("%s%s", uri, fragment), &error);
    succeeds(schema);
    const char *base = voc_schema_uri(schema);
    const char *location = json("%s%s/%s", base, strchr(base, '#') ? "" : "#", keyword);
    voc_schema_free(schema);
    return location;
}

/* The annotation of a keyword at an instance location, from this schema location or from any. */
static size_t count_annotations(const voc_result *result, const voc_value *assertion,
                                const char *from, const voc_value *value)
{
    size_t count = 0;
    const voc_finding *found;
    for (size_t i = 0; (found = voc_result_annotation_at(result, i)); i++) {
        count += voc_is_text(voc_get(assertion, "keyword"), found->keyword) &&
                 voc_is_text(voc_get(assertion, "location"), found->instance_location) &&
                 (!from || (strcmp(found->absolute_location, from) == 0 &&
                            voc_equal(found->annotation, value)));
    }
    return count;
}

static bool holds(const voc_result *result, const voc_value *assertion, const char *uri)
{
    const voc_value *expected = voc_get(assertion, "expected");
    bool matches = count_annotations(result, assertion, NULL, NULL) == voc_size(expected);
    for (size_t i = 0; i < voc_size(expected); i++) {
        const voc_member *member = voc_member_at(expected, i);
        const char *from = absolute_location(uri, c_string(&member->name),
                                             c_string(voc_get(assertion, "keyword")));
        matches &= count_annotations(result, assertion, from, &member->value) == 1;
    }
    return matches;
}

static size_t run_group(const struct file *file, const voc_value *group, const struct draft *draft)
{
    renew_registry(draft->name);
    const char *uri = add_from(file, voc_get(group, "schema"), NULL);
    voc_schema *schema = voc_compile(registry, uri, &error);
    succeeds(schema);
    voc_validator *validator = validator_of(schema);
    size_t count = 0;
    const voc_value *tests = voc_get(group, "tests");
    for (size_t i = 0; i < voc_size(tests); i++) {
        const voc_value *test = voc_item_at(tests, i);
        const voc_value *assertions = voc_get(test, "assertions");
        const voc_result *result =
            voc_explain(validator, voc_get(test, "instance"), VOC_EXPLAIN_ANNOTATIONS, &error);
        succeeds(result);
        for (size_t j = 0; j < voc_size(assertions); j++, count++) {
            ck_assert_msg(holds(result, voc_item_at(assertions, j), uri),
                          "%s: %s: test %zu, assertion %zu", draft->name,
                          c_string(voc_get(group, "description")), i, j);
        }
    }
    voc_validator_free(validator);
    return count;
}

START_TEST(passes_the_annotation_tests)
{
    size_t count = 0;
    glob_t files = find_files("%s/*.json", data_path(OFFICIAL_SUITE "/annotations/tests"));
    for (size_t i = 0; i < files.gl_pathc; i++) {
        struct file file = open_file(files.gl_pathv[i]);
        const voc_value *groups = voc_get(file.root, "suite");
        for (size_t j = 0; j < voc_size(groups); j++) {
            const voc_value *group = voc_item_at(groups, j);
            if (applies(c_string(voc_get(group, "compatibility")), drafts[_i].release)) {
                count += run_group(&file, group, &drafts[_i]);
            }
        }
        close_file(&file);
    }
    globfree(&files);
    printf("%s: %zu assertions on annotations hold\n", drafts[_i].folder, count);
    ck_assert_uint_gt(count, 0);
}
END_TEST

void add_annotation_tests(TCase *tests)
{
    tcase_add_loop_test(tests, passes_the_annotation_tests, 0, DRAFT_COUNT);
}
