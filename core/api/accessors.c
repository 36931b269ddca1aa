/* The headers' inline functions, compiled once more as functions that the library exports. */
#define VOC_INLINE VOC_API

#include <vocable/plugin.h>
