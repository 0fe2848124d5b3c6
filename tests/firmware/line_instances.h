// The seeded instances as running lines, the same on every target.
#ifndef LINE_INSTANCES_H
#define LINE_INSTANCES_H

#include "instances.h"

enum { MAX_BREAKS = 16, MAX_FIRST = 16 };

#define LINE_WORKSPACE(question)                                                                   \
  PDS_LINE_WORKSPACE_SIZE(question, MAX_JOBS, MAX_MACHINES, MAX_BREAKS, 0)
#define LARGEST_LINE_WORKSPACE LINE_WORKSPACE(PDS_QUESTION_EARLIEST_FINISH)

struct line_instance {
  // Its workspace is that of a line, without extra search space.
  struct instance plain;
  pds_line line;
  int64_t initial_start[MAX_JOBS];
  uint32_t first[MAX_FIRST];
  pds_break breaks[MAX_BREAKS];
};

// Builds the line with this number, which is below INSTANCES, and seeds `between` with it.
void make_line(int number, struct line_instance *instance);

// The calls that begin and step a line of any kind. Like BEGIN and STEP, they take no stack.
#define LINE_BEGIN(workspace, given, result)                                                       \
  IF_QUESTION((given).plain,                                                                       \
              pds_line_question_begin(workspace, (given).plain.workspace_bytes,                    \
                                      (given).plain.question, &(given).plain.problem,              \
                                      &(given).line, &(given).plain.options, result),              \
              pds_line_begin(workspace, (given).plain.workspace_bytes, &(given).plain.problem,     \
                             &(given).line, &(given).plain.options, result))
#define LINE_STEP(workspace, given, work, result)                                                  \
  IF_QUESTION((given).plain, pds_line_question_step, pds_line_step)                                \
  (workspace, (given).plain.workspace_bytes, work, result)

#endif
