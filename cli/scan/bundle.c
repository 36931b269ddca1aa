/*
 * Only the library knows which objects of a schema are resources, and it checks each of them when a
 * document is added to a registry. So a bundle is added to one of its own, which is then thrown
 * away.
 */
#include "bundle.h"

#include "children.h"

static bool names_other_dialect(const voc_value *value, const voc_value *dialect)
{
    const voc_value *own = voc_get(value, "$schema");
    if (own && voc_is(own, VOC_TYPE_STRING) && !voc_equal(own, dialect)) {
        return true;
    }
    const voc_value *child;
    for (size_t i = 0; (child = child_at(value, i)); i++) {
        if (names_other_dialect(child, dialect)) {
            return true;
        }
    }
    return false;
}

/* The registry has no resolver, so nothing is read or fetched. */
static bool is_accepted(const struct judge *judge, const voc_value *root, voc_error *error)
{
    voc_registry *registry = voc_registry_new(error);
    if (!registry) {
        return false;
    }
    for (voc_limit limit = 0; voc_limit_name(limit); limit++) {
        voc_registry_set_limit(registry, limit, voc_registry_limit(judge->brief->registry, limit));
    }
    struct buffer text = {0};
    put_json(&text, root);
    bool is_added = voc_registry_add_text(registry, NULL, text.text, text.size, 0, error) != NULL;
    buffer_free(&text);
    voc_registry_free(registry);
    return is_added;
}

bool judge_bundle(struct judge *judge, const voc_value *root)
{
    const voc_value *dialect = voc_get(root, "$schema");
    if (!dialect || !names_other_dialect(root, dialect)) {
        return false;
    }
    voc_error error;
    if (is_accepted(judge, root, &error)) {
        tell_verdict(&judge->reporter, &judge->subject, VOC_VALID);
        judge->tally->of[VOC_VALID]++;
        return true;
    }
    if (error.code != VOC_ERROR_INVALID_SCHEMA) {
        return false;
    }
    /* Its line is that of the copy, but its pointer holds in the file too. */
    error.source[0] = '\0';
    error.line = error.column = 0;
    voc_subject subject = judge->subject;
    subject.schema = NULL;
    tell_error(&judge->reporter, &subject, VOC_INVALID, &error, NULL);
    judge->tally->of[VOC_INVALID]++;
    return true;
}
