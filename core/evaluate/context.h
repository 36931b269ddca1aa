/* One thread's state while it validates, and the limits that every step answers to. */
#ifndef EVALUATE_CONTEXT_H
#define EVALUATE_CONTEXT_H

#include "compile/schema.h"
#include "regex/regex.h"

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

struct thread_stack {
    pthread_t thread;
    uintptr_t low;
    size_t size;
};

struct voc_context {
    int64_t budget;            /* steps left; negative after an error, so that everything stops */
    uintptr_t stack_floor;     /* below this, the stack needs a closer look */
    struct marks *marks;       /* NULL unless a keyword above will read them */
    struct recorder *recorder; /* NULL in a verdict */
    bool has_failed;

    const voc_value *root;
    uintptr_t stack_top;
    bool has_weighed_root;
    bool has_measured_stack;
    struct thread_stack stack;
    int64_t granted; /* steps, in all */

    const struct compiled *schema;
    struct limits limits;
    struct bound *bindings;
    struct regex_matcher matcher;
    struct arena marks_arena;
    void *scratch;
    size_t scratch_size;
    uint64_t secret;
    voc_error error;
};

/* --- context.c --- */

bool context_init(voc_context *context, const struct compiled *schema);
void context_free(voc_context *context);

/* All the steps that the limits allow for the instance. It takes time to weigh that. */
int64_t context_allowance(const voc_context *context);

/* The slow half of context_enter(). */
bool context_renew(voc_context *context);

/* Makes the error in `context->error` stick. All three return false. */
bool context_fail(voc_context *context);
bool context_out_of_memory(voc_context *context);
bool context_limit(voc_context *context, voc_limit limit, uint64_t value);

/* The stack that a validation may use before anyone asks how much there is. */
enum { UNMEASURED_STACK = 16 * 1024 };

static inline int64_t clamp_steps(uint64_t steps)
{
    return steps < INT64_MAX / 4 ? (int64_t)steps : INT64_MAX / 4;
}

static inline void context_begin(voc_context *context, const voc_value *root)
{
    uint64_t stack = context->limits.of[VOC_LIMIT_STACK];
    context->budget = clamp_steps(context->limits.of[VOC_LIMIT_WORK]);
    context->stack_top = (uintptr_t)__builtin_frame_address(0);
    context->stack_floor =
        context->stack_top - (stack < UNMEASURED_STACK ? stack : UNMEASURED_STACK);
    context->root = root;
    context->has_failed = context->has_weighed_root = context->has_measured_stack = false;
}

/* Whatever can repeat or recurse starts with this. False means that the validation is over. */
static inline __attribute__((always_inline)) bool context_enter(voc_context *context, size_t steps)
{
    context->budget -= (int64_t)steps;
    bool is_short =
        context->budget < 0 || (uintptr_t)__builtin_frame_address(0) < context->stack_floor;
    return __builtin_expect(!is_short, 1) || context_renew(context);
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

/* --- marks.c --- */

/* Starts empty marks for an array or object, inside the current ones if there are any. */
bool marks_open(voc_context *context, struct marks *marks, const voc_value *instance);

/* Returns to the outer marks, and adds these to them if `keep` is set. */
void marks_close(voc_context *context, struct marks *marks, bool keep);

/* When explaining: tells the outer marks of every child that a failed subschema looked at. */
void marks_pass_on_failure(const struct marks *marks);
void marks_end_keyword(struct marks *marks, bool is_valid);

static inline void set_bit(uint64_t *bits, size_t index)
{
    bits[index / 64] |= (uint64_t)1 << index % 64;
}

static inline bool has_bit(const uint64_t *bits, size_t index)
{
    return bits[index / 64] >> index % 64 & 1;
}

#endif
