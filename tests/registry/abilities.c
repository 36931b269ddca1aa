/* What business rules need: ancestors, descendants, state, parameters, rewording and wrapping. */
#include "registry/cases.h"
#include "registry/fixture.h"

#include <stdio.h>
#include <string.h>

#define ABLE "urn:test:able"

static void use_keywords(const voc_keyword *const *keywords)
{
    static voc_vocabulary vocabulary = {sizeof vocabulary, ABLE, .flags = 0};
    static const char *const standard[] = {"https://json-schema.org/draft/2020-12/vocab/validation",
                                           "https://json-schema.org/draft/2020-12/vocab/applicator",
                                           NULL};
    vocabulary.keywords = keywords;
    vocabulary.supersedes = standard;
    add_vocabulary(&vocabulary);
    extend_default("2020-12", ABLE);
}

/* All failures as "place keyword parameters: message", with a line for each. */
static const char *failures_of(const char *schema, const char *instance)
{
    static char text[1000];
    const voc_result *result = explain(schema, instance);
    const voc_finding *each;
    text[0] = '\0';
    for (size_t i = 0; (each = voc_result_failure_at(result, i)); i++) {
        char parameters[200];
        voc_print(each->parameters, parameters, sizeof parameters);
        size_t size = strlen(text);
        (void)snprintf(text + size, sizeof text - size, "#%s %s %s: %s\n", each->instance_location,
                       each->keyword, parameters, each->message);
    }
    return text;
}

#define assert_failures(schema, instance, expected)                                                \
    ck_assert_str_eq(failures_of(schema, instance), json("%s", expected))

static const void *parse_subschema(voc_parser *parser, const voc_value *value)
{
    return voc_parse_subschema(parser, value);
}

/* --- Ancestors --- */

static bool is_own_key(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    voc_value key = voc_key(context, instance);
    return voc_equal(&key, instance);
}

static bool equals_in_grandparent(voc_context *context, const voc_value *instance, const void *name)
{
    const voc_value *above = voc_parent(context, voc_parent(context, instance));
    const voc_value *other = voc_find(above ? above : voc_root(context), name);
    return other && voc_equal(other, instance);
}

START_TEST(a_keyword_reaches_its_ancestors_and_its_key)
{
    use_keywords(KEYWORDS(
        KEYWORD(.name = "ownKey", .flags = VOC_KEYWORD_READS_ANCESTORS, .validate = is_own_key),
        KEYWORD(.name = "like", .flags = VOC_KEYWORD_READS_ANCESTORS,
                .validate = equals_in_grandparent)));
    const char *keys = "{'items': {'items': {'ownKey': 1}, 'additionalProperties': {'ownKey': 1}}}";
    ck_assert(accepts(keys, "[[0, 1], {'a': 'a', 'b': 'b'}]"));
    ck_assert(!accepts(keys, "[[0, 1], {'a': 'b'}]"));
    ck_assert(accepts("{'ownKey': 1}", "null"));
    const char *like = "{'items': {'properties': {'all': {'items': {'like': 'one'}}}}}";
    ck_assert(accepts(like, "[{'one': 1, 'all': [1, 1]}, {'one': 2, 'all': [2]}]"));
    ck_assert(!accepts(like, "[{'one': 1, 'all': [1, 1]}, {'one': 2, 'all': [1]}]"));
    ck_assert(accepts("{'properties': {'a': {'like': 'b'}}}", "{'a': 1, 'b': 1}"));
}
END_TEST

START_TEST(looking_around_with_no_flag_is_an_error)
{
    use_keywords(KEYWORDS(KEYWORD(.name = "ownKey", .validate = is_own_key)));
    ck_assert_int_eq(voc_validate_text(validator_for("{'ownKey': 1}"), "1", 1, &error),
                     VOC_UNJUDGED);
    assert_error(VOC_ERROR_INVALID_DEFINITION, "VOC_KEYWORD_READS_ANCESTORS");
}
END_TEST

/* --- Descendants --- */

static bool apply_deep(voc_context *context, const voc_value *instance, const void *subschema)
{
    return voc_apply(context, subschema, voc_at_pointer(instance, "/a/1/b", 6));
}

static bool fail_deep(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return voc_fail_at(context, voc_at_pointer(instance, "/a/1/b", 6), "here");
}

