/*
 * International labels: IDNA2008, by libidn2's rules for registration (RFC 5891, section 4). The
 * Bidi rule is checked here, since it depends on the other labels of the name.
 */
#include "formats.h"

#ifdef HAVE_IDN2

#include <errno.h>
#include <idn2.h>
#include <unictype.h>
#include <unistr.h>

/* An A-label has a byte or more for each character of NFC, and each stands for at most four. */
enum { MAX_INPUT_SIZE = MAX_LABEL_SIZE * 4 * 4, STEPS_PER_LABEL = 100 };

#define BIDI(class) (1U << UC_BIDI_##class)
#define BIDI_ANYWHERE (BIDI(EN) | BIDI(ES) | BIDI(CS) | BIDI(ET) | BIDI(ON) | BIDI(BN) | BIDI(NSM))

/* The classes in a label, as sets. */
struct directions {
    unsigned first;
    unsigned last; /* but for marks */
    unsigned all;
};

static struct directions directions_of(const uint8_t *label)
{
    struct directions directions = {0};
    ucs4_t point;
    while ((label = u8_next(&point, label))) {
        unsigned class = 1U << uc_bidi_category(point);
        directions.first = directions.all ? directions.first : class;
        directions.last = class == BIDI(NSM) ? directions.last : class;
        directions.all |= class;
    }
    return directions;
}

/* The six conditions of RFC 5893, section 2. */
static bool keeps_bidi_rule(struct directions label)
{
    if (label.first == BIDI(L)) {
        return !(label.all & ~(BIDI(L) | BIDI_ANYWHERE)) && label.last & (BIDI(L) | BIDI(EN));
    }
    unsigned letters = BIDI(R) | BIDI(AL);
    unsigned digits = BIDI(EN) | BIDI(AN);
    return label.first & letters && !(label.all & ~(letters | digits | BIDI_ANYWHERE)) &&
           label.last & (letters | digits) && (label.all & digits) != digits;
}

static void add_directions(struct domain *domain, const char *u_label)
{
    struct directions directions = directions_of((const uint8_t *)u_label);
    domain->has_right_to_left |= (directions.all & (BIDI(R) | BIDI(AL) | BIDI(AN))) != 0;
    domain->breaks_bidi_rule |= !keeps_bidi_rule(directions);
}

/* These two return libidn2's status. */
static int add_a_label(struct domain *domain, const char *a_label)
{
    char *u_label = NULL;
    uint8_t *encoded = NULL;
    int status = idn2_to_unicode_8z8z(a_label, &u_label, 0);
    if (status == IDN2_OK) {
        status = idn2_register_u8((const uint8_t *)u_label, NULL, &encoded, 0);
    }
    if (status == IDN2_OK && strcmp((const char *)encoded, a_label) != 0) {
        status = IDN2_ALABEL_ROUNDTRIP_FAILED;
    }
    if (status == IDN2_OK) {
        domain->size += strlen(a_label) + 1;
        add_directions(domain, u_label);
    }
    idn2_free(u_label);
    idn2_free(encoded);
    return status;
}

static int add_u_label(struct domain *domain, const char *u_label, bool normalise)
{
    uint8_t *a_label = NULL;
    int status =
        idn2_register_u8((const uint8_t *)u_label, NULL, &a_label, normalise ? IDN2_NFC_INPUT : 0);
    if (status == IDN2_OK) {
        domain->size += strlen((const char *)a_label) + 1;
        add_directions(domain, u_label);
    }
    idn2_free(a_label);
    return status;
}

bool add_international_label(voc_context *context, struct domain *domain, struct text label,
                             bool normalise)
{
    size_t size = size_of(label);
    if (size > MAX_INPUT_SIZE || memchr(label.at, '\0', size) || u8_check(label.at, size) ||
        !voc_spend(context, STEPS_PER_LABEL)) {
        return false;
    }
    bool is_a_label = u8_mbsnlen(label.at, size) == size;
    char copy[MAX_INPUT_SIZE + 1];
    for (size_t i = 0; i < size; i++) {
        copy[i] = (char)(is_a_label ? lower_case(label.at[i]) : label.at[i]);
    }
    copy[size] = '\0';

    /* An allocation that fails inside libunistring can come back as bad input; errno tells. */
    errno = 0;
    int status = is_a_label ? add_a_label(domain, copy) : add_u_label(domain, copy, normalise);
    if (status == IDN2_MALLOC || (status != IDN2_OK && errno == ENOMEM)) {
        return voc_give_up(context, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
    }
    return status == IDN2_OK;
}

#else

bool add_international_label(voc_context *context, struct domain *domain, struct text label,
                             bool normalise)
{
    (void)domain, (void)label, (void)normalise;
    return voc_give_up(context, VOC_ERROR_KEYWORD_FAILED,
                       "cannot check an international host name: built without libidn2");
}

#endif
