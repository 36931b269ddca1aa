/* Finding the text that an error of the library stands in. */
#include "diagnosis.h"

#include "hints.h"
#include "inputs.h"
#include "location.h"

#include <stdlib.h>
#include <sys/stat.h>

void diagnosis_init(struct diagnosis *diagnosis, const voc_registry *registry)
{
    *diagnosis = (struct diagnosis){.registry = registry, .folder_uri = current_folder_uri()};
    if (registry) {
        reader_init(&diagnosis->reader, registry);
    }
}

void diagnosis_free(struct diagnosis *diagnosis)
{
    free(diagnosis->folder_uri);
    free(diagnosis->source_name);
    buffer_free(&diagnosis->path);
    buffer_free(&diagnosis->bytes);
    buffer_free(&diagnosis->hint);
    reader_free(&diagnosis->reader);
}

/* Only a regular file can be read a second time. */
static void open_source(struct diagnosis *diagnosis, const char *name)
{
    if (diagnosis->source_name && strcmp(diagnosis->source_name, name) == 0) {
        return;
    }
    free(diagnosis->source_name);
    diagnosis->source_name = or_exit(strdup(name));
    diagnosis->root = NULL;
    diagnosis->source = (struct quotable){0};

    const struct input input = {.name = (char *)path_of_source(name, &diagnosis->path)};
    struct stat status;
    if (!diagnosis->registry || !input.name || stat(input.name, &status) != 0 ||
        !S_ISREG(status.st_mode) ||
        !input_read(&input, voc_registry_limit(diagnosis->registry, VOC_LIMIT_SCHEMA_SIZE),
                    &diagnosis->bytes, NULL)) {
        return;
    }
    enum syntax syntax = syntax_of_path(input.name) == SYNTAX_YAML ? SYNTAX_YAML : SYNTAX_JSONC;
    reader_start(&diagnosis->reader, syntax, diagnosis->bytes.bytes, diagnosis->bytes.size);
    diagnosis->root = reader_next(&diagnosis->reader);
    diagnosis->source = reader_source(&diagnosis->reader);
}

/* The library knows no lines of YAML, but a pointer leads to them. */
static struct span find_span(struct diagnosis *diagnosis, const voc_warning *place, bool is_inside)
{
    const voc_value *value = NULL;
    if (diagnosis->root && is_inside) {
        value = voc_at_pointer(diagnosis->root, place->pointer, strlen(place->pointer));
    }
    struct span span = value ? reader_locate(&diagnosis->reader, value) : (struct span){0};
    if (place->line == 0 || (span.line == place->line && span.column == place->column)) {
        return span;
    }
    return span_at(diagnosis->source.text, diagnosis->source.size, place->line, place->column);
}

static struct problem diagnose(struct diagnosis *diagnosis, const voc_warning *place,
                               bool is_inside)
{
    open_source(diagnosis, place->source);
    return (struct problem){
        .path = *place->source ? shorten_uri(place->source, diagnosis->folder_uri) : "vocable",
        .span = find_span(diagnosis, place, is_inside),
        .message = place->message,
        .pointer = place->pointer,
        .pointer_size = strlen(place->pointer),
    };
}

struct problem diagnose_error(struct diagnosis *diagnosis, const voc_error *error)
{
    const voc_warning place = {error->message, error->source, error->pointer, error->line,
                               error->column};
    bool is_inside = error->pointer[0] != '\0' || error->code == VOC_ERROR_INVALID_SCHEMA;
    struct problem problem = diagnose(diagnosis, &place, is_inside);
    problem.rule = voc_code_name(error->code);
    problem.hint = hint_for_schema(error, diagnosis->registry, &diagnosis->hint);
    return problem;
}

struct problem diagnose_warning(struct diagnosis *diagnosis, const voc_warning *warning)
{
    struct problem problem = diagnose(diagnosis, warning, true);
    problem.rule = "warning";
    problem.is_warning = true;
    return problem;
}

void show_error(const voc_registry *registry, const voc_error *error)
{
    struct diagnosis diagnosis;
    diagnosis_init(&diagnosis, registry);
    const struct problem problem = diagnose_error(&diagnosis, error);
    const struct outcome outcome = {
        .problems = &problem,
        .count = 1,
        .source = diagnosis.source.text ? &diagnosis.source : NULL,
    };
    struct buffer text = {0};
    text_format.write(&text, &outcome, takes_colour(STREAM_ERRORS));
    output_finish(STREAM_ERRORS, &text);
    diagnosis_free(&diagnosis);
}
