#include "hardening/allocator.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <unwind.h>

#define EXPORTED __attribute__((visibility("default")))

/* The real functions: a sanitizer's if there is one, else glibc's. */
void *__interceptor_malloc(size_t size) __attribute__((weak));
void *__interceptor_calloc(size_t count, size_t size) __attribute__((weak));
void *__interceptor_realloc(void *memory, size_t size) __attribute__((weak));
void __interceptor_free(void *memory) __attribute__((weak));
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void __libc_free(void *memory);

#define REAL(name) (allocator_sees_all() ? __libc_##name : __interceptor_##name)

/* The loader allocates before a sanitizer is ready. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

struct allocator allocator;

UNCHECKED bool allocator_sees_all(void)
{
    return !__interceptor_malloc;
}

struct callers {
    void **addresses;
    int count;
    int most;
};

static _Unwind_Reason_Code add_caller(struct _Unwind_Context *frame, void *state)
{
    struct callers *callers = state;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    callers->addresses[callers->count++] = (void *)_Unwind_GetIP(frame);
    return callers->count < callers->most ? _URC_NO_REASON : _URC_END_OF_STACK;
}

/* backtrace() would do, but it loads a library, and LeakSanitizer takes that for a leak. */
int allocator_callers(void **addresses, int most)
{
    struct callers callers = {addresses, 0, most};
    _Unwind_Backtrace(add_caller, &callers);
    return callers.count;
}

UNCHECKED static bool allows(long new_blocks)
{
    allocator.calls++;
    if (allocator.watch) {
        allocator.watch();
    }
    size_t failing = allocator.failing_call;
    if (allocator.calls == failing ||
        (failing > 0 && allocator.calls > failing && allocator.keeps_failing)) {
        errno = ENOMEM;
        return false;
    }
    allocator.live += new_blocks;
    return true;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */

EXPORTED UNCHECKED void *malloc(size_t size)
{
    return allows(1) ? REAL(malloc)(size) : NULL;
}

EXPORTED UNCHECKED void *calloc(size_t count, size_t size)
{
    return allows(1) ? REAL(calloc)(count, size) : NULL;
}

EXPORTED UNCHECKED void *realloc(void *memory, size_t size)
{
    return allows(memory == NULL) ? REAL(realloc)(memory, size) : NULL;
}

EXPORTED UNCHECKED void free(void *memory)
{
    allocator.live -= memory != NULL;
    REAL(free)(memory);
}

/* Unloading runs a library's destructors. Those that gcov adds crash if they get no memory. */
EXPORTED int dlclose(void *handle)
{
    const struct allocator before = allocator;
    allocator.failing_call = 0;
    int (*real)(void *) = (int (*)(void *))dlsym(RTLD_NEXT, "dlclose");
    int status = real(handle);
    allocator.calls = before.calls;
    allocator.failing_call = before.failing_call;
    return status;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
