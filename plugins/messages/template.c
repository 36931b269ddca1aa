#include "template.h"

#include <stdlib.h>
#include <string.h>

/* The next "${" that has a "}" after it and something between the two, or NULL. */
static const char *find_hole(const char *at, const char *end, const char **close)
{
    while ((at = memmem(at, (size_t)(end - at), "${", 2))) {
        *close = memchr(at, '}', (size_t)(end - at));
        if (*close != at + 2) {
            return *close ? at : NULL;
        }
        at += 3;
    }
    return NULL;
}

bool parse_template(voc_parser *parser, const voc_value *string, struct wording *wording)
{
    const char *at = voc_text(string);
    const char *end = at + voc_size(string);
    if (memchr(at, '\0', voc_size(string))) {
        return voc_parse_error(parser, "cannot have the character U+0000 in a message");
    }
    size_t count = 1;
    for (const char *close = at; find_hole(close, end, &close);) {
        count++;
    }
    struct piece *pieces = voc_parse_alloc(parser, count, sizeof *pieces);
    *wording = (struct wording){count, pieces};
    for (size_t i = 0; pieces && i < count; i++) {
        const char *close = NULL;
        const char *hole = find_hole(at, end, &close);
        pieces[i].text = at;
        pieces[i].size = (size_t)((hole ? hole : end) - at);
        if (hole &&
            !parse_pointer(parser, hole + 2, (size_t)(close - hole - 2), &pieces[i].pointer)) {
            return voc_parse_error(parser,
                                   "has \"%.*s\" in a message; expected a JSON Pointer as in "
                                   "\"${/size}\", or a relative one as in \"${0}\"",
                                   (int)(close + 1 - hole), hole);
        }
        at = hole ? close + 1 : end;
    }
    return pieces != NULL;
}

/* Frees the message if it cannot grow. */
static char *append(char *message, size_t *size, const char *text, size_t more)
{
    char *longer = realloc(message, *size + more + 1);
    if (!longer) {
        free(message);
        return NULL;
    }
    memcpy(longer + *size, text, more);
    *size += more;
    longer[*size] = '\0';
    return longer;
}

/* A pointer that leads nowhere gives the word that ajv-errors has for it. */
static const char *show_target(voc_context *context, const struct pointer *pointer,
                               const voc_value *instance)
{
    voc_value index;
    const voc_value *value = pointer_follow(context, pointer, instance, search_members, &index);
    return value ? voc_show(context, value) : "undefined";
}

char *fill_template(voc_context *context, const struct wording *wording, const voc_value *instance)
{
    char *message = NULL;
    size_t size = 0;
    for (size_t i = 0; i < wording->piece_count; i++) {
        const struct piece *piece = &wording->pieces[i];
        message = append(message, &size, piece->text, piece->size);
        if (message && i + 1 < wording->piece_count) {
            const char *shown = show_target(context, &piece->pointer, instance);
            message = append(message, &size, shown, strlen(shown));
        }
        if (!message) {
            voc_give_up(context, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
            break;
        }
    }
    return message;
}
