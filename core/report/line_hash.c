/*
 * A line's hash is a polynomial in 100 UTF-16 code units, which run on into the lines after it.
 * Spaces and tabs are left out, and every line ending counts as a line feed. After the text come
 * one mark and then zeros.
 */
#include "report/line_hash.h"

#include "value/utf8.h"

enum { UNITS = 100, BASE = 37, END_MARK = 0xFFFF, REPLACEMENT = 0xFFFD };

struct polynomial {
    uint64_t value;
    size_t units;
};

static void add_unit(struct polynomial *sum, uint32_t unit)
{
    if (sum->units < UNITS) {
        sum->value = sum->value * BASE + unit;
        sum->units++;
    }
}

/* Returns the size of the character. */
static size_t add_character(struct polynomial *sum, const char *at, const char *end)
{
    if (*at == '\r') {
        add_unit(sum, '\n');
        return at + 1 < end && at[1] == '\n' ? 2 : 1;
    }
    size_t size = (unsigned char)*at < 0x80 ? 1 : utf8_sequence(at, end);
    uint32_t code = size > 0 ? utf8_decode(at, size) : REPLACEMENT;
    if (code > 0xFFFF) {
        add_unit(sum, 0xD800 + ((code - 0x10000) >> 10));
        add_unit(sum, 0xDC00 + (code & 0x3FF));
    } else if (code != ' ' && code != '\t') {
        add_unit(sum, code);
    }
    return size > 0 ? size : 1;
}

static uint64_t hash_from(const char *at, const char *end)
{
    struct polynomial sum = {0};
    while (at < end && sum.units < UNITS) {
        at += add_character(&sum, at, end);
    }
    add_unit(&sum, END_MARK);
    while (sum.units < UNITS) {
        add_unit(&sum, 0);
    }
    return sum.value;
}

/* One more than the size, for the last line. */
static size_t next_line(const char *text, size_t size, size_t at)
{
    while (at < size && text[at] != '\n' && text[at] != '\r') {
        at++;
    }
    return at + (at + 1 < size && text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1);
}

/* The entry for a value, which is added if it is new. NULL for lack of memory. */
static struct line_hash *entry_for(struct line_hasher *hasher, uint64_t value)
{
    struct line_hash *hash = table_find(&hasher->by_value, (const char *)&value, sizeof value);
    if (hash) {
        return hash;
    }
    hash = arena_copy(&hasher->arena, &(struct line_hash){.value = value}, sizeof *hash);
    bool is_kept = list_push(&hasher->hashes, &hasher->arena, hash) &&
                   table_insert(&hasher->by_value, (const char *)&hash->value, sizeof value, hash);
    return is_kept ? hash : NULL;
}

const struct line_hash *hash_line(struct line_hasher *hasher, const struct passage *passage)
{
    const char *text = passage->text;
    while (hasher->next <= passage->offset) {
        struct line_hash *hash =
            entry_for(hasher, hash_from(text + hasher->next, text + passage->text_size));
        if (!hash) {
            return NULL;
        }
        hash->count++;
        hasher->last = hash;
        hasher->next = next_line(text, passage->text_size, hasher->next);
    }
    return hasher->last;
}

void line_hasher_reset(struct line_hasher *hasher)
{
    for (size_t i = 0; i < hasher->hashes.count; i++) {
        const struct line_hash *hash = hasher->hashes.items[i];
        table_remove(&hasher->by_value, (const char *)&hash->value, sizeof hash->value);
    }
    arena_reset(&hasher->arena);
    hasher->hashes = (struct list){0};
    hasher->next = 0;
}

void line_hasher_free(struct line_hasher *hasher)
{
    table_free(&hasher->by_value);
    arena_free(&hasher->arena);
}
