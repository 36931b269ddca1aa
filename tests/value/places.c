/* Where values stand in their text. */
#include "value/suite.h"

static const char text[] = "/* é */ {'a': [0, {'x': 0}], 'é\\n': [1,\r\n"
                           "  // 'a'\n"
                           "  'two', [ ], -3e0],\n"
                           " 'a': null}";

static const struct {
    const char *pointer;
    size_t line;
    size_t column;
    size_t size;
} places[] = {
    {"", 1, 9, sizeof text - 10}, {"/é\n/0", 1, 38, 1}, {"/é\n/1", 3, 3, 5},
    {"/é\n/2", 3, 10, 3},         {"/é\n/3", 3, 15, 4}, {"/a", 4, 7, 4},
};

START_TEST(finds_the_line_column_and_size)
{
    const char *pointer = places[_i].pointer;
    const voc_value *value =
        voc_at_pointer(try_read(text, VOC_READ_COMMENTS), pointer, strlen(pointer));
    voc_place place;
    ck_assert(voc_document_locate(last_document(), value, &place));
    ck_assert_uint_eq(place.line, places[_i].line);
    ck_assert_uint_eq(place.column, places[_i].column);
    ck_assert_uint_eq(place.size, places[_i].size);
}
END_TEST

START_TEST(finds_a_name_far_into_the_text)
{
    const voc_value *root = value_of(json("{'a': 1,\n%2000s'\\u0062': 2}", ""));
    voc_place place;
    ck_assert(voc_document_locate(last_document(), &voc_member_at(root, 1)->name, &place));
    ck_assert(place.line == 2 && place.column == 2001 && place.size == 8);
}
END_TEST

START_TEST(a_stranger_has_no_place)
{
    const voc_value *stranger = value_of("[1]");
    value_of("[1]");
    voc_place place;
    ck_assert(!voc_document_locate(last_document(), voc_item_at(stranger, 0), &place));
}
END_TEST

START_TEST(a_copy_without_a_member_keeps_its_places)
{
    const voc_value *root = value_of(json(" {'a': 1,\n'b': 2,\n 'c': [3]}"));
    voc_document *document = last_document();
    ck_assert_ptr_eq(voc_document_omit(document, root, "d", NULL), root);
    const voc_value *copy = voc_document_omit(document, root, "b", NULL);
    ck_assert(voc_size(root) == 3 && voc_size(copy) == 2 && !voc_get(copy, "b"));
    voc_place place;
    ck_assert(voc_document_locate(document, copy, &place) && place.column == 2);
    ck_assert(voc_document_locate(document, &voc_member_at(copy, 1)->name, &place));
    ck_assert(place.line == 3 && place.column == 2);
    ck_assert(voc_document_locate(document, voc_at_pointer(copy, "/c/0", 4), &place));
    ck_assert(place.line == 3 && place.column == 8);
}
END_TEST

/* The value or name that comes after `*count` others in the text, or NULL. */
static const voc_value *after(const voc_value *value, size_t *count)
{
    const voc_value *found = (*count)-- == 0 ? value : NULL;
    size_t width = voc_is(value, VOC_TYPE_OBJECT) ? 2 : voc_is(value, VOC_TYPE_ARRAY);
    for (size_t i = 0; !found && i < width * voc_size(value); i++) {
        found = after(&value->as.items[i], count);
    }
    return found;
}

static const char *const nestings[] = {
    text,
    " 7 ",
    "[[1, [2, []], {}], '', [[{'': ''}, 3], 4], 'a\\n', 5, {'b\\n': [true, 'c', null,],}, 6]",
    "{'a': {'b': 1, 'b': [/* ] */ 1]}, 'c' /* : */ : [['\\\\', ']'], [{'d': {}}]], 'a': [0]}",
};

/* The first question is answered by a search, and the hundredth from an index. */
START_TEST(a_search_finds_what_the_index_has)
{
    for (size_t i = 0;; i++) {
        const voc_value *root = try_read(nestings[_i], VOC_READ_COMMENTS);
        ck_assert_ptr_nonnull(root);
        const voc_value *value = after(root, &(size_t){i});
        if (!value) {
            break;
        }
        voc_place first;
        voc_place last;
        bool is_found = voc_document_locate(last_document(), value, &first);
        for (int j = 0; j < 100; j++) {
            is_found &= voc_document_locate(last_document(), value, &last);
        }
        ck_assert(is_found && first.offset == last.offset && first.size == last.size);
    }
}
END_TEST

void add_place_tests(TCase *tests)
{
    tcase_add_loop_test(tests, finds_the_line_column_and_size, 0, COUNT(places));
    tcase_add_loop_test(tests, a_search_finds_what_the_index_has, 0, COUNT(nestings));
    tcase_add_test(tests, finds_a_name_far_into_the_text);
    tcase_add_test(tests, a_stranger_has_no_place);
    tcase_add_test(tests, a_copy_without_a_member_keeps_its_places);
}
