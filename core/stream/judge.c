#include "stream/judge.h"

#include "evaluate/verdict.h"
#include "explain/explain.h"
#include "value/read/scan.h"

enum {
    FREE_STEPS = 8192,       /* a child that takes fewer is not worth accounting for */
    SKIMMED_STEPS = 1 << 18, /* one that takes more is read, so that outcomes can be remembered */
    CLOSER_REACH = 4096
};

bool judge_init(struct judge *judge, const voc_context *original, unsigned read_flags)
{
    judge->read_flags = read_flags;
    judge->document = voc_document_new(NULL);
    if (!judge->document || !context_init(&judge->context, original->schema)) {
        return false;
    }
    judge->context.sees_parts = true;
    judge->context.limits = original->limits;
    judge->context.host_data = original->host_data;
    skimmer_init(&judge->skimmer, &judge->context, judge->document);
    judge->document->is_reused = true;
    voc_document_set_limit(judge->document, VOC_LIMIT_DOCUMENT_SIZE, UINT64_MAX);
    return true;
}

void judge_free(struct judge *judge)
{
    judge->context.host_data = NULL;
    skimmer_free(&judge->skimmer);
    recorder_free(&judge->recorder);
    context_free(&judge->context);
    voc_document_free(judge->document);
}

/*
 * The fixed part of the limit on work is for the whole document, so what one child takes of it is
 * gone for the next. A value has at least two bytes, with its comma.
 */
static inline void account_for_work(voc_context *context, size_t text_size)
{
    int64_t done = work_done(context);
    if (done <= FREE_STEPS) {
        return;
    }
    const uint64_t *limits = context->limits.of;
    uint64_t own = 0;
    if (!__builtin_mul_overflow(text_size / 2 + 1, limits[VOC_LIMIT_WORK_PER_VALUE], &own) &&
        (uint64_t)done > own) {
        uint64_t taken = (uint64_t)done - own;
        uint64_t left = limits[VOC_LIMIT_WORK];
        context_set_limit(context, VOC_LIMIT_WORK, left > taken ? left - taken : 0);
    }
}

bool judge_passes(struct judge *judge, const voc_subschema *subschema, const voc_value *child,
                  size_t text_size)
{
    bool valid = judge_root(&judge->context, &subschema->plan, child);
    account_for_work(&judge->context, text_size);
    return valid;
}

size_t judge_count_failures(struct judge *judge, const voc_subschema *subschema,
                            const voc_value *child, size_t text_size)
{
    voc_context *context = &judge->context;
    size_t count = count_failures(context, &judge->recorder, subschema, child);
    account_for_work(context, text_size);
    return count;
}

bool judge_warns(struct judge *judge, const voc_subschema *subschema, const voc_value *child,
                 size_t text_size)
{
    bool warns = has_warnings(&judge->context, &judge->recorder, subschema, child);
    account_for_work(&judge->context, text_size);
    return warns;
}

/* --- Runs --- */

/* One run in the making. The functions that return a position return NULL to end it. */
struct run_search {
    struct judge *judge;
    const struct container_terms *terms;
    const char *end;
    bool may_skim;
    enum run_end why;
    const char *reach;
};

static const char *end_at_child(struct run_search *search, const char *reach)
{
    search->why = RUN_AT_CHILD;
    search->reach = reach;
    return NULL;
}

static const char *end_at_fault(struct run_search *search)
{
    const voc_document *document = search->judge->document;
    search->reach = document->has_fault ? document->text + document->fault.offset : search->end;
    return NULL;
}

static inline const char *next_token(const struct run_search *search, const char *at)
{
    const char *end = search->end;
    if (at != end && *at > ' ' && *at != '/') {
        return at;
    }
    at = scan_blanks(at, end, search->may_skim);
    if (at < end && *at == '/') {
        at = skip_blanks(search->judge->document, at);
    }
    return at < end && *at != '/' ? at : NULL;
}

/* Moves past a comma or colon, to the token after it. */
static inline const char *past_sign(struct run_search *search, const char *at, char sign)
{
    at = at < search->end && *at == sign ? at : next_token(search, at);
    if (at && *at != sign) {
        return end_at_child(search, at);
    }
    return at ? next_token(search, at + 1) : NULL;
}

static const char *read_name(struct run_search *search, const char *at, voc_value *name)
{
    voc_document *document = search->judge->document;
    if (*at != '"') {
        return end_at_child(search, at);
    }
    const char *stop = scan_plain(document, at + 1, search->end, document->is_mapped);
    at = read_string_slowly(document, at + 1, stop, name);
    if (!at) {
        return end_at_fault(search);
    }
    /* A later member replaces one of the same name, so it must be kept if that was. */
    const struct container_terms *terms = search->terms;
    if (table_find(terms->kept_names, voc_text(name), voc_size(name)) ||
        demands_name(terms->demands, name)) {
        return end_at_child(search, at);
    }
    return past_sign(search, at, ':');
}

