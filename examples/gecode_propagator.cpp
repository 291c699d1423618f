// A closure as a Gecode constraint. It finds the same solutions as the explicit table, which it
// never has to list.
#include <gecode/int.hh>
#include <gecode/search.hh>
#include <iostream>
#include <polyclone/polyclone.hpp>
#include <set>

using Gecode::Int::BoolView;

class InClosure : public Gecode::NaryPropagator<BoolView, Gecode::Int::PC_BOOL_VAL> {
 public:
  /// The closure must outlive the search.
  InClosure(Gecode::Space& home, Gecode::ViewArray<BoolView>& views,
            const polyclone::Closure& closure)
      : NaryPropagator(home, views), closure_(&closure) {
    BoolView::schedule(home, *this, Gecode::Int::ME_BOOL_VAL);  // once, before anything is fixed
  }
  InClosure(Gecode::Space& home, InClosure& other)
      : NaryPropagator(home, other), closure_(other.closure_) {}
  Gecode::Propagator* copy(Gecode::Space& home) override {
    return new (home) InClosure(home, *this);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home,
                               const Gecode::ModEventDelta& /*delta*/) override {
    std::vector<polyclone::Cell> fixed;
    for (int column = 0; column < x.size(); ++column) {
      if (x[column].assigned()) fixed.push_back({polyclone::Column(column), x[column].one()});
    }
    const auto forced = closure_->propagate(fixed);
    if (!forced) return Gecode::ES_FAILED;
    for (const auto [column, value] : *forced) GECODE_ME_CHECK(x[int(column)].eq(home, value));
    return x.assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  const polyclone::Closure* closure_;
};

/// The members with exactly three ones.
class Model : public Gecode::Space {
 public:
  Model(const polyclone::Closure& closure, bool by_table)
      : values_(*this, int(closure.names().size()), 0, 1) {
    if (by_table) {
      Gecode::TupleSet table(values_.size());
      for (const auto row : closure.enumerate()) {
        const polyclone::Vector member = row.values();
        table.add(Gecode::IntArgs(member.begin(), member.end()));
      }
      table.finalize();
      extensional(*this, values_, table);
    } else {
      Gecode::ViewArray<BoolView> views(*this, Gecode::BoolVarArgs(values_));
      (void)new (*this) InClosure(*this, views, closure);
    }
    linear(*this, values_, Gecode::IRT_EQ, 3);
    branch(*this, values_, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
  }
  Model(Model& other) : Space(other) { values_.update(*this, other.values_); }
  Space* copy() override { return new Model(*this); }

  std::set<std::string> solutions() {
    std::set<std::string> all;
    Gecode::DFS<Model> search(this);
    while (const auto solution = std::unique_ptr<Model>(search.next())) {
      std::string digits;
      for (const Gecode::BoolVar& value : solution->values_) digits += value.one() ? '1' : '0';
      all.insert(digits);
    }
    return all;
  }

 private:
  Gecode::BoolVarArray values_;
};

int main() {
  const polyclone::Closure closure({"11010010", "01101001", "10110100", "00011110", "11000101"},
                                   {.clone = "S12^3"});
  const auto solutions = Model(closure, false).solutions();
  const bool same = solutions == Model(closure, true).solutions();
  std::cout << solutions.size() << " solutions, " << (same ? "the same as" : "NOT those")
            << " from the table\n";
  return same ? 0 : 1;
}
