// The header's promises, worked out in 128 bits without the library.

#include <algorithm>
#include <cstring>
#include <numeric>
#include <tuple>

#include "harness.hpp"

namespace {

constexpr size_t kExhaustiveJobs = 10, kExhaustiveMachines = 8;

Faults fault_if(bool holds, int32_t code) { return holds ? Faults{code} : Faults{}; }

// Tries every split of the jobs among the machines, each running shortest first.
Wide exhaustive_optimum(const Instance &instance) {
  std::vector<int64_t> sorted = instance.durations;
  std::sort(sorted.begin(), sorted.end());
  const size_t sets = size_t{1} << sorted.size();
  std::vector<Wide> best(sets, Wide{1} << 100), end(sets), alone(sets);
  best[0] = 0;
  for (int64_t start : instance.starts) {
    end[0] = Wide{start} - instance.due;
    for (size_t job = 0, bit = 1; bit < sets; ++job, bit *= 2) {
      for (size_t others = 0; others < bit; ++others) {
        end[bit + others] = end[others] + sorted[job];
        alone[bit + others] = alone[others] + std::max<Wide>(end[bit + others], 0);
      }
    }
    for (size_t set = sets - 1; set > 0; --set) {
      for (size_t taken = set; taken > 0; taken = (taken - 1) & set) {
        best[set] = std::min(best[set], best[set - taken] + alone[taken]);
      }
    }
  }
  return best.back();
}

void check_outcome(const pds_options &options, const pds_result &result) {
  const int64_t gap = result.total_tardiness - result.lower_bound;
  REQUIRE((result.outcome == PDS_OUTCOME_OPTIMAL) == (gap == 0));
  REQUIRE((result.proof != PDS_PROOF_NONE) == (gap == 0) && result.proof <= PDS_PROOF_SEARCH);
  REQUIRE((result.outcome == PDS_OUTCOME_GAP_REACHED) == (gap > 0 && gap <= options.gap));
  REQUIRE(result.outcome != PDS_OUTCOME_RUNNING || result.work < options.work_limit);
  REQUIRE(result.outcome != PDS_OUTCOME_WORK_LIMIT || result.work >= options.work_limit);
  REQUIRE(result.outcome != PDS_OUTCOME_METHOD_ENDED || options.method != PDS_METHOD_AUTO);
  REQUIRE(result.outcome <= PDS_OUTCOME_METHOD_ENDED && result.error_index == -1);
  REQUIRE(result.omega == std::min(result.total_reserve, result.total_overrun));
}

}  // namespace

Faults operator|(Faults left, Faults right) {
  left.merge(right);
  return left;
}

Faults faults_of(const Instance &instance) {
  if (instance.starts.empty()) return {PDS_ERROR_NO_MACHINES};
  Wide total = 0, longest = 0, distance = 0;
  for (Wide duration : instance.durations) {
    if (duration < 0) return {PDS_ERROR_NEGATIVE_DURATION};
    total += duration;
    longest = std::max(longest, duration);
  }
  bool ends_fit = true;
  for (Wide start : instance.starts) {
    distance = std::max({distance, start - instance.due, instance.due - start});
    ends_fit &= start + total <= INT64_MAX;
  }
  const Wide reach = distance + total / instance.starts.size() + longest;
  const size_t count = std::max(instance.jobs(), instance.starts.size());
  return fault_if(reach * count >= Wide{1} << 62 || !ends_fit, PDS_ERROR_OVERFLOW);
}

Faults faults_of(const Request &request) {
  return faults_of(request.instance) | fault_if(request.settings.gap < 0, PDS_ERROR_NEGATIVE_GAP) |
         fault_if(request.settings.method > PDS_METHOD_PAPER, PDS_ERROR_UNKNOWN_METHOD) |
         (request.initial ? faults_of_assignment(request.instance, *request.initial) : Faults{});
}

Faults faults_of_assignment(const Instance &instance, const std::vector<uint32_t> &machine) {
  auto missing = [&](uint32_t index) { return index >= instance.starts.size(); };
  return fault_if(std::any_of(machine.begin(), machine.end(), missing), PDS_ERROR_NO_SUCH_MACHINE);
}

Faults faults_of_stack(const Instance &instance) {
  return fault_if(instance.jobs() > pds_max_jobs(), PDS_ERROR_TOO_MANY_JOBS) |
         fault_if(instance.starts.size() > pds_max_machines(), PDS_ERROR_TOO_MANY_MACHINES);
}

Faults faults_of_workspace(const Instance &instance, size_t bytes) {
  return fault_if(bytes < PDS_WORKSPACE_SIZE(instance.jobs(), instance.starts.size(), 0),
                  PDS_ERROR_WORKSPACE_TOO_SMALL);
}

bool succeeded(int32_t code, const Faults &faults, const Answer &answer) {
  REQUIRE(faults.empty() ? code == PDS_OK : faults.count(code) == 1);
  REQUIRE(std::strlen(pds_error_message(code)) > 0);
  if (code == PDS_OK) return true;
  Answer untouched(answer.machine.size());
  untouched.result.error_index = answer.result.error_index;
  REQUIRE(answer == untouched);
  return false;
}

std::vector<int64_t> shortest_first(const Instance &instance,
                                    const std::vector<uint32_t> &machine) {
  std::vector<size_t> order(instance.jobs());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](size_t a, size_t b) { return instance.durations[a] < instance.durations[b]; });
  std::vector<int64_t> free = instance.starts, start(instance.jobs());
  for (size_t job : order) {
    start[job] = free[machine[job]];
    free[machine[job]] += instance.durations[job];
  }
  return start;
}

std::optional<Wide> cost(const Instance &instance, const std::vector<uint32_t> &machine,
                         const std::vector<int64_t> &start) {
  std::vector<std::tuple<int64_t, int64_t, uint32_t>> runs;
  for (size_t job = 0; job < instance.jobs(); ++job) {
    runs.emplace_back(start[job], instance.durations[job], machine[job]);
  }
  std::sort(runs.begin(), runs.end());
  std::vector<Wide> free(instance.starts.begin(), instance.starts.end());
  Wide tardiness = 0;
  for (auto [begins, duration, index] : runs) {
    if (begins < free[index]) return std::nullopt;
    free[index] = Wide{begins} + duration;
    tardiness += std::max<Wide>(free[index] - instance.due, 0);
  }
  return tardiness;
}

void check_answer(const Request &request, const Answer &answer) {
  const Instance &instance = request.instance;
  const pds_result &result = answer.result;
  REQUIRE(faults_of_assignment(instance, answer.machine).empty());
  REQUIRE(cost(instance, answer.machine, answer.start) == Wide{result.total_tardiness});
  REQUIRE(0 <= result.lower_bound && result.lower_bound <= result.total_tardiness);
  check_outcome(request.settings, result);
  if (const auto &initial = request.initial) {
    REQUIRE(result.total_tardiness <=
            *cost(instance, *initial, shortest_first(instance, *initial)));
  }
  if (instance.jobs() <= kExhaustiveJobs && instance.starts.size() <= kExhaustiveMachines) {
    REQUIRE(result.lower_bound <= exhaustive_optimum(instance));
  }
}

bool operator==(const pds_result &left, const pds_result &right) {
  return std::memcmp(&left, &right, sizeof left) == 0;
}

bool operator==(const Answer &left, const Answer &right) {
  return left.machine == right.machine && left.start == right.start && left.result == right.result;
}
