/*
 * Each struct that states its size, as a program of an older or a newer release would pass it. It
 * stands in a heap block of exactly that size, so AddressSanitizer sees any read past the end.
 */
#include "report/transcript.h"

#include <stdlib.h>
#include <string.h>
#include <vocable/stream.h>

enum { GROWTH = 16 }; /* in bytes, in the release that is imagined to come */

static struct transcript report;

/* The struct as the test passes it. Tables must outlive the registry, so it is freed last. */
static void *passed;

static void free_passed(void)
{
    free(passed);
    passed = NULL;
}

/* --- One function for each call. It passes the struct, and asserts that this had its effect. ---
 */

static void judge_with(const char *vocabulary)
{
    extend_default("2020-12", vocabulary);
    ck_assert(accepts("{'odd': true}", "1") && !accepts("{'odd': true}", "2"));
}

static bool is_odd(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    int64_t integer = 0;
    return (voc_number_to_integer(instance, &integer) && integer % 2 == 1) ||
           voc_fail(context, "not odd");
}

static const voc_keyword odd = VOC_KEYWORD("odd", .validate = is_odd);
static const voc_vocabulary vocabulary = {sizeof vocabulary, "urn:test:odd",
                                          .keywords = KEYWORDS(&odd)};

static bool pass_vocabulary(void)
{
    bool done = voc_registry_add_vocabulary(registry, passed, &error);
    if (done) {
        judge_with(vocabulary.uri);
    }
    return done;
}

static bool pass_keyword(void)
{
    const voc_vocabulary *own = VOCABULARY("urn:test:own", .keywords = KEYWORDS(passed));
    bool done = voc_registry_add_vocabulary(registry, own, &error);
    if (done) {
        judge_with(own->uri);
    }
    return done;
}

static const voc_plugin plugin = {VOC_ABI_VERSION, sizeof plugin, "odd",
                                  .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary)};

static bool pass_plugin(void)
{
    bool done = voc_registry_add_plugin(registry, passed, &error);
    if (done) {
        judge_with(vocabulary.uri);
    }
    return done;
}

static const voc_dialect dialect = {sizeof dialect, "own", "urn:test:own", "draft7", .flags = 0};

static bool pass_dialect(void)
{
    bool done = voc_registry_add_dialect(registry, passed, &error);
    ck_assert(!done || !accepts("{'$schema': 'urn:test:own', 'items': [false]}", "[1]"));
    return done;
}

static const voc_format format = {sizeof format, "odd", VOC_TYPE_INTEGER, .check = is_odd};

static bool pass_format(void)
{
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    bool done = voc_registry_add_format(registry, passed, &error);
    ck_assert(!done || (accepts("{'format': 'odd'}", "1") && !accepts("{'format': 'odd'}", "2")));
    return done;
}

static bool has_list_of_items(const voc_value *root)
{
    return voc_at_pointer(root, "/items/0", strlen("/items/0")) != NULL;
}

static const voc_container container = {sizeof container, has_list_of_items, .dialect = "draft7"};

static bool pass_container(void)
{
    bool done = voc_registry_add_container(registry, passed, &error);
    ck_assert(!done || !accepts("{'items': [false]}", "[1]"));
    return done;
}

static void answer_false(void *state, voc_request *request)
{
    (void)state;
    voc_answer_text(request, "false", strlen("false"), 0);
}

static const voc_resolver resolver = {sizeof resolver, "own", .resolve = answer_false};

static bool pass_resolver(void)
{
    bool done = voc_registry_add_resolver(registry, passed, NULL, &error);
    ck_assert(!done || !accepts("{'$ref': 'urn:test:any'}", "1"));
    return done;
}

static void parse_as_string(voc_builder *builder, const char *text, size_t size)
{
    voc_build_string(builder, text, size, 0);
}

static const voc_syntax syntax = {sizeof syntax, URIS(".txt"), .name = "plain",
                                  .parse = parse_as_string};

static bool read_with(const voc_syntax *given)
{
    voc_reader *reader = voc_reader_new(NULL, &error);
    voc_reader_open_text(reader, given, "123", 3);
    const voc_value *value = voc_reader_next(reader, &error)->value;
    ck_assert(!value || voc_is_text(value, "123"));
    ck_assert_ptr_null(voc_reader_next(reader, NULL));
    voc_reader_free(reader);
    return value != NULL;
}

