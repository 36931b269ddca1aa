#include "hardening/calls.h"

#include "hardening/allocator.h"

#include <json.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define INTEGER "{\"type\": \"integer\"}"

/*
 * The calls below assert nothing, since Check allocates too. Each returns false with `error` filled
 * in, or leaves in `outcome` what it got.
 */
static char outcome[256];

static bool print_outcome(const voc_value *value)
{
    return value && voc_print(value, outcome, sizeof outcome) > 0;
}

/* --- Tables. Each makes some schema refuse every instance, or refuse strings. --- */

static bool is_never(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)instance, (void)data;
    return false;
}

static bool check_nothing(voc_parser *parser, const voc_value *schema)
{
    (void)parser, (void)schema;
    return true;
}

static void parse_as_false(voc_builder *builder, const char *text, size_t size)
{
    (void)text, (void)size;
    voc_build_boolean(builder, false);
}

static bool has_mark(const voc_value *root)
{
    return voc_get(root, "marked") != NULL;
}

/* The state is on the heap, so a resolver that is opened and never closed shows as a leak. */
static bool open_resolver(voc_registry *owner, void **state, voc_error *failure)
{
    (void)owner;
    *state = malloc(1);
    return *state || voc_error_set(failure, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
}

static void resolve(void *state, voc_request *request)
{
    (void)state;
    voc_request_tried(request, "the shelf");
    voc_request_warn(request, "an old copy");
    voc_request_moved(request, "urn:test:moved");
    if (strcmp(voc_request_uri(request), "urn:test:bytes") == 0) {
        voc_answer_bytes(request, INTEGER, strlen(INTEGER), "application/json");
    } else {
        const voc_value answer = voc_make_boolean(false);
        voc_answer_value(request, &answer);
    }
}

static const voc_vocabulary vocabulary = {
    sizeof vocabulary,
    "urn:test:never",
    .keywords = KEYWORDS(KEYWORD("never", .validate = is_never), KEYWORD("title", .scope = 0)),
    .depends = URIS("https://json-schema.org/draft/2020-12/vocab/validation"),
    .meta_schema_uri = "urn:test:never-meta",
    .meta_schema = "{}",
    .check = check_nothing};
static const voc_dialect dialect = {sizeof dialect,
                                    "own",
                                    "urn:test:own",
                                    "2020-12",
                                    .required = URIS("urn:test:never"),
                                    .prefer = URIS("title", "urn:test:never"),
                                    .without = URIS("not")};
static const voc_format format = {sizeof format, "never", .check = is_never};
static const voc_container container = {sizeof container, has_mark, .dialect = "draft7",
                                        .warning = "it is marked"};
static const voc_syntax syntax = {sizeof syntax, URIS(".no"), .name = "no",
                                  .parse = parse_as_false};
static const voc_resolver resolver = {sizeof resolver, "own", .resolve = resolve,
                                      .open = open_resolver, .close = free};
static const voc_plugin plugin = {VOC_ABI_VERSION,
                                  sizeof plugin,
                                  "own",
                                  .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary),
                                  .dialects = VOC_LIST(voc_dialect, &dialect),
                                  .formats = VOC_LIST(voc_format, &format),
                                  .resolvers = VOC_LIST(voc_resolver, &resolver),
                                  .syntaxes = VOC_LIST(voc_syntax, &syntax),
                                  .containers = VOC_LIST(voc_container, &container)};

static bool add_plugin(void)
{
    return voc_registry_add_plugin(registry, &plugin, &error);
}

static bool add_own_vocabulary(void)
{
    return voc_registry_add_vocabulary(registry, &vocabulary, &error);
}

static bool add_own_dialect(void)
{
    return voc_registry_add_dialect(registry, &dialect, &error);
}

static bool add_format(void)
{
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    return voc_registry_add_format(registry, &format, &error);
}

static bool add_container(void)
{
    return voc_registry_add_container(registry, &container, &error);
}

static bool add_syntax(void)
{
    return voc_registry_add_syntax(registry, &syntax, NULL, &error);
}

static bool add_resolver(void)
{
    return voc_registry_add_resolver(registry, &resolver, NULL, &error);
}

static bool join_vocabulary(void)
{
    return voc_registry_join(registry, vocabulary.uri, &error);
}

