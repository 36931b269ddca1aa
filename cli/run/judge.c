/* Judging one instance: the verdict first, and the reasons only if they will be told. */
#include "judge.h"

#include "../commands/hints.h"
#include "../location.h"

#include <json.h>
#include <stdlib.h>

void judge_init(struct judge *judge, const struct brief *brief)
{
    *judge = (struct judge){
        .brief = brief,
        .format = brief->report->format,
        .validator = or_exit(voc_validator_new(brief->schema, NULL)),
    };
    judge->reader = or_exit(voc_reader_new(brief->registry, NULL));
    judge->document = voc_reader_document(judge->reader);
}

void judge_free(struct judge *judge)
{
    voc_validator_free(judge->validator);
    voc_reader_free(judge->reader);
    buffer_free(&judge->problems);
    buffer_free(&judge->secrets);
    buffer_free(&judge->hint);
}

static struct quotable source_of(const struct judge *judge)
{
    struct quotable source = {0};
    source.text = voc_document_text(judge->document, &source.size);
    return source;
}

static struct span locate(const struct judge *judge, const voc_value *value)
{
    voc_place place;
    if (!value || !voc_document_locate(judge->document, value, &place)) {
        return (struct span){.line = judge->line};
    }
    return (struct span){place.offset, place.size, judge->lines_before + place.line, place.column};
}

static struct span locate_error(const struct judge *judge)
{
    voc_place place;
    if (!voc_document_locate_error(judge->document, &place)) {
        return (struct span){.line = judge->line};
    }
    size_t size = place.size > 0 ? place.size : 1;
    return (struct span){place.offset, size, judge->lines_before + place.line, place.column};
}

static struct outcome outcome_of(const struct judge *judge, enum status status)
{
    return (struct outcome){.path = judge->path, .line = judge->line, .status = status};
}

static void tell(struct judge *judge, const struct outcome *outcome)
{
    judge->tally->of[outcome->status]++;
    report_outcome(judge->brief->report, judge->transcript, outcome);
}

static void tell_error(struct judge *judge, struct outcome outcome, const voc_error *error,
                       struct span span)
{
    struct buffer message = {0};
    if (outcome.status == STATUS_INVALID) {
        buffer_puts(&message, "invalid, but the reasons could not be worked out: ");
    }
    buffer_puts(&message, error->message);
    voc_schema_redact(judge->brief->schema, message.bytes, message.size);
    const struct problem problem = {
        .path = judge->path,
        .span = span,
        .message = buffer_text(&message),
        .rule = voc_code_name(error->code),
        .hint = hint_for_instance(error, judge->syntax, judge->document, judge->line, &judge->hint),
    };
    outcome.problems = &problem;
    outcome.count = 1;
    tell(judge, &outcome);
    buffer_free(&message);
}

void judge_unreadable(struct judge *judge, const voc_error *error)
{
    judge->line = 0;
    tell_error(judge, outcome_of(judge, STATUS_UNJUDGED), error, (struct span){0});
}

/* Without a result there is no telling which values are secret. */
static void tell_malformed(struct judge *judge)
{
    struct quotable source = source_of(judge);
    struct outcome outcome = outcome_of(judge, STATUS_UNJUDGED);
    bool may_quote = source.text && !voc_schema_is_sensitive(judge->brief->schema);
    outcome.source = may_quote ? &source : NULL;
    tell_error(judge, outcome, &judge->error, locate_error(judge));
}

/* In the order of the text, and the same on every run. */
static int compare_places(const void *a, const void *b)
{
    const struct problem *first = a;
    const struct problem *second = b;
    if (first->span.offset != second->span.offset) {
        return first->span.offset < second->span.offset ? -1 : 1;
    }
    int order = strcmp(first->pointer, second->pointer);
    return order != 0 ? order : strcmp(first->message, second->message);
}

