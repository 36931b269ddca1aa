/*
 * JSON values, as keywords see schemas and instances, and the documents that own them.
 *
 * A value is immutable, so any number of threads may read it. Functions that take only values
 * cannot fail unless they say so, and keep no pointer to them.
 */
#ifndef VOCABLE_VALUE_H
#define VOCABLE_VALUE_H

#include <vocable/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* --- Values --- */

typedef enum voc_kind {
    VOC_NULL,
    VOC_BOOLEAN,
    VOC_INTEGER,  /* a whole number written with digits alone: 300 */
    VOC_WHOLE,    /* a whole number written otherwise: 300.0, 3e2. Only draft 4 tells them apart. */
    VOC_FRACTION, /* any other number */
    VOC_STRING,
    VOC_ARRAY,
    VOC_OBJECT
} voc_kind;

/* JSON Schema's types as sets of kinds, to be joined with |. */
#define VOC_TYPE_NULL (1U << VOC_NULL)
#define VOC_TYPE_BOOLEAN (1U << VOC_BOOLEAN)
#define VOC_TYPE_INTEGER (1U << VOC_INTEGER | 1U << VOC_WHOLE)
#define VOC_TYPE_NUMBER (VOC_TYPE_INTEGER | 1U << VOC_FRACTION)
#define VOC_TYPE_STRING (1U << VOC_STRING)
#define VOC_TYPE_ARRAY (1U << VOC_ARRAY)
#define VOC_TYPE_OBJECT (1U << VOC_OBJECT)
#define VOC_TYPE_ANY 0xFFU

/*
 * Sixteen bytes, for good. The members are here for the inline accessors, and only what those read
 * is ABI. A value may be copied; the copy lives as long as the original's document.
 */
typedef struct voc_value {
    uint32_t tag;  /* the low three bits are the kind; the rest belong to the library */
    uint32_t size; /* bytes of a string, items of an array, members of an object */
    union {
        int64_t integer;
        const char *text;
        const struct voc_value *items;
        const struct voc_member *members;
    } as;
} voc_value;

/* The members of an object keep their order, and no two have the same name. */
typedef struct voc_member {
    voc_value name;
    voc_value value;
} voc_member;

VOC_INLINE voc_kind voc_kind_of(const voc_value *value)
{
    return (voc_kind)(value->tag & 7U);
}

/* Whether the value is of one of the VOC_TYPE_* in `types`. */
VOC_INLINE bool voc_is(const voc_value *value, unsigned types)
{
    return (types >> voc_kind_of(value) & 1U) != 0;
}

/* Whether the value is the boolean true. */
VOC_INLINE bool voc_is_true(const voc_value *value)
{
    return voc_kind_of(value) == VOC_BOOLEAN && value->as.integer != 0;
}

/* The bytes of a string, the items of an array or the members of an object. */
VOC_INLINE size_t voc_size(const voc_value *value)
{
    return value->size;
}

/* A string's voc_size() bytes of UTF-8. They may hold NUL, and are not followed by one. */
VOC_INLINE const char *voc_text(const voc_value *string)
{
    return string->as.text;
}

VOC_INLINE const voc_value *voc_item_at(const voc_value *array, size_t index)
{
    return &array->as.items[index];
}

VOC_INLINE const voc_member *voc_member_at(const voc_value *object, size_t index)
{
    return &object->as.members[index];
}

/* The value of the member with this name, or NULL, also when `object` is none. Linear time. */
VOC_API const voc_value *voc_get(const voc_value *object, const char *name);

/* Like voc_get(), for a name that is a string value. */
VOC_API const voc_value *voc_find(const voc_value *object, const voc_value *name);

/* The value at an RFC 6901 JSON Pointer of `size` bytes, or NULL. */
VOC_API const voc_value *voc_at_pointer(const voc_value *root, const char *pointer, size_t size);

/* Whether the value is a string with exactly this text. */
VOC_API bool voc_is_text(const voc_value *value, const char *text);

/* The length of a string in code points. */
VOC_API size_t voc_length(const voc_value *string);

/* JSON Schema's name for the value's type: "integer", "number", "object"... It is static. */
VOC_API const char *voc_type_name(const voc_value *value);

/* Equality as JSON Schema defines it: 1 equals 1.0, and members may come in any order. */
VOC_API bool voc_equal(const voc_value *a, const voc_value *b);

/* Writes compact JSON as snprintf() would, and returns the size that all of it needs. */
VOC_API size_t voc_print(const voc_value *value, char *buffer, size_t size);

/*
 * A new json_object in `*json`, which the caller owns; JSON's null is NULL. Numbers keep their
 * exact text. json-c cuts a member's name at a NUL. Fails only for lack of memory.
 */
VOC_API bool voc_to_json(const voc_value *value, struct json_object **json, voc_error *error);

/* --- Numbers, which are exact decimals of any size --- */

/* Negative, zero or positive as `a` is below, equal to or above `b`. */
VOC_API int voc_number_compare(const voc_value *a, const voc_value *b);

/* Whether the number is whole and fits; if so it is stored in `*integer`. */
VOC_API bool voc_number_to_integer(const voc_value *number, int64_t *integer);

/* The nearest double, or an infinity. */
VOC_API double voc_number_to_double(const voc_value *number);

