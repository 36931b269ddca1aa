/* The header fields of a response that matter here, and what they mean by RFC 9110 and 9111. */
#ifndef HTTP_FIELDS_H
#define HTTP_FIELDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum field {
    /* These describe the document. */
    FIELD_CONTENT_TYPE,
    FIELD_ETAG,
    FIELD_LAST_MODIFIED,
    /* These say how long it lasts, and a 304 may replace them. */
    FIELD_CACHE_CONTROL,
    FIELD_EXPIRES,
    FIELD_VARY,
    /* These are about one response, and are not kept with the document. */
    FIELD_AGE,
    FIELD_DATE,
    FIELD_RETRY_AFTER,
    FIELD_COUNT,

    FIRST_RENEWED_FIELD = FIELD_CACHE_CONTROL,
    KEPT_FIELD_COUNT = FIELD_AGE
};

/* All zeros has no field. */
struct fields {
    char *values[FIELD_COUNT]; /* NULL for one that is absent */
    char **last;               /* the value that a folded line would continue, or NULL */
};

extern const char *const field_names[FIELD_COUNT];

/* Takes a line such as "Age: 5", with or without its ending. False for lack of memory. */
bool fields_take_line(struct fields *fields, const char *line, size_t size);

/* Moves into those of a 304 what it leaves as it was in `kept` (RFC 9111, section 3.2). */
void fields_complete(struct fields *fields, struct fields *kept);

/* Leaves it with no field. */
void fields_clear(struct fields *fields);

/* Times are in seconds since 1970. */

bool fields_forbid_storing(const struct fields *fields);

/* When a response that was asked for at `asked` goes stale; `unstated` if it does not say. */
int64_t fields_expiry(const struct fields *fields, int64_t asked, int64_t now, int64_t unstated);

/* Whether Last-Modified would show every later change (RFC 9110, section 8.8.2.2). */
bool fields_date_is_strong(const struct fields *fields, int64_t now);

/* The seconds that Retry-After asks for, or -1. */
int64_t fields_retry_delay(const struct fields *fields, int64_t now);

#endif
