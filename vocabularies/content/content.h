/* What the files of the content plugin share. */
#ifndef CONTENT_CONTENT_H
#define CONTENT_CONTENT_H

#include <vocable/plugin.h>

struct encoding {
    const char *name;
    /* Writes at most `*size` bytes, and stores how many. False if the text is malformed. */
    bool (*decode)(const struct encoding *encoding, const char *text, size_t *size, char *out);
    const char *alphabet; /* RFC 4648's only */
    unsigned bits;        /* for each character */
};

/* The encoding that a string names, or NULL. NULL names the one that changes nothing. */
const struct encoding *find_encoding(const voc_value *name);

/* Whether the string is application/json or a type with the suffix +json, with any parameters. */
bool is_json_media_type(const voc_value *media_type);

#endif