static bool pass_syntax_to_registry(void)
{
    return voc_registry_add_syntax(registry, passed, NULL, &error) &&
           read_with(voc_registry_find_syntax(registry, "plain", &error));
}

static bool pass_syntax_to_reader(void)
{
    return read_with(passed);
}

/* The whole goes on to another input, so the part must not rely on the whole's copy. */
static bool pass_syntax_to_part(void)
{
    voc_reader *whole = voc_reader_new(NULL, &error);
    voc_reader *part = voc_reader_new(NULL, &error);
    voc_reader_open_text(whole, passed, "123", 3);
    ck_assert(voc_reader_open_part(part, whole));
    voc_reader_open_text(whole, &(voc_syntax){.size = offsetof(voc_syntax, parse)}, "", 0);
    const voc_value *value = voc_reader_next(part, &error)->value;
    ck_assert(!value || voc_is_text(value, "123"));
    voc_reader_free(part);
    voc_reader_free(whole);
    return value != NULL;
}

static const void *wrap_passed(voc_parser *parser, const voc_value *value)
{
    return voc_parse_inner(parser, passed, value);
}

static bool run_wrapped(voc_context *context, const voc_value *instance, const void *inner)
{
    return voc_run_inner(context, inner, instance);
}

static bool prepare_passed(voc_context *context, const voc_value *instance, const void *value)
{
    return voc_run_inner(context, voc_prepare_inner(context, passed, value, NULL, NULL), instance);
}

static bool judge_with_wrapper(const voc_keyword *wrapper)
{
    add_vocabulary(VOCABULARY("urn:test:wrapper", .keywords = KEYWORDS(wrapper)));
    extend_default("2020-12", "urn:test:wrapper");
    voc_validator *validator = validator_of(try_compile("{'wrapper': true}"));
    voc_verdict verdict = validator ? voc_validate_text(validator, "1", 1, &error) : VOC_UNJUDGED;
    ck_assert(verdict == VOC_UNJUDGED ||
              (verdict == VOC_VALID && voc_validate_text(validator, "2", 1, NULL) == VOC_INVALID));
    voc_validator_free(validator);
    return verdict != VOC_UNJUDGED;
}

static bool pass_keyword_to_parser(void)
{
    return judge_with_wrapper(KEYWORD("wrapper", .parse = wrap_passed, .validate = run_wrapped));
}

static bool pass_keyword_to_validator(void)
{
    return judge_with_wrapper(
        KEYWORD("wrapper", .flags = VOC_KEYWORD_PARSES_LATE, .validate = prepare_passed));
}

static bool read_once(void *state, char *bytes, size_t room, size_t *count, voc_error *failure)
{
    (void)failure;
    const char **rest = state;
    *count = strlen(*rest) < room ? strlen(*rest) : room;
    memcpy(bytes, *rest, *count);
    *rest += *count;
    return true;
}

static const char *unread;
static const voc_stream stream = {sizeof stream, read_once, .state = (void *)&unread};

static bool pass_stream(void)
{
    unread = "[1, 2, 3]";
    voc_validator *validator = validator_for("{'maxItems': 2}");
    const voc_value *instance = voc_sift(validator, passed, &error);
    ck_assert(!instance || voc_validate(validator, instance, &error) == VOC_INVALID);
    return instance != NULL;
}

static bool pass_stream_to_reader(void)
{
    voc_reader *reader = voc_reader_new(NULL, &error);
    bool done = voc_reader_set_validator(reader, validator_for("false"), passed, &error);
    voc_reader_open_text(reader, NULL, "1", 1);
    ck_assert_int_eq(voc_reader_next(reader, NULL)->verdict, done ? VOC_INVALID : VOC_UNJUDGED);
    voc_reader_free(reader);
    return done;
}

static const voc_writer_options options = {sizeof options, .flags = VOC_WRITE_COLOUR};
static const voc_subject subject = {sizeof subject, .name = "named.json"};

static bool pass_options(void)
{
    report.size = 0;
    voc_writer *writer = voc_writer_new("text", passed, transcribe, &report, &error);
    if (writer) {
        succeeds(voc_write_verdict(writer, &subject, false, &error));
        assert_contains(report.text, "\033[");
    }
    voc_writer_free(writer);
    return writer != NULL;
}

/* Ends a call that was to write about the subject. */
static bool has_named_subject(voc_writer *writer, bool done)
{
    voc_writer_free(writer);
    ck_assert(done ? strstr(report.text, subject.name) != NULL : report.size == 0);
    return done;
}

