/* Validates files in JSON, YAML or TOML, and prints what `vocable validate --output FORMAT` does.
 */
#include <stdio.h>
#include <string.h>
#include <vocable/report.h>
#include <vocable/stream.h>

struct program {
    voc_registry *registry;
    voc_schema *schema;
    voc_validator *validator;
    voc_reader *reader;
    voc_writer *writer;
    unsigned explain_flags;
    voc_tally tally;
    voc_error error;
};

static bool print(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

static bool report_entry(struct program *p, const char *path, const voc_entry *entry)
{
    const voc_subject subject = {.size = sizeof subject,
                                 .name = path,
                                 .document = entry->document,
                                 .schema = p->schema,
                                 .line = entry->is_alone ? 0 : entry->line};
    const voc_result *result = voc_explain(p->validator, entry->value, p->explain_flags, &p->error);
    if (!result) {
        p->tally.of[VOC_UNJUDGED]++;
        return voc_write_error(p->writer, &subject, VOC_UNJUDGED, &p->error, NULL, &p->error);
    }
    p->tally.of[voc_result_is_valid(result) ? VOC_VALID : VOC_INVALID]++;
    return voc_write_result(p->writer, &subject, result, &p->error);
}

/* A file may hold several documents. */
static bool report_file(struct program *p, const char *path)
{
    const voc_syntax *syntax = voc_registry_syntax_of(p->registry, path, &p->error);
    if (!syntax) {
        return false;
    }
    voc_reader_open_file(p->reader, syntax, path);
    for (const voc_entry *entry; (entry = voc_reader_next(p->reader, &p->error));) {
        if (!report_entry(p, path, entry)) {
            return false;
        }
    }
    return true;
}

static bool set_up(struct program *p, const char *format, const char *schema)
{
    for (size_t i = 0; voc_report_format_at(i); i++) {
        if (strcmp(voc_report_format_at(i)->name, format) == 0) {
            p->explain_flags = voc_report_format_at(i)->explain_flags;
        }
    }
    const voc_writer_options options = {.size = sizeof options, .flags = VOC_WRITE_RELATIVE};
    voc_error *error = &p->error;
    p->writer = voc_writer_new(format, &options, print, stdout, error);
    p->registry = p->writer ? voc_registry_new(error) : NULL;
    bool has_syntaxes = p->registry && voc_registry_load_plugin(p->registry, "yaml", error) &&
                        voc_registry_load_plugin(p->registry, "toml", error);
    p->schema = has_syntaxes ? voc_compile_file(p->registry, schema, NULL, error) : NULL;
    p->validator = p->schema ? voc_validator_new(p->schema, error) : NULL;
    p->reader = p->validator ? voc_reader_new(p->registry, error) : NULL;
    /* With the validator, the reader need not hold a large document. */
    const voc_stream stream = {.size = sizeof stream, .explain_flags = p->explain_flags};
    return p->reader && voc_reader_set_validator(p->reader, p->validator, &stream, error);
}

int main(int argc, char **argv)
{
    struct program p = {.error.message = "usage: report FORMAT SCHEMA FILE..."};
    bool done =
        argc > 3 && set_up(&p, argv[1], argv[2]) && voc_write_head(p.writer, NULL, &p.error);
    for (int i = 3; done && i < argc; i++) {
        done = report_file(&p, argv[i]);
    }
    done = done && voc_write_tail(p.writer, &p.tally, "instance", &p.error);
    if (!done) {
        fprintf(stderr, "%s\n", p.error.message);
    }
    voc_reader_free(p.reader);
    voc_validator_free(p.validator);
    voc_schema_free(p.schema);
    voc_registry_free(p.registry);
    voc_writer_free(p.writer);
    return !done || p.tally.of[VOC_UNJUDGED] > 0 ? 2 : p.tally.of[VOC_INVALID] > 0;
}