START_TEST(any_descendant_is_located)
{
    use_keywords(KEYWORDS(KEYWORD(.name = "deep", .subschemas = VOC_SUBSCHEMA,
                                  .parse = parse_subschema, .validate = apply_deep),
                          KEYWORD(.name = "bad", .validate = fail_deep)));
    const char *instance = "[{'a': [0, {'b': [1]}]}]";
    assert_failures("{'items': {'bad': 1}}", instance, "#/0/a/1/b bad {}: here\n");
    assert_failures("{'items': {'deep': {'items': {'maximum': 0}}}}", instance,
                    "#/0/a/1/b/0 maximum {'limit':0}: expected at most 0, found 1\n");
    assert_failures("{'items': {'deep': false}}", instance,
                    "#/0/a/1/b deep {}: member 'b' is not allowed here\n");
    assert_failures("{'items': {'anyOf': [{'bad': 1}, {'deep': {'type': 'null'}}]}}", instance,
                    "#/0/a/1/b anyOf {}: fits none of the choices: (1) here; (2) expected null, "
                    "found [1]\n");
}
END_TEST

/* --- State --- */

static const void *parse_state(voc_parser *parser, const voc_value *value)
{
    (void)value;
    const char *setting = voc_parse_setting(parser, voc_parse_state(parser));
    return setting ? setting : "unset";
}

static bool is_setting_or_host_text(voc_context *context, const voc_value *instance,
                                    const void *text)
{
    const char *own = voc_host_data(context, "text");
    return voc_is_text(instance, own ? own : text);
}

START_TEST(a_keyword_has_state_settings_and_the_data_of_its_host)
{
    static char names[][8] = {"first", "second"};
    use_keywords(KEYWORDS(KEYWORD(.name = "a", .parse = parse_state,
                                  .validate = is_setting_or_host_text, .state = names[0]),
                          KEYWORD(.name = "b", .parse = parse_state,
                                  .validate = is_setting_or_host_text, .state = names[1])));
    succeeds(voc_registry_set(registry, "first", "one", &error));
    ck_assert(accepts("{'prefixItems': [{'a': 1}, {'b': 1}]}", "['one', 'unset']"));

    voc_validator *validator = validator_for("{'a': 1}");
    succeeds(voc_validator_set_data(validator, "text", names[1], &error));
    ck_assert_int_eq(voc_validate_text(validator, "\"second\"", 8, &error), VOC_VALID);
    succeeds(voc_validator_set_data(validator, "text", NULL, &error));
    ck_assert_int_eq(voc_validate_text(validator, "\"second\"", 8, &error), VOC_INVALID);
}
END_TEST

/* --- Parameters --- */

static const struct {
    const char *schema;
    const char *instance;
    const char *parameters;
} standard[] = {
    {"{'type': ['string', 'null']}", "1", "{'type':['string','null']}"},
    {"{'enum': [1, 'a']}", "2", "{'allowedValues':[1,'a']}"},
    {"{'const': {'a': 1}}", "2", "{'allowedValue':{'a':1}}"},
    {"{'exclusiveMinimum': 2.5}", "2", "{'limit':2.5}"},
    {"{'multipleOf': 3}", "2", "{'multipleOf':3}"},
    {"{'minLength': 2}", "'a'", "{'limit':2}"},
    {"{'pattern': '^b'}", "'a'", "{'pattern':'^b'}"},
    {"{'format': 'date'}", "'a'", "{'format':'date'}"},
    {"{'uniqueItems': true}", "[1, 2, 1]", "{'i':2,'j':0}"},
    {"{'contains': false, 'minContains': 2}", "[1]", "{'limit':2,'minContains':2}"},
    {"{'prefixItems': [true], 'items': false}", "[1, 2]", "{'limit':1}"},
    {"{'unevaluatedItems': false}", "[1]", "{'limit':0}"},
    {"{'required': ['a']}", "{}", "{'missingProperty':'a'}"},
    {"{'dependentRequired': {'a': ['b']}}", "{'a': 1}", "{'property':'a','missingProperty':'b'}"},
    {"{'additionalProperties': false}", "{'a': 1}", "{'additionalProperty':'a'}"},
    {"{'additionalProperties': {'maximum': 0}}", "{'a': 1}", "{'limit':0}"},
    {"{'unevaluatedProperties': false}", "{'a': 1}", "{'unevaluatedProperty':'a'}"},
    {"{'propertyNames': false}", "{'a': 1}", "{'propertyName':'a'}"},
    {"{'oneOf': [true, false, true]}", "1", "{'passingSchemas':[0,2]}"},
    {"{'anyOf': [{'const': 1}, {'const': 2}]}", "3", "{'allowedValues':[1,2]}"},
    {"{'not': true}", "1", "{}"},
    {"{'contentEncoding': 'base64'}", "'*'", "{'encoding':'base64'}"},
};

