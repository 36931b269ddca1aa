/* The grammar of each standard format. Each function judges a whole text. */
#ifndef FORMAT_ASSERTION_FORMATS_H
#define FORMAT_ASSERTION_FORMATS_H

#include "text.h"

bool is_date(struct text text);
bool is_time(struct text text);
bool is_draft3_time(struct text text);
bool is_date_time(struct text text);
bool is_duration(struct text text);

bool is_ipv4(struct text text);
bool is_ipv6(struct text text);
/* What stands in brackets after the @ of an address. */
bool is_address_literal(struct text text);

bool is_uri(struct text text);
bool is_uri_reference(struct text text);
bool is_iri(struct text text);
bool is_iri_reference(struct text text);
bool is_uri_template(struct text text);

bool is_uuid(struct text text);
bool is_json_pointer(struct text text);
bool is_relative_json_pointer(struct text text);

bool is_color(struct text text);

bool is_email(struct text text);

/* Letters, digits and hyphens, with no look inside labels that start with "xn--". */
bool is_ldh_name(struct text text);

/* These may end in voc_give_up(). */
bool is_hostname(voc_context *context, struct text text);
bool is_idn_hostname(voc_context *context, struct text text);
bool is_idn_email(voc_context *context, struct text text);

/* --- Between hostname.c and idna.c --- */

enum { MAX_LABEL_SIZE = 63, MAX_NAME_SIZE = 253 };

/* What the labels of a name come to, so far. */
struct domain {
    size_t size; /* in ASCII, with a dot after each label */
    bool has_right_to_left;
    bool breaks_bidi_rule; /* which matters only if there is a right-to-left label */
};

/* Checks an A-label or a U-label and adds it. With `normalise`, it need not be in NFC. */
bool add_international_label(voc_context *context, struct domain *domain, struct text label,
                             bool normalise);

/* An international name, whose labels need not be in NFC. */
bool is_idn_mail_domain(voc_context *context, struct text text);

#endif
