// What the scenarios share. Every array has a heap block of its exact size, so that
// AddressSanitizer sees any access past either end.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "pds.h"

using Input = FuzzedDataProvider;
__extension__ using Wide = __int128;
// Later than any time, and more than any cost.
constexpr Wide kNever = Wide{1} << 100;

[[noreturn]] void fail(const char *rule, const char *file, int line);
#define REQUIRE(rule) ((rule) ? void() : fail(#rule, __FILE__, __LINE__))

struct Instance {
  std::vector<int64_t> durations, starts;
  int64_t due = 0;

  size_t jobs() const { return durations.size(); }
  // The starts of the machines that are up, earliest first. If none is, the mark is a plain time.
  std::vector<int64_t> starts_up() const;
  bool is_down(uint32_t machine) const;
  pds_problem problem() const {
    return {durations.data(), starts.data(), durations.size(), starts.size(), due};
  }
};

struct Request {
  Instance instance;
  pds_options settings = PDS_OPTIONS_INIT;
  std::optional<std::vector<uint32_t>> initial;
  // Without one, the least tardiness.
  std::optional<uint32_t> question;

  bool asks(uint32_t which) const { return question == which; }
  bool replans() const { return initial && settings.method == PDS_METHOD_AUTO; }
  pds_options options() const {
    pds_options options = settings;
    options.initial_machine = initial ? initial->data() : nullptr;
    return options;
  }
};

// The outputs of a call. They start as values that no call writes.
struct Answer {
  std::vector<uint32_t> machine;
  std::vector<int64_t> start;
  pds_result result = PDS_RESULT_INIT;

  explicit Answer(size_t jobs) : machine(jobs, UINT32_MAX), start(jobs, INT64_MIN) {
    result.total_tardiness = result.lower_bound = -1;
  }
};

// The error codes that a call may return. It must succeed if there is none.
using Faults = std::set<int32_t>;

// draw.cpp: values from the fuzzer's bytes.
bool one_in(Input &input, uint8_t odds);
int64_t draw_extreme(Input &input);
std::vector<uint32_t> draw_assignment(Input &input, const Instance &instance);
// Mostly valid and hard; sometimes at or past a limit.
Request draw_request(Input &input, size_t most_jobs);
// The same, and in one case of three a question, which is seldom a wrong one.
Request draw_any_request(Input &input, size_t most_jobs);
// Makes `plan` the old plan, after up to three events on the line. Says whether the times changed.
bool draw_events(Input &input, Request &request, std::vector<uint32_t> plan);
// Dirty, of any length, and seldom too short.
std::vector<uint8_t> draw_workspace(Input &input, const Instance &instance);

// trace.cpp: prints for `make replay`.
void trace(const Request &request);
void trace_workspace(uint64_t bytes);

// faults.cpp: what the header refuses.
Faults fault_if(bool holds, int32_t code);
Faults faults_of(const Instance &instance);
Faults faults_of(const Request &request);
// Of a whole assignment, as a schedule has.
Faults faults_of_assignment(const Instance &instance, const std::vector<uint32_t> &machine);
Faults faults_of_stack(const Instance &instance);
Faults faults_of_workspace(const Instance &instance, size_t bytes);
Faults operator|(Faults left, Faults right);
// Checks the code, and that an error left the outputs alone. Says whether the call succeeded.
bool succeeded(int32_t code, const Faults &faults, const Answer &answer);

// exhaustive.cpp: the least `value`, for a few jobs on a few machines.
std::optional<Wide> exhaustive_optimum(const Request &request);

// oracle.cpp: what the header promises of an answer, worked out without the library.
std::vector<int64_t> shortest_first(const Instance &instance, const std::vector<uint32_t> &machine);
// The total tardiness, or nothing if a job starts before its machine is free.
std::optional<Wide> cost(const Instance &instance, const std::vector<uint32_t> &machine,
                         const std::vector<int64_t> &start);
// What the bound is a bound on. A late schedule counts as one machine more than are up.
int64_t value(const Request &request, const pds_result &result);
void check_answer(const Request &request, const Answer &answer);
bool operator==(const pds_result &left, const pds_result &right);
bool operator==(const Answer &left, const Answer &right);

// solves.cpp: checked one-shot calls; nothing if the request is rightly refused.
std::optional<Answer> solve_on_stack(const Request &request);
std::optional<Answer> solve_in(std::vector<uint8_t> &workspace, const Request &request);

// The scenarios, one file each.
void fuzz_solves(Input &input);
void fuzz_call_order(Input &input);
void fuzz_arguments(Input &input);
void fuzz_seconds(Input &input);
void fuzz_line(Input &input);
