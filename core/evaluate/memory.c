#include "evaluate/memory.h"

#include "evaluate/context.h"
#include "support/hash.h"

#include <stdlib.h>

/* The most is 40 MiB of slots and 16 MiB of marks, and twice that while room is being made. */
enum { FEWEST_SLOTS = 256, MOST_SLOTS = 1 << 20, MOST_MARK_WORDS = 2 << 20, WORTHS = 65 };

static bool is_taken(const struct memory *memory, const struct recollection *slot)
{
    return slot->round == memory->round;
}

static bool is_same(const struct question *a, const struct question *b)
{
    return a->step == b->step && a->instance == b->instance && a->situation == b->situation;
}

/* The slot of the question, or the free one where it belongs. */
static struct recollection *slot_for(const struct memory *memory, const struct question *question)
{
    uint64_t hash = hash_fold((uintptr_t)question->step ^ question->situation ^ 0x6A09E667F3BCC909U,
                              (uintptr_t)question->instance ^ 0x9E3779B97F4A7C15U);
    for (;; hash++) {
        struct recollection *slot = &memory->slots[hash & (memory->capacity - 1)];
        if (!is_taken(memory, slot) || is_same(&slot->question, question)) {
            return slot;
        }
    }
}

const struct recollection *memory_find(const struct memory *memory, const struct question *question)
{
    const struct recollection *slot = memory->count > 0 ? slot_for(memory, question) : NULL;
    return slot && is_taken(memory, slot) ? slot : NULL;
}

/* An outcome with marks is about a container that may be gone, so the count stands before them. */
static size_t words_of(const struct recollection *outcome)
{
    return outcome->marks ? (size_t)outcome->marks[-1] : 0;
}

static bool put(struct memory *memory, struct recollection outcome, size_t words)
{
    if (outcome.marks) {
        uint64_t *copy = arena_alloc(&memory->marks, (1 + words) * sizeof *copy);
        if (!copy) {
            return false;
        }
        copy[0] = words;
        outcome.marks = memcpy(copy + 1, outcome.marks, words * sizeof *copy);
        memory->mark_words += words;
    }
    struct recollection *slot = slot_for(memory, &outcome.question);
    memory->count += !is_taken(memory, slot);
    outcome.round = memory->round;
    *slot = outcome;
    return true;
}

/* The least worth at which the outcomes fill no more than half of what may be used. */
static size_t least_worth_kept(const struct memory *memory)
{
    size_t counts[WORTHS] = {0};
    size_t words[WORTHS] = {0};
    for (size_t i = 0; i < memory->capacity; i++) {
        const struct recollection *slot = &memory->slots[i];
        if (is_taken(memory, slot)) {
            counts[slot->worth]++;
            words[slot->worth] += words_of(slot);
        }
    }
    size_t least = WORTHS;
    size_t count = 0;
    size_t word_count = 0;
    while (least > 0 && (count += counts[least - 1]) <= MOST_SLOTS / 4 &&
           (word_count += words[least - 1]) <= MOST_MARK_WORDS / 2) {
        least--;
    }
    return least;
}

static bool make_room(struct memory *memory)
{
    bool may_grow = memory->capacity < MOST_SLOTS && memory->mark_words <= MOST_MARK_WORDS;
    size_t least_worth = may_grow ? 0 : least_worth_kept(memory);
    size_t capacity = may_grow ? 2 * memory->capacity : memory->capacity;
    struct memory next = {.capacity = capacity > FEWEST_SLOTS ? capacity : FEWEST_SLOTS,
                          .round = 1,
                          .covered = memory->covered};
    next.slots = calloc(next.capacity, sizeof *next.slots);
    bool done = next.slots != NULL;
    for (size_t i = 0; done && i < memory->capacity; i++) {
        const struct recollection *slot = &memory->slots[i];
        if (is_taken(memory, slot) && slot->worth >= least_worth) {
            done = put(&next, *slot, words_of(slot));
        }
    }
    memory_free(done ? memory : &next);
    if (done) {
        *memory = next;
    }
    return done;
}

bool memory_keep(struct memory *memory, struct recollection outcome, int64_t steps)
{
    bool is_full = memory->count >= memory->capacity / 2 || memory->mark_words > MOST_MARK_WORDS;
    outcome.worth = (uint8_t)(64 - __builtin_clzll((uint64_t)steps | 1));
    return (!is_full || make_room(memory)) &&
           put(memory, outcome, outcome.marks ? marks_words(outcome.question.instance) : 0);
}

void memory_forget(struct memory *memory)
{
    if (memory->count > 0 && ++memory->round == 0) {
        memory_free(memory);
    }
    arena_reset(&memory->marks);
    memory->count = memory->mark_words = 0;
    memory->covered = 0;
}

void memory_free(struct memory *memory)
{
    free(memory->slots);
    arena_free(&memory->marks);
    *memory = (struct memory){0};
}
