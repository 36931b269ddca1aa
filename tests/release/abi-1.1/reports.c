/* Writers, and documents that are judged while they are read. */
#include "expect.h"

static voc_registry *registry;

struct page {
    char text[4096];
    size_t size;
};

static bool append(void *state, const char *bytes, size_t size)
{
    struct page *page = state;
    EXPECT(size < sizeof page->text - page->size);
    memcpy(page->text + page->size, bytes, size);
    page->size += size;
    return true;
}

#define EXPECT_ON(page, part)                                                                      \
    expect_text(strstr((page).text, part) ? part : (page).text, part, __LINE__)

static const voc_report_format *format_named(const char *name)
{
    const voc_report_format *format;
    for (size_t i = 0; (format = voc_report_format_at(i)) && strcmp(format->name, name) != 0; i++) {
    }
    EXPECT(format != NULL);
    return format;
}

/* An array of 200 items, one on each line. Those on the lines 101 and 151 are zero. */
static const char *long_array(void)
{
    static char text[1024];
    char *end = text;
    for (int i = 0; i < 200; i++) {
        end += sprintf(end, "%c%d\n", i == 0 ? '[' : ',', i != 100 && i != 150);
    }
    *end = ']';
    return text;
}

static const voc_value *sift(voc_validator *validator, unsigned flags, unsigned explain_flags)
{
    const char *rest = long_array();
    const voc_stream stream = {.size = sizeof stream,
                               .read = read_string,
                               .state = &rest,
                               .flags = flags,
                               .explain_flags = explain_flags,
                               .jobs = 2,
                               .threshold = 32};
    const voc_value *instance = voc_sift(validator, &stream, &error);
    EXPECT(instance != NULL);
    return instance;
}

static void a_streamed_document_is_reported_as_the_whole(void)
{
    voc_schema *schema = compile(registry, "{\"items\": {\"positive\": true}}");
    voc_validator *validator = voc_validator_new(schema, &error);
    EXPECT(voc_validate(validator, sift(validator, VOC_STREAM_VERDICT_ONLY, 0), &error) ==
           VOC_INVALID);

    unsigned flags = format_named("text")->explain_flags;
    const voc_result *result = voc_explain(validator, sift(validator, 0, flags), flags, &error);
    EXPECT(result && !voc_validator_hold_at(validator, 0));
    EXPECT_TEXT(voc_result_failure_at(result, 1)->instance_location, "/150");

    struct page page = {0};
    const voc_writer_options options = {
        .size = sizeof options, .most_failures = 1, .more = "ask for more"};
    const voc_subject subject = {.size = sizeof subject,
                                 .name = "long.json",
                                 .document = voc_validator_document(validator),
                                 .schema = schema,
                                 .lines_before = 1000};
    voc_writer *writer = voc_writer_new("text", &options, append, &page, &error);
    EXPECT(writer && voc_write_result(writer, &subject, result, &error));
    EXPECT_ON(page, "long.json:1101:2: error: /100: not positive");
    EXPECT_ON(page, "ask for more");
    EXPECT(!strstr(page.text, "/150"));
    voc_writer_free(writer);
    voc_validator_free(validator);
    voc_schema_free(schema);
}

static void a_hold_names_the_keyword_that_needed_the_whole(void)
{
    voc_schema *schema = compile(registry, "{\"uniqueItems\": true}");
    voc_validator *validator = voc_validator_new(schema, &error);
    EXPECT(voc_validate(validator, sift(validator, 0, 0), &error) == VOC_INVALID);
    const voc_hold *hold = voc_validator_hold_at(validator, 0);
    EXPECT(hold && hold->line == 1 && hold->column == 1);
    EXPECT_TEXT(hold->keyword, "uniqueItems");
    voc_validator_free(validator);
    voc_schema_free(schema);
}

static void a_report_has_a_head_parts_and_a_tail(void)
{
    struct page page = {0};
    struct page part = {0};
    voc_writer *whole = voc_writer_new("junit", NULL, append, &page, &error);
    voc_writer *fork = whole ? voc_writer_fork(whole, append, &part, &error) : NULL;
    EXPECT(fork && format_named("junit")->counts_first);

    voc_error cause;
    voc_error_set(&cause, VOC_ERROR_IO, "the disk is gone");
    const voc_subject good = {.size = sizeof good, .name = "good.json"};
    const voc_subject lost = {.size = sizeof lost, .name = "lost.json"};
    const voc_warning warning = {.message = "looks odd", .source = "", .pointer = ""};
    const voc_tally tally = {.of = {[VOC_VALID] = 1, [VOC_UNJUDGED] = 1}, .warnings = 1};
    EXPECT(voc_write_warning(fork, &good, &warning, NULL, &error) &&
           voc_write_verdict(fork, &good, true, &error) &&
           voc_write_error(fork, &lost, VOC_UNJUDGED, &cause, NULL, &error));
    EXPECT(voc_write_head(whole, &tally, &error) &&
           voc_write_part(whole, part.text, part.size, &error) &&
           voc_write_tail(whole, &tally, "file", &error));
    EXPECT_ON(page, "tests=\"2\" failures=\"0\" errors=\"1\"");
    EXPECT_ON(page, "name=\"good.json\"");
    EXPECT_ON(page, "looks odd");
    EXPECT_ON(page, "the disk is gone");
    EXPECT_ON(page, "</testsuites>");
    voc_writer_free(fork);
    voc_writer_free(whole);
}

static void control_characters_are_escaped(void)
{
    struct page page = {0};
    EXPECT(voc_write_escaped("a\033b", 3, 0, append, &page, &error));
    EXPECT_TEXT(page.text, "a\\u001Bb");
}

int main(void)
{
    registry = new_registry();
    a_streamed_document_is_reported_as_the_whole();
    a_hold_names_the_keyword_that_needed_the_whole();
    a_report_has_a_head_parts_and_a_tail();
    control_characters_are_escaped();
    voc_registry_free(registry);
    return 0;
}
