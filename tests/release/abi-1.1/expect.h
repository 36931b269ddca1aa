/* What the programs of this release share. They use nothing else of the source tree. */
#ifndef EXPECT_H
#define EXPECT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vocable/stream.h>

static voc_error error;

/* Ends the program unless the condition holds. */
#define EXPECT(condition) expect((condition), #condition, __LINE__)

static inline void expect(bool holds, const char *condition, int line)
{
    if (!holds) {
        printf("line %d: expected %s\nthe last error: %s\n", line, condition, error.message);
        exit(1);
    }
}

#define EXPECT_TEXT(found, expected) expect_text((found), (expected), __LINE__)

static inline void expect_text(const char *found, const char *expected, int line)
{
    if (!found || strcmp(found, expected) != 0) {
        printf("line %d: expected <%s>\nfound <%s>\n", line, expected, found ? found : "NULL");
        exit(1);
    }
}

/* The value as JSON, valid until the next call. */
static inline const char *printed(const voc_value *value)
{
    static char text[1024];
    EXPECT(value != NULL);
    voc_print(value, text, sizeof text);
    return text;
}

/* A standard registry which this release's plugin has joined. */
static inline voc_registry *new_registry(void)
{
    voc_registry *registry = voc_registry_new(&error);
    EXPECT(registry && voc_registry_join(registry, PLUGIN_PATH, &error));
    return registry;
}

static inline voc_schema *compile(voc_registry *registry, const char *text)
{
    voc_schema *schema = voc_compile_text(registry, text, strlen(text), &error);
    EXPECT(schema != NULL);
    return schema;
}

/* A voc_read_fn whose state points to the rest of a string. It gives a few bytes at a time. */
static inline bool read_string(void *state, char *bytes, size_t room, size_t *count,
                               voc_error *failure)
{
    (void)failure;
    const char **rest = state;
    for (*count = 0; **rest && *count < room && *count < 7; ++*rest) {
        bytes[(*count)++] = **rest;
    }
    return true;
}

#endif
