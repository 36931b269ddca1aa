/* Usage: stock JSON. {"x-in-stock": true}: this string is in a table that the program has. */
#include <stdio.h>
#include <string.h>
#include <vocable/vocable.h>

static bool is_in_stock(voc_context *context, const voc_value *article, const void *value)
{
    const char *const *stock = voc_host_data(context, "stock");
    if (!stock) {
        return voc_give_up(context, VOC_ERROR_KEYWORD_FAILED, "there is no table of stock");
    }
    while (*stock && !voc_is_text(article, *stock)) {
        stock++;
    }
    return *stock || !voc_is_true(value) ||
           voc_fail(context, "%s is not in stock", voc_show(context, article));
}

static const voc_keyword keyword = VOC_KEYWORD("x-in-stock", .validate = is_in_stock);
static const voc_vocabulary shop = {sizeof shop, "urn:example:shop",
                                    .keywords = VOC_LIST(voc_keyword, &keyword)};

int main(int argc, char **argv)
{
    const char *stock[] = {"tea", "coffee", NULL};
    const char text[] = "{\"items\": {\"x-in-stock\": true}}";
    voc_error error = {.message = "usage: stock '[\"tea\"]'"};
    voc_registry *registry = argc == 2 ? voc_registry_new(&error) : NULL;
    bool ready = registry && voc_registry_add_vocabulary(registry, &shop, &error) &&
                 voc_registry_join(registry, shop.uri, &error);
    voc_schema *schema = ready ? voc_compile_text(registry, text, strlen(text), &error) : NULL;
    voc_validator *judge = schema ? voc_validator_new(schema, &error) : NULL;
    ready = judge && voc_validator_set_data(judge, "stock", stock, &error);
    int verdict = ready ? (int)voc_validate_text(judge, argv[1], strlen(argv[1]), &error) : 2;
    puts(verdict == VOC_VALID ? "valid" : verdict == VOC_INVALID ? "invalid" : error.message);
    voc_validator_free(judge);
    voc_schema_free(schema);
    voc_registry_free(registry);
    return verdict;
}
