/* From results, errors and warnings to the problems that formats write. */
#include "report/writer.h"

#include "reference/uri.h"
#include "registry/definition.h"
#include "report/result.h"
#include "value/child.h"

#include <stdlib.h>
#include <unistd.h>

/* --- Failures, and warnings about instances --- */

/* In the order of the text, and the same on every run. */
static int compare_places(const void *left, const void *right)
{
    const struct problem *a = left;
    const struct problem *b = right;
    if (a->passage.line != b->passage.line) {
        return a->passage.line < b->passage.line ? -1 : 1;
    }
    if (a->passage.column != b->passage.column) {
        return a->passage.column < b->passage.column ? -1 : 1;
    }
    int order = strcmp(a->pointer, b->pointer);
    return order != 0 ? order : strcmp(a->message, b->message);
}

/*
 * A filled instance is a copy, and has no places. Defaults come last in each object, so the same
 * indexes lead through the instance that was read. For a default, this gives the object that gained
 * it, and sets `*is_default`.
 */
static const voc_value *as_given(const voc_result *result, const voc_value *value, bool *is_default)
{
    const struct filled *filled = result->filled;
    if (result->context->root != &filled->value) {
        return value;
    }
    const voc_value *parent = context_parent(result->context, value);
    if (!parent) {
        return value == &filled->value ? filled->given : value;
    }
    const voc_value *given = as_given(result, parent, is_default);
    size_t index = child_index(parent, value);
    *is_default |= index >= voc_size(given);
    if (*is_default) {
        return given;
    }
    return value == child_at(parent, index) ? child_at(given, index)
                                            : &voc_member_at(given, index)->name;
}

bool list_findings(voc_writer *writer, struct outcome *outcome)
{
    const voc_result *result = outcome->result;
    bool are_warnings = outcome->is_partial;
    const struct list *findings = are_warnings ? &result->warnings : &result->failures;
    struct buffer *problems = are_warnings ? &writer->warnings : &writer->problems;
    const char *without_keyword = are_warnings ? "incomplete" : "false";
    size_t count = findings->count;
    buffer_clear(problems);
    for (size_t i = 0; i < count; i++) {
        const voc_finding *finding = findings->items[i];
        struct problem problem = {
            .path = outcome->subject->name,
            .is_warning = are_warnings,
            .message = finding->message,
            .rule = *finding->keyword ? finding->keyword : without_keyword,
            .pointer = finding->instance_location,
            .pointer_size = finding->instance_location_size,
            .failure = finding,
        };
        bool is_default = false;
        const voc_value *value = as_given(result, finding->instance, &is_default);
        if (!find_value(outcome->subject, value, &problem.passage)) {
            return false;
        }
        problem.hint = is_default ? "this comes from a default in the schema" : NULL;
        buffer_append(problems, &problem, sizeof problem);
    }
    if (problems->failed) {
        return false;
    }
    if (count > 1) {
        qsort(problems->text, count, sizeof(struct problem), compare_places);
    }
    outcome->problems = (const void *)problems->text;
    outcome->count = count < writer->most_failures ? count : writer->most_failures;
    outcome->omitted =
        count - outcome->count + (are_warnings ? result->omitted_warnings : result->omitted);
    return true;
}

bool list_secrets(voc_writer *writer, struct outcome *outcome, struct censor *censor)
{
    const voc_result *result = outcome->result;
    bool is_default = false;
    size_t count = 0;
    for (const voc_value *secret; (secret = voc_result_secret_at(result, count)); count++) {
        struct passage passage;
        is_default = false;
        if (!find_value(outcome->subject, as_given(result, secret, &is_default), &passage)) {
            return false;
        }
        if (!passage.text) {
            return true; /* It could be on any line. */
        }
    }
    buffer_clear(&writer->secrets);
    const voc_value *root = result->context->root;
    if (count > 0 && !find_secret_passages(outcome->subject, &result->recorder->secrets, root,
                                           as_given(result, root, &is_default), &writer->secrets)) {
        return false;
    }
    *censor = (struct censor){result->context->schema, (const void *)writer->secrets.text,
                              writer->secrets.size / sizeof(struct passage)};
    outcome->censor = censor;
    return true;
}

/* --- Names of files --- */

const char *shorten_uri(const voc_writer *writer, const char *uri)
{
    const char *folder = writer->whole->folder_uri;
    size_t size = folder ? strlen(folder) : 0;
    return size > 0 && strncmp(uri, folder, size) == 0 ? uri + size : uri;
}

/* A file may be called "a:b.json", so only the disk can tell. */
bool is_uri(const char *name)
{
    return starts_with_scheme(name) && access(name, F_OK) != 0;
}

static bool name_source(voc_writer *writer, const char *source, struct problem *problem)
{
    const char *relative = shorten_uri(writer, source);
    if (relative == source) {
        problem->path = source;
        problem->is_uri = is_uri(source);
        return true;
    }
    buffer_clear(&writer->path);
    uri_decode(relative, strlen(relative), &writer->path);
    problem->path = buffer_text(&writer->path);
    return !writer->path.failed;
}

