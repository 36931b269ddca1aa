#include "stream/suite.h"

#include <string.h>

struct comparison assert_ways_agree(const char *name, const voc_schema *schema,
                                    voc_validator *validator, struct trickle text,
                                    voc_stream stream)
{
    struct comparison comparison;
    if (!compare_ways(&comparison, schema, validator, text, stream)) {
        size_t same = 0;
        while (comparison.held[same] && comparison.held[same] == comparison.streamed[same]) {
            same++;
        }
        same = same > 200 ? same - 200 : 0;
        ck_abort_msg("%.2000s\nwith threshold %zu on %.300s\nheld: %.500s\nstreamed: %.500s", name,
                     stream.threshold, text.text, comparison.held + same,
                     comparison.streamed + same);
    }
    comparison_free(&comparison);
    return comparison;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("stream");
    add_shape_tests(suite);
    add_inflated_tests(suite);
    return suite;
}
