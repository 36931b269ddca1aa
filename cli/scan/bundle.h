/* A bundle is a schema file with others inside, which may be written in other drafts. */
#ifndef CLI_SCAN_BUNDLE_H
#define CLI_SCAN_BUNDLE_H

#include "../run/judge.h"

/*
 * For an instance whose schema is a meta-schema. If it is such a bundle, judges each resource by
 * its own meta-schema (2020-12 core, 9.3.3). False if it has done nothing.
 */
bool judge_bundle(struct judge *judge, const voc_value *root);

#endif
