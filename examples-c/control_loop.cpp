// A cyclic controller: it plans a little in each cycle, and plans again when a station jams.

#include <array>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>

#include <pds.hpp>

using namespace std::chrono_literals;

static void require(pds::Error error) {
  if (error) {
    std::fprintf(stderr, "pds: %s\n", error.message());
    std::exit(1);
  }
}

int main() {
  // Seconds: how long each order takes, when each station comes free, and when the truck leaves.
  const std::array<std::int64_t, 14> orders{310, 95,  420, 185, 260, 140, 515,
                                            75,  330, 205, 465, 120, 280, 390};
  std::array<std::int64_t, 3> stations{0, 45, 130};
  const std::int64_t truck = 1200;

  pds::Solver solver;
  require(solver.reserve(64, 8)); // The loop below allocates nothing.
  require(solver.begin(orders, stations, truck));

  for (int cycle = 0; cycle < 6; cycle++) {
    if (cycle == 3) {
      std::puts("station 1 jams");
      stations[1] += 400;
      pds::Options options;
      options.initial_machine = solver.machine(); // The new plan is no worse than keeping the old.
      require(solver.begin(orders, stations, truck, options));
    }
    require(solver.step_for(1ms));
    require(solver.read());
    std::printf("cycle %d: order 0 on station %" PRIu32 ", %" PRId64 " s late in all, %s\n", cycle,
                solver.machine()[0], solver.result().total_tardiness,
                solver.optimal() ? "optimal" : "not proved");
  }
}
