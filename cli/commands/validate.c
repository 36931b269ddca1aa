/* vocable validate */
#include "../run/pipeline.h"
#include "commands.h"
#include "setup.h"

/* A person reads no more of one instance. Other formats take all that the library keeps. */
enum { FAILURES_IN_TEXT = 50 };

static size_t most_failures(const struct options *options)
{
    bool is_capped =
        options->format == format_named("text") && !options->is_limit_given[VOC_LIMIT_FAILURES];
    return is_capped ? FAILURES_IN_TEXT : 0;
}

static struct inputs find_inputs(voc_registry *registry, const struct options *options)
{
    struct inputs inputs = {.registry = registry,
                            .syntax = options->syntax,
                            .includes = options->includes.at,
                            .include_count = options->includes.count};
    for (size_t i = 1; i < options->operands.count; i++) {
        inputs_add(&inputs, options->operands.at[i]);
    }
    if (options->operands.count == 1) {
        inputs_add(&inputs, "-");
    }
    return inputs;
}

enum status run_validate(voc_registry *registry, const struct options *options)
{
    voc_schema *schema = compile_first_operand(registry, options);
    if (!schema) {
        return STATUS_UNJUDGED;
    }
    struct inputs inputs = find_inputs(registry, options);
    struct report report;
    const struct brief brief = {registry, schema, &report, .skips_empty = options->skips_empty};

    report_begin(&report, options->is_quiet ? NULL : options->format, most_failures(options));
    pipeline_run(&brief, &inputs, &report, (size_t)options->jobs);
    enum status status = report_end(&report, "instance");

    inputs_free(&inputs);
    voc_schema_free(schema);
    return status;
}
