#include "explain/words/show.h"

#include "explain/recorder.h"
#include "text/escape.h"
#include "value/child.h"
#include "value/types.h"

enum { MOST_LISTED = 12 };

/* One value on its way into a message. */
struct showing {
    const struct compiled *schema;
    const struct secrets *secrets;
    struct buffer *out;
    size_t end; /* the size of `out` at which to stop */
    bool is_clipped;
};

static struct showing showing_in(const voc_context *context, struct buffer *out)
{
    return (struct showing){context->schema, &recorder_of(context)->secrets, out,
                            out->size + LONGEST_SHOWN, false};
}

/* Returns how many bytes of the text there was room for. */
static size_t put_escaped(struct showing *showing, const char *text, size_t size)
{
    struct buffer *out = showing->out;
    size_t at = 0;
    while (at < size && out->size < showing->end && !out->failed) {
        size_t room = showing->end - out->size;
        size_t plain = count_plain(FOR_JSON, text + at, size - at < room ? size - at : room);
        buffer_append(out, text + at, plain);
        at += plain > 0 ? plain : escape_character(out, FOR_JSON, text + at, size - at);
    }
    return at;
}

/* Out of line, so that the copy is not on the stack once for each level of a container. */
static __attribute__((noinline)) size_t put_redacted(struct showing *showing, const char *text,
                                                     size_t size, size_t start)
{
    char copy[2 * REDACTION_MARGIN + LONGEST_SHOWN];
    size_t before = start < REDACTION_MARGIN ? start : REDACTION_MARGIN;
    size_t copied = size - start + before < sizeof copy ? size - start + before : sizeof copy;
    memcpy(copy, text + start - before, copied);
    mask_text(showing->schema, copy, copied);
    return put_escaped(showing, copy + before, copied - before);
}

/* Masks, clips and escapes, in that order. */
static void put_text(struct showing *showing, const char *text, size_t size, size_t start)
{
    if (start == size) {
        return;
    }
    size_t seen = size - start < LONGEST_SHOWN ? size : start + LONGEST_SHOWN;
    size_t shown = has_redactors(showing->schema) || memchr(text, ':', seen)
                       ? put_redacted(showing, text, size, start)
                       : put_escaped(showing, text + start, size - start);
    if (start + shown < size) {
        buffer_puts(showing->out, "...");
        showing->is_clipped = true;
    }
}

static void put_string(struct showing *showing, const voc_value *string)
{
    buffer_putc(showing->out, '"');
    put_text(showing, voc_text(string), voc_size(string), 0);
    buffer_putc(showing->out, '"');
}

/* A number that was clipped early would look like another, so it has the room of a whole value. */
static __attribute__((noinline)) void put_scalar(struct showing *showing, const voc_value *value)
{
    char text[LONGEST_SHOWN + REDACTION_MARGIN];
    size_t size = voc_print(value, text, sizeof text);
    if (size < LONGEST_SHOWN && !has_redactors(showing->schema)) {
        buffer_append(showing->out, text, size);
        return;
    }
    struct showing alone = *showing;
    alone.end = showing->out->size + LONGEST_SHOWN - 1;
    put_text(&alone, text, size < sizeof text ? size : sizeof text - 1, 0);
    showing->is_clipped = alone.is_clipped;
}

static void put_value(struct showing *showing, const voc_value *value);

static void put_container(struct showing *showing, const voc_value *value)
{
    struct buffer *out = showing->out;
    bool is_array = voc_is(value, VOC_TYPE_ARRAY);
    buffer_putc(out, is_array ? '[' : '{');
    for (size_t i = 0; i < voc_size(value) && !out->failed; i++) {
        buffer_puts(out, i > 0 ? ", " : "");
        if (out->size >= showing->end) {
            buffer_puts(out, "...");
            showing->is_clipped = true;
            break;
        }
        if (!is_array) {
            put_value(showing, &voc_member_at(value, i)->name);
            buffer_puts(out, ": ");
        }
        put_value(showing, child_at(value, i));
    }
    buffer_putc(out, is_array ? ']' : '}');
}

