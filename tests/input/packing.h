/* Making gzip and Zstandard data with no library: both formats allow blocks that are only stored.
 */
#ifndef INPUT_PACKING_H
#define INPUT_PACKING_H

#include <stdbool.h>
#include <stddef.h>

struct packing {
    const char *name; /* as messages have it */
    const char *extension;
    bool is_built; /* the library was configured to read it */
    size_t (*write)(const char *text, size_t size, char *out);
};

enum { PACKING_COUNT = 2 };
extern const struct packing packings[PACKING_COUNT];

/* The text in that format. The caller frees it. */
char *packed_text(const struct packing *packing, const char *text, size_t *size);

/* Writes the text in that format to a scratch file, NAME.gz or NAME.zst, and returns its path. */
const char *packed_file(const struct packing *packing, const char *name, const char *text);

#endif
