#include "stream/scout.h"

#include "evaluate/verdict.h"
#include "value/read/scan.h"

enum {
    FREE_STEPS = 8192,       /* a child that takes fewer is not worth accounting for */
    SKIMMED_STEPS = 1 << 18, /* one that takes more is read, so that outcomes can be remembered */
    CLOSER_REACH = 4096
};

bool scout_init(struct scout *scout, const voc_context *model, unsigned read_flags)
{
    scout->read_flags = read_flags;
    scout->document = voc_document_new(NULL);
    if (!scout->document || !context_init(&scout->context, model->schema)) {
        return false;
    }
    scout->context.limits = model->limits;
    scout->context.host_data = model->host_data;
    skimmer_init(&scout->skimmer, &scout->context, scout->document);
    scout->document->is_reused = true;
    voc_document_set_limit(scout->document, VOC_LIMIT_DOCUMENT_SIZE, UINT64_MAX);
    return true;
}

void scout_free(struct scout *scout)
{
    scout->context.host_data = NULL;
    skimmer_free(&scout->skimmer);
    recorder_free(&scout->recorder);
    context_free(&scout->context);
    voc_document_free(scout->document);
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

bool scout_judge(struct scout *scout, const voc_subschema *subschema, const voc_value *child,
                 size_t text_size)
{
    bool valid = judge_root(&scout->context, &subschema->plan, child);
    account_for_work(&scout->context, text_size);
    return valid;
}

size_t scout_count(struct scout *scout, const voc_subschema *subschema, const voc_value *child,
                   size_t text_size)
{
    voc_context *context = &scout->context;
    context->recorder = &scout->recorder;
    size_t count = count_failures(context, subschema, child);
    context->recorder = NULL;
    account_for_work(context, text_size);
    return count;
}

/* --- Runs --- */

/* One run in the making. The functions that return a position return NULL to end it. */
struct scouting {
    struct scout *scout;
    const struct errand *errand;
    const char *end;
    bool may_skim;
    enum run_end why;
    const char *reach;
};

static const char *end_at_child(struct scouting *scouting, const char *reach)
{
    scouting->why = RUN_AT_CHILD;
    scouting->reach = reach;
    return NULL;
}

static const char *end_at_fault(struct scouting *scouting)
{
    const voc_document *document = scouting->scout->document;
    scouting->reach = document->has_fault ? document->text + document->fault.offset : scouting->end;
    return NULL;
}

static inline const char *next_token(const struct scouting *scouting, const char *at)
{
    const char *end = scouting->end;
    if (at<end && * at> ' ' && *at != '/') {
        return at;
    }
    at = scan_blanks(at, end, scouting->may_skim);
    if (at < end && *at == '/') {
        at = skip_blanks(scouting->scout->document, at);
    }
    return at < end && *at != '/' ? at : NULL;
}

/* Moves past a comma or colon, to the token after it. */
static inline const char *past_sign(struct scouting *scouting, const char *at, char sign)
{
    at = at < scouting->end && *at == sign ? at : next_token(scouting, at);
    if (at && *at != sign) {
        return end_at_child(scouting, at);
    }
    return at ? next_token(scouting, at + 1) : NULL;
}

static const char *read_name(struct scouting *scouting, const char *at, voc_value *name)
{
    voc_document *document = scouting->scout->document;
    if (*at != '"') {
        return end_at_child(scouting, at);
    }
    const char *stop = scan_plain(document, at + 1, scouting->end, document->is_mapped);
    at = read_string_slowly(document, at + 1, stop, name);
    if (!at) {
        return end_at_fault(scouting);
    }
    /* A later member replaces one of the same name, so it must be kept if that was. */
    const struct errand *errand = scouting->errand;
    if (table_find(errand->kept_names, voc_text(name), voc_size(name)) ||
        demands_name(errand->demands, name)) {
        return end_at_child(scouting, at);
    }
    return past_sign(scouting, at, ':');
}

/* Subschemas that one child has to pass. */
enum { MOST_TESTS = 64 };

struct tests {
    size_t count;
    const voc_subschema *each[MOST_TESTS];
};

/* Where only the verdict is wanted, a rule that has failed once has nothing more to say. */
static bool find_tests(const struct scouting *scouting, struct key key, struct tests *tests)
{
    const struct errand *errand = scouting->errand;
    voc_context *context = &scouting->scout->context;
    context_begin_without_root(context, SKIMMED_STEPS);
    tests->count = 0;
    for (size_t i = 0; i < errand->demands->rules.count; i++) {
        const struct rule *rule = errand->demands->rules.items[i];
        bool is_settled = !errand->wants_reasons && rule->failing > 0;
        for (size_t j = 0; !is_settled && j < rule_width(rule); j++) {
            const voc_subschema *subschema = rule_subschema(rule, context, key, j);
            if (subschema && tests->count == MOST_TESTS) {
                return false;
            }
            if (subschema && subschema->summary.accepts != VOC_TYPE_ANY) {
                tests->each[tests->count++] = subschema;
            }
        }
    }
    return !context->has_failed;
}

static const char *pass_value(struct scouting *scouting, const char *at, const struct tests *tests)
{
    struct scout *scout = scouting->scout;
    voc_context *context = &scout->context;
    if (scouting->may_skim && tests->count <= 1 && (*at | 0x20) == '{') {
        context_begin_without_root(context, SKIMMED_STEPS);
        const char *end = skim_part(&scout->skimmer, at, tests->count > 0 ? tests->each[0] : NULL);
        account_for_work(context, end ? (size_t)(end - at) : 0);
        if (end) {
            return end;
        }
    }
    const char *end = read_value(scout->document, at);
    if (!end) {
        return end_at_fault(scouting);
    }
    for (size_t i = 0; i < tests->count && end < scouting->end; i++) {
        if (!scout_judge(scout, tests->each[i], &scout->document->root, (size_t)(end - at)) ||
            context->has_failed) {
            return end_at_child(scouting, end);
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

static bool begin(struct scouting *scouting, const char *text, size_t size)
{
    struct scout *scout = scouting->scout;
    voc_document *document = scout->document;
    document_restart(document, NULL);
    document->most_nesting = scouting->errand->most_nesting;
    bool is_allowed = may_skim(&scout->skimmer, size) &&
                      !(scout->read_flags & (VOC_READ_PORTABLE | VOC_READ_UNIQUE_NAMES));
    const char *end = is_allowed ? after_last_closer(text, size) : NULL;
    scouting->may_skim = end != NULL;
    scouting->reach = scouting->end = end ? end : text + size;
    return reader_start(document, text, (size_t)(scouting->end - text), scout->read_flags);
}

struct run scout_run(struct scout *scout, const struct errand *errand, const char *text,
                     size_t stop, size_t size)
{
    struct scouting scouting = {scout, errand, .why = RUN_AT_UNREADABLE};
    struct run run = {0};
    struct tests tests;
    const char *at = size > 0 && begin(&scouting, text, size) ? text : NULL;
    if (at && !errand->kept_names && !find_tests(&scouting, (struct key){NULL, SIZE_MAX}, &tests)) {
        at = end_at_child(&scouting, scouting.end);
    }
    while (at && run.size < stop) {
        arena_reset(&scout->document->arena);
        scout->document->has_fault = false;
        voc_value name;
        if (errand->kept_names && (at = read_name(&scouting, at, &name)) &&
            !find_tests(&scouting, (struct key){&name, 0}, &tests)) {
            at = end_at_child(&scouting, at);
        }
        at = at ? pass_value(&scouting, at, &tests) : NULL;
        at = at ? past_sign(&scouting, at, ',') : NULL;
        at = at && (*at | 0x20) == '}' ? end_at_child(&scouting, at) : at;
        if (at) {
            run.size = (size_t)(at - text);
            run.count++;
        }
    }
    run.end = at ? RUN_AT_STOP : scouting.why;
    run.reach = at || !scouting.reach ? run.size : (size_t)(scouting.reach - text);
    run.stride = stride_of(text, run.size);
    return run;
}
