/*
 * The sieve copies a document's text, and leaves out the children of large containers that make no
 * difference. What remains is a small JSON text, which the ordinary reader, evaluator and explainer
 * then get. So they find the same failures and word them alike, and even a syntax error is theirs
 * to report: the sieve only stops at one.
 *
 * A child makes no difference if it passes every subschema that could be applied to it, or if it
 * fails one that so many earlier items have failed that its own failures would only be counted.
 */
#include "stream/sieve.h"

#include "stream/container.h"
#include "support/error.h"
#include "syntax/syntax.h"
#include "value/document.h"

enum {
    DEFAULT_THRESHOLD = 1 << 20,
    LARGEST_THRESHOLD = 1 << 28,
    CROWDED_DIVISOR = 64,
    DEEPEST = 32,       /* a container below so many large ones is held */
    BYTES_PER_NAME = 64 /* in a table, beside its text */
};

/* Takes the next token, which must be this one. */
static bool expect(struct sieve *sieve, char token)
{
    sieve->is_malformed |= feed_peek(&sieve->feed) != token;
    if (is_going(sieve)) {
        feed_take(&sieve->feed, 1);
    }
    return is_going(sieve);
}

/* Each reason is noted once, where it first came up. */
static void note_hold(struct sieve *sieve, const voc_hold *hold)
{
    struct buffer *holds = &sieve->remains->holds;
    const voc_hold *noted = (const voc_hold *)(const void *)holds->text;
    for (size_t i = 0; i < holds->size / sizeof *hold; i++) {
        if (strcmp(noted[i].keyword, hold->keyword) == 0) {
            return;
        }
    }
    buffer_append(holds, hold, sizeof *hold);
}

static voc_hold hold_here(const struct sieve *sieve, const char *keyword)
{
    return (voc_hold){keyword, sieve->feed.line, sieve->feed.column};
}

/* Takes a member's name and its colon. */
static bool take_name(struct sieve *sieve, struct container *container, voc_value *name)
{
    size_t start = sieve->remains->text.size;
    sieve->is_malformed |= feed_peek(&sieve->feed) != '"';
    if (is_going(sieve)) {
        feed_take_value(&sieve->feed);
    }
    const voc_value *read = read_part(sieve, container, start, sieve->remains->text.size, NULL);
    if (!read) {
        return false;
    }
    buffer_clear(&container->name);
    buffer_append(&container->name, voc_text(read), voc_size(read));
    *name = voc_make_string(buffer_text(&container->name), container->name.size);
    container_count_name(sieve, container, name);
    return (!container->name.failed || feed_out_of_memory(&sieve->feed)) && expect(sieve, ':');
}

/* --- Containers --- */

static struct thinning *sift_container(struct sieve *sieve, const struct list *subschemas,
                                       size_t depth);

/* Takes a large container that is a child. */
static struct thinning *descend(struct sieve *sieve, struct container *container, struct key key)
{
    voc_context *context = &sieve->scout.context;
    struct arena arena = {0};
    struct list subschemas = {0};
    const voc_value nothing = voc_make_null();
    context_begin(context, &nothing);
    for (size_t i = 0; i < container->demands.rules.count; i++) {
        const struct rule *rule = container->demands.rules.items[i];
        for (size_t j = 0; j < rule_width(rule); j++) {
            const voc_subschema *subschema = rule_subschema(rule, context, key, j);
            if (subschema && !list_push(&subschemas, &arena, subschema)) {
                feed_out_of_memory(&sieve->feed);
            }
        }
    }
    struct thinning *thinning = NULL;
    if (context->has_failed || container->depth >= DEEPEST || container->errand.most_nesting == 0) {
        feed_take_value(&sieve->feed);
    } else {
        thinning = sift_container(sieve, &subschemas, container->depth);
    }
    arena_free(&arena);
    return thinning;
}

/* Once much has been kept for failing, it pays to look for what matters in smaller children too. */
static size_t threshold_for_child(const struct sieve *sieve, const struct container *container)
{
    bool is_crowded = sieve->remains->text.size > sieve->threshold && !container->keeps_all;
    return is_crowded ? sieve->threshold / CROWDED_DIVISOR + 1 : sieve->threshold;
}

static void take_value(struct sieve *sieve, struct container *container, struct child *child)
{
    struct feed *feed = &sieve->feed;
    char first = feed_peek(feed);
    child->value_start = sieve->remains->text.size;
    size_t size = feed_measure(feed, threshold_for_child(sieve, container));
    if (first == '\0' || first == ',' || first == ']' || first == '}') {
        sieve->is_malformed = true;
    } else if (size != SIZE_MAX) {
        feed_take(feed, size);
    } else if (first == '[' || first == '{') {
        child->thinning = descend(sieve, container, child->key);
    } else {
        feed_take_value(feed);
    }
    child->value_end = sieve->remains->text.size;
}

/*
 * Takes one child, with the comma after it, and returns whether another follows. The last child is
 * always kept, so that the reader sees what stands before the container's end, or the text's.
 */
static bool sift_child(struct sieve *sieve, struct container *container)
{
    struct feed *feed = &sieve->feed;
    struct arena_mark mark = arena_mark(&sieve->remains->arena);
    voc_value name;
    struct child child = {
        {container->closer == '}' ? &name : NULL, container->kept + container->missing},
        .start = sieve->remains->text.size};
    if (child.key.name && !take_name(sieve, container, &name)) {
        return false;
    }
    take_value(sieve, container, &child);
    bool has_comma = is_going(sieve) && feed_peek(feed) != container->closer && expect(sieve, ',');
    char next = (char)(has_comma ? feed_peek(feed) : '\0');
    bool has_more = next != '\0' && next != ']' && next != '}';
    if (container_settle(sieve, container, &child, has_more)) {
        arena_rewind(&sieve->remains->arena, mark);
    }
    return has_more && is_going(sieve);
}

