// The input that the header refuses, worked out in 128 bits without the library.

#include <algorithm>
#include <cstring>

#include "harness.hpp"

namespace {

bool is_up(int64_t start) { return start != PDS_MACHINE_DOWN; }

Faults faults_of_old_plan(const Instance &instance, const std::vector<uint32_t> &machine) {
  auto missing = [&](uint32_t index) {
    return index >= instance.starts.size() && index != PDS_UNASSIGNED;
  };
  return fault_if(std::any_of(machine.begin(), machine.end(), missing), PDS_ERROR_NO_SUCH_MACHINE);
}

} // namespace

std::vector<int64_t> Instance::starts_up() const {
  std::vector<int64_t> up;
  std::copy_if(starts.begin(), starts.end(), std::back_inserter(up), is_up);
  std::sort(up.begin(), up.end());
  return up.empty() ? starts : up;
}

bool Instance::is_down(uint32_t machine) const {
  return !is_up(starts[machine]) && std::any_of(starts.begin(), starts.end(), is_up);
}

Faults fault_if(bool holds, int32_t code) { return holds ? Faults{code} : Faults{}; }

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
  const std::vector<int64_t> up = instance.starts_up();
  bool ends_fit = true;
  for (Wide start : up) {
    distance = std::max({distance, start - instance.due, instance.due - start});
    ends_fit &= start + total <= INT64_MAX;
  }
  const Wide reach = distance + total / up.size() + longest;
  const size_t count = std::max(instance.jobs(), instance.starts.size());
  return fault_if(reach * count >= Wide{1} << 62 || !ends_fit,
                  is_up(up[0]) ? PDS_ERROR_OVERFLOW : PDS_ERROR_NO_MACHINES);
}

Faults faults_of(const Request &request) {
  Instance instance = request.instance;
  const pds_options &settings = request.settings;
  Faults faults = fault_if(settings.gap < 0, PDS_ERROR_NEGATIVE_GAP) |
                  fault_if(settings.method > PDS_METHOD_PAPER, PDS_ERROR_UNKNOWN_METHOD);
  if (request.initial) faults.merge(faults_of_old_plan(instance, *request.initial));
  if (request.question) {
    const bool seeks_date = request.asks(PDS_QUESTION_EARLIEST_FINISH);
    const bool known = seeks_date || request.asks(PDS_QUESTION_FEWEST_MACHINES);
    faults.merge(
        fault_if(!known || request.options().initial_machine || settings.method != PDS_METHOD_AUTO,
                 PDS_ERROR_WRONG_QUESTION));
    faults.merge(fault_if(std::none_of(instance.starts.begin(), instance.starts.end(), is_up),
                          PDS_ERROR_NO_MACHINES));
    if (seeks_date && !instance.starts.empty()) instance.due = instance.starts_up()[0];
  }
  return faults | faults_of(instance);
}

Faults faults_of_assignment(const Instance &instance, const std::vector<uint32_t> &machine) {
  Faults faults;
  for (uint32_t index : machine) {
    if (index >= instance.starts.size()) {
      faults.insert(PDS_ERROR_NO_SUCH_MACHINE);
    } else if (instance.is_down(index)) {
      faults.insert(PDS_ERROR_MACHINE_BUSY);
    }
  }
  return faults;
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
