/* Patterns, hashes and memory for validators. Each counts its work. */
#include "evaluate/context.h"

#include "regex/automaton.h"

#include <stdlib.h>

static bool settle(voc_context *context, enum regex_outcome outcome)
{
    if (outcome == REGEX_LIMIT) {
        return context_limit(context, VOC_LIMIT_REGEX_WORK, context->matcher.limit);
    }
    return outcome == REGEX_OUT_OF_MEMORY ? context_out_of_memory(context) : outcome == REGEX_YES;
}

__attribute__((noinline)) static bool match_carefully(voc_context *context, const voc_regex *regex,
                                                      const voc_value *string)
{
    struct regex_matcher *matcher = &context->matcher;
    if (context->budget < 0 && !context_renew(context)) {
        return false;
    }
    matcher->limit = context->limits.of[VOC_LIMIT_REGEX_WORK];
    matcher->steps = 0;
    enum regex_outcome outcome = regex_match(matcher, regex, voc_text(string), voc_size(string));
    context->budget -= clamp_steps(matcher->steps);
    return settle(context, outcome);
}

bool voc_match(voc_context *context, const voc_regex *regex, const voc_value *string)
{
    const struct automaton *automaton = regex_automaton(regex);
    context->budget -= (int64_t)(2 + voc_size(string) / 2);
    return automaton && context->budget >= 0
               ? automaton_match(automaton, voc_text(string), voc_size(string))
               : match_carefully(context, regex, string);
}

bool voc_search(voc_context *context, const voc_regex *regex, const voc_value *string, size_t from,
                size_t *start, size_t *end)
{
    if (!regex_is_re2(regex)) {
        return voc_give_up(context, VOC_ERROR_INVALID_ARGUMENT,
                           "voc_search() needs a pattern from voc_parse_re2()");
    }
    struct regex_span span;
    if (!settle(context, regex_search(&context->matcher, regex, voc_text(string), voc_size(string),
                                      from, &span))) {
        return false;
    }
    *start = span.start;
    *end = span.end;
    return true;
}

bool voc_is_regex(voc_context *context, const voc_value *string)
{
    context->matcher.limit = context->limits.of[VOC_LIMIT_REGEX_WORK];
    return voc_spend(context, 4 * (uint64_t)voc_size(string)) &&
           settle(context, regex_is_strict(voc_text(string), voc_size(string)));
}

uint64_t voc_hash(voc_context *context, const voc_value *value)
{
    uint64_t weight = 0;
    uint64_t hash = context->has_failed ? 0 : tree_hash(value, context->secret, &weight);
    voc_spend(context, weight);
    return hash;
}

void *voc_scratch(voc_context *context, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total) || total > SIZE_MAX / 4) {
        context_out_of_memory(context);
    } else if (total >= context->scratch_size) {
        free(context->scratch);
        context->scratch_size = total + total / 2 + 64;
        context->scratch = malloc(context->scratch_size);
        if (!context->scratch) {
            context->scratch_size = 0;
            context_out_of_memory(context);
        }
    }
    return context->has_failed ? NULL : context->scratch;
}
