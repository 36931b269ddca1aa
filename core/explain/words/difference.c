/*
 * Where a value differs from the constant that it is most like. A message clips long values, so
 * without this it could say "expected X, found X".
 */
#include "explain/recorder.h"
#include "explain/words/show.h"
#include "text/escape.h"
#include "value/child.h"

enum {
    LEAD_IN = 16,       /* bytes of text that are shown before the first that differs */
    LONG_LIST = 256,    /* of constants */
    MOST_STEPS = 100000 /* of comparing, for one message; the nearest so far is then taken */
};

static size_t common_prefix(const char *a, size_t a_size, const char *b, size_t b_size)
{
    size_t size = 0;
    while (size < a_size && size < b_size && a[size] == b[size]) {
        size++;
    }
    return size;
}

/* Constants, too, may come from the instance. */
static bool is_either_hidden(const voc_context *context, const voc_value *constant,
                             const voc_value *value)
{
    return is_secret(&recorder_of(context)->secrets, constant) || is_hidden(context, value);
}

static bool are_both(const voc_value *a, const voc_value *b, unsigned type)
{
    return voc_is(a, type) && voc_is(b, type);
}

static bool are_like_containers(const voc_value *a, const voc_value *b)
{
    return are_both(a, b, VOC_TYPE_ARRAY) || are_both(a, b, VOC_TYPE_OBJECT);
}

/* The child of `other` with the index or name that a child of `own` has, or NULL. */
static const voc_value *counterpart(const voc_value *own, size_t index, const voc_value *other,
                                    size_t *steps)
{
    const voc_value *beside = index < voc_size(other) ? child_at(other, index) : NULL;
    if (voc_is(own, VOC_TYPE_ARRAY)) {
        return beside;
    }
    const voc_value *name = &voc_member_at(own, index)->name;
    if (beside && voc_equal(name, &voc_member_at(other, index)->name)) {
        return beside;
    }
    *steps += voc_size(other) / 8;
    return voc_find(other, name);
}

/* --- Choosing the constant --- */

/* From 0 to 1, by the bytes that the two share at their starts and at their ends. */
static double text_likeness(const voc_value *a, const voc_value *b, size_t *steps)
{
    size_t shorter = voc_size(a) < voc_size(b) ? voc_size(a) : voc_size(b);
    size_t longer = voc_size(a) + voc_size(b) - shorter;
    size_t shared = common_prefix(voc_text(a), voc_size(a), voc_text(b), voc_size(b));
    for (size_t back = 1; shared < shorter; back++, shared++) {
        if (voc_text(a)[voc_size(a) - back] != voc_text(b)[voc_size(b) - back]) {
            break;
        }
    }
    *steps += shared / 8;
    return longer > 0 ? (double)shared / (double)longer : 1;
}

/* From 0, for values with nothing in common, to 1. */
static double likeness(voc_context *context, const voc_value *a, const voc_value *b, size_t *steps)
{
    if (++*steps > MOST_STEPS || !context_enter(context, 1) || is_either_hidden(context, a, b)) {
        return 0;
    }
    if (are_both(a, b, VOC_TYPE_STRING)) {
        return text_likeness(a, b, steps);
    }
    if (!are_like_containers(a, b)) {
        return voc_equal(a, b);
    }
    double sum = 0;
    for (size_t i = 0; i < voc_size(a) && *steps < MOST_STEPS; i++) {
        const voc_value *other = counterpart(a, i, b, steps);
        /* Having a member of the same name counts for a little, whatever its value. */
        sum += other ? (1 + 7 * likeness(context, child_at(a, i), other, steps)) / 8 : 0;
    }
    size_t larger = voc_size(a) > voc_size(b) ? voc_size(a) : voc_size(b);
    return larger > 0 ? sum / (double)larger : 1;
}

