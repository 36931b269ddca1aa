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

#include "report/text/show.h"
#include "stream/crew.h"
#include "support/error.h"
#include "syntax/syntax.h"
#include "value/document.h"

enum {
    DEFAULT_THRESHOLD = 1 << 20,
    LARGEST_THRESHOLD = 1 << 28,
    DEEPEST = 32, /* a container below so many large ones is held */
    /* A message may quote the start of a container. Repeated names may shorten that of an object.
     */
    QUOTED_BYTES = 4 * LONGEST_SHOWN,
    BYTES_PER_NAME = 64 /* in a table, beside its text */
};

struct sieve {
    struct feed feed;
    struct remains *remains;
    const voc_context *model;
    unsigned read_flags;
    bool wants_reasons;
    size_t threshold;
    size_t jobs;
    uint64_t most_nesting;
    uint64_t most_failing; /* children that are kept for failing one rule */
    bool is_malformed;
    struct scout scout;               /* which is set up at the first large container */
    struct crew *crew;                /* NULL until it is worth having */
    const struct container *surveyed; /* the container for which the crew's runs hold, or NULL */
};

/* A large container that is open. */
struct container {
    struct demands demands;
    struct errand errand;
    size_t depth; /* of its children */
    char closer;
    uint64_t offset; /* where it starts in the input */
    bool keeps_all;
    bool has_given_up;    /* a child could not be judged */
    bool expects_passing; /* failures tend to come in runs too, and scouting those is wasted */
    size_t kept;          /* children, so far */
    size_t missing;
    size_t quoted;      /* bytes, at least, that a message would spend on the kept ones */
    size_t small_bytes; /* of the kept children that are not large themselves */
    struct buffer gaps;
    const struct thinning *inner;

    struct buffer name; /* of the current member */
    struct table kept_names;
    struct table all_names; /* while they are counted */
    struct arena names;
    uint64_t name_bytes;
};

/* The child that has just been taken. Its offsets are in the remains. */
struct child {
    struct key key;
    size_t start; /* of its name, if it has one */
    size_t value_start;
    size_t value_end;
    struct thinning *thinning;
};

static bool is_going(const struct sieve *sieve)
{
    return !sieve->is_malformed && !sieve->feed.has_failed;
}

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

/* Reads a part of the remains with the scout's document. NULL stops the sieve. */
static const voc_value *read_part(struct sieve *sieve, const struct container *container,
                                  size_t start, size_t end, const struct thinning *thinning)
{
    if (!is_going(sieve)) {
        return NULL;
    }
    voc_error error;
    sieve->scout.document->most_nesting = container->errand.most_nesting;
    const voc_value *value = remains_read(sieve->remains, start, end, thinning,
                                          sieve->scout.document, sieve->read_flags, &error);
    if (!value && error.code == VOC_ERROR_OUT_OF_MEMORY) {
        feed_out_of_memory(&sieve->feed);
    }
    sieve->is_malformed |= !value;
    return value;
}

/* --- Names --- */

static void add_name(struct sieve *sieve, struct container *container, struct table *table,
                     const voc_value *name)
{
    if (table_find(table, voc_text(name), voc_size(name))) {
        return;
    }
    const char *copy = arena_copy(&container->names, voc_text(name), voc_size(name));
    if (!copy || !table_insert(table, copy, voc_size(name), copy)) {
        feed_out_of_memory(&sieve->feed);
    }
}

static bool counts_names(const struct container *container)
{
    return container->all_names.count < container->demands.names_to_count && !container->keeps_all;
}

static void count_name(struct sieve *sieve, struct container *container, const voc_value *name)
{
    size_t before = container->all_names.count;
    add_name(sieve, container, &container->all_names, name);
    uint64_t bytes = (container->all_names.count - before) * voc_size(name);
    container->name_bytes += bytes;
    sieve->feed.held_aside += bytes;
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
    if (counts_names(container)) {
        count_name(sieve, container, name);
    }
    return (!container->name.failed || feed_out_of_memory(&sieve->feed)) && expect(sieve, ':');
}

/* --- Dropping children --- */

/* The text of the children starts at `start` in the remains, and goes on to their end. */
static void drop(struct sieve *sieve, struct container *container, size_t start, size_t count)
{
    if (!feed_check(&sieve->feed)) {
        return;
    }
    container->missing += count;
    const struct gap gap = {
        container->kept, container->missing,
        remains_cut(sieve->remains, start, sieve->feed.line, sieve->feed.column)};
    struct buffer *gaps = &container->gaps;
    if (gaps->size > 0 &&
        ((const struct gap *)(const void *)(gaps->text + gaps->size))[-1].index == gap.index) {
        buffer_truncate(gaps, gaps->size - sizeof gap);
    }
    buffer_append(gaps, &gap, sizeof gap);
}

