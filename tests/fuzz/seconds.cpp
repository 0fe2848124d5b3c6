// The entry points in seconds: rounding, and agreement with the solve in ticks.

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstring>

#include "harness.hpp"

namespace {

double draw_double(Input &input) {
  const uint64_t bits = input.ConsumeIntegral<uint64_t>();
  double any;
  std::memcpy(&any, &bits, sizeof any);
  return input.PickValueInArray<double>(
      {any, any, NAN, INFINITY, -INFINITY, DBL_MAX, DBL_MIN, DBL_TRUE_MIN, -0.0, -1e-9, 0x1p53});
}

Faults faults_of_time(double seconds, double resolution) {
  if (!std::isfinite(seconds)) return {PDS_ERROR_NOT_FINITE};
  return fault_if(std::fabs(seconds / resolution) > 0x1p53, PDS_ERROR_OUT_OF_RANGE);
}

// Converts `times`, adds to `faults` what is wrong with them, and checks the rounding.
std::vector<int64_t> to_ticks(const std::vector<double> &times, double resolution, Faults &faults) {
  Faults own;
  for (double seconds : times) own.merge(faults_of_time(seconds, resolution));
  if (!std::isnormal(resolution) || resolution < 0) own = {PDS_ERROR_RESOLUTION};
  std::vector<int64_t> ticks(times.size(), INT64_MIN);
  int32_t index = 0;
  const int32_t code =
      pds_ticks_from_seconds(times.data(), times.size(), resolution, ticks.data(), &index);
  if (succeeded(code, own, Answer(0))) {
    for (size_t at = 0; at < times.size(); ++at) {
      const long double exact = static_cast<long double>(times[at]) / resolution;
      REQUIRE(std::fabs(exact - ticks[at]) <= 0.5 + 3 * DBL_EPSILON * std::fabs(exact));
    }
  } else {
    REQUIRE(ticks == std::vector<int64_t>(times.size(), INT64_MIN));
    REQUIRE(code == PDS_ERROR_RESOLUTION
                ? std::isnan(pds_seconds_from_ticks(1, resolution))
                : faults_of_time(times.at(index), resolution).count(code) == 1);
  }
  faults.merge(own);
  return ticks;
}

} // namespace

void fuzz_seconds(Input &input) {
  const double resolution = one_in(input, 4)
                                ? draw_double(input)
                                : input.PickValueInArray({1.0, 0.01, 0.001, 60.0, 1.0 / 3});
  Request request = draw_request(input, 12);
  Instance &instance = request.instance;
  const size_t jobs = instance.jobs(), machines = instance.starts.size();

  // One list holds the durations, the starts and the due date, as `error_index` counts them.
  std::vector<double> times(instance.durations.begin(), instance.durations.end());
  times.insert(times.end(), instance.starts.begin(), instance.starts.end());
  times.push_back(instance.due);
  for (double &time : times) time = (time + input.ConsumeIntegralInRange(0, 9) / 10.0) * resolution;
  for (size_t machine = 0; machine < machines; ++machine) {
    if (instance.starts[machine] == PDS_MACHINE_DOWN)
      times[jobs + machine] = PDS_MACHINE_DOWN_SECONDS;
  }
  if (one_in(input, 3))
    times[input.ConsumeIntegralInRange(size_t{0}, jobs + machines)] = draw_double(input);

  const std::vector<double> durations(times.begin(), times.begin() + jobs),
      starts(times.begin() + jobs, times.end() - 1);
  Faults faults = faults_of_stack(instance);
  // Only the solve knows the mark of a machine that is down.
  std::replace(times.begin() + jobs, times.end() - 1, PDS_MACHINE_DOWN_SECONDS, 0.0);
  std::vector<int64_t> ticks = to_ticks(times, resolution, faults);
  for (size_t machine = 0; machine < machines; ++machine) {
    if (starts[machine] == PDS_MACHINE_DOWN_SECONDS) ticks[jobs + machine] = PDS_MACHINE_DOWN;
  }
  instance = {
      {ticks.begin(), ticks.begin() + jobs}, {ticks.begin() + jobs, ticks.end() - 1}, ticks.back()};
  if (std::any_of(durations.begin(), durations.end(), [](double time) { return time < 0; })) {
    faults.insert(PDS_ERROR_NEGATIVE_DURATION);
  }

  const pds_problem_seconds problem = {durations.data(), starts.data(), jobs,
                                       machines,         times.back(),  resolution};
  const pds_options options = request.options();
  Answer answer(jobs);
  std::vector<double> start(jobs, -1.5);
  const int32_t code =
      pds_solve_seconds(&problem, &options, answer.machine.data(), start.data(), &answer.result);
  if (succeeded(code, faults | faults_of(request), answer)) {
    const Answer expected = solve_on_stack(request).value();
    REQUIRE(answer.result == expected.result && answer.machine == expected.machine);
    for (size_t job = 0; job < jobs; ++job) {
      REQUIRE(start[job] == pds_seconds_from_ticks(expected.start[job], resolution));
    }
  } else {
    REQUIRE(start == std::vector<double>(jobs, -1.5));
    if (code == PDS_ERROR_NOT_FINITE || code == PDS_ERROR_OUT_OF_RANGE) {
      REQUIRE(faults_of_time(times.at(answer.result.error_index), resolution).count(code) == 1);
    }
  }
}