static voc_writer *new_writer(void)
{
    report.size = 0;
    return voc_writer_new("text", NULL, transcribe, &report, &error);
}

static bool pass_subject_with_result(void)
{
    voc_writer *writer = new_writer();
    return has_named_subject(writer,
                             voc_write_result(writer, passed, explain("false", "1"), &error));
}

static bool pass_subject_with_verdict(void)
{
    voc_writer *writer = new_writer();
    return has_named_subject(writer, voc_write_verdict(writer, passed, false, &error));
}

static bool pass_subject_with_error(void)
{
    voc_writer *writer = new_writer();
    voc_error_set(&error, VOC_ERROR_IO, "lost");
    return has_named_subject(writer,
                             voc_write_error(writer, passed, VOC_UNJUDGED, &error, NULL, &error));
}

static bool pass_subject_with_warning(void)
{
    voc_writer *writer = new_writer();
    const voc_warning warning = {"odd", .source = "", .pointer = ""};
    return has_named_subject(writer, voc_write_warning(writer, passed, &warning, NULL, &error));
}

/* --- The tests --- */

enum role {
    TABLE,          /* a bad size is an invalid definition */
    ARGUMENT,       /* a bad size is an invalid argument */
    ONCE_UNCHECKED, /* release 1.1 did not look at the size, so a bad one must still work */
};

/* The example, where it states its size, and where its members from `first_unused` on start. */
#define EXAMPLE(type, example, first_unused)                                                       \
    &(example), sizeof(type), offsetof(type, size), offsetof(type, first_unused)

static const struct call {
    bool (*pass)(void);
    enum role role;
    const void *example;
    size_t size;
    size_t size_offset;
    size_t used_size;
} calls[] = {
    {pass_plugin, TABLE, EXAMPLE(voc_plugin, plugin, dialects)},
    {pass_vocabulary, TABLE, EXAMPLE(voc_vocabulary, vocabulary, depends)},
    {pass_keyword, TABLE, EXAMPLE(voc_keyword, odd, annotate)},
    {pass_dialect, TABLE, EXAMPLE(voc_dialect, dialect, vocabularies)},
    {pass_format, TABLE, EXAMPLE(voc_format, format, data)},
    {pass_container, TABLE, EXAMPLE(voc_container, container, dialect_member)},
    {pass_resolver, TABLE, EXAMPLE(voc_resolver, resolver, resolve_batch)},
    {pass_syntax_to_registry, TABLE, EXAMPLE(voc_syntax, syntax, split)},
    {pass_stream, ARGUMENT, EXAMPLE(voc_stream, stream, flags)},
    {pass_stream_to_reader, ARGUMENT, EXAMPLE(voc_stream, stream, flags)},
    {pass_syntax_to_part, ONCE_UNCHECKED, EXAMPLE(voc_syntax, syntax, split)},
    {pass_syntax_to_reader, ONCE_UNCHECKED, EXAMPLE(voc_syntax, syntax, split)},
    {pass_keyword_to_parser, ONCE_UNCHECKED, EXAMPLE(voc_keyword, odd, annotate)},
    {pass_keyword_to_validator, ONCE_UNCHECKED, EXAMPLE(voc_keyword, odd, annotate)},
    {pass_options, ONCE_UNCHECKED, EXAMPLE(voc_writer_options, options, most_failures)},
    {pass_subject_with_result, ONCE_UNCHECKED, EXAMPLE(voc_subject, subject, document)},
    {pass_subject_with_verdict, ONCE_UNCHECKED, EXAMPLE(voc_subject, subject, document)},
    {pass_subject_with_error, ONCE_UNCHECKED, EXAMPLE(voc_subject, subject, document)},
    {pass_subject_with_warning, ONCE_UNCHECKED, EXAMPLE(voc_subject, subject, document)},
};

/* Makes `passed` the example, cut or padded with zeros to `size` bytes. */
static char *resize(const void *example, size_t example_size, size_t size)
{
    free(passed);
    passed = calloc(1, size);
    ck_assert_ptr_nonnull(passed);
    return memcpy(passed, example, size < example_size ? size : example_size);
}

static char *prepare(const struct call *call, size_t size, size_t stated_size)
{
    char *bytes = resize(call->example, call->size, size);
    memcpy(bytes + call->size_offset, &stated_size, sizeof stated_size);
    return bytes;
}

