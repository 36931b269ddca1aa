/* The standard formats as json-c objects, which are read from the text that their writer gives. */
#include "support/error.h"

#include <vocable/report.h>

struct conversion {
    struct json_object *json;
    voc_error error;
};

/* A writer gives its sink the whole report at once. */
static bool convert(void *state, const char *text, size_t size)
{
    struct conversion *conversion = state;
    voc_document *document = voc_document_new(&conversion->error);
    if (document) {
        voc_document_set_limit(document, VOC_LIMIT_NESTING, UINT64_MAX);
        voc_document_set_limit(document, VOC_LIMIT_DOCUMENT_SIZE, UINT64_MAX);
        const voc_value *report = voc_document_read(document, text, size, 0, &conversion->error);
        if (report) {
            voc_to_json(report, &conversion->json, &conversion->error);
        }
    }
    voc_document_free(document);
    return true;
}

struct json_object *voc_result_report(const voc_result *result, voc_output output, voc_error *error)
{
    static const char *const formats[] = {"flag", "basic", "detailed", "verbose"};
    if (output > VOC_OUTPUT_VERBOSE) {
        voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT, "there is no such output format");
        return NULL;
    }
    struct conversion conversion;
    conversion.json = NULL;
    const voc_subject subject = {.size = sizeof subject};
    voc_writer *writer = voc_writer_new(formats[output], NULL, convert, &conversion, error);
    if (writer && voc_write_result(writer, &subject, result, error) && !conversion.json) {
        error_copy(error, &conversion.error);
    }
    voc_writer_free(writer);
    return conversion.json;
}
