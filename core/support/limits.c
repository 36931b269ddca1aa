#include "support/limits.h"

#define MIB ((uint64_t)1 << 20)

static const struct {
    const char *name;
    const char *unit;
    uint64_t value;
} known[LIMIT_COUNT] = {
    [VOC_LIMIT_NESTING] = {"nesting", "levels", 2048},
    [VOC_LIMIT_DOCUMENT_SIZE] = {"document-size", "bytes", 2048 * MIB},
    [VOC_LIMIT_SCHEMA_SIZE] = {"schema-size", "bytes", 64 * MIB},
    [VOC_LIMIT_DOCUMENTS] = {"documents", "documents for one schema", 10000},
    [VOC_LIMIT_REFERENCE_DEPTH] = {"reference-depth", "subschemas in one chain", 2048},
    [VOC_LIMIT_REGEX_WORK] = {"regex-work", "steps for one match", 50000000},
    [VOC_LIMIT_WORK] = {"work", "steps for this validation", 100000000},
    [VOC_LIMIT_WORK_PER_VALUE] = {"work-per-value", "steps for each value", 1000},
    [VOC_LIMIT_STACK] = {"stack", "bytes of stack", 6 * MIB},
    [VOC_LIMIT_CACHE_SIZE] = {"cache-size", "bytes", 64 * MIB},
    [VOC_LIMIT_CACHE_AGE] = {"cache-age", "milliseconds", 0},
    [VOC_LIMIT_FAILURES] = {"failures", "failures", 1000},
};

static bool is_known(voc_limit limit)
{
    return (size_t)limit < LIMIT_COUNT;
}

const char *voc_limit_name(voc_limit limit)
{
    return is_known(limit) ? known[limit].name : NULL;
}

uint64_t voc_limit_default(voc_limit limit)
{
    return is_known(limit) ? known[limit].value : 0;
}

const char *limit_unit(voc_limit limit)
{
    return known[limit].unit;
}

struct limits limits_default(void)
{
    struct limits limits = {0};
    for (size_t i = 0; i < LIMIT_COUNT; i++) {
        limits.of[i] = known[i].value;
    }
    return limits;
}

void limits_set(struct limits *limits, voc_limit limit, uint64_t value)
{
    if (is_known(limit)) {
        limits->of[limit] = value;
        limits->are_set |= 1U << limit;
    }
}
