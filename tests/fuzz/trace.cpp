// Prints what an input was turned into, for `make replay`.

#include <cstdlib>
#include <iostream>

#include "line.hpp"

namespace {

const bool kTracing = std::getenv("PDS_FUZZ_TRACE");

template <typename Values> void print(const char *name, const Values &values) {
  std::cerr << name << " [";
  for (auto value : values) std::cerr << value << ", ";
  std::cerr << "] ";
}

} // namespace

void trace(const Request &request) {
  if (!kTracing) return;
  const pds_options &settings = request.settings;
  print("durations", request.instance.durations);
  print("starts", request.instance.starts);
  if (request.initial) print("initial", *request.initial);
  if (request.question) std::cerr << "question " << *request.question << ' ';
  std::cerr << "due " << request.instance.due << " method " << settings.method << " gap "
            << settings.gap << " work limit " << settings.work_limit << '\n';
}

void trace_line(const LineRequest &request) {
  if (!kTracing) return;
  trace(request);
  std::cerr << "  on a line with ";
  if (request.old_start) print("old starts", *request.old_start);
  print("first", request.first);
  for (const pds_break &pause : request.breaks) {
    print("break", std::vector{pause.begin, pause.end, pause.machine});
  }
  std::cerr << "now " << request.now << '\n';
}

void trace_workspace(uint64_t bytes) {
  if (kTracing) std::cerr << "workspace of " << bytes << " bytes\n";
}
