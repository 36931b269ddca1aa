#include "collate.h"

#include <string.h>

#ifdef HAVE_IDN2 /* which brings libunistring */
#include <unicase.h>
#endif

/* Strings are well-formed UTF-8. */
static uint32_t next_code_point(const voc_value *string, size_t *at)
{
    const unsigned char *bytes = (const unsigned char *)voc_text(string);
    uint32_t point = bytes[(*at)++];
    unsigned more = point < 0xC0 ? 0 : 1U + (point >= 0xE0) + (point >= 0xF0);
    point &= more > 0 ? 0x3FU >> more : 0x7FU;
    for (; more > 0 && *at < voc_size(string); more--) {
        point = point << 6 | (bytes[(*at)++] & 0x3FU);
    }
    return point;
}

/* By way of the capital, so that the two small sigmas come out the same. */
static uint32_t small_letter(voc_context *context, uint32_t point)
{
    if (point < 0x80) {
        return point >= 'A' && point <= 'Z' ? point - 'A' + 'a' : point;
    }
#ifdef HAVE_IDN2
    (void)context;
    return uc_tolower(uc_toupper(point));
#else
    voc_give_up(context, VOC_ERROR_KEYWORD_FAILED,
                "\"ordering\" can ignore the case of ASCII letters only, because this Vocable was "
                "built without libunistring");
    return point;
#endif
}

static int compare_without_case(voc_context *context, const voc_value *a, const voc_value *b)
{
    size_t in_a = 0;
    size_t in_b = 0;
    while (in_a < voc_size(a) && in_b < voc_size(b)) {
        uint32_t left = next_code_point(a, &in_a);
        uint32_t right = next_code_point(b, &in_b);
        int order = left == right
                        ? 0
                        : (int)small_letter(context, left) - (int)small_letter(context, right);
        if (order != 0) {
            return order;
        }
    }
    return (in_a < voc_size(a)) - (in_b < voc_size(b));
}

/* The bytes of UTF-8 sort as its code points do. */
int compare_strings(voc_context *context, const voc_value *a, const voc_value *b, bool ignores_case)
{
    size_t shorter = voc_size(a) < voc_size(b) ? voc_size(a) : voc_size(b);
    voc_spend(context, shorter / (ignores_case ? 2 : 32));
    if (ignores_case) {
        return compare_without_case(context, a, b);
    }
    int order = shorter > 0 ? memcmp(voc_text(a), voc_text(b), shorter) : 0;
    return order != 0 ? order : (voc_size(a) > shorter) - (voc_size(b) > shorter);
}
