#include "report/result.h"

#include "explain/choose/complaint.h"
#include "explain/explain.h"
#include "report/location.h"
#include "value/child.h"

static const char *locate(voc_context *context, const struct unit *unit, location_writer *write,
                          size_t *size)
{
    char room[256];
    struct buffer text = buffer_on(room, sizeof room);
    const struct mask mask = mask_of(context);
    voc_spend(context, write_location(&mask, unit, write, &text));
    *size = text.size;
    char *kept = buffer_finish(&text, &recorder_of(context)->arena);
    if (!kept) {
        context_out_of_memory(context);
    }
    return kept;
}

/* The absolute location of a value in the schema. The same few come up in result after result. */
struct known_place {
    const voc_value *value;
    char text[];
};

enum { MOST_KNOWN_PLACES = 4096, LONGEST_KNOWN_PLACE = 256 };

static const char *locate_in_schema(voc_result *result, const struct unit *unit)
{
    voc_context *context = result->context;
    const voc_value *value = located_value(unit);
    struct known_place *known = table_find(&result->places, (const char *)&value, sizeof value);
    if (known) {
        return known->text;
    }
    size_t size = 0;
    const char *text = locate(context, unit, absolute_location, &size);
    if (text && size < LONGEST_KNOWN_PLACE && result->places.count < MOST_KNOWN_PLACES &&
        source_has(site_source(unit->subschema->site), value)) {
        known = arena_alloc(&result->places_arena, sizeof *known + size + 1);
        if (known) {
            known->value = value;
            memcpy(known->text, text, size + 1);
        }
        if (!known ||
            !table_insert(&result->places, (const char *)&known->value, sizeof value, known)) {
            context_out_of_memory(context);
        }
    }
    return text;
}

/* Where a member is not allowed at all, its name is the thing to point at. */
static const voc_value *value_to_point_at(const struct unit *unit)
{
    const struct unit *parent = unit_outer(unit);
    bool is_refused = unit->kind == UNIT_SUBSCHEMA && unit->subschema->is_false &&
                      !unit->subschema->unresolved && parent && parent->instance != unit->instance;
    const voc_value *name = is_refused ? child_name(parent->instance, unit->instance) : NULL;
    return name ? name : unit->instance;
}

static const voc_finding *finding_of(voc_result *result, struct unit *unit)
{
    if (unit->finding) {
        return unit->finding;
    }
    voc_context *context = result->context;
    const struct use *use = unit_use(unit);
    voc_finding finding = {
        .keyword = use ? use->name : "",
        .message = unit->message,
        .annotation = unit->annotation,
        .instance = value_to_point_at(unit),
        .keyword_value = use ? use->value : unit->subschema->site->value,
        .parameters = unit_parameters(unit),
    };
    finding.instance_location =
        locate(context, unit, instance_location, &finding.instance_location_size);
    finding.keyword_location =
        result->is_brief ? ""
                         : locate(context, unit, keyword_location, &finding.keyword_location_size);
    finding.absolute_location = locate_in_schema(result, unit);
    unit->finding = arena_copy(&recorder_of(context)->arena, &finding, sizeof finding);
    return unit->finding;
}

static void add(voc_context *context, struct list *list, const void *item)
{
    if (!list_push(list, &recorder_of(context)->arena, item)) {
        context_out_of_memory(context);
    }
}

/* A failure tells of a missing member if it has that name among its parameters. */
static bool tells_of(const struct unit *unit, const struct cause *cause)
{
    const voc_value *parameters = unit_parameters(unit);
    bool has_name = !cause->name;
    if (unit->causes || unit->instance != cause->value) {
        return false;
    }
    for (size_t i = 0; !has_name && i < voc_size(parameters); i++) {
        has_name = voc_equal(&voc_member_at(parameters, i)->value, cause->name);
    }
    return has_name;
}

/* Whether a failure or a warning only stems from a fault that one of the failures tells of. */
static bool is_secondary(voc_context *context, const struct list *units, const struct unit *unit)
{
    for (const struct cause *cause = unit->causes; cause && voc_spend(context, units->count / 4);
         cause = cause->next) {
        for (size_t i = 0; i < units->count; i++) {
            if (tells_of(units->items[i], cause)) {
                return true;
            }
        }
    }
    return false;
}

/* Makes a finding of each distinct unit, and returns how many there was no room for. */
static size_t gather_messages(voc_result *result, const struct list *units,
                              const struct list *failures, struct list *findings)
{
    voc_context *context = result->context;
    struct table seen = {0};
    int64_t start = work_done(context);
    size_t omitted = 0;
    for (size_t i = 0; i < units->count && !context->has_failed; i++) {
        struct unit *unit = units->items[i];
        if (is_secondary(context, failures, unit) ||
            (units->count > 1 && !unit_is_new(context, unit, &seen, &result->recorder->arena))) {
            continue;
        }
        /* Locations are as long as the instance is deep, so many of them can outgrow it. */
        bool is_long = i > 0 && !work_allows(context, 4 * (work_done(context) - start));
        if (list_is_full(context, findings) || is_long) {
            omitted++;
        } else {
            add(context, findings, finding_of(result, unit));
        }
    }
    table_free(&seen);
    return omitted;
}

