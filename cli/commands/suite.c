#include "suite.h"

#include "../run/memory.h"

#include <stdio.h>

/* --- The format. Members that it does not name, such as "comment", are passed over. --- */

struct field {
    const char *name;
    const char *expected;
    unsigned types;
    bool is_optional;
};

static const struct field group_fields[] = {
    {"description", "a string", VOC_TYPE_STRING, true},
    {"schema", "a schema, such as {\"$ref\": \"file.json\"}", VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN,
     false},
    {"tests", "an array of tests", VOC_TYPE_ARRAY, false},
    {0},
};

static const struct field test_fields[] = {
    {"description", "a string", VOC_TYPE_STRING, true},
    {"data", "an instance", VOC_TYPE_ANY, false},
    {"valid", "true or false", VOC_TYPE_BOOLEAN, false},
    {0},
};

/* Sets the error, with a pointer from `value`. */
static bool has_fields(const voc_value *value, const char *what, const struct field *fields,
                       voc_error *error)
{
    if (!voc_is(value, VOC_TYPE_OBJECT)) {
        return voc_error_set(error, VOC_ERROR_SYNTAX, "expected a %s, which is an object, found %s",
                             what, voc_type_name(value));
    }
    for (const struct field *field = fields; field->name; field++) {
        const voc_value *found = voc_get(value, field->name);
        if (!found && !field->is_optional) {
            return voc_error_set(error, VOC_ERROR_SYNTAX, "a %s needs the member \"%s\", with %s",
                                 what, field->name, field->expected);
        }
        if (found && !voc_is(found, field->types)) {
            voc_error_set(error, VOC_ERROR_SYNTAX, "expected %s, found %s", field->expected,
                          voc_type_name(found));
            snprintf(error->pointer, sizeof error->pointer, "/%s", field->name);
            return false;
        }
    }
    return true;
}

/* Puts the step to an item of `array` before the error's pointer. Returns false. */
static bool lies_in(voc_error *error, const char *array, size_t index)
{
    struct buffer pointer = {0};
    buffer_printf(&pointer, "%s/%zu%s", array, index, error->pointer);
    snprintf(error->pointer, sizeof error->pointer, "%s", buffer_text(&pointer));
    buffer_free(&pointer);
    return false;
}

static bool is_group(const voc_value *group, voc_error *error)
{
    if (!has_fields(group, "group", group_fields, error)) {
        return false;
    }
    const voc_value *tests = voc_get(group, "tests");
    for (size_t i = 0; i < voc_size(tests); i++) {
        if (!has_fields(voc_item_at(tests, i), "test", test_fields, error)) {
            return lies_in(error, "/tests", i);
        }
    }
    return true;
}

bool suite_check(const voc_value *groups, voc_error *error)
{
    if (!voc_is(groups, VOC_TYPE_ARRAY)) {
        return voc_error_set(error, VOC_ERROR_SYNTAX,
                             "expected an array of groups, as in [{\"schema\": {}, \"tests\": "
                             "[{\"data\": 1, \"valid\": true}]}], found %s",
                             voc_type_name(groups));
    }
    for (size_t i = 0; i < voc_size(groups); i++) {
        if (!is_group(voc_item_at(groups, i), error)) {
            return lies_in(error, "", i);
        }
    }
    return true;
}
