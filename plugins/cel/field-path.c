/* The "fieldPath" of a rule. It is written as in Kubernetes, and may have indexes as well. */
#include "rule.h"

struct reader {
    const char *text;
    size_t size;
    size_t at;
    char *names; /* room for those that had escapes */
};

static bool take(struct reader *reader, char wanted)
{
    bool is_there = reader->at < reader->size && reader->text[reader->at] == wanted;
    reader->at += is_there;
    return is_there;
}

static bool read_bare_name(struct reader *reader, voc_value *step)
{
    size_t start = reader->at;
    while (reader->at < reader->size && !strchr(".[]", reader->text[reader->at])) {
        reader->at++;
    }
    *step = voc_make_string(reader->text + start, reader->at - start);
    return reader->at > start;
}

/* After the opening quote. A backslash makes the next character stand for itself. */
static bool read_quoted_name(struct reader *reader, char quote, voc_value *step)
{
    const char *start = reader->names;
    while (!take(reader, quote)) {
        take(reader, '\\');
        if (reader->at == reader->size) {
            return false;
        }
        *reader->names++ = reader->text[reader->at++];
    }
    *step = voc_make_string(start, (size_t)(reader->names - start));
    return true;
}

static bool read_index(struct reader *reader, voc_value *step)
{
    size_t start = reader->at;
    int64_t index = 0;
    for (; reader->at < reader->size && index <= INT32_MAX; reader->at++) {
        char digit = reader->text[reader->at];
        if (digit < '0' || digit > '9') {
            break;
        }
        index = 10 * index + (digit - '0');
    }
    *step = voc_make_integer(index);
    return reader->at > start;
}

static bool read_step(struct reader *reader, voc_value *step)
{
    if (take(reader, '.')) {
        return read_bare_name(reader, step);
    }
    return take(reader, '[') &&
           (take(reader, '\'')  ? read_quoted_name(reader, '\'', step)
            : take(reader, '"') ? read_quoted_name(reader, '"', step)
                                : read_index(reader, step)) &&
           take(reader, ']');
}

const voc_value *field_path_parse(voc_parser *parser, const voc_value *path)
{
    static const char refusal[] =
        "needs a path such as .total or .lines[0]['unit price'] for \"fieldPath\"";
    if (!voc_is(path, VOC_TYPE_STRING)) {
        return voc_parse_error_at(parser, path, SIZE_MAX, "%s", refusal);
    }
    struct reader reader = {voc_text(path), voc_size(path),
                            .names = voc_parse_alloc(parser, voc_size(path) + 1, 1)};
    /* The array comes first. No step has fewer than two bytes, and the last may be a wrong one. */
    voc_value *values = voc_parse_alloc(parser, 2 + reader.size / 2, sizeof *values);
    if (!reader.names || !values) {
        return NULL;
    }
    size_t count = 0;
    while (reader.at < reader.size) {
        if (!read_step(&reader, &values[++count])) {
            return voc_parse_error_at(parser, path, reader.at, "%s", refusal);
        }
    }
    values[0] = voc_make_array(values + 1, count);
    return values;
}

const voc_value *field_path_follow(const voc_value *steps, const voc_value *instance)
{
    for (size_t i = 0; i < voc_size(steps); i++) {
        const voc_value *step = voc_item_at(steps, i);
        const voc_value *child = NULL;
        int64_t index = 0;
        if (voc_is(step, VOC_TYPE_STRING)) {
            child = voc_find(instance, step);
        } else if (voc_is(instance, VOC_TYPE_ARRAY) && voc_number_to_integer(step, &index) &&
                   (uint64_t)index < voc_size(instance)) {
            child = voc_item_at(instance, (size_t)index);
        }
        if (!child) {
            break;
        }
        instance = child;
    }
    return instance;
}
