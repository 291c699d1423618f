#include "plugin.hpp"

#include "walk.hpp"

namespace polyclone {
namespace {

class NetworkSearch final : public Search {
 public:
  explicit NetworkSearch(const Network& network) : network_(network), index_(network) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    NetworkWalk(network_, index_, fixed).list(sink);
  }
  Split split(const Assignment& fixed, const Budget& budget) const override {
    return NetworkWalk(network_, index_, fixed).split(budget);
  }

 private:
  const Network& network_;
  NetworkIndex index_;
};

}  // namespace

Solver network_solver() {
  return {.name = "network",
          .summary = "searches constraints on k columns without dead ends",
          .guarantee = "delay O(n^k), polynomial space",
          .targets = {TargetKind::network},
          .questions = {Question::all, Question::member},
          .lexicographic = true,
          .cuttable = true,
          .search = [](const Job& job) {
            return std::make_unique<NetworkSearch>(std::get<Network>(job.target));
          }};
}

}  // namespace polyclone
