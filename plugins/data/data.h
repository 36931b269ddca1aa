/* The keywords of the data vocabulary. */
#ifndef DATA_DATA_H
#define DATA_DATA_H

#include <vocable/plugin.h>

extern const voc_keyword data_keyword;
extern const voc_keyword optional_data_keyword;

#endif
