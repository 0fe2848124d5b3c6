// Whole solves. Beyond the reach of exhaustive search, the runs check each other's bounds.

#include <algorithm>

#include "harness.hpp"

namespace {

template <typename Call>
std::optional<Answer> checked(const Request &request, const Faults &faults, Call call) {
  const pds_problem problem = request.instance.problem();
  const pds_options options = request.options();
  Answer answer(request.instance.jobs());
  const int32_t code =
      call(&problem, &options, answer.machine.data(), answer.start.data(), &answer.result);
  if (succeeded(code, faults | faults_of(request), answer)) {
    check_answer(request, answer);
    REQUIRE(answer.result.outcome != PDS_OUTCOME_RUNNING);
    return answer;
  }
  const int32_t index = answer.result.error_index;
  if (code == PDS_ERROR_NEGATIVE_DURATION) {
    REQUIRE(request.instance.durations.at(index) < 0);
  } else if (code == PDS_ERROR_NO_SUCH_MACHINE) {
    REQUIRE(request.initial->at(index) >= problem.machine_count);
  } else {
    REQUIRE(index == -1);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Answer> solve_on_stack(const Request &request) {
  return checked(request, faults_of_stack(request.instance), pds_solve);
}

std::optional<Answer> solve_in(std::vector<uint8_t> &workspace, const Request &request) {
  return checked(
      request, faults_of_workspace(request.instance, workspace.size()),
      [&](auto... rest) { return pds_solve_in(workspace.data(), workspace.size(), rest...); });
}

void fuzz_solves(Input &input) {
  const bool replan = one_in(input, 4);
  Request request = draw_request(input, input.PickValueInArray({10, 16, 28, 48}));
  std::vector<uint8_t> workspace = draw_workspace(input, request.instance);
  const std::optional<Answer> first = solve_in(workspace, request);
  if (first && replan) request.initial = first->machine;
  const std::optional<Answer> second = solve_on_stack(request);
  if (first && second) {
    REQUIRE(first->result.lower_bound <= second->result.total_tardiness);
    REQUIRE(second->result.lower_bound <= first->result.total_tardiness);
  }
}
