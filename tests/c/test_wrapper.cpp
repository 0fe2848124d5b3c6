// pds.hpp, compiled without exceptions.

#include <array>
#include <vector>

#include <pds.hpp>

#include "support.h"

using namespace std::chrono_literals;

static_assert(std::is_nothrow_move_constructible_v<pds::Solver>);
static_assert(!std::is_copy_constructible_v<pds::Solver>);

// The header allocates only through the nothrow `new[]`, which the linker sends here.
static int allocations, allocations_left = INT32_MAX;
extern "C" void *__real__ZnamRKSt9nothrow_t(std::size_t, const std::nothrow_t &);
extern "C" void *__wrap__ZnamRKSt9nothrow_t(std::size_t size, const std::nothrow_t &tag) {
  allocations++;
  return allocations_left-- > 0 ? __real__ZnamRKSt9nothrow_t(size, tag) : nullptr;
}

static const pds::View<std::int64_t> durations(paper_example.durations, PAPER_JOBS);
static const std::int64_t starts[] = {0, 1, 2, 3};

static void assert_optimum(const pds::Solver &solver) {
  assert_int_equal(solver.machine().size(), PAPER_JOBS);
  assert_schedule(&paper_example, solver.machine().data(), solver.start().data(), &solver.result());
  assert_int_equal(solver.result().total_tardiness, 24);
  assert_true(solver.optimal());
}

TEST(any_contiguous_range_of_integers_is_input) {
  pds::Solver solver(0);
  assert_ok(solver.solve(durations, starts, 10).code);
  assert_optimum(solver);
  const std::vector<int> narrow(durations.begin(), durations.end());
  assert_ok(solver.solve(narrow, std::array<std::uint8_t, 4>{0, 1, 2, 3}, 10).code);
  assert_optimum(solver);
  const std::vector<long long> wide(durations.begin(), durations.end());
  assert_ok(solver.solve(wide, {0, 1, 2, 3}, 10).code);
  assert_optimum(solver);
  assert_ok(solver.solve(std::vector<int>(), {0}, 10).code);
  assert_true(solver.optimal() && solver.machine().empty());
}

TEST(options_reach_the_library) {
  pds::Solver solver(0);
  const auto outcome = [&](const pds::Options &options) {
    assert_ok(solver.solve(durations, starts, 10, options).code);
    return solver.result().outcome;
  };
  assert_int_equal(outcome({pds::Method::a0, {}, {}, 0, {}}), PDS_OUTCOME_METHOD_ENDED);
  assert_int_equal(outcome({pds::Method::paper, 0, 1h, 0, {}}), PDS_OUTCOME_WORK_LIMIT);
  assert_int_equal(outcome({pds::Method::paper, {}, {}, 2, {}}), PDS_OUTCOME_GAP_REACHED);
  assert_int_equal(outcome({pds::Method::automatic, {}, 0ms, 0, {}}), PDS_OUTCOME_RUNNING);
  assert_int_equal(outcome({pds::Method::automatic, {}, std::chrono::hours::max(), 0, {}}),
                   PDS_OUTCOME_OPTIMAL);
  // Even the construction, which gives 26, keeps a better plan.
  assert_int_equal(outcome({pds::Method::a0, {}, {}, 0, solver.machine()}), PDS_OUTCOME_OPTIMAL);
}

TEST(a_replan_takes_new_jobs_and_machines_that_are_down) {
  pds::Solver solver(0);
  const std::array<std::uint32_t, 4> old{0, 1, 2, pds::unassigned};
  pds::Options options;
  options.initial_machine = old;
  assert_ok(solver.solve({5, 5, 5, 5}, {0, pds::machine_down, 0}, 10, options).code);
  assert_true(solver.optimal() && solver.result().total_tardiness == 0);
  assert_true(solver.machine()[0] == 0 && solver.machine()[1] != 1 && solver.machine()[2] == 2);
  assert_int_equal(solver.result().moved, 1);
}

TEST(questions_and_solves_take_turns_in_one_solver) {
  pds::Solver solver(0);
  assert_ok(solver.earliest_finish({3, 3, 2, 2, 2}, {0, 0}).code);
  assert_true(solver.optimal() && solver.result().finish == 6 && solver.start().size() == 5);
  assert_ok(solver.solve(durations, starts, 10).code);
  assert_optimum(solver);
  assert_ok(solver.fewest_machines({3, 3, 2, 2, 2}, {0, 0, 0}, 6).code);
  assert_true(solver.optimal() && solver.result().machines_used == 2);
  assert_ok(solver.fewest_machines(durations, starts, 10).code);
  assert_true(!solver.optimal() && solver.result().outcome == PDS_OUTCOME_TOO_FEW_MACHINES);
}

TEST(a_question_can_be_stepped_after_a_time_limit_a_refusal_and_a_move) {
  pds::Solver first(0);
  pds::Options options;
  options.time_limit = 0ms;
  assert_ok(first.earliest_finish({3, 3, 2, 2, 2}, {0, 0}, options).code);
  assert_true(first.running() && first.result().finish == 7);
  assert_int_equal(first.begin({-1}, starts, 10).code, PDS_ERROR_NEGATIVE_DURATION);
  pds::Solver second = std::move(first);
  while (second.running()) assert_ok(second.step(1).code);
  assert_int_equal(second.result().finish, 6);
  options.method = pds::Method::paper;
  assert_int_equal(second.begin_question(pds::Question::fewest_machines, {1}, {0}, 1, options).code,
                   PDS_ERROR_WRONG_QUESTION);
}

