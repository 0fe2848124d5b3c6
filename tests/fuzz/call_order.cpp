// Calls in any order on one workspace, which is also moved, rolled back and overwritten.

#include <algorithm>
#include <tuple>

#include "harness.hpp"

namespace {

constexpr int kMostCalls = 24;

// What the workspace should hold.
struct Solve {
  Request request;
  pds_result first, last;
};

class Caller {
public:
  explicit Caller(Input &input)
      : input(input), request(draw_any_request(input, 24)),
        workspace(draw_workspace(input, request.instance)) {}

  void begin() {
    if (one_in(input, 3)) request = draw_any_request(input, 16);
    begin_with(request);
  }

  void begin_any_question() {
    Request other = request;
    other.question = one_in(input, 4) ? draw_extreme(input) : input.ConsumeIntegralInRange(0, 3);
    begin_with(other);
  }

  // From whatever schedule the solve has reached.
  void replan() {
    const auto old = read_jobs(jobs());
    if (!old) return;
    request = solve->request;
    draw_events(input, request, old->machine);
    begin_with(request);
  }

  void solve_at_once() {
    const auto answer = solve_in(workspace, request);
    if (answer) solve = Solve{request, answer->result, answer->result};
  }

  void step() {
    const bool other_call = one_in(input, 8);
    const auto call = asks() != other_call ? pds_question_step : pds_step;
    step_by(call, one_in(input, 16)
                      ? draw_extreme(input)
                      : input.ConsumeIntegral<uint16_t>() >> input.ConsumeIntegralInRange(0, 16));
  }

  void read() { read_jobs(one_in(input, 8) ? input.ConsumeIntegralInRange(0, 30) : jobs()); }

  void step_with_another_length() {
    const size_t cut = input.ConsumeIntegralInRange<size_t>(8, 64);
    if (cut >= workspace.size()) return;
    Answer answer(0);
    const int32_t code = (asks() ? pds_question_step : pds_step)(
        workspace.data(), workspace.size() - cut, 1, &answer.result);
    succeeded(code, {PDS_ERROR_NOT_BEGUN, PDS_ERROR_WORKSPACE_TOO_SMALL}, answer);
  }

  void evaluate() {
    const Instance &instance = request.instance;
    const bool on_stack = one_in(input, 2), timed = one_in(input, 2) && instance.jobs() > 0;
    const std::vector<uint32_t> machine = draw_assignment(input, instance);
    Faults faults =
        faults_of(instance) | faults_of_assignment(instance, machine) |
        (on_stack ? faults_of_stack(instance) : faults_of_workspace(instance, workspace.size()));
    std::vector<int64_t> start(instance.jobs());
    std::optional<Wide> expected;
    if (faults.empty()) {
      if (!on_stack) solve.reset();
      start = shortest_first(instance, machine);
      if (timed) disturb(start);
      expected = cost(instance, machine, start);
      faults = faults_of_schedule(start, expected);
    }
    const pds_problem problem = instance.problem();
    Answer answer(0);
    const int32_t code =
        pds_evaluate(on_stack ? nullptr : workspace.data(), workspace.size(), &problem,
                     machine.data(), timed ? start.data() : nullptr, &answer.result);
    if (succeeded(code, faults, answer)) REQUIRE(expected == Wide{answer.result.total_tardiness});
  }

  void move() { workspace = std::vector<uint8_t>(workspace); }

  void swap_with_snapshot() {
    if (snapshot.empty()) std::tie(snapshot, snapshot_solve) = std::tie(workspace, solve);
    std::swap(workspace, snapshot);
    std::swap(solve, snapshot_solve);
  }

  // Another use of the memory has taken at least a word from either end.
  void overwrite() {
    const size_t whole = workspace.size() / 8;
    if (whole == 0) return;
    const size_t bytes = 8 * input.ConsumeIntegralInRange<size_t>(1, whole);
    const size_t first = one_in(input, 2) ? 0 : 8 * whole - bytes;
    std::fill_n(workspace.begin() + first, bytes, input.ConsumeIntegral<uint8_t>());
    solve.reset();
  }

  // However it was sliced, the solve must end as it does in one call.
  void finish() {
    step_by(pds_question_step, UINT64_MAX);
    if (!solve) return;
    std::vector<uint8_t> clean(workspace.size());
    REQUIRE(read_jobs(jobs()) == solve_in(clean, solve->request));
  }

private:
  bool asks() const { return solve && solve->request.question; }
  size_t jobs() const { return solve ? solve->request.instance.jobs() : 0; }

