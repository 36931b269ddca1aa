#include "agreement.h"

#include <vocable/report.h>

/* An audit goes where no verdict does, so a limit or a cycle that it meets proves nothing. */
bool finds_culprit(voc_validator *validator, const voc_value *instance, voc_error *error)
{
    voc_error found;
    if (voc_explain(validator, instance, VOC_EXPLAIN_AUDIT | VOC_EXPLAIN_BRIEF, &found) ||
        !blames_keyword(&found)) {
        return false;
    }
    *error = found;
    return true;
}

const voc_result *explain_verdict(voc_validator *validator, const voc_value *instance,
                                  voc_verdict verdict, unsigned flags, voc_error *error)
{
    flags |= verdict == VOC_INVALID ? VOC_EXPLAIN_KNOWN_INVALID : 0;
    const voc_result *result = voc_explain(validator, instance, flags, error);
    if (!result || voc_result_is_valid(result) == (verdict == VOC_VALID)) {
        return result;
    }
    if (!finds_culprit(validator, instance, error)) {
        voc_error_set(error, VOC_ERROR_KEYWORD_FAILED,
                      "the verdict is %s, and the explanation disagrees: " UNKNOWN_CULPRIT,
                      verdict_word(verdict));
    }
    return NULL;
}