TEST(a_line_takes_the_solvers_own_plan_back_and_allocates_nothing) {
  pds::Solver solver(0);
  assert_ok(solver.reserve(3, 1, 1).code);
  const int reserved = allocations;
  const pds::Break lunch[] = {{60, 80}};
  const std::uint32_t first[] = {0, 1};
  pds::Line line{0, {}, first, lunch};
  assert_ok(solver.solve({50, 30, 10}, {0}, 108, {}, line).code);

  pds::Options options;
  options.initial_machine = solver.machine();
  line = {20, solver.start(), {}, lunch};
  assert_ok(solver.solve({55, 30, 10}, {0}, 108, options, line).code);
  assert_true(solver.optimal() && solver.start()[1] == 55 && solver.end()[1] == 105);
  assert_true(solver.tardiness()[2] == 7 && solver.result().total_tardiness == 7);
  assert_ok(solver.earliest_finish({55, 30, 10}, {0}, options, line).code);
  assert_int_equal(solver.result().finish, 115);
  assert_ok(solver.fewest_machines({55, 30, 10}, {0}, 115, options, line).code);
  assert_true(solver.optimal() && solver.result().machines_used == 1);
  assert_int_equal(allocations, reserved);

  assert_int_equal(solver.solve({1}, {0}, 9, {}, line).code, PDS_ERROR_JOB_COUNT);
  assert_int_equal(solver.solve({1}, {0}, 9, {}, pds::Line{0, {}, first, {}}).index, 1);
  assert_int_equal(solver.end()[2], 115);
  assert_ok(solver.solve({1, 2}, {0}, 9, {}).code);
  assert_true(solver.start().size() == 2 && solver.end().empty());
}

TEST(a_time_limit_ends_a_hard_solve) {
  instance hard = hard_instance(1, 100);
  pds::Solver solver;
  pds::Options options;
  options.time_limit = 20ms;
  const pds::View lengths(hard.durations, 300), free_at(hard.machine_starts, 100);
  assert_ok(solver.solve(lengths, free_at, hard.problem.due_date, options).code);
  assert_true(solver.running());
  assert_schedule(&hard.problem, solver.machine().data(), solver.start().data(), &solver.result());
  free_instance(&hard);
}

TEST(stepping_after_reserve_allocates_nothing) {
  pds::Solver solver(4096);
  const int at_first = allocations;
  assert_ok(solver.reserve(100, 10).code);
  const int reserved = allocations;
  assert_true(reserved > at_first);
  assert_int_equal(solver.step(1).code, PDS_ERROR_NOT_BEGUN);
  assert_ok(solver.begin(durations, starts, 10).code);
  assert_true(solver.running() && solver.machine().empty());
  assert_ok(solver.step(1).code);
  while (solver.running()) assert_ok(solver.step_for(100us).code);
  assert_ok(solver.read().code);
  assert_optimum(solver);
  assert_int_equal(allocations, reserved);
}

TEST(a_refusal_keeps_the_last_answer) {
  pds::Solver solver(0);
  assert_ok(solver.solve(durations, starts, 10).code);
  std::vector<std::int64_t> larger(500, 1);
  larger[321] = -1;
  const pds::Error error = solver.solve(larger, starts, 10);
  assert_true(error && error.code == PDS_ERROR_NEGATIVE_DURATION && error.index == 321);
  assert_string_equal(error.message(), pds_error_message(error.code));
  pds::Options options;
  options.initial_machine = solver.machine();
  assert_int_equal(solver.solve({1, 2}, starts, 10, options).code, PDS_ERROR_JOB_COUNT);
  assert_int_equal(solver.reserve(SIZE_MAX, 1).code, PDS_ERROR_TOO_MANY_JOBS);
  assert_int_equal(solver.reserve(1, SIZE_MAX).code, PDS_ERROR_TOO_MANY_MACHINES);
  assert_ok(solver.read().code);
  assert_optimum(solver);
}

TEST(each_allocation_may_fail) {
  pds::Solver solver(0);
  assert_ok(solver.solve(durations, starts, 10).code);
  const std::vector<int> larger(500, 1);
  for (int granted = 0; granted < 4; granted++) {
    allocations_left = granted;
    const pds::Error error = solver.solve(larger, starts, 10);
    assert_int_equal(error.code, pds::Error::out_of_memory);
    assert_string_equal(error.message(), "out of memory");
    assert_optimum(solver);
  }
  allocations_left = INT32_MAX;
  assert_ok(solver.solve(larger, starts, 10).code);
}

TEST(a_move_takes_the_solve_along) {
  pds::Solver first(0);
  assert_ok(first.begin(durations, starts, 10).code);
  pds::Solver second = std::move(first);
  assert_int_equal(first.read().code, PDS_ERROR_NOT_BEGUN);
  assert_ok(second.step(UINT64_MAX).code);
  assert_ok(second.read().code);
  assert_optimum(second);
}

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(any_contiguous_range_of_integers_is_input),
      cmocka_unit_test(options_reach_the_library),
      cmocka_unit_test(a_replan_takes_new_jobs_and_machines_that_are_down),
      cmocka_unit_test(questions_and_solves_take_turns_in_one_solver),
      cmocka_unit_test(a_question_can_be_stepped_after_a_time_limit_a_refusal_and_a_move),
      cmocka_unit_test(a_line_takes_the_solvers_own_plan_back_and_allocates_nothing),
      cmocka_unit_test(a_time_limit_ends_a_hard_solve),
      cmocka_unit_test(stepping_after_reserve_allocates_nothing),
      cmocka_unit_test(a_refusal_keeps_the_last_answer),
      cmocka_unit_test(each_allocation_may_fail),
      cmocka_unit_test(a_move_takes_the_solve_along),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
