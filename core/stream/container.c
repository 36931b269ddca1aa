#include "stream/container.h"

#include "explain/words/show.h"
#include "value/document.h"

enum {
    /* A message may quote the start of a container. Repeated names may shorten an object's. */
    QUOTED_BYTES = 4 * LONGEST_SHOWN,
    LONGEST_MEASURED = 1 << 20 /* a longer child is not read just to see how it would be quoted */
};

const voc_value *read_part(struct sifter *sifter, const struct container *container, size_t start,
                           size_t end, const struct thinning *thinning)
{
    if (!is_going(sifter)) {
        return NULL;
    }
    voc_error error;
    sifter->judge.document->most_nesting = container->terms.most_nesting;
    const voc_value *value = remains_read(sifter->remains, start, end, thinning,
                                          sifter->judge.document, sifter->read_flags, &error);
    if (!value && error.code == VOC_ERROR_OUT_OF_MEMORY) {
        feed_out_of_memory(&sifter->feed);
    }
    sifter->is_malformed |= !value;
    return value;
}

/* --- Names --- */

static void add_name(struct sifter *sifter, struct container *container, struct table *table,
                     const voc_value *name)
{
    if (table_find(table, voc_text(name), voc_size(name))) {
        return;
    }
    const char *copy = arena_copy(&container->names, voc_text(name), voc_size(name));
    if (!copy || !table_insert(table, copy, voc_size(name), copy)) {
        feed_out_of_memory(&sifter->feed);
    }
}

static bool counts_names(const struct container *container)
{
    return container->all_names.count < container->demands.names_to_count && !container->keeps_all;
}

void container_count_name(struct sifter *sifter, struct container *container, const voc_value *name)
{
    if (!counts_names(container)) {
        return;
    }
    size_t before = container->all_names.count;
    add_name(sifter, container, &container->all_names, name);
    uint64_t bytes = (container->all_names.count - before) * voc_size(name);
    container->name_bytes += bytes;
    sifter->feed.held_aside += bytes;
}

/* --- Dropping children --- */

/* Whether a message that quotes the start of the container may show the next child. */
static bool may_be_quoted(const struct container *container)
{
    return container->terms.wants_reasons && container->quoted < QUOTED_BYTES;
}

/* Whether the first children, which are kept whatever they are, have gone by. */
static bool is_past_head(const struct container *container)
{
    return !container->keeps_all && !container->has_given_up &&
           container->kept >= container->demands.prefix && !may_be_quoted(container);
}

/* The text of the children starts at `start` in the remains, and goes on to their end. */
static void drop(struct sifter *sifter, struct container *container, size_t start, size_t count)
{
    if (!feed_check(&sifter->feed)) {
        return;
    }
    container->missing += count;
    const struct gap gap = {
        container->kept, container->missing,
        remains_cut(sifter->remains, start, sifter->feed.line, sifter->feed.column)};
    struct buffer *gaps = &container->gaps;
    if (gaps->size > 0 &&
        ((const struct gap *)(const void *)(gaps->text + gaps->size))[-1].index == gap.index) {
        buffer_truncate(gaps, gaps->size - sizeof gap);
    }
    buffer_append(gaps, &gap, sizeof gap);
}

static void drop_run(struct sifter *sifter, struct container *container, const struct run *run)
{
    size_t start = sifter->remains->text.size;
    remains_add_margins(sifter->remains, sifter->feed.window.text, run->size);
    feed_pass(&sifter->feed, run->size, run->distance);
    drop(sifter, container, start, run->count);
}

/* Threads are worth having for a container that has been long enough to keep them busy once. */
static void read_on(struct sifter *sifter, const struct container *container)
{
    struct feed *feed = &sifter->feed;
    if (sifter->jobs <= 1 ||
        feed->offset - container->offset < batch_size(sifter->jobs, sifter->threshold)) {
        feed_fill(feed, 2 * feed->window.size + sifter->threshold / 4 + 1);
    } else if (sifter->workers ||
               (sifter->workers = workers_new(&sifter->judge, sifter->jobs, sifter->threshold))) {
        workers_search_batch(sifter->workers, &container->terms, feed);
        sifter->batched = container;
    } else {
        feed_out_of_memory(feed);
    }
}

