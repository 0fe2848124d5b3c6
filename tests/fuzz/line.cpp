// A shift: a line is planned, time passes, things happen, and it is planned again.

#include "line.hpp"

#include <algorithm>

namespace {

// A time of the plan or a tick from it, where the rules have their edges; seldom any time at all.
int64_t draw_time(Input &input, const LineRequest &request, const LineAnswer &plan) {
  if (one_in(input, 64)) return draw_extreme(input);
  uint64_t time = request.instance.due;
  if (!plan.start.empty() && !one_in(input, 4)) {
    const auto &times = one_in(input, 2) ? plan.end : plan.start;
    time = times[input.ConsumeIntegralInRange<size_t>(0, times.size() - 1)];
  }
  return time + input.PickValueInArray({0, 0, -1, 1, -7, 20});
}

void draw_line(Input &input, LineRequest &request, const LineAnswer &plan) {
  const int64_t jobs = request.instance.jobs(), machines = request.instance.starts.size();
  const int question = input.ConsumeIntegralInRange(-1, PDS_QUESTION_FEWEST_MACHINES);
  if (!one_in(input, 8)) {
    draw_events(input, request, plan.machine);
    request.old_start = plan.start;
    if (one_in(input, 16)) request.initial.reset();
    if (one_in(input, 16)) request.old_start.reset();
    if (request.old_start && jobs > 0 && one_in(input, 4)) {
      const int64_t start = one_in(input, 2) ? PDS_NO_START : draw_time(input, request, plan);
      (*request.old_start)[input.ConsumeIntegralInRange<int64_t>(0, jobs - 1)] = start;
    }
  }
  request.question = question > 0 ? std::optional<uint32_t>(question) : std::nullopt;
  if (!one_in(input, 8)) request.now = draw_time(input, request, plan);
  request.first.resize(input.PickValueInArray({0, 0, 1, 2, 4}));
  for (uint32_t &job : request.first) job = input.ConsumeIntegralInRange<int64_t>(0, jobs);
  for (int count = input.ConsumeIntegralInRange(0, 3); count > 0; --count) {
    pds_break pause{draw_time(input, request, plan), draw_time(input, request, plan),
                    PDS_ALL_MACHINES};
    if (pause.end < pause.begin && !one_in(input, 32)) std::swap(pause.begin, pause.end);
    if (one_in(input, 2)) pause.machine = input.ConsumeIntegralInRange<int64_t>(0, machines - 1);
    if (one_in(input, 64)) pause.machine = draw_extreme(input);
    request.breaks.push_back(pause);
  }
}

// Solves in one call and in steps, which must agree. Nothing if the request is rightly refused.
std::optional<LineAnswer> solve_line(Input &input, const LineRequest &request) {
  trace_line(request);
  const pds_problem problem = request.instance.problem();
  const pds_options options = request.options();
  pds_line line = PDS_LINE_INIT;
  line.now = request.now;
  line.initial_start = request.old_start ? request.old_start->data() : nullptr;
  line.first = request.first.data();
  line.first_count = request.first.size();
  line.breaks = request.breaks.data();
  line.break_count = request.breaks.size();
  const uint32_t question = request.question.value_or(PDS_LEAST_TARDINESS);

  uint64_t bytes = PDS_LINE_WORKSPACE_SIZE(question, problem.job_count, problem.machine_count,
                                           line.break_count, 0);
  Faults faults = faults_of_line(request);
  if (one_in(input, 64)) {
    bytes -= 1;
    faults.insert(PDS_ERROR_WORKSPACE_TOO_SMALL);
  }
  const std::vector<uint8_t> dirty(bytes, input.ConsumeIntegral<uint8_t>());
  std::vector<uint8_t> memory = dirty;
  LineAnswer whole(problem.job_count), sliced(problem.job_count);
  const pds_plan whole_plan = whole.plan(), plan = sliced.plan();
  const int32_t code = pds_line_solve(memory.data(), bytes, question, &problem, &line, &options,
                                      &whole_plan, &whole.result);
  if (!succeeded(code, faults, whole)) {
    REQUIRE(memory == dirty && whole.end == sliced.end && whole.tardiness == sliced.tardiness);
    return std::nullopt;
  }
  check_line(request, whole);
  REQUIRE(whole.result.outcome != PDS_OUTCOME_RUNNING);

  pds_result *result = &sliced.result;
  REQUIRE(PDS_OK ==
          (question ? pds_line_question_begin(memory.data(), bytes, question, &problem, &line,
                                              &options, result)
                    : pds_line_begin(memory.data(), bytes, &problem, &line, &options, result)));
  REQUIRE(pds_step(memory.data(), bytes, 1, result) == PDS_ERROR_NOT_BEGUN);
  for (uint64_t work = input.ConsumeIntegral<uint8_t>();; work = 16 * work + 1) {
    REQUIRE(pds_line_read(memory.data(), bytes, &plan, result) == PDS_OK);
    check_line(request, sliced);
    if (result->outcome != PDS_OUTCOME_RUNNING) break;
    memory = std::vector<uint8_t>(memory);
    const auto step = question ? pds_line_question_step : pds_line_step;
    REQUIRE(step(memory.data(), bytes, work, result) == PDS_OK);
  }
  REQUIRE(sliced == whole);
  return whole;
}

} // namespace

void fuzz_line(Input &input) {
  // The line's own choices take the front of the bytes, since the instance may use up the rest.
  const std::vector<uint8_t> front = input.ConsumeBytes<uint8_t>(input.remaining_bytes() / 2);
  Input events(front.data(), front.size());
  LineRequest request;
  static_cast<Request &>(request) = draw_request(input, input.PickValueInArray({6, 10, 24}));
  request.settings.work_limit = std::min<uint64_t>(request.settings.work_limit, 200'000);
  std::optional<LineAnswer> plan = solve_line(events, request);
  for (int round = 0; plan && round < 3 && events.remaining_bytes() > 0; ++round) {
    draw_line(events, request, *plan);
    plan = solve_line(events, request);
  }
}