/* Of several constants, one that shares less than half with the value was hardly meant. */
static const voc_value *nearest_in(voc_context *context, const voc_set *set, const voc_value *value,
                                   size_t *steps)
{
    if (voc_set_size(set) == 1) {
        return voc_set_at(set, 0);
    }
    const voc_value *nearest = NULL;
    double best = 0.5;
    for (size_t i = 0; i < voc_set_size(set) && *steps < MOST_STEPS; i++) {
        double each = likeness(context, voc_set_at(set, i), value, steps);
        if (each > best) {
            best = each;
            nearest = voc_set_at(set, i);
        }
    }
    return nearest;
}

/* --- Finding the place --- */

/* Two values that differ, at the same place in the constant and in the instance. */
struct pair {
    const voc_value *expected; /* NULL if the instance has a child too many */
    const voc_value *found;    /* NULL if it lacks one */
};

/* Moves to the first children that differ, and appends the step. False if it found none. */
static bool descend(voc_context *context, struct pair *pair, struct buffer *pointer, size_t *steps)
{
    const struct mask mask = mask_of(context);
    const struct pair outer = *pair;
    for (size_t i = 0; i < voc_size(outer.expected); i++) {
        const voc_value *expected = child_at(outer.expected, i);
        const voc_value *found = counterpart(outer.expected, i, outer.found, steps);
        if (!found || !voc_equal(expected, found)) {
            *pair = (struct pair){expected, found};
            masked_step(&mask, found ? outer.found : outer.expected, found ? found : expected,
                        pointer);
            return true;
        }
        if (*steps > (size_t)10 * MOST_STEPS) {
            return false;
        }
    }
    for (size_t i = 0; i < voc_size(outer.found) && *steps <= (size_t)10 * MOST_STEPS; i++) {
        if (!counterpart(outer.found, i, outer.expected, steps)) {
            *pair = (struct pair){NULL, child_at(outer.found, i)};
            masked_step(&mask, outer.found, pair->found, pointer);
            return true;
        }
    }
    return false;
}

/* A string as it is, or the digits of a number as a string. */
static voc_value text_of(voc_context *context, const voc_value *value)
{
    if (voc_is(value, VOC_TYPE_STRING)) {
        return *value;
    }
    size_t size = voc_print(value, NULL, 0);
    char *digits = arena_alloc(&recorder_of(context)->shown, size + 1);
    if (!digits) {
        context_out_of_memory(context);
        return voc_make_string("", 0);
    }
    return voc_make_string(digits, voc_print(value, digits, size + 1));
}

/* Whether voc_show() would clip the text before the byte at `offset`, or just after it. */
static bool is_out_of_sight(const voc_value *text, size_t offset)
{
    char room[SHOWN_ROOM];
    struct buffer escaped = buffer_on(room, sizeof room);
    escape_bytes(&escaped, FOR_JSON, voc_text(text),
                 offset < LONGEST_SHOWN ? offset : LONGEST_SHOWN);
    bool is_far = escaped.failed || escaped.size + 4 >= LONGEST_SHOWN;
    buffer_free(&escaped);
    return is_far;
}

/* Writes " character 80: expected ..., found ...", unless the two differ where one can see it. */
static bool word_texts(voc_context *context, struct pair pair, struct buffer *out)
{
    bool are_strings = are_both(pair.expected, pair.found, VOC_TYPE_STRING);
    if (!are_strings && !are_both(pair.expected, pair.found, VOC_TYPE_NUMBER)) {
        return false;
    }
    const voc_value texts[] = {text_of(context, pair.expected), text_of(context, pair.found)};
    const char *text = voc_text(&texts[0]);
    size_t offset =
        common_prefix(text, voc_size(&texts[0]), voc_text(&texts[1]), voc_size(&texts[1]));
    if (!is_out_of_sight(&texts[0], offset)) {
        return false;
    }
    while (offset > 0 && offset < voc_size(&texts[0]) && is_continuation(text[offset])) {
        offset--;
    }
    /* Escapes can take six bytes for one, and must not push the difference out of sight again. */
    size_t start = offset > LEAD_IN ? offset - LEAD_IN : 0;
    voc_value rest = voc_make_string(text + start, offset - start);
    while (start < offset &&
           (is_continuation(text[start]) || is_out_of_sight(&rest, offset - start))) {
        start++;
        rest = voc_make_string(text + start, offset - start);
    }
    const voc_value same = voc_make_string(text, offset);
    buffer_printf(out, " character %zu: ", voc_length(&same) + 1);
    for (size_t i = 0; i < 2; i++) {
        buffer_puts(out, i == 0 ? "expected " : ", found ");
        buffer_puts(out, are_strings ? "\"" : "");
        show_text_from(context, voc_text(&texts[i]), voc_size(&texts[i]), start, out);
        buffer_puts(out, are_strings ? "\"" : "");
    }
    return true;
}

