/* Values as they appear in messages: short, safe for a terminal, and without secrets. */
#include "report/text/show.h"

#include "explain/recorder.h"
#include "value/child.h"
#include "value/types.h"
#include "value/utf8.h"

enum { LONGEST_SHOWN = 72, MOST_LISTED = 12 };

/* A control character, a lone surrogate, or a character that reorders or breaks a line. */
static bool needs_escape(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || (code >= 0xD800 && code <= 0xDFFF);
}

/* Writes the character at `text`, and returns its size. */
static size_t show_character(struct buffer *out, const char *text, size_t left)
{
    uint32_t code = (uint8_t)text[0];
    size_t size = code < 0xC0 ? 1 : code < 0xE0 ? 2 : code < 0xF0 ? 3 : 4;
    size = size < left ? size : left;
    code = utf8_decode(text, size);
    if (code == '"' || code == '\\') {
        buffer_printf(out, "\\%c", (char)code);
    } else if (code == '\n' || code == '\t' || code == '\r') {
        buffer_puts(out, code == '\n' ? "\\n" : code == '\t' ? "\\t" : "\\r");
    } else if (needs_escape(code)) {
        buffer_printf(out, "\\u%04x", (unsigned)code);
    } else {
        buffer_append(out, text, size);
    }
    return size;
}

static void show_string(struct buffer *out, const voc_value *string, size_t end)
{
    size_t at = 0;
    buffer_putc(out, '"');
    while (at < voc_size(string) && out->size < end && !out->failed) {
        at += show_character(out, voc_text(string) + at, voc_size(string) - at);
    }
    buffer_puts(out, at < voc_size(string) ? "...\"" : "\"");
}

/* Stops soon after the text is `end` bytes long. */
static void show_value(struct buffer *out, const voc_value *value, size_t end)
{
    if (voc_is(value, VOC_TYPE_STRING)) {
        show_string(out, value, end);
        return;
    }
    if (!voc_is(value, TYPE_CONTAINER)) {
        char text[LONGEST_SHOWN];
        bool is_clipped = voc_print(value, text, sizeof text) >= sizeof text;
        buffer_printf(out, "%s%s", text, is_clipped ? "..." : "");
        return;
    }
    bool is_array = voc_is(value, VOC_TYPE_ARRAY);
    buffer_putc(out, is_array ? '[' : '{');
    for (size_t i = 0; i < voc_size(value) && !out->failed; i++) {
        buffer_puts(out, i > 0 ? ", " : "");
        if (out->size >= end) {
            buffer_puts(out, "...");
            break;
        }
        if (!is_array) {
            show_string(out, &voc_member_at(value, i)->name, end);
            buffer_puts(out, ": ");
        }
        show_value(out, child_at(value, i), end);
    }
    buffer_putc(out, is_array ? ']' : '}');
}

static void show(const voc_context *context, struct buffer *out, const voc_value *value)
{
    const struct recorder *recorder = context->recorder;
    const struct unit *unit = recorder->current;
    if (recorder->is_sensitive && voc_is(value, TYPE_CONTAINER)) {
        buffer_printf(out, "an %s", voc_type_name(value));
    } else if (is_secret(&recorder->secrets, value) ||
               (unit->is_derived && recorder->is_sensitive &&
                !source_has(site_source(unit->subschema->site), value))) {
        buffer_printf(out, "a hidden %s", voc_type_name(value));
    } else {
        show_value(out, value, out->size + LONGEST_SHOWN);
    }
}

static const char *finish(voc_context *context, struct buffer *text)
{
    const char *shown = buffer_finish(text, &context->recorder->shown);
    if (!shown) {
        context_out_of_memory(context);
    }
    return shown ? shown : "";
}

bool is_wording(const voc_context *context)
{
    return voc_explaining(context) && !recorder_is_full(context, context->recorder->kept);
}

const char *voc_show(voc_context *context, const voc_value *value)
{
    if (!is_wording(context)) {
        return "";
    }
    struct buffer text = {0};
    show(context, &text, value);
    return finish(context, &text);
}

const char *voc_show_types(voc_context *context, unsigned types)
{
    if (!is_wording(context)) {
        return "";
    }
    struct buffer text = {0};
    types_in_words(types, &text);
    return finish(context, &text);
}

const char *voc_show_set(voc_context *context, const voc_set *set)
{
    if (!is_wording(context)) {
        return "";
    }
    size_t count = voc_set_size(set);
    size_t listed = count > MOST_LISTED ? MOST_LISTED - 2 : count;
    struct buffer text = {0};
    for (size_t i = 0; i < listed; i++) {
        buffer_puts(&text, choice_separator(i, count));
        show_value(&text, voc_set_at(set, i), text.size + LONGEST_SHOWN);
    }
    if (listed < count) {
        buffer_printf(&text, " or one of %zu more", count - listed);
    }
    return count ? finish(context, &text) : "nothing";
}