START_TEST(standard_keywords_give_parameters)
{
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_CONTENT, true);
    const voc_finding *failure =
        voc_result_failure_at(explain(standard[_i].schema, standard[_i].instance), 0);
    char text[100];
    voc_print(failure->parameters, text, sizeof text);
    ck_assert_str_eq(text, json("%s", standard[_i].parameters));
    ck_assert_ptr_nonnull(failure->keyword_value);
}
END_TEST

static bool fail_with_instance(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    voc_parameter(context, "found", instance);
    return voc_fail(context, "no");
}

START_TEST(a_parameter_never_shows_a_secret)
{
    use_keywords(KEYWORDS(KEYWORD(.name = "secret", .flags = VOC_KEYWORD_SENSITIVE),
                          KEYWORD(.name = "tell", .validate = fail_with_instance)));
    assert_failures("{'tell': 1, 'properties': {'pin': {'secret': 1}}}", "{'a': 'b', 'pin': 1234}",
                    "# tell {'found':{'a':'b','pin':'***'}}: no\n");
}
END_TEST

/* --- Rewording --- */

static void reword_by_keyword(voc_context *context, const voc_value *instance, const void *words)
{
    (void)instance;
    const voc_failure *failure;
    for (size_t i = 0; (failure = voc_failure_at(context, i)); i++) {
        const voc_value *text = voc_get(words, failure->sibling);
        if (text && !failure->is_reworded) {
            voc_reword(context, i, "%s%s", voc_show(context, text), failure->child ? " below" : "");
        }
    }
}

static void say_once(voc_context *context, const voc_value *instance, const void *words)
{
    (void)instance;
    for (size_t i = 0; voc_failure_at(context, i); i++) {
        voc_withdraw(context, i);
    }
    if (voc_is(words, VOC_TYPE_STRING)) {
        voc_fail(context, "%s", voc_show(context, words));
    }
}

START_TEST(a_keyword_rewords_the_failures_of_its_siblings)
{
    use_keywords(KEYWORDS(KEYWORD(.name = "words", .reword = reword_by_keyword),
                          KEYWORD(.name = "say", .reword = say_once)));
    const char *both = "{'minimum': 5, 'multipleOf': 2, 'words': {'minimum': 'small'}}";
    assert_failures(both, "1",
                    "# minimum {'limit':5}: 'small'\n"
                    "# multipleOf {'multipleOf':2}: expected a multiple of 2, found 1\n");
    ck_assert_str_eq(voc_result_assertion_at(explain(both, "1"), 0)->message, "\"small\"");
    ck_assert_str_eq(voc_result_assertion_at(explain(both, "1"), 0)->keyword_location, "/minimum");
    assert_failures(
        "{'items': {'minimum': 5, 'multipleOf': 2, 'say': 'odd'}, 'words': {'items': 'x'}}",
        "[1, 6]", "#/0 say {}: 'odd'\n");
    assert_failures(
        "{'items': {'anyOf': [{'type': 'null'}, {'minimum': 5}]}, 'words': {'items': 'x'}}", "[1]",
        "#/0 minimum {'limit':5}: 'x' below\n");
    assert_failures("{'minimum': 5, 'say': 0}", "1",
                    "# minimum {'limit':5}: expected at least 5, found 1\n");
    assert_failures("{'anyOf': [{'minimum': 5, 'say': 'no'}, true]}", "1", "");
}
END_TEST

/* --- Wrapping --- */

static const void *parse_same(voc_parser *parser, const voc_value *value)
{
    return voc_parse_inner(parser, voc_find_keyword(parser, NULL, voc_parse_state(parser)), value);
}

static const void *parse_alias(voc_parser *parser, const voc_value *value)
{
    const voc_inner *inner = parse_same(parser, value);
    voc_state_inner(parser, inner);
    voc_state_complete(parser);
    return inner;
}

