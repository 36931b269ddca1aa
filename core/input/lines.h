/*
 * Where a record of JSON Lines ends. Each line is one, less any byte-order marks at its start,
 * which joining files leaves there. A line of only spaces, tabs and carriage returns is none.
 */
#ifndef INPUT_LINES_H
#define INPUT_LINES_H

#include <string.h>
#include <vocable/syntax.h>

/* The `split` of the syntax. The record ends before its newline. */
bool lines_split(voc_split *split, const char *text, size_t size, bool is_whole);

/*
 * The quick way for a line with nothing unusual at its start: the newline that ends it. If this is
 * NULL, ask lines_split(). The text must be followed by a NUL.
 */
static inline const char *lines_find_plain(const char *text, size_t size)
{
    return (signed char)*text > ' ' ? memchr(text, '\n', size) : NULL;
}

/* The size of the text up to and with its last newline. */
size_t lines_whole_size(const char *text, size_t size);

/* What ends the lines of one input. Its first line decides. */
enum line_end { LINE_END_UNKNOWN, LINE_END_NEWLINE, LINE_END_RETURN };

/* A text that is cut short must keep so many of its last bytes for lines_mend_ends(). */
enum { LINE_END_CONTEXT = 2 };

/*
 * If lone carriage returns end the lines, as on old Macs, makes newlines of them. Call it each time
 * that the text has grown, which was from `old_size`.
 */
void lines_mend_ends(enum line_end *line_end, char *text, size_t old_size, size_t size);

#endif
