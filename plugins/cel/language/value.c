/* Making values, and reading those of JSON. */
#include "decimal.h"

#include <math.h>

const char *cel_kind_name(enum cel_kind kind)
{
    static const char *const names[CEL_KIND_COUNT] = {"error",
                                                      "null_type",
                                                      "bool",
                                                      "int",
                                                      "uint",
                                                      "double",
                                                      "decimal",
                                                      "string",
                                                      "bytes",
                                                      "list",
                                                      "map",
                                                      "google.protobuf.Timestamp",
                                                      "google.protobuf.Duration",
                                                      "type",
                                                      "optional_type"};
    return names[kind];
}

struct cel_value cel_from_long_number(struct cel_machine *machine, const voc_value *json)
{
    size_t size = voc_print(json, NULL, 0);
    char *text = cel_allocate(machine, size + 1, 1);
    struct cel_value number = cel_stopped();
    if (text) {
        voc_print(json, text, size + 1);
        number = cel_decimal_read(machine, text, size);
    }
    return number;
}

struct cel_value cel_from_json(struct cel_machine *machine, const voc_value *json)
{
    struct cel_value value;
    cel_read_json(machine, json, &value);
    return value;
}

struct cel_value cel_some(struct cel_machine *machine, struct cel_value value)
{
    struct cel_value *inner =
        value.kind == CEL_ERROR ? NULL : cel_allocate(machine, 1, sizeof value);
    if (!inner) {
        return value.kind == CEL_ERROR ? value : cel_stopped();
    }
    *inner = value;
    return (struct cel_value){.kind = CEL_OPTIONAL, .as.inner = inner};
}

struct cel_value cel_item_at(struct cel_machine *machine, const struct cel_value *list,
                             size_t index)
{
    return list->json ? cel_from_json(machine, voc_item_at(list->json, index))
                      : list->as.items[index];
}

struct cel_value cel_key_at(struct cel_machine *machine, const struct cel_value *map, size_t index)
{
    return map->json ? cel_from_json(machine, &voc_member_at(map->json, index)->name)
                     : map->as.items[2 * index];
}

struct cel_value cel_value_at(struct cel_machine *machine, const struct cel_value *map,
                              size_t index)
{
    return map->json ? cel_from_json(machine, &voc_member_at(map->json, index)->value)
                     : map->as.items[2 * index + 1];
}

bool cel_to_whole(const struct cel_value *number, int64_t *integer)
{
    bool is_exact = false;
    switch (number->kind) {
    case CEL_INT:
        *integer = number->as.integer;
        return true;
    case CEL_UINT:
        *integer = (int64_t)(number->as.natural & INT64_MAX);
        return number->as.natural <= INT64_MAX;
    case CEL_DOUBLE:
        is_exact = fabs(number->as.real) < 0x1p63 && number->as.real == trunc(number->as.real);
        *integer = is_exact ? (int64_t)number->as.real : 0;
        return is_exact;
    case CEL_DECIMAL:
        return cel_decimal_to_int(number, integer, &is_exact) && is_exact;
    default:
        return false;
    }
}
