/* Each allocation fails in turn while a report of each format is written. */
#include "hardening/allocator.h"
#include "report/transcript.h"

#include <string.h>

/* Long enough that buffers on the stack have to move to the heap. */
#define TEN "0123456789"
#define LONG "x" TEN "/" TEN "/" TEN "/" TEN "/" TEN "/" TEN "/" TEN "/" TEN "/" TEN "/" TEN
#define LONGER LONG LONG LONG LONG LONG LONG

static const char schema_text[] =
    "{\"titel\": 1, \"properties\": {\"card\": {\"x-credit-card\": "
    "true, \"deprecated\": true}, \"c\": {\"const\": [\"" LONG "a\"]}},"
    " \"additionalProperties\": {\"type\": \"null\"}}";

static const char *const instances[] = {
    "{\"card\": \"4111 1111 1111 1111\", \"" LONGER "\": null}",
    "{\"card\": \"4111 1111 1111 1112\", \"" LONGER "\": 1, \"c\": [\"" LONG "b\"]}",
    "{\"card\" 1}",
};

struct run {
    const voc_report_format *format;
    const voc_schema *schema;
    voc_validator *validator;
    voc_writer *whole;
    voc_writer *fork;
};

static bool write_instance(const struct run *run, const char *text)
{
    const voc_subject subject = {.size = sizeof subject,
                                 .name = "a.json",
                                 .document = voc_validator_document(run->validator),
                                 .schema = run->schema};
    const voc_result *result =
        voc_explain_text(run->validator, text, strlen(text), run->format->explain_flags, &error);
    if (result) {
        return voc_write_result(run->fork, &subject, result, &error);
    }
    return error.code == VOC_ERROR_SYNTAX &&
           voc_write_error(run->fork, &subject, VOC_UNJUDGED, &error, "a hint", &error);
}

static bool write_warning(const struct run *run)
{
    const voc_subject subject = {.size = sizeof subject,
                                 .name = "schema.json",
                                 .document = voc_validator_document(run->validator)};
    return voc_document_read(subject.document, schema_text, strlen(schema_text), 0, &error) &&
           voc_write_warning(run->whole, &subject, voc_schema_warning_at(run->schema, 0), NULL,
                             &error) &&
           voc_write_verdict(run->whole, &subject, true, &error);
}

static bool write_report(const voc_schema *schema, const voc_report_format *format,
                         struct transcript *report)
{
    static struct transcript part;
    part.size = report->size = 0;
    const voc_writer_options options = {sizeof options, VOC_WRITE_RELATIVE, 1, "ask for more"};
    struct run run = {format, schema, .validator = voc_validator_new(schema, &error)};
    run.whole =
        run.validator ? voc_writer_new(format->name, &options, transcribe, report, &error) : NULL;
    run.fork = run.whole ? voc_writer_fork(run.whole, transcribe, &part, &error) : NULL;
    bool done = run.fork && voc_write_head(run.whole, NULL, &error) && write_warning(&run);
    for (int i = 0; done && i < COUNT(instances); i++) {
        done = write_instance(&run, instances[i]);
    }
    done = done && voc_write_part(run.whole, part.text, part.size, &error) &&
           voc_write_tail(run.whole, &(voc_tally){.of = {2, 1, 1}}, "file", &error) &&
           voc_write_escaped(LONGER, strlen(LONGER), 0, transcribe, report, &error);
    voc_writer_free(run.fork);
    voc_writer_free(run.whole);
    voc_validator_free(run.validator);
    return done;
}

static void sweep(const voc_schema *schema, const voc_report_format *format)
{
    static struct transcript expected;
    static struct transcript found;
    succeeds(write_report(schema, format, &expected));
    size_t call = 0;
    for (bool has_failed = true; has_failed;) {
        call++;
        for (int keeps_failing = 0; keeps_failing < 2; keeps_failing++) {
            allocator = (struct allocator){.failing_call = call, .keeps_failing = keeps_failing};
            bool done = write_report(schema, format, &found);
            const struct allocator after = allocator;
            allocator.failing_call = 0;
            has_failed = after.calls >= call;
            ck_assert_msg(done ? strcmp(found.text, expected.text) == 0
                               : error.code == VOC_ERROR_OUT_OF_MEMORY,
                          "%s, call %zu: %.2000s", format->name, call,
                          done ? found.text : error.message);
            ck_assert_msg(!allocator_sees_all() || after.live == 0, "%s, call %zu: a leak",
                          format->name, call);
        }
    }
    ck_assert_uint_gt(call, 10);
}

static void sweep_formats(const voc_schema *schema)
{
    for (size_t i = 0; voc_report_format_at(i); i++) {
        sweep(schema, voc_report_format_at(i));
    }
}

START_TEST(a_report_is_whole_or_out_of_memory_and_leaks_nothing)
{
    succeeds(voc_registry_load_plugin(registry, "business", &error));
    succeeds(voc_registry_set(registry, "deprecated", "warn", &error));
    extend_default("2020-12", "https://example.com/vocabs/business/v1");
    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    voc_schema *schema = try_compile(schema_text);
    succeeds(schema);
    sweep_formats(schema);
    voc_schema_free(schema);
}
END_TEST

START_TEST(so_is_one_that_has_the_hashes_of_lines)
{
    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    voc_schema *schema = try_compile("{'titel': 1, 'additionalProperties': {'type': 'null'}}");
    succeeds(schema);
    sweep_formats(schema);
    voc_schema_free(schema);
}
END_TEST

START_TEST(a_warm_writer_allocates_nothing)
{
    static struct transcript report;
    voc_schema *schema = try_compile("{'items': {'minimum': 1}}");
    voc_validator *validator = voc_validator_new(schema, &error);
    const voc_subject subject = {sizeof subject, "a.json", voc_validator_document(validator),
                                 .schema = schema};
    const voc_result *result =
        voc_explain_text(validator, "[0, 0]", 6, VOC_EXPLAIN_VERBOSE, &error);
    for (size_t i = 0; voc_report_format_at(i); i++) {
        voc_writer *writer =
            voc_writer_new(voc_report_format_at(i)->name, NULL, transcribe, &report, &error);
        succeeds(voc_write_result(writer, &subject, result, &error));
        allocator.calls = 0;
        bool done = voc_write_result(writer, &subject, result, &error);
        size_t calls = allocator.calls;
        ck_assert(done && calls == 0);
        voc_writer_free(writer);
    }
    voc_validator_free(validator);
    voc_schema_free(schema);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("writers");
    TCase *tests = registry_case(suite, "allocation");
    tcase_add_test(tests, a_report_is_whole_or_out_of_memory_and_leaks_nothing);
    tcase_add_test(tests, so_is_one_that_has_the_hashes_of_lines);
    tcase_add_test(tests, a_warm_writer_allocates_nothing);
    return suite;
}
