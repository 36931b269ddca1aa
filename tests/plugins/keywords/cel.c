/* The keyword "cel". The language has tests of its own, in ../cel. */
#include "plugins/keywords/suite.h"

#define TEXT(text) "\\'" text "\\'" /* a string in an expression in a schema */

static void setup(void)
{
    join("cel");
    join_secret();
}

static const struct judged worded[] = {
    {"{'cel': 'self.a < self.b'}", "{'a': 1, 'b': 2}", ""},
    {"{'cel': []}", "1", ""},
    {"{'cel': 'self.a < self.b'}", "{'a': 2.5, 'b': 2}",
     "#: expected self.a < self.b, but self.a is 2.5 and self.b is 2\n"},
    {"{'cel': ['self > 1', 'self > 0', 'self * 3 == 0.6']}", "0.1",
     "#: expected self > 1, but self is 0.1\n#: expected self * 3 == 0.6, but self * 3 is 0.3\n"},
    {"{'cel': 'false'}", "1", "#: expected false\n"},
    /* Only the tests that decided are shown. */
    {"{'cel': 'self.a > 0 &&\\n  self.b > 0'}", "{'a': 1, 'b': 0}",
     "#: expected self.a > 0 && self.b > 0, but self.b is 0\n"},
    {"{'cel': 'self.a > 0 || self.b > 0'}", "{'a': -1, 'b': 0}",
     "#: expected self.a > 0 || self.b > 0, but self.a is -1 and self.b is 0\n"},
    {"{'cel': 'self.all(n, n < 3)'}", "[1, 7, 2]", "#: expected self.all(n, n < 3), but n is 7\n"},
    /* Errors. */
    {"{'cel': 'self.a < 1'}", "{}",
     "#: cannot evaluate self.a < 1: self.a: there is no member 'a'\n"},
    {"{'cel': 'self.a'}", "{'a': 1}", "#: cannot evaluate self.a: expected a bool, found 1\n"},
    {"{'not': {'cel': 'self.a < 1'}}", "{}", ""},
    {"{'cel': {'rule': 'self.a < 1', 'message': 'too much'}}", "{}",
     "#: cannot evaluate self.a < 1: self.a: there is no member 'a'; the rule says: too much\n"},
    /* The schema's own words. */
    {"{'cel': {'rule': 'self < 1', 'message': 'too much'}}", "1", "#: too much\n"},
    {"{'cel': {'rule': 'self < n', 'bind': {'n': 0.5}, 'message': 'unused',"
     " 'messageExpression': 'string(self - n) + " TEXT(" too much") "'}}",
     "2", "#: 1.5 too much\n"},
    {"{'cel': {'rule': 'false', 'message': 'plain', 'messageExpression': 'self.a'}}", "{}",
     "#: plain\n"},
    {"{'items': {'cel': {'rule': 'false', 'messageExpression': 'self'}}}",
     "[1, ' ', 'a\\nb', '\\u001b[2J', 'fit']",
     "#/0: expected false\n#/1: expected false\n#/2: expected false\n#/3: expected false\n"
     "#/4: fit\n"},
    /* Places. */
    {"{'cel': {'rule': 'false', 'fieldPath': '.a[1][" TEXT("b.c") "]'}}", "{'a': [0, {'b.c': 1}]}",
     "#/a/1/b.c: expected false\n"},
    {"{'cel': {'rule': 'false', 'fieldPath': '.a[2].b'}}", "{'a': [0]}", "#/a: expected false\n"},
    {"{'cel': {'rule': 'false', 'fieldPath': '.a'}}", "1", "#: expected false\n"},
    {"{'propertyNames': {'cel': 'size(self) < 2'}}", "{'ab': 1}",
     "#/ab: expected size(self) < 2, but size(self) is 2\n"},
    /* The whole document. */
    {"{'items': {'cel': 'self <= root[0]'}}", "[2, 1, 3]",
     "#/2: expected self <= root[0], but self is 3 and root[0] is 2\n"},
    {"{'items': {'cel': {'rule': 'self != 0', 'messageExpression': 'root[0]'}}}", "['none', 0]",
     "#/1: none\n"},
    /* A pattern from the instance. */
    {"{'cel': 'self[0].matches(self[1])'}", "['abc', '^a.c$']", ""},
};

START_TEST(a_failure_says_what_decided_it)
{
    assert_judged(worded[_i]);
}
END_TEST

