/* vocable bench: each figure is the best of several passes, with the clock read around a pass. */
#include "../run/diagnosis.h"
#include "../run/inputs.h"
#include "../run/progress.h"
#include "commands.h"
#include "setup.h"

#include <json.h>
#include <stdlib.h>

enum {
    LEAST_PASSES = 3,
    MOST_PASSES = 1000,
    MOST_COMPILATIONS = 10,
    NANOSECONDS_PER_FIGURE = 200000000
};

struct sample {
    const char *text;
    size_t size;
    size_t line;
    voc_document *document;
    json_object *json;
};

struct bench {
    voc_registry *registry;
    const struct options *options;
    const struct input *input;
    voc_validator *validator;
    uint64_t repeat;
    struct buffer text;
    struct buffer sample_storage;
    struct sample *samples;
    voc_value *values; /* of the samples, side by side */
    size_t count;
    size_t bytes;
    size_t valid;
};

/* Copies the records one after another. They get their addresses once the text has stopped growing.
 */
static bool read_samples(struct bench *bench, voc_error *error)
{
    voc_reader *reader = or_exit(voc_reader_new(bench->registry, NULL));
    reader_open_input(reader, bench->input);
    const voc_entry *entry;
    while ((entry = voc_reader_next(reader, error)) && entry->value) {
        struct sample sample = {.line = entry->line};
        const char *text = voc_document_text(entry->document, &sample.size);
        buffer_append(&bench->text, text, sample.size);
        buffer_append(&bench->sample_storage, &sample, sizeof sample);
    }
    bool has_failed = entry != NULL;
    voc_reader_free(reader);
    if (has_failed) {
        return false;
    }
    bench->count = bench->sample_storage.size / sizeof(struct sample);
    if (bench->count == 0) {
        return voc_error_set(error, VOC_ERROR_IO, "there is no document to measure");
    }
    bench->samples = (struct sample *)bench->sample_storage.text;
    for (size_t i = 0; i < bench->count; i++) {
        bench->samples[i].text = bench->text.text + bench->bytes;
        bench->bytes += bench->samples[i].size;
    }
    bench->values = or_exit(calloc(bench->count, sizeof *bench->values));
    return true;
}

static bool parse_sample(struct bench *bench, size_t index, voc_error *error)
{
    struct sample *sample = &bench->samples[index];
    sample->document = or_exit(voc_document_new(NULL));
    for (voc_limit limit = 0; voc_limit_name(limit); limit++) {
        voc_document_set_limit(sample->document, limit, voc_registry_limit(bench->registry, limit));
    }
    const voc_value *value =
        voc_document_read(sample->document, sample->text, sample->size, 0, error);
    voc_verdict verdict = value ? voc_validate(bench->validator, value, error) : VOC_UNJUDGED;
    if (verdict == VOC_UNJUDGED || !voc_to_json(value, &sample->json, error)) {
        error->line = sample->line;
        return false;
    }
    bench->values[index] = *value;
    bench->valid += verdict == VOC_VALID;
    return true;
}

static bool load(struct bench *bench)
{
    voc_error error;
    bool done = read_samples(bench, &error);
    for (size_t i = 0; done && i < bench->count; i++) {
        done = parse_sample(bench, i, &error);
    }
    if (!done) {
        snprintf(error.source, sizeof error.source, "%s", bench->input->name);
        show_error(NULL, &error, error.code != VOC_ERROR_SYNTAX);
    }
    return done;
}

static void pass_over_values(const struct bench *bench)
{
    for (size_t i = 0; i < bench->count; i++) {
        for (uint64_t left = bench->repeat; left > 0; left--) {
            voc_validate(bench->validator, &bench->values[i], NULL);
        }
    }
}

static void pass_over_text(const struct bench *bench)
{
    for (size_t i = 0; i < bench->count; i++) {
        for (uint64_t left = bench->repeat; left > 0; left--) {
            voc_validate_text(bench->validator, bench->samples[i].text, bench->samples[i].size,
                              NULL);
        }
    }
}

