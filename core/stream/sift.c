/*
 * The sifter copies a document's text, and leaves out the children of large containers that make no
 * difference. What remains is a small JSON text, which the ordinary reader, evaluator and explainer
 * then get. So they find the same failures and word them alike, and even a syntax error is theirs
 * to report: the sifter only stops at one.
 *
 * A child makes no difference if it passes every subschema that could be applied to it, or if it
 * fails one that so many earlier items have failed that its own failures would only be counted. One
 * that gets a warning always makes a difference.
 */
#include "stream/sift.h"

#include "input/input.h"
#include "stream/container.h"
#include "support/error.h"
#include "value/document.h"
#include "value/read/scan.h"

enum {
    LARGEST_THRESHOLD = 1 << 28,
    MOST_HELD_IF_POSSIBLE = 64 << 20, /* bytes; see NEED_VALUE_IF_POSSIBLE */
    CROWDED_DIVISOR = 64,
    DEEPEST = 32,       /* a container below so many large ones is held */
    BYTES_PER_NAME = 64 /* in a table, beside its text */
};

/* Takes the next token, which must be this one. */
static bool expect(struct sifter *sifter, char token)
{
    sifter->is_malformed |= feed_peek(&sifter->feed) != token;
    if (is_going(sifter)) {
        feed_take(&sifter->feed, 1);
    }
    return is_going(sifter);
}

/* Each reason is noted once, where it first came up. */
static void note_hold(struct sifter *sifter, const voc_hold *hold)
{
    struct buffer *holds = &sifter->remains->holds;
    const voc_hold *noted = (const voc_hold *)(const void *)holds->text;
    for (size_t i = 0; i < holds->size / sizeof *hold; i++) {
        if (strcmp(noted[i].keyword, hold->keyword) == 0) {
            return;
        }
    }
    buffer_append(holds, hold, sizeof *hold);
}

static voc_hold hold_here(const struct sifter *sifter, const char *keyword)
{
    return (voc_hold){keyword, sifter->feed.line, sifter->feed.column};
}

/* Takes a member's name and its colon. */
static bool take_name(struct sifter *sifter, struct container *container, voc_value *name)
{
    size_t start = sifter->remains->text.size;
    sifter->is_malformed |= feed_peek(&sifter->feed) != '"';
    if (is_going(sifter)) {
        feed_take_value(&sifter->feed);
    }
    const voc_value *read = read_part(sifter, container, start, sifter->remains->text.size, NULL);
    if (!read) {
        return false;
    }
    buffer_clear(&container->name);
    buffer_append(&container->name, voc_text(read), voc_size(read));
    *name = voc_make_string(buffer_text(&container->name), container->name.size);
    container_count_name(sifter, container, name);
    return (!container->name.failed || feed_out_of_memory(&sifter->feed)) && expect(sifter, ':');
}

/* --- Containers --- */

static struct thinning *sift_container(struct sifter *sifter, struct closure *subschemas,
                                       size_t depth);

/* Takes a large container that is a child. */
static struct thinning *descend(struct sifter *sifter, struct container *container,
                                struct child_key key)
{
    voc_context *context = &sifter->judge.context;
    struct closure subschemas;
    closure_init(&subschemas, NULL, false);
    context_begin(context, &(const voc_value){.tag = VOC_NULL});
    for (size_t i = 0; i < container->demands.rules.count; i++) {
        const struct rule *rule = container->demands.rules.items[i];
        const voc_subschema *subschema;
        for (size_t cursor = 0; (subschema = rule_next_for_child(rule, context, key, &cursor));) {
            closure_add(&subschemas, subschema);
        }
    }
    struct thinning *thinning = NULL;
    if (context->has_failed || container->depth >= DEEPEST || container->terms.most_nesting == 0) {
        feed_take_value(&sifter->feed);
    } else {
        thinning = sift_container(sifter, &subschemas, container->depth);
    }
    closure_free(&subschemas);
    return thinning;
}

/* Once much has been kept for failing, it pays to look for what matters in smaller children too. */
static size_t threshold_for_child(const struct sifter *sifter, const struct container *container)
{
    bool is_crowded = sifter->remains->text.size > sifter->threshold && !container->keeps_all;
    return is_crowded ? sifter->threshold / CROWDED_DIVISOR + 1 : sifter->threshold;
}

