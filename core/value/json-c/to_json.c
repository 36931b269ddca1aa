/* The json-c bridge, outwards. */
#include "support/arena.h"
#include "support/error.h"
#include "value/child.h"
#include "value/print.h"
#include "value/utf8.h"

#include <errno.h>
#include <json.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* A lone surrogate is no UTF-8, and becomes U+FFFD, which has the same size. */
static void copy_text(const voc_value *string, struct buffer *text)
{
    buffer_truncate(text, 0);
    buffer_append(text, voc_text(string), voc_size(string));
    for (size_t i = 0; !text->failed && i < text->size; i++) {
        if (utf8_is_surrogate(text->text + i, text->text + text->size)) {
            utf8_encode(0xFFFD, text->text + i);
        }
    }
}

static json_object *new_number(const voc_value *number, struct buffer *text)
{
    int64_t integer = 0;
    if (voc_kind_of(number) == VOC_INTEGER && voc_number_to_integer(number, &integer)) {
        return json_object_new_int64(integer);
    }
    buffer_truncate(text, 0);
    print_append(text, number);
    if (text->failed) {
        return NULL;
    }
    if (strspn(text->text, "0123456789") == text->size) {
        errno = 0;
        uint64_t large = strtoull(text->text, NULL, 10);
        if (errno == 0) {
            return json_object_new_uint64(large);
        }
    }
    return json_object_new_double_s(voc_number_to_double(number), text->text);
}

/*
 * json-c 0.16 leaks its copy of a name when its table cannot grow. So the copy is made here, and
 * handed over once it is in. A name that is there already, cut at a NUL, needs none.
 */
static bool add_member(json_object *object, const char *name, json_object *value)
{
    if (json_object_object_get_ex(object, name, NULL)) {
        return json_object_object_add(object, name, value) == 0;
    }
    const unsigned options = JSON_C_OBJECT_ADD_KEY_IS_NEW | JSON_C_OBJECT_KEY_IS_CONSTANT;
    char *copy = strdup(name);
    if (!copy || json_object_object_add_ex(object, copy, value, options) != 0) {
        free(copy);
        return false;
    }
    /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc) */
    json_object_get_object(object)->tail->k_is_constant = 0;
    return true;
}

static bool convert(const voc_value *value, struct buffer *text, json_object **json);

static bool add_child(json_object *json, const voc_value *container, size_t index,
                      struct buffer *text)
{
    json_object *child = NULL;
    if (!convert(child_at(container, index), text, &child)) {
        return false;
    }
    bool done = false;
    if (voc_kind_of(container) == VOC_ARRAY) {
        done = json_object_array_add(json, child) == 0;
    } else {
        copy_text(&voc_member_at(container, index)->name, text);
        done = !text->failed && add_member(json, buffer_text(text), child);
    }
    if (!done) {
        json_object_put(child);
    }
    return done;
}

static bool convert(const voc_value *value, struct buffer *text, json_object **json)
{
    *json = NULL;
    if (voc_is(value, VOC_TYPE_NULL)) {
        return true;
    }
    if (voc_is(value, VOC_TYPE_BOOLEAN)) {
        *json = json_object_new_boolean(voc_is_true(value));
    } else if (voc_is(value, VOC_TYPE_NUMBER)) {
        *json = new_number(value, text);
    } else if (voc_is(value, VOC_TYPE_STRING)) {
        copy_text(value, text);
        if (!text->failed && text->size < INT_MAX) {
            *json = json_object_new_string_len(buffer_text(text), (int)text->size);
        }
    } else {
        *json = voc_is(value, VOC_TYPE_ARRAY) ? json_object_new_array() : json_object_new_object();
        for (size_t i = 0; *json && i < voc_size(value); i++) {
            if (!add_child(*json, value, i, text)) {
                json_object_put(*json);
                *json = NULL;
            }
        }
    }
    return *json != NULL;
}

bool voc_to_json(const voc_value *value, json_object **json, voc_error *error)
{
    struct buffer text = {0};
    bool done = convert(value, &text, json);
    buffer_free(&text);
    return done || error_out_of_memory(error);
}
