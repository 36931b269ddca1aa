/* The life of a context, and its errors. */
#include "evaluate/context.h"

#include "compile/compile.h"
#include "support/error.h"
#include "support/hash.h"

#include <stdlib.h>

/* The stack that a validation may use before anyone asks how much there is. */
enum { UNMEASURED_STACK = 16 * 1024 };

const voc_value no_root = {.tag = VOC_NULL};

bool context_init(voc_context *context, const struct compiled *schema)
{
    context->schema = schema;
    context->limits = schema->options.limits;
    context->secret = hash_secret();
    context->matcher.spend = voc_spend;
    context->matcher.context = context;
    context->bindings = calloc(schema->dynamic_name_count + 1, sizeof *context->bindings);
    context->entries = calloc(schema->guard_count + 1, sizeof *context->entries);
    return context->bindings && context->entries;
}

void context_free(voc_context *context)
{
    free(context->bindings);
    free(context->entries);
    free(context->scratch);
    late_free(context->late);
    context_free_data(context);
    memory_free(&context->memory);
    ancestry_free(&context->ancestry);
    regex_matcher_free(&context->matcher);
    arena_free(&context->marks_arena);
}

void context_set_limit(voc_context *context, voc_limit limit, uint64_t value)
{
    limits_set(&context->limits, limit, value);
    context->is_fresh = false;
}

void context_reset(voc_context *context)
{
    uint64_t stack = context->limits.of[VOC_LIMIT_STACK];
    context->unmeasured_stack = stack < UNMEASURED_STACK ? (uintptr_t)stack : UNMEASURED_STACK;
    context->stack_end = 0;
    context->has_failed = context->is_remembering = false;
    context->interruption = NOT_INTERRUPTED;
    late_free(context->late);
    context->late = NULL;
    memory_forget(&context->memory);
    ancestry_forget(&context->ancestry);
    work_reset(context);
    context->first_instalment = context->budget;
    context->is_fresh = true;
}

bool context_renew(voc_context *context)
{
    if (context->has_failed) {
        return context_fail(context);
    }
    uintptr_t here = stack_pointer();
    context->is_fresh = false;
    return (context->budget >= 0 || work_renew(context)) &&
           (here >= context->stack_floor || stack_renew(context, here));
}

bool context_fail(voc_context *context)
{
    context->work.issued = work_done(context) - 1;
    context->budget = -1;
    context->has_failed = true;
    context->is_fresh = false;
    return false;
}

void context_recover(voc_context *context)
{
    context->has_failed = false;
    context->interruption = NOT_INTERRUPTED;
    work_resume(context, work_done(context));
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
