/* Choosing the schema of one document: its own, or else the one that a catalogue gives its file. */
#include "scan.h"

#include "bundle.h"
#include "claims.h"
#include "member.h"
#include "names.h"

#include <stdlib.h>
#include <strings.h>

static bool is_none(const struct claim *claim)
{
    return claim->size == 4 && strncasecmp(claim->reference, "none", 4) == 0;
}

/* The line of --stats. */
static void tell_choice(struct judge *judge, const char *uri, const struct claim *claim,
                        const struct match *match, bool is_empty)
{
    struct buffer line = {0};
    buffer_puts(&line, judge->subject.name);
    if (judge->subject.line > 0) {
        buffer_printf(&line, ":%zu", judge->subject.line);
    }
    buffer_puts(&line, ": ");
    put_schema(&line, judge->brief->state, uri ? uri : "no schema");
    if (is_empty) {
        buffer_puts(&line, ", since it has no content");
    } else if (claim->size > 0) {
        buffer_printf(&line, ", by %s", claim->source);
    } else if (match->entry && match->rival) {
        buffer_printf(&line, ", since two entries of %s match", match->entry->catalog);
    } else if (match->entry) {
        buffer_printf(&line, ", by the pattern %s of %s", match->pattern, match->entry->catalog);
    }
    voc_hide_passwords(line.text);
    struct buffer safe = {0};
    put_escaped(&safe, line.text);
    buffer_putc(&safe, '\n');
    tell_note(&judge->reporter, &safe);
    buffer_free(&safe);
    buffer_free(&line);
}

/* The cause is told once, at the end. Only a format with a line for each instance repeats it. */
static void count_unjudged(struct judge *judge, const voc_error *cause)
{
    judge->tally->of[VOC_UNJUDGED]++;
    if (judge->format->lists_valid && !is_for_people(judge->format)) {
        const voc_subject subject = {
            .size = sizeof subject, .name = judge->subject.name, .line = judge->subject.line};
        voc_error error;
        voc_error_set(&error, cause->code, "its schema cannot be used: %s", cause->message);
        exit_unless(
            voc_write_error(judge->reporter.results, &subject, VOC_UNJUDGED, &error, NULL, NULL));
    }
}

/* Malformed text with no schema, such as a template, is no concern of ours. Unread text may be. */
static bool is_unread(const struct judge *judge, const voc_value *instance)
{
    if (instance) {
        return false;
    }
    size_t size = 0;
    const char *text = voc_document_text(judge->subject.document, &size);
    voc_code code = judge->error.code;
    /* TOML in UTF-16 is refused as it is, so its header cannot be seen. */
    return !text || (code != VOC_ERROR_SYNTAX && code != VOC_ERROR_LIMIT_EXCEEDED) ||
           (judge->input->syntax->flags & VOC_SYNTAX_UTF8_ONLY && memchr(text, '\0', size));
}

/* For a document that names no schema: warns if its author seems to think that it does. */
static bool warn_of_header(struct judge *judge, const voc_value *instance, bool is_left_out)
{
    const voc_syntax *syntax = judge->input->syntax;
    const struct stray stray = stray_header_in(judge->subject.document, syntax, instance);
    size_t first_line = judge->subject.line > 0 ? judge->subject.line : 1;
    voc_warning warning = {.source = judge->subject.name,
                           .line = first_line + stray.lines_before,
                           .column = stray.column};
    bool is_toml = strcmp(syntax->name, "toml") == 0;
    const char *hint = NULL;
    if (stray.is_misspelt) {
        warning.message = "this comment is not quite a header, so it names no schema";
        hint =
            is_toml ? "write \"#:schema PATH\"" : "write \"# yaml-language-server: $schema=PATH\"";
    } else if (stray.column > 0) {
        warning.message = "this header comes after the content has begun, so it names no schema";
        hint = is_toml ? "move it to the top of the file"
                       : "move it to the top of its document, just after any \"---\"";
    } else if (is_left_out) {
        warning.message = "this document is not checked: the schema that an earlier one names "
                          "holds for that one alone";
        hint =
            "give it a header of its own, after its \"---\"; \"$schema=none\" turns checking off";
    } else {
        return false;
    }
    warn_of_file(&judge->reporter, judge->tally, &warning, hint);
    return true;
}

