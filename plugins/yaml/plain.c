/* Scalars with no quotes (section 7.3.3). */
#include "parser.h"

enum { STOPS_IN_BLOCK = 1, STOPS_IN_FLOW = 2, STOPS = STOPS_IN_BLOCK | STOPS_IN_FLOW };

/* The bytes at which a plain scalar may end. */
static const uint8_t stops[256] = {
    [' '] = STOPS,         ['\t'] = STOPS,        ['\n'] = STOPS,        ['\r'] = STOPS,
    [':'] = STOPS,         [','] = STOPS_IN_FLOW, ['['] = STOPS_IN_FLOW, [']'] = STOPS_IN_FLOW,
    ['{'] = STOPS_IN_FLOW, ['}'] = STOPS_IN_FLOW,
};

/* The end of the scalar's text on this line, without the blanks after it. It may be `at` itself. */
static const char *text_end(const struct parser *parser, const char *at, bool is_in_flow)
{
    unsigned stop = is_in_flow ? STOPS_IN_FLOW : STOPS_IN_BLOCK;
    const char *end = at;
    while (byte_at(parser, at) != '#' || at == end) {
        const char *word = at;
        while (at < parser->end && !(stops[(uint8_t)*at] & stop)) {
            at++;
        }
        end = at > word ? at : end;
        if (is_space(byte_at(parser, at))) {
            at = after_spaces(parser, at);
            continue;
        }
        if (byte_at(parser, at) != ':') {
            break;
        }
        char next = byte_at(parser, at + 1);
        if (is_blank(next) || (is_in_flow && is_flow_indicator(next))) {
            break;
        }
        end = ++at;
    }
    return end;
}

/* A further line of a scalar. */
struct continuation {
    const char *line;
    const char *start;
    const char *end;
    size_t breaks; /* before it */
};

static bool find_continuation(const struct parser *parser, indentation outer, bool is_in_flow,
                              struct continuation *next)
{
    const char *at = after_spaces(parser, parser->at);
    indentation indent = 0;
    for (next->breaks = 0; at < parser->end && is_line_end(*at); next->breaks++) {
        next->line = after_break(parser, at);
        indent = spaces_at(parser, next->line);
        at = after_spaces(parser, next->line + indent);
    }
    if (next->breaks == 0 || indent <= outer || byte_at(parser, at) == '#') {
        return false;
    }
    next->start = at;
    next->end = text_end(parser, at, is_in_flow);
    return next->end > at;
}

node_id parse_plain(struct parser *parser, indentation outer, bool is_in_flow)
{
    const char *start = parser->at;
    parser->at = text_end(parser, start, is_in_flow);
    struct continuation next;
    if (!find_continuation(parser, outer, is_in_flow, &next)) {
        return add_scalar(parser, NODE_PLAIN, start, start, parser->at);
    }
    struct bytes *decoded = &parser->tree->decoded;
    size_t from = decoded->size;
    bytes_append(decoded, start, (size_t)(parser->at - start));
    do {
        fold_breaks(parser, next.breaks);
        bytes_append(decoded, next.start, (size_t)(next.end - next.start));
        enter_line(parser, next.line);
        parser->at = next.end;
    } while (find_continuation(parser, outer, is_in_flow, &next));
    return add_decoded_scalar(parser, NODE_PLAIN, start, from);
}
