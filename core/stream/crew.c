#include "stream/crew.h"

#include <stdlib.h>

enum {
    PIECES_IN_THRESHOLD = 8,
    PIECES_PER_JOB = 16, /* so that waiting for the last of them is a small part of a survey */
    MOST_PIECES = 128,
    MOST_JOBS = 32,
    SPARE_STACK = 1 << 20,
    LARGEST_STACK = 1 << 30
};

struct helper {
    struct crew *crew;
    pthread_t thread;
    struct scout scout;
};

struct crew {
    struct scout *own;
    size_t threshold;
    size_t piece_size;
    size_t survey_size;
    struct buffer runs[MOST_PIECES]; /* of struct run, by piece; one that fails just has fewer */
    size_t next_piece, next_run;     /* for crew_run_from() */

    pthread_mutex_t lock; /* guards this group */
    pthread_cond_t has_work;
    pthread_cond_t is_done;
    const struct errand *errand;
    const char *text;
    uint64_t offset;                 /* of the text in the input */
    size_t size;                     /* of the text so far */
    size_t offered, taken, finished; /* pieces */
    bool is_dismissed;

    size_t helper_count;
    struct helper helpers[];
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t piece_size(size_t threshold)
{
    return threshold / PIECES_IN_THRESHOLD + 1;
}

size_t survey_size(size_t jobs, size_t threshold)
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

static void search_piece(struct crew *crew, struct scout *scout, size_t piece, size_t size)
{
    size_t stop = smaller((piece + 1) * crew->piece_size, size);
    size_t end = smaller(stop + crew->threshold, size);
    size_t at = piece == 0 ? 0 : guess_start(crew->text, piece * crew->piece_size, stop);
    while (at < stop) {
        struct run run = scout_run(scout, crew->errand, crew->text + at, stop - at, end - at);
        run.offset = crew->offset + at;
        if (run.count > 0) {
            buffer_append(&crew->runs[piece], &run, sizeof run);
        }
        at = guess_start(crew->text, at + (run.reach > run.size ? run.reach : run.size), stop);
    }
}

/* Called, and returns, with the lock held. */
static void search_pieces(struct crew *crew, struct scout *scout)
{
    while (crew->taken < crew->offered) {
        size_t piece = crew->taken++;
        size_t size = crew->size;
        pthread_mutex_unlock(&crew->lock);
        search_piece(crew, scout, piece, size);
        pthread_mutex_lock(&crew->lock);
        if (++crew->finished == crew->offered) {
            pthread_cond_signal(&crew->is_done);
        }
    }
}

static void *help(void *state)
{
    struct helper *helper = state;
    struct crew *crew = helper->crew;
    pthread_mutex_lock(&crew->lock);
    for (search_pieces(crew, &helper->scout); !crew->is_dismissed;
         search_pieces(crew, &helper->scout)) {
        pthread_cond_wait(&crew->has_work, &crew->lock);
    }
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

static bool add_helper(struct crew *crew)
{
    const struct scout *own = crew->own;
    struct helper *helper = &crew->helpers[crew->helper_count];
    uint64_t stack = own->context.limits.of[VOC_LIMIT_STACK];
    size_t size = (stack < LARGEST_STACK ? (size_t)stack : LARGEST_STACK) + SPARE_STACK;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    helper->crew = crew;
    bool is_started = scout_init(&helper->scout, &own->context, own->read_flags) &&
                      pthread_attr_setstacksize(&attributes, size) == 0 &&
                      pthread_create(&helper->thread, &attributes, help, helper) == 0;
    pthread_attr_destroy(&attributes);
    if (!is_started) {
        scout_free(&helper->scout);
    }
    crew->helper_count += is_started;
    return is_started;
}

struct crew *crew_new(struct scout *own, size_t jobs, size_t threshold)
{
    size_t helpers = smaller(jobs, MOST_JOBS) - 1;
    struct crew *crew = calloc(1, sizeof *crew + helpers * sizeof *crew->helpers);
    if (!crew) {
        return NULL;
    }
    *crew = (struct crew){.own = own,
                          .threshold = threshold,
                          .piece_size = piece_size(threshold),
                          .survey_size = survey_size(jobs, threshold),
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .has_work = PTHREAD_COND_INITIALIZER,
                          .is_done = PTHREAD_COND_INITIALIZER};
    while (crew->helper_count < helpers && add_helper(crew)) {
    }
    return crew;
}

void crew_free(struct crew *crew)
{
    if (!crew) {
        return;
    }
    pthread_mutex_lock(&crew->lock);
    crew->is_dismissed = true;
    pthread_cond_broadcast(&crew->has_work);
    pthread_mutex_unlock(&crew->lock);
    for (size_t i = 0; i < crew->helper_count; i++) {
        pthread_join(crew->helpers[i].thread, NULL);
        scout_free(&crew->helpers[i].scout);
    }
    for (size_t i = 0; i < MOST_PIECES; i++) {
        buffer_free(&crew->runs[i]);
    }
    pthread_cond_destroy(&crew->has_work);
    pthread_cond_destroy(&crew->is_done);
    pthread_mutex_destroy(&crew->lock);
    free(crew);
}

/* Called with the lock held. */
static void offer(struct crew *crew, size_t size, size_t pieces)
{
    crew->size = size;
    crew->offered = smaller(pieces, MOST_PIECES);
    pthread_cond_broadcast(&crew->has_work);
}

/* A piece is offered once the next has come, since its last child goes on into that. */
void crew_survey(struct crew *crew, const struct errand *errand, struct feed *feed)
{
    struct window *window = &feed->window;
    if (!window_reserve(window, crew->survey_size)) {
        feed_out_of_memory(feed);
        return;
    }
    for (size_t i = 0; i < MOST_PIECES; i++) {
        buffer_clear(&crew->runs[i]);
    }
    pthread_mutex_lock(&crew->lock);
    crew->errand = errand;
    crew->text = window->text;
    crew->offset = feed->offset;
    crew->offered = crew->taken = crew->finished = crew->next_piece = crew->next_run = 0;
    while (window->size < crew->survey_size && !window->is_whole && !feed->has_failed) {
        size_t whole_pieces = window->size / crew->piece_size;
        offer(crew, window->size, whole_pieces > 0 ? whole_pieces - 1 : 0);
        pthread_mutex_unlock(&crew->lock);
        feed_fill(feed, smaller(window->size + crew->piece_size, crew->survey_size));
        pthread_mutex_lock(&crew->lock);
    }
    offer(crew, window->size, (window->size + crew->piece_size - 1) / crew->piece_size);
    search_pieces(crew, crew->own);
    while (crew->finished < crew->offered) {
        pthread_cond_wait(&crew->is_done, &crew->lock);
    }
    pthread_mutex_unlock(&crew->lock);
}

const struct run *crew_run_from(struct crew *crew, uint64_t offset)
{
    for (; crew->next_piece < MOST_PIECES; crew->next_piece++, crew->next_run = 0) {
        const struct buffer *list = &crew->runs[crew->next_piece];
        const struct run *runs = (const struct run *)(const void *)list->text;
        for (; crew->next_run < list->size / sizeof *runs; crew->next_run++) {
            if (runs[crew->next_run].offset >= offset) {
                return &runs[crew->next_run];
            }
        }
    }
    return NULL;
}
