/* "Did you mean": the nearest name, by the letters that must be changed, added, dropped or swapped.
 */
#include "cel.h"

enum { LONGEST_COMPARED = 64 };

static bool is_alike(char a, char b)
{
    return a == b || ((a ^ b) == 0x20 && (a | 0x20) >= 'a' && (a | 0x20) <= 'z');
}

static size_t least_of(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Case makes no difference. Only the last three rows of the usual table are kept. */
static size_t count_edits(const char *a, size_t a_size, const char *b, size_t b_size)
{
    size_t rows[3][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= a_size; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= b_size; j++) {
            row[j] = i == 0 || j == 0 ? i + j
                                      : least_of(1 + least_of(above[j], row[j - 1]),
                                                 above[j - 1] + !is_alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && is_alike(a[i - 1], b[j - 2]) && is_alike(a[i - 2], b[j - 1])) {
                row[j] = least_of(row[j], 1 + rows[(i + 1) % 3][j - 2]);
            }
        }
    }
    return rows[a_size % 3][b_size];
}

void cel_offer_spelling(struct cel_spelling *spelling, const char *name, size_t size)
{
    if (size > LONGEST_COMPARED || spelling->size > LONGEST_COMPARED) {
        return;
    }
    size_t edits = count_edits(spelling->word, spelling->size, name, size);
    bool is_same = size == spelling->size && memcmp(name, spelling->word, size) == 0;
    size_t distance = is_same ? 0 : 1 + edits;
    size_t most_edits = spelling->size < 3 ? 0 : spelling->size < 7 ? 1 : 2;
    if (edits <= most_edits && (!spelling->nearest || distance < spelling->distance)) {
        spelling->nearest = name;
        spelling->nearest_size = size;
        spelling->distance = distance;
    }
}
