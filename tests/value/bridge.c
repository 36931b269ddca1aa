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

static int deletions;

static void count_deletion(json_object *object, void *data)
{
    (void)object, (void)data;
    deletions++;
}

static json_object *double_with(json_object_to_json_string_fn *serializer, void *data)
{
    json_object *object = json_object_new_double(1000.5);
    json_object_set_serializer(object, serializer, data, count_deletion);
    return object;
}

START_TEST(a_programs_own_data_on_a_double_is_not_its_text)
{
    deletions = 0;
    ck_assert_str_eq(meaning_of(double_with(NULL, "42")), "1000.5");
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    ck_assert_str_eq(meaning_of(double_with(NULL, (void *)7)), "1000.5");
    ck_assert_str_eq(meaning_of(double_with(json_object_double_to_json_string, "1")), "1000.5");
    ck_assert_str_eq(meaning_of(double_with(json_object_userdata_to_json_string, "1000.25")),
                     "1000.25");
    ck_assert_int_eq(deletions, 4);
}
END_TEST

static const struct {
    const char *text;
    json_type type;
} large_numbers[] = {
    {"9223372036854775807", json_type_int},     {"9223372036854775808", json_type_int},
    {"9223372036854775809", json_type_int},     {"18446744073709551615", json_type_int},
    {"18446744073709551616", json_type_double}, {"-9223372036854775809", json_type_double},
};

START_TEST(an_integer_leaves_as_one_if_json_c_can_hold_it)
{
    json_object *object = NULL;
    succeeds(voc_to_json(value_of(large_numbers[_i].text), &object, &error));
    ck_assert_int_eq(json_object_get_type(object), large_numbers[_i].type);
    ck_assert_str_eq(meaning_of(object), large_numbers[_i].text);
}
END_TEST

/* Takes over `child`, and holds it `count` times. */
static json_object *repeating(json_object *child, int count)
{
    json_object *array = json_object_new_array();
    for (int i = 0; i < count; i++) {
        json_object_array_add(array, json_object_get(child));
    }
    json_object_put(child);
    return array;
}

static const struct {
    int levels, width;
    uint64_t document_size; /* 0 for the default */
    bool is_read;
} graphs[] = {
    {25, 2, 0, false},  {200, 2, 0, false},       {2, 5000, 0, false},
    {2, 1100, 0, true}, {2, 1100, 100000, false}, {2, 2200, 10000000, true},
};

START_TEST(shared_containers_count_against_the_limit)
{
    json_object *object = NULL;
    for (int i = 0; i < graphs[_i].levels; i++) {
        object = repeating(object, graphs[_i].width);
    }
    voc_document *document = voc_document_new(&error);
    if (graphs[_i].document_size > 0) {
        voc_document_set_limit(document, VOC_LIMIT_DOCUMENT_SIZE, graphs[_i].document_size);
    }
    const voc_value *value = voc_document_read_json(document, object, &error);
    if (graphs[_i].is_read) {
        ck_assert(value && voc_size(value) == (size_t)graphs[_i].width);
    } else {
        ck_assert_ptr_null(value);
        assert_error(VOC_ERROR_LIMIT_EXCEEDED, "shared containers");
    }
    voc_document_free(document);
    json_object_put(object);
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

/* Each level holds the next one twice, so 25 levels stand for 2^25 values. */
START_TEST(shared_objects_count_as_shared_arrays_do)
{
    json_object *object = NULL;
    for (int i = 0; i < 25; i++) {
        json_object *outer = json_object_new_object();
        json_object_object_add(outer, "a", json_object_get(object));
        json_object_object_add(outer, "b", object);
        object = outer;
    }
    voc_document *document = voc_document_new(&error);
    ck_assert_ptr_null(voc_document_read_json(document, object, &error));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "shared containers");
    voc_document_free(document);
    json_object_put(object);
}
END_TEST

START_TEST(of_names_that_differ_only_after_a_nul_the_last_leaves)
{
    json_object *object = NULL;
    succeeds(voc_to_json(value_of("{'a\\u0000b': 1, 'a\\u0000c': 2}"), &object, &error));
    ck_assert_str_eq(meaning_of(object), "{'a':2}");
}
END_TEST

void add_bridge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_round_trip_loses_nothing, 0, COUNT(round_trips));
    tcase_add_test(tests, a_double_means_its_text_or_else_its_shortest_decimal);
    tcase_add_test(tests, a_programs_own_data_on_a_double_is_not_its_text);
    tcase_add_loop_test(tests, an_integer_leaves_as_one_if_json_c_can_hold_it, 0,
                        COUNT(large_numbers));
    tcase_add_loop_test(tests, shared_containers_count_against_the_limit, 0, COUNT(graphs));
    tcase_add_test(tests, refuses_what_json_has_not);
    tcase_add_test(tests, a_lone_surrogate_leaves_as_a_replacement_character);
    tcase_add_test(tests, shared_objects_count_as_shared_arrays_do);
    tcase_add_test(tests, of_names_that_differ_only_after_a_nul_the_last_leaves);
}
