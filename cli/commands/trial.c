#include "trial.h"

#include "../run/agreement.h"
#include "../run/output.h"

#include <vocable/stream.h>

/* In the order of `schemas`. Remembering trusts no fact, and spares a recursive union much time. */
static const struct {
    unsigned passes_off;
    const char *words;
} variants[1 + PASS_COUNT + 1] = {
    {0, ""},
    {VOC_PASS_TYPES, " without the pass TYPES"},
    {VOC_PASS_SPLICE, " without the pass SPLICE"},
    {VOC_PASS_CONSTANTS, " without the pass CONSTANTS"},
    {VOC_PASS_MEMBERS, " without the pass MEMBERS"},
    {VOC_PASS_ITEMS, " without the pass ITEMS"},
    {VOC_PASS_BRANCHES, " without the pass BRANCHES"},
    {VOC_PASS_DISPATCH, " without the pass DISPATCH"},
    {VOC_PASS_DYNAMIC, " without the pass DYNAMIC"},
    {VOC_PASS_REMEMBER, " without the pass REMEMBER"},
    {VOC_PASS_BOUNDS, " without the pass BOUNDS"},
    {VOC_PASS_SKIM, " without the pass SKIM"},
    {~VOC_PASS_REMEMBER, " without any pass"},
};

enum { VARIANT_COUNT = sizeof variants / sizeof *variants };

bool trial_begin(struct trial *trial, voc_registry *registry, const char *uri,
                 const voc_value *schema, voc_error *error)
{
    *trial = (struct trial){0};
    struct buffer text = {0};
    put_json(&text, schema);
    uri = voc_registry_add_text(registry, uri, text.text, text.size, VOC_ADD_REPLACE, error);
    buffer_free(&text);
    bool done = uri != NULL;
    for (size_t i = 0; done && i < VARIANT_COUNT; i++) {
        voc_registry_set_passes(registry, ~variants[i].passes_off);
        done = (trial->schemas[i] = voc_compile(registry, uri, error)) != NULL;
    }
    voc_registry_set_passes(registry, VOC_PASS_ALL);
    trial->validator = done ? or_exit(voc_validator_new(trial->schemas[0], NULL)) : NULL;
    return done;
}

void trial_end(struct trial *trial)
{
    voc_validator_free(trial->validator);
    for (size_t i = 0; i < VARIANT_COUNT; i++) {
        voc_schema_free(trial->schemas[i]);
    }
}

/* --- Paths --- */

enum way { WAY_PARSED, WAY_TEXT, WAY_STREAMED, WAY_STREAMED_AND_EXPLAINED };

static const char *const way_words[] = {"parsed", "text", "streamed", "streamed and explained"};

/* One instance on its way down one path. */
struct attempt {
    const voc_value *instance;
    struct buffer text;         /* the same as JSON */
    const voc_result *expected; /* what the ordinary path gave */
    voc_validator *validator;
    size_t streamed; /* bytes of the text */
    voc_error error;
    struct buffer complaint; /* what is wrong with the path, if anything is */
};

static bool read_text(void *state, char *bytes, size_t room, size_t *count, voc_error *error)
{
    struct attempt *attempt = state;
    size_t left = attempt->text.size - attempt->streamed;
    (void)error;
    *count = left < room ? left : room;
    memcpy(bytes, attempt->text.text + attempt->streamed, *count);
    attempt->streamed += *count;
    return true;
}

/* With this threshold, every array and object counts as large. */
static const voc_value *stream(struct attempt *attempt, unsigned flags)
{
    const voc_stream stream = {
        .size = sizeof stream, .read = read_text, .state = attempt, .flags = flags, .threshold = 1};
    attempt->streamed = 0;
    return voc_sift(attempt->validator, &stream, &attempt->error);
}

void put_failure(struct buffer *out, const voc_finding *failure)
{
    if (failure) {
        buffer_printf(out, "\"%s\" fails at \"%s\": %s",
                      *failure->keyword ? failure->keyword : "false", failure->instance_location,
                      failure->message);
    } else {
        buffer_puts(out, "nothing more fails");
    }
}

/* The keyword at fault is one that fails on only one of the two paths. */
static void complain_of_verdict(struct attempt *attempt, const voc_value *judged,
                                voc_verdict verdict)
{
    struct buffer *out = &attempt->complaint;
    struct buffer copy = {0};
    const voc_result *refusal = attempt->expected;
    buffer_printf(out,
                  "the verdict is %s, but on the ordinary path it is %s: ", verdict_word(verdict),
                  verdict_word(verdict == VOC_VALID ? VOC_INVALID : VOC_VALID));
    if (verdict == VOC_INVALID) {
        put_json(&copy, judged); /* what streaming has left of an instance cannot be explained */
        refusal =
            voc_explain_text(attempt->validator, copy.text, copy.size, VOC_EXPLAIN_BRIEF, NULL);
    }
    if (refusal && !voc_result_is_valid(refusal)) {
        put_failure(out, voc_result_failure_at(refusal, 0));
        buffer_puts(out, " (on only one of them)");
    } else {
        buffer_puts(out, UNKNOWN_CULPRIT);
    }
    buffer_free(&copy);
}

static bool is_same_finding(const voc_finding *a, const voc_finding *b)
{
    return a && b && strcmp(a->keyword, b->keyword) == 0 && strcmp(a->message, b->message) == 0 &&
           strcmp(a->instance_location, b->instance_location) == 0;
}