void container_drop_runs(struct sifter *sifter, struct container *container)
{
    const struct feed *feed = &sifter->feed;
    const struct window *window = &feed->window;
    size_t threshold = sifter->threshold;
    if (!is_past_head(container) || !container->expects_passing || counts_names(container)) {
        return;
    }
    while (is_going(sifter)) {
        const struct run *ready =
            sifter->batched == container ? workers_run_from(sifter->workers, feed->offset) : NULL;
        uint64_t distance = ready ? ready->offset - feed->offset : threshold;
        if (ready && distance == 0) {
            drop_run(sifter, container, ready);
            continue;
        }
        const struct run run =
            judge_find_run(&sifter->judge, &container->terms, window->text,
                           distance < threshold ? (size_t)distance : threshold,
                           window->size < 2 * threshold ? window->size : 2 * threshold);
        if (run.count > 0) {
            drop_run(sifter, container, &run);
        }
        if (run.end == RUN_AT_UNREADABLE && window->size <= threshold && !window->is_whole) {
            read_on(sifter, container);
        } else if (run.end != RUN_AT_STOP) {
            return;
        }
    }
}

/* --- Judging one child --- */

/*
 * Leaves in each rule how many failures the child has by it; or just one, where the number is of no
 * use. Returns how many of those counts took a long walk.
 */
static size_t judge_child(struct sifter *sifter, const struct container *container,
                          const struct child *child, const voc_value *value)
{
    struct judge *judge = &sifter->judge;
    voc_context *context = &judge->context;
    const struct list *rules = &container->demands.rules;
    size_t size = child->value_end - child->value_start;
    size_t long_walks = 0;
    context_begin(context, value);
    for (size_t i = 0; i < rules->count && !context->has_failed; i++) {
        struct rule *rule = rules->items[i];
        bool is_full = rule->failing >= sifter->most_failing;
        bool counts = sifter->wants_reasons && !child->key.name && (is_full || rules->count == 1);
        const voc_subschema *subschema;
        rule->pending = 0;
        for (size_t cursor = 0;
             (sifter->wants_reasons || !is_full) && !context->has_failed &&
             (subschema = rule_next_for_child(rule, context, child->key, &cursor));) {
            if (!context->has_failed && !judge_passes(judge, subschema, value, size) &&
                !context->has_failed) {
                rule->pending = counts ? judge_count_failures(judge, subschema, value, size) : 1;
                long_walks += counts && judge->recorder.walk.repeats.count > 0;
            }
        }
    }
    return long_walks;
}

/* The keyword under which the child gets a warning, or NULL. */
static const struct use *find_warning(struct sifter *sifter, const struct container *container,
                                      const struct child *child, const voc_value *value)
{
    struct judge *judge = &sifter->judge;
    voc_context *context = &judge->context;
    const struct list *rules = &container->demands.rules;
    for (size_t i = 0; can_warn(context->schema) && i < rules->count; i++) {
        const struct rule *rule = rules->items[i];
        const voc_subschema *subschema;
        size_t cursor = 0;
        while ((subschema = rule_next_for_child(rule, context, child->key, &cursor))) {
            if (!context->has_failed && warnings_matter(&container->terms, subschema) &&
                judge_warns(judge, subschema, value, child->value_end - child->value_start)) {
                return rule->use;
            }
        }
    }
    return NULL;
}

/*
 * A child with a warning is always kept: only the whole tells whether its subschema applies.
 * A member that fails is always kept too, and not counted: a later one of the same name may yet
 * replace it. An explanation counts the failures of a long walk only once, so an item that has two
 * such walks is left to it. So is a child that cannot be judged, with all that follow.
 */
