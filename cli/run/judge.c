/* Judging one instance: the verdict first, and the reasons only if they will be told. */
#include "judge.h"

#include "hints.h"
#include "agreement.h"

void judge_init(struct judge *judge, const struct brief *brief)
{
    *judge = (struct judge){
        .brief = brief,
        .format = brief->report->format,
        .reader = or_exit(voc_reader_new(brief->registry, NULL)),
        .subject = {.size = sizeof(voc_subject)},
    };
    judge->subject.document = voc_reader_document(judge->reader);
    reporter_init(&judge->reporter, brief->report);
    judge_use(judge, brief->schema);
}

void judge_use(struct judge *judge, const voc_schema *schema)
{
    if (schema != judge->subject.schema) {
        voc_validator_free(judge->validator);
        judge->validator = or_exit(voc_validator_new(schema, NULL));
        judge->subject.schema = schema;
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
    const voc_subject file = {
        .size = sizeof file, .name = judge->subject.name, .schema = judge->brief->schema};
    tell_failure(judge, &file, VOC_UNJUDGED, error);
}

static bool tell_reasons(struct judge *judge, const voc_value *instance, voc_verdict verdict)
{
    const voc_result *result = explain_verdict(judge->validator, instance, verdict,
                                               judge->format->explain_flags, &judge->error);
    return result &&
           voc_write_result(judge->reporter.results, &judge->subject, result, &judge->error);
}

/* Out of line, so that the way of a valid instance stays short. */
static __attribute__((noinline)) void tell(struct judge *judge, const voc_value *instance,
                                           voc_verdict verdict)
{
    const voc_report_format *format = judge->format;
    bool has_reasons = verdict == VOC_VALID ? format->explains_valid : format->explains_invalid;
    if (verdict == VOC_UNJUDGED || (has_reasons && !tell_reasons(judge, instance, verdict))) {
        /* A verdict stands even if its reasons cannot be had, unless a keyword is at fault. */
        verdict = blames_keyword(&judge->error) ? VOC_UNJUDGED : verdict;
        tell_failure(judge, &judge->subject, verdict, &judge->error);
        return;
    }
    if (!has_reasons) {
        tell_verdict(&judge->reporter, &judge->subject, verdict);
    }
    judge->tally->of[verdict]++;
}

void judge_instance(struct judge *judge, const voc_value *instance)
{
    voc_verdict verdict = voc_validate(judge->validator, instance, &judge->error);
    judge->expects_valid = verdict == VOC_VALID;
    if (verdict == VOC_VALID && !judge->format->lists_valid) {
        judge->tally->of[VOC_VALID]++;
    } else {
        tell(judge, instance, verdict);
    }
}

bool judge_valid_text(struct judge *judge, const char *text, size_t size)
{
    if (!judge->expects_valid || judge->format->explains_valid || judge->brief->handle ||
        voc_validate_text(judge->validator, text, size, NULL) != VOC_VALID) {
        return false;
    }
    if (judge->format->lists_valid) {
        tell_verdict(&judge->reporter, &judge->subject, VOC_VALID);
    }
    judge->tally->of[VOC_VALID]++;
    return true;
}
