#include "large.h"

#include <vocable/stream.h>

/* A smaller file is read in one go, which takes fewer calls. */
enum { LARGE_FILE = 1 << 20 };

static bool is_built_in(const voc_syntax *syntax, const char *name)
{
    return !syntax->parse && !syntax->read && strcmp(syntax->name, name) == 0;
}

bool may_be_large(const struct judge *judge, const struct source *source)
{
    const struct input *input = judge->input;
    return !judge->brief->handle &&
           (is_built_in(input->syntax, "json") || is_built_in(input->syntax, "jsonc")) &&
           (input->is_standard || codec_by_name(input->name) || source->stored_size > LARGE_FILE);
}

static void tell_holds(struct judge *judge, bool format_holds)
{
    struct buffer text = {0};
    const voc_hold *hold;
    for (size_t i = 0; (hold = voc_validator_hold_at(judge->validator, i)); i++) {
        buffer_puts(&text, "held: ");
        put_escaped(&text, judge->subject.name);
        buffer_printf(&text, ":%zu:%zu: ", hold->line, hold->column);
        if (format_holds) {
            buffer_printf(&text, "--output %s", judge->format->name);
        } else if (*hold->keyword) {
            buffer_putc(&text, '"');
            put_escaped(&text, hold->keyword);
            buffer_putc(&text, '"');
        } else {
            buffer_puts(&text, "a keyword");
        }
        buffer_puts(&text, " needs the whole value\n");
    }
    tell_note(&judge->reporter, &text);
    buffer_free(&text);
}

void judge_large(struct judge *judge, struct source *source, size_t jobs)
{
    const voc_report_format *format = judge->format;
    const voc_stream stream = {
        .size = sizeof stream,
        .read = source_read,
        .state = source,
        .flags = format->explains_valid || format->explains_invalid ? 0 : VOC_STREAM_VERDICT_ONLY,
        .read_flags = is_built_in(judge->input->syntax, "jsonc") ? VOC_READ_COMMENTS : 0,
        .explain_flags = format->explain_flags,
        .jobs = jobs,
    };
    const voc_value *instance = voc_sift(judge->validator, &stream, &judge->error);
    if (judge->brief->shows_holds) {
        tell_holds(judge, format->explain_flags & ~VOC_EXPLAIN_BRIEF);
    }
    voc_subject *subject = &judge->subject;
    voc_document *own = subject->document;
    subject->document = voc_validator_document(judge->validator);
    subject->line = subject->lines_before = 0;
    judge_instance(judge, instance);
    subject->document = own;
}
