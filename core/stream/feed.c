#include "stream/feed.h"

#include "support/error.h"
#include "text/excerpt.h"
#include "value/read/scan.h"

static bool fail(struct feed *feed)
{
    feed->has_failed = true;
    return false;
}

bool feed_out_of_memory(struct feed *feed)
{
    if (!feed->has_failed) {
        error_out_of_memory(&feed->error);
    }
    return fail(feed);
}

static bool fail_as_too_large(struct feed *feed, uint64_t most)
{
    if (!feed->has_failed) {
        error_limit(&feed->error, VOC_LIMIT_DOCUMENT_SIZE, most);
    }
    return fail(feed);
}

bool feed_check(struct feed *feed)
{
    const struct remains *remains = feed->remains;
    if (remains->text.failed || remains->cuts.failed || remains->holds.failed) {
        return feed_out_of_memory(feed);
    }
    return remains->text.size + feed->held_aside <= feed->most_held
               ? !feed->has_failed
               : fail_as_too_large(feed, feed->most_held);
}

bool feed_fill(struct feed *feed, size_t size)
{
    struct window *window = &feed->window;
    while (!feed->has_failed && window->size < size && !window->is_whole) {
        if (!window_widen(window, &feed->error)) {
            return fail(feed);
        }
        if (window->bytes_read > feed->most_in_all ||
            feed->offset + window->size > feed->most_in_all) {
            return fail_as_too_large(feed, feed->most_in_all);
        }
    }
    return !feed->has_failed;
}

/* Whether the window has a byte, once it has been filled. */
static bool has_more(struct feed *feed)
{
    return feed_fill(feed, 1) && feed->window.size > 0;
}

void feed_pass(struct feed *feed, size_t size, struct distance distance)
{
    feed->line += distance.lines;
    feed->column = (distance.lines > 0 ? 1 : feed->column) + distance.columns;
    feed->offset += size;
    window_advance(&feed->window, size);
}

void feed_take(struct feed *feed, size_t size)
{
    buffer_append(&feed->remains->text, feed->window.text, size);
    feed_pass(feed, size, distance_of(feed->window.text, size));
    feed_check(feed);
}

char feed_peek(struct feed *feed)
{
    const struct window *window = &feed->window;
    while (feed_fill(feed, 2) && window->size > 0) {
        const char *text = window->text;
        if (is_blank(*text)) {
            feed_take(feed, (size_t)(scan_blanks(text, text + window->size, false) - text));
        } else if (feed->allows_comments && window->size >= 2 && text[0] == '/' &&
                   (text[1] == '/' || text[1] == '*')) {
            feed_take_value(feed);
        } else {
            return *text;
        }
    }
    return '\0';
}

size_t feed_measure(struct feed *feed, size_t most)
{
    const struct window *window = &feed->window;
    struct extent extent = {.allows_comments = feed->allows_comments};
    size_t size = 0;
    while (!extent.has_ended && size < most && feed_fill(feed, size + 1) && size < window->size) {
        size_t end = window->size < most ? window->size : most;
        size += extent_search(&extent, window->text + size, end - size);
    }
    return extent.has_ended || size < most ? size : SIZE_MAX;
}

void feed_take_value(struct feed *feed)
{
    struct extent extent = {.allows_comments = feed->allows_comments};
    while (!extent.has_ended && has_more(feed)) {
        feed_take(feed, extent_search(&extent, feed->window.text, feed->window.size));
    }
}

/* Nothing is cut after this, so the place is not needed. */
void feed_take_rest(struct feed *feed)
{
    while (has_more(feed)) {
        buffer_append(&feed->remains->text, feed->window.text, feed->window.size);
        feed_pass(feed, feed->window.size, (struct distance){0});
        feed_check(feed);
    }
}

/*
 * Malformed text may be only a symptom, as when compressed data is damaged. So the input is read on
 * for as long as it would have been if it had been held.
 */
void feed_finish(struct feed *feed)
{
    const struct window *window = &feed->window;
    if (feed_fill(feed, EXCERPT_REACH)) {
        feed_take(feed, window->size < EXCERPT_REACH ? window->size : EXCERPT_REACH);
    }
    while (feed->offset <= feed->most_held && has_more(feed)) {
        feed_pass(feed, window->size, (struct distance){0});
    }
}
