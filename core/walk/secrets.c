/*
 * Secrets are sought in every branch and test, whether it passes or not, but only in subschemas
 * that can lead to a sensitive keyword. The others are taken to pass, unless their outcome may
 * decide what is applied next.
 */
#include "walk/secrets.h"

#include "walk/walk.h"

enum { NEEDS_VERDICTS = 1 }; /* the manner of a visit whose outcome matters */

void voc_conceal(voc_context *context, const voc_value *value)
{
    const struct walk *walk = context->walk;
    if (walk && walk->secrets) {
        conceal(context, walk->secrets, walk->visit->is_derived ? walk->visit->place : value);
    }
}

static bool apply(voc_context *context, const struct application *application)
{
    const struct visit *visit = context->walk->visit;
    bool needs_verdicts = visit->manner == NEEDS_VERDICTS || application->role != ROLE_APPLIED ||
                          !visit->use->is_complete || context->marks;
    if (application->subschema->leads_to & LEADS_TO_SENSITIVE) {
        return application_walk(context, application, needs_verdicts ? NEEDS_VERDICTS : 0);
    }
    return !needs_verdicts || application_passes(context, application);
}

static bool visit_keyword(voc_context *context, const struct use *use)
{
    bool matters = context->walk->visit->manner == NEEDS_VERDICTS || context->marks ||
                   use->subschemas.count > 0 || use->keyword->flags & VOC_KEYWORD_SENSITIVE;
    return !use->validate || !matters || (walk_count(context) && walk_validate(context));
}

bool find_secrets(voc_context *context, struct secrets *secrets, const voc_value *instance)
{
    static const struct visitor visitor = {apply, visit_keyword, .is_exhaustive = true};
    forget_secrets(secrets);
    if (!(context->schema->root->leads_to & LEADS_TO_SENSITIVE)) {
        return true;
    }
    struct walk walk = {.secrets = secrets};
    walk_begin(context, &walk, &visitor, NULL, instance);
    walk_subschema(context, &(struct visit){.subschema = context->schema->root, .value = instance});
    if (context->has_failed && walk_has_run_out(context)) {
        walk_begin(context, &walk, &visitor, NULL, instance);
        conceal(context, secrets, instance);
    }
    context->walk = NULL;
    walk_free(&walk);
    return !context->has_failed;
}
