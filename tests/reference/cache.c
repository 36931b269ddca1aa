/* The cache of resolved documents, and the statistics of it and of the resolvers. */
#include "reference/suite.h"

#include <unistd.h>

enum { DOCUMENT_SIZE = 100000 }; /* so large that the cache's overhead does not count */

static struct shelf shelf;

static void shelve_three_documents(uint64_t cache_size)
{
    const char *large = text("%*s", DOCUMENT_SIZE, INTEGER);
    shelf = (struct shelf){
        .documents = {{SITE "a", large, NULL}, {SITE "b", large, NULL}, {SITE "c", large, NULL}}};
    add_shelf(&shelf);
    voc_registry_set_limit(registry, VOC_LIMIT_CACHE_SIZE, cache_size);
}

/* Compiles the document of each letter in turn. */
static void use(const char *names)
{
    for (; *names; names++) {
        expect_integers(compile_reference(text(SITE "%c", *names)));
    }
}

static const char *statistics_at(size_t index)
{
    const voc_statistics *statistics = voc_registry_statistics_at(registry, index);
    ck_assert_ptr_nonnull(statistics);
    return text("%s: %d hits, %d misses, %d loads, %d evictions", statistics->name,
                (int)statistics->hits, (int)statistics->misses, (int)statistics->loads,
                (int)statistics->evictions);
}

START_TEST(the_cache_is_keyed_by_normalised_uri)
{
    shelve_three_documents(UINT64_MAX);
    use("a");
    expect_integers(compile_reference("HTTPS://Example.Test:443/x/../%61#"));
    ck_assert_str_eq(shelf.asked, "a|");
}
END_TEST

START_TEST(the_least_recently_used_document_goes_first)
{
    shelve_three_documents(DOCUMENT_SIZE * 5 / 2);
    use("abacab");
    ck_assert_str_eq(shelf.asked, "a|b|c|b|");
    ck_assert_str_eq(statistics_at(0), "cache: 2 hits, 4 misses, 4 loads, 2 evictions");
}
END_TEST

START_TEST(a_document_larger_than_the_cache_is_used_but_not_kept)
{
    shelve_three_documents(DOCUMENT_SIZE / 2);
    use("aa");
    ck_assert_str_eq(shelf.asked, "a|a|");
}
END_TEST

START_TEST(eviction_never_harms_a_compiled_schema)
{
    shelve_three_documents(DOCUMENT_SIZE * 3 / 2);
    voc_schema *all =
        compile("{'$id': '" SITE "', 'allOf': [{'$ref': 'a'}, {'$ref': 'b'}, {'$ref': 'c'}]}");
    use("abc");
    voc_registry_set_limit(registry, VOC_LIMIT_CACHE_SIZE, 0);
    ck_assert_str_eq(statistics_at(0), "cache: 0 hits, 6 misses, 6 loads, 6 evictions");
    expect_integers(all);
}
END_TEST

START_TEST(a_document_is_loaded_again_once_it_has_expired)
{
    shelve_three_documents(UINT64_MAX);
    voc_registry_set_limit(registry, VOC_LIMIT_CACHE_AGE, 3600000);
    use("aa");
    ck_assert_str_eq(shelf.asked, "a|");
    voc_registry_set_limit(registry, VOC_LIMIT_CACHE_AGE, 1);
    usleep(2000);
    shelf.documents[0].json = "{'type': 'string'}";
    expect_verdicts(compile_reference(SITE "a"), "'a'", "1");
}
END_TEST

START_TEST(a_failure_is_not_kept)
{
    shelve_three_documents(UINT64_MAX);
    shelf.documents[0].json = NULL;
    ck_assert_ptr_null(compile_reference(SITE "a"));
    shelf.documents[0].json = INTEGER;
    use("a");
}
END_TEST

START_TEST(an_added_document_comes_before_the_cache)
{
    shelve_three_documents(UINT64_MAX);
    use("a");
    ck_assert(add(SITE "a", "{'type': 'string'}", 0));
    expect_verdicts(compile_reference(SITE "a"), "'a'", "1");
}
END_TEST

START_TEST(each_resolver_has_its_statistics)
{
    struct shelf broken = {.documents = {{SITE "broken", NULL, NULL}}};
    add_remote_shelf(&broken);
    shelve_three_documents(UINT64_MAX);
    use("aba");
    ck_assert_ptr_null(compile_reference(SITE "broken"));
    ck_assert_ptr_null(compile_reference(SITE "lost"));
    ck_assert_str_eq(statistics_at(0), "cache: 1 hits, 4 misses, 2 loads, 0 evictions");
    ck_assert_str_eq(statistics_at(1), "remote shelf: 1 hits, 3 misses, 0 loads, 0 evictions");
    ck_assert_str_eq(statistics_at(2), "shelf: 2 hits, 1 misses, 2 loads, 0 evictions");
    ck_assert_uint_gt(voc_registry_statistics_at(registry, 2)->nanoseconds, 0);
    ck_assert_ptr_null(voc_registry_statistics_at(registry, 3));
}
END_TEST

void add_cache_tests(TCase *tests)
{
    tcase_add_test(tests, the_cache_is_keyed_by_normalised_uri);
    tcase_add_test(tests, the_least_recently_used_document_goes_first);
    tcase_add_test(tests, a_document_larger_than_the_cache_is_used_but_not_kept);
    tcase_add_test(tests, eviction_never_harms_a_compiled_schema);
    tcase_add_test(tests, a_document_is_loaded_again_once_it_has_expired);
    tcase_add_test(tests, a_failure_is_not_kept);
    tcase_add_test(tests, an_added_document_comes_before_the_cache);
    tcase_add_test(tests, each_resolver_has_its_statistics);
}
