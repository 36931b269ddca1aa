/* One line that says what the choices are, for a choice in which no branch stands out. */
#include "report/choose/complaint.h"

#include "evaluate/steps.h"
#include "value/child.h"
#include "value/name.h"
#include "value/set.h"

enum { MOST_ALTERNATIVES = 6, LONGEST_ALTERNATIVE = 200 };

/* With a tag, only a branch that nothing else rules out first has a say. */
static const voc_set *constants_of(const struct candidate *candidate, const struct tag *tag)
{
    if (!tag) {
        return candidate->unit->subschema->summary.constants;
    }
    bool is_same = candidate->ruling && same_name(&candidate->ruling->name, &tag->name);
    return is_same ? candidate->ruling->constants : NULL;
}

static const voc_set *unite(voc_context *context, const struct candidate *candidates, size_t count,
                            const struct tag *tag)
{
    struct arena *arena = &context->recorder->shown;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        const voc_set *set = constants_of(&candidates[i], tag);
        total += set ? voc_set_size(set) : 0;
    }
    voc_value *values =
        voc_spend(context, 8 * total) ? arena_array(arena, total, sizeof *values) : NULL;
    size_t filled = 0;
    for (size_t i = 0; values && i < count; i++) {
        const voc_set *set = constants_of(&candidates[i], tag);
        for (size_t j = 0; set && j < voc_set_size(set); j++) {
            values[filled++] = *voc_set_at(set, j);
        }
    }
    const voc_set *repeated = values ? set_new(arena, values, total, 1) : NULL;
    voc_value *distinct = repeated ? arena_array(arena, total, sizeof *distinct) : NULL;
    filled = 0;
    for (size_t i = 0; distinct && i < total; i++) {
        if (voc_set_find(repeated, &values[i]) == i) {
            distinct[filled++] = values[i];
        }
    }
    return distinct ? set_new(arena, distinct, filled, 1) : NULL;
}

/* A branch that allows only some constants is named by them: not all of their type would do. */
struct complaints word_types(voc_context *context, struct unit *keyword,
                             const struct candidate *candidates, size_t count)
{
    unsigned types = 0;
    bool has_constants = false;
    for (size_t i = 0; i < count; i++) {
        const voc_set *own = constants_of(&candidates[i], NULL);
        has_constants |= own && voc_set_size(own) > 0;
        types |= own ? 0 : candidates[i].unit->subschema->summary.admits;
    }
    const voc_set *constants = has_constants ? unite(context, candidates, count, NULL) : NULL;
    if (has_constants && !constants) {
        context_out_of_memory(context);
    }
    const voc_value *instance = candidates[0].unit->instance;
    const char *message = recorder_message(
        context, "expected %s%s%s, found %s%s",
        types || !constants ? voc_show_types(context, types) : "", types && constants ? " or " : "",
        constants ? voc_show_set(context, constants) : "", voc_show(context, instance),
        constants ? voc_show_difference(context, constants, instance) : "");
    return complain_at(context, keyword, instance, message);
}

struct complaints word_constants(voc_context *context, struct unit *keyword,
                                 const struct candidate *candidates, size_t count,
                                 const struct tag *tag)
{
    arena_reset(&context->recorder->shown);
    const voc_set *all = unite(context, candidates, count, tag);
    if (!all) {
        context_out_of_memory(context);
        return (struct complaints){0};
    }
    const char *expected = voc_show_set(context, all);
    const voc_value *found =
        tag ? find_member(keyword->instance, &tag->name) : candidates[0].unit->instance;
    if (tag && !found) {
        return complain_at(context, keyword, keyword->instance,
                           recorder_message(context, "missing required member %s, which must be %s",
                                            voc_show(context, &tag->name), expected));
    }
    return complain_at(context, keyword, found,
                       recorder_message(context, "expected %s, found %s%s", expected,
                                        voc_show(context, found),
                                        voc_suggest(context, all, found)));
}

static void write_path(const struct mask *mask, const struct unit *from, const struct unit *unit,
                       struct buffer *out)
{
    if (unit->instance != from->instance) {
        write_path(mask, from, unit->parent, out);
        if (unit->instance != unit->parent->instance) {
            masked_step(mask, unit->parent->instance, unit->instance, out);
        }
    }
}

/* Appends a branch's first complaint, clipped on a character boundary. */
static void write_alternative(voc_context *context, const struct unit *keyword,
                              const struct complaints *complaints, struct buffer *out)
{
    const struct unit *unit = complaints->first->unit;
    if (unit->instance != keyword->instance && !unit->subschema->is_false) {
        struct buffer path = {0};
        const struct mask mask = mask_of(context);
        write_path(&mask, keyword, unit, &path);
        voc_value pointer = voc_make_string(buffer_text(&path), path.size);
        buffer_printf(out, "at %s, ", voc_show(context, &pointer));
        out->failed |= path.failed;
        buffer_free(&path);
    }
    size_t size = strnlen(unit->message, LONGEST_ALTERNATIVE);
    while (((unsigned char)unit->message[size] & 0xC0U) == 0x80U && size > 0) {
        size--;
    }
    buffer_append(out, unit->message, size);
    buffer_puts(out, unit->message[size] ? "..." : "");
    if (complaints->count > 1) {
        buffer_printf(out, " (and %zu more)", complaints->count - 1);
    }
}

static bool repeats(const struct candidate *candidates, size_t index, const size_t *shown,
                    size_t count)
{
    const struct complaints *own = &candidates[index].complaints;
    for (size_t i = 0; i < count; i++) {
        const struct unit *other = candidates[shown[i]].complaints.first->unit;
        if (own->count == 1 && own->first->unit->instance == other->instance &&
            strcmp(own->first->unit->message, other->message) == 0) {
            return true;
        }
    }
    return false;
}

struct complaints word_alternatives(voc_context *context, struct unit *keyword,
                                    const struct candidate *candidates, size_t count)
{
    struct buffer text = {0};
    size_t shown[MOST_ALTERNATIVES];
    size_t shown_count = 0;
    size_t next = 0;
    for (; next < count && shown_count < MOST_ALTERNATIVES; next++) {
        if (candidates[next].complaints.first && !repeats(candidates, next, shown, shown_count)) {
            shown[shown_count++] = next;
            buffer_printf(&text, "%s(%zu) ", shown_count > 1 ? "; " : ": ", shown_count);
            write_alternative(context, keyword, &candidates[next].complaints, &text);
        }
    }
    if (next < count) {
        buffer_printf(&text, "; and %zu more", count - next);
    }
    if (text.failed) {
        context_out_of_memory(context);
    }
    const char *message =
        recorder_message(context, "fits none of the choices%s", buffer_text(&text));
    buffer_free(&text);
    return complain_at(context, keyword, keyword->instance, message);
}
