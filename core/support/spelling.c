#include "support/spelling.h"

enum { LONGEST_WORD = 64 };

static int folded(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours, with no regard to case. */
static size_t edit_distance(const char *a, size_t a_size, const char *b, size_t b_size)
{
    size_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (size_t j = 0; j <= b_size; j++) {
        rows[0][j] = j;
    }
    for (size_t i = 1; i <= a_size; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_size; j++) {
            size_t replaced = above[j - 1] + (folded(a[i - 1]) != folded(b[j - 1]));
            row[j] = smaller(replaced, smaller(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && folded(a[i - 1]) == folded(b[j - 2]) &&
                folded(a[i - 2]) == folded(b[j - 1])) {
                row[j] = smaller(row[j], two_above[j - 2] + 1);
            }
        }
    }
    return rows[a_size % 3][b_size];
}

/* Short words are all close to one another, so they are allowed fewer edits. */
static size_t edits_allowed(size_t size)
{
    if (size <= 2) {
        return 0;
    }
    return size <= 5 ? 1 : size <= 13 ? 2 : 3;
}

/* A bit for each character, shared by a few. One edit changes two bits at most. */
static uint64_t characters_of(const char *word, size_t size)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits |= UINT64_C(1) << ((unsigned)folded(word[i]) % 64);
    }
    return bits;
}

void spelling_offer(struct spelling *spelling, const char *candidate, size_t size,
                    const void *owner)
{
    size_t longer = size > spelling->size ? size : spelling->size;
    size_t allowed = edits_allowed(longer);
    if (longer > LONGEST_WORD || longer - smaller(size, spelling->size) > allowed) {
        return;
    }
    uint64_t unshared =
        characters_of(spelling->word, spelling->size) ^ characters_of(candidate, size);
    if ((size_t)__builtin_popcountll(unshared) > 2 * allowed) {
        return;
    }
    size_t distance = edit_distance(spelling->word, spelling->size, candidate, size);
    if (distance <= allowed && (!spelling->nearest || distance < spelling->distance)) {
        spelling->nearest = owner;
        spelling->distance = distance;
    }
}
