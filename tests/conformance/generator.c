/*
 * A schema is grown from recipes, in which ' stands for " and a capital letter after % for:
 *
 *   S  a subschema that applies in place      C  a subschema for a child, which may recurse
 *   V  any value     K  a scalar      A  a name      N  a number      I  a count
 *   T  a type        P  a pattern     D  a definition that leads to no cycle
 */
#include "conformance/generator.h"

#include "harness/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PICK(generator, array) (array)[below(generator, sizeof(array) / sizeof *(array))]

enum { DEFINITIONS = 3, DEEPEST = 3, LATEST = 9999 };

struct generator {
    uint64_t *seed;
    long release;
    FILE *out;
    int depth;
    int first_definition; /* that can be applied in place from here */
    bool is_under_child;
};

/* Recipes of one group have a keyword in common, so a schema object gets only one of them. */
struct recipe {
    unsigned group;
    long first_release;
    long last_release;
    const char *text;
};

static const struct recipe assertions[] = {
    {0, 4, LATEST, "'type':%T"},
    {0, 4, LATEST, "'type':['object','array']"},
    {0, 4, LATEST, "'type':['integer','string','null']"},
    {1, 4, LATEST, "'enum':[%V]"},
    {1, 4, LATEST, "'enum':[%K,'z',[9],{'z':1}]"},
    {1, 4, LATEST, "'enum':[null,true,0,1,2.5,'a','b','ab',[],{}]"},
    {2, 6, LATEST, "'const':%V"},
    {3, 4, LATEST, "'minimum':%N"},
    {3, 4, 4, "'minimum':%N,'exclusiveMinimum':true"},
    {3, 6, LATEST, "'exclusiveMinimum':%N"},
    {4, 4, LATEST, "'maximum':%N"},
    {4, 6, LATEST, "'exclusiveMaximum':%N"},
    {5, 4, LATEST, "'multipleOf':2"},
    {5, 4, LATEST, "'multipleOf':0.5"},
    {6, 4, LATEST, "'minLength':%I"},
    {6, 4, LATEST, "'maxLength':%I"},
    {7, 4, LATEST, "'pattern':%P"},
    {8, 4, LATEST, "'minItems':%I"},
    {8, 4, LATEST, "'maxItems':%I"},
    {9, 4, LATEST, "'uniqueItems':true"},
    {10, 4, LATEST, "'minProperties':%I"},
    {10, 4, LATEST, "'maxProperties':%I"},
    {11, 4, LATEST, "'required':[%A]"},
    {11, 4, LATEST, "'required':['k']"},
    {11, 4, LATEST, "'required':['a','b']"},
    {12, 4, 7, "'dependencies':{%A:[%A]}"},
    {12, 2019, LATEST, "'dependentRequired':{%A:[%A]}"},
    {13, 4, LATEST, "'title':'t'"},
};

