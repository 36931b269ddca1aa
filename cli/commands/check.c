/* vocable check */
#include "../run/diagnosis.h"
#include "../run/hints.h"
#include "../run/inputs.h"
#include "commands.h"
#include "setup.h"
#include "statistics.h"

#include <stdlib.h>

struct checker {
    voc_registry *registry;
    struct report report;
    struct reporter reporter;
    struct transcript transcript;
    struct diagnosis diagnosis;
    bool is_strict;
};

/* Whether the schema itself is at fault, rather than what it was to be judged with. */
static bool is_refusal(voc_code code)
{
    return code == VOC_ERROR_INVALID_SCHEMA || code == VOC_ERROR_KEYWORD_PARSE ||
           code == VOC_ERROR_INVALID_SCOPE || code == VOC_ERROR_INVALID_REFERENCE;
}

static void tell_refusal(struct checker *checker, const char *name, const voc_error *error)
{
    const voc_subject subject = diagnose(&checker->diagnosis, name, error->source, error->line);
    voc_verdict verdict = is_refusal(error->code) ? VOC_INVALID : VOC_UNJUDGED;
    tell_error(&checker->reporter, &subject, verdict, error,
               hint_for_schema(error, checker->registry, &checker->diagnosis.hint));
    checker->report.tally.of[verdict]++;
}

static void tell_acceptance(struct checker *checker, const char *name, const voc_schema *schema)
{
    const voc_report_format *format = checker->report.format;
    bool may_drop_warnings = format->lists_valid && !is_for_people(format);
    const voc_warning *warning;
    for (size_t i = 0; (warning = voc_schema_warning_at(schema, i)); i++) {
        const voc_subject subject =
            diagnose(&checker->diagnosis, name, warning->source, warning->line);
        tell_warning(&checker->reporter, &subject, warning);
        if (may_drop_warnings && (warning->bears_on_verdicts || checker->is_strict)) {
            exit_unless(voc_write_warning(checker->reporter.errors, &subject, warning, NULL, NULL));
        }
        checker->report.tally.warnings++;
    }
    tell_verdict(&checker->reporter, &(voc_subject){.size = sizeof(voc_subject), .name = name},
                 VOC_VALID);
    checker->report.tally.of[VOC_VALID]++;
}

static void check_one(struct checker *checker, const struct input *input)
{
    voc_error error;
    voc_schema *schema = NULL;
    if (input_is_possible(input, &error)) {
        schema = compile_operand(checker->registry, input->is_standard ? "-" : input->name, &error);
    }
    char *name = or_exit(strdup(input->name));
    voc_hide_passwords(name);
    if (schema) {
        tell_acceptance(checker, name, schema);
    } else {
        tell_refusal(checker, name, &error);
    }
    free(name);
    report_add(&checker->report, &checker->transcript);
    voc_schema_free(schema);
}

enum status run_check(voc_registry *registry, const struct options *options)
{
    struct inputs inputs = inputs_from(NULL, options, 0);
    struct checker checker = {.registry = registry, .is_strict = options->is_strict};
    diagnosis_init(&checker.diagnosis, registry);
    report_begin(&checker.report, options->is_quiet ? NULL : options->format, 0);
    reporter_init(&checker.reporter, &checker.report);
    checker.reporter.transcript = &checker.transcript;
    for (size_t i = 0; i < inputs_count(&inputs); i++) {
        check_one(&checker, inputs_at(&inputs, i));
        if (options->wants_statistics) {
            show_references(registry);
        }
    }
    if (options->wants_statistics) {
        show_resolvers(registry);
    }
    diagnosis_free(&checker.diagnosis);
    reporter_free(&checker.reporter);
    transcript_free(&checker.transcript);
    inputs_free(&inputs);
    return report_end(&checker.report, "schema", options->is_strict);
}
