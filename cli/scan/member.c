/*
 * The member cannot always be left out: some schemas require it, check its value, or choose a
 * version by it. So it goes only when a keyword that does not know it by name has objected to it.
 */
#include "member.h"

#define POINTER "/$schema"

static bool objects_to_member(const voc_finding *finding, const voc_value *root)
{
    /* A member's name stands just before its value. */
    const voc_value *value = voc_get(root, "$schema");
    if (finding->instance == value || finding->instance + 1 == value) {
        return !strstr(finding->keyword_location, "/properties" POINTER);
    }
    return finding->instance == root &&
           (strcmp(finding->keyword, "maxProperties") == 0 ||
            strcmp(finding->keyword, "const") == 0 || strcmp(finding->keyword, "enum") == 0);
}

static bool any_objects(const voc_finding *(*finding_at)(const voc_result *, size_t),
                        const voc_result *result, const voc_value *root)
{
    const voc_finding *finding;
    for (size_t i = 0; result && (finding = finding_at(result, i)); i++) {
        if (objects_to_member(finding, root)) {
            return true;
        }
    }
    return false;
}

static const voc_value *what_to_judge(struct judge *judge, const voc_value *root)
{
    if (!root || !voc_get(root, "$schema") ||
        voc_validate(judge->validator, root, NULL) != VOC_INVALID) {
        return root;
    }
    const voc_result *result = voc_explain(judge->validator, root, 0, NULL);
    bool would_be_shown = any_objects(voc_result_failure_at, result, root);
    if (!would_be_shown && !any_objects(voc_result_assertion_at, result, root)) {
        return root;
    }
    /* If only a branch that would not be shown objects, it matters only if that then passes. */
    const voc_value *rest = voc_document_omit(judge->subject.document, root, "$schema", NULL);
    exit_unless(rest != NULL);
    return would_be_shown || voc_validate(judge->validator, rest, NULL) == VOC_VALID ? rest : root;
}

void judge_excusing_member(struct judge *judge, const voc_value *instance)
{
    judge_instance(judge, what_to_judge(judge, instance));
}
