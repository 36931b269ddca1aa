/* The json-c bridge, inwards. Strings are borrowed from the json_object. */
#include "value/document.h"

#include "support/error.h"
#include "value/name.h"
#include "value/number.h"
#include "value/numeral.h"
#include "value/utf8.h"

#include <inttypes.h>
#include <json.h>
#include <math.h>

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
 * json-c keeps a double's source text as its user data, and a format for printing likewise. Asking
 * json-c to print instead would write to the object, which threads may share.
 */
__attribute__((noinline)) static bool take_double(voc_document *document, json_object *json,
                                                  voc_value *number)
{
    const char *source = json_object_get_userdata(json);
    if (source && take_number(source, number)) {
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

static bool convert(voc_document *document, json_object *json, size_t depth, voc_value *value);

static bool take_array(voc_document *document, json_object *json, size_t depth, voc_value *array)
{
    const struct array_list *list = json_object_get_array(json);
    voc_value *items = arena_alloc(&document->arena, list->length * sizeof *items);
    *array = voc_make_array(items, list->length);
    bool done = items || error_out_of_memory(document->error);
    for (size_t i = 0; done && i < list->length; i++) {
        done = convert(document, list->array[i], depth, &items[i]);
    }
    return done;
}

static bool take_object(voc_document *document, json_object *json, size_t depth, voc_value *object)
{
    const struct lh_table *table = json_object_get_object(json);
    voc_member *member = arena_alloc(&document->arena, (size_t)table->count * sizeof *member);
    *object = voc_make_object(member, (size_t)table->count);
    if (!member) {
        return error_out_of_memory(document->error);
    }
    for (const struct lh_entry *entry = table->head; entry; entry = entry->next, member++) {
        const char *name = lh_entry_k(entry);
        if (!take_string(document, name, strlen(name), &member->name) ||
            !convert(document, lh_entry_v(entry), depth, &member->value)) {
            return false;
        }
        member->name.tag = name_tag(name, member->name.size);
    }
    return true;
}

static bool convert(voc_document *document, json_object *json, size_t depth, voc_value *value)
{
    json_type type = json_object_get_type(json);
    if ((type == json_type_array || type == json_type_object) && depth >= document->most_nesting) {
        return error_limit(document->error, VOC_LIMIT_NESTING, document->most_nesting);
    }
    switch (type) {
    case json_type_string:
        return take_string(document, json_object_get_string(json),
                           (size_t)json_object_get_string_len(json), value);
    case json_type_object:
        return take_object(document, json, depth + 1, value);
    case json_type_array:
        return take_array(document, json, depth + 1, value);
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
    return convert(document, json, 0, &document->root) ? &document->root : NULL;
}
