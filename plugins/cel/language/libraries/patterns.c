/* matches(), find() and findAll(). Patterns are RE2's, and the library runs them in linear time. */
#include "../function.h"
#include "../utf8.h"

/* A literal is compiled now. Any other pattern is compiled once for each validation that has it. */
static const void *prepare(struct cel_compiler *compiler, const struct cel_node *call)
{
    const struct cel_node *pattern = call->children[1];
    if (pattern->form != FORM_CONSTANT || pattern->value.kind != CEL_STRING) {
        voc_use_flags(compiler->parser, VOC_KEYWORD_PARSES_LATE);
        return NULL;
    }
    voc_error error;
    const voc_value text = voc_make_text(pattern->value.as.text, pattern->value.size);
    const voc_regex *regex = voc_parse_re2(compiler->parser, &text, &error);
    return regex ? regex
                 : cel_refuse(compiler, pattern->start, "the pattern cannot be used: %s",
                              error.message);
}

static const void *parse_late(voc_parser *parser, const voc_value *text)
{
    return voc_parse_re2(parser, text, NULL);
}

/* NULL if it is malformed. Matching needs a validation, so while folding this stops the machine. */
static const voc_regex *pattern_of(const struct cel_call *call)
{
    static const voc_keyword late = VOC_KEYWORD("pattern", .parse = parse_late);
    voc_context *context = call->machine->context;
    call->machine->has_stopped |= !context;
    if (!context || call->prepared) {
        return context ? call->prepared : NULL;
    }
    const voc_value text = voc_make_text(call->arguments[1].as.text, call->arguments[1].size);
    return voc_inner_data(voc_prepare_inner(context, &late, &text, NULL, NULL));
}

static struct cel_value refuse_pattern(const struct cel_call *call)
{
    return cel_fail(call->machine, "@ cannot be used as a pattern", &call->arguments[1], 1);
}

static struct cel_value matches(const struct cel_call *call)
{
    const voc_regex *regex = pattern_of(call);
    const voc_value text = voc_make_text(call->arguments[0].as.text, call->arguments[0].size);
    return regex ? cel_bool(voc_match(call->machine->context, regex, &text)) : refuse_pattern(call);
}

static struct cel_value find(const struct cel_call *call)
{
    const voc_regex *regex = pattern_of(call);
    const voc_value text = voc_make_text(call->arguments[0].as.text, call->arguments[0].size);
    size_t start = 0;
    size_t end = 0;
    if (!regex) {
        return refuse_pattern(call);
    }
    bool is_found = voc_search(call->machine->context, regex, &text, 0, &start, &end);
    return is_found ? cel_string(voc_text(&text) + start, end - start) : cel_string("", 0);
}

/* An empty match just after another does not count. A writer serves as a list that grows. */
static struct cel_value find_all(const struct cel_call *call)
{
    const voc_regex *regex = pattern_of(call);
    const voc_value text = voc_make_text(call->arguments[0].as.text, call->arguments[0].size);
    bool has_most = call->count > 2 && call->arguments[2].as.integer >= 0;
    uint64_t most = has_most ? call->arguments[2].as.natural : UINT64_MAX;
    struct cel_writer found = {.machine = call->machine};
    size_t count = 0;
    if (!regex) {
        return refuse_pattern(call);
    }
    for (size_t from = 0, start = 0, end = 0, last_end = SIZE_MAX;
         count < most && from <= voc_size(&text) && !call->machine->has_stopped &&
         voc_search(call->machine->context, regex, &text, from, &start, &end);
         last_end = end) {
        if (end > start || start != last_end) {
            const struct cel_value match = cel_string(voc_text(&text) + start, end - start);
            cel_write(&found, (const char *)&match, sizeof match);
            count++;
        }
        from = end > start ? end : cel_next_character(voc_text(&text), voc_size(&text), end);
    }
    return call->machine->has_stopped ? cel_stopped()
                                      : cel_container(CEL_LIST, (const void *)found.text, count);
}

const struct cel_function cel_patterns[] = {
    {"matches", EITHER, {IS_STRING, IS_STRING}, IS_BOOL, matches, 0, prepare},
    {"find", METHOD, {IS_STRING, IS_STRING}, IS_STRING, find, 0, prepare},
    {"findAll", METHOD, {IS_STRING, IS_STRING}, IS_LIST, find_all, 0, prepare},
    {"findAll", METHOD, {IS_STRING, IS_STRING, IS_INT}, IS_LIST, find_all, 0, prepare},
    {0},
};
