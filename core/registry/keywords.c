#include "registry/keywords.h"

#include "support/sized.h"

/* Room for the keywords of any draft. */
enum { FIRST_CAPACITY = 256 };

const voc_keyword *keyword_in_full(const voc_keyword *table, voc_keyword *room, voc_error *error)
{
    static const struct sized_struct type = {"voc_keyword", sizeof(voc_keyword),
                                             .size_if_unset = SIZE_UP_TO(voc_keyword, reword)};
    if (table->size == sizeof *table && table->scope != 0) {
        return table;
    }
    if (!sized_copy(&type, room, table, table->size, error)) {
        return NULL;
    }
    room->size = sizeof *room;
    room->scope = room->scope ? room->scope : VOC_TYPE_ANY;
    return room;
}

const struct keyword *keywords_get(const struct keywords *keywords, const char *name)
{
    voc_value hashed = voc_make_string(name, strlen(name));
    return keywords_find(keywords, &hashed);
}

static bool grow(struct keywords *keywords, struct arena *arena)
{
    struct keywords grown = *keywords;
    grown.capacity = keywords->capacity ? 2 * keywords->capacity : FIRST_CAPACITY;
    grown.slots = arena_array(arena, grown.capacity, sizeof *grown.slots);
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < keywords->capacity; i++) {
        if (keywords->slots[i]) {
            *keywords_slot(&grown, &keywords->slots[i]->name) = keywords->slots[i];
        }
    }
    *keywords = grown;
    return true;
}

bool keywords_put(struct keywords *keywords, struct arena *arena, const struct keyword *keyword)
{
    if (keywords->count >= keywords->capacity / 2 && !grow(keywords, arena)) {
        return false;
    }
    const struct keyword **slot = keywords_slot(keywords, &keyword->name);
    keywords->count += !*slot;
    *slot = keyword;
    return true;
}
