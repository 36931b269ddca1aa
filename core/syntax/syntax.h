/* The former path, for the files that still include it. Include input/syntax.h instead. */
#include "input/syntax.h"
