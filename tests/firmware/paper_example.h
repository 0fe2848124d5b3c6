// The paper's example, whose optimum is 24.
#ifndef PAPER_EXAMPLE_H
#define PAPER_EXAMPLE_H

#include "pds.h"

enum { PAPER_JOBS = 17, PAPER_MACHINES = 4, PAPER_OPTIMUM = 24 };
static const int64_t paper_durations[] = {1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6};
static const int64_t paper_starts[] = {0, 1, 2, 3};
static const pds_problem paper = {paper_durations, paper_starts, PAPER_JOBS, PAPER_MACHINES, 10};

#endif
