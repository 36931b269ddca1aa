/* Making a document's values from calls, for syntaxes other than JSON and for bindings. */
#include "value/document.h"

#include "support/error.h"
#include "value/name.h"
#include "value/number.h"
#include "value/pointer.h"
#include "value/read/numeral.h"
#include "value/utf8.h"

#include <math.h>
#include <stdlib.h>

enum { FIRST_CAPACITY = 32 };

voc_builder *voc_document_build(voc_document *document, const char *text, size_t size,
                                unsigned flags, voc_error *error)
{
    document_restart(document, error);
    voc_builder *builder = &document->builder;
    builder->document = document;
    builder->has_failed = builder->is_empty = false;
    builder->at = (struct span){0};
    builder->count = builder->depth = 0;
    builder->frame = (struct frame){.kind = VOC_NULL};
    builder->bytes_left = text ? UINT64_MAX : document->most_bytes;
    builder->repeats_left = repeats_allowed(document, size);
    document->flags = flags;
    document->is_built = true;
    if (!document_ready_names(document)) {
        builder->has_failed = true;
        error_out_of_memory(error);
    } else if (text && size > document->most_bytes) {
        builder->has_failed = true;
        error_limit(error, VOC_LIMIT_DOCUMENT_SIZE, document->most_bytes);
    } else if (text) {
        document->text = text;
        document->end = text + size;
    }
    return builder;
}

void builder_free(voc_builder *builder)
{
    free(builder->values);
    free(builder->spans);
    free(builder->outer);
}

/* --- Errors --- */

/* Writes the JSON Pointer of the value that would come next. */
static void point_at_next(const voc_builder *builder, struct buffer *pointer)
{
    for (size_t depth = 1; depth <= builder->depth; depth++) {
        bool is_innermost = depth == builder->depth;
        const struct frame *frame = is_innermost ? &builder->frame : &builder->outer[depth];
        const struct frame *inner = depth + 1 < builder->depth ? frame + 1 : &builder->frame;
        size_t end = is_innermost ? builder->count : inner->first;
        if (frame->kind == VOC_ARRAY) {
            buffer_printf(pointer, "/%zu", end - frame->first);
        } else if ((end - frame->first) % 2 == 1) {
            const voc_value *name = &builder->values[end - 1];
            pointer_append(pointer, voc_text(name), voc_size(name));
        }
    }
}

/* Gives the error that has just been set its place, and makes it stick. Returns false. */
static bool builder_stop(voc_builder *builder)
{
    voc_document *document = builder->document;
    builder->has_failed = true;
    if (document->text) {
        place_error(document, builder->at);
    } else {
        struct buffer pointer = {0};
        point_at_next(builder, &pointer);
        if (pointer.failed) {
            error_out_of_memory(document->error); /* An empty pointer would blame the root. */
        } else {
            error_place(document->error, "", buffer_text(&pointer));
        }
        buffer_free(&pointer);
    }
    return false;
}

bool voc_build_fail(voc_builder *builder, voc_code code, const char *format, ...)
{
    if (builder->has_failed) {
        return false;
    }
    va_list arguments;
    va_start(arguments, format);
    error_vset(builder->document->error, code, format, arguments);
    va_end(arguments);
    builder->has_failed = true;
    return code != VOC_ERROR_OUT_OF_MEMORY && builder_stop(builder);
}

static bool lack_memory(voc_builder *builder)
{
    builder->has_failed = true;
    return error_out_of_memory(builder->document->error);
}

static bool pass_limit(voc_builder *builder, voc_limit limit, uint64_t value)
{
    error_limit(builder->document->error, limit, value);
    return builder_stop(builder);
}

static bool misuse(voc_builder *builder, const char *what)
{
    return voc_build_fail(builder, VOC_ERROR_INVALID_ARGUMENT, "the builder was given %s", what);
}

/* --- The waiting values --- */

__attribute__((noinline)) static bool grow(voc_builder *builder)
{
    size_t capacity = builder->capacity ? 2 * builder->capacity : FIRST_CAPACITY;
    voc_value *values = reallocarray(builder->values, capacity, sizeof *values);
    builder->values = values ? values : builder->values;
    struct span *spans = values ? reallocarray(builder->spans, capacity, sizeof *spans) : NULL;
    if (!spans) {
        return lack_memory(builder);
    }
    builder->spans = spans;
    builder->capacity = capacity;
    return true;
}

static inline bool wants_name(const voc_builder *builder)
{
    return builder->frame.kind == VOC_OBJECT && (builder->count - builder->frame.first) % 2 == 0;
}

