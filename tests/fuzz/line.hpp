// A running line, for its scenario and its oracle.
#pragma once

#include "harness.hpp"

struct LineRequest : Request {
  int64_t now = INT64_MIN;
  std::optional<std::vector<int64_t>> old_start;
  std::vector<uint32_t> first;
  std::vector<pds_break> breaks;

  uint32_t home(size_t job) const { return initial ? (*initial)[job] : PDS_UNASSIGNED; }
};

struct LineAnswer : Answer {
  std::vector<int64_t> end, tardiness;

  explicit LineAnswer(size_t jobs) : Answer(jobs), end(start), tardiness(start) {}
  pds_plan plan() {
    return {machine.size(), machine.data(), start.data(), end.data(), tardiness.data()};
  }
};

// trace.cpp
void trace_line(const LineRequest &request);

// line_oracle.cpp: what the header refuses and promises, worked out without the library.
Faults faults_of_line(const LineRequest &request);
void check_line(const LineRequest &request, const LineAnswer &answer);
