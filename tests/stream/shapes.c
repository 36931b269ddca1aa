/* The shapes of large documents that people bring: what is said of them, and what is held. */
#include "stream/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COPIES = 3000, THRESHOLD = 400 };

/*
 * In a text, ' stands for ", and what stands between < and > is written COPIES times, with a number
 * in place of each #. The caller frees the result.
 */
static struct trickle expand(const char *pattern)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    const char *start = NULL;
    int copy = 0;
    for (const char *at = pattern; *at; at++) {
        if (*at == '<') {
            start = at;
            copy = 0;
        } else if (*at == '>') {
            at = ++copy < COPIES ? start : at;
            start = copy < COPIES ? start : NULL;
        } else if (*at == '#' && start) {
            (void)fprintf(out, "%d", copy);
        } else {
            (void)fputc(*at == '\'' ? '"' : *at, out);
        }
    }
    (void)fclose(out);
    return (struct trickle){text, size, 333};
}

#define RECORDS "{'items': {'properties': {'n': {'type': 'integer'}}, 'required': ['n']}}"
#define MAP "{'additionalProperties': {'type': 'integer'}"
#define GEOJSON                                                                                    \
    "{'oneOf': [{'properties': {'type': {'const': 'Feature'}}, 'required': ['type']},"             \
    "{'properties': {'type': {'const': 'Collection'}, 'features': " RECORDS "}}]}"

