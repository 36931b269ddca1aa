#include "suite.h"

#include "../run/agreement.h"
#include "../run/output.h"

#include <stdio.h>
#include <vocable/report.h>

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

/* --- Judging --- */

static voc_validator *compile_with(voc_registry *registry, const char *uri, unsigned passes,
                                   bool *is_sensitive, voc_error *error)
{
    voc_registry_set_passes(registry, passes);
    voc_schema *schema = voc_compile(registry, uri, error);
    voc_registry_set_passes(registry, VOC_PASS_ALL);
    if (!schema) {
        return NULL;
    }
    voc_validator *validator = voc_validator_new(schema, error);
    *is_sensitive = voc_schema_is_sensitive(schema);
    voc_schema_free(schema);
    return validator;
}

/* Remembering trusts no fact, and without it a recursive union would take exponential time. */
bool trial_begin(struct trial *trial, voc_registry *registry, const char *uri,
                 const voc_value *schema, voc_error *error)
{
    *trial = (struct trial){0};
    struct buffer text = {0};
    put_json(&text, schema);
    uri = voc_registry_add_text(registry, uri, text.text, text.size, VOC_ADD_REPLACE, error);
    buffer_free(&text);
    if (uri) {
        trial->optimised = compile_with(registry, uri, VOC_PASS_ALL, &trial->is_sensitive, error);
    }
    if (trial->optimised) {
        trial->plain = compile_with(registry, uri, VOC_PASS_REMEMBER, &trial->is_sensitive, error);
    }
    return trial->plain != NULL;
}

void trial_end(struct trial *trial)
{
    voc_validator_free(trial->optimised);
    voc_validator_free(trial->plain);
}

const voc_result *trial_judge(const struct trial *trial, const voc_value *instance,
                              voc_error *error)
{
    voc_verdict verdict = voc_validate(trial->optimised, instance, error);
    if (verdict == VOC_UNJUDGED || finds_culprit(trial->plain, instance, error)) {
        return NULL;
    }
    voc_verdict plain = voc_validate(trial->plain, instance, error);
    if (plain != verdict && plain != VOC_UNJUDGED) {
        voc_error_set(error, VOC_ERROR_KEYWORD_FAILED,
                      "the optimised verdict is %s, and the plain one is %s: " UNKNOWN_CULPRIT,
                      verdict_word(verdict), verdict_word(plain));
    }
    return plain == verdict
               ? explain_verdict(trial->optimised, instance, verdict, VOC_EXPLAIN_BRIEF, error)
               : NULL;
}
