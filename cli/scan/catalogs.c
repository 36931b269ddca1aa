#include "catalogs.h"

#include "../run/glob.h"
#include "names.h"

#include <stdio.h>
#include <stdlib.h>

struct pattern {
    /* The last bytes of any path that matches. These rule out nearly all patterns at once. */
    uint64_t ending;
    uint64_t ending_mask;
    char *glob;
    size_t entry;
    uint64_t rank; /* the more specific, the higher */
    bool is_anchored;
    bool is_exception; /* it starts with '!', and takes files away from its entry */
};

static size_t entry_count(const struct catalogs *catalogs)
{
    return catalogs->entries.size / sizeof(struct catalog_entry);
}

static struct catalog_entry *entry_at(const struct catalogs *catalogs, size_t index)
{
    return (struct catalog_entry *)catalogs->entries.text + index;
}

static size_t pattern_count(const struct catalogs *catalogs)
{
    return catalogs->patterns.size / sizeof(struct pattern);
}

static struct pattern *pattern_at(const struct catalogs *catalogs, size_t index)
{
    return (struct pattern *)catalogs->patterns.text + index;
}

/* Up to eight bytes from the end of the text, as far back as the last of `stops`. */
static uint64_t ending_of(const char *text, const char *stops, uint64_t *mask)
{
    size_t size = strlen(text);
    uint64_t ending = 0;
    *mask = 0;
    for (size_t i = 0; i < sizeof ending && i < size && !strchr(stops, text[size - 1 - i]); i++) {
        ending |= (uint64_t)(unsigned char)text[size - 1 - i] << (8 * i);
        *mask |= (uint64_t)0xFF << (8 * i);
    }
    return ending;
}

/* The size of the shortest alternative in the braces that open here. */
static size_t shortest_alternative(const char *open)
{
    size_t shortest = SIZE_MAX;
    for (const char *at = open; *at == '{' || *at == ',';) {
        size_t size = strcspn(at + 1, ",}");
        shortest = size < shortest ? size : shortest;
        at += size + 1;
    }
    return shortest;
}

/*
 * What counts most is how many folders a pattern names, since a file in .github/workflows is a
 * workflow whatever it is called. Next is a name with no wildcard, and last the characters spelt
 * out.
 */
static uint64_t rank_of(const char *glob)
{
    uint64_t folders = 0;
    uint64_t letters = 0;
    uint64_t letters_before = 0; /* the name at hand */
    bool is_exact = true;
    for (const char *at = glob; *at; at++) {
        const char *close = strchr(at, *at == '{' ? '}' : *at == '[' ? ']' : ')');
        if (*at == '/') {
            folders += letters > letters_before;
            letters_before = letters;
            is_exact = true;
        } else if (close && *at == '{') {
            letters += shortest_alternative(at);
            at = close;
        } else if (close && (*at == '[' || strncmp(at, "!(", 2) == 0)) {
            is_exact = false;
            at = close;
        } else if (*at == '*' || *at == '?') {
            is_exact = false;
        } else {
            letters++;
        }
    }
    return folders << 33 | (uint64_t)is_exact << 32 | letters;
}

/* --- Reading --- */

static bool has_only_strings(const voc_value *array)
{
    for (size_t i = 0; i < voc_size(array); i++) {
        if (!voc_is(voc_item_at(array, i), VOC_TYPE_STRING)) {
            return false;
        }
    }
    return true;
}

/* What is wrong with an entry, or NULL. */
static const char *fault_of(const voc_value *entry)
{
    const voc_value *url = voc_get(entry, "url");
    const voc_value *globs = voc_get(entry, "fileMatch");
    if (!url || !voc_is(url, VOC_TYPE_STRING)) {
        return "an entry of a catalogue must be an object with a string \"url\"";
    }
    bool are_sound = !globs || (voc_is(globs, VOC_TYPE_ARRAY) && has_only_strings(globs));
    return are_sound ? NULL : "\"fileMatch\" must be an array of strings";
}

static bool is_sound(const voc_value *entries, const char *name, voc_error *error)
{
    if (!entries || !voc_is(entries, VOC_TYPE_ARRAY)) {
        voc_error_set(error, VOC_ERROR_CONFIGURATION,
                      "a catalogue must be an object with an array \"schemas\"");
        snprintf(error->source, sizeof error->source, "%s", name);
        return false;
    }
    for (size_t i = 0; i < voc_size(entries); i++) {
        const char *fault = fault_of(voc_item_at(entries, i));
        if (fault) {
            voc_error_set(error, VOC_ERROR_CONFIGURATION, "%s", fault);
            snprintf(error->source, sizeof error->source, "%s", name);
            snprintf(error->pointer, sizeof error->pointer, "/schemas/%zu", i);
            return false;
        }
    }
    return true;
}