/* Editors let a file that is named .json have comments if its schema has one of these flags. */
static bool allows_comments(const voc_schema *schema)
{
    const voc_value *comments = voc_get(voc_schema_value(schema), "allowComments");
    const voc_value *commas = voc_get(voc_schema_value(schema), "allowTrailingCommas");
    return (comments && voc_is_true(comments)) || (commas && voc_is_true(commas));
}

static void judge_as_jsonc(struct judge *judge, const struct scan *scan)
{
    voc_document *strict = judge->subject.document;
    size_t size = 0;
    const char *text = voc_document_text(strict, &size);
    voc_reader *reader = or_exit(voc_reader_new(judge->brief->registry, NULL));
    voc_reader_open_text(reader, scan->jsonc, text, size);
    const voc_entry *entry = voc_reader_next(reader, &judge->error);
    judge->subject.document = entry->document ? entry->document : strict;
    judge_excusing_member(judge, entry->value);
    judge->subject.document = strict;
    voc_reader_free(reader);
}

static void judge_by(struct judge *judge, const struct schema *schema, const voc_value *instance)
{
    if (!schema->compiled) {
        count_unjudged(judge, schema->error);
        return;
    }
    judge_use(judge, schema->compiled);
    if (!instance && strcmp(judge->input->syntax->name, "json") == 0 &&
        strcmp(judge->error.suggestion, "jsonc") == 0 && allows_comments(schema->compiled)) {
        judge_as_jsonc(judge, judge->brief->state);
    } else if (!instance || !schema->is_meta_schema || !judge_bundle(judge, instance)) {
        judge_excusing_member(judge, instance);
    }
}

/* Judges a document that has content by the schema at the URI, if any. Returns its outcomes. */
static unsigned judge_or_count(struct judge *judge, struct file *file, const char *uri,
                               bool is_trusted, const voc_value *instance)
{
    struct scan *scan = judge->brief->state;
    const struct schema *schema =
        uri ? schemas_get(&scan->schemas, uri, is_trusted, judge->input) : NULL;
    if (schema && !is_skipped(scan, schema)) {
        judge_by(judge, schema, instance);
        return HAD_SCHEMA;
    }
    file->unchecked++;
    return LACKED_SCHEMA;
}

void choose_and_judge(struct judge *judge, const voc_value *instance)
{
    struct scan *scan = judge->brief->state;
    struct file *file = file_of(&scan->files, judge->input);
    const struct match *match = &file->match;
    const voc_syntax *syntax = judge->input->syntax;
    const struct claim claim = claim_in(judge->subject.document, syntax, instance);
    char *own = claim.size > 0 && !is_none(&claim)
                    ? uri_from(file->uri, claim.reference, claim.size)
                    : NULL;
    bool is_listed = claim.size == 0 && match->entry && !match->rival;
    const char *uri = is_listed ? match->entry->schema : own;
    bool was_read = !is_unread(judge, instance);
    if (!uri && !is_listed && !was_read) {
        judge_unreadable(judge, &judge->error);
        return;
    }
    /* A header shows that the author wants a verdict, even on nothing. A pattern does not. */
    bool is_empty =
        claim.size == 0 && was_read && lacks_content(judge->subject.document, syntax, instance);
    if (scan->wants_statistics) {
        tell_choice(judge, is_empty ? NULL : uri, &claim, match, is_empty);
    }
    unsigned outcomes = own ? NAMED_SCHEMA : 0;
    if (is_empty) {
        outcomes |= LACKED_SCHEMA;
    } else {
        /* A line of JSON Lines is no later document: any thread may have it, and it has no header.
         */
        bool is_left_out = !is_listed && syntax->parse && file->outcomes & NAMED_SCHEMA;
        bool is_warned = claim.size == 0 && warn_of_header(judge, instance, is_left_out);
        outcomes |= claim.size > 0 || is_listed || is_warned ? WAS_EXPLAINED : 0;
        outcomes |= claim.size == 0 && match->rival ? WAS_DISPUTED : 0;
        outcomes |= judge_or_count(judge, file, uri, is_listed && match->entry->is_local, instance);
    }
    atomic_fetch_or(&file->outcomes, outcomes);
    free(own);
}
