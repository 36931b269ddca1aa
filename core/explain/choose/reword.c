/*
 * Lets keywords reword the failures of their schema object. They see the complaints that a person
 * would. If they change any, copies of those complaints take the place of the failed keywords'
 * units. The originals may be shared with other branches, so they stay as they are.
 */
#include "explain/choose/complaint.h"

#include "value/child.h"

struct listed {
    voc_failure failure;
    struct unit copy;
    bool is_withdrawn;
};

struct rewording {
    struct list entries;
    size_t omitted;
    bool has_changed;
};

/* The item or member value of the schema object's instance that a complaint lies in, or NULL. */
static const voc_value *child_around(const struct unit *complaint, const struct unit *subschema)
{
    while (complaint->depth > subschema->depth + 1) {
        complaint = unit_outer(complaint);
    }
    const voc_value *container = subschema->instance;
    return complaint->depth == subschema->depth
               ? NULL
               : child_at(container, child_index(container, complaint->instance));
}

static void add_entry(voc_context *context, struct rewording *rewording, const struct unit *sibling,
                      const struct unit *subschema, const struct unit *complaint)
{
    struct arena *arena = &recorder_of(context)->arena;
    struct listed *entry = arena_alloc(arena, sizeof *entry);
    if (!list_push(&rewording->entries, arena, entry) || !voc_spend(context, sizeof *entry / 2)) {
        context_out_of_memory(context);
        return;
    }
    const struct use *use = unit_use(complaint);
    *entry = (struct listed){
        .failure = {use->name, use->value, unit_parameters(complaint), complaint->message,
                    complaint->instance, child_around(complaint, subschema),
                    unit_use(sibling)->name, complaint->parent == sibling, complaint->is_reworded},
        .copy = *complaint,
        .is_withdrawn = is_redundant(sibling), /* until it gets a message of its own */
    };
}

static struct rewording list_failures(voc_context *context, struct unit *subschema)
{
    struct rewording rewording = {0};
    for (struct unit *sibling = subschema->first; sibling; sibling = sibling->next) {
        struct complaints complaints = choose_complaints_under(context, sibling);
        for (size_t i = 0; i < complaints.units.count && !context->has_failed; i++) {
            add_entry(context, &rewording, sibling, subschema, complaints.units.items[i]);
        }
        rewording.omitted += complaints.omitted;
    }
    return rewording;
}

static struct listed *entry_at(const voc_context *context, size_t index)
{
    const struct rewording *rewording =
        is_recording(context) ? recorder_of(context)->rewording : NULL;
    return rewording ? list_at(&rewording->entries, index) : NULL;
}

const voc_failure *voc_failure_at(voc_context *context, size_t index)
{
    const struct listed *entry = entry_at(context, index);
    return entry && voc_spend(context, 1) ? &entry->failure : NULL;
}

void voc_reword(voc_context *context, size_t index, const char *format, ...)
{
    struct listed *entry = entry_at(context, index);
    if (entry) {
        va_list arguments;
        va_start(arguments, format);
        entry->copy.message = recorder_vmessage(context, format, arguments);
        va_end(arguments);
        entry->is_withdrawn = false;
        entry->copy.is_reworded = recorder_of(context)->rewording->has_changed = true;
    }
}

void voc_withdraw(voc_context *context, size_t index)
{
    struct listed *entry = entry_at(context, index);
    if (entry) {
        entry->is_withdrawn = recorder_of(context)->rewording->has_changed = true;
    }
}

static void link_under(struct unit *subschema, struct unit *unit)
{
    unit->next = NULL;
    *(subschema->last ? &subschema->last->next : &subschema->first) = unit;
    subschema->last = unit;
}

/* A copy keeps its original's parent, by which its locations are found. */
static void replace_failures(struct unit *subschema, const struct rewording *rewording)
{
    struct unit *next = subschema->first;
    subschema->first = subschema->last = NULL;
    for (struct unit *unit = next; unit; unit = next) {
        next = unit->next;
        if (unit->is_valid) {
            link_under(subschema, unit);
        }
    }
    subschema->omitted = 0;
    for (size_t i = 0; i < rewording->entries.count; i++) {
        struct listed *entry = rewording->entries.items[i];
        if (!entry->is_withdrawn) {
            entry->copy.role = ROLE_APPLIED;
            link_under(subschema, &entry->copy);
            subschema->omitted = rewording->omitted;
        }
    }
}

static bool keeps_any(const struct rewording *rewording)
{
    for (size_t i = 0; i < rewording->entries.count; i++) {
        if (!((const struct listed *)rewording->entries.items[i])->is_withdrawn) {
            return true;
        }
    }
    return false;
}

static void run_reword(voc_context *context, struct unit *subschema, const struct use *use)
{
    struct recorder *recorder = recorder_of(context);
    struct rewording rewording = list_failures(context, subschema);
    struct unit_mark mark;
    recorder->current = subschema;
    struct unit *keyword = unit_begin(context, UNIT_KEYWORD, &mark);
    if (!keyword || rewording.entries.count == 0) {
        return;
    }
    context->walk->visit->use = keyword->use = use;
    recorder->current = keyword;
    recorder->rewording = &rewording;
    recorder->parameter_count = 0;
    use->keyword->reword(context, context->walk->visit->value, use->data);
    recorder->rewording = NULL;

    if (rewording.has_changed && (keyword->first || keeps_any(&rewording)) &&
        !context->has_failed) {
        replace_failures(subschema, &rewording);
    }
    for (struct unit *message = keyword->first; message; message = message->next) {
        message->is_reworded = true;
    }
    if (keyword->first) {
        link_under(subschema, keyword);
    }
}

void reword_failures(voc_context *context, struct unit *unit)
{
    struct recorder *recorder = recorder_of(context);
    size_t kept = recorder->kept;
    bool was_crowded = recorder->is_crowded;
    /* Choices under it may be shared, and keep what is now decided for them. */
    recorder->shared_count++;
    for (size_t i = 0; i < unit->subschema->use_count; i++) {
        const struct use *use = &unit->subschema->uses[i];
        recorder->kept = 0;
        recorder->is_crowded = false;
        if (use->keyword->reword && voc_is(context->walk->visit->value, use->keyword->scope)) {
            run_reword(context, unit, use);
        }
    }
    recorder->is_crowded |= was_crowded;
    recorder->kept = kept;
    recorder->current = unit;
}
