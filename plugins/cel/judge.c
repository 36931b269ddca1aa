/* Running one rule, and saying why it failed. */
#include "rule.h"

enum { LONGEST_MESSAGE = 5 << 10 }; /* bytes, as in Kubernetes */

/* Like Kubernetes, this wants one line that is not blank. */
static bool is_fit_to_show(const struct cel_value *message)
{
    bool is_fit = message->kind == CEL_STRING && message->size <= LONGEST_MESSAGE;
    bool is_blank = true;
    for (size_t i = 0; is_fit && i < message->size; i++) {
        unsigned char byte = (unsigned char)message->as.text[i];
        is_fit = byte >= ' ' || byte == '\t';
        is_blank &= byte <= ' ';
    }
    return is_fit && !is_blank;
}

static bool fail(voc_context *context, const struct rule *rule, const voc_value *instance,
                 const char *text, size_t size)
{
    voc_parameter(context, "rule", rule->test->source);
    return voc_fail_at(context,
                       rule->field_path ? field_path_follow(rule->field_path, instance) : instance,
                       "%.*s", (int)size, text);
}

/* Whether the rule's own words could be given. Those that were made from a secret cannot. */
static bool fail_as_worded(voc_context *context, const struct rule *rule, struct cel_run *run,
                           const voc_value *const *inputs)
{
    if (rule->message_expression) {
        struct cel_trace trace;
        const struct cel_value message =
            cel_evaluate(run, context, rule->message_expression, inputs, &trace);
        if (!run->machine.has_stopped && !trace.has_read_secret && is_fit_to_show(&message)) {
            return !fail(context, rule, inputs[SELF], message.as.text, message.size);
        }
    }
    return rule->message &&
           !fail(context, rule, inputs[SELF], voc_text(rule->message), voc_size(rule->message));
}

/* Runs the rule again, and this time notes what it looks at. */
static void fail_with_reason(voc_context *context, const struct rule *rule, struct cel_run *run,
                             const voc_value *const *inputs)
{
    struct cel_trace trace;
    const struct cel_value outcome = cel_evaluate(run, context, rule->test, inputs, &trace);
    if (run->machine.has_stopped) {
        return;
    }
    struct cel_words words;
    struct cel_writer *writer = cel_begin_words(&words, run);
    bool is_false = outcome.kind == CEL_BOOL;
    cel_write_text(writer, is_false ? "expected " : "cannot evaluate ");
    cel_write_source(writer, rule->test);
    if (is_false) {
        cel_write_text(writer, trace.count > 0 ? ", but " : "");
        cel_write_operands(writer, rule->test);
    } else {
        const struct cel_fault not_bool = {"expected a bool, found @", NULL, 1, {outcome}};
        const struct cel_fault *fault = outcome.kind == CEL_ERROR ? outcome.as.fault : &not_bool;
        cel_write_text(writer, ": ");
        cel_write_fault(writer, rule->test, fault);
        cel_blame(context, fault);
    }
    if (rule->message) {
        cel_write_text(writer, "; the rule says: ");
        cel_write(writer, voc_text(rule->message), voc_size(rule->message));
    }
    fail(context, rule, inputs[SELF], writer->text, writer->size);
}

__attribute__((noinline)) static void explain(voc_context *context, const struct rule *rule,
                                              struct cel_run *run, const voc_value *const *inputs,
                                              bool is_false)
{
    if (!is_false || !fail_as_worded(context, rule, run, inputs)) {
        fail_with_reason(context, rule, run, inputs);
    }
}

bool rule_holds(voc_context *context, const struct rule *rule, const voc_value *instance)
{
    const voc_value *const inputs[] = {
        [ROOT] = rule->names_root ? voc_root(context) : NULL, [SELF] = instance};
    if (rule->names_root && !inputs[ROOT]) {
        return false; /* the library has said why */
    }
    struct cel_run run;
    const struct cel_value outcome = cel_evaluate(&run, context, rule->test, inputs, NULL);
    if (outcome.kind == CEL_BOOL && outcome.as.truth) {
        return true;
    }
    if (!run.machine.has_stopped && voc_explaining(context)) {
        explain(context, rule, &run, inputs, outcome.kind == CEL_BOOL);
    }
    return false;
}
