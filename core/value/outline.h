/*
 * The outline of a JSON text: a list of the bytes at which something happens, made with vector
 * instructions ahead of the quick reader. For `{"a\n": 12}` its signs are `{"\":1}`. It has:
 *
 *   - brackets, commas and colons outside strings;
 *   - both quotes of each string, and between them the first of each run of bytes that need care:
 *     backslashes, control characters, and all beyond ASCII;
 *   - the first byte of any other word, such as a number.
 *
 * So the reader never looks at white space or plain text, and can check several signs at once.
 */
#ifndef VALUE_OUTLINE_H
#define VALUE_OUTLINE_H

#include <vocable/base.h>

#if defined(__SSE2__) || (defined(__aarch64__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
#define HAVE_VECTORS 1
#else
#define HAVE_VECTORS 0
#endif

enum {
    OUTLINE_BLOCK = 64,    /* bytes of text that are looked at together */
    OUTLINE_LOOKAHEAD = 8, /* signs that the reader may look at without asking for more */
    OUTLINE_BATCH = 512,   /* signs after which the outliner stops for the reader */
    OUTLINE_ROOM = OUTLINE_BATCH + 2 * OUTLINE_BLOCK
};

struct outline {
    const char *text;
    size_t size;
    size_t done; /* bytes of the text */

    /* What one block leaves for the next. */
    uint64_t in_string; /* all ones, or 0 */
    uint64_t is_escaped;
    uint64_t in_word;

    /* After the last sign of the text come OUTLINE_LOOKAHEAD NULs, at the offset `size`. */
    size_t count;
    char signs[OUTLINE_ROOM];
    uint32_t offsets[OUTLINE_ROOM];
};

/* Appends signs until there are OUTLINE_BATCH, or the text ends. It reads nothing outside it. */
typedef void outliner(struct outline *outline);

/* Those that this processor can run, from the fastest; NULL past the last. */
outliner *outliner_at(size_t index);

#endif
