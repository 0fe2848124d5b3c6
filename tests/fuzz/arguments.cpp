// Valid calls with one thing changed: a struct of another size, a bad pointer or a huge count.

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "harness.hpp"

namespace {

constexpr uint32_t kLargestStruct = 4096;
constexpr uint64_t kLargestCount = 1'000'000'000;

bool valid_size(uint32_t size) { return size % 8 == 0 && size >= 8 && size <= kLargestStruct; }

Faults faults_of_size(const std::vector<uint8_t> &bytes) {
  return fault_if(!valid_size(bytes.size()), PDS_ERROR_STRUCT_SIZE);
}

// The struct as a caller built with another release has it. An invalid size gets only the tag.
template <typename Struct>
std::vector<uint8_t> resized(Input &input, Struct value, uint8_t filler) {
  if (one_in(input, 4)) {
    value.size = input.ConsumeIntegral<uint32_t>() >> input.ConsumeIntegralInRange(0, 31);
  } else {
    value.size = 8 * input.ConsumeIntegralInRange(0, 12);
    if (one_in(input, 8)) value.size += kLargestStruct - 64; // To either side of the limit.
  }
  std::vector<uint8_t> bytes(valid_size(value.size) ? value.size : sizeof value.size, filler);
  std::memcpy(bytes.data(), &value, std::min(bytes.size(), sizeof value));
  return bytes;
}

void other_options_size(Input &input, const Request &request) {
  std::vector<uint8_t> bytes = resized(input, request.options(), 0);
  Faults faults = faults_of_size(bytes);
  if (bytes.size() > sizeof(pds_options) && one_in(input, 2)) {
    bytes[input.ConsumeIntegralInRange(sizeof(pds_options), bytes.size() - 1)] = 1;
    faults = {PDS_ERROR_UNKNOWN_OPTION};
  }
  Request meant = request;
  if (bytes.size() <= offsetof(pds_options, initial_machine)) meant.initial.reset();
  if (bytes.size() <= offsetof(pds_options, gap)) meant.settings.gap = 0;
  if (bytes.size() <= offsetof(pds_options, work_limit))
    meant.settings.work_limit = PDS_DEFAULT_WORK_LIMIT;

  const pds_problem problem = request.instance.problem();
  Answer answer(request.instance.jobs());
  const int32_t code = pds_solve(&problem, reinterpret_cast<pds_options *>(bytes.data()),
                                 answer.machine.data(), answer.start.data(), &answer.result);
  if (succeeded(code, faults, answer)) REQUIRE(answer == solve_on_stack(meant));
}

void other_result_size(Input &input, const Request &request, Answer expected) {
  std::vector<uint8_t> bytes = resized(input, pds_result PDS_RESULT_INIT, 0xff);
  const pds_problem problem = request.instance.problem();
  const pds_options options = request.options();
  Answer answer(request.instance.jobs());
  const int32_t code = pds_solve(&problem, &options, answer.machine.data(), answer.start.data(),
                                 reinterpret_cast<pds_result *>(bytes.data()));
  if (!succeeded(code, faults_of_size(bytes), answer)) return;
  expected.result.size = bytes.size();
  std::vector<uint8_t> expected_bytes(bytes.size());
  std::memcpy(expected_bytes.data(), &expected.result, std::min(bytes.size(), sizeof(pds_result)));
  REQUIRE(bytes == expected_bytes && answer.machine == expected.machine);
}

template <typename Value> int32_t spoil(Input &input, Value *&pointer) {
  const bool null = one_in(input, 2);
  const uintptr_t offset = input.ConsumeIntegralInRange(1, 3);
  pointer =
      null ? nullptr : reinterpret_cast<Value *>(reinterpret_cast<uintptr_t>(pointer) + offset);
  return null ? PDS_ERROR_NULL : PDS_ERROR_MISALIGNED;
}

void bad_argument(Input &input, Request request) {
  Instance &instance = request.instance;
  std::vector<uint8_t> memory(PDS_WORKSPACE_SIZE(instance.jobs(), instance.starts.size(), 0));
  pds_problem given = instance.problem(), *problem = &given;
  const pds_options options = request.options();
  Answer answer(instance.jobs());
  uint8_t *workspace = memory.data();
  uint32_t *machine = answer.machine.data();
  int64_t *start = answer.start.data();
  pds_result *result = &answer.result;
  const uint64_t huge = input.ConsumeIntegralInRange(kLargestCount + 1, UINT64_MAX);

  const int32_t fault = [&] {
    switch (input.ConsumeIntegralInRange(0, 11)) {
    case 0:
      return spoil(input, workspace);
    case 1:
      return spoil(input, problem);
    case 2:
      return spoil(input, given.durations);
    case 3:
      return spoil(input, given.machine_starts);
    case 4:
      return spoil(input, machine);
    case 5:
      return spoil(input, start);
    case 6:
      return spoil(input, result);
    case 7:
      given.job_count = huge;
      return PDS_ERROR_TOO_MANY_JOBS;
    case 8:
      given.machine_count = huge;
      return PDS_ERROR_TOO_MANY_MACHINES;
    case 9:
      start = instance.durations.data();
      return PDS_ERROR_OVERLAP;
    case 10:
      machine = reinterpret_cast<uint32_t *>(start) + instance.jobs();
      return PDS_ERROR_OVERLAP;
    default:
      start = reinterpret_cast<int64_t *>(workspace + memory.size()) - instance.jobs();
      return PDS_ERROR_OVERLAP;
    }
  }();
  // The questions take a NULL workspace for the stack.
  const auto call =
      workspace ? input.PickValueInArray({pds_solve_in, pds_earliest_finish, pds_fewest_machines})
                : pds_solve_in;
  succeeded(call(workspace, memory.size(), problem, &options, machine, start, result), {fault},
            answer);
  REQUIRE(memory == std::vector<uint8_t>(memory.size()));
  REQUIRE(pds_workspace_size(huge, 1, 0) == 0 && pds_workspace_size(1, huge, 0) == 0);
}

// The output may be the starting assignment, and the options may be NULL.
void shared_or_missing_options(Input &input, Request request, const Answer &earlier) {
  const bool defaults = one_in(input, 2);
  Answer answer(request.instance.jobs());
  request.initial = answer.machine = earlier.machine;
  const pds_problem problem = request.instance.problem();
  pds_options options = request.settings;
  options.initial_machine = answer.machine.data();
  REQUIRE(pds_solve(&problem, defaults ? nullptr : &options, answer.machine.data(),
                    answer.start.data(), &answer.result) == PDS_OK);
  REQUIRE(answer ==
          solve_on_stack(defaults ? Request{request.instance, PDS_OPTIONS_INIT, {}, {}} : request));
}

} // namespace

void fuzz_arguments(Input &input) {
  REQUIRE(std::strlen(pds_error_message(draw_extreme(input))) > 0);
  const uint64_t extra = draw_extreme(input), bytes = pds_workspace_size(3, 2, extra);
  REQUIRE(bytes == 0 ? extra >= 1ULL << 62
                     : bytes > extra && bytes == PDS_WORKSPACE_SIZE(3, 2, extra));

  const Request request = draw_request(input, 8);
  const std::optional<Answer> answer = solve_on_stack(request);
  // Some of these calls fall back on the default work limit, which only a few jobs never reach.
  if (!answer || request.instance.jobs() > 8) return;
  other_options_size(input, request);
  other_result_size(input, request, *answer);
  shared_or_missing_options(input, request, *answer);
  if (request.instance.jobs() > 0) bad_argument(input, request);
}
