#include "vocabularies/table.h"

const char *next_draft(unsigned *drafts)
{
    static const char *const names[] = {"draft4",  "draft6",  "draft7",
                                        "2019-09", "2020-12", "draft3"};
    for (int i = 0; i < COUNT(names); i++) {
        if (*drafts & 1U << i) {
            *drafts &= ~(1U << i);
            voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
            succeeds(voc_registry_set_dialect(registry, names[i], &error));
            return names[i];
        }
    }
    return NULL;
}

static void assert_each(const char *draft, const char *schema, const char *const *instances,
                        bool valid)
{
    for (; *instances; instances++) {
        ck_assert_msg(accepts(schema, *instances) == valid, "in %s, %s should %s %s", draft, schema,
                      valid ? "accept" : "refuse", *instances);
    }
}

void assert_verdicts(const struct verdicts *row)
{
    static const unsigned passes[] = {VOC_PASS_ALL, 0};
    unsigned drafts = row->drafts;
    for (const char *draft; (draft = next_draft(&drafts));) {
        for (int i = 0; i < COUNT(passes); i++) {
            voc_registry_set_passes(registry, passes[i]);
            assert_each(draft, row->schema, row->valid, true);
            assert_each(draft, row->schema, row->invalid, false);
        }
    }
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("standard keywords");
    add_validation_tests(suite);
    add_applicator_tests(suite);
    add_draft3_tests(suite);
    add_unevaluated_tests(suite);
    add_reference_tests(suite);
    add_parser_tests(suite);
    add_message_tests(suite);
    add_annotation_tests(suite);
    return suite;
}
