#include "graph/generator.h"

#include "graph/custom.h"
#include "harness/harness.h"

#include <stdarg.h>
#include <stdio.h>

enum side { CUSTOM = 1, STANDARD = 2, BOTH = 3 };

/* What a schema object says. Each part is one kind of fact. */
enum part {
    TYPE = 0x1,
    CONSTANTS = 0x2,
    BOUND = 0x4,
    SIZE = 0x8,
    REQUIRED = 0x10,
    MEMBERS = 0x20,
    PATTERNS = 0x40,
    OTHERS = 0x80,
    PREFIX = 0x100,
    ITEMS = 0x200,
    ALL_OF = 0x400,
    ANY_OF = 0x800,
    ONE_OF = 0x1000,
    CONDITION = 0x2000,
    NEGATION = 0x4000,
    PART_COUNT = 15,
    OWN_PART_COUNT = 5,
    CHILD_PARTS = MEMBERS | PATTERNS | OTHERS | PREFIX | ITEMS,
    IN_PLACE_PARTS = ALL_OF | ANY_OF | ONE_OF | CONDITION | NEGATION
};

struct generator {
    uint64_t *seed;
    FILE *custom;
    FILE *standard;
    unsigned allowed;  /* the traits that make a whole schema be held or hidden, so few have them */
    bool reads_marks;  /* the schema has "unevaluatedItems" or its kin */
    bool lacks_a_flag; /* see twin_schemas */
};

static bool chance(const struct generator *generator, size_t one_in)
{
    return random_below(generator->seed, one_in) == 0;
}

static void VOC_PRINTF(3, 4)
    put(struct generator *generator, enum side side, const char *format, ...)
{
    char text[200];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *at = text; *at; at++) {
        *at = (char)(*at == '\'' ? '"' : *at);
    }
    (void)fputs(side & CUSTOM ? text : "", generator->custom);
    (void)fputs(side & STANDARD ? text : "", generator->standard);
}

static void put_schema(struct generator *generator, int depth);

/* Each '@' in the form stands for a subschema. */
static void put_form(struct generator *generator, const char *form, int depth)
{
    for (const char *at = form; *at; at++) {
        if (*at == '@') {
            put_schema(generator, depth - 1);
        } else {
            put(generator, BOTH, "%c", *at);
        }
    }
}

static void put_size(struct generator *generator)
{
    static const unsigned sizes[] = {1, 2, 6, 25, 40};
    const char *end = chance(generator, 2) ? "min" : "max";
    unsigned size = sizes[random_below(generator->seed, sizeof sizes / sizeof *sizes)];
    put(generator, BOTH, ",'%sItems':%u,'%sLength':%u,'%sProperties':%u", end, size, end, size, end,
        size);
}

/* Members are written with a comma before them, so each object starts with another. */
static void put_parts(struct generator *generator, unsigned parts, int depth)
{
    static const char *const types[] = {"array", "object", "integer", "string"};
    static const char *const forms[PART_COUNT] = {
        "",
        ",'enum':[1,'first of the words',[1,2]]",
        ",'minimum':2",
        "",
        ",'required':['a','name7']",
        ",'properties':{'a':@,'b':@}",
        ",'patternProperties':{'^name':@,'1$':@}",
        ",'additionalProperties':@",
        ",'prefixItems':[@,@]",
        ",'items':@",
        ",'allOf':[@,@]",
        ",'anyOf':[@,@]",
        ",'oneOf':[@,@]",
        ",'if':@,'then':@,'else':@",
        ",'not':@",
    };
    if (parts & TYPE) {
        put(generator, BOTH, ",'type':'%s'", types[random_below(generator->seed, 4)]);
    }
    if (parts & SIZE) {
        put_size(generator);
    }
    for (unsigned i = 0; i < PART_COUNT; i++) {
        put_form(generator, parts & 1U << i ? forms[i] : "", depth);
    }
}

/* One part alone, or a few together. The two that reach most children come up more often. */
static unsigned choose_parts(const struct generator *generator, int depth)
{
    unsigned parts = depth > 0 && chance(generator, 2) ? ITEMS | OTHERS : 0;
    while (parts == 0 || chance(generator, 3)) {
        parts |= 1U << random_below(generator->seed, depth > 0 ? PART_COUNT : OWN_PART_COUNT);
    }
    return parts;
}

/* Any mix of traits that the plugin interface allows for these parts. */
static unsigned choose_traits(const struct generator *generator, unsigned parts, bool has_facts,
                              bool is_complete)
{
    unsigned traits = (unsigned)random_below(generator->seed, READS_MARKS) & generator->allowed;
    traits |= generator->reads_marks && parts & CHILD_PARTS ? MARKS : 0;
    traits |= !has_facts && parts & IN_PLACE_PARTS ? IN_PLACE : 0;
    traits |= traits & IN_PLACE && parts & CHILD_PARTS ? MARKS : 0;
    traits &= parts & CONSTANTS ? ~(unsigned)SHALLOW : ~0U;
    return traits & (is_complete ? ~0U : ~(unsigned)NO_VALIDATOR);
}

