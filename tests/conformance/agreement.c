#include "conformance/agreement.h"

#include <string.h>

struct panel open_panel(const char *name, const char *schema, uint64_t *seed)
{
    const unsigned passes[PANEL_SIZE] = {VOC_PASS_ALL, 0, (unsigned)random_below(seed, 1U << 16)};
    struct panel panel = {.name = name};
    for (size_t i = 0; i < PANEL_SIZE; i++) {
        voc_registry_set_passes(registry, passes[i]);
        voc_schema *compiled = voc_compile_text(registry, schema, strlen(schema), &error);
        ck_assert_msg(compiled, "%.3000s: %s", name, error.message);
        succeeds(panel.validators[i] = validator_of(compiled));
    }
    return panel;
}

void close_panel(struct panel *panel)
{
    for (size_t i = 0; i < PANEL_SIZE; i++) {
        voc_validator_free(panel->validators[i]);
    }
}

bool result_says(const voc_result *result, bool valid)
{
    return result && voc_result_is_valid(result) == valid &&
           (voc_result_failure_at(result, 0) == NULL) == valid;
}

bool panel_accepts(const struct panel *panel, const voc_value *instance)
{
    voc_verdict verdict = voc_validate(panel->validators[0], instance, &error);
    bool valid = verdict == VOC_VALID;
    bool agree = verdict != VOC_UNJUDGED;
    for (size_t i = 0; i < PANEL_SIZE; i++) {
        voc_validator *validator = panel->validators[i];
        unsigned flags = i == 2 ? VOC_EXPLAIN_ANNOTATIONS : i == 1 ? VOC_EXPLAIN_AUDIT : 0;
        agree &= voc_validate(validator, instance, &error) == verdict &&
                 result_says(voc_explain(validator, instance, flags, &error), valid);
    }
    agree &= result_says(voc_explain(panel->validators[0], instance, VOC_EXPLAIN_VERBOSE, &error),
                         valid);
    if (!agree) {
        char text[800];
        voc_print(instance, text, sizeof text);
        ck_abort_msg("no agreement on %s under %.3000s", text, panel->name);
    }
    return valid;
}