static void drop_run(struct sieve *sieve, struct container *container, const struct run *run)
{
    size_t start = sieve->remains->text.size;
    remains_add_margins(sieve->remains, sieve->feed.window.text, run->size);
    feed_pass(&sieve->feed, run->size, run->stride);
    drop(sieve, container, start, run->count);
}

/* Threads are worth having for a container that has been long enough to keep them busy once. */
static void read_on(struct sieve *sieve, const struct container *container)
{
    struct feed *feed = &sieve->feed;
    if (sieve->jobs <= 1 ||
        feed->offset - container->offset < survey_size(sieve->jobs, sieve->threshold)) {
        feed_fill(feed, 2 * feed->window.size + sieve->threshold / 4 + 1);
    } else if (sieve->crew ||
               (sieve->crew = crew_new(&sieve->scout, sieve->jobs, sieve->threshold))) {
        crew_survey(sieve->crew, &container->errand, feed);
        sieve->surveyed = container;
    } else {
        feed_out_of_memory(feed);
    }
}

/* The quick way, which goes on until a child needs a closer look. */
static void drop_runs(struct sieve *sieve, struct container *container)
{
    const struct feed *feed = &sieve->feed;
    const struct window *window = &feed->window;
    size_t threshold = sieve->threshold;
    while (is_going(sieve)) {
        const struct run *ready =
            sieve->surveyed == container ? crew_run_from(sieve->crew, feed->offset) : NULL;
        uint64_t distance = ready ? ready->offset - feed->offset : threshold;
        if (ready && distance == 0) {
            drop_run(sieve, container, ready);
            continue;
        }
        const struct run run =
            scout_run(&sieve->scout, &container->errand, window->text,
                      distance < threshold ? (size_t)distance : threshold,
                      window->size < 2 * threshold ? window->size : 2 * threshold);
        if (run.count > 0) {
            drop_run(sieve, container, &run);
        }
        if (run.end == RUN_AT_UNREADABLE && window->size <= threshold && !window->is_whole) {
            read_on(sieve, container);
        } else if (run.end != RUN_AT_STOP) {
            return;
        }
    }
}

/* --- Judging one child --- */

/* Leaves in each rule whether the child fails it. False if that could not be found out. */
static bool judge_child(struct sieve *sieve, const struct container *container,
                        const struct child *child, const voc_value *value)
{
    voc_context *context = &sieve->scout.context;
    size_t size = child->value_end - child->value_start;
    context_begin(context, value);
    for (size_t i = 0; i < container->demands.rules.count; i++) {
        struct rule *rule = container->demands.rules.items[i];
        bool is_full = rule->failing >= sieve->most_failing;
        rule->pending = 0;
        for (size_t j = 0; j < rule_width(rule) && (sieve->wants_reasons || !is_full); j++) {
            const voc_subschema *subschema = rule_subschema(rule, context, child->key, j);
            if (subschema && !context->has_failed &&
                !scout_judge(&sieve->scout, subschema, value, size) && !context->has_failed) {
                rule->pending = is_full ? scout_count(&sieve->scout, subschema, value, size) : 1;
            }
            if (context->has_failed) {
                return false;
            }
        }
    }
    return true;
}

/*
 * A member that fails is always kept, and not counted: a later one of the same name may yet replace
 * it. A child that cannot be judged is left to the evaluator, with all that follow.
 */
static bool makes_difference(struct sieve *sieve, struct container *container,
                             const struct child *child)
{
    const voc_value *value =
        read_part(sieve, container, child->value_start, child->value_end, child->thinning);
    if (!value || !judge_child(sieve, container, child, value)) {
        container->has_given_up = true;
        return true;
    }
    const struct list *rules = &container->demands.rules;
    bool is_kept = false;
    container->expects_passing = true;
    for (size_t i = 0; i < rules->count; i++) {
        const struct rule *rule = rules->items[i];
        is_kept |= rule->pending > 0 && rule->failing < sieve->most_failing;
        container->expects_passing &= rule->pending == 0;
    }
    for (size_t i = 0; i < rules->count; i++) {
        struct rule *rule = rules->items[i];
        rule->failing += is_kept && rule->pending > 0 && !child->key.name;
        rule->omitted += is_kept ? 0 : rule->pending;
    }
    return is_kept;
}

/* Whether the first children, which are kept whatever they are, have gone by. */
static bool is_past_head(const struct container *container)
{
    return !container->keeps_all && !container->has_given_up &&
           container->kept >= container->demands.prefix && container->quoted >= QUOTED_BYTES;
}

