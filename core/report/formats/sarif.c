/* SARIF 2.1.0: one run, with a result for each problem. Section numbers are those of its standard.
 */
#include "report/formats/format.h"

#include "value/child.h"

#include <inttypes.h>
#include <stdlib.h>

/* --- Rules. They are known only at the end, so the run's "tool" comes after its "results". --- */

static bool has_rule(const struct rule *rule, const char *name)
{
    while (rule && strcmp(rule->name, name) != 0) {
        rule = rule->next;
    }
    return rule != NULL;
}

/* The forks of a writer share its list. It only grows at the front, so reading needs no lock. */
static bool note_rule(voc_writer *whole, const struct problem *problem)
{
    struct rule *first = atomic_load(&whole->rules);
    if (has_rule(first, problem->rule)) {
        return true;
    }
    size_t size = strlen(problem->rule) + 1;
    struct rule *rule = malloc(sizeof *rule + size);
    if (!rule) {
        return false;
    }
    rule->is_keyword = problem->failure != NULL;
    memcpy(rule->name, problem->rule, size);
    do {
        rule->next = first;
        if (atomic_compare_exchange_strong(&whole->rules, &first, rule)) {
            return true;
        }
    } while (!has_rule(first, problem->rule));
    free(rule);
    return true;
}

/* The rule whose name follows this one's. The order of the list depends on the threads. */
static const struct rule *rule_after(const struct rule *list, const struct rule *last)
{
    const struct rule *next = NULL;
    for (const struct rule *each = list; each; each = each->next) {
        if ((!last || strcmp(each->name, last->name) > 0) &&
            (!next || strcmp(each->name, next->name) < 0)) {
            next = each;
        }
    }
    return next;
}

/* --- Results --- */

/*
 * Writes the scratch buffer as a message. Braces would make placeholders (3.11.5), and "](" a link
 * (3.11.6). Backslashes just before the "]" are doubled, or one would undo the one that is added.
 */
static void write_message(voc_writer *writer, const char *before)
{
    const struct buffer *text = &writer->scratch;
    char room[512];
    struct buffer inert = buffer_on(room, sizeof room);
    size_t backslashes = 0;
    for (size_t i = 0; i < text->size; i++) {
        char byte = text->text[i];
        if (byte == ']' && text->text[i + 1] == '(') {
            buffer_repeat(&inert, '\\', backslashes + 1);
        } else if (byte == '{' || byte == '}') {
            buffer_putc(&inert, byte);
        }
        buffer_putc(&inert, byte);
        backslashes = byte == '\\' ? backslashes + 1 : 0;
    }
    buffer_puts(&writer->out, before);
    json_string(&writer->out, writer->log, "{\"text\":", inert.text, inert.size);
    buffer_putc(&writer->out, '}');
    writer->out.failed |= text->failed || inert.failed;
    buffer_free(&inert);
}

static bool is_remote(const struct problem *problem)
{
    return problem->is_uri && strncmp(problem->path, "file:", 5) != 0;
}

/*
 * A pull request shows a result only if it changes every line of the region. So only the failure of
 * a scalar, such as a long string, covers more than one line.
 */
static struct passage region_end(const struct problem *problem)
{
    const struct passage *passage = &problem->passage;
    const struct passage end = passage_end(passage);
    bool is_scalar = problem->failure && !voc_is(problem->failure->instance, TYPE_CONTAINER);
    return is_scalar || end.line == passage->line ? end : first_line_end(passage);
}

static void write_region(voc_writer *writer, const struct problem *problem)
{
    const struct passage *passage = &problem->passage;
    json_number(writer, ",\"region\":{\"startLine\":", passage->line);
    json_number(writer, ",\"startColumn\":", passage->column > 0 ? passage->column : 1);
    if (passage->text && passage->column > 0) {
        const struct passage end = region_end(problem);
        json_number(writer, ",\"endLine\":", end.line);
        json_number(writer, ",\"endColumn\":", end.column);
    }
    buffer_putc(&writer->out, '}');
}