static unsigned choose_calls(const struct generator *generator, unsigned traits, bool is_complete)
{
    unsigned calls = (unsigned)random_below(generator->seed, CALL_MIXES);
    bool may_look = traits & READS_ANCESTORS || (generator->lacks_a_flag && !is_complete);
    calls &= may_look ? ~0U : ~(unsigned)(CALL_ROOT | CALL_PARENT);
    calls &= traits & PARSES_LATE && !(traits & SHALLOW) ? ~0U : ~(unsigned)CALL_PREPARE;
    /* Complete facts are all that a validator checks, so it has no reason to give up. */
    return calls & (is_complete ? ~(unsigned)(CALL_GIVE_UP | CALL_GIVE_UP_AT) : ~0U);
}

static void put_custom(struct generator *generator, int depth)
{
    static const char *const states[] = {"none", "some", "all", "all"};
    size_t state = random_below(generator->seed, 4);
    unsigned parts = choose_parts(generator, depth);
    unsigned traits = choose_traits(generator, parts, state > 0, state > 1);
    /* A warner has its value held, so most stand where that value is small. */
    traits &= depth == 0 || chance(generator, 4) ? ~0U : ~(unsigned)WARNS;
    put(generator, CUSTOM, ",'k%u':{'state':'%s','calls':%u", traits, states[state],
        choose_calls(generator, traits, state > 1));
    put(generator, STANDARD, ",'if':%s,'then':{'title':''",
        traits & FOR_CONTAINERS ? "{'type':['array','object']}" : "true");
    put_parts(generator, parts, depth);
    put(generator, BOTH, "}");
}

static void put_unevaluated(struct generator *generator)
{
    const char *rest = chance(generator, 2) ? "{'type':'integer'}" : "{'maxLength':10}";
    bool is_custom = chance(generator, 2);
    if (is_custom) {
        put(generator, CUSTOM, ",'k%u':{'state':'none','unevaluatedItems':%s}",
            READS_MARKS | FOR_CONTAINERS | (chance(generator, 2) ? SHALLOW : 0U), rest);
    }
    put(generator, is_custom ? STANDARD : BOTH, ",'unevaluatedItems':%s,'unevaluatedProperties':%s",
        rest, rest);
}

static void put_schema(struct generator *generator, int depth)
{
    if (depth < 2 && chance(generator, 4)) {
        put(generator, BOTH, chance(generator, 8) ? "false" : "true");
        return;
    }
    put(generator, BOTH, chance(generator, 4) ? "{'default':{'b':[]}" : "{'title':''");
    bool has_custom = !chance(generator, 3);
    if (has_custom) {
        put_custom(generator, depth);
    }
    if (!has_custom || chance(generator, 5)) {
        put_parts(generator, choose_parts(generator, depth) & ~(unsigned)CONDITION, depth);
    }
    if (generator->reads_marks && chance(generator, 2)) {
        put_unevaluated(generator);
    }
    put(generator, BOTH, "}");
}

struct twin_schemas generate_twins(uint64_t *seed)
{
    struct twin_schemas twins = {0};
    size_t sizes[2];
    struct generator generator = {
        seed, open_memstream(&twins.custom, &sizes[0]), open_memstream(&twins.standard, &sizes[1]),
        .allowed = MARKS | IN_PLACE | SHALLOW | NO_VALIDATOR | FOR_CONTAINERS | WARNS};
    for (unsigned rare = READS_ANCESTORS; rare <= REWORDS; rare *= 2) {
        generator.allowed |= chance(&generator, 6) ? rare : 0;
    }
    generator.reads_marks = chance(&generator, 4);
    generator.lacks_a_flag = !(generator.allowed & READS_ANCESTORS) && chance(&generator, 12);
    put_schema(&generator, 1 + (int)random_below(seed, 3));
    (void)fclose(generator.custom);
    (void)fclose(generator.standard);
    twins.lacks_a_flag = generator.lacks_a_flag;
    return twins;
}

/* --- Instances --- */

static const char *const scalars[] = {
    "1", "7000000", "\"first of the words\"", "\"a few words\"", "null", "\"boom\""};

static void put_instance(FILE *out, uint64_t *seed, int depth);

/* Most children are alike, so that long runs of them pass or fail together. */
static void put_container(FILE *out, uint64_t *seed, int depth, bool is_object)
{
    size_t count = random_below(seed, depth == 2 || random_below(seed, 3) == 0 ? 60 : 4);
    const char *usual = scalars[random_below(seed, 4)];
    (void)fputc(is_object ? '{' : '[', out);
    for (size_t i = 0; i < count; i++) {
        (void)fputs(i > 0 ? (i % 8 ? ", " : ",\n") : "", out);
        if (is_object && i < 2 && random_below(seed, 3) > 0) {
            (void)fprintf(out, "\"%c\": ", i == 0 ? 'a' : 'b');
        } else if (is_object) {
            (void)fprintf(out, "\"%s%zu\": ", random_below(seed, 4) ? "name" : "other", i);
        }
        if (random_below(seed, i < 2 ? 2 : 15) == 0) {
            put_instance(out, seed, depth - 1);
        } else {
            (void)fputs(usual, out);
        }
    }
    (void)fputc(is_object ? '}' : ']', out);
}

static void put_instance(FILE *out, uint64_t *seed, int depth)
{
    if (depth >= 0 && (depth == 2 || random_below(seed, 2) == 0)) {
        put_container(out, seed, depth, random_below(seed, 2) == 0);
    } else {
        (void)fputs(scalars[random_below(seed, sizeof scalars / sizeof *scalars)], out);
    }
}

char *generate_long_instance(uint64_t *seed)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    put_instance(out, seed, 2);
    (void)fclose(out);
    return text;
}
