/* The life of a context, its errors, and its limits on work and stack. */
#include "evaluate/context.h"

#include "support/error.h"
#include "support/hash.h"

#include <pthread.h>
#include <stdlib.h>

/* Left free at the end of the thread's stack, for pcre2, printf() and comparing deep values. */
enum { STACK_MARGIN = 384 * 1024 };

bool context_init(voc_context *context, const struct compiled *schema)
{
    context->schema = schema;
    context->limits = schema->options.limits;
    context->secret = hash_secret();
    context->bindings = calloc(schema->dynamic_name_count + 1, sizeof *context->bindings);
    return context->bindings != NULL;
}

void context_free(voc_context *context)
{
    free(context->bindings);
    free(context->scratch);
    regex_matcher_free(&context->matcher);
    arena_free(&context->marks_arena);
}

bool context_fail(voc_context *context)
{
    context->has_failed = true;
    context->budget = -1;
    return false;
}

bool context_out_of_memory(voc_context *context)
{
    if (!context->has_failed) {
        error_out_of_memory(&context->error);
    }
    return context_fail(context);
}

bool context_limit(voc_context *context, voc_limit limit, uint64_t value)
{
    if (!context->has_failed) {
        error_limit(&context->error, limit, value);
    }
    return context_fail(context);
}

bool voc_give_up(voc_context *context, voc_code code, const char *format, ...)
{
    if (!context->has_failed) {
        va_list arguments;
        va_start(arguments, format);
        error_vset(&context->error, code == VOC_OK ? VOC_ERROR_KEYWORD_FAILED : code, format,
                   arguments);
        va_end(arguments);
    }
    return context_fail(context);
}

int64_t context_allowance(const voc_context *context)
{
    const uint64_t *limits = context->limits.of;
    uint64_t more = 0;
    if (__builtin_mul_overflow(tree_weight(context->root), limits[VOC_LIMIT_WORK_PER_VALUE],
                               &more)) {
        more = UINT64_MAX;
    }
    return clamp_steps(limits[VOC_LIMIT_WORK]) + clamp_steps(more);
}

/* The instance is weighed only once the fixed budget is spent, which few validations come to. */
static bool renew_budget(voc_context *context)
{
    if (!context->has_weighed_root) {
        context->has_weighed_root = true;
        context->granted = context_allowance(context);
        context->budget += context->granted - clamp_steps(context->limits.of[VOC_LIMIT_WORK]);
    }
    return context->budget >= 0 ||
           context_limit(context, VOC_LIMIT_WORK, (uint64_t)context->granted);
}

/* Looks the thread's stack up, unless the validator ran on this one before. */
static void find_stack(struct thread_stack *stack, uintptr_t here)
{
    if (here - stack->low < stack->size && pthread_equal(stack->thread, pthread_self())) {
        return;
    }
    *stack = (struct thread_stack){.thread = pthread_self()};
#ifdef __linux__
    pthread_attr_t attributes;
    if (pthread_getattr_np(stack->thread, &attributes) == 0) {
        void *low = NULL;
        if (pthread_attr_getstack(&attributes, &low, &stack->size) == 0) {
            stack->low = (uintptr_t)low;
        }
        pthread_attr_destroy(&attributes);
    }
#endif
}

/* On a stack that is not the thread's own, such as a coroutine's, only the limit holds. */
static bool renew_stack(voc_context *context, uintptr_t here)
{
    uintptr_t top = context->stack_top;
    if (!context->has_measured_stack) {
        const struct thread_stack *stack = &context->stack;
        find_stack(&context->stack, top);
        uint64_t allowed = context->limits.of[VOC_LIMIT_STACK];
        uint64_t room = top;
        if (top - stack->low < stack->size) {
            room = top - stack->low > STACK_MARGIN ? top - stack->low - STACK_MARGIN : 0;
        }
        context->has_measured_stack = true;
        context->stack_floor = top - (uintptr_t)(allowed < room ? allowed : room);
    }
    return here >= context->stack_floor ||
           context_limit(context, VOC_LIMIT_STACK, top - context->stack_floor);
}

bool context_renew(voc_context *context)
{
    if (context->has_failed) {
        return context_fail(context);
    }
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    return (context->budget >= 0 || renew_budget(context)) &&
           (here >= context->stack_floor || renew_stack(context, here));
}

bool voc_spend(voc_context *context, uint64_t steps)
{
    context->budget -= clamp_steps(steps);
    return context->budget >= 0 || context_renew(context);
}