static void gather_problems(struct judge *judge, const voc_result *result, struct outcome *outcome)
{
    judge->problems.size = 0;
    size_t count = 0;
    for (const voc_finding *failure; (failure = voc_result_failure_at(result, count)); count++) {
        const struct problem problem = {
            .path = judge->path,
            .span = locate(judge, failure->instance),
            .message = failure->message,
            .rule = *failure->keyword ? failure->keyword : "false",
            .pointer = failure->instance_location,
            .pointer_size = failure->instance_location_size,
            .schema_location = shorten_uri(failure->absolute_location, judge->brief->folder_uri),
        };
        buffer_append(&judge->problems, &problem, sizeof problem);
    }
    if (count > 1) {
        qsort(judge->problems.bytes, count, sizeof(struct problem), compare_places);
    }
    outcome->problems = (const struct problem *)judge->problems.bytes;
    outcome->count = count < judge->brief->most_failures ? count : judge->brief->most_failures;
    outcome->omitted = count - outcome->count + voc_result_omitted(result);
}

static struct quotable source_without_secrets(struct judge *judge, const voc_result *result)
{
    struct quotable source = source_of(judge);
    judge->secrets.size = 0;
    for (const voc_value *secret; (secret = voc_result_secret_at(result, source.secret_count));
         source.secret_count++) {
        struct span span = locate(judge, secret);
        buffer_append(&judge->secrets, &span, sizeof span);
    }
    source.secrets = (const struct span *)judge->secrets.bytes;
    source.redactor = judge->brief->schema;
    return source;
}

static void tell_problems(struct judge *judge, const voc_result *result)
{
    struct outcome outcome = outcome_of(judge, STATUS_INVALID);
    struct quotable source;
    gather_problems(judge, result, &outcome);
    if (judge->format->needs_source) {
        source = source_without_secrets(judge, result);
        outcome.source = &source;
    }
    tell(judge, &outcome);
}

static bool tell_report(struct judge *judge, const voc_result *result, enum status status)
{
    const int style = JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE;
    json_object *report = voc_result_report(result, judge->format->report, &judge->error);
    if (report) {
        struct outcome outcome = outcome_of(judge, status);
        outcome.report = or_exit((void *)json_object_to_json_string_ext(report, style));
        tell(judge, &outcome);
        json_object_put(report);
    }
    return report != NULL;
}

/* A valid instance whose report cannot be made is not judged; an invalid one stays invalid. */
static void explain(struct judge *judge, const voc_value *instance, enum status status)
{
    voc_error *error = &judge->error;
    const voc_result *result =
        voc_explain(judge->validator, instance, judge->format->explain_flags, error);
    if (result && judge->format->report == VOC_OUTPUT_FLAG) {
        tell_problems(judge, result);
    } else if (!result || !tell_report(judge, result, status)) {
        struct outcome outcome =
            outcome_of(judge, status == STATUS_INVALID ? status : STATUS_UNJUDGED);
        tell_error(judge, outcome, error, (struct span){.line = outcome.line});
    }
}

/* Out of line, so that the way of a valid instance stays short. */
static __attribute__((noinline)) void tell_verdict(struct judge *judge, const voc_value *instance,
                                                   voc_verdict verdict)
{
    const struct format *format = judge->format;
    enum status status = verdict == VOC_VALID ? STATUS_VALID : STATUS_INVALID;
    if (!instance) {
        tell_malformed(judge);
    } else if (verdict == VOC_UNJUDGED) {
        tell_error(judge, outcome_of(judge, STATUS_UNJUDGED), &judge->error,
                   (struct span){.line = judge->line});
    } else if (format->report != VOC_OUTPUT_FLAG ||
               (format->needs_problems && status == STATUS_INVALID)) {
        explain(judge, instance, status);
    } else {
        struct outcome outcome = outcome_of(judge, status);
        tell(judge, &outcome);
    }
}

void judge_instance(struct judge *judge, const voc_value *instance)
{
    voc_verdict verdict =
        instance ? voc_validate(judge->validator, instance, &judge->error) : VOC_UNJUDGED;
    if (verdict == VOC_VALID && !judge->format->tells_valid) {
        judge->tally->of[STATUS_VALID]++;
    } else {
        tell_verdict(judge, instance, verdict);
    }
}