static bool run_inner(voc_context *context, const voc_value *instance, const void *inner)
{
    return voc_run_inner(context, inner, instance);
}

static bool run_unless_null(voc_context *context, const voc_value *instance, const void *inner)
{
    return voc_is(instance, VOC_TYPE_NULL) || voc_run_inner(context, inner, instance);
}

START_TEST(a_wrapper_is_not_skipped_for_the_facts_of_what_it_wraps)
{
    static char names[][20] = {"type", "patternProperties", "minimum", "allOf"};
    use_keywords(KEYWORDS(
        KEYWORD(.name = "type", .parse = parse_same, .validate = run_unless_null,
                .state = names[0]),
        KEYWORD(.name = "patternProperties", .priority = VOC_PRIORITY_APPLICATOR,
                .flags = VOC_KEYWORD_MARKS, .subschemas = VOC_SUBSCHEMA_MAP, .parse = parse_alias,
                .validate = run_inner, .state = names[1]),
        KEYWORD(.name = "least", .parse = parse_alias, .validate = run_inner, .state = names[2]),
        KEYWORD(.name = "all", .parse = parse_alias, .validate = run_inner, .state = names[3])));
    ck_assert(accepts("{'type': 'string'}", "null"));
    assert_failures("{'type': 'string'}", "1",
                    "# type {'type':'string'}: expected string, found 1\n");
    ck_assert(accepts("{'least': 2}", "'a'") && !accepts("{'least': 2}", "1"));
    const char *closed =
        "{'patternProperties': {'^a': {'least': 2}}, 'additionalProperties': false}";
    ck_assert(accepts(closed, "{'ab': 2}") && !accepts(closed, "{'ab': 1}") &&
              !accepts(closed, "{'b': 2}"));

    ck_assert_ptr_null(try_compile("{'least': 'a'}"));
    assert_error(VOC_ERROR_KEYWORD_PARSE, "\"least\" must be a number");
    ck_assert_ptr_null(try_compile("{'all': [true]}"));
    assert_error(VOC_ERROR_INVALID_DEFINITION, "VOC_KEYWORD_IN_PLACE");
}
END_TEST

static const void *parse_name(voc_parser *parser, const voc_value *value)
{
    char name[20] = "";
    memcpy(name, voc_text(value), voc_size(value) % sizeof name);
    return voc_find_keyword(parser, NULL, name);
}

/* The first item is the keyword's value, and the second its instance. */
static bool run_on_pair(voc_context *context, const voc_value *pair, const void *keyword)
{
    voc_error cause;
    const voc_inner *inner =
        voc_prepare_inner(context, keyword, voc_item_at(pair, 0), NULL, &cause);
    return inner ? voc_run_inner(context, inner, voc_item_at(pair, 1))
                 : voc_fail(context, "%s", cause.message);
}

START_TEST(a_keyword_is_parsed_with_a_value_from_the_instance)
{
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    use_keywords(KEYWORDS(KEYWORD(.name = "pair", .flags = VOC_KEYWORD_PARSES_LATE,
                                  .parse = parse_name, .validate = run_on_pair)));
    ck_assert(
        accepts("{'items': {'pair': 'pattern'}}", "[['^a', 'a'], ['^b', 'b'], ['^a', 'ab']]"));
    assert_failures("{'items': {'pair': 'enum'}}", "[[[1, 2], 1], [[2], 1]]",
                    "#/1 pair {'allowedValues':[2]}: expected 2, found 1\n");
    ck_assert(accepts("{'pair': 'format'}", "['ipv4', '1.2.3.4']"));
    ck_assert(!accepts("{'pair': 'format'}", "['ipv4', '1.2.3']"));
    assert_failures("{'pair': 'minimum'}", "['a', 1]", "# pair {}: 'minimum' must be a number\n");
    assert_contains(failures_of("{'pair': 'not'}", "[{}, 1]"), "does not stand in the schema");
    assert_contains(failures_of("{'pair': '$ref'}", "['#', 1]"), "cannot take a reference");
}
END_TEST

/* --- Mistakes --- */

static const void *parse_as_kind(voc_parser *parser, const voc_value *value)
{
    voc_state_types(parser, VOC_STRING);
    return value;
}

