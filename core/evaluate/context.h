/* One thread's state while it validates, and the limits that every step answers to. */
#ifndef EVALUATE_CONTEXT_H
#define EVALUATE_CONTEXT_H

#include "evaluate/memory.h"
#include "graph/schema.h"
#include "regex/regex.h"
#include "support/hints.h"
#include "value/ancestry.h"

#include <pthread.h>

/* Which children of one instance have been evaluated, by one subschema. */
struct marks {
    const voc_value *instance;
    uint64_t *evaluated;   /* a bit for each child */
    uint64_t *touched;     /* when explaining: those that a failed keyword looked at */
    uint64_t *pending;     /* likewise, if the keyword that is running fails */
    const struct use *use; /* the keyword whose validator is running, if it may mark */
    struct marks *outer;
    struct arena_mark memory;
    uint64_t few[3];
};

/* The outermost anchor of a name in the dynamic scope, and who put it there. */
struct bound {
    const voc_subschema *target;
    const void *owner;
};

/* What a subschema with a guard is being applied to; all zeros if it is not. */
struct entry {
    const voc_value *instance;
    uint64_t situation;
};

struct thread_stack {
    pthread_t thread;
    uintptr_t low;
    size_t size;
};

/* Steps are handed out in instalments, so that the hot loops watch one number for every limit. */
struct work {
    int64_t issued;    /* so far. What is left of them is the context's `budget`. */
    int64_t allowance; /* what the limits allow; only the fixed part until `is_weighed` */
    int64_t review_at; /* when next to ask whether remembering outcomes would pay */
    int64_t stop_at;   /* when to interrupt a verdict that is not worth more */
    bool is_weighed;
};

/* Why a verdict was stopped, though nothing is wrong. */
enum interruption { NOT_INTERRUPTED, INTERRUPTED_AS_TOO_LONG, INTERRUPTED_TO_REMEMBER };

struct voc_context {
    int64_t budget;        /* steps left; negative after an error, so that everything stops */
    uintptr_t stack_floor; /* a step whose frame is below this takes the careful way */
    struct marks *marks;   /* NULL unless a keyword above will read them */
    struct walk *walk;     /* NULL in a verdict */
    bool has_failed;
    bool is_fresh; /* nothing has happened since the last reset that would need another */
    bool is_remembering;
    enum interruption interruption;

    bool sees_parts; /* it judges the children of a streamed container, each as if it were the root
                      */
    const voc_value *root; /* `no_root` while text is skimmed */
    int64_t most_without_root;
    uintptr_t stack_top;
    uintptr_t stack_end; /* the true floor; 0 until it is measured */
    int64_t first_instalment;
    uintptr_t unmeasured_stack;
    struct thread_stack stack;
    struct work work;

    /*
     * All but the subschema and the instance's address that an outcome can depend on, as a keyed
     * hash: the dynamic bindings, and which value made by a keyword is being judged, if any.
     */
    uint64_t situation;
    const voc_value *instance; /* of the innermost step; kept only while remembering */
    struct memory memory;
    struct ancestry ancestry;
    struct late *late; /* NULL until a keyword is parsed with a value from the instance */
    struct host_data *host_data;

    const struct compiled *schema;
    struct limits limits;
    struct bound *bindings;
    struct entry *entries; /* by the number of a guard */
    struct regex_matcher matcher;
    struct arena marks_arena;
    void *scratch;
    size_t scratch_size;
    uint64_t secret;
    uint64_t serial; /* counts situations */
    voc_error error;
};

/* --- context.c --- */

bool context_init(voc_context *context, const struct compiled *schema);
void context_free(voc_context *context);
void context_set_limit(voc_context *context, voc_limit limit, uint64_t value);

/* The slow half of context_begin(). */
void context_reset(voc_context *context);

/* Makes the error in `context->error` stick. All three return false. */
bool context_fail(voc_context *context);
bool context_out_of_memory(voc_context *context);
bool context_limit(voc_context *context, voc_limit limit, uint64_t value);

/* Goes on after an interruption, or after an error that the caller can do without. */
void context_recover(voc_context *context);

/* Asking the compiler for the frame's address would cost every step a register. */
INLINE uintptr_t stack_pointer(void)
{
    uintptr_t here;
#if defined(__x86_64__)
    __asm__("mov %%rsp, %0" : "=r"(here));
#elif defined(__aarch64__)
    __asm__("mov %0, sp" : "=r"(here));
#else
    here = (uintptr_t)__builtin_frame_address(0);
#endif
    return here;
}

static inline void context_begin(voc_context *context, const voc_value *root)
{
    if (UNLIKELY(!context->is_fresh)) {
        context_reset(context);
    }
    context->budget = context->first_instalment;
    context->stack_top = stack_pointer();
    context->stack_floor = context->stack_top - context->unmeasured_stack;
    context->root = root;
}