static bool makes_difference(struct sifter *sifter, struct container *container,
                             const struct child *child)
{
    const voc_value *value =
        read_part(sifter, container, child->value_start, child->value_end, child->thinning);
    bool is_kept = value && judge_child(sifter, container, child, value) > 1;
    const struct use *warning = value ? find_warning(sifter, container, child, value) : NULL;
    if (!value || sifter->judge.context.has_failed) {
        container->has_given_up = true;
        return true;
    }
    const struct list *rules = &container->demands.rules;
    is_kept |= warning != NULL;
    container->expects_passing = !warning;
    if (warning && ++container->uncounted > sifter->most_failing) {
        container->culprit = warning->name;
    }
    for (size_t i = 0; i < rules->count; i++) {
        const struct rule *rule = rules->items[i];
        is_kept |= rule->pending > 0 && rule->failing < sifter->most_failing;
        container->expects_passing &= rule->pending == 0;
    }
    for (size_t i = 0; i < rules->count; i++) {
        struct rule *rule = rules->items[i];
        if (!is_kept) {
            rule->omitted += rule->pending;
        } else if (!child->key.name) {
            rule->failing += rule->pending;
        } else if (rule->pending > 0 && ++container->uncounted > sifter->most_failing) {
            container->culprit = rule->use->name;
        }
    }
    return is_kept;
}

static bool matters_by_name(const struct container *container, const voc_value *name)
{
    return name && (demands_name(&container->demands, name) ||
                    table_find(&container->kept_names, voc_text(name), voc_size(name)));
}

static void keep(struct sifter *sifter, struct container *container, const struct child *child)
{
    const voc_value *name = child->key.name;
    size_t size = child->value_end - child->value_start;
    bool is_repeat = name && table_find(&container->kept_names, voc_text(name), voc_size(name));
    if (may_be_quoted(container) && !container->keeps_all && !is_repeat) {
        const voc_value *value =
            size <= LONGEST_MEASURED
                ? read_part(sifter, container, child->value_start, child->value_end, NULL)
                : NULL;
        char none[1];
        container->quoted += strlen(", ") + (name ? voc_size(name) : 0) +
                             (value ? voc_print(value, none, sizeof none) : 1);
    }
    if (name && !container->keeps_all && !is_repeat) {
        add_name(sifter, container, &container->kept_names, name);
        sifter->batched = NULL; /* Its runs may have this name again. */
    }
    if (child->thinning) {
        child->thinning->position = name ? child->start : container->kept;
        child->thinning->next = container->inner;
        container->inner = child->thinning;
    }
    container->small_bytes += size <= sifter->threshold ? child->value_end - child->start : 0;
    container->kept++;
}

bool container_settle(struct sifter *sifter, struct container *container, const struct child *child,
                      bool has_more)
{
    if (has_more && is_past_head(container) && !matters_by_name(container, child->key.name) &&
        !makes_difference(sifter, container, child)) {
        drop(sifter, container, child->start, 1);
        return true;
    }
    keep(sifter, container, child);
    return false;
}

/* --- Its end --- */

struct thinning *container_notes(struct sifter *sifter, const struct container *container)
{
    if (container->missing == 0 && !container->inner) {
        return NULL;
    }
    struct arena *arena = &sifter->remains->arena;
    const struct list *rules = &container->demands.rules;
    struct thinning *thinning = arena_alloc(arena, sizeof *thinning);
    struct omission *omissions = arena_array(arena, rules->count, sizeof *omissions);
    const struct gap *gaps = arena_copy(arena, buffer_text(&container->gaps), container->gaps.size);
    if (!thinning || !omissions || !gaps || container->gaps.failed) {
        feed_out_of_memory(&sifter->feed);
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

void container_free(struct sifter *sifter, struct container *container)
{
    sifter->batched = sifter->batched == container ? NULL : sifter->batched;
    sifter->feed.held_aside -= container->name_bytes;
    arena_free(&container->demands.arena);
    arena_free(&container->names);
    table_free(&container->kept_names);
    table_free(&container->all_names);
    buffer_free(&container->gaps);
    buffer_free(&container->name);
}
