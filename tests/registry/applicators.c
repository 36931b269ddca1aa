/* A custom applicator can do all that a standard one can: the tutorial's, and one that is in place.
 */
#include "registry/cases.h"

#include <string.h>

/* {"unless": {"test": A, "apply": B}}: an instance that fails A must pass B. It states no facts. */
struct unless {
    const voc_subschema *test;
    const voc_subschema *apply;
};

static const void *parse_unless(voc_parser *parser, const voc_value *value)
{
    struct unless *unless = voc_parse_alloc(parser, 1, sizeof *unless);
    ck_assert_ptr_nonnull(unless);
    unless->test = voc_parse_subschema(parser, voc_get(value, "test"));
    unless->apply = voc_parse_subschema(parser, voc_get(value, "apply"));
    return unless;
}

static bool validate_unless(voc_context *context, const voc_value *instance, const void *data)
{
    const struct unless *unless = data;
    return voc_test(context, unless->test, instance) || voc_apply(context, unless->apply, instance);
}

/* Marks the members whose names start with an underscore, with no subschema. */
static bool mark_private(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    for (size_t i = 0; i < voc_size(instance); i++) {
        const voc_member *member = voc_member_at(instance, i);
        if (voc_size(&member->name) > 0 && voc_text(&member->name)[0] == '_') {
            voc_mark(context, &member->value);
        }
    }
    return true;
}

static const voc_vocabulary *const vocabulary =
    VOCABULARY(.uri = "urn:test:applicators",
               .depends = URIS("https://example.com/vocabs/fields/v1"),
               .keywords =
                   KEYWORDS(KEYWORD(.name = "unless", .priority = VOC_PRIORITY_IN_PLACE,
                                    .flags = VOC_KEYWORD_IN_PLACE, .subschemas = "#/test #/apply",
                                    .parse = parse_unless, .validate = validate_unless),
                            KEYWORD(.name = "private", .scope = VOC_TYPE_OBJECT,
                                    .priority = VOC_PRIORITY_APPLICATOR, .flags = VOC_KEYWORD_MARKS,
                                    .validate = mark_private)));

static void use_applicators(void)
{
    succeeds(voc_registry_load_plugin(registry, build_path("examples/applicator/.libs/fields.so"),
                                      &error));
    add_vocabulary(vocabulary);
    extend_default("2020-12", vocabulary->uri);
}

#define POINT                                                                                      \
    "{'$id': 'https://example.com/point', 'unevaluatedProperties': false, 'x-fields': {"           \
    "'x': {'$id': 'in/x', '$ref': 'n', '$defs': {'n': {'$id': 'n', 'type': 'number'}}}, 'y': "     \
    "{'$ref': 'in/x'}}}"
#define EITHER                                                                                     \
    "{'anyOf': [{'x-fields': {'a': true, 'b': {'type': 'null'}}}, {'x-fields': {'b': true}}], "    \
    "'unevaluatedProperties': false}"
#define UNLESS                                                                                     \
    "{'unless': {'test': {'x-fields': {'a': {'$anchor': 'one', 'const': 1}}},"                     \
    " 'apply': {'properties': {'b': {'$ref': '#one'}}}}, 'unevaluatedProperties': false}"
#define PRIVATE "{'private': true, 'unevaluatedProperties': false}"

