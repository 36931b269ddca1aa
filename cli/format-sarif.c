/* SARIF 2.1.0: one run, with a result for each problem. */
#include "escape.h"
#include "run/report.h"

#define SEPARATOR ","

static void write_heading(struct buffer *out, const struct tally *tally)
{
    (void)tally;
    buffer_printf(out,
                  "{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\","
                  "\"version\":\"2.1.0\",\"runs\":[{"
                  "\"tool\":{\"driver\":{\"name\":\"vocable\",\"version\":\"%s\"}},"
                  "\"columnKind\":\"unicodeCodePoints\",\"results\":[",
                  voc_version());
}

/* Square brackets would make links (section 3.11.6), and braces placeholders (3.11.5). */
static void write_message(struct buffer *out, const struct buffer *text)
{
    struct buffer inert = {0};
    for (size_t i = 0; i < text->size; i++) {
        char byte = text->bytes[i];
        if (byte == ']' && i + 1 < text->size && text->bytes[i + 1] == '(') {
            buffer_put(&inert, '\\');
        } else if (byte == '{' || byte == '}') {
            buffer_put(&inert, byte);
        }
        buffer_put(&inert, byte);
    }
    buffer_puts(out, "\"message\":{\"text\":\"");
    escape_bytes(out, FOR_JSON, inert.bytes, inert.size);
    buffer_puts(out, "\"}");
    buffer_free(&inert);
}

static void write_location(struct buffer *out, const struct problem *problem)
{
    const char *path = problem->path;
    buffer_puts(out, "\"locations\":[{\"physicalLocation\":{\"artifactLocation\":{\"uri\":\"");
    buffer_puts(out, *path == '/' ? "file://" : "");
    escape(out, strstr(path, "://") ? FOR_JSON : FOR_URI_PATH, without_dot(path));
    buffer_puts(out, "\"}");
    if (problem->span.line > 0) {
        buffer_printf(out, ",\"region\":{\"startLine\":%zu,\"startColumn\":%zu}",
                      problem->span.line, problem->span.column > 0 ? problem->span.column : 1);
    }
    buffer_puts(out, "}}]");
}

static void write_result(struct buffer *out, const struct problem *problem, size_t omitted)
{
    buffer_puts(out, SEPARATOR "\n{\"ruleId\":\"");
    escape(out, FOR_JSON, problem->rule);
    buffer_puts(out, problem->is_warning ? "\",\"level\":\"warning\"," : "\",\"level\":\"error\",");
    struct buffer text = {0};
    write_whole_complaint(&text, problem, omitted);
    write_message(out, &text);
    buffer_free(&text);
    buffer_put(out, ',');
    write_location(out, problem);
    if (problem->schema_location) {
        buffer_puts(out, ",\"properties\":{\"instanceLocation\":\"");
        escape_bytes(out, FOR_JSON, problem->pointer, problem->pointer_size);
        buffer_puts(out, "\",\"schemaLocation\":\"");
        escape(out, FOR_JSON, problem->schema_location);
        buffer_puts(out, "\"}");
    }
    buffer_put(out, '}');
}

static void write_outcome(struct buffer *out, const struct outcome *outcome, bool has_colour)
{
    (void)has_colour;
    for (size_t i = 0; i < outcome->count; i++) {
        write_result(out, &outcome->problems[i], i + 1 == outcome->count ? outcome->omitted : 0);
    }
}

static void write_ending(struct buffer *out, const struct tally *tally, const char *noun)
{
    (void)noun;
    buffer_printf(out, "\n],\"invocations\":[{\"executionSuccessful\":%s}]}]}\n",
                  tally->of[STATUS_UNJUDGED] == 0 ? "true" : "false");
}

const struct format sarif_format = {
    .name = "sarif",
    .needs_problems = true,
    .separator = SEPARATOR,
    .heading = write_heading,
    .write = write_outcome,
    .ending = write_ending,
};
