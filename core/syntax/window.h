/* The former path, for the files that still include it. Include input/window.h instead. */
#include "input/window.h"
