// For targets with no method of their own: a value stays open if a solver finds a model with it.
// Each model vouches for all of its values, and the last ones are tried before the solver is.
#include <deque>
#include <utility>

#include "propagation/targets.hpp"

namespace polyclone {
namespace {

class SearchingPropagation final : public Copyable<SearchingPropagation> {
 public:
  SearchingPropagation(std::size_t variables, unsigned domain, ModelFinder find, Use use)
      : Copyable(variables),
        find_(std::move(find)),
        domain_(domain),
        only_ones_(domain != 0 && use == Use::once) {}

 private:
  static constexpr std::size_t most_models = 256;

  bool absorb(const Step& step) override {
    // What follows is left out: a solver may pay dearly for each removed value.
    ends_.resize(step.number);
    given_.erase(given_.begin() + (ends_.empty() ? 0 : ends_.back()), given_.end());
    given_.insert(given_.end(), step.fresh.begin(), step.fresh.end());
    ends_.push_back(given_.size());
    Assignment fixed(variables());
    for (const Literal literal : given_) fixed.add(literal);
    seen_ = Assignment(variables());
    bool satisfiable = false;
    for (const BitRow& model : recent_) {
      if (!fixed.admits(model)) continue;
      satisfiable = true;
      see(model);
    }
    if (!satisfiable && !ask(fixed, step.budget)) return false;
    if (!step.infer) return true;

    // A value that no model so far has is worth a question. Used once, so is only another value of
    // a column on which they agree.
    const BitRow open = known().open(variables());
    for (const Index variable : ones(open)) {
      if (!test(seen_.ones, variable) && (!only_ones_ || is_undisputed(variable)))
        try_with(fixed, {variable, true}, step.budget);
      if (domain_ == 0 && !test(seen_.zeros, variable))
        try_with(fixed, {variable, false}, step.budget);
    }
    for (const bool value : {false, true}) {
      complement(seen_.side(!value), variables());
      if (value || !only_ones_) learn(seen_.side(!value), value);
    }
    return true;
  }

  /// Whether the models so far agree on the variable's column.
  bool is_undisputed(Index variable) const {
    const Index start = variable - variable % domain_;
    for (Index other = start; other < start + domain_; ++other) {
      if (!test(seen_.zeros, other)) return true;
    }
    return false;
  }

  void try_with(Assignment& fixed, Literal literal, const Budget& budget) {
    fixed.add(literal);
    ask(fixed, budget);
    reset(fixed.side(literal.value()), literal.variable());
  }

  bool ask(const Assignment& fixed, const Budget& budget) {
    budget.check();
    auto model = find_(fixed, budget);
    if (!model) return false;
    see(*model);
    if (recent_.size() == most_models) recent_.pop_front();
    recent_.push_back(*std::move(model));
    return true;
  }

  void see(ConstBits model) {
    unite(seen_.ones, model);
    for (std::size_t word = 0; word < model.size(); ++word) seen_.zeros[word] |= ~model[word];
  }

  ModelFinder find_;
  Index domain_;
  bool only_ones_;
  /// The fresh values of all steps, and where those of each end.
  std::vector<Literal> given_;
  std::vector<std::size_t> ends_;
  /// The values that some model has.
  Scratch<Assignment> seen_;
  Scratch<std::deque<BitRow>> recent_;
};

std::optional<BitRow> descend_to_model(Propagation& sound, bool first_value, const Budget& budget) {
  struct Choice {
    Literal literal;
    /// All before it are known.
    Index first_open;
    bool is_second = false;
  };
  std::vector<Choice> path;
  for (Index open = 0;;) {
    while (open < sound.variables() && sound.known().fixes(open)) ++open;
    if (open == sound.variables()) return sound.known().ones;
    Choice next{sound.doubt().value_or(Literal(open, first_value)), open};
    for (; !sound.fix(next.literal, budget); next = {~next.literal, next.first_open, true}) {
      budget.check();
      for (; next.is_second; path.pop_back()) {
        if (path.empty()) return std::nullopt;
        next = path.back();
        sound.backtrack(sound.level() - 1);
      }
    }
    path.push_back(next);
    open = next.first_open;
  }
}

}  // namespace

ModelFinder finder_on(std::shared_ptr<const Propagation> sound, bool first_value) {
  return [sound = std::move(sound), first_value, own = Scratch<std::unique_ptr<Propagation>>()](
             const Assignment& fixed, const Budget& budget) mutable -> std::optional<BitRow> {
    if (!own) own = sound->copy();
    own->backtrack(1);
    if (own->level() == 0 && !own->fix(std::span<const Literal>(), budget)) return std::nullopt;
    if (!own->fix(fixed, budget)) return std::nullopt;
    return descend_to_model(*own, first_value, budget);
  };
}

std::unique_ptr<Propagation> propagation_by_search(std::size_t variables, unsigned domain,
                                                   ModelFinder find, Use use) {
  return std::make_unique<SearchingPropagation>(variables, domain, std::move(find), use);
}

}  // namespace polyclone
