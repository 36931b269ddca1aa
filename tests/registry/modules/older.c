/*
 * A plugin as if from headers whose structs were shorter. Each is followed by bytes that would
 * crash the library if it took them for the later members.
 */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define RUBBISH                                                                                    \
    {                                                                                              \
        1, 1, 1, 1, 1, 1, 1, 1                                                                     \
    }

static bool forbid(void *context, const void *instance, const void *data)
{
    (void)context, (void)instance, (void)data;
    return false;
}

static const struct keyword {
    size_t size;
    const char *name;
    unsigned scope;
    int priority;
    unsigned flags;
    const void *subschemas, *type, *parse;
    bool (*validate)(void *context, const void *instance, const void *data);
    uintptr_t rubbish[8];
} keyword = {.size = offsetof(struct keyword, rubbish),
             .name = "forbidden",
             .scope = 1U << 2 /* integers */,
             .validate = forbid,
             .rubbish = RUBBISH};

static const struct vocabulary {
    size_t size;
    const char *uri;
    unsigned flags;
    const struct keyword *const *keywords;
    uintptr_t rubbish[8];
} vocabulary = {.size = offsetof(struct vocabulary, rubbish),
                .uri = "urn:test:older",
                .keywords = (const struct keyword *const[]){&keyword, NULL},
                .rubbish = RUBBISH};

struct plugin {
    uint32_t abi;
    size_t size;
    const char *name;
    const char *description;
    const struct vocabulary *const *vocabularies;
    uintptr_t rubbish[8];
};

__attribute__((visibility("default"))) const struct plugin voc_plugin_entry = {
    .abi = 1,
    .size = offsetof(struct plugin, rubbish),
    .name = "older",
    .vocabularies = (const struct vocabulary *const[]){&vocabulary, NULL},
    .rubbish = RUBBISH};
