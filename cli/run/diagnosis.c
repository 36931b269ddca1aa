#include "diagnosis.h"

#include "source.h"
#include "hints.h"

#include <ctype.h>
#include <stdlib.h>
#include <sys/stat.h>

#define FILE_SCHEME "file://"

void diagnosis_init(struct diagnosis *diagnosis, voc_registry *registry)
{
    *diagnosis = (struct diagnosis){.registry = registry};
}

void diagnosis_free(struct diagnosis *diagnosis)
{
    free(diagnosis->source);
    buffer_free(&diagnosis->bytes);
    buffer_free(&diagnosis->hint);
    voc_reader_free(diagnosis->reader);
}

/* Decodes a file: URI, and copies anything else. The caller frees it. */
static char *path_of(const char *source)
{
    if (strncmp(source, FILE_SCHEME "/", strlen(FILE_SCHEME "/")) != 0) {
        return or_exit(strdup(source));
    }
    char *path = or_exit(strdup(source + strlen(FILE_SCHEME)));
    char *out = path;
    for (const char *at = path; *at; at++) {
        if (*at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            *out++ = (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        } else {
            *out++ = *at;
        }
    }
    *out = '\0';
    return path;
}

/* Reads the file's first document, or its second if the problem is that one starts on `line`. */
static voc_document *read_document(struct diagnosis *diagnosis, const char *path, size_t line)
{
    const voc_syntax *syntax = voc_registry_syntax_of(diagnosis->registry, path, NULL);
    if (!syntax || !syntax->parse) {
        syntax = voc_registry_find_syntax(diagnosis->registry, "jsonc", NULL);
    }
    if (!diagnosis->reader) {
        diagnosis->reader = or_exit(voc_reader_new(diagnosis->registry, NULL));
    }
    voc_reader *reader = diagnosis->reader;
    const struct buffer *bytes = &diagnosis->bytes;
    voc_reader_open_text(reader, syntax, bytes->text, bytes->size);
    const voc_entry *entry = voc_reader_next(reader, NULL);
    if (!entry->is_alone && entry->value && voc_reader_next(reader, NULL)->line != line) {
        voc_reader_open_text(reader, syntax, bytes->text, bytes->size);
        voc_reader_next(reader, NULL);
    }
    return voc_reader_document(reader);
}

/* Only a regular file can be read a second time. */
static voc_document *read_again(struct diagnosis *diagnosis, const char *source, size_t line)
{
    const struct input input = {.name = path_of(source)};
    uint64_t most = voc_registry_limit(diagnosis->registry, VOC_LIMIT_SCHEMA_SIZE);
    struct stat status;
    bool is_read = stat(input.name, &status) == 0 && S_ISREG(status.st_mode) &&
                   input_read(&input, most, &diagnosis->bytes, NULL);
    voc_document *document = is_read ? read_document(diagnosis, input.name, line) : NULL;
    free(input.name);
    return document;
}

voc_subject diagnose(struct diagnosis *diagnosis, const char *name, const char *source, size_t line)
{
    if (diagnosis->registry && (!diagnosis->source || strcmp(diagnosis->source, source) != 0)) {
        free(diagnosis->source);
        diagnosis->source = or_exit(strdup(source));
        diagnosis->document = read_again(diagnosis, source, line);
    }
    return (voc_subject){
        .size = sizeof(voc_subject), .name = name, .document = diagnosis->document};
}

void show_error(voc_registry *registry, const voc_error *error, bool may_hint)
{
    struct diagnosis diagnosis;
    diagnosis_init(&diagnosis, registry);
    const voc_subject subject = diagnose(&diagnosis, "vocable", error->source, error->line);
    const char *hint = may_hint ? hint_for_schema(error, registry, &diagnosis.hint) : NULL;
    voc_writer *writer = error_writer_new();
    exit_unless(voc_write_error(writer, &subject, VOC_UNJUDGED, error, hint, NULL));
    voc_writer_free(writer);
    diagnosis_free(&diagnosis);
}

void show_warnings(voc_registry *registry, const voc_schema *schema)
{
    struct diagnosis diagnosis;
    diagnosis_init(&diagnosis, registry);
    voc_writer *writer = error_writer_new();
    const voc_warning *warning;
    for (size_t i = 0; (warning = voc_schema_warning_at(schema, i)); i++) {
        if (warning->bears_on_verdicts) {
            const voc_subject subject =
                diagnose(&diagnosis, "vocable", warning->source, warning->line);
            exit_unless(voc_write_warning(writer, &subject, warning, NULL, NULL));
        }
    }
    voc_writer_free(writer);
    diagnosis_free(&diagnosis);
}
