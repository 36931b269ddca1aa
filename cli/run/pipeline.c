/*
 * A task is a file, or a block of lines. Tasks are numbered in input order, and a task's number is
 * called its ticket. Each thread takes the next task, reads and judges it, and leaves the text of
 * its report in the slot that belongs to the ticket. The thread that finishes the oldest task
 * writes out every slot that is ready. There are few slots and their text is bounded, so memory
 * does not grow with the input.
 */
#include "pipeline.h"

#include "progress.h"
#include "stack.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

enum {
    SLOTS_PER_JOB = 4,
    MOST_WAITING_TEXT = 16 << 20, /* in all slots together */
    MOST_LONE_TEXT = 64 << 10, /* with one job nothing waits, so the text can stay in the cache */
    CACHE_LINE = 64
};

struct slot {
    _Alignas(CACHE_LINE) struct transcript transcript;
    voc_tally tally;
    bool is_ready;
};

struct pipeline {
    const struct brief *brief;
    size_t jobs;
    struct slot *slots;
    size_t slot_count;
    size_t most_text; /* in one slot */

    pthread_mutex_t intake_lock; /* guards this group */
    const struct inputs *inputs;
    size_t opened_count;
    voc_reader *reader; /* of the input that was opened last, whose parts are the tasks */
    size_t part_count;  /* of that input, so far */
    uint64_t next_ticket;
    pthread_t helpers[MOST_JOBS];
    size_t helper_count;

    pthread_mutex_t output_lock; /* guards this group, and the slots' `is_ready` */
    pthread_cond_t has_advanced;
    uint64_t oldest_ticket; /* of those not yet written */
    struct report *report;
    struct progress progress;
};

struct worker {
    struct pipeline *pipeline;
    struct judge judge;
    uint64_t ticket;
    struct slot *slot;
};

/* Waits, with the output locked, until fewer than `lead` tickets before this one are unwritten. */
static void await_ticket(struct pipeline *pipeline, uint64_t ticket, size_t lead)
{
    while (ticket - pipeline->oldest_ticket >= lead) {
        pthread_cond_wait(&pipeline->has_advanced, &pipeline->output_lock);
    }
}

static void write_slot(struct pipeline *pipeline, struct slot *slot)
{
    struct report *report = pipeline->report;
    report_add(report, &slot->transcript);
    for (size_t i = 0; i <= VOC_UNJUDGED; i++) {
        report->tally.of[i] += slot->tally.of[i];
    }
    report->tally.warnings += slot->tally.warnings;
    slot->tally = (voc_tally){0};
    progress_update(&pipeline->progress, report);
}

/* A task with much to say waits for its turn, and says it before going on. */
static void write_early(struct worker *worker)
{
    struct pipeline *pipeline = worker->pipeline;
    pthread_mutex_lock(&pipeline->output_lock);
    await_ticket(pipeline, worker->ticket, 1);
    write_slot(pipeline, worker->slot);
    pthread_mutex_unlock(&pipeline->output_lock);
}

static void hand_in(struct worker *worker)
{
    struct pipeline *pipeline = worker->pipeline;
    pthread_mutex_lock(&pipeline->output_lock);
    worker->slot->is_ready = true;
    for (;; pipeline->oldest_ticket++) {
        struct slot *oldest = &pipeline->slots[pipeline->oldest_ticket % pipeline->slot_count];
        if (!oldest->is_ready) {
            break;
        }
        write_slot(pipeline, oldest);
        oldest->is_ready = false;
    }
    pthread_cond_broadcast(&pipeline->has_advanced);
    pthread_mutex_unlock(&pipeline->output_lock);
}

static void do_task(struct worker *worker)
{
    struct pipeline *pipeline = worker->pipeline;
    pthread_mutex_lock(&pipeline->output_lock);
    await_ticket(pipeline, worker->ticket, pipeline->slot_count);
    pthread_mutex_unlock(&pipeline->output_lock);

    worker->slot = &pipeline->slots[worker->ticket % pipeline->slot_count];
    worker->judge.subject.name = worker->judge.input->name;
    worker->judge.reporter.transcript = &worker->slot->transcript;
    worker->judge.tally = &worker->slot->tally;
    while (!judge_entries(&worker->judge, pipeline->most_text)) {
        write_early(worker);
    }
    hand_in(worker);
}

