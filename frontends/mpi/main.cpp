// polyclone-mpi: `count` and `enumerate` on many ranks. All else runs on rank 0 alone.
#include <fmt/format.h>
#include <mpi.h>

#include <fstream>
#include <utility>

#include "commands.hpp"
#include "dealer.hpp"
#include "memory_share.hpp"
#include "process.hpp"

namespace polyclone::mpi {
namespace {

using namespace cli;

constexpr unsigned shards_per_rank = 16;

std::vector<std::string> files_of(const Arguments& given) {
  std::vector<std::string> paths{given.file};
  for (const SettingInfo& option : settings_for(given.command)) {
    if (option.kind != SettingInfo::Kind::file || option.name == "plugin") continue;
    for (const std::string& path : given.texts(option.name)) {
      if (option.name != "weights" || path != "input") paths.push_back(path);
    }
  }
  return paths;
}

/// Ranks that read different files would cut different shards, and their sum would mean nothing.
std::uint64_t fingerprint(const Arguments& given) {
  std::uint64_t hash = std::hash<std::string_view>()(version());
  std::string piece(1 << 16, '\0');
  for (const std::string& path : files_of(given)) {
    for (std::ifstream file(path, std::ios::binary);
         file.read(piece.data(), std::ssize(piece)) || file.gcount() > 0;) {
      hash = hash * 1099511628211 +
             std::hash<std::string_view>()(std::string_view(piece).substr(0, file.gcount()));
    }
  }
  return hash;
}

Status share_out(Invocation& run, World world, bool shares_memory) {
  const Arguments& given = run.given();
  const Request request = run.request();
  const Closure& closure = request.closure;
  if (!all_agree(fingerprint(given)))
    throw InputError("the ranks see different input files or versions", "give all the same",
                     given.file);

  const bool counting = given.command == "count";
  if (counting && request.by_chance) return world.rank == 0 ? count_request(run, request) : done;
  const Format format =
      result_format(given, request.input_format, closure.names(), closure.domain());
  // An exact limit, an order and a drawing need all results in one place.
  const bool drawing = format == Format::dot || format == Format::graphml;
  const bool whole =
      world.size == 1 || request.options.limit || request.options.order != Order::any || drawing;
  const unsigned shards = whole ? 1 : std::min(shards_per_rank * world.size, Shard::max_count);
  if (whole && shares_memory) run.set_memory_limit(sole_share(world.on_this_machine));
  std::string header;
  if (!counting && !drawing) {
    closure
        .enumerate({.limit = 0,
                    .limits = run.limits(),
                    .show = request.options.show,
                    .weights = request.options.weights})
        .write(format, [&](std::string_view text) { header = text; });
    run.write(header);
  }

  const auto work = [&](unsigned index) {
    Options options = run.options(request);
    options.shard = {index, shards};
    if (counting) return closure.count(options, &run.outcome());
    Results results = closure.enumerate(options);
    bool at_header = !header.empty();
    results.write(format, [&](std::string_view lines) {
      if (!std::exchange(at_header, false)) run.write(lines);
    });
    run.outcome() = results.outcome();
    return run.outcome().count;
  };
  const Count total = deal_shards(world, shards, work);
  if (world.rank != 0) return done;
  run.outcome().count = total;
  run.outcome().seconds = run.outcome().first_result = run.outcome().longest_delay = 0;
  if (counting) run.write(total.to_string() + "\n");
  return done;
}

int run_rank(Arguments given, World world) {
  // Another rank that met the time limit would end the job before the best results were written.
  if ((given.command != "count" && given.command != "enumerate") || !given.by.empty() ||
      given.has("anytime")) {
    return world.rank == 0 ? Invocation(std::move(given)).run(run_command) : done;
  }
  for (const std::string& path : files_of(given)) {
    if (std::filesystem::is_regular_file(path)) continue;
    throw InputError("this is missing, or is no regular file", "every rank must be able to open it",
                     path);
  }
  if (given.has("shard"))
    throw InputError("polyclone-mpi deals the shards itself", "leave out --shard");
  if (given.command == "enumerate") {
    if (given.output.empty() || given.output == "-")
      throw InputError("each rank writes a file of its own",
                       "give -o FILE, for FILE.0, FILE.1 and so on");
    if (const auto format = chosen_format(given)) given.to = name_of(*format);
    if (const std::string stale = given.output + "." + std::to_string(world.size);
        std::filesystem::exists(stale)) {
      throw InputError("this file of a run with more ranks would pass for a part of the result",
                       "remove that run's files", stale);
    }
    if (given.output != "/dev/null") given.output += "." + std::to_string(world.rank);
  } else if (world.rank != 0) {
    given.output.clear();
  }
  if (world.rank != 0) {
    given.quiet = true;
    given.stats = false;
  }
  const bool shares_memory = world.on_this_machine > 1 && given.memory_limit == 0;
  if (shares_memory) {
    given.memory_limit = equal_share(world.on_this_machine);
    given.memory_note = fmt::format(
        "{} ranks share the {:.0f} MiB of this machine; start fewer of them with more --threads, "
        "or give each a --memory-limit",
        world.on_this_machine, equal_share(1));
  }
  return Invocation(std::move(given)).run([&](Invocation& run) {
    return share_out(run, world, shares_memory);
  });
}

}  // namespace
}  // namespace polyclone::mpi

int main(int argc, char** argv) {
  using namespace polyclone;
  cli::prepare_process();  // MPI's threads must inherit the blocked signals
  int provided = 0;
  mpi::World world;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &world.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &world.size);
  world.on_this_machine = mpi::ranks_on_this_machine();
  const int status = cli::report_failures([&]() -> int {
    cli::Arguments given = cli::parse_arguments(argc, argv);
    if (given.reply.empty()) return mpi::run_rank(std::move(given), world);
    if (world.rank == 0) cli::Output("").write(given.reply);
    return cli::done;
  });
  // The other ranks may be waiting for this one, and no total must come of a failed run.
  if (status > cli::answered_no) MPI_Abort(MPI_COMM_WORLD, status);
  MPI_Finalize();
  return status;
}
