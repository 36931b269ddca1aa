/* Each error has its own code and names its parts, and a failed call changes nothing. */
#include "registry/cases.h"

#include <string.h>

#define VALIDATION "https://json-schema.org/draft/2020-12/vocab/validation"

static const voc_vocabulary *const taken =
    VOCABULARY(.uri = "urn:test:taken", .keywords = KEYWORDS(KEYWORD(.name = "colour")));
static const voc_vocabulary *const rival =
    VOCABULARY(.uri = "urn:test:rival", .keywords = KEYWORDS(KEYWORD(.name = "colour")));
static const voc_vocabulary *const ring =
    VOCABULARY(.uri = "urn:test:ring", .depends = URIS("urn:test:link"));
static const voc_vocabulary *const link_in_ring =
    VOCABULARY(.uri = "urn:test:link", .depends = URIS("urn:test:new"));

static void fill_registry(void)
{
    add_vocabulary(taken);
    add_vocabulary(rival);
    add_vocabulary(ring);
    add_vocabulary(link_in_ring);
    add_dialect(DIALECT(.name = "mine", .uri = "urn:test:mine", .extends = "2020-12"));
}

#define WITH_KEYWORD(...)                                                                          \
    VOCABULARY(.uri = "urn:test:new", .keywords = KEYWORDS(KEYWORD(__VA_ARGS__)))

