/* Finding the text that an error of the library stands in. */
#include "diagnosis.h"

#include "../location.h"
#include "../run/inputs.h"
#include "hints.h"

#include <stdlib.h>
#include <sys/stat.h>

void diagnosis_init(struct diagnosis *diagnosis, voc_registry *registry)
{
    *diagnosis = (struct diagnosis){.registry = registry, .folder_uri = current_folder_uri()};
    if (registry) {
        diagnosis->reader = or_exit(voc_reader_new(registry, NULL));
    }
}

void diagnosis_free(struct diagnosis *diagnosis)
{
    free(diagnosis->folder_uri);
    free(diagnosis->source_name);
    buffer_free(&diagnosis->path);
    buffer_free(&diagnosis->bytes);
    buffer_free(&diagnosis->hint);
    voc_reader_free(diagnosis->reader);
}

/* Reads the file's first document, or its second if the problem is that one starts on `line`. */
static void read_source(struct diagnosis *diagnosis, size_t line)
{
    voc_reader *reader = diagnosis->reader;
    const struct buffer *bytes = &diagnosis->bytes;
    voc_reader_open_text(reader, diagnosis->syntax, bytes->bytes, bytes->size);
    const voc_entry *entry = voc_reader_next(reader, NULL);
    if (!entry->is_alone && entry->value && voc_reader_next(reader, NULL)->line != line) {
        voc_reader_open_text(reader, diagnosis->syntax, bytes->bytes, bytes->size);
        entry = voc_reader_next(reader, NULL);
    }
    diagnosis->root = entry->value;
    diagnosis->first_line = entry->line;
    diagnosis->source.text =
        voc_document_text(voc_reader_document(reader), &diagnosis->source.size);
}

/* Only a regular file can be read a second time. */
static void open_source(struct diagnosis *diagnosis, const char *name, size_t line)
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
    const voc_syntax *syntax = voc_registry_syntax_of(diagnosis->registry, input.name, NULL);
    diagnosis->syntax = syntax && syntax->parse
                            ? syntax
                            : voc_registry_find_syntax(diagnosis->registry, "jsonc", NULL);
    read_source(diagnosis, line);
}

/* The name of the member that a pointer leads to, or NULL. */
static const voc_value *name_at_pointer(const voc_value *root, const char *pointer)
{
    const char *slash = strrchr(pointer, '/');
    const voc_value *value = voc_at_pointer(root, pointer, strlen(pointer));
    const voc_value *parent =
        slash ? voc_at_pointer(root, pointer, (size_t)(slash - pointer)) : NULL;
    if (!value || !parent || !voc_is(parent, VOC_TYPE_OBJECT)) {
        return NULL;
    }
    return &((const voc_member *)((const char *)value - offsetof(voc_member, value)))->name;
}

enum aim { AIM_AT_FILE, AIM_AT_VALUE, AIM_AT_NAME };

static bool starts_at(struct span span, const voc_warning *place)
{
    return span.line == place->line && span.column == place->column;
}

static struct span locate(voc_reader *reader, const voc_value *value)
{
    voc_place place = {0};
    voc_document_locate(voc_reader_document(reader), value, &place);
    return (struct span){place.offset, place.size, place.line, place.column};
}

/* An error gives no extent, but its pointer leads to one. */
static struct span find_span(struct diagnosis *diagnosis, const voc_warning *place, enum aim aim)
{
    voc_reader *reader = diagnosis->reader;
    const voc_value *root = diagnosis->root;
    struct span value = {0};
    struct span name = {0};
    if (root && aim != AIM_AT_FILE) {
        value = locate(reader, voc_at_pointer(root, place->pointer, strlen(place->pointer)));
        name = locate(reader, name_at_pointer(root, place->pointer));
    }
    if (place->line == 0) {
        return aim == AIM_AT_NAME && name.column > 0 ? name : value;
    }
    if (starts_at(value, place) || starts_at(name, place)) {
        return starts_at(value, place) ? value : name;
    }
    struct span span = span_at(diagnosis->source.text, diagnosis->source.size,
                               place->line + 1 - diagnosis->first_line, place->column);
    span.line = place->line;
    return span;
}

static struct problem diagnose(struct diagnosis *diagnosis, const voc_warning *place, enum aim aim)
{
    open_source(diagnosis, place->source, place->line);
    return (struct problem){
        .path = *place->source ? shorten_uri(place->source, diagnosis->folder_uri) : "vocable",
        .span = find_span(diagnosis, place, aim),
        .message = place->message,
        .pointer = place->pointer,
        .pointer_size = strlen(place->pointer),
    };
}

struct problem diagnose_error(struct diagnosis *diagnosis, const voc_error *error)
{
    const voc_warning place = {error->message, error->source, error->pointer, error->line,
                               .column = error->column};
    bool is_inside = error->pointer[0] != '\0' || error->code == VOC_ERROR_INVALID_SCHEMA;
    struct problem problem = diagnose(diagnosis, &place, is_inside ? AIM_AT_VALUE : AIM_AT_FILE);
    problem.rule = voc_code_name(error->code);
    problem.hint = hint_for_schema(error, diagnosis->registry, &diagnosis->hint);
    return problem;
}

struct problem diagnose_warning(struct diagnosis *diagnosis, const voc_warning *warning)
{
    bool is_inside = warning->pointer[0] != '\0' || warning->line > 0;
    struct problem problem = diagnose(diagnosis, warning, is_inside ? AIM_AT_NAME : AIM_AT_FILE);
    problem.rule = "warning";
    problem.is_warning = true;
    return problem;
}

static void write_problem(struct buffer *text, const struct diagnosis *diagnosis,
                          const struct problem *problem)
{
    const struct outcome outcome = {
        .problems = problem,
        .count = 1,
        .source = diagnosis->source.text ? &diagnosis->source : NULL,
    };
    text_format.write(text, &outcome, takes_colour(STREAM_ERRORS));
}

void show_error(voc_registry *registry, const voc_error *error, bool may_hint)
{
    struct diagnosis diagnosis;
    diagnosis_init(&diagnosis, registry);
    struct problem problem = diagnose_error(&diagnosis, error);
    problem.hint = may_hint ? problem.hint : NULL;
    struct buffer text = {0};
    write_problem(&text, &diagnosis, &problem);
    output_finish(STREAM_ERRORS, &text);
    diagnosis_free(&diagnosis);
}

void show_warnings(voc_registry *registry, const voc_schema *schema)
{
    struct diagnosis diagnosis;
    diagnosis_init(&diagnosis, registry);
    struct buffer text = {0};
    const voc_warning *warning;
    for (size_t i = 0; (warning = voc_schema_warning_at(schema, i)); i++) {
        if (warning->bears_on_verdicts) {
            const struct problem problem = diagnose_warning(&diagnosis, warning);
            write_problem(&text, &diagnosis, &problem);
        }
    }
    output_finish(STREAM_ERRORS, &text);
    diagnosis_free(&diagnosis);
}
