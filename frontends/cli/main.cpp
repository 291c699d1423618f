#include <malloc.h>

#include "commands.hpp"

int main(int argc, char** argv) {
  using namespace polyclone::cli;
#ifdef __GLIBC__
  // Reusing freed memory saves page faults, which are a good part of a short run.
  mallopt(M_MMAP_THRESHOLD, 8 << 20);
  mallopt(M_TOP_PAD, 8 << 20);
#endif
  return report_failures([&]() -> int {
    Arguments given = parse_arguments(argc, argv);
    if (given.reply.empty()) return Invocation(std::move(given)).run(run_command);
    Output("").write(given.reply);
    return done;
  });
}