/* Each has either a vocabulary or a dialect. */
static const struct mistake {
    voc_code code;
    const char *const *parts;
    const voc_vocabulary *vocabulary;
    const voc_dialect *dialect;
} mistakes[] = {
    {VOC_ERROR_DUPLICATE_VOCABULARY, URIS("urn:test:taken"),
     .vocabulary = VOCABULARY(.uri = "urn:test:taken")},
    {VOC_ERROR_DUPLICATE_VOCABULARY, URIS(VALIDATION), .vocabulary = VOCABULARY(.uri = VALIDATION)},
    {VOC_ERROR_CIRCULAR_DEPENDENCY, URIS("urn:test:new"),
     .vocabulary = VOCABULARY(.uri = "urn:test:new", .depends = URIS("urn:test:new"))},
    {VOC_ERROR_CIRCULAR_DEPENDENCY, URIS("urn:test:new", "urn:test:ring"),
     .vocabulary =
         VOCABULARY(.uri = "urn:test:new", .depends = URIS("urn:test:taken", "urn:test:ring"))},
    {VOC_ERROR_KEYWORD_CONFLICT, URIS("urn:test:new", "twin"),
     .vocabulary =
         VOCABULARY(.uri = "urn:test:new",
                    .keywords = KEYWORDS(KEYWORD(.name = "twin"), KEYWORD(.name = "twin")))},
    {VOC_ERROR_INVALID_DEFINITION, URIS("absolute", "vocabs/new"),
     .vocabulary = VOCABULARY(.uri = "vocabs/new")},
    {VOC_ERROR_INVALID_DEFINITION, URIS("absolute"), .vocabulary = VOCABULARY(.uri = NULL)},
    {VOC_ERROR_INVALID_DEFINITION, URIS("size"),
     .vocabulary = &(const voc_vocabulary){.uri = "urn:test:new"}},
    {VOC_ERROR_INVALID_DEFINITION, URIS("urn:test:new", "meta-schema"),
     .vocabulary = VOCABULARY(.uri = "urn:test:new", .meta_schema = "{}")},
    {VOC_ERROR_INVALID_DEFINITION, URIS("urn:test:new", "name"),
     .vocabulary = WITH_KEYWORD(.name = NULL)},
    {VOC_ERROR_INVALID_DEFINITION, URIS("urn:test:new", "late", "50"),
     .vocabulary = WITH_KEYWORD(.name = "late", .priority = 50, .flags = VOC_KEYWORD_MARKS)},
    {VOC_ERROR_INVALID_DEFINITION, URIS("late", "50"),
     .vocabulary = WITH_KEYWORD(.name = "late", .priority = 40, .flags = VOC_KEYWORD_IN_PLACE)},
    {VOC_ERROR_INVALID_DEFINITION, URIS("odd", "scope"),
     .vocabulary = WITH_KEYWORD(.name = "odd", .scope = 0x100)},
    {VOC_ERROR_INVALID_DEFINITION, URIS("odd", "flag"),
     .vocabulary = WITH_KEYWORD(.name = "odd", .flags = 1U << 30)},
    {VOC_ERROR_INVALID_DEFINITION, URIS("odd", "subschemas"),
     .vocabulary = WITH_KEYWORD(.name = "odd", .subschemas = "cases")},
    {VOC_ERROR_INVALID_DEFINITION, URIS("odd", "type", "size"),
     .vocabulary = WITH_KEYWORD(.name = "odd", .type = &(const voc_type){.name = "unsized"})},

    {VOC_ERROR_UNKNOWN_VOCABULARY, URIS("urn:test:new", "urn:test:absent"),
     .dialect =
         DIALECT(.uri = "urn:test:new", .required = URIS("urn:test:taken", "urn:test:absent"))},
    {VOC_ERROR_UNKNOWN_VOCABULARY, URIS("urn:test:link", "urn:test:new"),
     .dialect = DIALECT(.uri = "urn:test:other", .required = URIS("urn:test:ring"))},
    {VOC_ERROR_KEYWORD_CONFLICT, URIS("urn:test:new", "colour", "urn:test:taken", "urn:test:rival"),
     .dialect =
         DIALECT(.uri = "urn:test:new", .required = URIS("urn:test:taken", "urn:test:rival"))},
    {VOC_ERROR_DUPLICATE_DIALECT, URIS("urn:test:mine"),
     .dialect = DIALECT(.uri = "urn:test:mine")},
    {VOC_ERROR_DUPLICATE_DIALECT, URIS("urn:test:new", "mine"),
     .dialect = DIALECT(.uri = "urn:test:new", .name = "mine")},
    {VOC_ERROR_DUPLICATE_DIALECT, URIS("draft-07"),
     .dialect = DIALECT(.uri = "http://json-schema.org/draft-07/schema#")},
    {VOC_ERROR_UNKNOWN_DIALECT, URIS("draft99"),
     .dialect = DIALECT(.uri = "urn:test:new", .extends = "draft99")},
    {VOC_ERROR_CIRCULAR_DEPENDENCY, URIS("urn:test:new"),
     .dialect = DIALECT(.uri = "urn:test:new", .extends = "urn:test:new")},
    {VOC_ERROR_INVALID_DEFINITION, URIS("absolute"), .dialect = DIALECT(.uri = "new")},
    {VOC_ERROR_INVALID_DEFINITION, URIS("shade", "urn:test:taken"),
     .dialect = DIALECT(.uri = "urn:test:new", .required = URIS("urn:test:taken"),
                        .prefer = URIS("shade", "urn:test:taken"))},
    {VOC_ERROR_INVALID_DEFINITION, URIS("colour"),
     .dialect = DIALECT(.uri = "urn:test:new", .prefer = URIS("colour"))},
    {VOC_ERROR_INVALID_DEFINITION, URIS("urn:test:new", "house rules", "rules.json"),
     .dialect = DIALECT(.uri = "urn:test:new", .house_rules = "rules.json")},
    {VOC_ERROR_INVALID_DEFINITION, URIS("urn:test:new", "flag"),
     .dialect = DIALECT(.uri = "urn:test:new", .flags = 1U << 30)},
};