  void begin_with(const Request &given) {
    // The arrays are freed after the call, since they must not be read again.
    const Request lent = given;
    const pds_problem problem = lent.instance.problem();
    const pds_options options = lent.options();
    Answer answer(0);
    const int32_t code =
        given.question
            ? pds_question_begin(workspace.data(), workspace.size(), *given.question, &problem,
                                 &options, &answer.result)
            : pds_begin(workspace.data(), workspace.size(), &problem, &options, &answer.result);
    const Faults faults = faults_of(given) | faults_of_workspace(given.instance, workspace.size());
    if (succeeded(code, faults, answer)) solve = Solve{given, answer.result, answer.result};
  }

  Faults faults_of_resuming() const {
    if (workspace.size() < PDS_WORKSPACE_BASE_BYTES) return {PDS_ERROR_WORKSPACE_TOO_SMALL};
    return fault_if(!solve, PDS_ERROR_NOT_BEGUN);
  }

  Faults faults_of_schedule(const std::vector<int64_t> &start, std::optional<Wide> cost) const {
    // An overlap hides the cost, which may overflow before the overlap is met.
    if (!cost) return {PDS_ERROR_MACHINE_BUSY, PDS_ERROR_OVERFLOW};
    bool fits = *cost <= INT64_MAX;
    for (size_t job = 0; job < start.size(); ++job) {
      fits &= Wide{start[job]} + request.instance.durations[job] <= INT64_MAX;
    }
    return fault_if(!fits, PDS_ERROR_OVERFLOW);
  }

  void disturb(std::vector<int64_t> &start) {
    for (int count = input.ConsumeIntegralInRange(0, 3); count > 0; --count) {
      int64_t &time = start[input.ConsumeIntegralInRange<size_t>(0, start.size() - 1)];
      time =
          one_in(input, 4) ? draw_extreme(input) : uint64_t(time) + input.ConsumeIntegral<int8_t>();
    }
  }

  // Only a replan may trade tardiness for moves, and only within its gap.
  void check_progress(const pds_result &before, const pds_result &after) const {
    const Request &asked = solve->request;
    REQUIRE(value(asked, after) <= value(asked, solve->first));
    if (value(asked, after) > value(asked, before)) {
      REQUIRE(asked.replans() && after.total_tardiness - after.lower_bound <= asked.settings.gap);
    }
    if (asked.replans() && asked.settings.gap == 0) {
      REQUIRE(after.total_tardiness < before.total_tardiness || after.moved <= before.moved);
    }
  }

  void step_by(decltype(pds_step) *call, uint64_t work) {
    Faults faults = faults_of_resuming();
    if (asks() && call == pds_step) faults.insert(PDS_ERROR_WRONG_QUESTION);
    Answer answer(0);
    const int32_t code = call(workspace.data(), workspace.size(), work, &answer.result);
    if (!succeeded(code, faults, answer)) return;
    const pds_result before = solve->last, after = solve->last = answer.result;
    check_progress(before, after);
    REQUIRE(after.lower_bound >= before.lower_bound && after.work >= before.work);
    REQUIRE(after.outcome != PDS_OUTCOME_RUNNING || after.work - before.work >= work);
    REQUIRE((before.outcome == PDS_OUTCOME_RUNNING && work > 0) || after == before);
  }

  std::optional<Answer> read_jobs(size_t count) {
    Faults faults = faults_of_resuming();
    if (solve && count != jobs()) faults.insert(PDS_ERROR_JOB_COUNT);
    Answer answer(count);
    const int32_t code = pds_read(workspace.data(), workspace.size(), count, answer.machine.data(),
                                  answer.start.data(), &answer.result);
    if (!succeeded(code, faults, answer)) return std::nullopt;
    REQUIRE(answer.result == solve->last);
    check_answer(solve->request, answer);
    return answer;
  }

  Input &input;
  Request request;
  std::vector<uint8_t> workspace, snapshot;
  std::optional<Solve> solve, snapshot_solve;
};

} // namespace

void fuzz_call_order(Input &input) {
  Caller caller(input);
  if (!one_in(input, 8)) caller.begin();
  for (int calls = 0; calls < kMostCalls && input.remaining_bytes() > 0; ++calls) {
    const auto call = input.PickValueInArray(
        {&Caller::step, &Caller::step, &Caller::step, &Caller::read, &Caller::read, &Caller::begin,
         &Caller::move, &Caller::swap_with_snapshot, &Caller::evaluate, &Caller::solve_at_once,
         &Caller::step_with_another_length, &Caller::overwrite, &Caller::replan,
         &Caller::begin_any_question});
    (caller.*call)();
  }
  caller.finish();
}
