/* The words for text that is not YAML. */
#include "parser.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_MESSAGE = 256 };

node_id refuse(struct parser *parser, const char *at, const char *format, ...)
{
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    voc_build_at(parser->tree->builder, offset_of(parser, at), 0);
    voc_build_fail(parser->tree->builder, VOC_ERROR_SYNTAX, "%s", message);
    return NO_NODE;
}

/* It looks like a space but is none. Finds one on the parser's line or the line before, or NULL. */
static const char *find_no_break_space(const struct parser *parser)
{
    const char *source = parser->tree->source;
    size_t breaks = 0;
    for (const char *at = line_end(parser, parser->at); at - source >= 2 && breaks < 2; at--) {
        if (memcmp(at - 2, "\xC2\xA0", 2) == 0) {
            return at - 2;
        }
        breaks += at[-1] == '\n';
    }
    return NULL;
}

node_id refuse_here(struct parser *parser, const char *format, ...)
{
    const char *after_indent = parser->line + parser->indent;
    if (byte_at(parser, after_indent) == '\t' && parser->first > after_indent) {
        return refuse(parser, after_indent, "not YAML: a tab cannot indent; use spaces");
    }
    char problem[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    const char *suspect = find_no_break_space(parser);
    if (!suspect) {
        return refuse(parser, parser->at, "not YAML: %s", problem);
    }
    return refuse(parser, parser->at, "not YAML: %s; line %zu has a no-break space (U+00A0)",
                  problem, voc_build_line(parser->tree->builder, offset_of(parser, suspect)));
}

node_id refuse_unclosed(struct parser *parser, const char *opening)
{
    return refuse(parser, opening, "not YAML: this %c is not closed", *opening);
}
