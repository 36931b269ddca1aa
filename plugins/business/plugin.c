/* The business vocabulary. Dialects that use it come from configuration. */
#include "business.h"

/* It gives the shapes. Which providers, countries and currencies exist is left to the parsers. */
static const char meta_schema[] =
    "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\","
    " \"$id\": \"https://example.com/meta/business/v1\","
    " \"$dynamicAnchor\": \"meta\","
    " \"title\": \"Business vocabulary meta-schema\","
    " \"type\": [\"object\", \"boolean\"],"
    " \"properties\": {"
    "  \"x-credit-card\": {\"anyOf\": [{\"const\": true}, {\"$ref\": \"#/$defs/card\"}]},"
    "  \"x-currency\": {\"$ref\": \"#/$defs/allOrNames\"},"
    "  \"x-iban\": {\"$ref\": \"#/$defs/allOrNames\"},"
    "  \"x-tax-id\": {\"$ref\": \"#/$defs/nameOrNames\"},"
    "  \"x-money\": {"
    "   \"type\": \"object\","
    "   \"required\": [\"amount\", \"currency\"],"
    "   \"properties\": {\"amount\": {\"type\": \"string\"},"
    "                  \"currency\": {\"type\": \"string\"}},"
    "   \"additionalProperties\": false}},"
    " \"$defs\": {"
    "  \"names\": {\"type\": \"array\", \"minItems\": 1, \"items\": {\"type\": \"string\"}},"
    "  \"allOrNames\": {\"anyOf\": [{\"const\": true}, {\"$ref\": \"#/$defs/names\"}]},"
    "  \"nameOrNames\": {\"anyOf\": [{\"type\": \"string\"}, {\"$ref\": \"#/$defs/names\"}]},"
    "  \"card\": {"
    "   \"type\": \"object\","
    "   \"properties\": {\"provider\": {\"$ref\": \"#/$defs/nameOrNames\"},"
    "                  \"luhnCheck\": {\"type\": \"boolean\"}},"
    "   \"additionalProperties\": false}}}";

static const voc_vocabulary business = {
    .size = sizeof(voc_vocabulary),
    .uri = "https://example.com/vocabs/business/v1",
    .keywords = VOC_LIST(voc_keyword, &credit_card_keyword, &currency_keyword, &iban_keyword,
                         &money_keyword, &tax_id_keyword),
    .meta_schema_uri = "https://example.com/meta/business/v1",
    .meta_schema = meta_schema,
};

VOC_PLUGIN(.name = "business", .description = "Card numbers, tax numbers, IBANs and money",
           .vocabularies = VOC_LIST(voc_vocabulary, &business));