static const struct {
    const char *schema;
    const char *text;
    const char *said;   /* somewhere in the reports */
    const char *holder; /* NULL if little may be kept */
} shapes[] = {
    {RECORDS, "[<{'n': #},>{'n': 1}]", "verdict 0", NULL},
    {RECORDS, "[<{'n': #},\n>{'n': 'x'},<{'n': #},>{'n': 1}]", "big.json:3001:7", NULL},
    {RECORDS, "[<{'é': '€', 'n': 1},>{}]", "big.json:1:57002", NULL},
    {RECORDS, "[<{'n': 'x'}, {},>{}]", "omitted 5996", NULL},
    {RECORDS, "[<{'n': #},\n>{'n': 1},]", "trailing commas", NULL},
    {RECORDS, "[<{'n': #},\n>", "big.json:3000:13: error: expected a value, but the text ends",
     NULL},
    {RECORDS, "[<{'n': #},\n>{'n': 1}] x", "expected the end of the text", NULL},
    {"{'items': " RECORDS "}", "[[<{'n': #},>{'n': 1}], [<{'n': #},>{}], []]", "/1/3000", NULL},
    {"{'properties': {'a': {'properties': {'b': {'$ref': '#/$defs/r'}}}}, '$defs': {'r': " RECORDS
     "}}",
     "{'x': [<[#],>1], 'a': {'b': [<{'n': #},>{}]}, 'y': {<'#': 1,>'z': 1}}", "/a/b/3000", NULL},
    {GEOJSON, "{'features': [<{'n': #},>{'n': 1}], 'type': 'Collection'}", "verdict 0", NULL},
    {GEOJSON, "{'features': [<{'n': #},>{}], 'type': 'Collection'}", "/features/3000", NULL},
    {GEOJSON, "{'features': [<{},>{}], 'type': 'Feature'}", "verdict 0", NULL},
    {"{'anyOf': [" RECORDS ", {'items': {'type': 'null'}}]}", "[<{},>1]", "verdict 1", NULL},
    {"{'allOf': [{'items': {'$ref': '#/$defs/d'}}, {'items': {'$ref': '#/$defs/d'}}], '$defs': "
     "{'d': {'items': {'type': 'null'}}}}",
     "[<[1],>[1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1], <[1],>[]]", "verdict 1",
     NULL},
    {"{'oneOf': [{'type': 'null'}, {'type': 'object', 'properties': {'k': {'const': 1}, 'a': "
     "{'items': {'minimum': 0}}}, 'required': ['k']}]}",
     "{'a': [<#,>-1, <#,>1], 'k': 2}", "/k", NULL},
    {"{'not': {'items': {'type': 'integer'}}}", "[<#,>1]", "found [0, 1, 2", NULL},
    {"{'prefixItems': [{'type': 'string'}, true], 'items': false}", "[<#,>1]", "index 3", NULL},
    {"{'minItems': 3001, 'maxItems': 3001}", "[<#,>1]", "verdict 0", NULL},
    {"{'items': {'type': 'integer'}, 'maxItems': 3000}", "[<#,>1]", "found 3001", NULL},
    {"{'minItems': 4000}", "[<#,>1]", "found 3001", NULL},
    {MAP "}", "{<'a#': 1,>'b': 'x', <'c#': 1,>'b': 1, <'d#': 1,>'e': 1}", "verdict 0", NULL},
    {MAP "}", "{<'a#': 1,>'a2000': 'x', <'c#': 1,>'e': 1}", "/a2000", NULL},
    {MAP ", 'minProperties': 1}", "{<'a#': 1,>'b': 1}", "verdict 0", NULL},
    {MAP ", 'required': ['total']}", "{<'a#': 1,>'totl': 1, <'b#': 1,>'c': 1}", "misspelling",
     NULL},
    {"{'properties': {'a': " RECORDS "}}", "{'a': [<{},>{}], 'a': [<{'n': 1},>{}]}", "/a/3000",
     NULL},
    {"{'properties': {'a': " RECORDS "}, 'unevaluatedProperties': false}",
     "{'a': [<{'n': #},>{'n': 1}], 'b': [<#,>1]}", "\"b\" is not allowed", NULL},
    {"{'dependentSchemas': {'b': {'properties': {'a': " RECORDS "}}}}",
     "{'a': [<{'n': #},>{}], 'b': 1}", "/a/3000", NULL},
    {"{'enum': [1, {}]}", "[<#,>1]", "verdict 1", NULL},
    {"{'enum': [1, []]}", "[<#,>1]", "verdict 1", "enum"},
    {"{'properties': {'a': {'uniqueItems': true}}}", "{'a': [<#,>7]}", "verdict 1", "uniqueItems"},
    {"{'contains': {'const': 2000}}", "[<#,>1]", "verdict 0", "contains"},
    {"{'unevaluatedItems': {'type': 'integer'}}", "[<#,>'x']", "/3000", "unevaluatedItems"},
    {MAP "}", "{<'a#': null,>'b': 1}", "omitted 2995", "additionalProperties"},
    {"{'maxProperties': 3000}", "{<'a#': 1,><'a#': 2,>'b': 1}", "found 3001", "maxProperties"},
    {"{'required': [<'name#',>'a']}", "{<'name#x': 1,>'a': 1}", "verdict 1", "required"},
    {"{'allOf': [<{'properties': {'p#': false}},>{}]}", "{<'q#': 1,>'a': 1}", "verdict 0",
     "properties"},
};

START_TEST(a_shape_is_reported_alike_and_held_only_for_a_keyword)
{
    struct trickle source = expand(shapes[_i].schema);
    voc_schema *schema = voc_compile_text(registry, source.text, source.size, &error);
    free((char *)source.text);
    succeeds(schema);
    voc_validator *validator = voc_validator_new(schema, &error);
    voc_validator_set_limit(validator, VOC_LIMIT_FAILURES, 5);
    struct trickle text = expand(shapes[_i].text);
    for (size_t jobs = 1; jobs <= 2; jobs++) {
        const voc_stream stream = {.jobs = jobs, .threshold = THRESHOLD};
        assert_ways_agree(shapes[_i].schema, schema, validator, text, stream);
        struct comparison found;
        compare_ways(&found, schema, validator, text, stream);
        assert_contains(found.streamed, shapes[_i].said);
        const voc_hold *hold = voc_validator_hold_at(validator, 0);
        ck_assert_pstr_eq(hold ? hold->keyword : NULL, shapes[_i].holder);
        ck_assert_msg(hold || found.kept < text.size / 2, "%zu bytes were kept", found.kept);
        comparison_free(&found);
    }
    free((char *)text.text);
    voc_validator_free(validator);
    voc_schema_free(schema);
}
END_TEST

