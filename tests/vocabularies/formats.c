/* The format and content vocabularies, through the public interface. */
#include "harness/harness.h"

#include <stdio.h>
#include <string.h>
#include <vocable/vocable.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static voc_registry *registry;
static voc_schema *schema;
static voc_validator *validator;
static voc_error error;

static void set_up(void)
{
    registry = voc_registry_new(&error);
    ck_assert_msg(registry, "%s", error.message);
}

static void forget_schema(void)
{
    voc_validator_free(validator);
    voc_schema_free(schema);
    validator = NULL;
    schema = NULL;
}

static void tear_down(void)
{
    forget_schema();
    voc_registry_free(registry);
}

static void compile(const char *text)
{
    forget_schema();
    schema = voc_compile_text(registry, text, strlen(text), &error);
    ck_assert_msg(schema, "%s", error.message);
    validator = voc_validator_new(schema, &error);
    ck_assert_ptr_nonnull(validator);
}

static void assert_format(const char *name)
{
    char text[64];
    (void)snprintf(text, sizeof text, "{\"format\": \"%s\"}", name);
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    compile(text);
}

/* Checks the verdict of both modes, and returns the explanation. */
static const voc_result *expect(const char *text, voc_verdict verdict)
{
    voc_value string = voc_make_string(text, strlen(text));
    ck_assert_msg(voc_validate(validator, &string, &error) == verdict, "misjudged: %s", text);
    const voc_result *result = voc_explain(validator, &string, VOC_EXPLAIN_ANNOTATIONS, &error);
    ck_assert(result ? voc_result_is_valid(result) == (verdict == VOC_VALID)
                     : verdict == VOC_UNJUDGED);
    return result;
}

struct samples {
    const char *subject; /* a format's name, or a schema */
    const char *valid[8];
    const char *invalid[12];
};

static void expect_all(const struct samples *samples, voc_verdict if_valid, voc_verdict if_invalid)
{
    for (int i = 0; i < COUNT(samples->valid) && samples->valid[i]; i++) {
        expect(samples->valid[i], if_valid);
    }
    for (int i = 0; i < COUNT(samples->invalid) && samples->invalid[i]; i++) {
        expect(samples->invalid[i], if_invalid);
    }
}

/* --- Formats --- */

#define LABEL_60 "abcdefghijabcdefghijabcdefghijabcdefghijabcdefghijabcdefghij"
#define NAME_244 LABEL_60 "." LABEL_60 "." LABEL_60 "." LABEL_60 "."