static void take_value(struct sifter *sifter, struct container *container, struct child *child)
{
    struct feed *feed = &sifter->feed;
    char first = feed_peek(feed);
    child->value_start = sifter->remains->text.size;
    size_t size = feed_measure(feed, threshold_for_child(sifter, container));
    if (first == '\0' || first == ',' || first == ']' || first == '}') {
        sifter->is_malformed = true;
    } else if (size != SIZE_MAX) {
        feed_take(feed, size);
    } else if (first == '[' || first == '{') {
        child->thinning = descend(sifter, container, child->key);
    } else {
        feed_take_value(feed);
    }
    child->value_end = sifter->remains->text.size;
}

/*
 * Takes one child, with the comma after it, and returns whether another follows. The last child is
 * always kept, so that the reader sees what stands before the container's end, or the text's.
 */
static bool sift_child(struct sifter *sifter, struct container *container)
{
    struct feed *feed = &sifter->feed;
    struct arena_mark mark = arena_mark(&sifter->remains->arena);
    voc_value name;
    struct child child = {
        {container->closer == '}' ? &name : NULL, container->kept + container->missing},
        .start = sifter->remains->text.size};
    if (child.key.name && !take_name(sifter, container, &name)) {
        return false;
    }
    take_value(sifter, container, &child);
    bool has_comma =
        is_going(sifter) && feed_peek(feed) != container->closer && expect(sifter, ',');
    char next = (char)(has_comma ? feed_peek(feed) : '\0');
    bool has_more = next != '\0' && next != ']' && next != '}';
    if (container_settle(sifter, container, &child, has_more)) {
        arena_rewind(&sifter->remains->arena, mark);
    }
    return has_more && is_going(sifter);
}

static struct thinning *sift_children(struct sifter *sifter, struct container *container)
{
    voc_hold hold = hold_here(sifter, NULL);
    container->culprit = container->demands.needed_by[NEED_CHILDREN];
    feed_take(&sifter->feed, 1);
    for (bool has_more = feed_peek(&sifter->feed) != container->closer; has_more;) {
        container_drop_runs(sifter, container);
        has_more = sift_child(sifter, container);
    }
    hold.keyword = container->culprit;
    if (hold.keyword && container->small_bytes > sifter->threshold) {
        note_hold(sifter, &hold);
    } else if (container->name_bytes + BYTES_PER_NAME * container->all_names.count >
               sifter->threshold) {
        hold.keyword = container->demands.counter;
        note_hold(sifter, &hold);
    }
    return is_going(sifter) && expect(sifter, container->closer)
               ? container_notes(sifter, container)
               : NULL;
}

/* The keyword for whose sake the container that starts the window is held whole, or NULL. */
static const char *reason_to_hold(struct sifter *sifter, const struct demands *demands)
{
    const char *keyword = demands->needed_by[NEED_VALUE_IF_POSSIBLE];
    if (demands->needed_by[NEED_VALUE]) {
        return demands->needed_by[NEED_VALUE];
    }
    return keyword && feed_measure(&sifter->feed, MOST_HELD_IF_POSSIBLE) != SIZE_MAX ? keyword
                                                                                     : NULL;
}

/* Takes the large container that starts the window, inside `depth` others. */
static struct thinning *sift_container(struct sifter *sifter, struct closure *subschemas,
                                       size_t depth)
{
    struct feed *feed = &sifter->feed;
    bool is_object = *feed->window.text == '{';
    struct container container = {.depth = depth + 1,
                                  .closer = is_object ? '}' : ']',
                                  .offset = feed->offset,
                                  .expects_passing = true};
    container.terms =
        (struct container_terms){&container.demands, is_object ? &container.kept_names : NULL,
                                 sifter->most_nesting - container.depth, sifter->wants_reasons};
    struct thinning *thinning = NULL;
    voc_hold hold = hold_here(sifter, NULL);
    if (!demands_gather(&container.demands, subschemas, is_object ? VOC_OBJECT : VOC_ARRAY,
                        sifter->wants_reasons)) {
        feed_out_of_memory(feed);
    } else if ((hold.keyword = reason_to_hold(sifter, &container.demands))) {
        (depth > 0 ? feed_take_value : feed_take_rest)(feed);
        if (feed->offset - container.offset > sifter->threshold || feed->has_failed) {
            note_hold(sifter, &hold);
        }
    } else {
        /* Only the reader refuses a repeated name, so it must see them all. */
        container.keeps_all = container.demands.needed_by[NEED_CHILDREN] ||
                              (is_object && sifter->read_flags & VOC_READ_UNIQUE_NAMES);
        thinning = sift_children(sifter, &container);
    }
    container_free(sifter, &container);
    return thinning;
}

