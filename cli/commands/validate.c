/* vocable validate, and vocable fill, which differs only in what it does before it judges. */
#include "../run/diagnosis.h"
#include "../run/pipeline.h"
#include "commands.h"
#include "setup.h"

static void fill_and_judge(struct judge *judge, const voc_value *instance)
{
    const voc_value *filled = voc_fill(judge->validator, instance, &judge->error);
    if (filled) {
        struct buffer *data = &judge->reporter.transcript->data;
        (judge->reporter.report->escapes_data ? put_json_for_terminal : put_json)(data, filled);
        buffer_putc(data, '\n');
    }
    judge_instance(judge, filled);
}

static enum status judge_inputs(voc_registry *registry, const struct options *options, bool fills)
{
    voc_schema *schema = compile_first_operand(registry, options);
    if (!schema) {
        return STATUS_UNJUDGED;
    }
    struct inputs inputs = inputs_from(registry, options, 1);
    struct report report;
    const struct brief brief = {registry,
                                schema,
                                &report,
                                .skips_empty = options->skips_empty,
                                .handle = fills ? fill_and_judge : NULL,
                                .shows_holds = options->wants_statistics};

    (fills ? report_begin_aside : report_begin)(&report, options->is_quiet ? NULL : options->format,
                                                most_failures(options));
    show_warnings(&report, registry, schema);
    pipeline_run(&brief, &inputs, &report, (size_t)options->jobs);
    /* As a filter, it is silent while all is well. */
    bool is_silent =
        fills && options->format == format_named("text") &&
        report.tally.of[VOC_INVALID] + report.tally.of[VOC_UNJUDGED] + report.tally.warnings == 0;
    enum status status = report_end(&report, is_silent ? NULL : "instance", options->is_strict);

    inputs_free(&inputs);
    voc_schema_free(schema);
    return status;
}

enum status run_validate(voc_registry *registry, const struct options *options)
{
    return judge_inputs(registry, options, false);
}

enum status run_fill(voc_registry *registry, const struct options *options)
{
    return judge_inputs(registry, options, true);
}