static const struct {
    const char *schema;
    const char *instance;
    bool valid;
} verdicts[] = {
    {POINT, "{'x': 1, 'y': 2}", true},
    {POINT, "{'x': 1}", false},
    {POINT, "{'x': '1', 'y': 2}", false},
    {POINT, "{'x': 1, 'y': '2'}", false},
    {POINT, "{'x': 1, 'y': 2, 'z': 3}", false},
    {POINT, "[]", true},
    {EITHER, "{'a': 1, 'b': null}", true},
    {EITHER, "{'b': 1}", true},
    {EITHER, "{'a': 1, 'b': 1}", false},
    {UNLESS, "{'a': 1}", true},
    {UNLESS, "{'b': 1}", true},
    {UNLESS, "{'b': 2}", false},
    {UNLESS, "{'a': 2, 'b': 1}", false},
    {UNLESS, "{'a': 1, 'b': 1}", false},
    {PRIVATE, "{'_a': 1, '_b': 2}", true},
    {PRIVATE, "{'_a': 1, 'b': 2}", false},
    {"{'x-fields': {}}", "{}", true},
    {"{'x-fields': {'a': {'type': 'null'}}, 'properties': {'a': true, 'b': false}}", "{'a': 1}",
     false},
    {"{'x-fields': {'a': true}, 'additionalProperties': false}", "{'a': 1}", false},
    {"{'type': ['object', 'null'], 'x-fields': {'next': {'$ref': '#'}}}",
     "{'next': {'next': null}}", true},
    {"{'type': ['object', 'null'], 'x-fields': {'next': {'$ref': '#'}}}", "{'next': {'next': 1}}",
     false},
};

START_TEST(identifiers_references_and_marks_work_with_and_without_optimising)
{
    ck_assert(accepts(verdicts[_i].schema, verdicts[_i].instance) == verdicts[_i].valid);
    voc_registry_set_passes(registry, 0);
    ck_assert(accepts(verdicts[_i].schema, verdicts[_i].instance) == verdicts[_i].valid);
}
END_TEST

START_TEST(a_failure_has_its_locations_and_is_not_also_unevaluated)
{
    const voc_result *result = explain(POINT, "{'x': 1, 'y': '2'}");
    const voc_finding *failure = voc_result_failure_at(result, 0);
    ck_assert_str_eq(failure->instance_location, "/y");
    ck_assert_str_eq(failure->keyword_location, "/x-fields/y/$ref/$ref/type");
    ck_assert_str_eq(failure->absolute_location, "https://example.com/in/n#/type");
    ck_assert_ptr_null(voc_result_failure_at(result, 1));
}
END_TEST

START_TEST(the_annotation_lists_the_members)
{
    ck_assert_str_eq(annotation_of(explain(POINT, "{'x': 1, 'y': 2}"), "x-fields"),
                     "[\"x\",\"y\"]");
}
END_TEST

START_TEST(an_identifier_outside_the_declared_shape_is_only_data)
{
    ck_assert_ptr_null(try_compile("{'$ref': 'urn:test:x', 'private': {'$id': 'urn:test:x'}}"));
    assert_error(VOC_ERROR_UNRESOLVED_REFERENCE, "urn:test:x");
}
END_TEST

START_TEST(a_cycle_through_a_custom_keyword_in_place_is_an_error)
{
    voc_validator *validator = validator_for("{'unless': {'test': false, 'apply': {'$ref': '#'}}}");
    ck_assert_int_eq(voc_validate_text(validator, "1", 1, &error), VOC_UNJUDGED);
    assert_error(VOC_ERROR_INVALID_REFERENCE, "cycle");
}
END_TEST

START_TEST(the_meta_schema_reaches_inside_a_custom_applicator)
{
    ck_assert_ptr_null(try_compile("{'x-fields': {'a': {'$defs': {'unused': {'type': 1}}}}}"));
    ck_assert_str_eq(error.pointer, "/x-fields/a/$defs/unused/type");
}
END_TEST

void add_applicator_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "applicators");
    tcase_add_checked_fixture(tests, use_applicators, NULL);
    tcase_add_loop_test(tests, identifiers_references_and_marks_work_with_and_without_optimising, 0,
                        COUNT(verdicts));
    tcase_add_test(tests, a_failure_has_its_locations_and_is_not_also_unevaluated);
    tcase_add_test(tests, the_annotation_lists_the_members);
    tcase_add_test(tests, an_identifier_outside_the_declared_shape_is_only_data);
    tcase_add_test(tests, a_cycle_through_a_custom_keyword_in_place_is_an_error);
    tcase_add_test(tests, the_meta_schema_reaches_inside_a_custom_applicator);
}