static void pass_over_json(const struct bench *bench)
{
    for (size_t i = 0; i < bench->count; i++) {
        for (uint64_t left = bench->repeat; left > 0; left--) {
            voc_validate_json(bench->validator, bench->samples[i].json, NULL);
        }
    }
}

/* The mean nanoseconds of one validation, in the best pass. */
static double measure(const struct bench *bench, void (*pass)(const struct bench *))
{
    uint64_t best = UINT64_MAX;
    uint64_t spent = 0;
    for (int i = 0; i < LEAST_PASSES || (i < MOST_PASSES && spent < NANOSECONDS_PER_FIGURE); i++) {
        uint64_t start = nanoseconds_now();
        pass(bench);
        uint64_t taken = nanoseconds_now() - start;
        best = taken < best ? taken : best;
        spent += taken;
    }
    return (double)best / (double)bench->count / (double)bench->repeat;
}

/* Each pass has a new registry, so that it finds no document or meta-schema in a cache. */
static uint64_t measure_compiling(const struct options *options, uint64_t first)
{
    uint64_t best = first;
    uint64_t spent = first;
    for (int i = 1; i < LEAST_PASSES || (i < MOST_COMPILATIONS && spent < NANOSECONDS_PER_FIGURE);
         i++) {
        voc_registry *registry = registry_from(options);
        uint64_t start = nanoseconds_now();
        voc_schema *schema =
            registry ? compile_operand(registry, options->operands.at[0], NULL) : NULL;
        uint64_t taken = nanoseconds_now() - start;
        best = schema && taken < best ? taken : best;
        spent += taken;
        voc_schema_free(schema);
        voc_registry_free(registry);
    }
    return best;
}

static void write_figures(const struct bench *bench, uint64_t first_compile_ns)
{
    struct buffer text = {0};
    buffer_puts(&text, "{\"compile_ns\":");
    buffer_number(&text, measure_compiling(bench->options, first_compile_ns));
    buffer_printf(&text, ",\"validate_ns\":%.2f", measure(bench, pass_over_values));
    buffer_printf(&text, ",\"text_ns\":%.2f", measure(bench, pass_over_text));
    buffer_printf(&text, ",\"json_ns\":%.2f", measure(bench, pass_over_json));
    buffer_printf(&text, ",\"documents\":%zu,\"bytes\":%zu,\"valid\":%zu,\"invalid\":%zu}\n",
                  bench->count, bench->bytes, bench->valid, bench->count - bench->valid);
    output_finish(STREAM_RESULTS, &text);
}

static void bench_free(struct bench *bench)
{
    for (size_t i = 0; i < bench->count; i++) {
        voc_document_free(bench->samples[i].document);
        json_object_put(bench->samples[i].json);
    }
    free(bench->values);
    buffer_free(&bench->sample_storage);
    buffer_free(&bench->text);
    voc_validator_free(bench->validator);
}

enum status run_bench(voc_registry *registry, const struct options *options)
{
    uint64_t start = nanoseconds_now();
    voc_schema *schema = compile_first_operand(registry, options);
    uint64_t compile_ns = nanoseconds_now() - start;
    if (!schema) {
        return STATUS_UNJUDGED;
    }
    const char *path = options->operands.at[1];
    const struct input input = {(char *)path, voc_registry_find_syntax(registry, "jsonl", NULL),
                                .is_standard = strcmp(path, "-") == 0};
    struct bench bench = {
        .registry = registry,
        .options = options,
        .input = &input,
        .validator = or_exit(voc_validator_new(schema, NULL)),
        .repeat = options->repeat > 0 ? options->repeat : 1,
    };
    struct report report;
    report_begin_aside(&report, options->is_quiet ? NULL : format_named("text"), 0);
    show_warnings(&report, registry, schema);
    if (load(&bench)) {
        write_figures(&bench, compile_ns);
        report.tally.of[VOC_INVALID] = bench.count - bench.valid;
    } else {
        report.tally.of[VOC_UNJUDGED] = 1;
    }
    bench_free(&bench);
    voc_schema_free(schema);
    return report_end(&report, NULL, options->is_strict);
}