static const struct judged secondary[] = {
    {"{'required': ['a'], 'cel': 'self.a < 1'}", "{}", "#: missing required member 'a'\n"},
    {"{'properties': {'a': {'type': 'number'}}, 'cel': 'self.a < 1'}", "{'a': 'x'}",
     "#/a: expected number, found 'x'\n"},
    {"{'type': 'object', 'cel': 'self.a < 1'}", "[]", "#: expected object, found []\n"},
    {"{'items': {'required': ['n']}, 'cel': 'self.map(i, i.n).sum() < 9'}", "[{'n': 1}, {}]",
     "#/1: missing required member 'n'\n"},
    {"{'properties': {'a': {'cel': 'self < root.b'}, 'b': {'type': 'number'}}}",
     "{'a': 1, 'b': null}", "#/b: expected number, found null\n"},
    /* These are failures of their own. */
    {"{'required': ['b'], 'cel': 'self.a < 1'}", "{}",
     "#: missing required member 'b'\n"
     "#: cannot evaluate self.a < 1: self.a: there is no member 'a'\n"},
    {"{'properties': {'a': {'maximum': 5}}, 'cel': 'self.a < 1'}", "{'a': 9}",
     "#/a: expected at most 5, found 9\n#: expected self.a < 1, but self.a is 9\n"},
    {"{'cel': ['self > 1', 'self > 2']}", "null",
     "#: cannot evaluate self > 1: cannot compare null with 1\n"
     "#: cannot evaluate self > 2: cannot compare null with 2\n"},
};

START_TEST(an_error_gives_way_to_the_failure_of_its_value)
{
    assert_judged(secondary[_i]);
}
END_TEST

#define SECRET(rule) "{'properties': {'pin': {'secret': true}}, 'cel': " rule "}"

static const char *const secret_rules[] = {
    SECRET("'self.pin == self.name'"),
    SECRET("'self.pin.substring(1) == self.name'"),
    SECRET("'int(self.pin) + 1 < 0'"),
    SECRET("'timestamp(self.pin + self.name) > timestamp(0)'"),
    SECRET("'self[self.pin.reverse()] == 1'"),
    SECRET("'[self.pin.reverse()] == []'"),
    SECRET("'self == {}'"),
    SECRET("'self.all(k, v, v.reverse() == self.name)'"),
    SECRET("'root.pin.reverse() in root.map(k, root[k].substring(1))'"),
    SECRET("{'rule': 'false', 'messageExpression': 'self.pin.reverse()'}"),
    SECRET("{'rule': 'false', 'messageExpression': '" TEXT("%s") ".format([self]).reverse()'}"),
};

START_TEST(nothing_made_from_a_secret_is_shown)
{
    const voc_finding *failure =
        voc_result_failure_at(explain(secret_rules[_i], "{'name': 'a', 'pin': '7777777'}"), 0);
    ck_assert_str_eq(failure->keyword, "cel");
    ck_assert_msg(!strstr(failure->message, "77"), "%s", failure->message);
}
END_TEST

START_TEST(the_rule_is_a_parameter)
{
    assert_parameters("{'cel': 'self > 1'}", "1", "cel {'rule':'self > 1'}");
}
END_TEST

START_TEST(a_warning_leaves_the_verdict_alone)
{
    const char *schema = "{'cel': ['self > 0', {'rule': 'self % 2 == 0', 'severity': 'warning'},"
                         " {'rule': 'self < 9', 'severity': 'error'}]}";
    const char *instances[] = {"2", "3", "10", "-1"};
    const voc_result *result = explain(schema, instances[_i]);
    ck_assert_int_eq(voc_result_failure_at(result, 0) != NULL, _i / 2);
    ck_assert_int_eq(voc_result_warning_at(result, 0) != NULL, _i % 2);
    ck_assert_ptr_null(voc_result_warning_at(result, 1));
}
END_TEST

START_TEST(only_a_rule_that_warns_makes_its_schema_warn)
{
    voc_schema *schema = try_compile(_i ? "{'cel': {'rule': 'false', 'severity': 'warning'}}"
                                        : "{'cel': {'rule': 'false'}}");
    ck_assert_int_eq(voc_schema_can_warn(schema), _i);
    voc_schema_free(schema);
}
END_TEST

START_TEST(a_warning_gives_way_to_the_failure_of_its_value)
{
    const char *schema = "{'required': ['a'], 'cel': {'rule': 'self.a', 'severity': 'warning'}}";
    ck_assert_ptr_null(voc_result_warning_at(explain(schema, "{}"), 0));
    ck_assert_ptr_nonnull(voc_result_warning_at(explain(schema, "{'a': 1}"), 0));
}
END_TEST

