/* The json-c bridge, inwards. Strings are borrowed from the json_object. */
#include "value/document.h"

#include "support/error.h"
#include "value/json-c/json_repeats.h"
#include "value/name.h"
#include "value/number.h"
#include "value/read/numeral.h"
#include "value/utf8.h"

#include <errno.h>
#include <inttypes.h>
#include <json.h>
#include <math.h>
#include <stdlib.h>

static inline bool take_string(voc_document *document, const char *text, size_t size,
                               voc_value *string)
{
    *string = (voc_value){VOC_STRING, (uint32_t)size, .as.text = text};
    return utf8_is_valid(text, size, false) ||
           voc_error_set(document->error, VOC_ERROR_SYNTAX,
                         "a string in the json_object is not UTF-8");
}

/* Whether the whole text is a JSON number, which json-c's tokener does not make sure of. */
static bool take_number(const char *text, voc_value *number)
{
    const char *end = text + strlen(text);
    if (text < end && read_simple_number(text, end, HAVE_VECTORS, number) == end) {
        return true;
    }
    size_t size = (size_t)(end - text);
    return is_json_number(text, size) && number_from_text(number, text, size);
}

/*
 * A double's user data is its source text only if it has json-c's serializer for that; otherwise it
 * is the program's own, and need not even be a pointer. No function gives the serializer, and
 * printing would write to an object that threads may share. But a shallow copy has the serializer,
 * and a deep copy succeeds only with that one. Both work on a stand-in, so that neither the
 * program's data nor its way of freeing that is touched.
 */
static bool ask_if_data_is_text(json_object *json, bool *is_text, voc_error *error)
{
    json_object *stand_in = NULL;
    json_object *copy = NULL;
    if (json_c_shallow_copy_default(json, NULL, NULL, 0, &stand_in) < 0) {
        return error_out_of_memory(error);
    }
    json_object_set_userdata(stand_in, "", NULL);
    errno = 0;
    *is_text = json_object_deep_copy(stand_in, &copy, NULL) == 0;
    /* An unknown serializer sets no errno. A node that cannot be allocated sets EINVAL. */
    bool is_answered = *is_text || (errno != ENOMEM && errno != EINVAL);
    free(json_object_get_userdata(copy));
    json_object_put(copy);
    json_object_put(stand_in);
    return is_answered || error_out_of_memory(error);
}

__attribute__((noinline)) static bool take_double(voc_document *document, json_object *json,
                                                  voc_value *number)
{
    const char *data = json_object_get_userdata(json);
    bool is_text = false;
    if (data && !ask_if_data_is_text(json, &is_text, document->error)) {
        return false;
    }
    if (is_text && take_number(data, number)) {
        return true;
    }
    double real = json_object_get_double(json);
    return (isfinite(real) && number_from_double(number, real)) ||
           voc_error_set(document->error, VOC_ERROR_SYNTAX,
                         "the json_object holds NaN or an infinity, which JSON has not");
}

__attribute__((noinline)) static bool take_large_integer(voc_document *document, json_object *json,
                                                         voc_value *number)
{
    const char *text = arena_printf(&document->arena, "%" PRIu64, json_object_get_uint64(json));
    return text ? number_from_text(number, text, strlen(text))
                : error_out_of_memory(document->error);
}

/* So many values are made before the whole is measured, which small objects thus never pay for. */
enum { UNMEASURED_VALUES = 1 << 20 };

struct conversion {
    voc_document *document;
    json_object *root;
    size_t unmeasured; /* how many more values may be made */
};

static bool may_make(struct conversion *conversion, size_t count)
{
    if (count <= conversion->unmeasured) {
        conversion->unmeasured -= count;
        return true;
    }
    conversion->unmeasured = SIZE_MAX;
    return check_json_repeats(conversion->document, conversion->root);
}

static bool convert(struct conversion *conversion, json_object *json, size_t depth,
                    voc_value *value);

static bool take_array(struct conversion *conversion, json_object *json, size_t depth,
                       voc_value *array)
{
    voc_document *document = conversion->document;
    const struct array_list *list = json_object_get_array(json);
    if (!may_make(conversion, list->length)) {
        return false;
    }
    voc_value *items = arena_alloc(&document->arena, list->length * sizeof *items);
    *array = voc_make_array(items, list->length);
    bool done = items || error_out_of_memory(document->error);
    for (size_t i = 0; done && i < list->length; i++) {
        done = convert(conversion, list->array[i], depth, &items[i]);
    }
    return done;
}

static bool take_object(struct conversion *conversion, json_object *json, size_t depth,
                        voc_value *object)
{
    voc_document *document = conversion->document;
    const struct lh_table *table = json_object_get_object(json);
    if (!may_make(conversion, (size_t)table->count)) {
        return false;
    }
    voc_member *member = arena_alloc(&document->arena, (size_t)table->count * sizeof *member);
    *object = voc_make_object(member, (size_t)table->count);
    if (!member) {
        return error_out_of_memory(document->error);
    }
    for (const struct lh_entry *entry = table->head; entry; entry = entry->next, member++) {
        const char *name = lh_entry_k(entry);
        if (!take_string(document, name, strlen(name), &member->name) ||
            !convert(conversion, lh_entry_v(entry), depth, &member->value)) {
            return false;
        }
        member->name.tag = name_tag(name, member->name.size);
    }
    return true;
}

static bool convert(struct conversion *conversion, json_object *json, size_t depth,
                    voc_value *value)
{
    voc_document *document = conversion->document;
    json_type type = json_object_get_type(json);
    if ((type == json_type_array || type == json_type_object) && depth >= document->most_nesting) {
        return error_limit(document->error, VOC_LIMIT_NESTING, document->most_nesting);
    }
    switch (type) {
    case json_type_string:
        return take_string(document, json_object_get_string(json),
                           (size_t)json_object_get_string_len(json), value);
    case json_type_object:
        return take_object(conversion, json, depth + 1, value);
    case json_type_array:
        return take_array(conversion, json, depth + 1, value);
    case json_type_int:
        *value = voc_make_integer(json_object_get_int64(json));
        return value->as.integer < INT64_MAX || take_large_integer(document, json, value);
    case json_type_double:
        return take_double(document, json, value);
    case json_type_boolean:
        *value = voc_make_boolean(json_object_get_boolean(json));
        return true;
    default:
        *value = voc_make_null();
        return true;
    }
}

const voc_value *voc_document_read_json(voc_document *document, json_object *json, voc_error *error)
{
    document_restart(document, error);
    struct conversion conversion = {document, json, UNMEASURED_VALUES};
    return convert(&conversion, json, 0, &document->root) ? &document->root : NULL;
}
