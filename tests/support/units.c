/* Arenas, buffers, tables, sets, spelling, errors and files, which everything else stands on. */
#include "harness/harness.h"
#include "support/arena.h"
#include "support/error.h"
#include "support/file.h"
#include "support/spelling.h"
#include "support/table.h"
#include "value/name.h"
#include "value/set.h"

#include <stdio.h>
#include <unistd.h>

enum { KEYS = 500, KEY_SIZE = 16 };

static char keys[KEYS][KEY_SIZE];

START_TEST(an_arena_gives_the_same_memory_for_the_same_work)
{
    struct arena arena = {0};
    void *first[KEYS];
    for (size_t round = 0; round < 2; round++) {
        arena_reset(&arena);
        for (size_t i = 0; i < KEYS; i++) {
            void *memory = memset(arena_alloc(&arena, i), 1, i);
            ck_assert((uintptr_t)memory % ARENA_ALIGNMENT == 0 && (!round || memory == first[i]));
            first[i] = memory;
        }
    }
    arena_free(&arena);
}
END_TEST

START_TEST(rewinding_an_arena_keeps_what_came_before)
{
    struct arena arena = {0};
    const char *kept = arena_printf(&arena, "%300s", "kept");
    struct arena_mark mark = arena_mark(&arena);
    char *next = arena_alloc(&arena, 8);
    ck_assert_ptr_nonnull(arena_array(&arena, 1 << 20, 5));
    arena_rewind(&arena, mark);
    ck_assert_ptr_eq(arena_alloc(&arena, 8), next);
    ck_assert_str_eq(kept + 296, "kept");
    arena_free(&arena);
}
END_TEST

START_TEST(a_size_that_overflows_is_refused)
{
    struct arena arena = {0};
    ck_assert_ptr_null(arena_array(&arena, SIZE_MAX / 2 + 2, 2));
    ck_assert_ptr_null(arena_alloc(&arena, SIZE_MAX));

    struct buffer buffer = {0};
    ck_assert_ptr_null(buffer_extend(&buffer, SIZE_MAX));
    buffer_puts(&buffer, "the failure sticks");
    ck_assert_ptr_null(buffer_finish(&buffer, &arena));
}
END_TEST

START_TEST(a_table_agrees_with_an_array)
{
    struct table table = {0};
    bool is_there[KEYS] = {false};
    uint64_t seed = 1;
    size_t wrong = 0;
    for (int step = 0; step < 20000; step++) {
        size_t i = random_below(&seed, KEYS);
        (void)snprintf(keys[i], KEY_SIZE, "%zu", i);
        wrong += table_get(&table, keys[i]) != (is_there[i] ? keys[i] : NULL);
        is_there[i] = random_below(&seed, 2);
        if (is_there[i]) {
            wrong += !table_put(&table, keys[i], keys[i]);
        } else {
            table_remove(&table, keys[i], strlen(keys[i]));
        }
    }
    ck_assert_uint_eq(wrong, 0);
    table_free(&table);
}
END_TEST

START_TEST(a_set_finds_names_that_were_made_to_collide)
{
    static voc_value names[KEYS];
    unsigned attempt = 0;
    for (size_t i = 0; i < KEYS; i++) {
        do {
            int size = snprintf(keys[i], KEY_SIZE, "%u", attempt++);
            names[i] = voc_make_string(keys[i], (size_t)size);
        } while ((names[i].tag >> TAG_HASH_SHIFT) % 1024 != 0);
    }
    struct arena arena = {0};
    const voc_set *set = set_new(&arena, names, KEYS - 1, 1);
    for (size_t i = 0; i < KEYS; i++) {
        ck_assert_uint_eq(voc_set_find(set, &names[i]), i < KEYS - 1 ? i : VOC_NOT_FOUND);
    }
    arena_free(&arena);
}
END_TEST

static const struct {
    const char *word;
    const char *meant;
} misspellings[] = {
    {"requierd", "required"}, {"Type", "type"}, {"item", "items"}, {"of", NULL}, {"colour", NULL},
};

START_TEST(spelling_finds_only_a_near_word)
{
    static const char *const words[] = {"if", "type", "items", "required", "requires"};
    struct spelling spelling = {.word = misspellings[_i].word};
    spelling.size = strlen(spelling.word);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        spelling_offer(&spelling, words[i], strlen(words[i]), words[i]);
    }
    ck_assert_pstr_eq(spelling.nearest, misspellings[_i].meant);
}
END_TEST

START_TEST(a_long_message_is_clipped_between_characters)
{
    voc_error error;
    const int kept = (int)(sizeof error.message - sizeof "...") - _i;
    voc_error_set(&error, VOC_ERROR_IO, "%*s😀 and more", kept, "end");
    ck_assert_str_eq(error.message + kept - 3, "end...");
}
END_TEST

START_TEST(a_file_may_have_as_many_bytes_as_the_limit)
{
    const char *path = scratch_file("four", "1234");
    struct buffer bytes = {0};
    voc_error error;
    ck_assert(file_read(path, VOC_LIMIT_SCHEMA_SIZE, 4, &bytes, &error));
    ck_assert_str_eq(bytes.text, "1234");
    ck_assert(!file_read(path, VOC_LIMIT_SCHEMA_SIZE, 3, &bytes, &error));
    ck_assert(error.has_limit && error.limit == VOC_LIMIT_SCHEMA_SIZE);
    ck_assert_str_eq(error.source, path);
    buffer_free(&bytes);
}
END_TEST

/* The pipe stays open, so reading to its end would wait for ever. */
START_TEST(a_pipe_is_read_no_further_than_the_limit)
{
    int ends[2];
    ck_assert(pipe(ends) == 0 && write(ends[1], "123456", 6) == 6);
    char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    struct buffer bytes = {0};
    voc_error error;
    ck_assert(!file_read(path, VOC_LIMIT_DOCUMENT_SIZE, 3, &bytes, &error));
    ck_assert(error.has_limit && error.limit == VOC_LIMIT_DOCUMENT_SIZE);
    buffer_free(&bytes);
    close(ends[0]);
    close(ends[1]);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("support");
    TCase *tests = test_case(suite, "containers");
    tcase_add_test(tests, an_arena_gives_the_same_memory_for_the_same_work);
    tcase_add_test(tests, rewinding_an_arena_keeps_what_came_before);
    tcase_add_test(tests, a_size_that_overflows_is_refused);
    tcase_add_test(tests, a_table_agrees_with_an_array);
    tcase_add_test(tests, a_set_finds_names_that_were_made_to_collide);
    tcase_add_loop_test(tests, spelling_finds_only_a_near_word, 0, 5);
    tcase_add_loop_test(tests, a_long_message_is_clipped_between_characters, 0, 4);
    tcase_add_test(tests, a_file_may_have_as_many_bytes_as_the_limit);
    tcase_add_test(tests, a_pipe_is_read_no_further_than_the_limit);
    return suite;
}