/* Writes " \"/a/0\": expected 1, found 2" for two containers. */
static bool word_children(voc_context *context, struct pair pair, struct buffer *out, size_t *steps)
{
    struct buffer pointer = {0};
    while (pair.expected && pair.found && are_like_containers(pair.expected, pair.found) &&
           !is_either_hidden(context, pair.expected, pair.found) &&
           descend(context, &pair, &pointer, steps)) {
    }
    bool is_found = pointer.size > 0;
    out->failed |= pointer.failed;
    /* The end of a long pointer says most. */
    size_t start = pointer.size > LONGEST_SHOWN - 8 ? pointer.size - (LONGEST_SHOWN - 8) : 0;
    while (start < pointer.size && is_continuation(pointer.text[start])) {
        start++;
    }
    buffer_puts(out, " \"");
    show_text_from(context, buffer_text(&pointer), pointer.size, start, out);
    buffer_puts(out, "\",");
    buffer_free(&pointer);
    if (pair.expected && pair.found && !is_either_hidden(context, pair.expected, pair.found) &&
        word_texts(context, pair, out)) {
        return is_found;
    }
    buffer_truncate(out, out->size - 1);
    buffer_puts(out, pair.expected ? ": expected " : ": expected nothing");
    if (pair.expected) {
        show_constant(context, pair.expected, out);
    }
    buffer_puts(out, pair.found ? ", found " : ", found nothing");
    if (pair.found) {
        show_value(context, pair.found, out);
    }
    return is_found;
}

/* Whether voc_show() or voc_show_set() would leave out a part of the value, or of some constant. */
static bool is_any_clipped(const voc_context *context, const voc_set *set, const voc_value *value)
{
    char room[SHOWN_ROOM];
    struct buffer unused = buffer_on(room, sizeof room);
    bool is_clipped = !show_value(context, value, &unused);
    if (voc_set_size(set) == 1) {
        is_clipped |= !show_constant(context, voc_set_at(set, 0), &unused);
    }
    buffer_free(&unused);
    return is_clipped;
}

const char *voc_show_difference(voc_context *context, const voc_set *set, const voc_value *value)
{
    if (!is_wording(context) || is_hidden(context, value) || !is_any_clipped(context, set, value)) {
        return "";
    }
    /* A long list is searched for the first few failures only, or many would take too long. */
    bool is_long = voc_set_size(set) > LONG_LIST;
    if (is_long && recorder_of(context)->compared > (size_t)2 * MOST_STEPS) {
        return "";
    }
    size_t steps = 0;
    const struct pair pair = {nearest_in(context, set, value, &steps), value};
    recorder_of(context)->compared += is_long ? steps : 0;
    if (!pair.expected || is_either_hidden(context, pair.expected, value) ||
        voc_equal(pair.expected, value)) {
        return "";
    }
    char room[SHOWN_ROOM];
    struct buffer text = buffer_on(room, sizeof room);
    buffer_puts(&text, voc_set_size(set) == 1 ? "; they differ at" : "; the nearest differs at");
    bool is_worded = are_like_containers(pair.expected, value)
                         ? word_children(context, pair, &text, &steps)
                         : word_texts(context, pair, &text);
    const char *shown = keep_shown(context, &text);
    recorder_of(context)->current->has_spelling |=
        is_worded && voc_set_size(set) > 1 && voc_is(value, VOC_TYPE_STRING);
    return voc_spend(context, steps) && is_worded ? shown : "";
}