START_TEST(a_rule_that_runs_out_of_work_gives_no_verdict)
{
    const char *rule = "{'cel': 'self.all(a, self.all(b, self.all(c, a + b + c >= 0)))'}";
    const char *instance = "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]";
    ck_assert(accepts(rule, instance));
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, 10000);
    voc_validator *validator = validator_for(_i ? json("{'not': %s}", rule) : rule);
    ck_assert_int_eq(voc_validate_text(validator, instance, strlen(instance), &error),
                     VOC_UNJUDGED);
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "work");
}
END_TEST

#define TEN_TWOS ", 2, 2, 2, 2, 2, 2, 2, 2, 2, 2"

START_TEST(what_depends_on_the_root_is_made_anew_for_each_document)
{
    voc_validator *validator =
        validator_for("{'items': {'cel': 'self < root.map(n, n + 1).min() + 1'}}");
    /* In a tiny document nothing would be kept. */
    char text[] = "[?" TEN_TWOS TEN_TWOS TEN_TWOS TEN_TWOS "]";
    for (const char *first = "1032"; *first; first++) {
        text[1] = *first;
        ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error),
                         *first == '0' ? VOC_INVALID : VOC_VALID);
    }
}
END_TEST

/* examples/cookbook/test.sh and tests/python/test_manual.py ask the same of their callers. */
START_TEST(a_program_gets_the_verdicts_of_the_cookbook)
{
    succeeds(
        voc_registry_configure(registry, source_path("examples/cookbook/vocable.json"), &error));
    voc_document *document = voc_document_new(&error);
    const voc_value *groups =
        voc_document_read_file(document, source_path("examples/cookbook/rules.json"), 0, &error);
    ck_assert_uint_gt(voc_size(groups), 10);
    for (size_t i = 0; i < voc_size(groups); i++) {
        char text[1000];
        const voc_value *tests = voc_get(voc_item_at(groups, i), "tests");
        size_t size = voc_print(voc_get(voc_item_at(groups, i), "schema"), text, sizeof text);
        voc_validator *validator = validator_of(voc_compile_text(registry, text, size, &error));
        succeeds(validator != NULL);
        for (size_t j = 0; j < voc_size(tests); j++) {
            const voc_value *test = voc_item_at(tests, j);
            ck_assert_int_eq(voc_validate(validator, voc_get(test, "data"), &error),
                             voc_is_true(voc_get(test, "valid")) ? VOC_VALID : VOC_INVALID);
        }
        voc_validator_free(validator);
    }
    voc_document_free(document);
}
END_TEST

static const struct refused refused[] = {
    {"{'cel': 1}", "needs a rule"},
    {"{'cel': [['true']]}", "needs a rule"},
    {"{'cel': {}}", "without a 'rule'"},
    {"{'cel': {'rule': true}}", "needs an expression"},
    {"{'cel': {'rule': 'true', 'severty': 'warning'}}", "did you mean 'severity'?"},
    {"{'cel': {'rule': 'true', 'severity': 'warn'}}", "'error' or 'warning'"},
    {"{'cel': {'rule': 'true', 'message': ''}}", "not empty"},
    {"{'cel': {'rule': 'true', 'messageExpression': '1'}}", "can never be a string"},
    {"{'cel': {'rule': 'true', 'bind': []}}", "needs an object"},
    {"{'cel': {'rule': 'true', 'bind': {'root': 1}}}", "cannot bind"},
    {"{'cel': {'rule': 'true', 'fieldPath': 1}}", "needs a path"},
    {"{'cel': {'rule': 'true', 'fieldPath': 'a'}}", "needs a path"},
    {"{'cel': {'rule': 'true', 'fieldPath': '.a.'}}", "needs a path"},
    {"{'cel': {'rule': 'true', 'fieldPath': '[\\'a]'}}", "needs a path"},
    {"{'cel': {'rule': 'true', 'fieldPath': '[99999999999]'}}", "needs a path"},
    {"{'cel': '1 + 1'}", "can never be a bool"},
    {"{'cel': 'total > 1'}", "a member is written self.total"},
    {"{'cel': {'rule': 'mots > 1', 'bind': {'most': 1}}}", "did you mean 'most'?"},
    {"{'cel': 'self.startWith(self)'}", "did you mean 'startsWith'?"},
    {"{'cel': 'self.exist(a, a)'}", "did you mean 'exists'?"},
    {"{'cel': 'self.matches(" TEXT("(?=a)") ")'}", "the pattern cannot be used"},
    {"{'cel': 'timestamp(self).getHours(" TEXT("Mars/Olympus") ") > 1'}", "no such time zone"},
};