static void add_pattern(struct catalogs *catalogs, const voc_value *string)
{
    char *written = or_exit(strndup(voc_text(string), voc_size(string)));
    struct pattern pattern = {.entry = entry_count(catalogs),
                              .is_exception = written[0] == '!' && written[1] != '('};
    const char *text = written + pattern.is_exception;
    pattern.is_anchored = text[0] == '/' || strncmp(text, "./", 2) == 0;
    bool floats = !pattern.is_anchored && strchr(text, '/') && strncmp(text, "**/", 3) != 0;
    struct buffer glob = {0};
    buffer_puts(&glob, floats ? "**/" : text[0] == '/' ? "." : "");
    buffer_puts(&glob, text);
    pattern.glob = glob.text;
    pattern.rank = rank_of(glob.text);
    pattern.ending = ending_of(text, "*?])}\\/", &pattern.ending_mask);
    buffer_append(&catalogs->patterns, &pattern, sizeof pattern);
    free(written);
}

bool catalogs_add(struct catalogs *catalogs, voc_registry *registry, const char *name,
                  const char *uri, voc_error *error)
{
    const voc_value *root = voc_registry_fetch(registry, uri, error);
    const voc_value *entries = root ? voc_get(root, "schemas") : NULL;
    if (!root || !is_sound(entries, name, error)) {
        return false;
    }
    for (size_t i = 0; entries && i < voc_size(entries); i++) {
        const voc_value *url = voc_get(voc_item_at(entries, i), "url");
        const voc_value *globs = voc_get(voc_item_at(entries, i), "fileMatch");
        for (size_t g = 0; globs && g < voc_size(globs); g++) {
            add_pattern(catalogs, voc_item_at(globs, g));
        }
        const struct catalog_entry entry = {
            voc_is_text(url, "none") ? NULL : uri_from(uri, voc_text(url), voc_size(url)), name,
            is_file_uri(uri)};
        buffer_append(&catalogs->entries, &entry, sizeof entry);
    }
    return true;
}

void catalogs_free(struct catalogs *catalogs)
{
    for (size_t i = 0; i < entry_count(catalogs); i++) {
        free(entry_at(catalogs, i)->schema);
    }
    for (size_t i = 0; i < pattern_count(catalogs); i++) {
        free(pattern_at(catalogs, i)->glob);
    }
    buffer_free(&catalogs->entries);
    buffer_free(&catalogs->patterns);
}

/* --- Matching --- */

static bool pattern_matches(const struct pattern *pattern, const char *path, const char *from_top)
{
    const char *compared = pattern->is_anchored ? from_top : path;
    return compared && glob_matches(pattern->glob, compared);
}

/* Whether an exception that follows this pattern in its entry takes the file away again. */
static bool is_taken_away(const struct catalogs *catalogs, size_t index, const char *path,
                          const char *from_top)
{
    size_t entry = pattern_at(catalogs, index)->entry;
    while (++index < pattern_count(catalogs) && pattern_at(catalogs, index)->entry == entry) {
        const struct pattern *pattern = pattern_at(catalogs, index);
        if (pattern->is_exception && pattern_matches(pattern, path, from_top)) {
            return true;
        }
    }
    return false;
}

static bool agree(const struct catalog_entry *a, const struct catalog_entry *b)
{
    return a->schema && b->schema ? strcmp(a->schema, b->schema) == 0 : a->schema == b->schema;
}

struct match catalogs_match(const struct catalogs *catalogs, const char *path, const char *from_top)
{
    struct match match = {0};
    uint64_t rank = 0;
    uint64_t mask;
    uint64_t ending = ending_of(path, "/", &mask);
    for (size_t i = 0, count = pattern_count(catalogs); i < count; i++) {
        const struct pattern *pattern = pattern_at(catalogs, i);
        if ((ending & pattern->ending_mask) != pattern->ending || pattern->is_exception ||
            !pattern_matches(pattern, path, from_top) ||
            is_taken_away(catalogs, i, path, from_top)) {
            continue;
        }
        const struct catalog_entry *entry = entry_at(catalogs, pattern->entry);
        if (match.entry && entry->catalog != match.entry->catalog) {
            break;
        }
        if (!match.entry || pattern->rank > rank) {
            match = (struct match){.entry = entry, .pattern = pattern->glob};
            rank = pattern->rank;
        } else if (pattern->rank == rank && !match.rival && !agree(entry, match.entry)) {
            match.rival = entry;
        }
    }
    return match;
}