static void put_value(struct showing *showing, const voc_value *value)
{
    if (is_secret(showing->secrets, value)) {
        buffer_printf(showing->out, "a hidden %s", voc_type_name(value));
    } else if (voc_is(value, VOC_TYPE_STRING)) {
        put_string(showing, value);
    } else if (voc_is(value, TYPE_CONTAINER)) {
        put_container(showing, value);
    } else {
        put_scalar(showing, value);
    }
}

/* A value that a keyword made, as by decoding a string, has no address that could be concealed. */
bool is_hidden_copy(const voc_context *context, const voc_value *copy, const void *address)
{
    const struct recorder *recorder = recorder_of(context);
    const struct unit *unit = recorder->current;
    return is_secret_copy(&recorder->secrets, copy, address) ||
           (unit->is_derived && context->schema->is_sensitive &&
            !source_has(site_source(unit->subschema->site), address));
}

bool is_hidden(const voc_context *context, const voc_value *value)
{
    return is_hidden_copy(context, value, value);
}

bool voc_is_secret(const voc_context *context, const voc_value *value)
{
    return is_recording(context) && is_hidden(context, value);
}

bool show_constant(const voc_context *context, const voc_value *value, struct buffer *out)
{
    struct showing showing = showing_in(context, out);
    put_value(&showing, value);
    return !showing.is_clipped;
}

bool show_value(const voc_context *context, const voc_value *value, struct buffer *out)
{
    bool may_hold_secret = context->schema->is_sensitive && voc_is(value, TYPE_CONTAINER);
    if (!may_hold_secret && !is_hidden(context, value)) {
        return show_constant(context, value, out);
    }
    buffer_puts(out, may_hold_secret ? "an " : "a hidden ");
    buffer_puts(out, voc_type_name(value));
    return false;
}

void show_text_from(const voc_context *context, const char *text, size_t size, size_t start,
                    struct buffer *out)
{
    struct showing showing = showing_in(context, out);
    buffer_puts(out, start > 0 ? "..." : "");
    put_text(&showing, text, size, start);
}

voc_value masked_name(voc_context *context, const voc_value *name)
{
    if (is_secret(&recorder_of(context)->secrets, name)) {
        return voc_make_string(HIDDEN_NAME, strlen(HIDDEN_NAME));
    }
    if (!has_redactors(context->schema)) {
        return *name;
    }
    char *text = arena_copy(&recorder_of(context)->shown, voc_text(name), voc_size(name));
    if (!text) {
        context_out_of_memory(context);
        return voc_make_null();
    }
    redact(context->schema, text, voc_size(name));
    return voc_make_string(text, voc_size(name));
}

const char *keep_shown(voc_context *context, struct buffer *text)
{
    const char *shown = buffer_finish(text, &recorder_of(context)->shown);
    if (!shown) {
        context_out_of_memory(context);
    }
    return shown ? shown : "";
}

const char *voc_show(voc_context *context, const voc_value *value)
{
    if (!is_wording(context)) {
        return "";
    }
    char room[SHOWN_ROOM];
    struct buffer text = buffer_on(room, sizeof room);
    show_value(context, value, &text);
    return keep_shown(context, &text);
}

const char *voc_show_types(voc_context *context, unsigned types)
{
    if (!is_wording(context)) {
        return "";
    }
    char room[SHOWN_ROOM];
    struct buffer text = buffer_on(room, sizeof room);
    types_in_words(types, &text);
    return keep_shown(context, &text);
}

const char *voc_show_set(voc_context *context, const voc_set *set)
{
    if (!is_wording(context)) {
        return "";
    }
    size_t count = voc_set_size(set);
    size_t listed = count > MOST_LISTED ? MOST_LISTED - 2 : count;
    char room[SHOWN_ROOM];
    struct buffer text = buffer_on(room, sizeof room);
    for (size_t i = 0; i < listed; i++) {
        buffer_puts(&text, choice_separator(i, count));
        show_constant(context, voc_set_at(set, i), &text);
    }
    if (listed < count) {
        buffer_printf(&text, " or one of %zu more", count - listed);
    }
    return count ? keep_shown(context, &text) : "nothing";
}
