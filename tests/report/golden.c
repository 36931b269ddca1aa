#include "report/golden.h"

#include <string.h>

void assert_failures(const struct golden *row)
{
    const voc_result *result = explain(row->schema, row->instance);
    for (size_t i = 0; row->failures[i] || voc_result_failure_at(result, i); i++) {
        const voc_finding *failure = voc_result_failure_at(result, i);
        const char *expected = row->failures[i] ? json("%s", row->failures[i]) : "no more";
        const char *found = failure ? json("#%s #%s: %s", failure->instance_location,
                                           failure->keyword_location, failure->message)
                                    : "no more";
        ck_assert_msg(strcmp(found, expected) == 0, "failure %zu of %s\nexpected: %s\n   found: %s",
                      i, row->instance, expected, found);
    }
    ck_assert(!accepts(row->schema, row->instance));
}
