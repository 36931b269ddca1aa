#include "stream/comparison.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool read_trickle(void *state, char *bytes, size_t room, size_t *count, voc_error *error)
{
    (void)error;
    struct trickle *trickle = state;
    *count = trickle->size < trickle->piece ? trickle->size : trickle->piece;
    *count = *count < room ? *count : room;
    memcpy(bytes, trickle->text, *count);
    trickle->text += *count;
    trickle->size -= *count;
    return true;
}

static bool to_file(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

/* SARIF's hash of a line needs the whole text, which the small thresholds here do not leave. */
static char *without_line_hashes(char *text)
{
    static const char name[] = "\"primaryLocationLineHash\":";
    char *out = text;
    for (const char *at = text; *at;) {
        at = *at == '"' && strncmp(at, name, sizeof name - 1) == 0 ? strchr(at, '}') : at;
        *out++ = *at++;
    }
    *out = '\0';
    return text;
}

/* `error` says why there is no instance, if there is none. */
static char *describe(const voc_schema *schema, voc_validator *validator, const voc_value *instance,
                      voc_error *error, voc_verdict *verdict)
{
    static const char *const formats[] = {"text", "json", "sarif", "junit", "github"};
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    const voc_subject subject = {sizeof subject, "big.json", voc_validator_document(validator),
                                 .schema = schema};
    *verdict = voc_validate(validator, instance, error);
    const voc_result *result =
        *verdict == VOC_UNJUDGED ? NULL : voc_explain(validator, instance, 0, error);
    (void)fprintf(out, "verdict %d, omitted %zu\n", *verdict,
                  result ? voc_result_omitted(result) : 0);
    const voc_finding *assertion;
    for (size_t i = 0; result && (assertion = voc_result_assertion_at(result, i)); i++) {
        (void)fprintf(out, "%s %s\n", assertion->instance_location, assertion->keyword_location);
    }
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        voc_writer *writer = voc_writer_new(formats[i], NULL, to_file, out, NULL);
        if (result ? !voc_write_result(writer, &subject, result, NULL)
                   : !voc_write_error(writer, &subject, *verdict, error, NULL, NULL)) {
            abort();
        }
        voc_writer_free(writer);
    }
    (void)fclose(out);
    return without_line_hashes(text);
}

bool compare_ways(struct comparison *comparison, const voc_schema *schema, voc_validator *validator,
                  struct trickle text, voc_stream stream)
{
    voc_error error;
    voc_document *document = voc_validator_document(validator);
    const voc_value *whole = voc_document_read(document, text.text, text.size,
                                               stream.read_flags | VOC_READ_ANY_ENCODING, &error);
    size_t whole_size = whole ? voc_print(whole, NULL, 0) : 0;
    comparison->held = describe(schema, validator, whole, &error, &comparison->verdict);

    struct trickle trickle = text;
    stream.size = sizeof stream;
    stream.read = read_trickle;
    stream.state = &trickle;
    stream.flags = VOC_STREAM_VERDICT_ONLY;
    voc_verdict alone = voc_validate(validator, voc_sift(validator, &stream, NULL), NULL);

    trickle = text;
    stream.flags = 0;
    voc_verdict explained;
    const voc_value *sifted = voc_sift(validator, &stream, &error);
    comparison->lacks_children = sifted && voc_print(sifted, NULL, 0) < whole_size;
    comparison->streamed = describe(schema, validator, sifted, &error, &explained);
    voc_document_text(document, &comparison->kept);
    return alone == comparison->verdict && strcmp(comparison->held, comparison->streamed) == 0;
}

void comparison_free(struct comparison *comparison)
{
    free(comparison->held);
    free(comparison->streamed);
}
