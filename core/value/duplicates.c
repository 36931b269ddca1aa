/*
 * Members with the same name. The reader comes here only for an object in which a name shares some
 * bits of its hash with an earlier one, or with one further in.
 */
#include "value/document.h"

#include "value/name.h"
#include "value/set.h"

enum { NARROW_OBJECT = 48, LONGEST_QUOTED = 60 };

static bool refuse(voc_document *document, const voc_value *name)
{
    char quoted[LONGEST_QUOTED];
    bool fits = voc_print(name, quoted, sizeof quoted) < sizeof quoted;
    return fail_at(document, string_start(document, name) - 1, "duplicate member name%s%s",
                   fits ? " " : "", fits ? quoted : "");
}

static size_t first_named(const voc_member *members, size_t index, const voc_set *names)
{
    if (names) {
        return set_find_string(names, &members[index].name);
    }
    size_t first = 0;
    while (!same_name(&members[first].name, &members[index].name)) {
        first++;
    }
    return first;
}

bool remove_duplicates(voc_document *document, voc_member *members, size_t *count)
{
    struct arena_mark mark = arena_mark(&document->arena);
    bool is_wide = *count > NARROW_OBJECT;
    const voc_set *names = is_wide ? set_new(&document->arena, &members->name, *count, 2) : NULL;
    uint32_t *firsts = arena_array(&document->arena, 2 * *count, sizeof *firsts);
    if (!firsts || (is_wide && !names)) {
        return fail_memory(document);
    }
    uint32_t *lasts = firsts + *count; /* by the index of the first */
    for (size_t i = 0; i < *count; i++) {
        firsts[i] = (uint32_t)first_named(members, i, names);
        lasts[firsts[i]] = (uint32_t)i;
        if (firsts[i] != i && document->flags & VOC_READ_UNIQUE_NAMES) {
            return refuse(document, &members[i].name);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++) {
        if (lasts[firsts[i]] == i) {
            members[kept++] = members[i];
        }
    }
    *count = kept;
    arena_rewind(&document->arena, mark);
    return true;
}
