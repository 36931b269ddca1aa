#include "stream/workers.h"

#include <stdlib.h>

enum {
    PIECES_IN_THRESHOLD = 8,
    PIECES_PER_JOB = 16, /* so that waiting for the last of them is a small part of a batch */
    MOST_PIECES = 128,
    MOST_JOBS = 32,
    SPARE_STACK = 1 << 20,
    LARGEST_STACK = 1 << 30
};

struct worker {
    struct workers *workers;
    pthread_t thread;
    struct judge judge;
};

struct workers {
    struct judge *own;
    size_t threshold;
    size_t piece_size;
    size_t batch_size;
    struct buffer runs[MOST_PIECES]; /* of struct run, by piece; one that fails just has fewer */
    size_t next_piece, next_run;     /* for workers_run_from() */

    pthread_mutex_t lock; /* guards this group */
    pthread_cond_t has_work;
    pthread_cond_t is_done;
    const struct container_terms *terms;
    const char *text;
    uint64_t offset;                 /* of the text in the input */
    size_t size;                     /* of the text so far */
    size_t offered, taken, finished; /* pieces */
    bool must_end;

    size_t count;
    struct worker each[];
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t piece_size(size_t threshold)
{
    return threshold / PIECES_IN_THRESHOLD + 1;
}

size_t batch_size(size_t jobs, size_t threshold)
{
    return smaller(smaller(jobs, MOST_JOBS) * PIECES_PER_JOB, MOST_PIECES) * piece_size(threshold);
}

/* The offset of what follows the next comma and its white space, or `stop` or more. */
static size_t guess_start(const char *text, size_t at, size_t stop)
{
    const char *comma = at < stop ? memchr(text + at, ',', stop - at) : NULL;
    at = comma ? (size_t)(comma + 1 - text) : stop;
    while (at < stop && (uint8_t)text[at] <= ' ') {
        at++;
    }
    return at;
}

static void search_piece(struct workers *workers, struct judge *judge, size_t piece, size_t size)
{
    size_t stop = smaller((piece + 1) * workers->piece_size, size);
    size_t end = smaller(stop + workers->threshold, size);
    size_t at = piece == 0 ? 0 : guess_start(workers->text, piece * workers->piece_size, stop);
    while (at < stop) {
        struct run run =
            judge_find_run(judge, workers->terms, workers->text + at, stop - at, end - at);
        run.offset = workers->offset + at;
        if (run.count > 0) {
            buffer_append(&workers->runs[piece], &run, sizeof run);
        }
        at = guess_start(workers->text, at + (run.reach > run.size ? run.reach : run.size), stop);
    }
}

/* Called, and returns, with the lock held. */
static void search_pieces(struct workers *workers, struct judge *judge)
{
    while (workers->taken < workers->offered) {
        size_t piece = workers->taken++;
        size_t size = workers->size;
        pthread_mutex_unlock(&workers->lock);
        search_piece(workers, judge, piece, size);
        pthread_mutex_lock(&workers->lock);
        if (++workers->finished == workers->offered) {
            pthread_cond_signal(&workers->is_done);
        }
    }
}

static void *work(void *state)
{
    struct worker *worker = state;
    struct workers *workers = worker->workers;
    pthread_mutex_lock(&workers->lock);
    for (search_pieces(workers, &worker->judge); !workers->must_end;
         search_pieces(workers, &worker->judge)) {
        pthread_cond_wait(&workers->has_work, &workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

static bool add_worker(struct workers *workers)
{
    const struct judge *own = workers->own;
    struct worker *worker = &workers->each[workers->count];
    uint64_t stack = own->context.limits.of[VOC_LIMIT_STACK];
    size_t size = (stack < LARGEST_STACK ? (size_t)stack : LARGEST_STACK) + SPARE_STACK;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    worker->workers = workers;
    bool is_started = judge_init(&worker->judge, &own->context, own->read_flags) &&
                      pthread_attr_setstacksize(&attributes, size) == 0 &&
                      pthread_create(&worker->thread, &attributes, work, worker) == 0;
    pthread_attr_destroy(&attributes);
    if (!is_started) {
        judge_free(&worker->judge);
    }
    workers->count += is_started;
    return is_started;
}

struct workers *workers_new(struct judge *own, size_t jobs, size_t threshold)
{
    size_t others = smaller(jobs, MOST_JOBS) - 1;
    struct workers *workers = calloc(1, sizeof *workers + others * sizeof *workers->each);
    if (!workers) {
        return NULL;
    }
    *workers = (struct workers){.own = own,
                                .threshold = threshold,
                                .piece_size = piece_size(threshold),
                                .batch_size = batch_size(jobs, threshold),
                                .lock = PTHREAD_MUTEX_INITIALIZER,
                                .has_work = PTHREAD_COND_INITIALIZER,
                                .is_done = PTHREAD_COND_INITIALIZER};
    while (workers->count < others && add_worker(workers)) {
    }
    return workers;
}

void workers_free(struct workers *workers)
{
    if (!workers) {
        return;
    }
    pthread_mutex_lock(&workers->lock);
    workers->must_end = true;
    pthread_cond_broadcast(&workers->has_work);
    pthread_mutex_unlock(&workers->lock);
    for (size_t i = 0; i < workers->count; i++) {
        pthread_join(workers->each[i].thread, NULL);
        judge_free(&workers->each[i].judge);
    }
    for (size_t i = 0; i < MOST_PIECES; i++) {
        buffer_free(&workers->runs[i]);
    }
    pthread_cond_destroy(&workers->has_work);
    pthread_cond_destroy(&workers->is_done);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

/* Called with the lock held. */
static void offer(struct workers *workers, size_t size, size_t pieces)
{
    workers->size = size;
    workers->offered = smaller(pieces, MOST_PIECES);
    pthread_cond_broadcast(&workers->has_work);
}

/* A piece is offered once the next has come, since its last child goes on into that. */
void workers_search_batch(struct workers *workers, const struct container_terms *terms,
                          struct feed *feed)
{
    struct window *window = &feed->window;
    if (!window_reserve(window, workers->batch_size)) {
        feed_out_of_memory(feed);
        return;
    }
    for (size_t i = 0; i < MOST_PIECES; i++) {
        buffer_clear(&workers->runs[i]);
    }
    pthread_mutex_lock(&workers->lock);
    workers->terms = terms;
    workers->text = window->text;
    workers->offset = feed->offset;
    workers->offered = workers->taken = workers->finished = workers->next_piece =
        workers->next_run = 0;
    while (window->size < workers->batch_size && !window->is_whole && !feed->has_failed) {
        size_t whole_pieces = window->size / workers->piece_size;
        offer(workers, window->size, whole_pieces > 0 ? whole_pieces - 1 : 0);
        pthread_mutex_unlock(&workers->lock);
        feed_fill(feed, smaller(window->size + workers->piece_size, workers->batch_size));
        pthread_mutex_lock(&workers->lock);
    }
    offer(workers, window->size, (window->size + workers->piece_size - 1) / workers->piece_size);
    search_pieces(workers, workers->own);
    while (workers->finished < workers->offered) {
        pthread_cond_wait(&workers->is_done, &workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
}

const struct run *workers_run_from(struct workers *workers, uint64_t offset)
{
    for (; workers->next_piece < MOST_PIECES; workers->next_piece++, workers->next_run = 0) {
        const struct buffer *list = &workers->runs[workers->next_piece];
        const struct run *runs = (const struct run *)(const void *)list->text;
        for (; workers->next_run < list->size / sizeof *runs; workers->next_run++) {
            if (runs[workers->next_run].offset >= offset) {
                return &runs[workers->next_run];
            }
        }
    }
    return NULL;
}
