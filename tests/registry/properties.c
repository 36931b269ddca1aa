/* What holds for any vocabularies, tried on seeded random ones. */
#include "registry/cases.h"

#include <stdio.h>
#include <string.h>

enum { SEEDS = 100, VOCABULARY_COUNT = 6, KEYWORD_COUNT = 18, TYPE_COUNT = 4 };

/* Vocabularies whose keywords all differ, and whose dependencies form no cycle. */
static struct world {
    uint64_t random;
    char uris[VOCABULARY_COUNT][32];
    char names[KEYWORD_COUNT][8];
    voc_keyword keywords[KEYWORD_COUNT];
    size_t owners[KEYWORD_COUNT];
    const voc_keyword *keyword_lists[VOCABULARY_COUNT][KEYWORD_COUNT + 1];
    const char *dependencies[VOCABULARY_COUNT][2];
    voc_vocabulary vocabularies[VOCABULARY_COUNT];
} world;

/* The types share a name and all their functions, so only their addresses differ. */
static const voc_type types[TYPE_COUNT] = {
    {.size = sizeof(voc_type), .name = "twin"},
    {.size = sizeof(voc_type), .name = "twin"},
    {.size = sizeof(voc_type), .name = "twin"},
    {.size = sizeof(voc_type), .name = "twin"},
};

static struct {
    size_t count;
    int64_t keywords[KEYWORD_COUNT];
} calls;

static const void *parse_as_is(voc_parser *parser, const voc_value *value)
{
    (void)parser;
    return value;
}

/* In a schema, each keyword's value is its index. */
static bool record_call(voc_context *context, const voc_value *instance, const void *value)
{
    (void)context, (void)instance;
    return calls.count < KEYWORD_COUNT &&
           voc_number_to_integer(value, &calls.keywords[calls.count++]);
}

static size_t below(size_t bound)
{
    return random_below(&world.random, bound);
}

static void shuffle(size_t *order, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        order[i] = i;
        size_t other = below(i + 1);
        order[i] = order[other];
        order[other] = i;
    }
}

static void make_world(uint64_t seed)
{
    world = (struct world){.random = seed};
    size_t sizes[VOCABULARY_COUNT] = {0};
    for (size_t i = 0; i < KEYWORD_COUNT; i++) {
        (void)snprintf(world.names[i], sizeof *world.names, "%c%zu", 'a' + (int)below(26), i);
        world.keywords[i] = (voc_keyword){.size = sizeof(voc_keyword),
                                          .name = world.names[i],
                                          .priority = 25 * (int)below(6) - 10,
                                          .type = &types[below(TYPE_COUNT)],
                                          .parse = parse_as_is,
                                          .validate = record_call};
        size_t owner = world.owners[i] = below(VOCABULARY_COUNT);
        world.keyword_lists[owner][sizes[owner]++] = &world.keywords[i];
    }
    for (size_t i = 0; i < VOCABULARY_COUNT; i++) {
        (void)snprintf(world.uris[i], sizeof *world.uris, "urn:test:%zu", i);
        world.dependencies[i][0] = i > 0 && below(2) ? world.uris[below(i)] : NULL;
        world.vocabularies[i] = (voc_vocabulary){.size = sizeof(voc_vocabulary),
                                                 .uri = world.uris[i],
                                                 .flags = below(2) ? VOC_VOCABULARY_OPTIONAL : 0,
                                                 .keywords = world.keyword_lists[i],
                                                 .depends = world.dependencies[i]};
    }
}

/* Registers, in a new registry and a random order, all but `missing`; then requires all of them. */
static bool compose_without(size_t missing)
{
    voc_registry_free(registry);
    succeeds(registry = voc_registry_new_empty(&error));
    size_t order[VOCABULARY_COUNT];
    shuffle(order, VOCABULARY_COUNT);
    for (size_t i = 0; i < VOCABULARY_COUNT; i++) {
        if (order[i] != missing) {
            add_vocabulary(&world.vocabularies[order[i]]);
        }
    }
    const char *required[VOCABULARY_COUNT + 1] = {0};
    shuffle(order, VOCABULARY_COUNT);
    for (size_t i = 0; i < VOCABULARY_COUNT; i++) {
        required[i] = world.uris[order[i]];
    }
    const voc_dialect *dialect =
        DIALECT(.uri = "urn:test:all", .required = required, .optional = URIS("urn:test:absent"));
    return voc_registry_add_dialect(registry, dialect, &error) &&
           voc_registry_set_dialect(registry, dialect->uri, &error);
}

