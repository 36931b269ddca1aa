/*
 * The URLs stand in running text, may have been clipped, and may be malformed just because of what
 * the password holds. So a parser of URIs would miss those that end up in messages.
 */
#include "support/password.h"

#include <string.h>
#include <strings.h>
#include <vocable/base.h>

#define ENDS_OF_TEXT "\"\r\n"
#define ENDS_OF_AUTHORITY "/?# \t<>" ENDS_OF_TEXT

enum {
    STARS = 3,
    LONGEST_FALSE_PORT = 32 /* such as "{port}". A longer one at the very end has been cut off. */
};

struct stretch {
    char *start;
    char *end;
};

/* The first of `stops`, which holds no letter, or a NUL, or else `end`. */
static char *find_any(char *at, const char *end, const char *stops)
{
    while (at < end && ((*at >= 'a' && *at <= 'z') || !strchr(stops, *at))) {
        at++;
    }
    return at;
}

static bool is_port(const char *at, const char *end)
{
    while (at < end && *at >= '0' && *at <= '9') {
        at++;
    }
    bool ends_sentence = end - at == 1 && strchr("',;:.)", *at);
    return at == end || ends_sentence;
}

static bool ends_with(const char *start, const char *end, const char *ending)
{
    size_t size = strlen(ending);
    return (size_t)(end - start) >= size && strncasecmp(end - size, ending, size) == 0;
}

/* For an authority with no '@'. Its password may hold a '/' or a '#', or may have been clipped. */
static struct stretch find_in_malformed(struct stretch authority, const char *end)
{
    char *colon = find_any(authority.start, authority.end, ":[");
    if (colon == authority.end || *colon != ':' || is_port(colon + 1, authority.end)) {
        return (struct stretch){0};
    }
    char *sign = find_any(colon, end, "@" ENDS_OF_TEXT);
    if (sign < end && *sign == '@') {
        char *host_end = find_any(sign, end, ENDS_OF_AUTHORITY);
        return (struct stretch){colon + 1, memrchr(sign, '@', (size_t)(host_end - sign))};
    }
    if (ends_with(colon, authority.end, "...")) {
        return (struct stretch){colon + 1, authority.end - strlen("...")};
    }
    bool is_cut_off = authority.end == end && end - colon > LONGEST_FALSE_PORT;
    return (struct stretch){colon + 1, is_cut_off ? authority.end : colon + 1};
}

/* Web services take a token in the user's place, so there a name with no password is secret. */
static struct stretch find_in(struct stretch authority, const char *end, bool is_web)
{
    char *sign = memrchr(authority.start, '@', (size_t)(authority.end - authority.start));
    if (!sign) {
        return find_in_malformed(authority, end);
    }
    char *colon = find_any(authority.start, sign, ":");
    if (sign - colon > 1) {
        return (struct stretch){colon + 1, sign};
    }
    return (struct stretch){authority.start, is_web ? colon : authority.start};
}

/* The first password, or one that starts at NULL. */
static struct stretch find_password(char *text, const char *end)
{
    for (char *mark = text; (mark = memchr(mark, ':', (size_t)(end - mark))); mark++) {
        if (end - mark < 3 || mark[1] != '/' || mark[2] != '/') {
            continue;
        }
        const struct stretch authority = {mark + 3, find_any(mark + 3, end, ENDS_OF_AUTHORITY)};
        bool is_web = ends_with(text, mark, "http") || ends_with(text, mark, "https");
        struct stretch password = find_in(authority, end, is_web);
        if (password.start != password.end) {
            return password;
        }
    }
    return (struct stretch){0};
}

void mask_passwords(char *text, size_t size)
{
    const char *end = text + size;
    for (struct stretch found; (found = find_password(text, end)).start; text = found.end) {
        memset(found.start, '*', (size_t)(found.end - found.start));
    }
}

void voc_hide_passwords(char *text)
{
    const char *end = text + strlen(text);
    char *out = text;
    for (struct stretch found; (found = find_password(text, end)).start; text = found.end) {
        size_t kept = (size_t)(found.start - text);
        size_t stars = found.end - found.start < STARS ? (size_t)(found.end - found.start) : STARS;
        memmove(out, text, kept);
        memset(out + kept, '*', stars);
        out += kept + stars;
    }
    memmove(out, text, (size_t)(end - text) + 1);
}

char *shown_copy(struct arena *arena, const char *text)
{
    char *copy = arena_copy(arena, text, strlen(text) + 1);
    if (copy) {
        voc_hide_passwords(copy);
    }
    return copy;
}
