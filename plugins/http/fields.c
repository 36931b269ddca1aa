/* Reading header fields, and working out from them how long a response may be used. */
#include "fields.h"

#include <curl/curl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t"

const char *const field_names[FIELD_COUNT] = {
    [FIELD_CONTENT_TYPE] = "Content-Type",
    [FIELD_ETAG] = "ETag",
    [FIELD_LAST_MODIFIED] = "Last-Modified",
    [FIELD_CACHE_CONTROL] = "Cache-Control",
    [FIELD_EXPIRES] = "Expires",
    [FIELD_VARY] = "Vary",
    [FIELD_AGE] = "Age",
    [FIELD_DATE] = "Date",
    [FIELD_RETRY_AFTER] = "Retry-After",
};

/* --- Gathering --- */

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

/* Values are sent back and written as lines, so the text ends at any control character. */
static bool append(char **value, const char *separator, const char *text, const char *end)
{
    while (text < end && is_blank(*text)) {
        text++;
    }
    int size = 0;
    for (const char *at = text; at < end && ((unsigned char)*at >= ' ' || is_blank(*at)); at++) {
        size = is_blank(*at) ? size : (int)(at - text) + 1;
    }
    const char *before = *value ? *value : "";
    char *joined = NULL;
    if (asprintf(&joined, "%s%s%.*s", before, *before ? separator : "", size, text) < 0) {
        return false;
    }
    free(*value);
    *value = joined;
    return true;
}

/* The lines of a list add up. Of any other field that is repeated, the first counts. */
bool fields_take_line(struct fields *fields, const char *line, size_t size)
{
    if (size > 0 && is_blank(*line)) {
        return !fields->last || append(fields->last, " ", line, line + size);
    }
    fields->last = NULL;
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        size_t name_size = strlen(field_names[i]);
        bool is_list = i == FIELD_CACHE_CONTROL || i == FIELD_VARY;
        if (size > name_size && line[name_size] == ':' &&
            strncasecmp(line, field_names[i], name_size) == 0 && (is_list || !fields->values[i])) {
            fields->last = &fields->values[i];
            return append(fields->last, ", ", line + name_size + 1, line + size);
        }
    }
    return true;
}

void fields_complete(struct fields *fields, struct fields *kept)
{
    for (size_t i = 0; i < KEPT_FIELD_COUNT; i++) {
        if (i < FIRST_RENEWED_FIELD || !fields->values[i]) {
            free(fields->values[i]);
            fields->values[i] = kept->values[i];
            kept->values[i] = NULL;
        }
    }
}

void fields_clear(struct fields *fields)
{
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        free(fields->values[i]);
    }
    *fields = (struct fields){0};
}

/* --- Values --- */

/* Where the member of a list ends. A comma between quotes does not end it. */
static const char *end_of_member(const char *at)
{
    for (bool is_quoted = false; *at && (is_quoted || !strchr("," BLANKS, *at)); at++) {
        is_quoted ^= *at == '"';
        at += is_quoted && at[0] == '\\' && at[1];
    }
    return at;
}

/* What follows `name` in the list's first member of that name, or NULL. `list` may be NULL. */
static const char *find_member(const char *list, const char *name)
{
    size_t size = strlen(name);
    for (; list && *(list += strspn(list, "," BLANKS)); list = end_of_member(list)) {
        if (strncasecmp(list, name, size) == 0 && strchr("=," BLANKS, list[size])) {
            return list + size;
        }
    }
    return NULL;
}

/* The whole number that is the first member of `text`, or -1. */
static int64_t read_seconds(const char *text)
{
    size_t digits = text ? strspn(text, "0123456789") : 0;
    if (digits == 0 || !strchr("\"," BLANKS, text[digits])) {
        return -1;
    }
    long long seconds = strtoll(text, NULL, 10);
    return seconds < INT32_MAX ? seconds : INT32_MAX;
}

static int64_t read_date(const struct fields *fields, enum field field, int64_t otherwise)
{
    int64_t date = fields->values[field] ? curl_getdate(fields->values[field], NULL) : -1;
    return date < 0 ? otherwise : date;
}

static int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* --- Meaning --- */

bool fields_forbid_storing(const struct fields *fields)
{
    return find_member(fields->values[FIELD_CACHE_CONTROL], "no-store") != NULL;
}

/* With an argument, no-cache is about the fields that it names, and not about the document. */
static bool must_always_ask(const struct fields *fields)
{
    const char *rest = find_member(fields->values[FIELD_CACHE_CONTROL], "no-cache");
    while (rest && *rest == '=') {
        rest = find_member(end_of_member(rest), "no-cache");
    }
    return rest || find_member(fields->values[FIELD_VARY], "*");
}

/* The least max-age, of which a malformed one counts as 0; or -1 if there is none. */
static int64_t max_age(const struct fields *fields)
{
    int64_t least = -1;
    for (const char *rest = find_member(fields->values[FIELD_CACHE_CONTROL], "max-age"); rest;
         rest = find_member(end_of_member(rest), "max-age")) {
        int64_t seconds = *rest == '=' ? larger(0, read_seconds(rest + 1 + (rest[1] == '"'))) : 0;
        least = least < 0 || seconds < least ? seconds : least;
    }
    return least;
}

/* RFC 9111, sections 4.2.1 and 4.2.3. */
int64_t fields_expiry(const struct fields *fields, int64_t asked, int64_t now, int64_t unstated)
{
    if (must_always_ask(fields)) {
        return 0;
    }
    int64_t date = read_date(fields, FIELD_DATE, now);
    int64_t lifetime = max_age(fields);
    if (lifetime < 0 && !fields->values[FIELD_EXPIRES]) {
        return unstated;
    }
    if (lifetime < 0) {
        lifetime = read_date(fields, FIELD_EXPIRES, date) - date;
    }
    int64_t stated_age = larger(0, read_seconds(fields->values[FIELD_AGE]));
    int64_t age = larger(now - date, stated_age + larger(0, now - asked));
    return lifetime > age ? now + lifetime - age : 0;
}

bool fields_date_is_strong(const struct fields *fields, int64_t now)
{
    return read_date(fields, FIELD_LAST_MODIFIED, INT64_MAX) < read_date(fields, FIELD_DATE, now);
}

int64_t fields_retry_delay(const struct fields *fields, int64_t now)
{
    int64_t seconds = read_seconds(fields->values[FIELD_RETRY_AFTER]);
    int64_t date = seconds < 0 ? read_date(fields, FIELD_RETRY_AFTER, -1) : -1;
    return date < 0 ? seconds : larger(0, date - read_date(fields, FIELD_DATE, now));
}
