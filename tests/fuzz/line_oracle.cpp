// The rules of a running line, in 128 bits and with no search structure.

#include <algorithm>
#include <numeric>
#include <tuple>

#include "line.hpp"

namespace {

// The first time from `time` on at which the machine works.
Wide resume(const LineRequest &request, uint32_t machine, Wide time) {
  for (size_t round = 0; round < request.breaks.size(); ++round) {
    for (const pds_break &pause : request.breaks) {
      const bool applies = pause.machine == PDS_ALL_MACHINES || pause.machine == machine;
      if (applies && pause.begin <= time && time < pause.end) time = pause.end;
    }
  }
  return time;
}

// The machine's working time from `from` up to `to`, or 0 if that is no later.
Wide worked(const LineRequest &request, uint32_t machine, Wide from, Wide to) {
  Wide work = 0;
  for (from = resume(request, machine, from); from < to;) {
    Wide next = to;
    for (const pds_break &pause : request.breaks) {
      if (pause.begin > from) next = std::min<Wide>(next, pause.begin);
    }
    work += next - from;
    from = resume(request, machine, next);
  }
  return work;
}

std::vector<uint32_t> by_start(const Instance &instance, const std::vector<int64_t> &start) {
  std::vector<uint32_t> jobs(instance.jobs());
  std::iota(jobs.begin(), jobs.end(), 0);
  auto key = [&](uint32_t job) { return std::tuple(start[job], instance.durations[job] > 0, job); };
  std::sort(jobs.begin(), jobs.end(), [&](uint32_t a, uint32_t b) { return key(a) < key(b); });
  return jobs;
}

// Checks each job's own figures, and their totals.
void check_figures(const LineRequest &request, const LineAnswer &answer) {
  const Instance &instance = request.instance;
  const Wide due = request.asks(PDS_QUESTION_EARLIEST_FINISH) ? kNever : instance.due;
  Wide tardiness = 0, moved = 0;
  for (size_t job = 0; job < instance.jobs(); ++job) {
    const uint32_t machine = answer.machine[job];
    const Wide start = answer.start[job], end = answer.end[job];
    REQUIRE(machine < instance.starts.size() && resume(request, machine, start) == start);
    REQUIRE(worked(request, machine, start, end) == instance.durations[job]);
    REQUIRE(end == start || worked(request, machine, end - 1, end) == 1);
    REQUIRE(answer.tardiness[job] == worked(request, machine, due, end));
    tardiness += answer.tardiness[job];
    moved += request.home(job) != PDS_UNASSIGNED && request.home(job) != machine;
  }
  REQUIRE(answer.result.total_tardiness == tardiness && answer.result.moved == moved);
  if (request.question && instance.jobs() > 0) {
    REQUIRE(answer.result.finish == *std::max_element(answer.end.begin(), answer.end.end()));
  }
}

// Checks the jobs that have begun or go first, and marks them. Returns when each machine is free.
std::vector<Wide> check_fixed(const LineRequest &request, const LineAnswer &answer,
                              std::vector<bool> &fixed) {
  const Instance &instance = request.instance;
  std::vector<Wide> free(instance.starts.size(), -kNever);
  std::vector<bool> held_up(free.size());
  const std::vector<int64_t> old_start =
      request.old_start.value_or(std::vector<int64_t>(instance.jobs(), PDS_NO_START));
  for (uint32_t job : by_start(instance, old_start)) {
    const uint32_t home = request.home(job);
    if (home == PDS_UNASSIGNED) continue;
    const Wide start = old_start[job];
    const bool lost = instance.is_down(home) &&
                      worked(request, home, start, request.now) < instance.durations[job];
    held_up[home] = held_up[home] || lost || start >= request.now || start < free[home] ||
                    resume(request, home, start) != start;
    if (held_up[home]) continue;
    REQUIRE(answer.machine[job] == home && answer.start[job] == start);
    fixed[job] = true;
    free[home] = answer.end[job];
  }
  for (size_t at = 0; at < free.size(); ++at) {
    free[at] = instance.is_down(at) ? kNever
                                    : std::max<Wide>({free[at], instance.starts[at], request.now});
  }
  for (uint32_t job : request.first) {
    if (fixed[job]) continue;
    const uint32_t home = request.home(job), machine = answer.machine[job];
    const bool stays = home != PDS_UNASSIGNED && !instance.is_down(home);
    REQUIRE(answer.start[job] == resume(request, machine, free[machine]) &&
            (!stays || machine == home));
    for (size_t at = 0; at < free.size() && !stays; ++at) {
      REQUIRE(answer.start[job] <= resume(request, at, free[at]));
    }
    fixed[job] = true;
    free[machine] = answer.end[job];
  }
  return free;
}

// The jobs that are not fixed make a plain problem, in working time from the due date.
void check_bound(const LineRequest &request, const LineAnswer &answer,
                 const std::vector<bool> &fixed, const std::vector<Wide> &free) {
  const Instance &instance = request.instance;
  Request rest;
  for (size_t at = 0; at < free.size(); ++at) {
    if (free[at] == kNever) continue;
    rest.instance.starts.push_back(worked(request, at, instance.due, free[at]) -
                                   worked(request, at, free[at], instance.due));
  }
  Wide fixed_tardiness = 0;
  for (size_t job = 0; job < instance.jobs(); ++job) {
    if (fixed[job]) {
      fixed_tardiness += answer.tardiness[job];
    } else {
      rest.instance.durations.push_back(instance.durations[job]);
    }
  }
  if (const auto optimum = exhaustive_optimum(rest)) {
    REQUIRE(answer.result.lower_bound <= fixed_tardiness + *optimum);
  }
}

} // namespace