/* Returns their units. */
static struct list gather_failures(voc_result *result, voc_context *context)
{
    struct complaints chosen = choose_complaints(context, recorder_of(context)->root);
    size_t more = gather_messages(result, &chosen.units, &chosen.units, &result->failures);
    result->omitted = chosen.omitted < SIZE_MAX - more ? chosen.omitted + more : SIZE_MAX;
    return chosen.units;
}

static void gather_warnings(voc_result *result, const struct warnings *found,
                            const struct list *failures)
{
    result->omitted_warnings =
        found->omitted + gather_messages(result, &found->units, failures, &result->warnings);
    if (found->early_end) {
        add(result->context, &result->warnings, finding_of(result, found->early_end));
    }
}

bool unit_is_reason(const struct unit *unit)
{
    return !unit->is_valid && unit->role != ROLE_TESTED &&
           !(unit->role == ROLE_TRIED && unit->parent->has_fitting);
}

static void gather_assertions(voc_result *result, voc_context *context, struct unit *unit)
{
    if (!context_enter(context, 1) || list_is_full(context, &result->assertions)) {
        return;
    }
    unit_settle(unit);
    if (unit->message) {
        add(context, &result->assertions, unit);
    }
    for (struct unit *child = unit->first; child; child = child->next) {
        if (unit_is_reason(child)) {
            gather_assertions(result, context, child);
        }
    }
}

bool unit_may_annotate(const struct unit *unit)
{
    const struct unit *parent = unit_outer(unit);
    bool is_name = parent && parent->instance != unit->instance &&
                   unit->instance == child_name(parent->instance, unit->instance);
    return unit->is_valid && !unit->is_derived && !is_name;
}

static void gather_annotations(voc_result *result, voc_context *context, struct unit *unit)
{
    if (!context_enter(context, 1) || !unit_may_annotate(unit)) {
        return;
    }
    if (unit->annotation) {
        add(context, &result->annotations, finding_of(result, unit));
    }
    for (struct unit *child = unit->first; child; child = child->next) {
        gather_annotations(result, context, child);
    }
}

bool result_gather(voc_result *result, unsigned flags)
{
    voc_context *context = result->context;
    struct recorder *recorder = result->recorder;
    result->failures = result->assertions = result->annotations = result->warnings =
        (struct list){0};
    result->omitted = 0;
    result->is_brief = flags & VOC_EXPLAIN_BRIEF;
    context->walk = &recorder->walk;
    struct list failures = {0};
    if (recorder->root->is_valid && !shares_steps(flags)) {
        gather_annotations(result, context, recorder->root);
    } else if (!recorder->root->is_valid) {
        recorder->kept = 0; /* so that choices can still be put into words */
        failures = gather_failures(result, context);
        if (!result->is_brief) {
            gather_assertions(result, context, recorder->root);
        }
    }
    if (can_warn(context->schema)) {
        gather_warnings(result, &recorder->warnings, &failures);
    }
    context->walk = NULL;
    return !context->has_failed;
}

void result_free(voc_result *result)
{
    table_free(&result->places);
    arena_free(&result->places_arena);
}

bool voc_result_is_valid(const voc_result *result)
{
    return result->recorder->root->is_valid;
}

const voc_finding *voc_result_failure_at(const voc_result *result, size_t index)
{
    return list_at(&result->failures, index);
}

size_t voc_result_omitted(const voc_result *result)
{
    return result->omitted;
}

const voc_finding *voc_result_warning_at(const voc_result *result, size_t index)
{
    return list_at(&result->warnings, index);
}

size_t voc_result_omitted_warnings(const voc_result *result)
{
    return result->omitted_warnings;
}

/* Few callers want these, and they can be many and deep, so their locations are written on demand.
 */
const voc_finding *voc_result_assertion_at(const voc_result *result, size_t index)
{
    voc_context *context = result->context;
    struct unit *unit = list_at(&result->assertions, index);
    if (!unit || context->has_failed) {
        return NULL;
    }
    if (unit->instance != asserting_unit(unit)->instance) {
        struct unit *moved = arena_copy(&result->recorder->arena, unit, sizeof *unit);
        if (!moved) {
            context_out_of_memory(context);
            return NULL;
        }
        moved->instance = unit->parent->instance;
        moved->placed_at = NULL;
        moved->finding = NULL;
        result->assertions.items[index] = unit = moved;
    }
    context->walk = &result->recorder->walk;
    const voc_finding *finding = finding_of((voc_result *)result, unit);
    context->walk = NULL;
    if (!finding) {
        context_out_of_memory(context);
    }
    return context->has_failed ? NULL : finding;
}

const voc_finding *voc_result_annotation_at(const voc_result *result, size_t index)
{
    return list_at(&result->annotations, index);
}

const voc_value *voc_result_secret_at(const voc_result *result, size_t index)
{
    return list_at(&result->recorder->secrets.values, index);
}
