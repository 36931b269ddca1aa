/*
 * The visitor for warnings runs the warners of the subschemas that apply. One that must pass
 * applies whether it passes or not. A branch applies if it passes, and its keyword does too.
 *
 * Units serve only to locate the warnings here, so they point to their parents and form no tree.
 */
#include "explain/visitors.h"

#include "evaluate/steps.h"
#include "explain/explain.h"

struct gathering {
    struct table seen; /* every warning so far, by its value and its message */
    struct arena keys;
    bool is_in_warner;
};

static struct gathering *gathering_of(const voc_context *context)
{
    return context->walk->state;
}

/* --- Warners --- */

/* Duplicates are left out before they are counted, so the count is the same on every path. */
static void add_warning(voc_context *context, const struct unit *unit)
{
    struct recorder *recorder = recorder_of(context);
    struct gathering *gathering = gathering_of(context);
    if (!unit_is_new(context, unit, &gathering->seen, &gathering->keys)) {
        return;
    }
    if (list_is_full(context, &recorder->warnings.units)) {
        recorder->warnings.omitted++;
    } else if (list_push(&recorder->warnings.units, &recorder->arena, unit)) {
        recorder->shared_count++; /* which keeps it, and its parents, in memory */
    } else {
        context_out_of_memory(context);
    }
}

/* Messages are worded only while a warner runs. Those of validators are failures, and dropped. */
static void set_in_warner(voc_context *context, bool is_in_warner)
{
    gathering_of(context)->is_in_warner = is_in_warner;
    recorder_of(context)->most_kept = is_in_warner ? SIZE_MAX : 0;
    recorder_of(context)->parameter_count = 0;
}

/* The keyword's unit is put back as it was, since this may be a wrapped keyword's warner. */
static void run_warner(voc_context *context, const struct use *use, const voc_value *value)
{
    struct recorder *recorder = recorder_of(context);
    struct unit *keyword = recorder->current;
    const struct unit before = *keyword;
    bool was_in_warner = gathering_of(context)->is_in_warner;
    keyword->first = keyword->last = NULL;
    keyword->weight = keyword->omitted = 0;
    set_in_warner(context, true);
    if (context_enter(context, cost_of(value)) && !use->warn(context, value, use->data)) {
        if (keyword->weight == 0) {
            fail_for_no_reason(context, value);
        }
        for (struct unit *unit = keyword->first; unit && !context->has_failed; unit = unit->next) {
            add_warning(context, unit);
        }
        recorder->warnings.omitted += keyword->omitted;
    }
    set_in_warner(context, was_in_warner);
    *keyword = before;
}

/* --- The visitor --- */

static void enter(voc_context *context, const struct application *application)
{
    struct recorder *recorder = recorder_of(context);
    struct unit_mark mark;
    struct unit *unit = unit_begin_subschema(context, application, &mark);
    if (unit) {
        recorder->current = unit;
        application_walk(context, application, 0);
        recorder->current = unit->parent;
        unit_end(recorder, unit, &mark, false);
    }
}

/* A test that decides what else applies is only a question. One that picks out children is more. */
static bool is_mere_test(const voc_context *context, const struct application *application)
{
    return application->role == ROLE_TESTED &&
           (!application->is_child || context->walk->visit->use->is_in_place);
}

/* A subschema that must pass is said to pass, so that its keyword goes on to the next. */
static bool apply(voc_context *context, const struct application *application)
{
    bool may_warn = application->subschema->leads_to & LEADS_TO_WARNER;
    if (gathering_of(context)->is_in_warner) {
        context->marks = NULL; /* what a warner looks at does not count as evaluated */
        return application_passes(context, application);
    }
    if (application->role == ROLE_APPLIED) {
        if (may_warn || context->marks) {
            enter(context, application);
        }
    } else if (!application_passes(context, application)) {
        return false;
    } else if (may_warn && !is_mere_test(context, application)) {
        /* A value that the keyword made may be gone by the time that the keyword has passed. */
        (application->is_derived ? enter : application_wait)(context, application);
    }
    return !context->has_failed;
}

static bool visit_keyword(voc_context *context, const struct use *use)
{
    bool may_mark = context->marks && (use_marks(use) || use->is_in_place);
    bool leads_on = use->leads_to & LEADS_TO_WARNER || use->wraps_warner || may_mark;
    struct keyword_mark mark;
    struct unit *unit = use->warn || leads_on ? unit_begin_keyword(context, use, &mark) : NULL;
    if (!unit) {
        return true;
    }
    if (use->warn) {
        run_warner(context, use, context->walk->visit->value);
    }
    if (leads_on) {
        walk_validate_with_waiting(context);
    }
    unit_end_keyword(recorder_of(context), unit, &mark, false);
    return true;
}

static const struct visitor warning_visitor = {apply, visit_keyword, .warn = run_warner,
                                               .is_exhaustive = true, .records = true};

/* --- Whole instances --- */

/* Returns the root, or NULL if not even that could be made. */
static struct unit *walk_for_warnings(voc_context *context, struct recorder *recorder,
                                      const voc_subschema *subschema, const voc_value *value)
{
    struct gathering gathering = {0};
    struct unit *root = recorder_begin(context, recorder, &warning_visitor, &gathering, value);
    recorder->warnings = (struct warnings){0};
    if (root) {
        root->subschema =
            subschema->dynamic ? scope_target(context, subschema->dynamic) : subschema;
        walk_subschema(context, &(struct visit){.subschema = root->subschema, .value = value});
    }
    context->walk = NULL;
    table_free(&gathering.seen);
    arena_free(&gathering.keys);
    return root;
}

/* No warner may bear on a verdict, so what ends this walk early is only one more warning. */
static bool note_early_end(voc_context *context, struct recorder *recorder, struct unit *root)
{
    if (!root || context->error.code == VOC_ERROR_OUT_OF_MEMORY) {
        return false;
    }
    char *message = arena_printf(&recorder->arena, "not all warnings could be found: %s",
                                 context->error.message);
    context_recover(context);
    if (!message) {
        return context_out_of_memory(context);
    }
    redact(context->schema, message, strlen(message));
    root->message = message;
    recorder->warnings.early_end = root;
    return true;
}

bool record_warnings(voc_context *context, struct recorder *recorder, const voc_value *instance)
{
    if (!can_warn(context->schema)) {
        return true;
    }
    struct unit *root = walk_for_warnings(context, recorder, context->schema->root, instance);
    bool done = !context->has_failed || note_early_end(context, recorder, root);
    /* The next walk empties the recorder's arena, so it gets the other one. */
    const struct arena used = recorder->arena;
    recorder->arena = recorder->warnings_arena;
    recorder->warnings_arena = used;
    return done;
}

bool has_warnings(voc_context *context, struct recorder *recorder, const voc_subschema *subschema,
                  const voc_value *value)
{
    walk_for_warnings(context, recorder, subschema, value);
    return recorder->warnings.units.count > 0;
}