START_TEST(a_refused_definition_leaves_the_registry_as_it_was)
{
    const struct mistake *mistake = &mistakes[_i];
    fill_registry();
    char *before = describe_registry();
    ck_assert(mistake->vocabulary
                  ? !voc_registry_add_vocabulary(registry, mistake->vocabulary, &error)
                  : !voc_registry_add_dialect(registry, mistake->dialect, &error));
    assert_error_with(mistake->code, mistake->parts);
    assert_unchanged(before);
    add_vocabulary(VOCABULARY(.uri = "urn:test:new"));
    add_dialect(DIALECT(.uri = "urn:test:new"));
}
END_TEST

static bool is_anything(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)instance, (void)data;
    return true;
}

START_TEST(a_plugin_that_fails_halfway_leaves_nothing_behind)
{
    const struct mistake *mistake = &mistakes[_i];
    const voc_format format = {.size = sizeof format, .name = "email", .check = is_anything};
    const voc_plugin plugin = {
        .abi = VOC_ABI_VERSION,
        .size = sizeof plugin,
        .name = "partial",
        .vocabularies =
            VOC_LIST(voc_vocabulary, VOCABULARY(.uri = "urn:test:good"), mistake->vocabulary),
        .dialects = VOC_LIST(voc_dialect, DIALECT(.uri = "urn:test:good"), mistake->dialect),
        .formats = VOC_LIST(voc_format, &format),
    };
    fill_registry();
    char *before = describe_registry();
    ck_assert(!voc_registry_add_plugin(registry, &plugin, &error));
    assert_error_with(mistake->code, mistake->parts);
    assert_unchanged(before);
    ck_assert_ptr_null(voc_registry_find_vocabulary(registry, "urn:test:good", NULL));
    ck_assert_ptr_null(voc_registry_find_dialect(registry, "urn:test:good", NULL));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    ck_assert(!accepts("{'format': 'email'}", "'nobody'"));
}
END_TEST

static bool fail_to_open(voc_registry *owner, void **state, voc_error *failure)
{
    (void)owner, (void)state;
    return voc_error_set(failure, VOC_ERROR_CONFIGURATION, "the archive is not set");
}

static void answer_nothing(void *state, voc_request *request)
{
    (void)state, (void)request;
}

START_TEST(a_resolver_that_cannot_open_takes_its_plugin_with_it)
{
    const voc_resolver sound = {.size = sizeof sound, .name = "sound", .resolve = answer_nothing};
    const voc_resolver broken = {
        .size = sizeof broken, .name = "broken", .resolve = answer_nothing, .open = fail_to_open};
    const voc_plugin plugin = {.abi = VOC_ABI_VERSION,
                               .size = sizeof plugin,
                               .name = "archive",
                               .vocabularies = VOC_LIST(voc_vocabulary, taken),
                               .resolvers = VOC_LIST(voc_resolver, &sound, &broken)};
    char *before = describe_registry();
    ck_assert(!voc_registry_add_plugin(registry, &plugin, &error));
    assert_error(VOC_ERROR_CONFIGURATION, "the archive is not set");
    assert_unchanged(before);
}
END_TEST

START_TEST(a_standard_vocabulary_is_taken_even_before_its_plugin_loads)
{
    ck_assert(!voc_registry_add_vocabulary(registry, VOCABULARY(.uri = VALIDATION), &error));
    assert_error(VOC_ERROR_DUPLICATE_VOCABULARY, VALIDATION);
    ck_assert(!accepts("{'minimum': 2}", "1"));
}
END_TEST

static const void *parse_nothing(voc_parser *parser, const voc_value *value)
{
    (void)value;
    return voc_parse_error(parser, "must be a colour");
}

/* No machine has this much memory, so the failure needs no hook in the allocator. */
static const void *parse_greedily(voc_parser *parser, const voc_value *value)
{
    (void)value;
    return voc_parse_alloc(parser, SIZE_MAX / 2, 4);
}

static bool give_up(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    return voc_give_up(context, VOC_ERROR_KEYWORD_FAILED, "the ledger is closed");
}

