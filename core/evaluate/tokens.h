/*
 * Skimming the parts of JSON text that hold no other values.
 *
 * Each function returns the end of what it has read, or NULL to give up. The text ends in a bracket
 * that closes its root, so until then there is always a next byte to look at.
 */
#ifndef EVALUATE_TOKENS_H
#define EVALUATE_TOKENS_H

#include "evaluate/skim.h"
#include "evaluate/steps.h"
#include "value/read/numeral.h"

INLINE const char *skip_space(const struct skimmer *skimmer, const char *at)
{
    if (*at > ' ') {
        return at;
    }
    return *at == ' ' && at[1] > ' ' ? at + 1 : scan_blanks(at, skimmer->end, true);
}

/* `start` follows the opening quote. The text is decoded only if `string` is wanted. */
__attribute__((noinline)) static const char *skim_unusual_string(const struct skimmer *skimmer,
                                                                 const char *start,
                                                                 const char *stop,
                                                                 voc_value *string)
{
    bool has_escapes = false;
    const char *quote = string ? NULL : find_quote(skimmer->document, start, stop, &has_escapes);
    const char *end = string  ? read_string_slowly(skimmer->document, start, stop, string)
                      : quote ? quote + 1
                              : NULL;
    return end == skimmer->end ? NULL : end;
}

INLINE const char *skim_string(const struct skimmer *skimmer, const char *start, voc_value *string,
                               bool is_wanted)
{
    const char *stop = next_stop(&skimmer->document->stops, start, skimmer->end);
    if (LIKELY(stop < skimmer->end && *stop == '"')) {
        *string = (voc_value){VOC_STRING, (uint32_t)(stop - start), .as.text = start};
        return stop + 1;
    }
    /* A variable of its own, so that the caller's can stay in registers. */
    voc_value unusual = {.tag = VOC_STRING};
    const char *end = skim_unusual_string(skimmer, start, stop, is_wanted ? &unusual : NULL);
    *string = unusual;
    return end;
}

/* `at` is past a name. Returns the start of its value. */
INLINE const char *skim_colon(const struct skimmer *skimmer, const char *at)
{
    at = LIKELY(*at == ':') ? at : skip_space(skimmer, at);
    return LIKELY(*at == ':') ? skip_space(skimmer, at + 1) : NULL;
}

/*
 * Moves `*at` from the end of a child to the start of the next, if there is one. Otherwise it is
 * left at what should be the closing bracket.
 */
INLINE bool skim_comma(const struct skimmer *skimmer, const char **at, char closer)
{
    if (**at != ',' && (**at == closer || *(*at = skip_space(skimmer, *at)) != ',')) {
        return false;
    }
    *at = skip_space(skimmer, *at + 1);
    return true;
}

/* Which of the three it is cannot be predicted, so one way serves all. */
INLINE const char *skim_literal(const struct skimmer *skimmer, const char *at,
                                const struct edge *edge)
{
    /* By two bits of the first letter. The last matches no text, since that starts with no NUL. */
    static const struct literal {
        voc_value value;
        char text[8];
        size_t size;
    } literals[4] = {
        {{VOC_BOOLEAN, .as.integer = 0}, "false", 5},
        {{VOC_NULL, .as.integer = 0}, "null", 4},
        {{VOC_BOOLEAN, .as.integer = 1}, "true", 4},
        {{VOC_NULL, .as.integer = 0}, "", 4},
    };
    const struct literal *literal = &literals[*at >> 3 & 3];
    bool is_there = (size_t)(skimmer->end - at) > literal->size &&
                    load_32(at) == load_32(literal->text) &&
                    load_32(at + literal->size - 4) == load_32(literal->text + literal->size - 4);
    return LIKELY(is_there) && passes(skimmer->context, edge, &literal->value) ? at + literal->size
                                                                               : NULL;
}

__attribute__((noinline)) static const char *judge_number(const struct skimmer *skimmer,
                                                          const char *at, const struct edge *edge)
{
    if (*at != '-' && *at < '0') {
        return NULL;
    }
    voc_value number;
    const char *stop = read_simple_number(at, skimmer->end, true, &number);
    stop = LIKELY(stop) ? stop : read_number_slowly(skimmer->document, at, &number);
    return stop && passes(skimmer->context, edge, &number) ? stop : NULL;
}

/* Where the plan asks only for a type, the value of a number is not worked out. */
__attribute__((noinline)) static const char *skim_number(const struct skimmer *skimmer,
                                                         const char *at, const struct edge *edge)
{
    if (edge->accepts & 1U << VOC_INTEGER) {
        uint64_t unused = 0;
        const char *first = at + (*at == '-');
        const char *stop = read_digits(first, skimmer->end, &unused);
        bool is_good = stop > first && (*first != '0' || stop == first + 1);
        if (*stop == '.' && (edge->accepts & VOC_TYPE_NUMBER) == VOC_TYPE_NUMBER) {
            first = stop + 1;
            stop = read_digits_by_words(first, skimmer->end, &unused);
            is_good &= stop > first;
        }
        if (LIKELY(is_good && *stop != '.' && (*stop | 0x20) != 'e')) {
            return stop;
        }
    }
    return judge_number(skimmer, at, edge);
}

#endif