/* --- The whole --- */

static const struct thinning *sift_root(struct sifter *sifter, const voc_stream *stream)
{
    const struct compiled *schema = sifter->original->schema;
    struct feed *feed = &sifter->feed;
    bool may_thin = feed_fill(feed, sifter->threshold + 1) &&
                    feed->window.size > sifter->threshold &&
                    schema->options.passes & VOC_PASS_SKIM && sifter->most_nesting > 0 &&
                    is_opener(feed_peek(feed));
    bool needs_all = stream->explain_flags & ~VOC_EXPLAIN_BRIEF;
    const struct use *reader = root_reader(schema, sifter->wants_reasons);
    if (may_thin && (needs_all || reader)) {
        const voc_hold hold = hold_here(sifter, needs_all ? "" : reader->name);
        note_hold(sifter, &hold);
        may_thin = false;
    }
    if (!may_thin) {
        feed_take_rest(feed);
        return NULL;
    }
    if (!judge_init(&sifter->judge, sifter->original, sifter->read_flags)) {
        feed_out_of_memory(feed);
        return NULL;
    }
    struct closure subschemas;
    closure_init(&subschemas, schema->root, false);
    const struct thinning *thinning = sift_container(sifter, &subschemas, 0);
    closure_free(&subschemas);
    if (is_going(sifter)) {
        feed_peek(feed);
    }
    feed_finish(feed);
    return thinning;
}

const voc_value *sift(const voc_context *context, voc_document *document, struct remains *remains,
                      const voc_stream *stream, unsigned read_flags, voc_error *error)
{
    const struct limits *limits = &context->limits;
    bool wants_reasons = !(stream->flags & VOC_STREAM_VERDICT_ONLY);
    uint64_t most_failures = limits->of[VOC_LIMIT_FAILURES];
    size_t threshold = stream->threshold > 0 ? stream->threshold : DEFAULT_THRESHOLD;
    read_flags = (read_flags | stream->read_flags) & ~VOC_READ_ANY_ENCODING;
    document_restart(document, error);
    remains_free(remains);
    struct sifter sifter = {
        .feed = {.remains = remains,
                 .allows_comments = read_flags & VOC_READ_COMMENTS,
                 .most_in_all = limits_is_set(limits, VOC_LIMIT_DOCUMENT_SIZE)
                                    ? limits->of[VOC_LIMIT_DOCUMENT_SIZE]
                                    : UINT64_MAX,
                 .most_held = document->most_bytes,
                 .line = 1,
                 .column = 1},
        .remains = remains,
        .original = context,
        .read_flags = read_flags,
        .wants_reasons = wants_reasons,
        .threshold = threshold < LARGEST_THRESHOLD ? threshold : LARGEST_THRESHOLD,
        .jobs = stream->jobs,
        .most_nesting = document->most_nesting,
        .most_failing = wants_reasons && most_failures > 0 ? most_failures : 1,
    };
    window_open_stream(&sifter.feed.window, &syntax_json, stream->read, stream->state);
    const struct thinning *thinning = sift_root(&sifter, stream);
    workers_free(sifter.workers);
    judge_free(&sifter.judge);
    window_free(&sifter.feed.window);
    if (!feed_check(&sifter.feed)) {
        error_copy(error, &sifter.feed.error);
        return NULL;
    }
    const voc_value *root =
        remains_read(remains, 0, remains->text.size, thinning, document, read_flags, error);
    places_note_cuts(document, (const struct cut *)(const void *)remains->cuts.text,
                     remains->cuts.size / sizeof(struct cut));
    return root;
}