static struct thinning *sift_children(struct sieve *sieve, struct container *container)
{
    voc_hold hold = hold_here(sieve, NULL);
    container->culprit = container->demands.keeper;
    feed_take(&sieve->feed, 1);
    for (bool has_more = feed_peek(&sieve->feed) != container->closer; has_more;) {
        container_drop_runs(sieve, container);
        has_more = sift_child(sieve, container);
    }
    hold.keyword = container->culprit;
    if (hold.keyword && container->small_bytes > sieve->threshold) {
        note_hold(sieve, &hold);
    } else if (container->name_bytes + BYTES_PER_NAME * container->all_names.count >
               sieve->threshold) {
        hold.keyword = container->demands.counter;
        note_hold(sieve, &hold);
    }
    return is_going(sieve) && expect(sieve, container->closer) ? container_notes(sieve, container)
                                                               : NULL;
}

/* Takes the large container that starts the window, inside `depth` others. */
static struct thinning *sift_container(struct sieve *sieve, const struct list *subschemas,
                                       size_t depth)
{
    struct feed *feed = &sieve->feed;
    bool is_object = *feed->window.text == '{';
    struct container container = {.depth = depth + 1,
                                  .closer = is_object ? '}' : ']',
                                  .offset = feed->offset,
                                  .expects_passing = true};
    container.errand = (struct errand){&container.demands, is_object ? &container.kept_names : NULL,
                                       sieve->most_nesting - container.depth, sieve->wants_reasons};
    struct thinning *thinning = NULL;
    if (!demands_gather(&container.demands, subschemas, is_object ? VOC_OBJECT : VOC_ARRAY,
                        sieve->wants_reasons)) {
        feed_out_of_memory(feed);
    } else if (container.demands.holder) {
        const voc_hold hold = hold_here(sieve, container.demands.holder);
        (depth > 0 ? feed_take_value : feed_take_rest)(feed);
        if (feed->offset - container.offset > sieve->threshold || feed->has_failed) {
            note_hold(sieve, &hold);
        }
    } else {
        /* Only the reader refuses a repeated name, so it must see them all. */
        container.keeps_all =
            container.demands.keeper || (is_object && sieve->read_flags & VOC_READ_UNIQUE_NAMES);
        thinning = sift_children(sieve, &container);
    }
    container_free(sieve, &container);
    return thinning;
}

/* --- The whole --- */

static const struct thinning *sift_root(struct sieve *sieve, const voc_stream *stream)
{
    const unsigned far_flags = VOC_KEYWORD_READS_ANCESTORS | VOC_KEYWORD_PARSES_LATE;
    const struct compiled *schema = sieve->model->schema;
    struct feed *feed = &sieve->feed;
    bool may_thin = feed_fill(feed, sieve->threshold + 1) && feed->window.size > sieve->threshold &&
                    schema->options.passes & VOC_PASS_SKIM && sieve->most_nesting > 0 &&
                    (feed_peek(feed) | 0x20) == '{';
    bool needs_all = stream->explain_flags & ~VOC_EXPLAIN_BRIEF;
    if (may_thin && (needs_all || schema->keyword_flags & far_flags)) {
        const voc_hold hold =
            hold_here(sieve, needs_all ? "" : keyword_under(schema->root, far_flags));
        note_hold(sieve, &hold);
        may_thin = false;
    }
    if (!may_thin) {
        feed_take_rest(feed);
        return NULL;
    }
    if (!scout_init(&sieve->scout, sieve->model, sieve->read_flags)) {
        feed_out_of_memory(feed);
        return NULL;
    }
    void *root = (void *)schema->root;
    const struct thinning *thinning = sift_container(sieve, &(struct list){&root, 1, 1}, 0);
    if (is_going(sieve)) {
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
    struct sieve sieve = {
        .feed = {.remains = remains,
                 .allows_comments = read_flags & VOC_READ_COMMENTS,
                 .most_in_all = limits_is_set(limits, VOC_LIMIT_DOCUMENT_SIZE)
                                    ? limits->of[VOC_LIMIT_DOCUMENT_SIZE]
                                    : UINT64_MAX,
                 .most_held = document->most_bytes,
                 .line = 1,
                 .column = 1},
        .remains = remains,
        .model = context,
        .read_flags = read_flags,
        .wants_reasons = wants_reasons,
        .threshold = threshold < LARGEST_THRESHOLD ? threshold : LARGEST_THRESHOLD,
        .jobs = stream->jobs,
        .most_nesting = document->most_nesting,
        .most_failing = wants_reasons && most_failures > 0 ? most_failures : 1,
    };
    window_open_stream(&sieve.feed.window, &syntax_json, stream->read, stream->state);
    const struct thinning *thinning = sift_root(&sieve, stream);
    crew_free(sieve.crew);
    scout_free(&sieve.scout);
    window_free(&sieve.feed.window);
    if (!feed_check(&sieve.feed)) {
        error_copy(error, &sieve.feed.error);
        return NULL;
    }
    const voc_value *root =
        remains_read(remains, 0, remains->text.size, thinning, document, read_flags, error);
    places_note_cuts(document, (const struct cut *)(const void *)remains->cuts.text,
                     remains->cuts.size / sizeof(struct cut));
    return root;
}