static const struct samples formats[] = {
    {"date",
     {"2000-02-29", "0000-12-31"},
     {"1900-02-29", "2023-04-31", "2023-00-01", "2023-13-01", "2023-01-00", "2023-1-01", "23", ""}},
    {"time",
     {"00:00:00z", "12:00:00.123456789012+23:59", "23:59:60Z", "00:59:60+01:00", "18:59:60-05:00"},
     {"12:00:00", "24:00:00Z", "12:00:60Z", "23:59:60+01:00", "12:00:00.Z", "12:00:00+01",
      "12:00Z"}},
    {"date-time",
     {"2024-02-29t23:59:59-00:00"},
     {"2024-02-29 23:59:59Z", "2024-02-29", "2024-02-29T23:59:59Z\n"}},
    {"draft3-color", {"teal", "#abc", "rgb(1,2,3)"}, {"#abcd", "rgb(1,2)", "rgb(1,2,3) "}},
    {"draft3-time", {"00:00:00"}, {"0:00:00", "00:00:00.5", "00:00:61"}},
    {"duration",
     {"P3W", "P1Y2M3DT4H5M6S", "PT90M", "p1d", "P2MT1S"},
     {"P", "PT", "P1DT", "P1Y3D", "PT1S1M", "P1W1D", "P1WT1H", "PT1.5S", "P7", "1D"}},
    {"email",
     {"a.b+c@example.org", "\"a \\\" @\"@x", "a@[10.0.0.01]", "a@[ipv6:fe80::1]"},
     {"a", "@x", "a@", "a..b@x", "a@x.", "\"a@x", "\"\n\"@x", "é@x", "a@é", "a@[::1]", "a@-x",
      ("a@" NAME_244 "1234567890")}},
    {"idn-email",
     {"é@x", "\"é 😀\"@x", "a@[10.0.0.1]"},
     {"é", "\xED\xA0\x80@x", "\"\\é\"@x", "é@_"}},
    {"hostname",
     {"a", "3com.EXAMPLE", "r3--x.example", LABEL_60 "abc", NAME_244 "123456789"},
     {"", "a.", "a..b", "-a", "a-", "a_b", "é", "a。b", (LABEL_60 "abcd"),
      (NAME_244 "1234567890")}},
    {"idn-hostname", {"a。b", "a-b.c"}, {"a。", "a b"}},
    {"ipv4",
     {"0.0.0.0", "255.249.199.9"},
     {"1.2.3", "1.2.3.4.", "1.2.3.256", "1.2.3.04", "1.2.3.1000"}},
    {"ipv6",
     {"::", "1::", "1:2:3:4:5:6:7::", "A:b:3:4:5:6:7:8", "1:2:3:4:5:6:1.2.3.4", "::1.2.3.4"},
     {"", ":", ":::", "1::2::3", "1::2:", "1:2:3:4::5:6:7:8", "12345::", "1.2.3.4::", "::1%0"}},
    {"uri",
     {"a:", "a+b://u:p@h:80/p%20?q/?#f/?", "a://[::1]:", "a://[v7.x:y]", "a:b:c//"},
     {"/a", "1a:b", "a://h:x", "a://[::1", "a://[v.x]", "a://[::1]x", "a:%2", "a:b#c#", "a:é"}},
    {"uri-reference", {"", "//h", "a/b:c", "?#", "a@b"}, {":", "1:b", "a b", "//a@b@c", "[a]"}},
    {"iri",
     {"a://é@ü/😀?\uE000#ß"},
     {"é", "a:\uE000", "a:#\uE000", "a:\uFFFD", "a:\xC2\x85", "é:a"}},
    {"iri-reference", {"é/ü"}, {"é:ü", "é ü"}},
    {"uri-template",
     {"", "/é{/a,b_1*}{?c.d:9999,%20}"},
     {"{", "}", "{}", "{a.}", "{a:0}", "{a:10000}", "{a*:1}", "{a-b}", "%", "<"}},
    {"uuid",
     {"01234567-89ab-CDEF-0123-456789abcdef"},
     {"0123456789abcdef0123456789abcdef", "01234567-89ab-cdef-0123-456789abcdef0"}},
    {"json-pointer", {"", "/", "/a~0~1/ é"}, {"a", "#/a", "/~", "/~2"}},
    {"relative-json-pointer",
     {"0", "10#", "2/a", "0-1/a", "1+2#"},
     {"", "/a", "00", "1#/", "1+", "-1"}},
    {"regex", {"", "(?<=a*)\\p{L}"}, {"(", "\\_", "a{"}},
};

START_TEST(each_format_follows_its_grammar)
{
    assert_format(formats[_i].subject);
    expect_all(&formats[_i], VOC_VALID, VOC_INVALID);
    ck_assert_int_eq(voc_validate_text(validator, "[1]", 3, &error), VOC_VALID);
}
END_TEST

static const struct samples international[] = {
    {"hostname", {"xn--bcher-kva.example", "XN--BCHER-KVA"}, {"xn--a", "xn--ls8h", "1.xn--4db"}},
    {"idn-hostname",
     {"bücher。example", "straße.de", "\u05D0\u05D1.a1", "1.é", NAME_244 "é"},
     {"É", "e\u0301", "é-", "-é", "😀", "é_", "1a.\u05D0", "\u05D11\u0661", NAME_244 "éabc"}},
    {"idn-email", {"a@bücher.example", "a@e\u0301.example"}, {"a@😀", "a@é。x"}},
};

