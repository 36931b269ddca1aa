/*
 * Running pcre2. Its own match limit starts afresh at each position of the subject, leaves out the
 * characters that a repeat reads, and is not reported. So the work is counted here, in callouts.
 */
#include "regex/backtrack.h"

#include <stdlib.h>

enum {
    STEPS_PER_CALLOUT = 3,
    BYTES_PER_STEP = 2,
    MAX_PARENTHESES = 1000, /* the parser's limit on nesting, with room for what lowering adds */
    FIRST_STACK_SIZE = 1 << 20,
    MAX_STACK_SIZE = 256 << 20,
    STACK_GROWTH = 4
};

struct regex_memory {
    pcre2_match_data *data;
    pcre2_match_context *context;
    pcre2_jit_stack *stack; /* NULL while 32 KiB of the machine's stack have been enough */
    size_t stack_size;
    uint64_t steps; /* of the match in progress */
    uint64_t limit;
    size_t position; /* at the last callout */
};

/* --- Compiling --- */

static void explain_failure(struct tree *tree, int status)
{
    PCRE2_UCHAR cause[256] = "";
    pcre2_get_error_message(status, cause, sizeof cause);
    if (status == PCRE2_ERROR_HEAP_FAILED) {
        tree_out_of_memory(tree);
    } else if (status == PCRE2_ERROR_PATTERN_TOO_LARGE) {
        tree_fail(tree, VOC_ERROR_LIMIT_EXCEEDED,
                  "limit exceeded: the pattern is too large for pcre2");
    } else {
        tree_fail(tree, VOC_ERROR_KEYWORD_PARSE, "unsupported pattern: pcre2 says \"%s\"",
                  (const char *)cause);
    }
}

pcre2_code *backtrack_compile(struct tree *tree)
{
    const char *text = tree_lower(tree) ? tree_emit(tree) : NULL;
    pcre2_compile_context *context = text ? pcre2_compile_context_create(NULL) : NULL;
    if (!context) {
        return tree_out_of_memory(tree);
    }
    /* With this and PCRE2_NO_UTF_CHECK, a lone surrogate is a character like any other. */
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
    pcre2_set_parens_nest_limit(context, MAX_PARENTHESES);

    uint32_t options = PCRE2_UTF | PCRE2_MATCH_UNSET_BACKREF | PCRE2_NO_AUTO_POSSESS;
    int status;
    PCRE2_SIZE offset;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)text, PCRE2_ZERO_TERMINATED, options, &status, &offset, context);
    pcre2_compile_context_free(context);
    if (!code) {
        explain_failure(tree, status);
    }
    return code;
}

/* --- Matching --- */

/* What a backreference may be about to compare. */
static size_t captured_bytes(const pcre2_callout_block *block)
{
    size_t bytes = 0;
    for (size_t group = 1; group < block->capture_top; group++) {
        const PCRE2_SIZE *span = &block->offset_vector[2 * group];
        bytes += span[1] > span[0] ? span[1] - span[0] : 1;
    }
    size_t left = block->subject_length - block->current_position;
    return bytes < left ? bytes : left;
}

static int meter(pcre2_callout_block *block, void *data)
{
    struct regex_memory *memory = data;
    size_t position = block->current_position;
    size_t bytes =
        position > memory->position ? position - memory->position : memory->position - position;
    if (block->callout_number == CALLOUT_BACKREFERENCE) {
        bytes += captured_bytes(block);
    }
    memory->position = position;
    /* The JIT copies every group's offsets for each callout. */
    memory->steps += STEPS_PER_CALLOUT + bytes / BYTES_PER_STEP + block->capture_top / 2;
    return memory->steps > memory->limit ? PCRE2_ERROR_CALLOUT : 0;
}

void backtrack_free(struct regex_matcher *matcher)
{
    struct regex_memory *memory = matcher->memory;
    if (memory) {
        pcre2_match_data_free(memory->data);
        pcre2_match_context_free(memory->context);
        pcre2_jit_stack_free(memory->stack);
        free(memory);
        matcher->memory = NULL;
    }
}

static bool prepare(struct regex_matcher *matcher)
{
    struct regex_memory *memory = calloc(1, sizeof *memory);
    if (!memory) {
        return false;
    }
    matcher->memory = memory;
    memory->data = pcre2_match_data_create(1, NULL);
    memory->context = pcre2_match_context_create(NULL);
    if (!memory->data || !memory->context) {
        backtrack_free(matcher);
        return false;
    }
    pcre2_set_callout(memory->context, meter, memory);
    pcre2_set_match_limit(memory->context, UINT32_MAX);
    pcre2_set_heap_limit(memory->context, MAX_STACK_SIZE / 1024);
    return true;
}

static bool grow_stack(struct regex_memory *memory)
{
    size_t size = memory->stack ? memory->stack_size * STACK_GROWTH : FIRST_STACK_SIZE;
    pcre2_jit_stack *stack = pcre2_jit_stack_create(FIRST_STACK_SIZE, size, NULL);
    if (!stack) {
        return false;
    }
    pcre2_jit_stack_assign(memory->context, NULL, stack);
    pcre2_jit_stack_free(memory->stack);
    memory->stack = stack;
    memory->stack_size = size;
    return true;
}

static int run_jit(struct regex_memory *memory, const pcre2_code *code, PCRE2_SPTR subject,
                   size_t size)
{
    for (;;) {
        int status = pcre2_jit_match(code, subject, size, 0, 0, memory->data, memory->context);
        if (status != PCRE2_ERROR_JIT_STACKLIMIT || memory->stack_size >= MAX_STACK_SIZE) {
            return status;
        }
        if (!grow_stack(memory)) {
            return PCRE2_ERROR_NOMEMORY;
        }
        /* Count only the last try, so that the outcome does not depend on earlier matches. */
        memory->steps = memory->position = 0;
    }
}

enum regex_outcome backtrack_match(struct regex_matcher *matcher, const pcre2_code *code,
                                   bool is_jit, const char *text, size_t size)
{
    if (!matcher->memory && !prepare(matcher)) {
        return REGEX_OUT_OF_MEMORY;
    }
    struct regex_memory *memory = matcher->memory;
    memory->steps = memory->position = 0;
    memory->limit = matcher->limit;

    PCRE2_SPTR subject = (PCRE2_SPTR)(size > 0 ? text : "");
    uint32_t options = PCRE2_NO_UTF_CHECK | PCRE2_NO_JIT;
    int status = is_jit
                     ? run_jit(memory, code, subject, size)
                     : pcre2_match(code, subject, size, 0, options, memory->data, memory->context);

    /* Reading the string a few times over is in proportion to the input, and is not charged. */
    uint64_t allowance = (uint64_t)size * 4 * STEPS_PER_CALLOUT;
    matcher->steps += memory->steps > allowance ? memory->steps - allowance : 0;
    if (status >= 0 || status == PCRE2_ERROR_NOMATCH) {
        return status >= 0 ? REGEX_YES : REGEX_NO;
    }
    return status == PCRE2_ERROR_NOMEMORY ? REGEX_OUT_OF_MEMORY : REGEX_LIMIT;
}
