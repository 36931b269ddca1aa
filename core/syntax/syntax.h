/* The former path, for the files that still include it. Include input/input.h instead. */
#include "input/input.h"