START_TEST(international_names_are_checked_or_left_unjudged)
{
    assert_format(international[_i].subject);
#ifdef HAVE_IDN2
    expect_all(&international[_i], VOC_VALID, VOC_INVALID);
#else
    expect_all(&international[_i], VOC_UNJUDGED, VOC_UNJUDGED);
#endif
}
END_TEST

START_TEST(each_example_has_its_format)
{
    assert_format("date");
    size_t count = 0;
    for (const voc_format *format; (format = voc_registry_format_at(registry, count)); count++) {
        assert_format(format->name);
        voc_value example = voc_make_string(format->example, strlen(format->example));
        ck_assert_int_ne(voc_validate(validator, &example, &error), VOC_INVALID);
    }
    ck_assert_uint_eq(count, COUNT(formats));
}
END_TEST

static const char *const dialects[] = {"draft4", "draft6", "draft7", "2019-09", "2020-12"};

START_TEST(format_only_annotates_until_it_is_asserted)
{
    ck_assert(voc_registry_set_dialect(registry, dialects[_i], &error));
    compile("{\"format\": \"ipv4\"}");
    const voc_finding *finding = voc_result_annotation_at(expect("x", VOC_VALID), 0);
    ck_assert(finding && voc_is_text(finding->annotation, "ipv4"));

    assert_format("ipv4");
    finding = voc_result_failure_at(expect("x", VOC_INVALID), 0);
    ck_assert_str_eq(finding->message,
                     "expected the format \"ipv4\" (such as 192.0.2.1), found \"x\"");
}
END_TEST

START_TEST(an_unknown_format_passes_with_a_warning)
{
    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    assert_format("colour");
    expect("x", VOC_VALID);
    const voc_warning *warning = voc_schema_warning_at(schema, 0);
    ck_assert(warning && strstr(warning->message, "\"colour\" is unknown"));
}
END_TEST

START_TEST(the_assertion_vocabulary_asserts_and_refuses_unknown_formats)
{
    const char *vocabularies[] = {"https://json-schema.org/draft/2020-12/vocab/format-assertion",
                                  NULL};
    voc_dialect dialect = {.size = sizeof dialect,
                           .name = "asserting",
                           .uri = "urn:test:asserting",
                           .extends = "2020-12",
                           .required = vocabularies};
    ck_assert_msg(voc_registry_add_dialect(registry, &dialect, &error), "%s", error.message);
    ck_assert(voc_registry_set_dialect(registry, "asserting", &error));
    compile("{\"format\": \"ipv4\"}");
    expect("x", VOC_INVALID);

    const char *unknown = "{\"format\": \"colour\"}";
    ck_assert_ptr_null(voc_compile_text(registry, unknown, strlen(unknown), &error));
    ck_assert_int_eq(error.code, VOC_ERROR_KEYWORD_PARSE);
}
END_TEST

/* --- Content --- */

#define ENCODING(name) "\"contentEncoding\": \"" name "\""
#define JSON "\"contentMediaType\": \"application/json\""
#define NEEDS_A "\"contentSchema\": {\"required\": [\"a\"]}"

static const struct samples contents[] = {
    {"{" ENCODING("BASE64") "}",
     {"", "YQ==", "YWI=", "+/+/"},
     {"YQ", "Y===", "====", "YQ==YQ==", "YW I", "-_-_"}},
    {"{" ENCODING("base64url") "}", {"-_-_", "YQ", "YQ=="}, {"Y", "YQ=", "+/+/"}},
    {"{" ENCODING("base32") "}", {"ME======", "mfrgg==="}, {"ME", "MFR=====", "M1======"}},
    {"{" ENCODING("base32hex") "}", {"C4======"}, {"CW======"}},
    {"{" ENCODING("base16") "," JSON "}", {"7B7d"}, {"7B", "7", "7=", "7G"}},
    {"{" ENCODING("quoted-printable") "," JSON "}", {"=7B=\r\n}"}, {"=7B", "=7", "=7b}", "\"é\""}},
    {"{" ENCODING("rot13") "," JSON "}", {"gehr"}, {NULL}},
    {"{\"contentMediaType\": \"Application/Geo+JSON ; charset=utf-8\"}", {"[1]"}, {"", "[1,]"}},
    {"{\"contentMediaType\": \"text/html\"," NEEDS_A "}", {"<p>", "{}"}, {NULL}},
    {"{" NEEDS_A "}", {"{}"}, {NULL}},
    {"{" JSON "," NEEDS_A "}", {"{\"a\": 1}"}, {"{}", "{"}},
    {"{" ENCODING("base64") "," JSON "," NEEDS_A "}", {"eyJhIjoxfQ=="}, {"e30=", "ew==", "{}"}},
    {"{\"type\": \"string\"," JSON ", \"contentSchema\": {\"items\": {\"$ref\": \"#\"}}}",
     {"[\"[\\\"1\\\"]\"]"},
     {"[\"[1]\"]"}},
};