static void write_location(voc_writer *writer, const struct problem *problem)
{
    struct buffer *out = &writer->out;
    buffer_puts(out, ",\"locations\":[{\"physicalLocation\":{\"artifactLocation\":{\"uri\":\"");
    if (problem->is_uri) {
        escape(out, FOR_JSON | writer->log, problem->path);
    } else {
        buffer_puts(out, *problem->path == '/' ? "file://" : "");
        escape(out, FOR_URI_PATH, without_dot(problem->path));
    }
    buffer_puts(out, "\"}");
    if (problem->passage.line > 0) {
        write_region(writer, problem);
    }
    buffer_puts(out, "}}]");
}

/*
 * What lets a viewer recognise a result in a later run (3.27.17): FNV-1a of its file, rule, pointer
 * and masked message. Moving the value within its file does not change it. The records of one file
 * have nothing to tell them apart but the lines on which they start.
 */
static uint64_t fingerprint_of(voc_writer *writer, const voc_subject *subject,
                               const struct problem *problem)
{
    struct buffer *text = begin_scratch(writer);
    buffer_puts(text, without_dot(problem->path));
    write_line_and_column(text, subject->line, 0);
    buffer_putc(text, '\n');
    buffer_puts(text, problem->rule);
    buffer_putc(text, '\n');
    write_statement(text, problem);
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < text->size; i++) {
        hash = (hash ^ (unsigned char)text->text[i]) * 0x100000001B3U;
    }
    writer->out.failed |= text->failed;
    return hash;
}

/*
 * A line's hash depends on the lines before and after it, so it needs the whole file. One that is
 * large enough to be streamed gets none even when it is held, so that both ways give one report.
 * And the hash is so simple that a secret among those lines could be worked out from it.
 */
static bool may_hash_line(const voc_subject *subject, const struct passage *passage)
{
    enum { LARGEST_HASHED = 1 << 20 };
    return has_whole_file(subject, passage) && passage->text_size <= LARGEST_HASHED &&
           !(subject->schema && voc_schema_is_sensitive(subject->schema));
}

/* GitHub reads only the line's hash. Where there can be none, our own fingerprint stands in. */
static void write_fingerprints(voc_writer *writer, const voc_subject *subject,
                               const struct problem *problem)
{
    const struct line_hash own = {fingerprint_of(writer, subject, problem), 1};
    const struct line_hash *line = may_hash_line(subject, &problem->passage)
                                       ? hash_line(&writer->hasher, &problem->passage)
                                       : &own;
    if (!line) {
        writer->out.failed = true;
        return;
    }
    buffer_printf(&writer->out,
                  ",\"partialFingerprints\":{\"vocable/v1\":\"%016" PRIx64
                  "\",\"primaryLocationLineHash\":\"%" PRIx64 ":%" PRIu64 "\"}",
                  own.value, line->value, line->count);
}

/*
 * GitHub refuses a whole report for one location on a server. So a problem in a remote document is
 * placed in the file that was judged, and its message says where it really stands.
 */
static void write_result(voc_writer *writer, const voc_subject *subject,
                         const struct problem *problem, size_t omitted)
{
    struct buffer *out = &writer->out;
    out->failed |= !note_rule(writer->whole, problem);
    json_text(writer, ",\n{\"ruleId\":", problem->rule);
    buffer_puts(out, problem->is_warning ? ",\"level\":\"warning\"" : ",\"level\":\"error\"");
    struct buffer *text = begin_scratch(writer);
    struct problem local = *problem;
    if (is_remote(problem)) {
        write_place(text, problem);
        local = (struct problem){.path = subject->name, .is_uri = is_uri(subject->name)};
    }
    write_full_statement(text, problem, omitted);
    write_message(writer, ",\"message\":");
    if (!is_remote(&local)) {
        write_location(writer, &local);
    }
    write_fingerprints(writer, subject, problem);
    if (problem->failure) {
        json_string(out, writer->log, ",\"properties\":{\"instanceLocation\":", problem->pointer,
                    problem->pointer_size);
        json_text(writer, ",\"schemaLocation\":", problem->failure->absolute_location);
        buffer_putc(out, '}');
    }
    buffer_putc(out, '}');
}