static bool find_joined_dialect(void)
{
    const voc_dialect *found = voc_registry_find_dialect(registry, "draft7", &error);
    return found && snprintf(outcome, sizeof outcome, "%s", found->name) > 0;
}

static bool add_and_join(void)
{
    return add_own_vocabulary() && join_vocabulary();
}

static bool set(void)
{
    return voc_registry_set(registry, "colour", "red", &error) &&
           snprintf(outcome, sizeof outcome, "%s", voc_registry_setting(registry, "colour")) > 0;
}

/* --- Documents of a registry --- */

static char folder[512];
static char file[512];

static bool add_map(void)
{
    return voc_registry_add_map(registry, "https://example.com/", folder, &error);
}

static bool add_file_resolver(void)
{
    return voc_registry_add_file_resolver(registry, &error);
}

static bool add_file(void)
{
    return voc_registry_add_file(registry, "urn:test:added", file, 0, &error);
}

static bool add_folder(void)
{
    return voc_registry_add_path(registry, folder, &error);
}

static json_object *json_false;

static bool add_json(void)
{
    return voc_registry_add_json(registry, "urn:test:added", json_false, 0, &error);
}

static bool confine(void)
{
    return voc_registry_confine(registry, (const char *const[]){folder, folder, NULL}, &error);
}

static bool fetch_bytes(void)
{
    return print_outcome(voc_registry_fetch(registry, "urn:test:bytes", &error));
}

static bool fetch_value(void)
{
    return print_outcome(voc_registry_fetch(registry, "urn:test:value", &error));
}

static bool confine_files(void)
{
    return add_file_resolver() && confine();
}

static bool fetch_file(void)
{
    char uri[sizeof folder + 32];
    (void)snprintf(uri, sizeof uri, "file://%s/false.json", folder);
    return print_outcome(voc_registry_fetch(registry, uri, &error));
}

/* Compiles a schema, and keeps its first warning; or, if it is refused, the error's suggestion. */
static bool compile(const char *text)
{
    voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
    voc_schema *schema = voc_compile_text(registry, text, strlen(text), &error);
    const voc_warning *warning = schema ? voc_schema_warning_at(schema, 0) : NULL;
    (void)snprintf(outcome, sizeof outcome, "%s", warning ? warning->message : error.suggestion);
    voc_schema_free(schema);
    return schema || error.code != VOC_ERROR_OUT_OF_MEMORY;
}

static bool compile_with_warning(void)
{
    return compile("{\"$ref\": \"urn:test:bytes\"}");
}

static bool compile_container(void)
{
    return compile("{\"marked\": true, \"type\": \"null\"}");
}

static bool compile_other_draft(void)
{
    return compile("{\"minimum\": 1, \"exclusiveMinimum\": true}");
}

static bool compile_misspelt_dialect(void)
{
    return compile("{\"$schema\": \"http://json-schema.org/draft-7/schema#\"}");
}

/* --- Values --- */

static bool with_document(bool (*use)(voc_document *document))
{
    voc_document *document = voc_document_new(&error);
    bool done = document && use(document);
    voc_document_free(document);
    return done;
}

static bool read_utf16(voc_document *document)
{
    static const char text[] = "[\0[\0]\0,\0001\0]\0";
    return print_outcome(
        voc_document_read(document, text, sizeof text - 1, VOC_READ_ANY_ENCODING, &error));
}

static bool read_file(voc_document *document)
{
    return print_outcome(voc_document_read_file(document, file, 0, &error));
}

/* The blanks put the object so far in that its line is found from an index. */
static bool omit_and_locate(voc_document *document)
{
    static char text[20000];
    int size = snprintf(text, sizeof text, "%*s\n{\"a\": [1], \"b\": [[2]]}", 19000, "");
    const voc_value *root = voc_document_read(document, text, (size_t)size, 0, &error);
    const voc_value *rest = root ? voc_document_omit(document, root, "a", &error) : NULL;
    voc_place place;
    if (rest && !voc_document_locate(document, voc_get(rest, "b"), &place)) {
        return voc_error_set(&error, VOC_ERROR_OUT_OF_MEMORY, "there is no other cause");
    }
    return rest && snprintf(outcome, sizeof outcome, "%zu:%zu", place.line, place.column) > 0;
}

