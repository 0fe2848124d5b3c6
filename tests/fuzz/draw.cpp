// Turns bytes into requests. Raw numbers would nearly all be refused or trivial, so the bytes
// choose a scale, and the due date is put where the packing is hard.

#include <algorithm>
#include <numeric>
#include <random>

#include "harness.hpp"

namespace {

// Up to this many jobs, every solve ends soon without a work limit.
constexpr size_t kJobsWithoutLimit = 10;
constexpr uint64_t kControllerSearchBytes = 64 << 10;

int64_t between(Input &input, int64_t low, int64_t high) {
  return input.ConsumeIntegralInRange(low, high);
}

// Leaves room, within a few ticks, for all but a whole number of jobs a machine.
Instance draw_poised(Input &input, size_t most_jobs) {
  const int64_t jobs = most_jobs - between(input, 0, most_jobs);
  const int64_t early = 2 + jobs / 3 - between(input, 0, 1 + jobs / 3);
  const int64_t late = one_in(input, 3) ? between(input, 1, 4) : 0;
  const int64_t top = input.PickValueInArray<int64_t>({60, 15, 3, 255, 1000, 65535, 1LL << 32});
  const int64_t low = top / 8 * between(input, 0, 7);
  const int64_t levels = one_in(input, 2) ? between(input, 0, jobs / early) : 0;
  const int64_t slack = one_in(input, 4) ? between(input, -top, top) : between(input, 0, 1);
  const bool together = one_in(input, 3), repeats = one_in(input, 4);
  // Once the bytes run out they give only the least value, so times may come from a generator.
  const bool generated = !one_in(input, 3);
  std::mt19937_64 generator(input.ConsumeIntegral<uint16_t>() + input.remaining_bytes());
  auto next = [&](int64_t least, int64_t most) -> int64_t {
    return generated ? least + generator() % (most - least + 1) : between(input, least, most);
  };

  Instance instance;
  instance.durations.resize(jobs);
  instance.starts.resize(early + late);
  for (int64_t job = 0; job < jobs; ++job) {
    const bool repeat = repeats && job >= 3;
    instance.durations[job] = repeat ? instance.durations[next(0, 2)] : next(low, top);
  }
  std::vector<int64_t> sorted = instance.durations;
  std::sort(sorted.begin(), sorted.end());
  int64_t filled = std::accumulate(sorted.begin(), sorted.end() - levels * early, int64_t{0});
  for (int64_t machine = 0; machine < early && !together; ++machine) {
    filled += instance.starts[machine] = next(0, top);
  }
  instance.due = filled / early + slack;
  for (int64_t machine = early; machine < early + late; ++machine) {
    instance.starts[machine] = instance.due + next(0, 2 * top);
  }
  return instance;
}

template <typename Change> void change_times(Instance &instance, Change change) {
  for (int64_t &start : instance.starts) start = change(start);
  instance.due = change(instance.due);
}

// Scales the instance by the largest factor that the overflow rule allows, or by one more.
void stretch(Input &input, Instance &instance) {
  auto scaled = [&](uint64_t factor) {
    Instance copy = instance;
    for (int64_t &duration : copy.durations) duration *= factor;
    change_times(copy, [&](int64_t time) { return (time - instance.due) * factor; });
    return copy;
  };
  uint64_t factor = 1;
  while (factor < 1ULL << 62 && faults_of(scaled(2 * factor)).empty()) factor *= 2;
  for (uint64_t bit = factor / 2; bit > 0; bit /= 2) {
    factor += faults_of(scaled(factor + bit)).empty() ? bit : 0;
  }
  instance = scaled(factor + one_in(input, 8));
  for (int64_t &duration : instance.durations) duration -= duration > 3 ? between(input, 0, 3) : 0;
}

Instance draw_instance(Input &input, size_t most_jobs) {
  const int twist = between(input, 0, 31);
  Instance instance = draw_poised(input, most_jobs);
  auto extreme = [&](int64_t) { return draw_extreme(input); };
  if (twist >= 29) {
    stretch(input, instance);
  } else if (twist >= 27) {
    const uint64_t shift = draw_extreme(input);
    change_times(instance, [&](int64_t time) { return time + shift; });
  } else if (twist == 26) {
    change_times(instance, extreme);
  } else if (twist == 25 && instance.jobs() > 0) {
    instance.durations[between(input, 0, instance.jobs() - 1)] = draw_extreme(input);
  } else if (twist == 24) {
    instance.starts =
        std::vector<int64_t>(one_in(input, 2) ? 0 : pds_max_machines() + one_in(input, 2));
  } else if (twist == 23 && instance.jobs() > 0 && one_in(input, 4)) {
    std::vector<int64_t> many(pds_max_jobs() + one_in(input, 2));
    for (size_t job = 0; job < many.size(); ++job)
      many[job] = instance.durations[job % instance.jobs()];
    instance.due *= many.size() / instance.jobs();
    instance.durations = std::move(many);
  }
  for (int count = one_in(input, 5) ? between(input, 1, 3) : 0; count > 0; --count) {
    std::vector<int64_t> &starts = instance.starts;
    starts.insert(starts.begin() + between(input, 0, starts.size()), PDS_MACHINE_DOWN);
  }
  return instance;
}

// A plan that is far from the best, with some jobs or all unassigned.
std::vector<uint32_t> draw_old_plan(Input &input, const Instance &instance) {
  std::vector<uint32_t> plan = draw_assignment(input, instance);
  const uint8_t odds = input.PickValueInArray<uint8_t>({0, 0, 8, 2, 1});
  for (uint32_t &machine : plan) machine = odds && one_in(input, odds) ? PDS_UNASSIGNED : machine;
  return plan;
}

} // namespace

