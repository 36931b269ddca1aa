/* The limit on the stack. Finding out how much there is takes long, so shallow work never asks. */
#include "evaluate/context.h"

#if defined(__linux__) && !defined(__GLIBC__)
#include <sys/auxv.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>
#endif

/* Left free at the end of the thread's stack, for pcre2, printf() and comparing deep values. */
enum { STACK_MARGIN = 384 * 1024 };

/*
 * For the main thread, musl reports the part of the stack that is mapped so far, which starts at
 * 128 KiB. It can grow to RLIMIT_STACK, counted from its top, where Linux puts the program's name.
 */
static bool find_main_stack(struct thread_stack *stack, uintptr_t here)
{
#if defined(__linux__) && !defined(__GLIBC__)
    uintptr_t top = getauxval(AT_EXECFN);
    struct rlimit limit;
    if (syscall(SYS_gettid) != getpid() || getrlimit(RLIMIT_STACK, &limit) != 0) {
        return false;
    }
    stack->size = limit.rlim_cur < top ? (size_t)limit.rlim_cur : top;
    stack->low = top - stack->size;
#endif
    return here - stack->low < stack->size;
}

/* Looks the thread's stack up, unless the validator ran on this one before. */
static void find_stack(struct thread_stack *stack, uintptr_t here)
{
    if (here - stack->low < stack->size && pthread_equal(stack->thread, pthread_self())) {
        return;
    }
    *stack = (struct thread_stack){.thread = pthread_self()};
    if (find_main_stack(stack, here)) {
        return;
    }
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
static uintptr_t measure_end(voc_context *context)
{
    const struct thread_stack *stack = &context->stack;
    uintptr_t top = context->stack_top;
    find_stack(&context->stack, top);
    uint64_t allowed = context->limits.of[VOC_LIMIT_STACK];
    uint64_t room = top - 1;
    if (top - stack->low < stack->size) {
        room = top - stack->low > STACK_MARGIN ? top - stack->low - STACK_MARGIN : 0;
    }
    return top - (uintptr_t)(allowed < room ? allowed : room);
}

bool stack_renew(voc_context *context, uintptr_t here)
{
    if (context->stack_end == 0) {
        if (here >= context->stack_top - context->unmeasured_stack) {
            return true;
        }
        context->stack_end = measure_end(context);
    }
    if (!context->is_remembering) {
        context->stack_floor = context->stack_end;
    }
    return here >= context->stack_end ||
           context_limit(context, VOC_LIMIT_STACK, context->stack_top - context->stack_end);
}