START_TEST(columns_count_characters_in_utf16_too)
{
    struct trickle narrow = expand("[<{'\xE9': 1, 'n': 1},>{}]");
    char *wide = calloc(narrow.size + 1, 2);
    memcpy(wide, (const char[]){'\xFF', '\xFE'}, 2);
    for (size_t i = 0; i < narrow.size; i++) {
        wide[2 * i + 2] = narrow.text[i];
    }
    voc_schema *schema = try_compile(RECORDS);
    voc_validator *validator = voc_validator_new(schema, &error);
    struct comparison found;
    ck_assert(compare_ways(&found, schema, validator,
                           (struct trickle){wide, 2 * narrow.size + 2, 333},
                           (voc_stream){.jobs = 2, .threshold = THRESHOLD}));
    assert_contains(found.streamed, "big.json:1:51002");
    ck_assert_uint_lt(found.kept, narrow.size / 3);
    comparison_free(&found);
    voc_validator_free(validator);
    voc_schema_free(schema);
    free(wide);
    free((char *)narrow.text);
}
END_TEST

static const voc_value *sift_records(voc_validator *validator, unsigned flags,
                                     unsigned explain_flags)
{
    struct trickle whole = expand("[<{'n': #},>{}]");
    struct trickle text = whole;
    const voc_stream stream = {
        sizeof stream,         read_trickle, &text, flags, .explain_flags = explain_flags,
        .threshold = THRESHOLD};
    const voc_value *instance = voc_sift(validator, &stream, &error);
    free((char *)whole.text);
    return instance;
}

START_TEST(a_size_limit_that_was_set_bounds_the_whole)
{
    voc_validator *validator = validator_for(RECORDS);
    voc_validator_set_limit(validator, VOC_LIMIT_DOCUMENT_SIZE, 20000);
    ck_assert_ptr_null(sift_records(validator, 0, 0));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "document-size", "20000");
}
END_TEST

