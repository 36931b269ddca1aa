/* pcre2 has the tables of Unicode's properties. Where they are not Unicode's, this mends them. */
#include "regex/property.h"

#include <string.h>

/* pcre2 takes Bidi_Mirrored to mean that a character has a mirror image. These have none. */
static const struct range mirrored_alone[] = {
    {0x2140, 0x2140},   {0x2201, 0x2204},   {0x2211, 0x2211},   {0x2216, 0x2216},
    {0x221A, 0x221D},   {0x2226, 0x2226},   {0x222B, 0x2233},   {0x2239, 0x2239},
    {0x223B, 0x223B},   {0x223E, 0x2242},   {0x2244, 0x2244},   {0x2246, 0x224B},
    {0x225F, 0x2260},   {0x2262, 0x2262},   {0x228C, 0x228C},   {0x22A7, 0x22A7},
    {0x22AA, 0x22AA},   {0x22AC, 0x22AF},   {0x22BE, 0x22BF},   {0x22F5, 0x22F5},
    {0x22F8, 0x22F9},   {0x22FF, 0x22FF},   {0x2320, 0x2321},   {0x27C0, 0x27C0},
    {0x27CC, 0x27CC},   {0x27D3, 0x27D4},   {0x299C, 0x299F},   {0x29A2, 0x29A2},
    {0x29A6, 0x29A7},   {0x29C2, 0x29C3},   {0x29C9, 0x29C9},   {0x29CE, 0x29CE},
    {0x29DC, 0x29DC},   {0x29E1, 0x29E1},   {0x29E3, 0x29E5},   {0x29F4, 0x29F4},
    {0x29F6, 0x29F7},   {0x2A0A, 0x2A1C},   {0x2A1E, 0x2A21},   {0x2A24, 0x2A24},
    {0x2A26, 0x2A26},   {0x2A29, 0x2A29},   {0x2A3E, 0x2A3E},   {0x2A57, 0x2A58},
    {0x2A6A, 0x2A6D},   {0x2A6F, 0x2A70},   {0x2A73, 0x2A74},   {0x2AA3, 0x2AA3},
    {0x2ADC, 0x2ADC},   {0x2AE2, 0x2AE2},   {0x2AE6, 0x2AE6},   {0x2AF3, 0x2AF3},
    {0x2AFB, 0x2AFB},   {0x2AFD, 0x2AFD},   {0x1D6DB, 0x1D6DB}, {0x1D715, 0x1D715},
    {0x1D74F, 0x1D74F}, {0x1D789, 0x1D789}, {0x1D7C3, 0x1D7C3}};

/*
 * To pcre2, a character's Script_Extensions always include its Script. But those of a Common or
 * Inherited character that only some scripts use are just those scripts. Up to Unicode 17, one of
 * the following is always among them.
 */
static const char *const borrowing_scripts[] = {
    "Arab", "Avst", "Beng", "Bugi", "Buhd", "Cari", "Cprt", "Cyrl", "Deva", "Dupl",
    "Gran", "Grek", "Hani", "Hira", "Latn", "Mong", "Nand", "Runr", "Syrc"};

static bool add_property(struct tree *tree, struct charset *set, const char *prefix,
                         const char *name)
{
    return tree_push(tree, &set->properties, arena_printf(&tree->arena, "\\p{%s%s}", prefix, name));
}

static bool remove_borrowed(struct tree *tree, struct charset *set)
{
    struct charset borrowed = {0};
    for (size_t i = 0; i < COUNT_OF(borrowing_scripts); i++) {
        if (!add_property(tree, &borrowed, "scx:", borrowing_scripts[i])) {
            return false;
        }
    }
    return charset_intersect(tree, set, &borrowed, true);
}

bool property_members(struct tree *tree, struct charset *set, const char *name, bool ignores_case)
{
    tree->is_irregular = tree->is_delicate = true;
    if (!add_property(tree, set, "", name) ||
        (ignores_case && !charset_fold_property(tree, set, set->properties.items[0]))) {
        return false;
    }
    if (strcmp(name, "Bidi_Mirrored") == 0) {
        return charset_add_ranges(tree, set, mirrored_alone, COUNT_OF(mirrored_alone), false);
    }
    if (strcmp(name, "scx:Zyyy") == 0 || strcmp(name, "scx:Zinh") == 0) {
        return remove_borrowed(tree, set);
    }
    return true;
}
