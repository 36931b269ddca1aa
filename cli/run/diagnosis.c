#include "diagnosis.h"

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
    free(diagnosis->path);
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
static voc_document *read_document(struct diagnosis *diagnosis, size_t line)
{
    const char *path = diagnosis->path;
    const voc_syntax *syntax = voc_registry_syntax_of(diagnosis->registry, path, NULL);
    if (!syntax || !syntax->parse) {
        syntax = voc_registry_find_syntax(diagnosis->registry, "jsonc", NULL);
    }
    if (!diagnosis->reader) {
        diagnosis->reader = or_exit(voc_reader_new(diagnosis->registry, NULL));
        voc_document_set_limit(voc_reader_document(diagnosis->reader), VOC_LIMIT_DOCUMENT_SIZE,
                               voc_registry_limit(diagnosis->registry, VOC_LIMIT_SCHEMA_SIZE));
    }
    voc_reader *reader = diagnosis->reader;
    voc_reader_open_file(reader, syntax, path);
    const voc_entry *entry = voc_reader_next(reader, NULL);
    if (!entry->is_alone && entry->value) {
        entry = voc_reader_next(reader, NULL);
        if (!entry || entry->line != line) {
            voc_reader_open_file(reader, syntax, path);
            entry = voc_reader_next(reader, NULL);
        }
    }
    return entry->document;
}

/* Only a regular file can be read a second time. */
static voc_document *read_again(struct diagnosis *diagnosis, const char *source, size_t line)
{
    free(diagnosis->path);
    diagnosis->path = path_of(source);
    struct stat status;
    bool is_regular = stat(diagnosis->path, &status) == 0 && S_ISREG(status.st_mode);
    return is_regular ? read_document(diagnosis, line) : NULL;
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

void show_warnings(struct report *report, voc_registry *registry, const voc_schema *schema)
{
    struct diagnosis diagnosis;
    diagnosis_init(&diagnosis, registry);
    const voc_warning *warning;
    for (size_t i = 0; (warning = voc_schema_warning_at(schema, i)); i++) {
        if (warning->bears_on_verdicts) {
            const voc_subject subject =
                diagnose(&diagnosis, "vocable", warning->source, warning->line);
            report_warning(report, &subject, warning);
        }
    }
    diagnosis_free(&diagnosis);
}
