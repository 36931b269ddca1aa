/* The steps that look an instance up among constants. */
#include "evaluate/steps.h"

#include "support/processor.h"
#include "value/set.h"

__attribute__((noinline)) bool run_constants(voc_context *context, const voc_value *instance,
                                             const void *data)
{
    context->budget -=
        (int64_t)(voc_is(instance, TYPE_CONTAINER) ? tree_weight(instance) : cost_of(instance));
    return voc_set_find(data, instance) != VOC_NOT_FOUND;
}

INLINE bool is_indexed(voc_context *context, const voc_value *string, const voc_set *set,
                       short_comparer *compare)
{
    return LIKELY(is_short_string(string)) ? set_find_short(set, string, compare) != VOC_NOT_FOUND
                                           : run_constants(context, string, set);
}

bool run_indexed_strings(voc_context *context, const voc_value *instance, const void *data)
{
    return is_indexed(context, instance, data, same_bytes);
}

#if HAVE_WIDE_VECTORS

INLINE bool same_short_bytes_avx512(const char *a, const char *b, size_t size)
{
    return same_masked_bytes(a, b, UINT32_MAX >> (32 - size));
}

bool run_indexed_strings_avx512(voc_context *context, const voc_value *instance, const void *data)
{
    return is_indexed(context, instance, data, same_short_bytes_avx512);
}

#endif
