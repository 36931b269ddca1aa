/* JSON Pointers (RFC 6901) and Relative JSON Pointers, parsed once and followed many times. */
#ifndef PLUGINS_POINTER_H
#define PLUGINS_POINTER_H

#include <vocable/plugin.h>

struct step {
    voc_value name; /* with "~0" and "~1" undone */
    size_t index;   /* the name as an index of an array, or VOC_NOT_FOUND */
};

/* "/a/b" is absolute. "1/b" goes up one level first, "0-1" to the item before, "0#" to the key. */
struct pointer {
    const char *text; /* as JSON, for messages */
    bool is_relative;
    bool wants_key;
    size_t levels;
    int64_t shift;
    const struct step *steps;
    size_t step_count;
};

/* False if the text is no pointer. That is no error of the parser's unless memory ran out. */
bool parse_pointer(voc_parser *parser, const char *text, size_t size, struct pointer *pointer);

/* Finds the value of a member, as voc_find() does, and counts the work. */
typedef const voc_value *member_finder(voc_context *context, const voc_value *object,
                                       const voc_value *name);

member_finder search_members;

/* Takes the pointer's steps down from `start`. NULL if they lead nowhere. */
const voc_value *pointer_descend(voc_context *context, const struct pointer *pointer,
                                 const voc_value *start, member_finder *find);

/*
 * What the pointer means at `instance`, or NULL. If that is an index, it is stored in `*index`, and
 * the result points there. The keyword needs VOC_KEYWORD_READS_ANCESTORS.
 */
const voc_value *pointer_follow(voc_context *context, const struct pointer *pointer,
                                const voc_value *instance, member_finder *find, voc_value *index);

#endif
