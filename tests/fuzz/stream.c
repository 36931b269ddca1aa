/*
 * The input is a schema, a newline and a text, in which what stands between < and > is repeated.
 * With any threshold, the text gets the same reports streamed and held.
 */
#include "fuzz/fuzzer.h"
#include "stream/comparison.h"

#include <string.h>

enum { ROOM = 1 << 15, COPIES = 150, SOME_WORK = 2000000 };

/* Each copy has a number in place of #, so that names can differ. */
static size_t expand(const char *at, const char *end, char *out)
{
    const char *start = NULL;
    size_t size = 0;
    for (int copy = 0; at < end && size + 3 < ROOM; at++) {
        if (*at == '<') {
            start = at;
            copy = 0;
        } else if (*at == '>' && start) {
            at = ++copy < COPIES ? start : at;
            start = copy < COPIES ? start : NULL;
        } else if (*at == '#') {
            out[size++] = (char)('1' + copy / 81);
            out[size++] = (char)('1' + copy / 9 % 9);
            out[size++] = (char)('1' + copy % 9);
        } else {
            out[size++] = *at;
        }
    }
    return size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static voc_registry *registry;
    static char text[ROOM];
    if (!registry) {
        registry = voc_registry_new(NULL);
        voc_registry_set_limit(registry, VOC_LIMIT_WORK, SOME_WORK);
        voc_registry_set_limit(registry, VOC_LIMIT_REGEX_WORK, SOME_WORK);
        voc_registry_set_limit(registry, VOC_LIMIT_FAILURES, 3);
    }
    const char *source = (const char *)data;
    const char *newline = size > 0 ? memchr(source, '\n', size) : NULL;
    voc_schema *schema =
        newline ? voc_compile_text(registry, source, (size_t)(newline - source), NULL) : NULL;
    if (!schema) {
        return 0;
    }
    voc_validator *validator = voc_validator_new(schema, NULL);
    const struct trickle trickle = {text, expand(newline + 1, source + size, text), 1 + size * 7};
    const voc_stream stream = {.read_flags = size % 3 == 0 ? VOC_READ_COMMENTS : 0,
                               .jobs = size % 5 == 0 ? 2 : 1,
                               .threshold = 1 + size % 97};
    struct comparison found;
    bool agree = compare_ways(&found, schema, validator, trickle, stream);
    /* The steps that a limit allows depend on how much of the instance is in memory. */
    require(agree || strstr(found.held, "limit exceeded: \"work") ||
            strstr(found.streamed, "limit exceeded: \"work"));
    comparison_free(&found);
    voc_validator_free(validator);
    voc_schema_free(schema);
    return 0;
}
