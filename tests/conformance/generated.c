/* No pass and no mode changes the verdict on generated schemas and instances. */
#include "conformance/agreement.h"
#include "conformance/generator.h"

#include <stdlib.h>
#include <string.h>

enum { SCHEMAS = 600, INSTANCES = 25 };

/* VOCABLE_TEST_ROUNDS makes a longer run. */
static size_t rounds(void)
{
    const char *setting = getenv("VOCABLE_TEST_ROUNDS");
    return setting ? strtoul(setting, NULL, 10) : 1;
}

START_TEST(every_pass_and_mode_agrees)
{
    uint64_t seed = (uint64_t)drafts[_i].release;
    succeeds(voc_registry_set_dialect(registry, drafts[_i].name, &error));
    voc_document *document = voc_document_new(&error);
    size_t total = 0;
    size_t valid = 0;
    for (size_t i = 0; i < SCHEMAS * rounds(); i++) {
        char *schema = generate_schema(&seed, drafts[_i].release);
        struct panel panel = open_panel(schema, schema, &seed);
        for (size_t j = 0; j < INSTANCES; j++, total++) {
            char *text = generate_instance(&seed);
            valid +=
                panel_accepts(&panel, voc_document_read(document, text, strlen(text), 0, &error));
            free(text);
        }
        close_panel(&panel);
        free(schema);
    }
    voc_document_free(document);
    /* A generator that gave one verdict nearly always would test little. */
    ck_assert_msg(valid > total / 5 && valid < total * 4 / 5, "%zu of %zu valid", valid, total);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("generated");
    tcase_add_loop_test(registry_case(suite, "passes"), every_pass_and_mode_agrees, 0, DRAFT_COUNT);
    return suite;
}