static const struct recipe applicators[] = {
    {12, 4, 7, "'dependencies':{%A:%S}"},
    {12, 2019, LATEST, "'dependentSchemas':{%A:%S}"},
    {14, 4, LATEST, "'properties':{%A:%C}"},
    {14, 4, LATEST, "'properties':{'a':%C,'b':%C}"},
    {14, 4, LATEST, "'properties':{'k':{'enum':[%K]},'a':%C}"},
    {15, 4, LATEST, "'patternProperties':{%P:%C}"},
    {16, 4, LATEST, "'additionalProperties':%C"},
    {16, 4, LATEST, "'additionalProperties':false"},
    {17, 6, LATEST, "'propertyNames':%C"},
    {18, 4, LATEST, "'items':%C"},
    {18, 4, 2019, "'items':[%C,%C]"},
    {18, 4, 2019, "'items':[%C],'additionalItems':%C"},
    {18, 2020, LATEST, "'prefixItems':[%C,%C]"},
    {18, 2020, LATEST, "'prefixItems':[%C],'items':%C"},
    {19, 6, LATEST, "'contains':%C"},
    {19, 2019, LATEST, "'contains':%C,'minContains':%I"},
    {19, 2019, LATEST, "'contains':%C,'maxContains':%I"},
    {20, 4, LATEST, "'allOf':[%S,%S]"},
    {20, 7, LATEST,
     "'allOf':[{'if':{'properties':{'k':{'const':%K}}},'then':%S},"
     "{'if':{'properties':{'k':{'enum':[%K,'z']}},'required':['k']},'then':%S,'else':%S},"
     "{'if':{'properties':{'k':{'const':%K},'a':%C}},'then':%S}]"},
    {21, 4, LATEST, "'anyOf':[%S,%S]"},
    {21, 4, LATEST, "'anyOf':[{'enum':[%K]},{'enum':[%K]},{'enum':[%K,'z']},%S]"},
    {21, 4, LATEST,
     "'anyOf':[{'properties':{'k':{'enum':[%K]},'a':%C}},"
     "{'properties':{'k':{'enum':[%K]},'b':%C},'required':['k']},%S]"},
    {22, 4, LATEST, "'oneOf':[%S,%S,%S]"},
    {22, 4, LATEST, "'oneOf':[{'required':[%A]},{'required':[%A],'properties':{%A:%C}},%S]"},
    {22, 4, LATEST,
     "'oneOf':[{'properties':{'k':{'enum':['a']},'a':%C},'required':['k'],'allOf':[%S]},"
     "{'properties':{'k':{'enum':['b',1]},'b':{'enum':[%K]},'a':%C},'required':['k']},"
     "{'properties':{'k':{'enum':[%K]}},'additionalProperties':%C}]"},
    {23, 4, LATEST, "'not':%S"},
    {24, 7, LATEST, "'if':%S,'then':%S"},
    {24, 7, LATEST, "'if':%S,'then':%S,'else':%S"},
    {24, 7, LATEST, "'if':%S"},
    {25, 4, LATEST, "%D"},
    {25, 4, LATEST, "%D"},
    {26, 2019, LATEST, "'unevaluatedProperties':false"},
    {26, 2019, LATEST, "'unevaluatedProperties':%C"},
    {27, 2019, LATEST, "'unevaluatedItems':false"},
    {27, 2019, LATEST, "'unevaluatedItems':%C"},
};

static const char *const names[] = {"'a'", "'b'", "'k'", "'ab'"};
static const char *const numbers[] = {"0", "1", "2", "2.5", "-1", "4"};
static const char *const counts[] = {"0", "1", "2", "3"};
static const char *const patterns[] = {"'^a'", "'b$'", "'^.$'", "'a|k'", "'^[ab]+$'"};
static const char *const types[] = {"'null'",   "'boolean'", "'integer'", "'number'",
                                    "'string'", "'array'",   "'object'",  "'object'"};
static const char *const scalars[] = {"null", "true", "false", "%N", "1",
                                      "'a'",  "'b'",  "%A",    "''", "'\\u00e9\\ud83d\\ude00'"};
static const char *const containers[] = {
    "[]",
    "[%V]",
    "[%V,%V]",
    "[%K,%K,%V]",
    "{}",
    "{%A:%V}",
    "{'k':%K}",
    "{'k':%K,'a':%V}",
    "{'a':%V,'k':%K}",
    "{'b':%V,'a':%V}",
    "{'ab':%V,'b':%K,'k':%K}",
};

static void expand(struct generator generator, const char *text);

static size_t below(const struct generator *generator, size_t bound)
{
    return random_below(generator->seed, bound);
}

static void write_keywords(struct generator generator)
{
    uint32_t groups = 0;
    const char *separator = "";
    for (size_t left = 1 + below(&generator, 3); left > 0; left--) {
        bool goes_deeper = generator.depth < DEEPEST && below(&generator, 3) > 0;
        const struct recipe *recipe =
            goes_deeper ? &PICK(&generator, applicators) : &PICK(&generator, assertions);
        if (generator.release >= recipe->first_release &&
            generator.release <= recipe->last_release && !(groups >> recipe->group & 1)) {
            groups |= 1U << recipe->group;
            expand(generator, separator);
            expand(generator, recipe->text);
            separator = ",";
        }
    }
    expand(generator, *separator ? "" : "'description':'d'");
}

