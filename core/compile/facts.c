/* Recording the facts that parsers state. What a failed call left NULL is never read. */
#include "compile/compiler.h"

void state_fact(voc_parser *parser, struct fact fact)
{
    struct compiler *compiler = parser->compiler;
    struct fact *kept = parser->use ? compiler_alloc(compiler, 1, sizeof *kept) : NULL;
    if (!kept) {
        return;
    }
    *kept = fact;
    kept->next = NULL;
    *(parser->last_fact ? &parser->last_fact->next : &parser->use->facts) = kept;
    parser->last_fact = kept;
    parser->use->is_in_place |= fact_traits[fact.kind].is_in_place;
}

/* States a fact whose subschemas are not in an array that lasts. */
static void state_with(voc_parser *parser, struct fact fact, const voc_subschema *const *subschemas)
{
    const voc_subschema **copy = compiler_alloc(parser->compiler, fact.count, sizeof *copy);
    if (copy) {
        fact.subschemas = memcpy(copy, subschemas, fact.count * sizeof *copy);
        state_fact(parser, fact);
    }
}

void voc_state_types(voc_parser *parser, unsigned types)
{
    doubt_types(parser, types);
    state_fact(parser, (struct fact){.kind = FACT_TYPES, .types = types & VOC_TYPE_ANY});
}

void voc_state_constants(voc_parser *parser, const voc_set *constants)
{
    state_fact(parser, (struct fact){.kind = FACT_CONSTANTS, .set = constants});
}

void voc_state_bound(voc_parser *parser, const voc_value *number, unsigned flags)
{
    if (!voc_is(number, VOC_TYPE_NUMBER)) {
        voc_parse_error(parser, "states a bound that is no number");
        return;
    }
    state_fact(parser, (struct fact){.kind = FACT_BOUND, .bound = number, .bound_flags = flags});
}

void voc_state_size(voc_parser *parser, size_t least, size_t most)
{
    static const enum fact_kind kinds[] = {FACT_LENGTH, FACT_ITEM_COUNT, FACT_MEMBER_COUNT};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (parser->use && parser->use->keyword->scope & fact_traits[kinds[i]].about) {
            state_fact(parser, (struct fact){.kind = kinds[i], .least = least, .most = most});
        }
    }
}

void voc_state_required(voc_parser *parser, const voc_set *names)
{
    state_fact(parser, (struct fact){.kind = FACT_REQUIRED, .set = names});
}

void voc_state_members(voc_parser *parser, const voc_set *names,
                       const voc_subschema *const *subschemas)
{
    state_fact(parser, (struct fact){.kind = FACT_MEMBERS,
                                     .set = names,
                                     .subschemas = subschemas,
                                     .count = names ? voc_set_size(names) : 0});
}

void voc_state_pattern_members(voc_parser *parser, const voc_regex *const *patterns,
                               const voc_subschema *const *subschemas, size_t count)
{
    state_fact(parser, (struct fact){.kind = FACT_PATTERN_MEMBERS,
                                     .patterns = patterns,
                                     .pattern_count = count,
                                     .subschemas = subschemas,
                                     .count = count});
}

void voc_state_other_members(voc_parser *parser, const voc_subschema *subschema,
                             const voc_set *names, const voc_regex *const *patterns,
                             size_t pattern_count)
{
    struct fact fact = {.kind = FACT_OTHER_MEMBERS, .set = names, .count = 1};
    fact.patterns = patterns;
    fact.pattern_count = pattern_count;
    state_with(parser, fact, &subschema);
}

void voc_state_prefix_items(voc_parser *parser, const voc_subschema *const *subschemas,
                            size_t count)
{
    state_fact(parser,
               (struct fact){.kind = FACT_PREFIX_ITEMS, .subschemas = subschemas, .count = count});
}

void voc_state_items(voc_parser *parser, const voc_subschema *subschema, size_t first)
{
    state_with(parser, (struct fact){.kind = FACT_ITEMS, .count = 1, .first = first}, &subschema);
}

void voc_state_in_place(voc_parser *parser, const voc_subschema *subschema)
{
    state_with(parser, (struct fact){.kind = FACT_IN_PLACE, .count = 1}, &subschema);
}

void voc_state_choice(voc_parser *parser, const voc_subschema *const *branches, size_t count,
                      bool exactly_one)
{
    enum fact_kind kind = exactly_one ? FACT_ONE_OF : FACT_ANY_OF;
    state_fact(parser, (struct fact){.kind = kind, .subschemas = branches, .count = count});
}

void voc_state_condition(voc_parser *parser, const voc_subschema *test, const voc_subschema *then,
                         const voc_subschema *otherwise)
{
    const voc_subschema *always = parser->compiler->always;
    const voc_subschema *parts[] = {test, then ? then : always, otherwise ? otherwise : always};
    state_with(parser, (struct fact){.kind = FACT_CONDITION, .count = 3}, parts);
}

void voc_state_not(voc_parser *parser, const voc_subschema *subschema)
{
    voc_state_condition(parser, subschema, parser->compiler->never, NULL);
}

/* It says nothing of which instances are valid, so the passes never see it. */
void voc_state_default(voc_parser *parser, const voc_value *value)
{
    if (value && !parser->compiler->is_late && !parser->subschema->default_value) {
        parser->subschema->default_value = value;
        parser->compiler->schema->has_defaults = true;
    }
}

void voc_state_complete(voc_parser *parser)
{
    if (parser->use) {
        parser->use->is_complete = true;
    }
}
