/* The json-c bridge, both ways. */
#include "value/suite.h"

#include <json.h>
#include <math.h>

/* Takes over the object. Gives NULL, and fills in `error`, if it is refused. */
static const char *meaning_of(json_object *object)
{
    voc_document *document = voc_document_new(&error);
    voc_document_set_limit(document, VOC_LIMIT_NESTING, 3);
    const voc_value *value = voc_document_read_json(document, object, &error);
    const char *text = value ? printed(value) : NULL;
    voc_document_free(document);
    json_object_put(object);
    return text;
}

static const char *const round_trips[] = {
    "null",
    "{'a':[true,false,null,{}],'é':'x\\u0000y','':-9223372036854775808}",
    "[0.1,1.0,1e400,123456789012345678901234567890,0.10000000000000000000001]",
};

START_TEST(a_round_trip_loses_nothing)
{
    json_object *object = NULL;
    succeeds(voc_to_json(value_of(round_trips[_i]), &object, &error));
    ck_assert_str_eq(meaning_of(object), round_trips[_i]);
}
END_TEST

START_TEST(a_double_means_its_text_or_else_its_shortest_decimal)
{
    ck_assert_str_eq(meaning_of(json_tokener_parse("0.30000000000000001")), "0.30000000000000001");
    ck_assert_str_eq(meaning_of(json_object_new_double(19.99)), "19.99");
    ck_assert_str_eq(meaning_of(json_object_new_double(0.1 + 0.2)), "0.30000000000000004");
    ck_assert_str_eq(meaning_of(json_object_new_double(-5e-324)), "-5e-324");
    ck_assert_str_eq(meaning_of(json_object_new_double_s(2.5, "%.2f")), "2.5");
    ck_assert_str_eq(meaning_of(json_object_new_uint64(UINT64_MAX)), "18446744073709551615");
}
END_TEST

START_TEST(refuses_what_json_has_not)
{
    ck_assert_ptr_null(meaning_of(json_object_new_double(NAN)));
    assert_error(VOC_ERROR_SYNTAX, "NaN");
    ck_assert_ptr_null(meaning_of(json_tokener_parse("[Infinity]")));
    assert_error(VOC_ERROR_SYNTAX, "infinity");
    ck_assert_ptr_null(meaning_of(json_tokener_parse("{\"caf\xE9\": 1}")));
    assert_error(VOC_ERROR_SYNTAX, "UTF-8");
    ck_assert_ptr_null(meaning_of(json_tokener_parse("[[[[]]]]")));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "nesting");
}
END_TEST

START_TEST(a_lone_surrogate_leaves_as_a_replacement_character)
{
    json_object *object = NULL;
    succeeds(voc_to_json(value_of("'\\ud800'"), &object, &error));
    ck_assert_str_eq(meaning_of(object), "'\xEF\xBF\xBD'");
}
END_TEST

void add_bridge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_round_trip_loses_nothing, 0, COUNT(round_trips));
    tcase_add_test(tests, a_double_means_its_text_or_else_its_shortest_decimal);
    tcase_add_test(tests, refuses_what_json_has_not);
    tcase_add_test(tests, a_lone_surrogate_leaves_as_a_replacement_character);
}