// False once the bytes run out, so that short inputs are plain ones.
bool one_in(Input &input, uint8_t odds) { return between(input, 1, odds) == odds; }

int64_t draw_extreme(Input &input) {
  const uint64_t power = 1ULL << input.PickValueInArray({0, 31, 32, 53, 58, 60, 61, 62, 63});
  const uint64_t value = power + between(input, -128, 127);
  return one_in(input, 4) ? input.ConsumeIntegral<int64_t>() : one_in(input, 2) ? -value : value;
}

std::vector<uint32_t> draw_assignment(Input &input, const Instance &instance) {
  std::vector<uint32_t> machine(instance.jobs());
  const int64_t last = std::max<int64_t>(instance.starts.size() - 1, 0) + one_in(input, 16);
  for (uint32_t &index : machine) index = between(input, 0, last);
  if (!machine.empty() && one_in(input, 32)) machine.back() = draw_extreme(input);
  return machine;
}

Request draw_request(Input &input, size_t most_jobs) {
  Request request;
  pds_options &settings = request.settings;
  if (one_in(input, 8))
    settings.method = one_in(input, 8) ? draw_extreme(input) : between(input, 0, 3);
  const bool with_initial = one_in(input, 5);
  if (one_in(input, with_initial ? 3 : 8))
    settings.gap = one_in(input, 4) ? draw_extreme(input) : between(input, -1, 50);
  const bool cut_short = one_in(input, 4);
  const uint64_t limit = (255 - between(input, 0, 255)) << 14 >> between(input, 0, 21);

  request.instance = draw_instance(input, most_jobs);
  const bool small = request.instance.jobs() <= kJobsWithoutLimit;
  settings.work_limit = small && !cut_short ? UINT64_MAX : limit;
  if (with_initial) request.initial = draw_old_plan(input, request.instance);
  trace(request);
  return request;
}

Request draw_any_request(Input &input, size_t most_jobs) {
  const int question = between(input, -3, PDS_QUESTION_FEWEST_MACHINES);
  const bool wrong = one_in(input, 16), far_due = one_in(input, 8);
  const int64_t spare = between(input, 0, 4);
  Request request = draw_request(input, most_jobs);
  if (question < PDS_QUESTION_EARLIEST_FINISH) return request;
  request.question = question;
  if (!wrong) {
    request.initial.reset();
    request.settings.method = PDS_METHOD_AUTO;
  }
  std::vector<int64_t> &starts = request.instance.starts;
  if (question == PDS_QUESTION_EARLIEST_FINISH) {
    if (far_due) request.instance.due = draw_extreme(input);
  } else if (!starts.empty()) {
    starts.insert(starts.end(), spare, int64_t{starts.front()});
  }
  trace(request);
  return request;
}

bool draw_events(Input &input, Request &request, std::vector<uint32_t> plan) {
  Instance &instance = request.instance;
  const std::vector<int64_t> before = instance.starts;
  for (int count = plan.empty() ? 0 : between(input, 0, 3); count > 0; --count) {
    const size_t job = between(input, 0, plan.size() - 1);
    const uint32_t machine = between(input, 0, before.size() - 1);
    // Unsigned, since a start may be near either end of the range.
    const uint64_t delay = instance.durations[job] / between(input, 1, 4) * uint64_t{3};
    switch (between(input, 0, 4)) {
    case 0:
      instance.starts[machine] += delay;
      break;
    case 1:
      instance.starts[machine] -= delay;
      break;
    case 2:
      instance.starts[machine] = PDS_MACHINE_DOWN;
      break;
    case 3:
      plan[job] = PDS_UNASSIGNED;
      break;
    default:
      plan[job] = machine;
    }
  }
  if (one_in(input, 4)) request.settings.gap = int64_t{1} << between(input, 0, 40);
  request.initial = std::move(plan);
  request.question.reset();
  trace(request);
  return instance.starts != before;
}

std::vector<uint8_t> draw_workspace(Input &input, const Instance &instance) {
  uint64_t bytes = PDS_WORKSPACE_SIZE(instance.jobs(), instance.starts.size(), 0);
  REQUIRE(pds_workspace_size(instance.jobs(), instance.starts.size(), 0) == bytes);
  if (one_in(input, 32)) {
    bytes -= between(input, 1, one_in(input, 2) ? 8 : bytes - 1);
  } else if (one_in(input, 128)) {
    bytes += PDS_HOST_SEARCH_BYTES + between(input, -16, 16);
  } else {
    // Some stages run only with more search space than a controller has.
    bytes += one_in(input, 3) ? kControllerSearchBytes : 0;
    bytes += between(input, 0, 1 << between(input, 0, 18));
  }
  trace_workspace(bytes);
  return std::vector<uint8_t>(bytes, input.ConsumeIntegral<uint8_t>());
}
