/* {"x-language": "de"}: the failures of this schema, and of all under it, are told in German. */
#include <string.h>
#include <vocable/plugin.h>

static const struct {
    const char *keyword, *parameter, *before, *after;
} phrases[] = {
    {"required", "missingProperty", "Die Angabe ", " fehlt."},
    {"minimum", "limit", "Der Wert muss mindestens ", " sein."},
    {"maxLength", "limit", "Der Text darf höchstens ", " Zeichen haben."},
};

static void translate(voc_context *context, const voc_value *instance, const void *language)
{
    (void)instance;
    const voc_failure *failure;
    for (size_t i = 0; voc_is_text(language, "de") && (failure = voc_failure_at(context, i)); i++) {
        for (size_t j = 0; j < sizeof phrases / sizeof *phrases; j++) {
            const voc_value *value = voc_get(failure->parameters, phrases[j].parameter);
            if (value && strcmp(failure->keyword, phrases[j].keyword) == 0) {
                voc_reword(context, i, "%s%s%s", phrases[j].before, voc_show(context, value),
                           phrases[j].after);
            }
        }
    }
}

static const voc_keyword keyword = VOC_KEYWORD("x-language", .reword = translate);
static const voc_vocabulary vocabulary = {.size = sizeof(voc_vocabulary),
                                          .uri = "https://example.com/vocabs/german",
                                          .keywords = VOC_LIST(voc_keyword, &keyword)};

VOC_PLUGIN(.name = "german", .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary));
