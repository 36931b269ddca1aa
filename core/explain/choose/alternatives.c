/* One line with the first complaint of each branch, for a choice in which none stands out. */
#include "explain/choose/complaint.h"

enum { MOST_ALTERNATIVES = 6, LONGEST_ALTERNATIVE = 200 };

struct listing {
    voc_context *context;
    struct list alternatives;
    size_t unlisted;
    bool has_inner_choice;
};

static bool is_listed(const struct listing *listing, struct alternative alternative)
{
    for (size_t i = 0; i < listing->alternatives.count; i++) {
        const struct alternative *other = listing->alternatives.items[i];
        if ((alternative.more == 0 || alternative.unit == other->unit) &&
            alternative.unit->instance == other->unit->instance &&
            strcmp(alternative.unit->message, other->unit->message) == 0) {
            return true;
        }
    }
    return false;
}

static void list_one(struct listing *listing, struct alternative alternative)
{
    struct arena *arena = &recorder_of(listing->context)->arena;
    if (is_listed(listing, alternative)) {
        return;
    }
    if (listing->alternatives.count == MOST_ALTERNATIVES) {
        listing->unlisted++;
    } else if (!list_push(&listing->alternatives, arena,
                          arena_copy(arena, &alternative, sizeof alternative))) {
        context_out_of_memory(listing->context);
    }
}

/* A complaint that is itself such a line gives its own alternatives, so that lines never nest. */
static void list_branch(struct listing *listing, const struct list *complaints)
{
    struct unit *first = complaints->items[0];
    const struct decision *inner =
        first->kind == UNIT_MESSAGE && !first->is_reworded ? first->parent->decision : NULL;
    if (!inner || inner->alternatives.count == 0) {
        list_one(listing, (struct alternative){first, complaints->count - 1});
        return;
    }
    for (size_t i = 0; i < inner->alternatives.count; i++) {
        const struct alternative *own = inner->alternatives.items[i];
        list_one(listing, (struct alternative){own->unit, own->more + complaints->count - 1});
    }
    listing->unlisted = inner->unlisted > listing->unlisted ? inner->unlisted : listing->unlisted;
    listing->has_inner_choice = true;
}

/* The line stands at the choice, unless all that it lists is about one value further down. */
static const struct unit *place_of(const struct listing *listing, const struct unit *keyword)
{
    const struct unit *first = ((struct alternative *)listing->alternatives.items[0])->unit;
    for (size_t i = 1; i < listing->alternatives.count; i++) {
        const struct alternative *other = listing->alternatives.items[i];
        if (other->unit->instance != first->instance) {
            return keyword;
        }
    }
    return listing->has_inner_choice || first->depth > keyword->depth + 1 ? first : keyword;
}

static void write_path(const struct mask *mask, const struct unit *from, const struct unit *unit,
                       struct buffer *out)
{
    const struct unit *outer = unit;
    while (outer->instance == unit->instance && unit->instance != from->instance) {
        outer = unit_outer(outer);
    }
    if (outer != unit) {
        write_path(mask, from, outer, out);
        masked_step(mask, outer->instance, unit->instance, out);
    }
}

/* Appends a complaint, clipped on a character boundary. */
static void write_alternative(voc_context *context, const struct unit *place,
                              const struct alternative *alternative, struct buffer *out)
{
    const struct unit *unit = alternative->unit;
    bool names_its_place = unit->subschema->is_false && unit->depth == place->depth + 1;
    if (unit->instance != place->instance && !names_its_place) {
        struct buffer path = {0};
        const struct mask mask = mask_of(context);
        write_path(&mask, place, unit, &path);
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
    if (alternative->more > 0) {
        buffer_printf(out, " (and %zu more)", alternative->more);
    }
}

struct decision word_alternatives(voc_context *context, struct unit *keyword,
                                  const struct candidate *candidates, size_t count)
{
    struct listing listing = {.context = context};
    for (size_t i = 0; i < count; i++) {
        if (candidates[i].complaints.units.count > 0) {
            list_branch(&listing, &candidates[i].complaints.units);
        }
    }
    const struct list *listed = &listing.alternatives;
    const struct unit *place = listed->count > 0 ? place_of(&listing, keyword) : keyword;
    struct buffer text = {0};
    for (size_t i = 0; i < listed->count; i++) {
        buffer_printf(&text, "%s(%zu) ", i > 0 ? "; " : ": ", i + 1);
        write_alternative(context, place, listed->items[i], &text);
    }
    if (listing.unlisted > 0) {
        buffer_printf(&text, "; and %zu more", listing.unlisted);
    }
    if (text.failed) {
        context_out_of_memory(context);
    }
    struct decision decision =
        complain(context, keyword, place,
                 recorder_message(context, "fits none of the choices%s", buffer_text(&text)));
    buffer_free(&text);
    decision.alternatives = listing.alternatives;
    decision.unlisted = listing.unlisted;
    return decision;
}
