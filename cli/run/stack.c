/* The size of stacks. */
#include "stack.h"

#include <sys/resource.h>

#define MIB ((uint64_t)1 << 20)
#define SPARE (10 * MIB)
#define LARGEST (1024 * MIB)

size_t stack_needed(const voc_registry *registry)
{
    uint64_t limit = voc_registry_limit(registry, VOC_LIMIT_STACK);
    return (size_t)(limit < LARGEST - SPARE ? limit + SPARE : LARGEST);
}

void stack_prepare_main(voc_registry *registry)
{
    struct rlimit stack;
    uint64_t size = stack_needed(registry);
    if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < size) {
        uint64_t before = stack.rlim_cur;
        stack.rlim_cur = stack.rlim_max < size ? stack.rlim_max : size;
        size = setrlimit(RLIMIT_STACK, &stack) == 0 ? stack.rlim_cur : before;
    }
    uint64_t usable = size > 4 * SPARE ? size - SPARE : size / 4 * 3;
    if (voc_registry_limit(registry, VOC_LIMIT_STACK) > usable) {
        voc_registry_set_limit(registry, VOC_LIMIT_STACK, usable);
    }
}
