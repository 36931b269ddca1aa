/*
 * A category or a script as ranges, for engines that do without pcre2 while they match. pcre2 does
 * not show its tables, so it is run over a text that has all code points in their order.
 */
#include "regex/library.h"
#include "regex/property.h"
#include "regex/utf8.h"
#include "value/utf8.h"

#include <stdlib.h>

/* What one property counts towards the limit on a pattern's nodes, for the time that it takes. */
enum { NODES_PER_PROPERTY = 4000 };

/*
 * Long stretches that have one category and one script each: ideographs, syllables, surrogates,
 * private use and empty planes. The first code point stands for them all in the text.
 */
static const struct range stretches[] = {
    {0x3400, 0x4DB5},   {0x4E00, 0x9FA5},    {0xAC00, 0xD7A3},   {0xD800, 0xDFFF},
    {0xE000, 0xF8FF},   {0x17000, 0x187EC},  {0x20000, 0x2A6D6}, {0x2A700, 0x2B734},
    {0x2B820, 0x2CEA1}, {0x2CEB0, 0x2EBE0},  {0x40000, 0xDFFFF}, {0xE1000, 0xEFFFF},
    {0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}};

/* The text has fewer characters than four planes do, of at most four bytes. */
enum { TEXT_ROOM = 4 * 0x40000 };

static size_t write_text(char *text)
{
    size_t size = 0;
    const struct range *stretch = stretches;
    for (uint32_t point = 0; point <= LAST_CODE_POINT; point++) {
        size += utf8_encode(point, text + size);
        if (stretch < stretches + COUNT_OF(stretches) && point == stretch->first) {
            point = stretch++->last;
        }
    }
    return size;
}

static uint32_t point_at(const unsigned char *at, const unsigned char *end)
{
    return at < end ? utf8_take(&at, end) : LAST_CODE_POINT + 1;
}

/* Each match of the code is the next run of characters that have the property. */
static void add_runs(struct tree *tree, struct charset *set, const pcre2_code *code)
{
    unsigned char *text = malloc(TEXT_ROOM);
    pcre2_match_data *data = text ? pcre2_match_data_create(1, NULL) : NULL;
    int status = PCRE2_ERROR_NOMEMORY;
    if (data) {
        size_t size = write_text((char *)text);
        const PCRE2_SIZE *run = pcre2_get_ovector_pointer(data);
        size_t from = 0;
        while ((status = pcre2_match(code, text, size, from, PCRE2_NO_UTF_CHECK, data, NULL)) > 0) {
            from = run[1];
            charset_add(tree, set, point_at(text + run[0], text + size),
                        point_at(text + from, text + size) - 1);
        }
    }
    if (status != PCRE2_ERROR_NOMATCH) {
        tree_out_of_memory(tree);
    }
    pcre2_match_data_free(data);
    free(text);
}

bool property_ranges(struct tree *tree, struct charset *set, const char *name)
{
    tree->nodes += NODES_PER_PROPERTY;
    if (!node_new(tree, NODE_SEQUENCE)) { /* which checks the limit on nodes */
        return false;
    }
    const char *pattern = arena_printf(&tree->arena, "\\P{%s}*+\\K\\p{%s}++", name, name);
    int status = PCRE2_ERROR_HEAP_FAILED;
    PCRE2_SIZE offset;
    pcre2_code *code = pattern ? pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED,
                                               PCRE2_UTF | PCRE2_ANCHORED, &status, &offset, NULL)
                               : NULL;
    if (code) {
        add_runs(tree, set, code);
    } else if (status == PCRE2_ERROR_HEAP_FAILED) {
        tree_out_of_memory(tree);
    } else {
        tree_refuse(tree, "a script that the installed pcre2 lacks");
    }
    pcre2_code_free(code);
    return !tree->failure;
}
