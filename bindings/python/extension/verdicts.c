/* Building the column of verdicts, a row at a time. */
#include "verdicts.h"

#include <stdlib.h>
#include <string.h>

enum { VALIDITY, VALUES, TEXT };
enum { FIRST_CAPACITY = 64 };

static bool grow(struct bytes *bytes, size_t size)
{
    size_t capacity = 2 * bytes->capacity + size;
    char *data = realloc(bytes->data, capacity);
    if (data) {
        bytes->data = data;
        bytes->capacity = capacity;
    }
    return data != NULL;
}

/* Adds `size` bytes for the caller to fill in, with room for a NUL after them. */
static char *extend(struct verdicts *verdicts, struct bytes *bytes, size_t size)
{
    if (verdicts->has_failed || (size >= bytes->capacity - bytes->size && !grow(bytes, size))) {
        verdicts->has_failed = true;
        return NULL;
    }
    bytes->size += size;
    return bytes->data + bytes->size - size;
}

/* Sets the bit of the row that is being added. */
static void put_bit(struct verdicts *verdicts, struct array *array, int buffer, bool is_set)
{
    struct bytes *bits = &array->buffers[buffer];
    unsigned position = array->length % 8;
    if (position == 0 ? !extend(verdicts, bits, 1) : verdicts->has_failed) {
        return;
    }
    unsigned char *last = (unsigned char *)bits->data + bits->size - 1;
    *last = (unsigned char)((position == 0 ? 0U : *last) | (unsigned)is_set << position);
}

static void put_offset(struct verdicts *verdicts, struct array *array, size_t offset)
{
    int32_t narrow = (int32_t)offset;
    verdicts->has_failed |= offset > INT32_MAX;
    char *room = extend(verdicts, &array->buffers[VALUES], sizeof narrow);
    if (room) {
        memcpy(room, &narrow, sizeof narrow);
    }
}

static void end_row(struct verdicts *verdicts, struct array *array, bool is_present)
{
    put_bit(verdicts, array, VALIDITY, is_present);
    array->null_count += !is_present;
    array->length++;
}

/* A name in JSON may hold a lone surrogate, and a string in Arrow may not. */
static void replace_surrogates(char *text, size_t size)
{
    static const char replacement[] = {'\xEF', '\xBF', '\xBD'};
    for (size_t i = 0; i + sizeof replacement <= size; i++) {
        if (text[i] == '\xED' && (unsigned char)text[i + 1] >= 0xA0) {
            memcpy(text + i, replacement, sizeof replacement);
        }
    }
}

/* NULL adds a null. */
static void add_text(struct verdicts *verdicts, enum field field, const char *text, size_t size)
{
    struct array *array = &verdicts->arrays[field];
    char *room = text ? extend(verdicts, &array->buffers[TEXT], size) : NULL;
    if (room) {
        memcpy(room, text, size);
        replace_surrogates(room, size);
    }
    put_offset(verdicts, array, array->buffers[TEXT].size);
    end_row(verdicts, array, text != NULL);
}

static void add_string(struct verdicts *verdicts, enum field field, const char *string)
{
    add_text(verdicts, field, string, string ? strlen(string) : 0);
}

static void add_json(struct verdicts *verdicts, enum field field, const voc_value *value)
{
    struct array *array = &verdicts->arrays[field];
    size_t size = voc_print(value, NULL, 0);
    char *room = extend(verdicts, &array->buffers[TEXT], size);
    if (room) {
        voc_print(value, room, size + 1);
        replace_surrogates(room, size);
    }
    put_offset(verdicts, array, array->buffers[TEXT].size);
    end_row(verdicts, array, true);
}

static void add_failure(struct verdicts *verdicts, const voc_finding *failure)
{
    add_text(verdicts, FIELD_INSTANCE_LOCATION, failure->instance_location,
             failure->instance_location_size);
    add_string(verdicts, FIELD_KEYWORD, failure->keyword);
    add_string(verdicts, FIELD_MESSAGE, failure->message);
    add_json(verdicts, FIELD_PARAMS, failure->parameters);
    add_string(verdicts, FIELD_SCHEMA_LOCATION, failure->absolute_location);
    end_row(verdicts, &verdicts->arrays[FIELD_FAILURE], true);
}

/* A null row is null in each field too, so that those can be read by themselves. */
static void add_row(struct verdicts *verdicts, bool is_present, bool valid, const char *error)
{
    struct array *arrays = verdicts->arrays;
    put_bit(verdicts, &arrays[FIELD_VALID], VALUES, valid);
    end_row(verdicts, &arrays[FIELD_VALID], is_present);
    put_offset(verdicts, &arrays[FIELD_FAILURES], arrays[FIELD_FAILURE].length);
    end_row(verdicts, &arrays[FIELD_FAILURES], is_present);
    add_string(verdicts, FIELD_ERROR, error);
    end_row(verdicts, &arrays[FIELD_ROW], is_present);
}

void verdicts_add_null(struct verdicts *verdicts)
{
    add_row(verdicts, false, false, NULL);
}

void verdicts_add(struct verdicts *verdicts, bool valid, const voc_result *result,
                  const char *error)
{
    for (size_t i = 0; result && voc_result_failure_at(result, i); i++) {
        add_failure(verdicts, voc_result_failure_at(result, i));
    }
    add_row(verdicts, true, valid, error);
}

/* Every buffer has memory from the start, since some consumers refuse NULL for an empty one. */
struct verdicts *verdicts_new(void)
{
    struct verdicts *verdicts = calloc(1, sizeof *verdicts);
    if (!verdicts) {
        return NULL;
    }
    atomic_init(&verdicts->holders, 1);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        struct array *array = &verdicts->arrays[field];
        for (int buffer = VALIDITY; buffer <= TEXT; buffer++) {
            verdicts->has_failed |= !grow(&array->buffers[buffer], FIRST_CAPACITY);
        }
        if (field != FIELD_VALID) {
            put_offset(verdicts, array, 0);
        }
    }
    return verdicts;
}

void verdicts_release(struct verdicts *verdicts)
{
    if (atomic_fetch_sub(&verdicts->holders, 1) > 1) {
        return;
    }
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        for (int buffer = VALIDITY; buffer <= TEXT; buffer++) {
            free(verdicts->arrays[field].buffers[buffer].data);
        }
    }
    free(verdicts);
}