/* Checks that a value or name with `size` bytes of text may come next, and makes room for it. */
static inline bool admit(voc_builder *builder, bool is_name, size_t size)
{
    if (builder->has_failed) {
        return false;
    }
    if (is_name != wants_name(builder)) {
        return misuse(builder, is_name ? "a name in place of a value" : "a value with no name");
    }
    if (builder->depth == 0 && builder->count > 0) {
        return misuse(builder, "a second value at the root");
    }
    if (size >= builder->bytes_left || size >= UINT32_MAX) {
        return pass_limit(builder, VOC_LIMIT_DOCUMENT_SIZE, builder->document->most_bytes);
    }
    builder->bytes_left -= size + 1;
    return builder->count < builder->capacity || grow(builder);
}

static inline bool push(voc_builder *builder, voc_value value)
{
    builder->spans[builder->count] = builder->at;
    builder->values[builder->count++] = value;
    return true;
}

void voc_build_at(voc_builder *builder, size_t offset, size_t size)
{
    const voc_document *document = builder->document;
    size_t all = document->text ? (size_t)(document->end - document->text) : 0;
    offset = offset < all ? offset : all;
    size = size < all - offset ? size : all - offset;
    builder->at = (struct span){(uint32_t)offset, (uint32_t)size};
}

/* --- Scalars --- */

bool voc_build_null(voc_builder *builder)
{
    return admit(builder, false, 0) && push(builder, (voc_value){VOC_NULL, .as.integer = 0});
}

bool voc_build_boolean(voc_builder *builder, bool truth)
{
    return admit(builder, false, 0) && push(builder, (voc_value){VOC_BOOLEAN, .as.integer = truth});
}

bool voc_build_integer(voc_builder *builder, int64_t integer)
{
    return admit(builder, false, 0) && push(builder, voc_make_integer(integer));
}

bool voc_build_number(voc_builder *builder, const char *text, size_t size)
{
    if (!admit(builder, false, size)) {
        return false;
    }
    voc_value number;
    if (size > 0 && read_simple_number(text, text + size, false, &number) == text + size) {
        return push(builder, number);
    }
    if (!is_json_number(text, size)) {
        return voc_build_fail(builder, VOC_ERROR_SYNTAX, "this is no number that JSON can write");
    }
    const char *copy = arena_copy(&builder->document->arena, text, size);
    if (!copy) {
        return lack_memory(builder);
    }
    return number_from_text(&number, copy, size)
               ? push(builder, number)
               : voc_build_fail(builder, VOC_ERROR_LIMIT_EXCEEDED,
                                "limit exceeded: an exponent may have 18 digits");
}

bool voc_build_double(voc_builder *builder, double real)
{
    voc_value number;
    if (!isfinite(real) || !number_from_double(&number, real)) {
        return voc_build_fail(builder, VOC_ERROR_SYNTAX, "JSON has no number for %s",
                              isnan(real) ? "NaN" : "infinity");
    }
    return admit(builder, false, 0) && push(builder, number);
}

static inline bool push_text(voc_builder *builder, uint32_t tag, const char *text, size_t size,
                             unsigned flags)
{
    if (!(flags & VOC_TEXT_CHECKED) && !utf8_is_valid(text, size, true)) {
        return voc_build_fail(builder, VOC_ERROR_SYNTAX, "this string is not UTF-8");
    }
    if (size == 0) {
        text = "";
    } else if (!(flags & VOC_TEXT_BORROW)) {
        text = arena_copy(&builder->document->arena, text, size);
    }
    return text ? push(builder, (voc_value){tag, (uint32_t)size, .as.text = text})
                : lack_memory(builder);
}

bool voc_build_string(voc_builder *builder, const char *text, size_t size, unsigned flags)
{
    return admit(builder, false, size) && push_text(builder, VOC_STRING, text, size, flags);
}

bool voc_build_name(voc_builder *builder, const char *text, size_t size, unsigned flags)
{
    if (!admit(builder, true, size)) {
        return false;
    }
    uint32_t tag = name_tag(text, size);
    struct frame *frame = &builder->frame;
    if (!(frame->flags & VOC_NAMES_DISTINCT)) {
        frame->may_repeat |=
            document_note_name(builder->document, tag, builder->depth, frame->object_number);
    }
    return push_text(builder, tag, text, size, flags);
}

/* --- Containers --- */

