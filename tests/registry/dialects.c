/* Composing dialects: what is required, what depends on what, and who wins a keyword. */
#include "registry/cases.h"

#include <stdio.h>
#include <string.h>

#define VOCAB "https://json-schema.org/draft/2020-12/vocab/"

static bool is_never(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    return voc_fail(context, "expected nothing");
}

static const voc_vocabulary *const strict =
    VOCABULARY(.uri = "urn:test:strict",
               .keywords = KEYWORDS(KEYWORD(.name = "rule", .validate = is_never)));
static const voc_vocabulary *const lax =
    VOCABULARY(.uri = "urn:test:lax", .flags = VOC_VOCABULARY_OPTIONAL,
               .keywords = KEYWORDS(KEYWORD(.name = "rule"), KEYWORD(.name = "note")));

static const char *supplier(const char *dialect, const char *keyword)
{
    const voc_vocabulary *vocabulary = NULL;
    return voc_registry_find_keyword(registry, dialect, keyword, &vocabulary) ? vocabulary->uri
                                                                              : "none";
}

static bool lists(const char *const *uris, const char *uri)
{
    while (*uris && strcmp(*uris, uri) != 0) {
        uris++;
    }
    return *uris != NULL;
}

static const voc_dialect *find(const char *key)
{
    const voc_dialect *dialect = voc_registry_find_dialect(registry, key, &error);
    succeeds(dialect);
    return dialect;
}

START_TEST(a_standard_registry_has_the_six_drafts)
{
    static const char *const names[] = {"draft3", "draft4",  "draft6",
                                        "draft7", "2019-09", "2020-12"};
    for (int i = 0; i < COUNT(names); i++) {
        ck_assert_str_eq(voc_registry_dialect_at(registry, (size_t)i)->name, names[i]);
        ck_assert_str_eq(find(find(names[i])->uri)->name, names[i]);
    }
    ck_assert_str_eq(find(NULL)->name, "2020-12");
    ck_assert_str_eq(supplier("2020-12", "minimum"), VOCAB "validation");
    ck_assert_str_eq(supplier("draft4", "const"), "none");
}
END_TEST

START_TEST(an_empty_registry_knows_only_what_it_is_given)
{
    voc_registry_free(registry);
    succeeds(registry = voc_registry_new_empty(&error));
    ck_assert_ptr_null(voc_registry_plugin_at(registry, 0));
    ck_assert_ptr_null(voc_registry_vocabulary_at(registry, 0));
    ck_assert_ptr_null(voc_registry_dialect_at(registry, 0));
    ck_assert_ptr_null(try_compile("{}"));
    assert_error(VOC_ERROR_UNKNOWN_DIALECT, "default");

    add_vocabulary(strict);
    extend_default(NULL, strict->uri);
    ck_assert(accepts("{'type': 'string', '$ref': 'urn:test:absent'}", "1"));
    ck_assert(!accepts("{'rule': true}", "1"));
}
END_TEST

START_TEST(registries_share_nothing)
{
    add_vocabulary(strict);
    voc_registry *other = voc_registry_new(&error);
    ck_assert_ptr_null(voc_registry_find_vocabulary(other, strict->uri, &error));
    assert_error(VOC_ERROR_UNKNOWN_VOCABULARY, strict->uri);
    voc_registry_free(other);
    ck_assert_str_eq(voc_registry_find_vocabulary(registry, strict->uri, &error)->uri, strict->uri);
}
END_TEST

START_TEST(a_keyword_counts_only_in_dialects_with_its_vocabulary)
{
    add_vocabulary(strict);
    add_dialect(DIALECT(.uri = "urn:test:d", .extends = "2020-12", .required = URIS(strict->uri)));
    ck_assert(accepts("{'rule': true}", "1"));
    ck_assert(!accepts("{'$schema': 'urn:test:d', 'rule': true}", "1"));
    ck_assert(!accepts("{'$schema': 'urn:test:d', 'minimum': 2}", "1"));
    ck_assert(!accepts("{'items': {'$id': 'urn:test:inner', '$schema': 'urn:test:d', 'rule': 1}}",
                       "[1]"));
}
END_TEST

START_TEST(without_extends_a_dialect_has_exactly_what_it_lists)
{
    add_dialect(DIALECT(.uri = "urn:test:d", .required = URIS(VOCAB "core", VOCAB "applicator")));
    ck_assert(accepts("{'$schema': 'urn:test:d', 'minimum': 2}", "1"));
    ck_assert(!accepts("{'$schema': 'urn:test:d', 'items': false}", "[1]"));
}
END_TEST

