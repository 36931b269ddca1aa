/* vocable check */
#include "../run/inputs.h"
#include "commands.h"
#include "diagnosis.h"
#include "setup.h"
#include "statistics.h"

struct checker {
    voc_registry *registry;
    struct report report;
    struct transcript transcript;
    struct diagnosis diagnosis;
};

/* Whether the schema itself is at fault, rather than what it was to be judged with. */
static bool is_refusal(voc_code code)
{
    return code == VOC_ERROR_INVALID_SCHEMA || code == VOC_ERROR_KEYWORD_PARSE ||
           code == VOC_ERROR_INVALID_SCOPE || code == VOC_ERROR_INVALID_REFERENCE;
}

static void tell(struct checker *checker, const char *name, enum status status,
                 const struct problem *problems, size_t count)
{
    const struct quotable *source = &checker->diagnosis.source;
    const struct outcome outcome = {
        .path = name,
        .status = status,
        .problems = problems,
        .count = count,
        .source = source->text ? source : NULL,
    };
    report_outcome(&checker->report, &checker->transcript, &outcome);
}

static void tell_error(struct checker *checker, const char *name, const voc_error *error)
{
    struct problem problem = diagnose_error(&checker->diagnosis, error);
    problem.path = error->source[0] != '\0' ? problem.path : name;
    enum status status = is_refusal(error->code) ? STATUS_INVALID : STATUS_UNJUDGED;
    tell(checker, name, status, &problem, 1);
    checker->report.tally.of[status]++;
}

/* Warnings may stand in several files, and an excerpt needs its own, so text goes one by one. */
static void tell_warnings(struct checker *checker, const char *name, const voc_schema *schema)
{
    bool goes_singly = checker->report.format->needs_source;
    struct buffer problems = {0};
    const voc_warning *warning;
    for (size_t i = 0; (warning = voc_schema_warning_at(schema, i)); i++) {
        const struct problem problem = diagnose_warning(&checker->diagnosis, warning);
        if (goes_singly) {
            tell(checker, name, STATUS_VALID, &problem, 1);
        } else {
            buffer_append(&problems, &problem, sizeof problem);
        }
        checker->report.tally.warnings++;
    }
    tell(checker, name, STATUS_VALID, (const struct problem *)problems.bytes,
         problems.size / sizeof(struct problem));
    checker->report.tally.of[STATUS_VALID]++;
    buffer_free(&problems);
}

static void check_one(struct checker *checker, const struct input *input)
{
    voc_error error;
    voc_schema *schema = NULL;
    if (input_is_possible(input, &error)) {
        schema = compile_operand(checker->registry, input->is_standard ? "-" : input->name, &error);
    }
    if (schema) {
        tell_warnings(checker, input->name, schema);
    } else {
        tell_error(checker, input->name, &error);
    }
    output_write(&checker->report.output, &checker->transcript);
    voc_schema_free(schema);
}

enum status run_check(voc_registry *registry, const struct options *options)
{
    struct inputs inputs = {.includes = options->includes.at,
                            .include_count = options->includes.count};
    for (size_t i = 0; i < options->operands.count; i++) {
        inputs_add(&inputs, options->operands.at[i]);
    }
    struct checker checker = {.registry = registry};
    diagnosis_init(&checker.diagnosis, registry);
    report_begin(&checker.report, options->is_quiet ? &quiet_format : options->format);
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
    transcript_free(&checker.transcript);
    inputs_free(&inputs);
    return report_end(&checker.report, "schema");
}