static bool open_container(voc_builder *builder, voc_kind kind, unsigned flags)
{
    voc_document *document = builder->document;
    if (!admit(builder, false, 0)) {
        return false;
    }
    if (builder->depth >= document->most_nesting) {
        return pass_limit(builder, VOC_LIMIT_NESTING, document->most_nesting);
    }
    if (builder->depth == builder->outer_capacity) {
        size_t capacity = 2 * builder->depth + FIRST_CAPACITY;
        struct frame *outer = reallocarray(builder->outer, capacity, sizeof *outer);
        if (!outer) {
            return lack_memory(builder);
        }
        builder->outer = outer;
        builder->outer_capacity = capacity;
    }
    builder->outer[builder->depth++] = builder->frame;
    document->object_count += kind == VOC_OBJECT;
    builder->frame = (struct frame){builder->count, kind, flags, document->object_count, false};
    return true;
}

bool voc_build_array(voc_builder *builder)
{
    return open_container(builder, VOC_ARRAY, 0);
}

bool voc_build_object(voc_builder *builder, unsigned flags)
{
    return open_container(builder, VOC_OBJECT, flags);
}

static bool settle_names(voc_builder *builder)
{
    voc_document *document = builder->document;
    const struct frame *frame = &builder->frame;
    size_t count = (builder->count - frame->first) / 2;
    struct span *spans = builder->spans + frame->first;
    voc_member *members = (voc_member *)(builder->values + frame->first);
    bool must_differ =
        document->flags & VOC_READ_UNIQUE_NAMES && !(frame->flags & VOC_NAMES_OVERRIDE);
    size_t repeat = 0;
    if (!keep_last_of_names(document, members, spans, &count, must_differ ? &repeat : NULL)) {
        return lack_memory(builder);
    }
    if (repeat > 0) {
        builder->at = spans[2 * repeat];
        error_repeated_name(document->error, &members[repeat].name);
        return builder_stop(builder);
    }
    builder->count = frame->first + 2 * count;
    return true;
}

bool voc_build_end(voc_builder *builder)
{
    voc_document *document = builder->document;
    const struct frame frame = builder->frame;
    if (builder->has_failed) {
        return false;
    }
    if (builder->depth == 0 || (frame.kind == VOC_OBJECT && !wants_name(builder))) {
        return misuse(builder, "an end in place of a value");
    }
    if (frame.may_repeat && !settle_names(builder)) {
        return false;
    }
    size_t length = builder->count - frame.first;
    voc_value *row = arena_alloc(&document->arena, length * sizeof *row);
    if (!row || (document->text && length > 0 &&
                 !places_add_row(document, row, builder->spans + frame.first, length))) {
        return lack_memory(builder);
    }
    memcpy(row, builder->values + frame.first, length * sizeof *row);
    builder->count = frame.first;
    builder->frame = builder->outer[--builder->depth];
    uint32_t size = (uint32_t)(frame.kind == VOC_OBJECT ? length / 2 : length);
    return push(builder, (voc_value){frame.kind, size, .as.items = row});
}

const voc_value *voc_build_finish(voc_builder *builder)
{
    voc_document *document = builder->document;
    if (builder->depth > 0) {
        misuse(builder, "no end for an array or object");
    } else if (builder->count == 0) {
        builder->is_empty = voc_build_null(builder);
    }
    if (builder->has_failed) {
        return NULL;
    }
    document->root = builder->values[0];
    document->places.root = builder->spans[0];
    document->has_root = true;
    if (!document->is_reused) {
        document_compact(document);
    }
    return &document->root;
}

/* --- Services for syntaxes --- */

uint64_t repeats_allowed(const voc_document *document, uint64_t size)
{
    return document->most_repeats > 0 ? document->most_repeats
                                      : FREE_REPEATS + REPEATS_PER_BYTE * size;
}

bool error_repeats(voc_error *error, const char *cause)
{
    voc_error_set(error, VOC_ERROR_LIMIT_EXCEEDED,
                  "limit exceeded: %s too far; \"%s\" sets the bound", cause,
                  voc_limit_name(VOC_LIMIT_DOCUMENT_SIZE));
    if (error) {
        error->has_limit = true;
        error->limit = VOC_LIMIT_DOCUMENT_SIZE;
    }
    return false;
}

bool voc_build_repeat(voc_builder *builder, uint64_t size)
{
    if (builder->has_failed || size <= builder->repeats_left) {
        builder->repeats_left -= builder->has_failed ? 0 : size;
        return !builder->has_failed;
    }
    error_repeats(builder->document->error, "aliases expand this file");
    builder->repeats_left = 0;
    return builder_stop(builder);
}

bool voc_build_may_nest(voc_builder *builder, uint64_t depth)
{
    uint64_t most = builder->document->most_nesting;
    return !builder->has_failed && (depth <= most || pass_limit(builder, VOC_LIMIT_NESTING, most));
}

size_t voc_build_line(const voc_builder *builder, size_t offset)
{
    const voc_document *document = builder->document;
    return document->text ? place_slowly(document, offset).line : 0;
}
