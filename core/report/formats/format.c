#include "report/formats/format.h"

#include "value/child.h"
#include "value/print.h"

static const struct report_format *const formats[] = {
    &text_format,    &json_format,  &flag_format,  &basic_format,  &detailed_format,
    &verbose_format, &sarif_format, &junit_format, &github_format, &trace_format,
};
enum { FORMAT_COUNT = sizeof formats / sizeof *formats };

const voc_report_format *voc_report_format_at(size_t index)
{
    return index < FORMAT_COUNT ? &formats[index]->traits : NULL;
}

const struct report_format *format_named(const char *name)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        if (strcmp(name, formats[i]->traits.name) == 0) {
            return formats[i];
        }
    }
    return NULL;
}

struct buffer *begin_scratch(voc_writer *writer)
{
    buffer_clear(&writer->scratch);
    return &writer->scratch;
}

void escape_scratch(voc_writer *writer, unsigned destination, struct buffer *out)
{
    escape_bytes(out, destination | writer->log, writer->scratch.text, writer->scratch.size);
    out->failed |= writer->scratch.failed;
}

void write_line_and_column(struct buffer *out, size_t line, size_t column)
{
    if (line > 0) {
        buffer_putc(out, ':');
        buffer_number(out, line);
    }
    if (line > 0 && column > 0) {
        buffer_putc(out, ':');
        buffer_number(out, column);
    }
}

void write_place(struct buffer *out, const struct problem *problem)
{
    buffer_puts(out, problem->path);
    write_line_and_column(out, problem->passage.line, problem->passage.column);
    buffer_puts(out, ": ");
}

void write_statement(struct buffer *out, const struct problem *problem)
{
    if (problem->pointer_size > 0) {
        buffer_append(out, problem->pointer, problem->pointer_size);
        buffer_puts(out, ": ");
    }
    buffer_puts(out, problem->message);
}

void write_full_statement(struct buffer *out, const struct problem *problem, size_t omitted)
{
    write_statement(out, problem);
    if (problem->hint) {
        buffer_puts(out, " (hint: ");
        buffer_puts(out, problem->hint);
        buffer_putc(out, ')');
    }
    if (omitted > 0) {
        buffer_puts(out, " (");
        write_omitted(out, omitted, problem->is_warning);
        buffer_putc(out, ')');
    }
}

void write_omitted(struct buffer *out, size_t count, bool are_warnings)
{
    buffer_puts(out, "and ");
    buffer_number(out, count);
    buffer_puts(out, are_warnings ? " more warning" : " more failure");
    buffer_puts(out, count == 1 ? "" : "s");
}

/* The slashes after the dot go too, or ".//a.json" would become an absolute path. */
const char *without_dot(const char *path)
{
    while (strncmp(path, "./", 2) == 0 && path[1 + strspn(path + 1, "/")] != '\0') {
        path += 1 + strspn(path + 1, "/");
    }
    return path;
}

/* The runner obeys a line that starts with "::" after white space of any script. */
const char *line_guard(const voc_writer *writer, const char *path)
{
    while (writer->log && (*path == ' ' || (unsigned char)*path >= 0x80)) {
        path++;
    }
    return writer->log && *path == ':' ? "./" : "";
}

void json_string(struct buffer *out, unsigned log, const char *before, const char *text,
                 size_t size)
{
    buffer_puts(out, before);
    buffer_putc(out, '"');
    escape_bytes(out, FOR_JSON | log, text, size);
    buffer_putc(out, '"');
}

void json_text(voc_writer *writer, const char *before, const char *text)
{
    json_string(&writer->out, writer->log, before, text, strlen(text));
}

void json_number(voc_writer *writer, const char *before, uint64_t number)
{
    buffer_puts(&writer->out, before);
    buffer_number(&writer->out, number);
}

void json_problem(voc_writer *writer, const char *before, const struct problem *problem)
{
    struct buffer *text = begin_scratch(writer);
    write_place(text, problem);
    write_full_statement(text, problem, 0);
    json_string(&writer->out, writer->log, before, text->text, text->size);
    writer->out.failed |= text->failed;
}

void json_value(voc_writer *writer, const voc_value *value)
{
    if (voc_is(value, VOC_TYPE_STRING)) {
        json_string(&writer->out, writer->log, "", voc_text(value), voc_size(value));
        return;
    }
    if (!voc_is(value, TYPE_CONTAINER)) {
        print_append(&writer->out, value);
        return;
    }
    bool is_array = voc_is(value, VOC_TYPE_ARRAY);
    buffer_putc(&writer->out, is_array ? '[' : '{');
    for (size_t i = 0; i < voc_size(value); i++) {
        buffer_puts(&writer->out, i > 0 ? "," : "");
        if (!is_array) {
            json_value(writer, &voc_member_at(value, i)->name);
            buffer_putc(&writer->out, ':');
        }
        json_value(writer, child_at(value, i));
    }
    buffer_putc(&writer->out, is_array ? ']' : '}');
}