START_TEST(what_needs_more_than_was_kept_is_refused)
{
    voc_validator *validator = validator_for(RECORDS);
    const voc_value *instance = sift_records(validator, VOC_STREAM_VERDICT_ONLY, 0);
    ck_assert_int_eq(voc_validate(validator, instance, &error), VOC_INVALID);
    ck_assert_ptr_null(voc_explain(validator, instance, 0, &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "voc_sift");
    instance = sift_records(validator, 0, 0);
    ck_assert_ptr_null(voc_explain(validator, instance, VOC_EXPLAIN_VERBOSE, &error));
    ck_assert_ptr_null(voc_fill(validator, instance, &error));

    instance = sift_records(validator, 0, VOC_EXPLAIN_VERBOSE);
    ck_assert_uint_eq(voc_size(instance), COPIES + 1);
    ck_assert_str_eq(voc_validator_hold_at(validator, 0)->keyword, "");
    succeeds(voc_explain(validator, instance, VOC_EXPLAIN_VERBOSE, &error));
}
END_TEST

static bool fails_late(void *state, char *bytes, size_t room, size_t *count, voc_error *failure)
{
    return (read_trickle(state, bytes, room, count, failure) && *count > 0) ||
           voc_error_set(failure, VOC_ERROR_IO, "the line went dead");
}

START_TEST(an_error_of_the_stream_comes_before_one_of_syntax)
{
    struct trickle whole = expand("[<{'n': #},>oops <{'n': #},>");
    struct trickle text = whole;
    const voc_stream stream = {sizeof stream, fails_late, &text, .threshold = THRESHOLD};
    ck_assert_ptr_null(voc_sift(validator_for(RECORDS), &stream, &error));
    assert_error(VOC_ERROR_IO, "the line went dead");
    free((char *)whole.text);
}
END_TEST

static bool is_never(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return voc_fail(context, "found %s", voc_show(context, instance));
}

static bool gives_up_on_text(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return !voc_is(instance, VOC_TYPE_STRING) ||
           voc_give_up_at(context, instance, VOC_ERROR_KEYWORD_FAILED, "no idea");
}

static const struct {
    const char *schema;
    const char *said;
    const char *holder;
} unusual[] = {
    {"{'properties': {'a': {'items': {'x-secret': 1}}, 'b': {'x-never': 1}}}", "a hidden string",
     "x-secret"},
    {"{'properties': {'b': {'x-far': 1}}}", "verdict 1", "x-far"},
    {"{'properties': {'a': {'x-never': 1}}}", "verdict 1", "x-never"},
    {"{'properties': {'a': {'items': {'x-unsure': 1}}}}", "/a/3000", NULL},
};

START_TEST(custom_keywords_get_what_they_need)
{
    add_vocabulary(VOCABULARY(
        "urn:test:unusual",
        .keywords = KEYWORDS(
            KEYWORD(.name = "x-secret", .flags = VOC_KEYWORD_SENSITIVE),
            KEYWORD(.name = "x-never", .validate = is_never),
            KEYWORD(.name = "x-unsure", .validate = gives_up_on_text),
            KEYWORD(.name = "x-far", .flags = VOC_KEYWORD_READS_ANCESTORS, .validate = is_never))));
    extend_default("2020-12", "urn:test:unusual");
    voc_schema *schema = try_compile(unusual[_i].schema);
    succeeds(schema);
    voc_validator *validator = voc_validator_new(schema, &error);
    struct trickle text = expand("{'a': [<#,>'open sesame', <#,>1], 'b': 'open sesame'}");
    struct comparison found;
    ck_assert(compare_ways(&found, schema, validator, text, (voc_stream){.threshold = THRESHOLD}));
    assert_contains(found.streamed, unusual[_i].said);
    const voc_hold *hold = voc_validator_hold_at(validator, 0);
    ck_assert_pstr_eq(hold ? hold->keyword : NULL, unusual[_i].holder);
    comparison_free(&found);
    free((char *)text.text);
    voc_validator_free(validator);
    voc_schema_free(schema);
}
END_TEST

START_TEST(a_copy_of_a_secret_is_hidden_in_children_that_are_gone)
{
    add_vocabulary(VOCABULARY(
        "urn:test:secret",
        .keywords = KEYWORDS(KEYWORD(.name = "x-secret", .flags = VOC_KEYWORD_SENSITIVE))));
    extend_default("2020-12", "urn:test:secret");
    voc_schema *schema = try_compile("{'properties': {'a': {'items': {'not': {'type': 'null'}}},"
                                     " 'b': {'x-secret': 1}}}");
    voc_validator *validator = voc_validator_new(schema, &error);
    struct trickle text = expand("{'a': [<#,>'\\'', 'open sesame', 77777777, null,"
                                 " {'open ses\\u0061me': 'plain text'}, <#,>1],"
                                 " 'b': ['open sesame', 77777777]}");
    struct comparison found;
    ck_assert(compare_ways(&found, schema, validator, text, (voc_stream){.threshold = THRESHOLD}));
    ck_assert(found.lacks_children);
    assert_contains(found.streamed, "plain text");
    ck_assert(!strstr(found.streamed, "open ses") && !strstr(found.streamed, "7777777"));
    comparison_free(&found);
    free((char *)text.text);
    voc_validator_free(validator);
    voc_schema_free(schema);
}
END_TEST

void add_shape_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "shapes");
    tcase_add_loop_test(tests, a_shape_is_reported_alike_and_held_only_for_a_keyword, 0,
                        COUNT(shapes));
    tcase_add_loop_test(tests, custom_keywords_get_what_they_need, 0, COUNT(unusual));
    tcase_add_test(tests, a_copy_of_a_secret_is_hidden_in_children_that_are_gone);
    tcase_add_test(tests, columns_count_characters_in_utf16_too);
    tcase_add_test(tests, a_size_limit_that_was_set_bounds_the_whole);
    tcase_add_test(tests, what_needs_more_than_was_kept_is_refused);
    tcase_add_test(tests, an_error_of_the_stream_comes_before_one_of_syntax);
}
