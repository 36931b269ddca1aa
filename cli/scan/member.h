/* A root "$schema" member is for tools, and most schemas do not expect it. */
#ifndef CLI_SCAN_MEMBER_H
#define CLI_SCAN_MEMBER_H

#include "../run/judge.h"

/* Like judge_instance(), but that member is no failure merely for being there. */
void judge_excusing_member(struct judge *judge, const voc_value *instance);

#endif