START_TEST(a_missing_optional_vocabulary_is_passed_over_and_a_present_one_works)
{
    add_vocabulary(strict);
    add_dialect(DIALECT(.uri = "urn:test:d", .extends = "2020-12",
                        .optional = URIS("urn:test:absent", strict->uri)));
    ck_assert(lists(find("urn:test:d")->optional, strict->uri));
    ck_assert(!lists(find("urn:test:d")->optional, "urn:test:absent"));
    ck_assert(!accepts("{'$schema': 'urn:test:d', 'rule': true}", "1"));
}
END_TEST

START_TEST(a_vocabulary_is_required_as_it_says_unless_the_dialect_does)
{
    add_vocabulary(strict);
    add_vocabulary(lax);
    add_dialect(DIALECT(.uri = "urn:test:a", .vocabularies = URIS(strict->uri)));
    add_dialect(DIALECT(.uri = "urn:test:b", .vocabularies = URIS(lax->uri)));
    add_dialect(DIALECT(.uri = "urn:test:c", .required = URIS(lax->uri)));
    ck_assert(lists(find("urn:test:a")->required, strict->uri));
    ck_assert(lists(find("urn:test:b")->optional, lax->uri));
    ck_assert(lists(find("urn:test:c")->required, lax->uri));
}
END_TEST

START_TEST(prefer_names_the_winner_and_is_inherited)
{
    const char *winner = _i == 0 ? strict->uri : lax->uri;
    add_vocabulary(strict);
    add_vocabulary(lax);
    add_dialect(DIALECT(.uri = "urn:test:d", .extends = "2020-12",
                        .required = URIS(strict->uri, lax->uri), .prefer = URIS("rule", winner)));
    add_dialect(DIALECT(.uri = "urn:test:child", .extends = "urn:test:d"));
    add_dialect(DIALECT(.uri = "urn:test:rebel", .extends = "urn:test:d",
                        .prefer = URIS("rule", lax->uri)));
    ck_assert_str_eq(supplier("urn:test:d", "rule"), winner);
    ck_assert_str_eq(supplier("urn:test:d", "note"), lax->uri);
    ck_assert_str_eq(supplier("urn:test:child", "rule"), winner);
    ck_assert_str_eq(supplier("urn:test:rebel", "rule"), lax->uri);
    ck_assert(accepts("{'$schema': 'urn:test:d', 'rule': true}", "1") == (winner == lax->uri));
}
END_TEST

START_TEST(a_superseding_vocabulary_wins_in_any_order_unless_the_other_is_preferred)
{
    const voc_vocabulary *newer = VOCABULARY(.uri = "urn:test:newer", .keywords = strict->keywords,
                                             .supersedes = URIS("urn:test:lax"));
    add_vocabulary(newer);
    add_vocabulary(lax);
    add_dialect(DIALECT(.uri = "urn:test:a", .required = URIS(newer->uri, lax->uri)));
    add_dialect(DIALECT(.uri = "urn:test:b", .required = URIS(lax->uri, newer->uri)));
    add_dialect(
        DIALECT(.uri = "urn:test:c", .extends = "urn:test:a", .prefer = URIS("rule", lax->uri)));
    ck_assert_str_eq(supplier("urn:test:a", "rule"), newer->uri);
    ck_assert_str_eq(supplier("urn:test:b", "rule"), newer->uri);
    ck_assert_str_eq(supplier("urn:test:b", "note"), lax->uri);
    ck_assert_str_eq(supplier("urn:test:c", "rule"), lax->uri);
}
END_TEST

START_TEST(of_two_that_supersede_one_vocabulary_that_of_the_extending_dialect_wins)
{
    const voc_vocabulary *first = VOCABULARY(.uri = "urn:test:first", .keywords = strict->keywords,
                                             .supersedes = URIS("urn:test:lax"));
    const voc_vocabulary *second =
        VOCABULARY(.uri = "urn:test:second", .keywords = strict->keywords,
                   .supersedes = URIS("urn:test:lax"));
    add_vocabulary(second);
    add_vocabulary(first);
    add_vocabulary(lax);
    add_dialect(DIALECT(.uri = "urn:test:a", .required = URIS(first->uri, lax->uri)));
    add_dialect(
        DIALECT(.uri = "urn:test:b", .extends = "urn:test:a", .required = URIS(second->uri)));
    add_dialect(DIALECT(.uri = "urn:test:c", .extends = "urn:test:b"));
    ck_assert_str_eq(supplier("urn:test:a", "rule"), first->uri);
    ck_assert_str_eq(supplier("urn:test:b", "rule"), second->uri);
    ck_assert_str_eq(supplier("urn:test:c", "rule"), second->uri);
}
END_TEST

START_TEST(format_assertion_supersedes_format_annotation)
{
    extend_default("2020-12", VOCAB "format-assertion");
    ck_assert(!accepts("{'format': 'ipv4'}", "'1.2.3'"));
}
END_TEST

