/* A verdict trusts the facts that keywords state, and an explanation runs the keywords themselves.
 */
#ifndef CLI_AGREEMENT_H
#define CLI_AGREEMENT_H

#include <vocable/vocable.h>

#define UNKNOWN_CULPRIT "a keyword is not pure, or states facts that its validator does not check"

static inline const char *verdict_word(voc_verdict verdict)
{
    return verdict == VOC_VALID ? "valid" : "invalid";
}

/* Whether the error tells of a faulty keyword, so that no verdict on the instance can be trusted.
 */
static inline bool blames_keyword(const voc_error *error)
{
    return error->code == VOC_ERROR_KEYWORD_FAILED || error->code == VOC_ERROR_INVALID_DEFINITION;
}

/* Whether an audit finds a faulty keyword. Only then is the error, which names it, filled in. */
bool finds_culprit(voc_validator *validator, const voc_value *instance, voc_error *error);

/* As voc_explain(), but a result that contradicts the verdict is an error that blames a keyword. */
const voc_result *explain_verdict(voc_validator *validator, const voc_value *instance,
                                  voc_verdict verdict, unsigned flags, voc_error *error);

#endif