static bool build(voc_document *document)
{
    static const char number[] = "1.00000000000000000000000000001";
    voc_builder *builder = voc_document_build(document, NULL, 0, 0, &error);
    voc_build_object(builder, 0);
    for (int i = 0; i < 100; i++) {
        voc_build_name(builder, i % 2 ? "odd" : "even", i % 2 ? 3 : 4, 0);
        voc_build_double(builder, i + 0.5);
    }
    voc_build_name(builder, "long", 4, 0);
    voc_build_number(builder, number, strlen(number));
    voc_build_end(builder);
    return print_outcome(voc_build_finish(builder));
}

static bool build_a_mistake(voc_document *document)
{
    voc_builder *builder = voc_document_build(document, NULL, 0, 0, &error);
    voc_build_array(builder);
    voc_build_null(builder);
    voc_build_number(builder, "one", 3);
    (void)snprintf(outcome, sizeof outcome, "at %.100s", error.pointer);
    return error.code == VOC_ERROR_SYNTAX;
}

static bool convert_to_json(voc_document *document)
{
    const voc_value *value = voc_document_read(document, "[1.5,{\"a\":\"b\"}]", 15, 0, &error);
    json_object *object = NULL;
    bool done = value && voc_to_json(value, &object, &error) &&
                print_outcome(voc_document_read_json(document, object, &error));
    json_object_put(object);
    return done;
}

/* --- Validators --- */

static voc_schema *schema_of_branches;

static bool compile_branches(void)
{
    voc_schema_free(schema_of_branches);
    schema_of_branches = try_compile("{'anyOf': [{'additionalProperties': false}, false]}");
    return schema_of_branches != NULL;
}

static bool set_data(void)
{
    voc_validator *validator = voc_validator_new(schema_of_branches, &error);
    bool done = validator && voc_validator_set_data(validator, "prices", outcome, &error);
    voc_validator_free(validator);
    return done;
}

static bool list_assertions(void)
{
    voc_validator *validator = voc_validator_new(schema_of_branches, &error);
    const voc_result *result =
        validator ? voc_explain_text(validator, "{\"a\": 1}", 8, 0, &error) : NULL;
    const voc_finding *first = result ? voc_result_assertion_at(result, 0) : NULL;
    if (first) {
        (void)snprintf(outcome, sizeof outcome, "%s", first->keyword_location);
    } else if (result) {
        voc_error_set(&error, VOC_ERROR_OUT_OF_MEMORY, "there is no other cause");
    }
    voc_validator_free(validator);
    return first != NULL;
}

/* --- The test --- */

static const struct call {
    bool (*before)(void); /* optional; no allocation fails in it */
    bool (*call)(void);
    bool (*call_on_document)(voc_document *document); /* in place of `call` */
    bool (*after)(void);                              /* optional, as `before` */
    const char *outcome;                              /* a part of it; optional */
    const char *schema; /* optional; once all is done, it refuses the instance "a" */
} calls[] = {
    {.call = add_plugin, .schema = "{'$schema': 'urn:test:own', 'never': 1}"},
    {.call = add_own_vocabulary, .after = join_vocabulary, .schema = "{'never': 1}"},
    {add_own_vocabulary, add_own_dialect, .schema = "{'$schema': 'urn:test:own', 'never': 1}"},
    {add_own_vocabulary, join_vocabulary, .schema = "{'never': 1}"},
    {add_and_join, find_joined_dialect, .outcome = "draft7"},
    {.call = add_format, .schema = "{'format': 'never'}"},
    {.call = add_container, .schema = "{'marked': 1, 'items': [], 'type': 'null'}"},
    {add_map, add_syntax, .schema = "{'$ref': 'https://example.com/true.no'}"},
    {.call = add_resolver, .schema = "{'$ref': 'urn:test:value'}"},
    {.call = set, .outcome = "red"},
    {.call = add_map, .schema = "{'$ref': 'https://example.com/false.json'}"},
    {.call = add_file_resolver, .after = fetch_file, .outcome = "false"},
    {.call = add_file, .schema = "{'$ref': 'urn:test:added'}"},
    {.call = add_json, .schema = "{'$ref': 'urn:test:added'}"},
    {.call = add_folder, .schema = "{'$ref': 'urn:test:in-folder'}"},
    {add_file_resolver, confine, .after = fetch_file, .outcome = "false"},
    {add_resolver, fetch_bytes, .outcome = "{\"type\":\"integer\"}"},
    {add_resolver, fetch_value, .outcome = "false"},
    {confine_files, fetch_file, .outcome = "false"},
    {add_resolver, compile_with_warning, .outcome = "an old copy"},
    {add_container, compile_container, .outcome = "it is marked"},
    {.call = compile_other_draft, .outcome = "draft4"},
    {.call = compile_misspelt_dialect, .outcome = "draft7"},
    {.call_on_document = read_utf16, .outcome = "[[],1]"},
    {.call_on_document = read_file, .outcome = "false"},
    {.call_on_document = omit_and_locate, .outcome = "2:17"},
    {.call_on_document = build,
     .outcome = "{\"even\":98.5,\"odd\":99.5,\"long\":1.00000000000000000000000000001}"},
    {.call_on_document = build_a_mistake, .outcome = "at /1"},
    {.call_on_document = convert_to_json, .outcome = "[1.5,{\"a\":\"b\"}]"},
    {.before = compile_branches, .call = set_data},
    {compile_branches, list_assertions, .outcome = "/anyOf/0/additionalProperties"},
};

