/* Judging one instance: the verdict first, and the reasons only if they will be told. */
#include "judge.h"

#include "agreement.h"
#include "hints.h"

#include <vocable/stream.h>

/* The reader then streams large documents, and builds no more than the format needs. */
static void let_reader_judge(struct judge *judge, size_t jobs)
{
    const voc_report_format *format = judge->format;
    voc_stream options = {
        .size = sizeof options, .explain_flags = format->explain_flags, .jobs = jobs};
    if (!format->explains_valid) {
        bool explains = format->explains_invalid || judge->can_warn;
        options.flags = VOC_STREAM_FAILURES_ONLY | (explains ? 0 : VOC_STREAM_VERDICT_ONLY);
    }
    voc_reader_set_validator(judge->reader, judge->validator, &options, NULL);
}

void judge_init(struct judge *judge, const struct brief *brief, size_t jobs)
{
    *judge = (struct judge){
        .brief = brief,
        .format = brief->report->format,
        .reader = or_exit(voc_reader_new(brief->registry, NULL)),
        .subject = {.size = sizeof(voc_subject)},
    };
    reporter_init(&judge->reporter, brief->report);
    judge_use(judge, brief->schema);
    if (!brief->handle) {
        let_reader_judge(judge, jobs);
    }
}

void judge_use(struct judge *judge, const voc_schema *schema)
{
    if (schema != judge->subject.schema) {
        voc_validator_free(judge->validator);
        judge->validator = or_exit(voc_validator_new(schema, NULL));
        judge->subject.schema = schema;
        judge->can_warn = voc_schema_can_warn(schema);
    }
}

void judge_free(struct judge *judge)
{
    voc_validator_free(judge->validator);
    voc_reader_free(judge->reader);
    reporter_free(&judge->reporter);
    buffer_free(&judge->hint);
}

static void tell_failure(struct judge *judge, const voc_subject *subject, voc_verdict verdict,
                         const voc_error *error)
{
    const char *hint = hint_for_instance(error, judge->brief->registry, judge->input->syntax,
                                         judge->subject.document, subject->line, &judge->hint);
    tell_error(&judge->reporter, subject, verdict, error, hint);
    judge->tally->of[verdict]++;
}

void judge_unreadable(struct judge *judge, const voc_error *error)
{
    const voc_subject file = {.size = sizeof file,
                              .name = judge->subject.name,
                              .schema = judge->brief->schema,
                              .line = judge->subject.line};
    tell_failure(judge, &file, VOC_UNJUDGED, error);
}

static uint64_t count_warnings(const voc_result *result)
{
    size_t count = 0;
    while (voc_result_warning_at(result, count)) {
        count++;
    }
    return count + voc_result_omitted_warnings(result);
}

static bool tell_reasons(struct judge *judge, const voc_value *instance, voc_verdict verdict)
{
    const voc_report_format *format = judge->format;
    unsigned flags = format->explains_invalid ? format->explain_flags : VOC_EXPLAIN_BRIEF;
    const voc_result *result =
        explain_verdict(judge->validator, instance, verdict, flags, &judge->error);
    judge->tally->warnings += result ? count_warnings(result) : 0;
    return result && tell_result(&judge->reporter, &judge->subject, result, &judge->error);
}

/* Out of line, so that the way of a valid instance stays short. */
static __attribute__((noinline)) void tell(struct judge *judge, const voc_value *instance,
                                           voc_verdict verdict)
{
    const voc_report_format *format = judge->format;
    bool has_reasons = judge->can_warn ||
                       (verdict == VOC_VALID ? format->explains_valid : format->explains_invalid);
    if (verdict == VOC_UNJUDGED || (has_reasons && !tell_reasons(judge, instance, verdict))) {
        /* A verdict stands even if its reasons cannot be had, unless a keyword is at fault. */
        verdict = blames_keyword(&judge->error) ? VOC_UNJUDGED : verdict;
        tell_failure(judge, &judge->subject, verdict, &judge->error);
        /* Its warnings may be lost with the reasons, and so this stands for them. */
        judge->tally->warnings += verdict == VOC_VALID && judge->can_warn;
        return;
    }
    if (!has_reasons) {
        tell_verdict(&judge->reporter, &judge->subject, verdict);
    }
    judge->tally->of[verdict]++;
}

/* Most instances are valid, and most formats have little or nothing to say of those. */
static inline void conclude(struct judge *judge, const voc_value *instance, voc_verdict verdict)
{
    if (verdict != VOC_VALID || judge->format->explains_valid || judge->can_warn) {
        tell(judge, instance, verdict);
        return;
    }
    if (judge->format->lists_valid) {
        tell_verdict(&judge->reporter, &judge->subject, VOC_VALID);
    }
    judge->tally->of[VOC_VALID]++;
}

void judge_instance(struct judge *judge, const voc_value *instance)
{
    conclude(judge, instance, voc_validate(judge->validator, instance, &judge->error));
}

static void tell_holds(struct judge *judge)
{
    struct buffer text = {0};
    const voc_hold *hold;
    for (size_t i = 0; (hold = voc_validator_hold_at(judge->validator, i)); i++) {
        buffer_puts(&text, "held: ");
        put_escaped(&text, judge->subject.name);
        buffer_printf(&text, ":%zu:%zu: ", hold->line, hold->column);
        if (judge->format->explain_flags & ~VOC_EXPLAIN_BRIEF) {
            buffer_printf(&text, "--output %s", judge->format->name);
        } else if (*hold->keyword) {
            buffer_putc(&text, '"');
            put_escaped(&text, hold->keyword);
            buffer_putc(&text, '"');
        } else {
            buffer_puts(&text, "a keyword");
        }
        buffer_puts(&text, " needs the whole value\n");
    }
    tell_note(&judge->reporter, &text);
    buffer_free(&text);
}

/* For an entry with no verdict: it has an error, or the brief has a function that judges. */
static void take_unjudged(struct judge *judge, const voc_entry *entry)
{
    if (!entry->value && !judge->input->failure) {
        judge->error.source[0] = '\0'; /* The subject names the file, and does not clip the name. */
    }
    if (!entry->document) {
        judge_unreadable(judge, &judge->error);
    } else if (judge->brief->handle) {
        judge->brief->handle(judge, entry->value);
    } else {
        tell(judge, entry->value, VOC_UNJUDGED);
    }
}

bool judge_entries(struct judge *judge, size_t most_text)
{
    const struct transcript *transcript = judge->reporter.transcript;
    for (const voc_entry *entry; (entry = voc_reader_next(judge->reader, &judge->error));) {
        if (entry->is_streamed && judge->brief->shows_holds) {
            tell_holds(judge);
        }
        if (entry->is_empty && judge->brief->skips_empty) {
            continue;
        }
        if (entry->verdict == VOC_VALID && !judge->format->lists_valid && !judge->can_warn) {
            judge->tally->of[VOC_VALID]++;
            continue;
        }
        judge->subject.document = entry->document;
        judge->subject.line = entry->is_alone ? 0 : entry->line;
        if (entry->verdict == VOC_UNJUDGED) {
            take_unjudged(judge, entry);
        } else {
            conclude(judge, entry->value, entry->verdict);
        }
        if (transcript->text.size + transcript->data.size > most_text) {
            return false;
        }
    }
    return true;
}
