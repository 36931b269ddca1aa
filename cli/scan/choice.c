/* Choosing the schema of one document: its own, or else the one that a catalogue gives its file. */
#include "scan.h"

#include "claims.h"
#include "member.h"
#include "names.h"

#include <stdlib.h>

static bool is_none(const struct claim *claim)
{
    return claim->size == 4 && memcmp(claim->reference, "none", 4) == 0;
}

/* The line of --stats. */
static void tell_choice(struct judge *judge, const char *uri, const struct claim *claim,
                        const struct match *match)
{
    struct buffer line = {0};
    buffer_puts(&line, judge->subject.name);
    if (judge->subject.line > 0) {
        buffer_printf(&line, ":%zu", judge->subject.line);
    }
    buffer_puts(&line, ": ");
    put_schema(&line, judge->brief->state, uri ? uri : "no schema");
    if (claim->size > 0) {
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

void choose_and_judge(struct judge *judge, const voc_value *instance)
{
    struct scan *scan = judge->brief->state;
    struct file *file = file_of(&scan->files, judge->input);
    const struct match *match = &file->match;
    const struct claim claim = claim_in(judge->subject.document, judge->input->syntax, instance);
    char *own = claim.size > 0 && !is_none(&claim)
                    ? uri_from(file->uri, claim.reference, claim.size)
                    : NULL;
    bool is_listed = claim.size == 0 && match->entry && !match->rival;
    const char *uri = is_listed ? match->entry->schema : own;
    if (!uri && !is_listed && is_unread(judge, instance)) {
        judge_unreadable(judge, &judge->error);
        return;
    }
    if (scan->wants_statistics) {
        tell_choice(judge, uri, &claim, match);
    }
    atomic_fetch_or(&file->outcomes, uri ? HAD_SCHEMA : LACKED_SCHEMA);
    atomic_fetch_or(&file->outcomes, claim.size == 0 && match->rival ? WAS_DISPUTED : 0);

    bool is_trusted = is_listed && match->entry->is_local;
    const struct schema *schema =
        uri ? schemas_get(&scan->schemas, uri, is_trusted, judge->input) : NULL;
    if (schema && schema->compiled) {
        judge_use(judge, schema->compiled);
        judge_excusing_member(judge, instance);
    } else if (schema) {
        count_unjudged(judge, schema->error);
    }
    free(own);
}
