#include "report/transcript.h"

#include <string.h>

bool transcribe(void *transcript, const char *bytes, size_t size)
{
    struct transcript *own = transcript;
    if (size >= sizeof own->text - own->size) {
        return false;
    }
    memcpy(own->text + own->size, bytes, size);
    own->size += size;
    own->text[own->size] = '\0';
    return true;
}

static unsigned explain_flags_of(const char *format)
{
    size_t index = 0;
    while (strcmp(voc_report_format_at(index)->name, format) != 0) {
        index++;
    }
    return voc_report_format_at(index)->explain_flags;
}

const char *report_on(const voc_schema *schema, const char *instance, const char *format,
                      unsigned flags)
{
    static struct transcript transcript;
    transcript.size = 0;
    transcript.text[0] = '\0';
    const voc_writer_options options = {.size = sizeof options, .flags = flags};
    voc_writer *writer = voc_writer_new(format, &options, transcribe, &transcript, &error);
    voc_validator *validator = voc_validator_new(schema, &error);
    const voc_subject subject = {.size = sizeof subject,
                                 .name = "a.json",
                                 .document = voc_validator_document(validator),
                                 .schema = schema};
    const voc_result *result =
        voc_explain_text(validator, instance, strlen(instance), explain_flags_of(format), &error);
    voc_tally tally = {0};
    tally.of[!result ? VOC_UNJUDGED : voc_result_is_valid(result) ? VOC_VALID : VOC_INVALID]++;
    bool done = voc_write_head(writer, &tally, &error) &&
                (result ? voc_write_result(writer, &subject, result, &error)
                        : voc_write_error(writer, &subject, VOC_UNJUDGED, &error, NULL, &error)) &&
                voc_write_tail(writer, &tally, "instance", &error);
    if (!done) {
        ck_abort_msg("%s: %s", format, error.message);
    }
    voc_validator_free(validator);
    voc_writer_free(writer);
    return transcript.text;
}