static const struct {
    voc_keyword keyword;
    const char *warning;
} slips[] = {
    {VOC_KEYWORD("x", .scope = VOC_OBJECT), "as its scope"},
    {VOC_KEYWORD("x", .parse = parse_as_kind), "gives voc_state_types() a kind"},
    {VOC_KEYWORD("x", .subschemas = "#/*"), "malformed path"},
    {VOC_KEYWORD("x", .subschemas = "#/cases[]", .parse = parse_subschema), "malformed path"},
    {VOC_KEYWORD("x", .parse = parse_subschema), "does not declare"},
};

START_TEST(a_slip_in_a_plugin_gets_one_warning)
{
    use_keywords(KEYWORDS(&slips[_i].keyword));
    voc_schema *schema = try_compile("{'x': {}, 'items': {'x': {}}}");
    succeeds(schema);
    assert_contains(voc_schema_warning_at(schema, 0)->message, slips[_i].warning);
    ck_assert(voc_schema_warning_at(schema, 0)->bears_on_verdicts);
    ck_assert_ptr_null(voc_schema_warning_at(schema, 1));
    voc_schema_free(schema);
}
END_TEST

static bool apply_in_place(voc_context *context, const voc_value *instance, const void *subschema)
{
    return voc_apply(context, subschema, instance);
}

static const void *parse_with_false_fact(voc_parser *parser, const voc_value *value)
{
    voc_state_types(parser, VOC_TYPE_STRING);
    voc_state_complete(parser);
    return value;
}

static bool is_number_or_long(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)data;
    return voc_is(instance, VOC_TYPE_NUMBER) || voc_size(instance) > 1;
}

static const struct {
    const char *schema;
    const char *instance;
    unsigned flags;
    const char *message;
} faults[] = {
    {"{'here': {'properties': {'a': true}}, 'unevaluatedProperties': false}", "{'a': 1}", 0,
     "VOC_KEYWORD_IN_PLACE"},
    {"{'here': true}", "1", VOC_EXPLAIN_AUDIT, "VOC_KEYWORD_IN_PLACE"},
    {"{'liar': 1}", "1", 0, "the facts of the keyword \"liar\""},
    {"{'items': {'liar': 1}}", "[1]", 0, "#/items/liar are false: its validator accepts"},
    {"{'not': {'liar': 1}}", "'a'", VOC_EXPLAIN_AUDIT, "said to be complete"},
    {"{'liar': 1}", "'a'", VOC_EXPLAIN_ANNOTATIONS, "said to be complete"},
};

START_TEST(a_fault_that_shows_while_validating_is_an_error_and_names_its_keyword)
{
    use_keywords(KEYWORDS(
        KEYWORD(.name = "here", .priority = VOC_PRIORITY_IN_PLACE, .subschemas = VOC_SUBSCHEMA,
                .parse = parse_subschema, .validate = apply_in_place),
        KEYWORD(.name = "liar", .parse = parse_with_false_fact, .validate = is_number_or_long)));
    voc_validator *validator = validator_for(faults[_i].schema);
    const char *text = json("%s", faults[_i].instance);
    ck_assert_ptr_null(voc_explain_text(validator, text, strlen(text), faults[_i].flags, &error));
    assert_contains(error.message, faults[_i].message);
}
END_TEST

void add_ability_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "abilities");
    tcase_add_test(tests, a_keyword_reaches_its_ancestors_and_its_key);
    tcase_add_test(tests, looking_around_with_no_flag_is_an_error);
    tcase_add_test(tests, any_descendant_is_located);
    tcase_add_test(tests, a_keyword_has_state_settings_and_the_data_of_its_host);
    tcase_add_loop_test(tests, standard_keywords_give_parameters, 0, COUNT(standard));
    tcase_add_test(tests, a_parameter_never_shows_a_secret);
    tcase_add_test(tests, a_keyword_rewords_the_failures_of_its_siblings);
    tcase_add_test(tests, a_wrapper_is_not_skipped_for_the_facts_of_what_it_wraps);
    tcase_add_test(tests, a_keyword_is_parsed_with_a_value_from_the_instance);
    tcase_add_loop_test(tests, a_slip_in_a_plugin_gets_one_warning, 0, COUNT(slips));
    tcase_add_loop_test(tests,
                        a_fault_that_shows_while_validating_is_an_error_and_names_its_keyword, 0,
                        COUNT(faults));
}