static bool matters_by_name(const struct container *container, const voc_value *name)
{
    return name && (demands_name(&container->demands, name) ||
                    table_find(&container->kept_names, voc_text(name), voc_size(name)));
}

static void keep(struct sieve *sieve, struct container *container, const struct child *child)
{
    const voc_value *name = child->key.name;
    size_t size = child->value_end - child->value_start;
    bool is_repeat = name && table_find(&container->kept_names, voc_text(name), voc_size(name));
    if (container->quoted < QUOTED_BYTES && !container->keeps_all && !is_repeat) {
        const voc_value *value =
            size <= DEFAULT_THRESHOLD
                ? read_part(sieve, container, child->value_start, child->value_end, NULL)
                : NULL;
        char none[1];
        container->quoted += strlen(", ") + (name ? voc_size(name) : 0) +
                             (value ? voc_print(value, none, sizeof none) : 1);
    }
    if (name && !container->keeps_all && !is_repeat) {
        add_name(sieve, container, &container->kept_names, name);
        sieve->surveyed = NULL; /* Its runs may have this name again. */
    }
    if (child->thinning) {
        child->thinning->position = name ? child->start : container->kept;
        child->thinning->next = container->inner;
        container->inner = child->thinning;
    }
    container->small_bytes += size <= sieve->threshold ? child->value_end - child->start : 0;
    container->kept++;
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

static void take_value(struct sieve *sieve, struct container *container, struct child *child)
{
    struct feed *feed = &sieve->feed;
    char first = feed_peek(feed);
    child->value_start = sieve->remains->text.size;
    size_t size = feed_measure(feed, sieve->threshold);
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
    if (has_more && is_past_head(container) && !matters_by_name(container, child.key.name) &&
        !makes_difference(sieve, container, &child)) {
        arena_rewind(&sieve->remains->arena, mark);
        drop(sieve, container, child.start, 1);
    } else {
        keep(sieve, container, &child);
    }
    return has_more && is_going(sieve);
}

/* The notes on a container that has ended, or NULL if it needs none. */
static struct thinning *take_notes(struct sieve *sieve, const struct container *container)
{
    if (container->missing == 0 && !container->inner) {
        return NULL;
    }
    struct arena *arena = &sieve->remains->arena;
    const struct list *rules = &container->demands.rules;
    struct thinning *thinning = arena_alloc(arena, sizeof *thinning);
    struct omission *omissions = arena_array(arena, rules->count, sizeof *omissions);
    const struct gap *gaps = arena_copy(arena, buffer_text(&container->gaps), container->gaps.size);
    if (!thinning || !omissions || !gaps || container->gaps.failed) {
        feed_out_of_memory(&sieve->feed);
        return NULL;
    }
    for (size_t i = 0; i < rules->count; i++) {
        const struct rule *rule = rules->items[i];
        omissions[i] = (struct omission){rule->use, rule->omitted};
    }
    /* Once the bounds are settled, it does no harm to count a repeated name twice. */
    size_t missing = counts_names(container)
                         ? container->all_names.count - container->kept_names.count
                         : container->missing;
    *thinning = (struct thinning){.inner = container->inner,
                                  .missing = missing,
                                  .gaps = gaps,
                                  .gap_count = container->gaps.size / sizeof *gaps,
                                  .omissions = omissions,
                                  .omission_count = rules->count};
    return thinning;
}

static struct thinning *sift_children(struct sieve *sieve, struct container *container)
{
    voc_hold hold = hold_here(sieve, container->demands.keeper);
    feed_take(&sieve->feed, 1);
    for (bool has_more = feed_peek(&sieve->feed) != container->closer; has_more;) {
        if (is_past_head(container) && container->expects_passing && !counts_names(container)) {
            drop_runs(sieve, container);
        }
        has_more = sift_child(sieve, container);
    }
    if (hold.keyword && container->small_bytes > sieve->threshold) {
        note_hold(sieve, &hold);
    } else if (container->name_bytes + BYTES_PER_NAME * container->all_names.count >
               sieve->threshold) {
        hold.keyword = container->demands.counter;
        note_hold(sieve, &hold);
    }
    return is_going(sieve) && expect(sieve, container->closer) ? take_notes(sieve, container)
                                                               : NULL;
}

static void container_free(struct sieve *sieve, struct container *container)
{
    sieve->surveyed = sieve->surveyed == container ? NULL : sieve->surveyed;
    sieve->feed.held_aside -= container->name_bytes;
    arena_free(&container->demands.arena);
    arena_free(&container->names);
    table_free(&container->kept_names);
    table_free(&container->all_names);
    buffer_free(&container->gaps);
    buffer_free(&container->name);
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
        note_hold(sieve, &hold);
        (depth > 0 ? feed_take_value : feed_take_rest)(feed);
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
