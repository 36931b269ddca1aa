/* No pass and no mode changes the verdict on real documents with one value changed. */
#include "conformance/agreement.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DOCUMENTS = 60, LONGEST = 30000 };

/* A value or member name, more often deep than not. */
static const voc_value *pick_inside(const voc_value *value, uint64_t *seed)
{
    while (voc_is(value, VOC_TYPE_ARRAY | VOC_TYPE_OBJECT) && voc_size(value) > 0 &&
           random_below(seed, 8) > 0) {
        size_t index = random_below(seed, voc_size(value));
        if (voc_is(value, VOC_TYPE_ARRAY)) {
            value = voc_item_at(value, index);
        } else {
            const voc_member *member = voc_member_at(value, index);
            value = random_below(seed, 8) > 0 ? &member->value : &member->name;
        }
    }
    return value;
}

/* Puts another part of the document, or a stock value, in the place of one part. */
static char *mutate(const struct file *file, uint64_t *seed)
{
    static const char *const stock[] = {"\"other\"", "null", "-1.5", "true", "[]", "{}", "[{}]"};
    const voc_value *victim = pick_inside(file->root, seed);
    size_t size = 0;
    const char *old = text_in(file, victim, &size);
    const char *after = old + size;
    const char *new = stock[random_below(seed, (size_t)COUNT(stock))];
    size = strlen(new);
    if (random_below(seed, 2) == 0) {
        new = text_in(file, pick_inside(file->root, seed), &size);
    }
    if (*new != '"' && after[strspn(after, " ")] == ':') {
        new = stock[0];
        size = strlen(new);
    }
    const char *text = voc_document_text(file->document, NULL);
    char *mutant = NULL;
    ck_assert(asprintf(&mutant, "%.*s%.*s%s", (int)(old - text), text, (int)size, new, after) > 0);
    return mutant;
}

/* Returns how many were invalid. */
static size_t run_set(const char *folder, uint64_t *seed)
{
    char *schema = read_whole_file(json("%s/schema.json", folder), NULL);
    char *lines = read_whole_file(json("%s/instances.jsonl", folder), NULL);
    struct panel panel = open_panel(folder, schema, seed);
    struct file file = {.document = voc_document_new(&error)};
    size_t count = 0;
    size_t invalid = 0;
    char *rest = NULL;
    for (char *line = strtok_r(lines, "\n", &rest); line && count < DOCUMENTS;
         line = strtok_r(NULL, "\n", &rest)) {
        count += 1 + strlen(line) / LONGEST;
        succeeds(file.root = voc_document_read(file.document, line, strlen(line), 0, &error));
        char *mutant = mutate(&file, seed);
        succeeds(file.root = voc_document_read(file.document, mutant, strlen(mutant), 0, &error));
        invalid += !panel_accepts(&panel, file.root);
        free(mutant);
    }
    close_file(&file);
    close_panel(&panel);
    free(lines);
    free(schema);
    return invalid;
}

START_TEST(every_pass_and_mode_agrees)
{
    uint64_t seed = 1;
    size_t invalid = 0;
    glob_t folders = find_files("%s/*/", data_path("corpus"));
    for (size_t i = 0; i < folders.gl_pathc; i++) {
        invalid += run_set(folders.gl_pathv[i], &seed);
    }
    ck_assert_uint_gt(invalid, folders.gl_pathc);
    globfree(&folders);
}
END_TEST

Suite *test_suite(void)
{
    require_data("corpus", "sourcemeta-research/jsonschema-benchmark");
    Suite *suite = suite_create("mutated");
    tcase_add_test(registry_case(suite, "passes"), every_pass_and_mode_agrees);
    return suite;
}
