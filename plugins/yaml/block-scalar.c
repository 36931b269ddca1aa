/* Scalars after | and > (section 8.1). */
#include "parser.h"

struct header {
    bool is_folded;
    char chomping;      /* '-' strips the last line breaks, '+' keeps them all, and NUL keeps one */
    indentation indent; /* of the content; -1 until it is known */
};

static bool parse_header(struct parser *parser, indentation outer, struct header *header)
{
    *header = (struct header){.is_folded = *parser->at++ == '>', .indent = -1};
    for (;; parser->at++) {
        char byte = peek(parser);
        if ((byte == '-' || byte == '+') && !header->chomping) {
            header->chomping = byte;
        } else if (byte >= '1' && byte <= '9' && header->indent < 0) {
            header->indent = (outer > 0 ? outer : 0) + (byte - '0');
        } else {
            return is_line_done(parser) ||
                   refuse_here(parser, "the text of a block scalar starts on the next line; if "
                                       "this is all one text, quote it");
        }
    }
}

/* That of the first line with text, unless a blank line before it is longer. `at` ends a line. */
static indentation detect_indent(const struct parser *parser, const char *at, indentation outer)
{
    indentation indent = outer + 1;
    while (at < parser->end && is_line_end(*at)) {
        at = after_break(parser, at);
        indentation spaces = spaces_at(parser, at);
        indent = spaces > indent ? spaces : indent;
        at += spaces;
    }
    return indent;
}

node_id parse_block_scalar(struct parser *parser, indentation outer)
{
    const char *start = parser->at;
    struct header header;
    if (!parse_header(parser, outer, &header)) {
        return NO_NODE;
    }
    const char *at = parser->at = line_end(parser, parser->at);
    indentation indent = header.indent >= 0 ? header.indent : detect_indent(parser, at, outer);
    struct bytes *decoded = &parser->tree->decoded;
    size_t from = decoded->size;
    size_t breaks = 0; /* since the last line with text, or since the header's */
    bool has_text = false;
    bool may_fold = false; /* the last line with text was not indented further */

    while (at < parser->end) {
        const char *line = after_break(parser, at);
        breaks++;
        indentation spaces = spaces_at(parser, line);
        const char *text = line + (spaces < indent ? spaces : indent);
        at = line_end(parser, text);
        if (at == text) {
            /* A last line of spaces alone is a line, even with no break after it. */
            breaks += at == parser->end && spaces > 0;
            continue;
        }
        if (spaces < indent && *text == '\t') {
            return refuse(parser, text, "not YAML: a tab cannot indent; use spaces");
        }
        if (spaces < indent) {
            break;
        }
        bool is_foldable = header.is_folded && !is_space(*text);
        if (may_fold && is_foldable) {
            fold_breaks(parser, breaks);
        } else {
            bytes_repeat(decoded, '\n', has_text ? breaks : breaks - 1);
        }
        bytes_append(decoded, text, (size_t)(at - text));
        has_text = true;
        may_fold = is_foldable;
        breaks = at == parser->end && after_spaces(parser, text) == at;
        parser->at = at;
    }

    if (header.chomping == '+') {
        bytes_repeat(decoded, '\n', has_text || breaks == 0 ? breaks : breaks - 1);
    } else if (!header.chomping && has_text && breaks > 0) {
        bytes_repeat(decoded, '\n', 1);
    }
    return add_decoded_scalar(parser, NODE_QUOTED, start, from);
}
