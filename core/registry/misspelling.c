/*
 * Finding the dialect that a wrong name or URI was meant for. People get the punctuation, the zeros
 * and the ending wrong, and seldom the version, so the comparison is of letters and numbers alone.
 */
#include "registry/catalog.h"

#include "support/spelling.h"

enum { LONGEST_GIST = 64, LONGEST_ENDING = 8 };

/* "http://www.json-schema.org/draft-07/schema#" has the gist "jsonschemaorgdraft7schema". */
struct gist {
    char text[LONGEST_GIST + 1];
    size_t size;
    size_t stem_size; /* up to the last digit, or 0 if there is none */
};

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static struct gist gist_of(const char *key)
{
    const char *scheme_end = strstr(key, "://");
    key = scheme_end ? scheme_end + 3 : key;
    key += strncmp(key, "www.", 4) == 0 ? 4 : 0;
    struct gist gist = {0};
    for (bool is_in_number = false; *key && gist.size < LONGEST_GIST; key++) {
        char lower = (char)(*key | 0x20);
        if (*key == '0' && !is_in_number && is_digit(key[1])) {
            continue;
        }
        is_in_number = is_digit(*key);
        if (is_in_number || (lower >= 'a' && lower <= 'z')) {
            gist.text[gist.size++] = lower;
            gist.stem_size = is_in_number ? gist.size : gist.stem_size;
        }
    }
    return gist;
}

/* Smaller is nearer, and SIZE_MAX is not near. */
static size_t distance_between(const struct gist *given, const char *key)
{
    struct gist known = gist_of(key);
    struct spelling spelling = {.word = given->text, .size = given->size};
    spelling_offer(&spelling, known.text, known.size, key);
    size_t distance = spelling.nearest ? spelling.distance : SIZE_MAX;

    /* The right version counts for more than the right ending, such as "/schema". */
    size_t difference =
        given->size > known.size ? given->size - known.size : known.size - given->size;
    if (given->stem_size > 0 && given->stem_size == known.stem_size &&
        memcmp(given->text, known.text, known.stem_size) == 0 && difference <= LONGEST_ENDING) {
        return distance < LONGEST_ENDING ? distance : LONGEST_ENDING + difference;
    }
    return distance == SIZE_MAX ? SIZE_MAX : distance + (size_t)2 * LONGEST_ENDING + 1;
}

const struct dialect *catalog_near_dialect(const struct catalog *catalog, const char *key)
{
    const struct gist given = gist_of(key);
    const struct dialect *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < catalog->dialects.count; i++) {
        const struct dialect *dialect = catalog->dialects.items[i];
        size_t by_name = distance_between(&given, dialect->definition.name);
        size_t by_uri = distance_between(&given, dialect->definition.uri);
        size_t distance = by_name < by_uri ? by_name : by_uri;
        if (distance <= least) {
            /* "draft-08" is as near to one draft as to another, and a guess would mislead. */
            nearest = distance < least ? dialect : NULL;
            least = distance;
        }
    }
    return nearest;
}