/* How many digits must follow the point: 2 for 19.990, 0 for 1e3. Saturates at SIZE_MAX. */
VOC_API size_t voc_number_decimals(const voc_value *number);

/*
 * Stores whether `number` is a whole multiple of `divisor`, which is above zero. It fails only when
 * a very long divisor needs more memory or time than there is.
 */
VOC_API bool voc_number_divide(const voc_value *number, const voc_value *divisor, bool *multiple,
                               voc_error *error);

/* --- Values of one's own, as for annotations. They borrow what they are made from. --- */

VOC_API voc_value voc_make_null(void);
VOC_API voc_value voc_make_boolean(bool truth);
VOC_API voc_value voc_make_integer(int64_t integer);
/* `text` is UTF-8. */
VOC_API voc_value voc_make_string(const char *text, size_t size);
VOC_API voc_value voc_make_array(const voc_value *items, size_t count);
/* The names come from voc_make_string() or from other members, and must differ. */
VOC_API voc_value voc_make_object(const voc_member *members, size_t count);

/* Like voc_make_string(), but it takes constant time, and the string cannot be a member's name. */
VOC_INLINE voc_value voc_make_text(const char *text, size_t size)
{
    voc_value string = {VOC_STRING, (uint32_t)size, {0}};
    string.as.text = size > 0 ? text : "";
    return string;
}

/* --- Documents --- */

/*
 * The memory for one JSON text at a time. Each read ends the life of the values from the last, and
 * reuses their memory. One thread at a time may use a document.
 */
typedef struct voc_document voc_document;

/* Flags for reading. With none, the text must be RFC 8259 JSON in UTF-8. */
#define VOC_READ_COMMENTS 0x1U     /* JSONC: allow comments and trailing commas */
#define VOC_READ_UNIQUE_NAMES 0x2U /* refuse a repeated member name; otherwise the last counts */
#define VOC_READ_ANY_ENCODING 0x4U /* allow a byte-order mark, UTF-16 and UTF-32 */
#define VOC_READ_PORTABLE 0x8U     /* use no vector instructions; the outcome is the same */

/* The caller frees it. Fails only for lack of memory. */
VOC_API voc_document *voc_document_new(voc_error *error);

/* NULL is allowed. */
VOC_API void voc_document_free(voc_document *document);

/* Reading heeds VOC_LIMIT_NESTING and VOC_LIMIT_DOCUMENT_SIZE. */
VOC_API void voc_document_set_limit(voc_document *document, voc_limit limit, uint64_t value);

/*
 * Reads `size` bytes and returns their value. Strings point into `text`, which must stay as it is
 * while the value is used. Malformed text is VOC_ERROR_SYNTAX, with its line and column.
 */
VOC_API const voc_value *voc_document_read(voc_document *document, const char *text, size_t size,
                                           unsigned flags, voc_error *error);

/* Reads a whole file, in any encoding. The document keeps the text. May fail with VOC_ERROR_IO. */
VOC_API const voc_value *voc_document_read_file(voc_document *document, const char *path,
                                                unsigned flags, voc_error *error);

/*
 * The value of a json_object, which must stay as it is while the value is used. A double means its
 * source text, else its shortest decimal. NaN, infinity and bad UTF-8 are VOC_ERROR_SYNTAX.
 */
VOC_API const voc_value *voc_document_read_json(voc_document *document, struct json_object *json,
                                                voc_error *error);

/* The last text read, as UTF-8 with no byte-order mark, or NULL if there was none. Borrowed. */
VOC_API const char *voc_document_text(const voc_document *document, size_t *size);

/* Where a value stands in voc_document_text(). */
typedef struct voc_place {
    size_t offset; /* of its first byte */
    size_t size;   /* in bytes */
    size_t line;   /* from 1 */
    size_t column; /* from 1, in code points */
    size_t reserved[4];
} voc_place;

/*
 * Finds a value or member name of the last text read. The first call indexes the text, and later
 * ones take logarithmic time. False if the value is not from that text, or for lack of memory.
 */
VOC_API bool voc_document_locate(voc_document *document, const voc_value *value, voc_place *place);

/*
 * A copy of one of the document's objects without the member of this name, in which all that is
 * left can still be located. It lives as long as `object`, which is itself returned if it has no
 * such member. Fails only for lack of memory.
 */
VOC_API const voc_value *voc_document_omit(voc_document *document, const voc_value *object,
                                           const char *name, voc_error *error);

/* --- Encodings, for programs that split a stream before they read it --- */

typedef enum voc_encoding {
    VOC_UTF8,
    VOC_UTF16_LE,
    VOC_UTF16_BE,
    VOC_UTF32_LE,
    VOC_UTF32_BE
} voc_encoding;

/* Tells the encoding from the first four bytes, and stores the size of its mark, or 0. */
VOC_API voc_encoding voc_detect_encoding(const char *bytes, size_t size, size_t *mark_size);

/*
 * Converts whole characters to UTF-8 and returns the bytes written to `out`, which has room for
 * `2 * size`. `*used` leaves out a character cut off at the end. What is no character becomes the
 * byte 0xFF, so that the reader refuses it at the right place.
 */
VOC_API size_t voc_decode(voc_encoding encoding, const char *bytes, size_t size, size_t *used,
                          char *out);

#ifdef __cplusplus
}
#endif

#endif