Faults faults_of_line(const LineRequest &request) {
  const Instance &instance = request.instance;
  // Other than for overflow, the plain rules hold.
  Request plain = request;
  plain.question.reset();
  Faults faults = faults_of(plain);
  faults.erase(PDS_ERROR_OVERFLOW);
  auto add_if = [&](bool holds, int32_t code) { faults.merge(fault_if(holds, code)); };
  add_if(request.question && request.settings.method != PDS_METHOD_AUTO, PDS_ERROR_WRONG_QUESTION);
  add_if(request.old_start && !request.initial && instance.jobs() > 0, PDS_ERROR_JOB_COUNT);
  std::set<uint32_t> named;
  for (uint32_t job : request.first) {
    add_if(job >= instance.jobs() || !named.insert(job).second, PDS_ERROR_BAD_FIRST);
  }

  std::set<Wide> times;
  for (int64_t start : instance.starts) {
    if (start != PDS_MACHINE_DOWN) times.insert(std::max(start, request.now));
  }
  add_if(times.empty(), PDS_ERROR_NO_MACHINES);
  if (!request.asks(PDS_QUESTION_EARLIEST_FINISH)) times.insert(instance.due);
  for (const pds_break &pause : request.breaks) {
    const bool known =
        pause.machine >= PDS_ALL_MACHINES && pause.machine < Wide(instance.starts.size());
    add_if(pause.end < pause.begin || !known, PDS_ERROR_BAD_BREAK);
    times.insert({pause.begin, pause.end});
  }
  for (size_t job = 0; request.old_start && job < instance.jobs(); ++job) {
    const int64_t start = (*request.old_start)[job];
    if (request.home(job) != PDS_UNASSIGNED && start != PDS_NO_START) times.insert(start);
  }
  if (times.empty()) return faults;
  const Wide total = std::accumulate(instance.durations.begin(), instance.durations.end(), Wide{0});
  const Wide latest = *times.rbegin(), reach = latest - *times.begin() + total + 1;
  const Wide count = instance.jobs() + instance.starts.size();
  add_if(*times.begin() == INT64_MIN, PDS_ERROR_OVERFLOW);
  add_if(count * reach >= Wide{1} << 60 || latest + total >= INT64_MAX, PDS_ERROR_OVERFLOW);
  return faults;
}

void check_line(const LineRequest &request, const LineAnswer &answer) {
  const Instance &instance = request.instance;
  const pds_result &result = answer.result;
  check_figures(request, answer);
  std::vector<bool> fixed(instance.jobs());
  std::vector<Wide> free = check_fixed(request, answer, fixed);
  if (!request.question) check_bound(request, answer, fixed, free);
  for (uint32_t job : by_start(instance, answer.start)) {
    if (fixed[job]) continue;
    const uint32_t machine = answer.machine[job];
    REQUIRE(answer.start[job] == resume(request, machine, free[machine]));
    free[machine] = answer.end[job];
  }
  REQUIRE(result.lower_bound <= value(request, result));
  if (result.outcome == PDS_OUTCOME_OPTIMAL) REQUIRE(result.lower_bound == value(request, result));
}
