/*
 * Usage: rules <TASKS.jsonl
 * Times the keyword cel. A task is {"schema": {...}, "documents": [...]}. Each gets a line with its
 * verdicts and the nanoseconds of a pass over its documents, or with why its schema is refused. A
 * last line has the nanoseconds of one pass over all the tasks.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <vocable/vocable.h>

enum { RUNS = 15, RUNS_IF_LONG = 3, MOST_JOBS = 10000 };
enum { SHORTEST_RUN_NS = 50000, LONG_PASS_NS = 5000000 };

struct job {
    voc_validator *validator;
    const voc_value *documents;
};

static voc_error error;

static void need(bool truth)
{
    if (!truth) {
        (void)fprintf(stderr, "failed: %s\n", error.message);
        exit(2);
    }
}

/* --- {"less": ["a", "b"]} is `self.a < self.b` in C --- */

static bool is_less(voc_context *context, const voc_value *object, const void *names)
{
    const voc_value *a = voc_find(object, voc_item_at(names, 0));
    const voc_value *b = voc_find(object, voc_item_at(names, 1));
    return (a && b && voc_is(a, VOC_TYPE_NUMBER) && voc_is(b, VOC_TYPE_NUMBER) &&
            voc_number_compare(a, b) < 0) ||
           voc_fail(context, "expected the first to be less");
}

static const voc_keyword less = VOC_KEYWORD("less", .scope = VOC_TYPE_OBJECT, .validate = is_less);
static const voc_vocabulary vocabulary = {sizeof vocabulary, "urn:bench:less",
                                          .keywords = VOC_LIST(voc_keyword, &less)};

/* --- Timing --- */

static double read_clock(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static double time_passes(const struct job *jobs, size_t count, size_t passes, clockid_t clock)
{
    double start = read_clock(clock);
    while (passes-- > 0) {
        for (const struct job *job = jobs; job < jobs + count; job++) {
            for (size_t i = 0; i < voc_size(job->documents); i++) {
                voc_validate(job->validator, voc_item_at(job->documents, i), NULL);
            }
        }
    }
    return read_clock(clock) - start;
}

/* One pass of the best run. Some short runs escape other processes, but no long one does. */
static double best(const struct job *jobs, size_t count)
{
    bool is_long = time_passes(jobs, count, 1, CLOCK_THREAD_CPUTIME_ID) > LONG_PASS_NS;
    double warm = is_long ? LONG_PASS_NS : time_passes(jobs, count, 1, CLOCK_MONOTONIC);
    size_t passes = 1 + (size_t)(SHORTEST_RUN_NS / (1 + warm));
    clockid_t clock = is_long ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC;
    double least = 1e18;
    for (int run = 0; run < (is_long ? RUNS_IF_LONG : RUNS); run++) {
        double taken = time_passes(jobs, count, passes, clock);
        least = taken < least ? taken : least;
    }
    return least / (double)passes;
}

/* --- Tasks --- */

static void print_verdicts(const struct job *job)
{
    for (size_t i = 0; i < voc_size(job->documents); i++) {
        voc_verdict verdict = voc_validate(job->validator, voc_item_at(job->documents, i), &error);
        need(verdict == VOC_VALID || verdict == VOC_INVALID);
        printf("%s%s", i > 0 ? ", " : "", verdict == VOC_VALID ? "true" : "false");
    }
}

/* False if the schema is refused. The job keeps the line. */
static bool answer(voc_registry *registry, const char *line, size_t size, struct job *job)
{
    static char text[1 << 20];
    voc_document *document = voc_document_new(&error);
    const voc_value *task = document ? voc_document_read(document, line, size, 0, &error) : NULL;
    need(task && voc_print(voc_get(task, "schema"), text, sizeof text) < sizeof text);
    voc_schema *schema = voc_compile_text(registry, text, strlen(text), &error);
    if (!schema) {
        const voc_value message = voc_make_text(error.message, strlen(error.message));
        voc_print(&message, text, sizeof text);
        printf("{\"refused\": %s}\n", text);
        return false;
    }
    *job = (struct job){voc_validator_new(schema, &error), voc_get(task, "documents")};
    need(job->validator);
    printf("{\"verdicts\": [");
    print_verdicts(job);
    printf("], \"ns\": %f}\n", best(job, 1));
    return true;
}

int main(void)
{
    static struct job jobs[MOST_JOBS];
    size_t count = 0;
    voc_registry *registry = voc_registry_new(&error);
    need(registry && voc_registry_join(registry, "cel", &error) &&
         voc_registry_add_vocabulary(registry, &vocabulary, &error) &&
         voc_registry_join(registry, vocabulary.uri, &error));
    for (;;) {
        char *line = NULL;
        ssize_t size = getline(&line, &(size_t){0}, stdin);
        if (size <= 0) {
            break;
        }
        need(count < MOST_JOBS);
        count += answer(registry, line, (size_t)size, &jobs[count]);
    }
    printf("{\"ns\": %f}\n", best(jobs, count));
    return 0;
}
