/*
 * Members with the same name. The reader comes here only for an object in which a name shares some
 * bits of its hash with an earlier one, or with one further in.
 */
#include "value/document.h"

#include "value/name.h"
#include "value/set.h"

enum { NARROW_OBJECT = 48, LONGEST_QUOTED = 60 };

void error_repeated_name(voc_error *error, const voc_value *name)
{
    char quoted[LONGEST_QUOTED];
    bool fits = voc_print(name, quoted, sizeof quoted) < sizeof quoted;
    voc_error_set(error, VOC_ERROR_SYNTAX, "duplicate member name%s%s", fits ? " " : "",
                  fits ? quoted : "");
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

bool keep_last_of_names(voc_document *document, voc_member *members, struct span *spans,
                        size_t *count, size_t *repeat)
{
    struct arena_mark mark = arena_mark(&document->arena);
    bool is_wide = *count > NARROW_OBJECT;
    const voc_set *names = is_wide ? set_new(&document->arena, &members->name, *count, 2) : NULL;
    uint32_t *firsts = arena_array(&document->arena, 2 * *count, sizeof *firsts);
    if (!firsts || (is_wide && !names)) {
        return false;
    }
    uint32_t *lasts = firsts + *count; /* by the index of the first */
    for (size_t i = 0; i < *count; i++) {
        firsts[i] = (uint32_t)first_named(members, i, names);
        lasts[firsts[i]] = (uint32_t)i;
        if (firsts[i] != i && repeat) {
            *repeat = i;
            return true;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++) {
        if (lasts[firsts[i]] != i) {
            continue;
        }
        if (spans) {
            memmove(&spans[2 * kept], &spans[2 * i], 2 * sizeof *spans);
        }
        members[kept++] = members[i];
    }
    *count = kept;
    arena_rewind(&document->arena, mark);
    return true;
}

bool remove_duplicates(voc_document *document, voc_member *members, size_t *count)
{
    size_t repeat = 0;
    if (!keep_last_of_names(document, members, NULL, count,
                            document->flags & VOC_READ_UNIQUE_NAMES ? &repeat : NULL)) {
        return fail_memory(document);
    }
    if (repeat > 0) {
        const voc_value *name = &members[repeat].name;
        error_repeated_name(document->error, name);
        size_t quote = (size_t)(string_start(document, name) - 1 - document->text);
        place_error(document, (struct span){(uint32_t)quote, 0});
    }
    return repeat == 0;
}