/* Subschemas that one child has to pass. */
enum { MOST_TESTS = 64 };

struct tests {
    size_t count;
    bool may_warn;
    const voc_subschema *each[MOST_TESTS];
};

/* Where only the verdict is wanted, a rule that has failed once has nothing more to say. */
static bool find_tests(const struct run_search *search, struct child_key key, struct tests *tests)
{
    const struct container_terms *terms = search->terms;
    voc_context *context = &search->judge->context;
    context_begin_without_root(context, SKIMMED_STEPS);
    tests->count = 0;
    tests->may_warn = false;
    for (size_t i = 0; i < terms->demands->rules.count; i++) {
        const struct rule *rule = terms->demands->rules.items[i];
        bool is_settled = !terms->wants_reasons && rule->failing > 0;
        const voc_subschema *subschema;
        for (size_t cursor = 0;
             !is_settled && (subschema = rule_next_for_child(rule, context, key, &cursor));) {
            if (tests->count == MOST_TESTS) {
                return false;
            }
            tests->may_warn |= warnings_matter(terms, subschema);
            if (warnings_matter(terms, subschema) ||
                (subschema->summary.accepts & search->judge->skimmer.settled_kinds) !=
                    VOC_TYPE_ANY) {
                tests->each[tests->count++] = subschema;
            }
        }
    }
    return !context->has_failed;
}

static const char *pass_value(struct run_search *search, const char *at, const struct tests *tests)
{
    struct judge *judge = search->judge;
    voc_context *context = &judge->context;
    if (search->may_skim && tests->count <= 1 && !tests->may_warn && is_opener(*at)) {
        context_begin_without_root(context, SKIMMED_STEPS);
        const char *end = skim_part(&judge->skimmer, at, tests->count > 0 ? tests->each[0] : NULL);
        account_for_work(context, end ? (size_t)(end - at) : 0);
        if (end) {
            return end;
        }
    }
    const char *end = read_value(judge->document, at);
    if (!end) {
        return end_at_fault(search);
    }
    for (size_t i = 0; i < tests->count && end < search->end; i++) {
        const voc_subschema *subschema = tests->each[i];
        const voc_value *child = &judge->document->root;
        size_t size = (size_t)(end - at);
        if (!judge_passes(judge, subschema, child, size) || context->has_failed ||
            (warnings_matter(search->terms, subschema) &&
             (judge_warns(judge, subschema, child, size) || context->has_failed))) {
            return end_at_child(search, end);
        }
    }
    return end;
}

/* Skimming needs a text that ends in a closing bracket. NULL if there is none near the end. */
static const char *after_last_closer(const char *text, size_t size)
{
    size_t reach = size < CLOSER_REACH ? size : CLOSER_REACH;
    const char *closer = memrchr(text + size - reach, '}', reach);
    closer = closer ? closer : memrchr(text + size - reach, ']', reach);
    return closer && closer - text >= SHORTEST_MAPPED ? closer + 1 : NULL;
}

static bool begin(struct run_search *search, const char *text, size_t size)
{
    struct judge *judge = search->judge;
    voc_document *document = judge->document;
    document_restart(document, NULL);
    document->most_nesting = search->terms->most_nesting;
    bool is_allowed = may_skim(&judge->skimmer, size) &&
                      !(judge->read_flags & (VOC_READ_PORTABLE | VOC_READ_UNIQUE_NAMES));
    const char *end = is_allowed ? after_last_closer(text, size) : NULL;
    search->may_skim = end != NULL;
    search->reach = search->end = end ? end : text + size;
    return reader_start(document, text, (size_t)(search->end - text), judge->read_flags);
}

struct run judge_find_run(struct judge *judge, const struct container_terms *terms,
                          const char *text, size_t stop, size_t size)
{
    struct run_search search = {judge, terms, .why = RUN_AT_UNREADABLE};
    struct run run = {0};
    struct tests tests;
    const char *at = size > 0 && begin(&search, text, size) ? text : NULL;
    if (at && !terms->kept_names &&
        !find_tests(&search, (struct child_key){NULL, SIZE_MAX}, &tests)) {
        at = end_at_child(&search, search.end);
    }
    while (at && run.size < stop) {
        arena_reset(&judge->document->arena);
        judge->document->has_fault = false;
        voc_value name;
        if (terms->kept_names && (at = read_name(&search, at, &name)) &&
            !find_tests(&search, (struct child_key){&name, 0}, &tests)) {
            at = end_at_child(&search, at);
        }
        at = at ? pass_value(&search, at, &tests) : NULL;
        at = at ? past_sign(&search, at, ',') : NULL;
        at = at && is_closer(*at) ? end_at_child(&search, at) : at;
        if (at) {
            run.size = (size_t)(at - text);
            run.count++;
        }
    }
    run.end = at ? RUN_AT_STOP : search.why;
    run.reach = at || !search.reach ? run.size : (size_t)(search.reach - text);
    run.distance = distance_of(text, run.size);
    return run;
}