START_TEST(content_is_checked_only_when_asserted)
{
    compile(contents[_i].subject);
    expect_all(&contents[_i], VOC_VALID, VOC_VALID);
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_CONTENT, true);
    compile(contents[_i].subject);
    expect_all(&contents[_i], VOC_VALID, VOC_INVALID);
}
END_TEST

START_TEST(a_mistake_in_content_is_reported_once)
{
    static const char *const cases[][2] = {{"{}", "contentEncoding"}, {"ew==", "contentMediaType"}};
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_CONTENT, true);
    compile("{" ENCODING("base64") "," JSON "," NEEDS_A "}");
    const voc_result *result = expect(cases[_i][0], VOC_INVALID);
    ck_assert_str_eq(voc_result_failure_at(result, 0)->keyword, cases[_i][1]);
    ck_assert_ptr_null(voc_result_failure_at(result, 1));
}
END_TEST

START_TEST(content_past_a_limit_is_not_judged)
{
    static char brackets[10000];
    memset(brackets, '[', sizeof brackets - 1);
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_CONTENT, true);
    compile("{\"not\": {" JSON "}}");
    expect(brackets, VOC_UNJUDGED);
    ck_assert_int_eq(error.code, VOC_ERROR_LIMIT_EXCEEDED);
}
END_TEST

START_TEST(content_schema_annotates_only_beside_a_media_type)
{
    compile("{" NEEDS_A "}");
    ck_assert_ptr_null(voc_result_annotation_at(expect("x", VOC_VALID), 0));
    compile("{" JSON "," NEEDS_A "}");
    ck_assert_ptr_nonnull(voc_result_annotation_at(expect("x", VOC_VALID), 1));
}
END_TEST

static const char *const malformed[] = {"{\"format\": 1}", "{\"contentEncoding\": 1}",
                                        "{\"contentMediaType\": 1}", "{\"contentSchema\": 1}"};

START_TEST(a_value_of_the_wrong_type_is_a_parse_error)
{
    voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
    ck_assert_ptr_null(voc_compile_text(registry, malformed[_i], strlen(malformed[_i]), &error));
    ck_assert_int_eq(error.code, VOC_ERROR_KEYWORD_PARSE);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("formats");
    TCase *tests = test_case(suite, "formats and content");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, each_format_follows_its_grammar, 0, COUNT(formats));
    tcase_add_loop_test(tests, international_names_are_checked_or_left_unjudged, 0,
                        COUNT(international));
    tcase_add_test(tests, each_example_has_its_format);
    tcase_add_loop_test(tests, format_only_annotates_until_it_is_asserted, 0, COUNT(dialects));
    tcase_add_test(tests, an_unknown_format_passes_with_a_warning);
    tcase_add_test(tests, the_assertion_vocabulary_asserts_and_refuses_unknown_formats);
    tcase_add_loop_test(tests, content_is_checked_only_when_asserted, 0, COUNT(contents));
    tcase_add_loop_test(tests, a_mistake_in_content_is_reported_once, 0, 2);
    tcase_add_test(tests, content_past_a_limit_is_not_judged);
    tcase_add_test(tests, content_schema_annotates_only_beside_a_media_type);
    tcase_add_loop_test(tests, a_value_of_the_wrong_type_is_a_parse_error, 0, COUNT(malformed));
    return suite;
}