static bool make_call(const struct call *call)
{
    return call->call ? call->call() : with_document(call->call_on_document);
}

static void assert_effect(const struct call *call, size_t number)
{
    succeeds(!call->after || call->after());
    ck_assert_msg(!call->outcome || strstr(outcome, call->outcome), "allocation %zu: found <%s>",
                  number, outcome);
    if (call->schema) {
        voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
        voc_validator *validator = validator_of(try_compile(call->schema));
        succeeds(validator);
        ck_assert_int_eq(voc_validate_text(validator, "\"a\"", 3, &error), VOC_INVALID);
        voc_validator_free(validator);
    }
}

/* Returns whether the call made so many allocations. */
static bool fail_allocation(const struct call *call, size_t number)
{
    succeeds(registry = voc_registry_new(&error));
    succeeds(!call->before || call->before());
    char *before = describe_registry();
    outcome[0] = '\0';

    allocator.calls = 0;
    allocator.failing_call = number;
    bool done = make_call(call);
    bool has_failed = allocator.calls >= number;
    allocator.failing_call = 0;

    if (done) {
        free(before);
    } else {
        ck_assert_msg(has_failed && error.code == VOC_ERROR_OUT_OF_MEMORY, "allocation %zu: %s",
                      number, error.message);
        assert_unchanged(before);
        succeeds(make_call(call));
    }
    assert_effect(call, number);
    voc_schema_free(schema_of_branches);
    schema_of_branches = NULL;
    voc_registry_free(registry);
    return has_failed;
}

START_TEST(a_call_that_lacks_memory_changes_nothing_and_can_be_made_again)
{
    scratch_file("schemas/true.no", "true");
    scratch_file("schemas/own.json", json("{'$id': 'urn:test:in-folder', 'type': 'null'}"));
    (void)snprintf(file, sizeof file, "%s", scratch_file("schemas/false.json", "false"));
    (void)snprintf(folder, sizeof folder, "%s", scratch_path("schemas"));
    json_false = json_object_new_boolean(0);

    /* The fixture's registry keeps the plugins mapped, and one run makes all that is made once. */
    free(describe_registry());
    voc_registry *fixture = registry;
    fail_allocation(&calls[_i], SIZE_MAX);

    size_t number = 0;
    for (bool has_failed = true; has_failed;) {
        long live = allocator.live;
        has_failed = fail_allocation(&calls[_i], ++number);
        long leaked = allocator.live - live;
        ck_assert_msg(!allocator_sees_all() || leaked == 0, "allocation %zu: a leak", number);
    }
    ck_assert_uint_gt(number, 1);
    registry = fixture;
    json_object_put(json_false);
}
END_TEST

void add_call_tests(Suite *suite)
{
    tcase_add_loop_test(registry_case(suite, "calls"),
                        a_call_that_lacks_memory_changes_nothing_and_can_be_made_again, 0,
                        COUNT(calls));
}