static void *work(void *shared);

/* Threads start only while work is waiting. If one cannot, the others do its share. */
static void consider_helper(struct pipeline *pipeline)
{
    bool has_backlog =
        pipeline->opened_count < inputs_count(pipeline->inputs) || pipeline->part_count > 1;
    pthread_attr_t attributes;
    if (pipeline->helper_count + 1 >= pipeline->jobs || !has_backlog ||
        pthread_attr_init(&attributes) != 0) {
        return;
    }
    if (pthread_attr_setstacksize(&attributes, stack_needed(pipeline->brief->registry)) == 0 &&
        pthread_create(&pipeline->helpers[pipeline->helper_count], &attributes, work, pipeline) ==
            0) {
        pipeline->helper_count++;
    }
    pthread_attr_destroy(&attributes);
}

/* Opens the reader on the next task. False if there is none. It may wait for a pipe. */
static bool open_task(struct pipeline *pipeline, voc_reader *reader)
{
    while (!voc_reader_open_part(reader, pipeline->reader)) {
        if (pipeline->opened_count == inputs_count(pipeline->inputs)) {
            return false;
        }
        reader_open_input(pipeline->reader, inputs_at(pipeline->inputs, pipeline->opened_count++));
        pipeline->part_count = 0;
    }
    pipeline->part_count++;
    return true;
}

static bool take_task(struct worker *worker)
{
    struct pipeline *pipeline = worker->pipeline;
    pthread_mutex_lock(&pipeline->intake_lock);
    bool is_taken = open_task(pipeline, worker->judge.reader);
    if (is_taken) {
        worker->judge.input = inputs_at(pipeline->inputs, pipeline->opened_count - 1);
        worker->ticket = pipeline->next_ticket++;
        consider_helper(pipeline);
    }
    pthread_mutex_unlock(&pipeline->intake_lock);
    return is_taken;
}

static void *work(void *shared)
{
    struct worker worker = {.pipeline = shared};
    judge_init(&worker.judge, worker.pipeline->brief, worker.pipeline->jobs);
    while (take_task(&worker)) {
        do_task(&worker);
    }
    judge_free(&worker.judge);
    return NULL;
}

static size_t count_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

void pipeline_run(const struct brief *brief, const struct inputs *inputs, struct report *report,
                  size_t jobs)
{
    jobs = jobs > 0 ? jobs : count_cores();
    struct pipeline pipeline = {
        .brief = brief,
        .jobs = jobs < MOST_JOBS ? jobs : MOST_JOBS,
        .intake_lock = PTHREAD_MUTEX_INITIALIZER,
        .inputs = inputs,
        .reader = or_exit(voc_reader_new(brief->registry, NULL)),
        .output_lock = PTHREAD_MUTEX_INITIALIZER,
        .has_advanced = PTHREAD_COND_INITIALIZER,
        .report = report,
        .progress = progress_new(report),
    };
    pipeline.slot_count = pipeline.jobs == 1 ? 1 : pipeline.jobs * SLOTS_PER_JOB;
    pipeline.most_text =
        pipeline.jobs == 1 ? MOST_LONE_TEXT : MOST_WAITING_TEXT / pipeline.slot_count;
    size_t size = pipeline.slot_count * sizeof(struct slot);
    pipeline.slots = memset(or_exit(aligned_alloc(CACHE_LINE, size)), 0, size);

    /* Once this thread finds no task, no other takes one, so no helper is added. */
    work(&pipeline);
    for (size_t i = 0; i < pipeline.helper_count; i++) {
        pthread_join(pipeline.helpers[i], NULL);
    }
    for (size_t i = 0; i < pipeline.slot_count; i++) {
        transcript_free(&pipeline.slots[i].transcript);
    }
    free(pipeline.slots);
    voc_reader_free(pipeline.reader);
}