START_TEST(dependencies_join_the_dialect_at_any_depth)
{
    add_vocabulary(
        VOCABULARY(.uri = "urn:test:top", .depends = URIS("urn:test:left", "urn:test:right")));
    add_vocabulary(VOCABULARY(.uri = "urn:test:left", .depends = URIS("urn:test:strict")));
    add_vocabulary(VOCABULARY(.uri = "urn:test:right", .depends = URIS("urn:test:strict")));
    add_vocabulary(strict);
    extend_default("2020-12", "urn:test:top");
    ck_assert(lists(find(NULL)->required, "urn:test:left"));
    ck_assert(!accepts("{'rule': true}", "1"));
}
END_TEST

START_TEST(a_dialect_is_copied_whole)
{
    char uri[] = "urn:test:d";
    char vocabulary[] = "urn:test:strict";
    add_vocabulary(strict);
    add_dialect(DIALECT(.uri = uri, .extends = "2020-12", .required = URIS(vocabulary)));
    memset(uri, 'x', sizeof uri);
    memset(vocabulary, 'x', sizeof vocabulary);
    ck_assert(lists(find("urn:test:d")->required, strict->uri));
}
END_TEST

START_TEST(a_missing_optional_vocabulary_may_be_named_in_prefer_and_without)
{
    add_dialect(DIALECT(.uri = "urn:test:d", .extends = "2020-12",
                        .optional = URIS("urn:test:absent"),
                        .prefer = URIS("type", "urn:test:absent"), .without = URIS("its-keyword")));
    ck_assert(!accepts("{'$schema': 'urn:test:d', 'type': 'null'}", "1"));
}
END_TEST

START_TEST(a_keyword_that_the_parent_removed_comes_back_by_being_preferred)
{
    static const char validation[] = "https://json-schema.org/draft/2020-12/vocab/validation";
    add_dialect(DIALECT(.uri = "urn:test:less", .extends = "2020-12",
                        .without = URIS("minimum", "maximum")));
    add_dialect(DIALECT(.uri = "urn:test:more", .extends = "urn:test:less",
                        .prefer = URIS("type", validation, "minimum", validation)));
    ck_assert(!accepts("{'$schema': 'urn:test:more', 'minimum': 2}", "1"));
    ck_assert(accepts("{'$schema': 'urn:test:more', 'maximum': 0}", "1"));
}
END_TEST

START_TEST(a_dialect_may_have_hundreds_of_keywords)
{
    enum { MANY = 300 };
    static char names[MANY][8];
    static voc_keyword tables[MANY];
    static const voc_keyword *list[MANY + 1];
    for (int i = 0; i < MANY; i++) {
        (void)snprintf(names[i], sizeof *names, "k%d", i);
        tables[i] = (voc_keyword)VOC_KEYWORD(names[i], .priority = i);
        list[i] = &tables[i];
    }
    add_vocabulary(VOCABULARY(.uri = "urn:test:many", .keywords = list));
    extend_default("2020-12", "urn:test:many");
    for (int i = 0; i < MANY; i++) {
        ck_assert_int_eq(voc_registry_find_keyword(registry, NULL, names[i], NULL)->priority, i);
    }
    ck_assert(!accepts("{'type': 'null'}", "1"));
}
END_TEST

void add_dialect_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "dialects");
    tcase_add_test(tests, a_standard_registry_has_the_six_drafts);
    tcase_add_test(tests, an_empty_registry_knows_only_what_it_is_given);
    tcase_add_test(tests, registries_share_nothing);
    tcase_add_test(tests, a_keyword_counts_only_in_dialects_with_its_vocabulary);
    tcase_add_test(tests, without_extends_a_dialect_has_exactly_what_it_lists);
    tcase_add_test(tests, a_missing_optional_vocabulary_is_passed_over_and_a_present_one_works);
    tcase_add_test(tests, a_vocabulary_is_required_as_it_says_unless_the_dialect_does);
    tcase_add_loop_test(tests, prefer_names_the_winner_and_is_inherited, 0, 2);
    tcase_add_test(tests, a_superseding_vocabulary_wins_in_any_order_unless_the_other_is_preferred);
    tcase_add_test(tests, of_two_that_supersede_one_vocabulary_that_of_the_extending_dialect_wins);
    tcase_add_test(tests, format_assertion_supersedes_format_annotation);
    tcase_add_test(tests, dependencies_join_the_dialect_at_any_depth);
    tcase_add_test(tests, a_dialect_is_copied_whole);
    tcase_add_test(tests, a_missing_optional_vocabulary_may_be_named_in_prefer_and_without);
    tcase_add_test(tests, a_keyword_that_the_parent_removed_comes_back_by_being_preferred);
    tcase_add_test(tests, a_dialect_may_have_hundreds_of_keywords);
}