/* --- Errors and warnings --- */

/* The name of the member that a pointer leads to, or NULL. */
static const voc_value *name_at(const voc_value *root, const char *pointer, const voc_value *value)
{
    const char *slash = value ? strrchr(pointer, '/') : NULL;
    return slash ? child_name(voc_at_pointer(root, pointer, (size_t)(slash - pointer)), value)
                 : NULL;
}

static bool starts_at(const struct passage *passage, const voc_warning *place)
{
    return passage->line == place->line && passage->column == place->column;
}

enum aim { AIM_AT_FILE, AIM_AT_VALUE, AIM_AT_NAME };

/* An error may have no line, and never has an extent, but its pointer leads to both. */
static bool place_in_schema(voc_writer *writer, const voc_subject *subject,
                            const voc_warning *place, enum aim aim, struct problem *problem)
{
    problem->message = place->message;
    problem->pointer = place->pointer ? place->pointer : "";
    problem->pointer_size = strlen(problem->pointer);
    const voc_value *root = aim == AIM_AT_FILE ? NULL : subject_root(subject);
    const voc_value *pointed =
        root ? voc_at_pointer(root, problem->pointer, problem->pointer_size) : NULL;
    struct passage value;
    struct passage name;
    if (!find_value(subject, pointed, &value) ||
        !find_value(subject, name_at(root, problem->pointer, pointed), &name)) {
        return false;
    }
    if (place->line == 0) {
        problem->passage = aim == AIM_AT_NAME && name.text ? name : value;
    } else if (starts_at(&value, place) || starts_at(&name, place)) {
        problem->passage = starts_at(&value, place) ? value : name;
    } else {
        problem->passage = find_character(subject, place->line, place->column);
    }
    return name_source(writer, place->source && *place->source ? place->source : subject->name,
                       problem);
}

/* For a keyword that gave up at some value of the instance. */
static bool point_at(const voc_subject *subject, const voc_error *error, struct problem *problem)
{
    const voc_value *root = subject_root(subject);
    problem->pointer = error->pointer;
    problem->pointer_size = strlen(error->pointer);
    const voc_value *value =
        root ? voc_at_pointer(root, problem->pointer, problem->pointer_size) : NULL;
    return !value || find_value(subject, value, &problem->passage);
}

/* An error whose source is another file, such as the schema, is placed at the instance's start. */
static bool place_in_instance(voc_writer *writer, const voc_subject *subject,
                              const voc_error *error, voc_verdict verdict, struct problem *problem)
{
    bool is_own = error->source[0] == '\0' || strcmp(error->source, subject->name) == 0;
    problem->path = subject->name;
    problem->passage = is_own && error->line > 0
                           ? find_character(subject, error->line, error->column)
                           : (struct passage){.line = subject->line};
    if (is_own && error->line == 0 && error->pointer[0] && !point_at(subject, error, problem)) {
        return false;
    }
    struct buffer *message = &writer->message;
    buffer_clear(message);
    if (verdict != VOC_UNJUDGED) {
        buffer_puts(message, verdict == VOC_VALID ? "valid, but the annotations"
                                                  : "invalid, but the reasons");
        buffer_puts(message, " could not be worked out: ");
    }
    buffer_puts(message, error->message);
    if (message->size > 0 && voc_schema_is_sensitive(subject->schema)) {
        voc_schema_redact(subject->schema, message->text, message->size);
        /* Nothing was concealed in text that could not be read, so any of it may be secret. */
        mask_quotations(message->text, error->code == VOC_ERROR_SYNTAX ? message->size : 0);
    }
    problem->message = buffer_text(message);
    return !message->failed;
}

bool describe_error(voc_writer *writer, const voc_subject *subject, const voc_error *error,
                    voc_verdict verdict, struct problem *problem)
{
    *problem = (struct problem){.rule = voc_code_name(error->code), .pointer = ""};
    if (subject->schema) {
        return place_in_instance(writer, subject, error, verdict, problem);
    }
    const voc_warning place = {.message = error->message,
                               .source = error->source,
                               .pointer = error->pointer,
                               .line = error->line,
                               .column = error->column};
    bool is_inside = error->pointer[0] != '\0' || error->code == VOC_ERROR_INVALID_SCHEMA;
    return place_in_schema(writer, subject, &place, is_inside ? AIM_AT_VALUE : AIM_AT_FILE,
                           problem);
}

bool describe_warning(voc_writer *writer, const voc_subject *subject, const voc_warning *warning,
                      struct problem *problem)
{
    *problem = (struct problem){.rule = "warning", .is_warning = true};
    bool is_inside = warning->line > 0 || (warning->pointer && warning->pointer[0] != '\0');
    return place_in_schema(writer, subject, warning, is_inside ? AIM_AT_NAME : AIM_AT_FILE,
                           problem);
}