typedef const voc_finding *finding_fn(const voc_result *result, size_t index);

static void put_warning(struct buffer *out, const voc_finding *warning)
{
    if (warning) {
        buffer_printf(out, "\"%s\" warns at \"%s\": %s", warning->keyword,
                      warning->instance_location, warning->message);
    } else {
        buffer_puts(out, "nothing more warns");
    }
}

/* Complains of the first failure, or warning, that differs from the ordinary path's. */
static bool findings_agree(struct attempt *attempt, const voc_result *result, finding_fn *at,
                           void (*put)(struct buffer *out, const voc_finding *finding))
{
    size_t i = 0;
    while (is_same_finding(at(result, i), at(attempt->expected, i))) {
        i++;
    }
    if (!at(result, i) && !at(attempt->expected, i)) {
        return true;
    }
    put(&attempt->complaint, at(result, i));
    buffer_puts(&attempt->complaint, "; but on the ordinary path ");
    put(&attempt->complaint, at(attempt->expected, i));
    return false;
}

/* Returns false if the path gave an error. */
static bool take_path(struct attempt *attempt, enum way way)
{
    voc_validator *validator = attempt->validator;
    if (way == WAY_STREAMED_AND_EXPLAINED) {
        const voc_result *result =
            voc_explain(validator, stream(attempt, 0), VOC_EXPLAIN_BRIEF, &attempt->error);
        if (result && findings_agree(attempt, result, voc_result_failure_at, put_failure)) {
            findings_agree(attempt, result, voc_result_warning_at, put_warning);
        }
        return result != NULL;
    }
    const voc_value *judged =
        way == WAY_STREAMED ? stream(attempt, VOC_STREAM_VERDICT_ONLY) : attempt->instance;
    voc_verdict verdict = way == WAY_TEXT ? voc_validate_text(validator, attempt->text.text,
                                                              attempt->text.size, &attempt->error)
                                          : voc_validate(validator, judged, &attempt->error);
    if (verdict != VOC_UNJUDGED &&
        (verdict == VOC_VALID) != voc_result_is_valid(attempt->expected)) {
        complain_of_verdict(attempt, judged, verdict);
    }
    return verdict != VOC_UNJUDGED;
}

/*
 * A validator guesses from its last verdict, so each path gets a new one. A slower path may meet a
 * limit or a cycle that the ordinary one is spared, which is no keyword's fault.
 */
static bool path_agrees(const struct trial *trial, struct attempt *attempt, size_t variant,
                        enum way way, voc_error *error)
{
    attempt->validator = or_exit(voc_validator_new(trial->schemas[variant], NULL));
    if (!take_path(attempt, way) && attempt->error.code != VOC_ERROR_LIMIT_EXCEEDED &&
        attempt->error.code != VOC_ERROR_INVALID_REFERENCE) {
        buffer_puts(&attempt->complaint, attempt->error.message);
    }
    /* False facts are the likeliest cause, and an audit names their keyword for certain. */
    bool agrees = attempt->complaint.size == 0;
    if (!agrees) {
        bool is_found = finds_culprit(attempt->validator, attempt->instance, &attempt->error);
        voc_error_set(error, VOC_ERROR_KEYWORD_FAILED, "on the path \"%s%s\": %s", way_words[way],
                      variants[variant].words,
                      is_found ? attempt->error.message : buffer_text(&attempt->complaint));
    }
    voc_validator_free(attempt->validator);
    return agrees;
}

static bool all_paths_agree(const struct trial *trial, const voc_value *instance,
                            const voc_result *expected, voc_error *error)
{
    struct attempt attempt = {.instance = instance, .expected = expected};
    put_json(&attempt.text, instance);
    buffer_printf(&attempt.text, "%64s", ""); /* a very short text would not be skimmed */
    bool agrees = path_agrees(trial, &attempt, 0, WAY_STREAMED_AND_EXPLAINED, error);
    for (size_t i = 0; agrees && i < VARIANT_COUNT; i++) {
        for (enum way way = WAY_PARSED; agrees && way <= WAY_STREAMED; way++) {
            agrees = path_agrees(trial, &attempt, i, way, error);
        }
    }
    buffer_free(&attempt.text);
    buffer_free(&attempt.complaint);
    return agrees;
}

const voc_result *trial_judge(const struct trial *trial, const voc_value *instance,
                              voc_error *error)
{
    voc_verdict verdict = voc_validate(trial->validator, instance, error);
    if (verdict == VOC_UNJUDGED) {
        return NULL;
    }
    const voc_result *result =
        explain_verdict(trial->validator, instance, verdict, VOC_EXPLAIN_BRIEF, error);
    if (!result) {
        const voc_error cause = *error;
        voc_error_set(error, cause.code, "on the path \"explained\": %s", cause.message);
        return NULL;
    }
    /* The audit trusts no fact at all. It can find a false one that no verdict has yet shown. */
    voc_validator *auditor = or_exit(voc_validator_new(trial->schemas[VARIANT_COUNT - 1], NULL));
    bool is_sound =
        all_paths_agree(trial, instance, result, error) && !finds_culprit(auditor, instance, error);
    voc_validator_free(auditor);
    return is_sound ? result : NULL;
}