static const voc_vocabulary *const troublesome =
    VOCABULARY(.uri = "urn:test:trouble",
               .keywords = KEYWORDS(KEYWORD(.name = "colour", .parse = parse_nothing),
                                    KEYWORD(.name = "greedy", .parse = parse_greedily),
                                    KEYWORD(.name = "ledger", .validate = give_up),
                                    KEYWORD(.name = "shout", .scope = VOC_TYPE_STRING,
                                            .flags = VOC_KEYWORD_STRICT)));

static const struct {
    const char *schema;
    voc_code code;
    const char *const *parts;
    const char *pointer;
} bad_schemas[] = {
    {"{'items':\n {'colour': 1}}", VOC_ERROR_KEYWORD_PARSE, URIS("\"colour\"", "must be a colour"),
     "/items/colour"},
    {"{'items':\n {'type': 'number', 'shout': true}}", VOC_ERROR_INVALID_SCOPE,
     URIS("\"shout\"", "string"), "/items/shout"},
    {"{'items':\n {'$ref': 'urn:test:absent'}}", VOC_ERROR_UNRESOLVED_REFERENCE,
     URIS("urn:test:absent"), "/items/$ref"},
    {"{'items':\n {'$ref': '#/$defs/absent'}}", VOC_ERROR_UNRESOLVED_REFERENCE,
     URIS("#/$defs/absent"), "/items/$ref"},
    {"{'items':\n {'$ref': 'http://[oops'}}", VOC_ERROR_INVALID_REFERENCE, URIS("oops"),
     "/items/$ref"},
    {"{'not':\n {'$ref': '#/not'}}", VOC_ERROR_INVALID_REFERENCE, URIS("cycle"), "/not"},
    {"{\n '$schema': 'urn:test:absent'}", VOC_ERROR_UNKNOWN_DIALECT, URIS("urn:test:absent"),
     "/$schema"},
    {"{'items':\n {]}", VOC_ERROR_SYNTAX, URIS("expected"), ""},
};

START_TEST(a_refused_schema_gets_its_cause_and_place)
{
    add_vocabulary(troublesome);
    extend_default("2020-12", troublesome->uri);
    ck_assert_ptr_null(voc_compile_file(
        registry, scratch_file("bad.json", json("%s", bad_schemas[_i].schema)), NULL, &error));
    assert_error_with(bad_schemas[_i].code, bad_schemas[_i].parts);
    assert_contains(error.source, "bad.json");
    assert_contains(error.pointer, bad_schemas[_i].pointer);
    ck_assert_uint_eq(error.line, 2);
}
END_TEST

START_TEST(an_unknown_uri_is_schema_not_found)
{
    ck_assert_ptr_null(voc_compile(registry, "urn:test:absent", &error));
    assert_error(VOC_ERROR_SCHEMA_NOT_FOUND, "urn:test:absent");
}
END_TEST

START_TEST(a_limit_is_named_with_its_value)
{
    voc_registry_set_limit(registry, VOC_LIMIT_SCHEMA_SIZE, 12);
    ck_assert_ptr_null(try_compile("{'type': ['string', 'null']}"));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, voc_limit_name(VOC_LIMIT_SCHEMA_SIZE), "12");
}
END_TEST

START_TEST(a_parser_that_gets_no_memory_ends_the_compilation)
{
    add_vocabulary(troublesome);
    extend_default("2020-12", troublesome->uri);
    ck_assert_ptr_null(try_compile("{'greedy': true}"));
    assert_error(VOC_ERROR_OUT_OF_MEMORY, "memory");
}
END_TEST

START_TEST(a_keyword_that_gives_up_is_no_verdict_even_under_not)
{
    add_vocabulary(troublesome);
    extend_default("2020-12", troublesome->uri);
    voc_validator *validator = validator_for("{'not': {'ledger': true}}");
    ck_assert_int_eq(voc_validate_text(validator, "1", 1, &error), VOC_UNJUDGED);
    assert_error(VOC_ERROR_KEYWORD_FAILED, "the ledger is closed");
    ck_assert_ptr_null(voc_explain_text(validator, "1", 1, 0, &error));
}
END_TEST

