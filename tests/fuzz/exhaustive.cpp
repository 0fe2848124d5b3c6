// Tries every split of the jobs among the machines, each running shortest first.

#include <algorithm>

#include "harness.hpp"

namespace {

constexpr size_t kMostJobs = 10, kMostMachines = 8;

// The least cost on the first 0, 1, 2... machines that are up. `join` folds the costs of the jobs,
// and a job costs the time by which it ends after `due`.
template <typename Join>
std::vector<Wide> least_costs(const Instance &instance, int64_t due, Join join) {
  std::vector<int64_t> sorted = instance.durations;
  std::sort(sorted.begin(), sorted.end());
  const size_t sets = size_t{1} << sorted.size();
  std::vector<Wide> best(sets, kNever), end(sets), alone(sets);
  best[0] = 0;
  std::vector<Wide> costs{best.back()};
  for (int64_t start : instance.starts_up()) {
    end[0] = Wide{start} - due;
    for (size_t job = 0, bit = 1; bit < sets; ++job, bit *= 2) {
      for (size_t others = 0; others < bit; ++others) {
        end[bit + others] = end[others] + sorted[job];
        alone[bit + others] = join(alone[others], std::max<Wide>(end[bit + others], 0));
      }
    }
    for (size_t set = sets - 1; set > 0; --set) {
      for (size_t taken = set; taken > 0; taken = (taken - 1) & set) {
        best[set] = std::min(best[set], join(best[set - taken], alone[taken]));
      }
    }
    costs.push_back(best.back());
  }
  return costs;
}

} // namespace

std::optional<Wide> exhaustive_optimum(const Request &request) {
  const Instance &instance = request.instance;
  const std::vector<int64_t> up = instance.starts_up();
  if (instance.jobs() > kMostJobs || up.size() > kMostMachines) return std::nullopt;
  if (request.asks(PDS_QUESTION_EARLIEST_FINISH)) {
    auto later = [](Wide a, Wide b) { return std::max(a, b); };
    return up[0] + least_costs(instance, up[0], later).back();
  }
  const std::vector<Wide> costs = least_costs(instance, instance.due, std::plus<Wide>());
  return request.question ? std::find(costs.begin(), costs.end(), 0) - costs.begin() : costs.back();
}
