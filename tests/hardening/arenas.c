/*
 * Most memory comes from arenas, which call malloc() only now and then. So making malloc() fail
 * reaches few of the places that allocate. In this program each allocation from an arena calls
 * malloc(). Those are too many to fail each in turn, so only the first from each place fails.
 */
#include "hardening/allocator.h"
#include "hardening/calls.h"
#include "hardening/scenarios.h"

#include <string.h>

/*
 * A place is told by so many callers. The innermost are the allocator's and the arena's own, and an
 * optimising compiler leaves fewer of those.
 */
#ifdef __OPTIMIZE__
enum { FRAMES = 7 };
#else
enum { FRAMES = 11 };
#endif

enum { MOST_PLACES = 1 << 15 };

static uintptr_t seen[2 * MOST_PLACES]; /* a hash table of places; 0 in a free slot */
static size_t seen_count;
static size_t first_calls[MOST_PLACES]; /* for each place, its first call in the run that met it */

static void note_place(void)
{
    void *frames[FRAMES];
    uintptr_t place = 1;
    for (int i = allocator_callers(frames, FRAMES); i-- > 0;) {
        place = place * 1000003 + (uintptr_t)frames[i];
    }
    size_t slot = place % COUNT(seen);
    while (seen[slot] != 0 && seen[slot] != place) {
        slot = (slot + 1) % COUNT(seen);
    }
    if (seen[slot] == 0 && seen_count < MOST_PLACES) {
        seen[slot] = place;
        first_calls[seen_count++] = allocator.calls;
    }
}

static void fail_at_new_places(int index)
{
    const struct inputs inputs = write_inputs(&scenarios[index]);
    struct digest expected;
    succeeds(run_scenario(&inputs, &expected));

    size_t first_new = seen_count;
    allocator = (struct allocator){.watch = note_place};
    run_scenario(&inputs, &expected);
    allocator.watch = NULL;

    for (size_t i = first_new; i < seen_count; i++) {
        struct digest digest;
        allocator = (struct allocator){.failing_call = first_calls[i]};
        bool done = run_scenario(&inputs, &digest);
        long live = allocator.live;
        allocator.failing_call = 0;
        ck_assert_msg(done ? memcmp(&digest, &expected, sizeof digest) == 0
                           : error.code == VOC_ERROR_OUT_OF_MEMORY,
                      "scenario %d, call %zu: %s", index, first_calls[i],
                      done ? "the results differ" : error.message);
        ck_assert_msg(!allocator_sees_all() || live == 0, "scenario %d, call %zu: a leak", index,
                      first_calls[i]);
    }
}

START_TEST(a_failure_at_any_place_is_out_of_memory_or_changes_nothing)
{
    /* The plugins stay mapped, since the loader keeps memory of its own. */
    succeeds(voc_registry_configure(registry, write_inputs(scenarios).configuration, &error));

    for (int i = 0; i < scenario_count; i++) {
        fail_at_new_places(i);
    }
    ck_assert_msg(seen_count > 500 && seen_count < MOST_PLACES, "%zu places", seen_count);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("arenas");
    tcase_add_test(registry_case(suite, "places"),
                   a_failure_at_any_place_is_out_of_memory_or_changes_nothing);
    add_call_tests(suite);
    return suite;
}