START_TEST(each_code_has_a_name_of_its_own)
{
    for (int first = VOC_OK; first <= VOC_ERROR_KEYWORD_FAILED; first++) {
        for (int second = VOC_OK; second < first; second++) {
            ck_assert_str_ne(voc_code_name((voc_code)first), voc_code_name((voc_code)second));
        }
    }
}
END_TEST

static void build_nothing(voc_builder *builder, const char *text, size_t size)
{
    (void)builder, (void)text, (void)size;
}

#define ONE(type, ...) VOC_LIST(type, &(const type){.size = sizeof(type), __VA_ARGS__})

static const struct {
    const char *cause;
    voc_plugin plugin;
} bad_plugins[] = {
    {"a name and a check", {.formats = ONE(voc_format, .name = "unchecked")}},
    {"needs a function", {.containers = ONE(voc_container, .dialect = "draft7")}},
    {"needs extensions", {.syntaxes = ONE(voc_syntax, .name = "x", .parse = build_nothing)}},
    {"and a function", {.syntaxes = ONE(voc_syntax, .name = "x", .extensions = URIS(".x"))}},
    {"needs a name",
     {.syntaxes = ONE(voc_syntax, .extensions = URIS(".x"), .parse = build_nothing)}},
};

START_TEST(any_bad_table_takes_its_plugin_with_it)
{
    voc_plugin plugin = bad_plugins[_i].plugin;
    plugin.abi = VOC_ABI_VERSION;
    plugin.size = sizeof plugin;
    plugin.name = "partial";
    plugin.vocabularies = VOC_LIST(voc_vocabulary, taken);
    char *before = describe_registry();
    ck_assert(!voc_registry_add_plugin(registry, &plugin, &error));
    assert_error(VOC_ERROR_INVALID_DEFINITION, bad_plugins[_i].cause);
    assert_unchanged(before);
}
END_TEST

START_TEST(a_syntax_that_names_the_wrong_plugin_is_an_error_when_it_is_needed)
{
    const voc_syntax syntax = {sizeof syntax, URIS(".ini"), .name = "ini", .plugin = "business"};
    succeeds(voc_registry_add_syntax(registry, &syntax, NULL, &error));
    ck_assert_ptr_null(voc_registry_syntax_of(registry, "a.ini", &error));
    assert_error(VOC_ERROR_PLUGIN_LOAD, "\"business\" has no syntax \"ini\"");
}
END_TEST

void add_error_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "errors");
    tcase_add_loop_test(tests, a_refused_definition_leaves_the_registry_as_it_was, 0,
                        COUNT(mistakes));
    tcase_add_loop_test(tests, a_plugin_that_fails_halfway_leaves_nothing_behind, 0,
                        COUNT(mistakes));
    tcase_add_test(tests, a_resolver_that_cannot_open_takes_its_plugin_with_it);
    tcase_add_test(tests, a_standard_vocabulary_is_taken_even_before_its_plugin_loads);
    tcase_add_loop_test(tests, a_refused_schema_gets_its_cause_and_place, 0, COUNT(bad_schemas));
    tcase_add_test(tests, an_unknown_uri_is_schema_not_found);
    tcase_add_test(tests, a_limit_is_named_with_its_value);
    tcase_add_test(tests, a_parser_that_gets_no_memory_ends_the_compilation);
    tcase_add_test(tests, a_keyword_that_gives_up_is_no_verdict_even_under_not);
    tcase_add_test(tests, each_code_has_a_name_of_its_own);
    tcase_add_loop_test(tests, any_bad_table_takes_its_plugin_with_it, 0, COUNT(bad_plugins));
    tcase_add_test(tests, a_syntax_that_names_the_wrong_plugin_is_an_error_when_it_is_needed);
}