/* It stands in for an instance that is never held whole, so that nothing need test for NULL. */
extern const voc_value no_root;

/* For values that come one by one. It interrupts them some time after `most_steps`. */
static inline void context_begin_without_root(voc_context *context, int64_t most_steps)
{
    context_begin(context, &no_root);
    context->most_without_root = most_steps;
}

/* --- surroundings.c --- */

/* The array or object in the root that holds a value, or NULL. Errors stick. */
const voc_value *context_parent(voc_context *context, const voc_value *value);

/* False for lack of memory. */
bool context_set_data(voc_context *context, const char *name, void *data);
void context_free_data(voc_context *context);

/* --- work.c --- */

static inline int64_t clamp_steps(uint64_t steps)
{
    return steps < INT64_MAX / 4 ? (int64_t)steps : INT64_MAX / 4;
}

static inline int64_t work_done(const voc_context *context)
{
    return context->work.issued - context->budget;
}

/* Sets the count of steps done, and hands out all that can be taken before one needs a look. */
static inline void work_resume(voc_context *context, int64_t done)
{
    struct work *work = &context->work;
    work->issued = work->allowance < work->review_at ? work->allowance : work->review_at;
    work->issued = work->issued < work->stop_at ? work->issued : work->stop_at;
    context->budget = work->issued - done;
}

void work_reset(voc_context *context);
void work_start_remembering(voc_context *context);

/* Called when the budget is spent. False if the validation is over, or is interrupted. */
bool work_renew(voc_context *context);

/* Whether the limits allow this many steps in all. */
bool work_allows(voc_context *context, int64_t steps);

/* All the steps that the limits allow for the instance. It takes time to weigh that. */
int64_t context_allowance(const voc_context *context);

/* --- stack.c --- */

/* Called when a frame is below `stack_floor`. False if the stack has run out. */
bool stack_renew(voc_context *context, uintptr_t here);

/* Takes steps from the budget, and says whether nothing needs a closer look. */
INLINE bool context_is_clear(voc_context *context, size_t steps)
{
    context->budget -= (int64_t)steps;
    bool is_short = context->budget < 0 || stack_pointer() < context->stack_floor;
    return LIKELY(!is_short);
}

/* That closer look. False means that the validation is over. */
bool context_renew(voc_context *context);

/* Whatever can repeat or recurse starts with this. False means that the validation is over. */
INLINE bool context_enter(voc_context *context, size_t steps)
{
    return context_is_clear(context, steps) || context_renew(context);
}

static inline bool run_step(voc_context *context, const struct step *step,
                            const voc_value *instance)
{
    return step->run(context, instance, step->data);
}

static inline bool run_plan(voc_context *context, const struct plan *plan,
                            const voc_value *instance)
{
    return run_step(context, &plan->by_kind[voc_kind_of(instance)], instance);
}

/* --- scope.c --- */

/* `owner` is any address of the caller's frame. */
void scope_enter(voc_context *context, const struct scope *scope, const void *owner);
void scope_leave(voc_context *context, const struct scope *scope, const void *owner);
const voc_subschema *scope_target(const voc_context *context,
                                  const struct dynamic_reference *reference);

/*
 * Starts a situation that no other shares, for judging a value that a keyword made: later, another
 * may stand at the same address. The caller puts the old situation back.
 */
void situation_renew(voc_context *context);

/* --- guard.c: these do nothing for a subschema with no guard --- */

/* False, with an error, if the subschema is being applied to this instance already. */
bool guard_enter(voc_context *context, const voc_subschema *subschema, const voc_value *instance,
                 struct entry *outer);
void guard_leave(voc_context *context, const voc_subschema *subschema, struct entry outer);

/* --- marks.c --- */

/* Starts empty marks for an array or object, inside the current ones if there are any. */
bool marks_open(voc_context *context, struct marks *marks, const voc_value *instance);

/* Returns to the outer marks, and adds these to them if `keep` is set. */
void marks_close(voc_context *context, struct marks *marks, bool keep);

static inline size_t marks_words(const voc_value *instance)
{
    return (voc_size(instance) + 63) / 64;
}

static inline void add_bits(uint64_t *bits, const uint64_t *more, size_t words)
{
    for (size_t i = 0; i < words; i++) {
        bits[i] |= more[i];
    }
}

static inline void set_bit(uint64_t *bits, size_t index)
{
    bits[index / 64] |= (uint64_t)1 << index % 64;
}

static inline bool has_bit(const uint64_t *bits, size_t index)
{
    return bits[index / 64] >> index % 64 & 1;
}

#endif