static void try_bad_size(const struct call *call, size_t size)
{
    if (call->role == ONCE_UNCHECKED) {
        prepare(call, call->size, size);
        succeeds(call->pass());
        return;
    }
    prepare(call, size > 0 ? size : call->size, size);
    ck_assert(!call->pass());
    ck_assert_int_eq(error.code, call->role == TABLE ? VOC_ERROR_INVALID_DEFINITION
                                                     : VOC_ERROR_INVALID_ARGUMENT);
}

START_TEST(a_shorter_struct_works)
{
    prepare(&calls[_i], calls[_i].used_size, calls[_i].used_size);
    succeeds(calls[_i].pass());
}
END_TEST

START_TEST(a_longer_struct_works)
{
    prepare(&calls[_i], calls[_i].size + GROWTH, calls[_i].size + GROWTH);
    succeeds(calls[_i].pass());
}
END_TEST

START_TEST(only_a_table_is_refused_for_a_member_of_a_later_release)
{
    size_t size = calls[_i].size + GROWTH;
    prepare(&calls[_i], size, size)[size - 1] = 1;
    ck_assert_int_eq(calls[_i].pass(), calls[_i].role != TABLE);
    if (calls[_i].role == TABLE) {
        assert_error(VOC_ERROR_ABI_MISMATCH, "a member from a release later than", voc_version());
    }
}
END_TEST

START_TEST(a_bad_size_works_just_where_it_always_did)
{
    try_bad_size(&calls[_i], 0);
}
END_TEST

START_TEST(a_size_that_leaves_no_member_is_bad)
{
    try_bad_size(&calls[_i], calls[_i].size_offset + sizeof(size_t));
}
END_TEST

START_TEST(a_size_that_cuts_a_member_in_two_is_bad)
{
    try_bad_size(&calls[_i], calls[_i].used_size + 2);
}
END_TEST

START_TEST(a_stream_needs_its_function_and_its_state)
{
    const voc_stream without_function = {.size = sizeof without_function};
    ck_assert_ptr_null(voc_sift(validator_for("true"), &without_function, &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "function");

    voc_stream *without_state = (void *)resize(&stream, sizeof stream, offsetof(voc_stream, state));
    without_state->size = offsetof(voc_stream, state);
    ck_assert(!pass_stream());
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "sizeof(voc_stream)");
}
END_TEST

static int destroyed;

static void destroy(void *data)
{
    (void)data;
    destroyed++;
}

static const void *parse_as_it_is(voc_parser *parser, const voc_value *value)
{
    (void)parser;
    return value;
}

START_TEST(a_type_has_the_functions_that_its_size_holds)
{
    const voc_type type = {_i ? sizeof type + GROWTH : offsetof(voc_type, equal), "own",
                           .destroy = destroy};
    resize(&type, sizeof type, type.size);
    const voc_keyword *keyword = KEYWORD("typed", .type = passed, .parse = parse_as_it_is);
    add_vocabulary(VOCABULARY("urn:test:typed", .keywords = KEYWORDS(keyword)));
    extend_default("2020-12", "urn:test:typed");
    voc_schema *schema = try_compile("{'typed': 1}");
    const voc_typed typed = voc_schema_keyword(schema, "typed");
    char text[8];
    voc_typed_print(typed, text, sizeof text);
    ck_assert_str_eq(text, "own");
    ck_assert(voc_typed_equal(typed, typed) && !voc_typed_equal(typed, (voc_typed){passed, text}));
    destroyed = 0;
    voc_schema_free(schema);
    ck_assert_int_eq(destroyed, _i);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("sizes");
    TCase *tests = registry_case(suite, "structs");
    tcase_add_unchecked_fixture(tests, NULL, free_passed);
    tcase_add_loop_test(tests, a_shorter_struct_works, 0, COUNT(calls));
    tcase_add_loop_test(tests, a_longer_struct_works, 0, COUNT(calls));
    tcase_add_loop_test(tests, only_a_table_is_refused_for_a_member_of_a_later_release, 0,
                        COUNT(calls));
    tcase_add_loop_test(tests, a_size_that_leaves_no_member_is_bad, 0, COUNT(calls));
    tcase_add_loop_test(tests, a_size_that_cuts_a_member_in_two_is_bad, 0, COUNT(calls));
    tcase_add_loop_test(tests, a_bad_size_works_just_where_it_always_did, 0, COUNT(calls));
    tcase_add_test(tests, a_stream_needs_its_function_and_its_state);
    tcase_add_loop_test(tests, a_type_has_the_functions_that_its_size_holds, 0, 2);
    return suite;
}