static bool compose(void)
{
    return compose_without(VOCABULARY_COUNT);
}

/* A schema with every keyword, in a random order. */
static const char *random_schema(void)
{
    size_t order[KEYWORD_COUNT];
    shuffle(order, KEYWORD_COUNT);
    const char *members = "'unknown': 0";
    for (size_t i = 0; i < KEYWORD_COUNT; i++) {
        members = json("%s, '%s': %zu", members, world.names[order[i]], order[i]);
    }
    return json("{%s}", members);
}

START_TEST(vocabularies_without_conflicts_always_compose)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        make_world(seed);
        succeeds(compose());
        for (size_t i = 0; i < KEYWORD_COUNT; i++) {
            const voc_vocabulary *owner = NULL;
            ck_assert(voc_registry_find_keyword(registry, "urn:test:all", world.names[i], &owner));
            ck_assert_str_eq(owner->uri, world.uris[world.owners[i]]);
        }
    }
}
END_TEST

START_TEST(a_dialect_never_composes_without_a_required_vocabulary)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        make_world(seed);
        size_t missing = below(VOCABULARY_COUNT);
        ck_assert(!compose_without(missing));
        assert_error(VOC_ERROR_UNKNOWN_VOCABULARY, world.uris[missing]);
        ck_assert_ptr_null(voc_registry_dialect_at(registry, 0));
    }
}
END_TEST

START_TEST(two_keywords_of_one_name_never_compose)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        make_world(seed);
        size_t first = below(KEYWORD_COUNT);
        size_t second = below(KEYWORD_COUNT);
        while (world.owners[second] == world.owners[first]) {
            second = below(KEYWORD_COUNT);
        }
        world.keywords[second].name = world.names[first];
        ck_assert(!compose());
        assert_error(VOC_ERROR_KEYWORD_CONFLICT, world.names[first],
                     world.uris[world.owners[first]], world.uris[world.owners[second]]);
    }
}
END_TEST

static void assert_calls_in_order(void)
{
    ck_assert_uint_eq(calls.count, KEYWORD_COUNT);
    for (size_t i = 1; i < KEYWORD_COUNT; i++) {
        const voc_keyword *earlier = &world.keywords[calls.keywords[i - 1]];
        const voc_keyword *later = &world.keywords[calls.keywords[i]];
        ck_assert(earlier->priority > later->priority ||
                  (earlier->priority == later->priority && strcmp(earlier->name, later->name) < 0));
    }
}

START_TEST(keywords_run_by_priority_then_name_whatever_the_order_of_members_and_loading)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        make_world(seed);
        succeeds(compose());
        voc_validator *validator = validator_for(random_schema());
        calls.count = 0;
        ck_assert_int_eq(voc_validate_text(validator, "1", 1, &error), VOC_VALID);
        assert_calls_in_order();
        calls.count = 0;
        succeeds(voc_explain_text(validator, "1", 1, VOC_EXPLAIN_VERBOSE, &error));
        assert_calls_in_order();
    }
}
END_TEST

START_TEST(a_typed_value_comes_back_only_as_its_own_type)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        make_world(seed);
        succeeds(compose());
        voc_schema *schema = try_compile(random_schema());
        succeeds(schema);
        for (size_t i = 0; i < KEYWORD_COUNT; i++) {
            voc_typed typed = voc_schema_keyword(schema, world.names[i]);
            const voc_type *asked = &types[below(TYPE_COUNT)];
            bool is_own = asked == world.keywords[i].type;
            ck_assert_ptr_nonnull(typed.data);
            ck_assert_ptr_eq(voc_typed_as(typed, asked), is_own ? typed.data : NULL);
            ck_assert(voc_typed_equal(typed, (voc_typed){asked, typed.data}) == is_own);
        }
        voc_schema_free(schema);
    }
}
END_TEST

void add_property_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "properties");
    tcase_add_test(tests, vocabularies_without_conflicts_always_compose);
    tcase_add_test(tests, a_dialect_never_composes_without_a_required_vocabulary);
    tcase_add_test(tests, two_keywords_of_one_name_never_compose);
    tcase_add_test(tests,
                   keywords_run_by_priority_then_name_whatever_the_order_of_members_and_loading);
    tcase_add_test(tests, a_typed_value_comes_back_only_as_its_own_type);
}
