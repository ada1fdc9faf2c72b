/* Other programs. Each runs in a process group of its own, and none outlives the run's pool. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include "cli/files.h"

#endif
