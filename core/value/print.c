#include "value/print.h"

#include "value/number.h"
#include "value/utf8.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A number is written without an exponent if that takes at most this many zeros. */
enum { MOST_ZEROS = 20 };

struct output {
    char *buffer;
    size_t room;
    size_t size; /* also of what did not fit */
};

static void put(struct output *out, const char *bytes, size_t size)
{
    if (out->size < out->room) {
        size_t left = out->room - out->size;
        memcpy(out->buffer + out->size, bytes, size < left ? size : left);
    }
    out->size += size;
}

static void put_text(struct output *out, const char *text)
{
    put(out, text, strlen(text));
}

static void put_zeros(struct output *out, int64_t count)
{
    for (; count > 0; count--) {
        put_text(out, "0");
    }
}

__attribute__((noinline)) static void print_number(struct output *out, const voc_value *number)
{
    if (number->tag & TAG_BIG) {
        put(out, number->as.text, number->size);
        return;
    }
    struct digits digits;
    number_digits(number, &digits);
    int64_t whole = (int64_t)digits.count + digits.exponent; /* digits before the point */
    put_text(out, digits.is_negative ? "-" : digits.count == 0 ? "0" : "");
    if (voc_kind_of(number) == VOC_INTEGER ||
        (digits.exponent >= 0 && digits.exponent <= MOST_ZEROS)) {
        put(out, digits.first, digits.count);
        put_zeros(out, digits.exponent);
        put_text(out, voc_kind_of(number) == VOC_WHOLE ? ".0" : "");
    } else if (digits.exponent < 0 && whole >= -MOST_ZEROS / 2) {
        size_t before = whole > 0 ? (size_t)whole : 0;
        put(out, digits.first, before);
        put_text(out, before ? "." : "0.");
        put_zeros(out, -whole);
        put(out, digits.first + before, digits.count - before);
    } else {
        char exponent[24];
        (void)snprintf(exponent, sizeof exponent, "e%" PRId64, whole - 1);
        put(out, digits.first, 1);
        put_text(out, digits.count > 1 ? "." : "");
        put(out, digits.first + 1, digits.count - 1);
        put_text(out, exponent);
    }
}

static void put_escape(struct output *out, unsigned code)
{
    static const char plain[] = "\"\\\b\f\n\r\t";
    const char *found = code > 0 && code < 0x80 ? strchr(plain, (int)code) : NULL;
    char escape[16];
    if (found) {
        (void)snprintf(escape, sizeof escape, "\\%c", "\"\\bfnrt"[found - plain]);
    } else {
        (void)snprintf(escape, sizeof escape, "\\u%04x", code);
    }
    put_text(out, escape);
}

__attribute__((noinline)) static void print_string(struct output *out, const voc_value *string)
{
    const char *start = voc_text(string);
    const char *end = start + voc_size(string);
    put_text(out, "\"");
    for (const char *at = start; at < end; at++) {
        unsigned code = (uint8_t)*at;
        bool is_surrogate = utf8_is_surrogate(at, end);
        if (code < 0x20 || code == '"' || code == '\\' || is_surrogate) {
            put(out, start, (size_t)(at - start));
            if (is_surrogate) {
                code = utf8_decode(at, 3);
                at += 2;
            }
            put_escape(out, code);
            start = at + 1;
        }
    }
    put(out, start, (size_t)(end - start));
    put_text(out, "\"");
}

static void print_value(struct output *out, const voc_value *value)
{
    switch (voc_kind_of(value)) {
    case VOC_NULL:
        put_text(out, "null");
        break;
    case VOC_BOOLEAN:
        put_text(out, voc_is_true(value) ? "true" : "false");
        break;
    case VOC_STRING:
        print_string(out, value);
        break;
    case VOC_ARRAY:
        put_text(out, "[");
        for (size_t i = 0; i < voc_size(value); i++) {
            put_text(out, i > 0 ? "," : "");
            print_value(out, voc_item_at(value, i));
        }
        put_text(out, "]");
        break;
    case VOC_OBJECT:
        put_text(out, "{");
        for (size_t i = 0; i < voc_size(value); i++) {
            put_text(out, i > 0 ? "," : "");
            print_string(out, &voc_member_at(value, i)->name);
            put_text(out, ":");
            print_value(out, &voc_member_at(value, i)->value);
        }
        put_text(out, "}");
        break;
    default:
        print_number(out, value);
    }
}

size_t voc_print(const voc_value *value, char *buffer, size_t size)
{
    struct output out = {buffer, size > 0 ? size - 1 : 0, 0};
    print_value(&out, value);
    if (size > 0) {
        buffer[out.size < out.room ? out.size : out.room] = '\0';
    }
    return out.size;
}

void print_append(struct buffer *text, const voc_value *value)
{
    size_t size = voc_print(value, NULL, 0);
    char *room = buffer_extend(text, size);
    if (room) {
        voc_print(value, room, size + 1);
    }
}