static bool write_outcome(voc_writer *writer, const struct outcome *outcome, voc_error *error)
{
    (void)error;
    line_hasher_reset(&writer->hasher);
    for (size_t i = 0; i < outcome->count; i++) {
        write_result(writer, outcome->subject, &outcome->problems[i], omitted_after(outcome, i));
    }
    return true;
}

/* --- The run --- */

static void write_head(voc_writer *writer, const voc_tally *tally)
{
    (void)tally;
    buffer_puts(&writer->out, "{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\","
                              "\"version\":\"2.1.0\",\"runs\":[{"
                              "\"columnKind\":\"unicodeCodePoints\",\"results\":[");
}

/* What GitHub requires of a rule. A "%s" stands for the rule's name. */
struct rule_texts {
    const char *summary;
    const char *description;
    const char *help;
};

static const struct rule_texts keyword_texts = {
    "A value fails \"%s\" in its JSON Schema",
    "The file was judged by a JSON Schema, and one of its values does not satisfy \"%s\" there.",
    "The message says what \"%s\" expects. Change the value; or, if it is right, change the schema "
    "at the result's schemaLocation.",
};

static const struct rule_texts warning_texts = {
    "A JSON Schema may not do what its author meant",
    "Something is allowed, but is probably a mistake, or was left unchecked.",
    "The message gives the cause. A warning fails a run only under --strict.",
};

static const struct rule_texts error_texts = {
    "A file is refused: %s",
    "An instance or a JSON Schema is refused as a whole, for this reason: %s.",
    "The message gives the cause. Mend that and run again, since it may hide other problems.",
};

static void write_rule_text(voc_writer *writer, const char *before, const char *text,
                            const char *name)
{
    struct buffer *scratch = begin_scratch(writer);
    const char *hole = strstr(text, "%s");
    buffer_append(scratch, text, hole ? (size_t)(hole - text) : strlen(text));
    if (hole) {
        buffer_printf(scratch, "%s%s", name, hole + strlen("%s"));
    }
    write_message(writer, before);
}

static void write_rule(voc_writer *writer, const char *before, const struct rule *rule)
{
    const struct rule_texts *texts = rule->is_keyword                     ? &keyword_texts
                                     : strcmp(rule->name, "warning") == 0 ? &warning_texts
                                                                          : &error_texts;
    buffer_puts(&writer->out, before);
    json_text(writer, "{\"id\":", rule->name);
    write_rule_text(writer, ",\"shortDescription\":", texts->summary, rule->name);
    write_rule_text(writer, ",\"fullDescription\":", texts->description, rule->name);
    write_rule_text(writer, ",\"help\":", texts->help, rule->name);
    buffer_putc(&writer->out, '}');
}

static void write_tail(voc_writer *writer, const voc_tally *tally, const char *noun)
{
    (void)noun;
    json_text(writer, "\n],\"tool\":{\"driver\":{\"name\":\"vocable\",\"version\":", voc_version());
    buffer_puts(&writer->out, ",\"rules\":[");
    const struct rule *rules = atomic_load(&writer->whole->rules);
    const char *separator = "";
    for (const struct rule *rule = NULL; (rule = rule_after(rules, rule)); separator = ",") {
        write_rule(writer, separator, rule);
    }
    buffer_printf(&writer->out, "]}},\"invocations\":[{\"executionSuccessful\":%s}]}]}\n",
                  tally->of[VOC_UNJUDGED] == 0 ? "true" : "false");
}

const struct report_format sarif_format = {
    .traits = {.name = "sarif",
               .explain_flags = VOC_EXPLAIN_BRIEF,
               .explains_invalid = true,
               .lists_warnings = true},
    .lists_failures = true,
    .has_warnings = true,
    .has_separator = true,
    .write = write_outcome,
    .head = write_head,
    .tail = write_tail,
};
