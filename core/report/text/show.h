/* Values as they appear in messages. The public half of this is voc_show() and its kin. */
#ifndef REPORT_TEXT_SHOW_H
#define REPORT_TEXT_SHOW_H

#include "evaluate/context.h"

/* Whether a message written now would be kept. */
bool is_wording(const voc_context *context);

#endif