static void write_schema(struct generator generator)
{
    generator.depth++;
    if (generator.release > 4 && below(&generator, 8) == 0) {
        expand(generator, below(&generator, 3) ? "true" : "false");
    } else {
        expand(generator, "{");
        write_keywords(generator);
        expand(generator, "}");
    }
}

/* In place, a reference goes only to a later definition. Under a child it may go anywhere. */
static void write_reference(struct generator generator)
{
    int first = generator.is_under_child ? 0 : generator.first_definition;
    if (generator.is_under_child && generator.release >= 2019 && below(&generator, 2) == 0) {
        expand(generator, generator.release == 2019 ? "'$recursiveRef':'#'" : "'$dynamicRef':'#n'");
    } else if (first == DEFINITIONS || (generator.depth == 0 && generator.release < 2019)) {
        /* At the root, the reference would hide the definitions. */
        expand(generator, "'default':0");
    } else {
        size_t target = (size_t)first + below(&generator, (size_t)(DEFINITIONS - first));
        (void)fprintf(generator.out, "\"$ref\":\"%s%zu\"",
                      generator.release >= 2019 ? "d" : "#/definitions/d", target);
    }
}

static void write_placeholder(struct generator generator, char letter)
{
    switch (letter) {
    case 'C':
    case 'S':
        generator.is_under_child |= letter == 'C';
        write_schema(generator);
        break;
    case 'D':
        write_reference(generator);
        break;
    case 'V':
        generator.depth++;
        expand(generator, generator.depth <= DEEPEST && below(&generator, 2) == 0
                              ? PICK(&generator, containers)
                              : "%K");
        break;
    default:
        expand(generator, letter == 'K'   ? PICK(&generator, scalars)
                          : letter == 'A' ? PICK(&generator, names)
                          : letter == 'N' ? PICK(&generator, numbers)
                          : letter == 'I' ? PICK(&generator, counts)
                          : letter == 'T' ? PICK(&generator, types)
                                          : PICK(&generator, patterns));
    }
}

static void expand(struct generator generator, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '%') {
            write_placeholder(generator, *++at);
        } else {
            (void)fputc(*at == '\'' ? '"' : *at, generator.out);
        }
    }
}

/* From 2019-09 on, each definition is a resource, and most take part in the dynamic scope. */
static void write_resource(struct generator generator, const char *name)
{
    expand(generator, "{");
    if (generator.release >= 2019) {
        (void)fprintf(generator.out, "\"$id\":\"https://generated.test/%s\",", name);
        bool is_dynamic = below(&generator, 4) > 0;
        if (generator.release == 2020) {
            expand(generator, is_dynamic ? "'$dynamicAnchor':'n'," : "'$anchor':'n',");
        } else if (is_dynamic) {
            expand(generator, "'$recursiveAnchor':true,");
        }
    }
    write_keywords(generator);
}

static FILE *open_text(char **text, size_t *size)
{
    FILE *out = open_memstream(text, size);
    if (!out) {
        abort();
    }
    return out;
}

char *generate_schema(uint64_t *seed, long release)
{
    char *text = NULL;
    size_t size = 0;
    struct generator generator = {.release = release, .out = open_text(&text, &size)};
    generator.seed = seed;
    write_resource(generator, "root");
    expand(generator, release >= 2019 ? ",'$defs':{" : ",'definitions':{");
    generator.depth = 1;
    while (generator.first_definition < DEFINITIONS) {
        char name[] = {'d', (char)('0' + generator.first_definition++), '\0'};
        (void)fprintf(generator.out, "\"%s\":", name);
        write_resource(generator, name);
        expand(generator, generator.first_definition < DEFINITIONS ? "}," : "}}}");
    }
    (void)fclose(generator.out);
    return text;
}

char *generate_instance(uint64_t *seed)
{
    char *text = NULL;
    size_t size = 0;
    struct generator generator = {.out = open_text(&text, &size)};
    generator.seed = seed;
    expand(generator, below(&generator, 4) > 0 ? PICK(&generator, containers) : "%K");
    (void)fclose(generator.out);
    return text;
}
