#include "report/location.h"

#include "value/child.h"

enum { COST_PER_LEVEL = 4 };

uint64_t write_location(const struct mask *mask, const struct unit *unit, location_writer *write,
                        struct buffer *out)
{
    write(mask, unit, out);
    uint64_t levels = 0;
    for (size_t i = 0; i < out->size; i++) {
        levels += out->text[i] == '/';
    }
    return out->size + COST_PER_LEVEL * levels;
}

static void write_steps(const struct mask *mask, const struct unit *unit, struct buffer *out)
{
    const struct unit *outer = unit_outer(unit);
    while (outer && outer->instance == unit->instance) {
        outer = unit_outer(outer);
    }
    if (outer) {
        write_steps(mask, outer, out);
        masked_step(mask, outer->instance, unit->instance, out);
    }
}

void instance_location(const struct mask *mask, const struct unit *unit, struct buffer *out)
{
    size_t start = out->size;
    write_steps(mask, unit, out);
    if (out->size > start) {
        redact(mask->schema, out->text + start, out->size - start);
    }
}

/* Whether a subschema was reached by descending into the schema object, and not by reference. */
static bool is_nested(const struct unit *unit)
{
    const struct unit *keyword = unit->parent;
    const struct site *outer = keyword->subschema->site;
    return !unit->is_dynamic && !list_has(&keyword->use->references, unit->subschema) &&
           source_is_inside(site_source(outer), unit->subschema->site->value, outer->value);
}

bool stands_under_sibling(const struct unit *unit)
{
    const struct use *use = unit->parent->use;
    return unit->kind == UNIT_SUBSCHEMA && is_nested(unit) &&
           !source_is_inside(site_source(unit->subschema->site), unit->subschema->site->value,
                             use->value);
}

/* The expanding keyword in whose value a subschema stands, if an expansion applies that; or NULL.
 */
static const struct unit *expanding_keyword(const struct unit *unit)
{
    const struct site *site = unit->subschema->site;
    const struct unit *keyword = unit->parent;
    if (unit->is_dynamic || list_has(&keyword->use->references, unit->subschema)) {
        return NULL;
    }
    while (keyword->subschema->site->resource->home->expanded_in &&
           keyword->subschema->site->resource->home != site->resource->home) {
        keyword = keyword->parent->parent;
    }
    bool is_inside =
        keyword != unit->parent &&
        source_is_inside(site_source(keyword->subschema->site), site->value, keyword->use->value);
    return is_inside ? keyword : NULL;
}

void keyword_location(const struct mask *mask, const struct unit *unit, struct buffer *out)
{
    if (!unit->parent) {
        return;
    }
    const struct unit *expanding = unit->kind == UNIT_SUBSCHEMA ? expanding_keyword(unit) : NULL;
    const struct unit *keyword = expanding                    ? expanding
                                 : unit->kind == UNIT_KEYWORD ? unit
                                                              : unit->parent;
    const struct site *outer = keyword->subschema->site;
    keyword_location(mask, keyword->parent, out);
    const voc_value *value = unit->kind != UNIT_SUBSCHEMA   ? unit->use->value
                             : expanding || is_nested(unit) ? unit->subschema->site->value
                                                            : keyword->use->value;
    source_pointer(site_source(outer), outer->value, value, out);
}

const voc_value *located_value(const struct unit *unit)
{
    const struct use *use = unit->subschema->unresolved ? unit->parent->use : unit->use;
    return use ? use->value : unit->subschema->site->value;
}

void absolute_location(const struct mask *mask, const struct unit *unit, struct buffer *out)
{
    (void)mask;
    resource_location(unit->subschema->site->resource, located_value(unit), out);
}
