#include "loadable/foreign_solver.hpp"

#include <fmt/format.h>

#include <utility>

#include "boolean/formulas/clauses.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

constexpr std::pair<TargetKind, unsigned> target_flags[] = {
    {TargetKind::implication_graph, POLYCLONE_IMPLICATION_GRAPH},
    {TargetKind::plain_dnf, POLYCLONE_DNF},
    {TargetKind::witnessed_dnf, POLYCLONE_DNF},
    {TargetKind::ordered_dnf, POLYCLONE_DNF},
    {TargetKind::affine_system, POLYCLONE_GF2_SYSTEM},
    {TargetKind::hypergraph, POLYCLONE_HYPERGRAPH},
    {TargetKind::cnf, POLYCLONE_CNF}};
constexpr std::pair<Question, unsigned> question_flags[] = {{Question::all, POLYCLONE_ALL},
                                                            {Question::minimal, POLYCLONE_MINIMAL},
                                                            {Question::maximal, POLYCLONE_MAXIMAL}};

template <class Key>
unsigned flag_of(const auto& flags, Key key) {
  return std::ranges::find(flags, key, &std::pair<Key, unsigned>::first)->second;
}

/// The library's side of one call. Exceptions must not cross the plugin's frames, so they wait
/// here.
class Host {
 public:
  Host(const Assignment& fixed, std::size_t width, Sink& sink)
      : fixed_(fixed), width_(width), sink_(sink), model_(empty_row(width)) {}

  static int emit(void* host, const unsigned char* values) {
    return static_cast<Host*>(host)->attempt([&](Host& self) {
      clear(self.model_);
      for (Index variable = 0; variable < self.width_; ++variable) {
        if (values[variable] != 0) set(self.model_, variable);
      }
      if (self.fixed_.admits(self.model_)) self.sink_.emit_bits(self.model_);
      self.sink_.poll(self.width_);
    });
  }

  static int poll(void* host) {
    return static_cast<Host*>(host)->attempt([](Host& self) { self.sink_.poll(1 << 11); });
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  int attempt(auto step) noexcept {
    try {
      if (!failure_) step(*this);
    } catch (...) {
      failure_ = std::current_exception();
    }
    return failure_ ? 1 : 0;
  }

  const Assignment& fixed_;
  std::size_t width_;
  Sink& sink_;
  BitRow model_;
  std::exception_ptr failure_;
};

class ForeignSearch final : public Search {
 public:
  ForeignSearch(const polyclone_solver& foreign, std::shared_ptr<void> library, const Job& job)
      : foreign_(foreign), library_(std::move(library)) {
    const auto into = [](std::vector<int>& stream) {
      return [&stream](std::span<const int> literals) {
        stream.insert(stream.end(), literals.begin(), literals.end());
        stream.push_back(0);
      };
    };
    task_.target = flag_of(target_flags, kind_of(job.target));
    task_.question = flag_of(question_flags, job.goal.question);
    task_.width = static_cast<int>(width_of(job.target));
    task_.variables =
        static_cast<int>(target_clauses(job.target, into(clauses_), job.budget, into(equations_)));
    if (!job.goal.proper) return;
    for (int variable = 1; variable <= task_.width; ++variable) {
      clauses_.push_back(job.goal.question == Question::minimal ? variable : -variable);
    }
    clauses_.push_back(0);
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    std::vector<int> wanted;
    for (const bool value : {false, true}) {
      for (const Index variable : ones(fixed.side(value)))
        wanted.push_back(Literal(variable, value).dimacs());
    }
    Host host(fixed, task_.width, sink);
    polyclone_task task = task_;
    task.clauses = {clauses_.data(), clauses_.size()};
    task.equations = {equations_.data(), equations_.size()};
    task.wanted = {wanted.data(), wanted.size()};
    task.host = &host;
    task.emit = Host::emit;
    task.poll = Host::poll;
    const char* failure = foreign_.solve(&task);
    host.rethrow();
    if (failure != nullptr)
      throw Error(fmt::format("solver '{}' failed: {}", foreign_.name, failure));
  }

 private:
  const polyclone_solver& foreign_;
  std::shared_ptr<void> library_;
  polyclone_task task_{};
  std::vector<int> clauses_, equations_;
};

}  // namespace

Solver foreign_solver(const polyclone_solver& foreign, const std::shared_ptr<void>& library) {
  Solver solver{.name = foreign.name,
                .summary = foreign.summary != nullptr ? foreign.summary : "",
                .guarantee = foreign.guarantee != nullptr ? foreign.guarantee : "none",
                .search = [&foreign, library](const Job& job) {
                  return std::make_unique<ForeignSearch>(foreign, library, job);
                }};
  for (const auto& [kind, flag] : target_flags) {
    if ((foreign.targets & flag) != 0) solver.targets.push_back(kind);
  }
  for (const auto& [question, flag] : question_flags) {
    if ((foreign.questions & flag) != 0) solver.questions.push_back(question);
  }
  return solver;
}

}  // namespace polyclone