START_TEST(a_wrong_rule_is_refused)
{
    assert_refused(refused[_i]);
}
END_TEST

START_TEST(a_mistake_is_placed_inside_the_expression)
{
    const char *schema = "{'cel': ['true',\n '" TEXT("\\u00e9") " > > 1']}";
    ck_assert_ptr_null(try_compile(schema));
    ck_assert_str_eq(error.pointer, "/cel/1");
    ck_assert_uint_eq(error.line, 2);
    ck_assert_uint_eq(error.column, strlen(" '" TEXT("\\u00e9") " > >"));
}
END_TEST

/* A schema without its rule, the rule, and the member that was meant or NULL. */
static const char *const linted[][3] = {
    {"'properties': {'total': {}}", "self.totl > self.totl", "total"},
    {"'properties': {'total': {}}", "has(self.Total)", "total"},
    {"'properties': {'total': {}}", "self[" TEXT("totl") "] > 1", "total"},
    {"'required': ['total']", "self.?totl.hasValue()", "total"},
    {"'allOf': [{'properties': {'a': {'properties': {'total': {}}}}}]", "self.a.totl", "total"},
    {"'items': {'$ref': '#/$defs/l'}, '$defs': {'l': {'required': ['price']}}",
     "self.filter(l, true).all(l, l.prise)", "price"},
    {"'properties': {'total': {}}", "self.total > self.discount", NULL},
    {"'properties': {'line1': {}}, 'anyOf': [{'required': ['line2']}]", "self.line2", NULL},
    {"'properties': {'line1': {}}, '$ref': 'urn:elsewhere'", "self.line2", NULL},
    {"'properties': {'total': {}}", "[{}].all(self, self.totl)", NULL},
    {"'items': {'$ref': '#/$defs/l'}, '$defs': {'l': {'if': false, 'then': {'$ref': '#/$defs/l'},"
     " 'type': 'object'}}",
     "self[0].any", NULL},
};

START_TEST(a_misspelt_member_gets_one_warning)
{
    const char *meant = linted[_i][2];
    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    add_document("urn:elsewhere", "{}");
    voc_schema *schema = try_compile(json("{%s, 'cel': '%s'}", linted[_i][0], linted[_i][1]));
    succeeds(schema != NULL);
    size_t count = 0;
    const voc_warning *each;
    for (size_t i = 0; (each = voc_schema_warning_at(schema, i)); i++) {
        if (strcmp(each->pointer, "/cel") == 0) {
            assert_contains(each->message, json("did you mean '%s'?", meant ? meant : ""));
            count++;
        }
    }
    ck_assert_uint_eq(count, meant != NULL);
    voc_schema_free(schema);
}
END_TEST

void add_cel_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "cel");
    tcase_add_checked_fixture(tests, setup, NULL);
    tcase_add_loop_test(tests, a_failure_says_what_decided_it, 0, COUNT(worded));
    tcase_add_loop_test(tests, an_error_gives_way_to_the_failure_of_its_value, 0, COUNT(secondary));
    tcase_add_loop_test(tests, nothing_made_from_a_secret_is_shown, 0, COUNT(secret_rules));
    tcase_add_test(tests, the_rule_is_a_parameter);
    tcase_add_loop_test(tests, a_warning_leaves_the_verdict_alone, 0, 4);
    tcase_add_loop_test(tests, only_a_rule_that_warns_makes_its_schema_warn, 0, 2);
    tcase_add_test(tests, a_warning_gives_way_to_the_failure_of_its_value);
    tcase_add_loop_test(tests, a_rule_that_runs_out_of_work_gives_no_verdict, 0, 2);
    tcase_add_test(tests, what_depends_on_the_root_is_made_anew_for_each_document);
    tcase_add_test(tests, a_program_gets_the_verdicts_of_the_cookbook);
    tcase_add_loop_test(tests, a_wrong_rule_is_refused, 0, COUNT(refused));
    tcase_add_test(tests, a_mistake_is_placed_inside_the_expression);
    tcase_add_loop_test(tests, a_misspelt_member_gets_one_warning, 0, COUNT(linted));
}
