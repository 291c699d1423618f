// A closure as a Gecode constraint. This header is all there is to it, so the library needs no
// Gecode. Link gecodeint, gecodekernel and gecodesupport beside it.
#pragma once

#include <algorithm>
#include <gecode/int.hh>
#include <memory>
#include <span>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "polyclone/propagator.hpp"

namespace polyclone {

/// For the library's own use.
namespace gecode_detail {

/// Gecode copies a space where it will return to. Here a space keeps only the literals that led to
/// it, and the spaces of one thread share one propagator. That undoes and assigns just the
/// difference between two of them, which in a depth-first search is one literal.
class Cursor {
 public:
  explicit Cursor(std::shared_ptr<const Propagator> root)
      : root_(std::move(root)), propagator_(*root_) {}

  bool is_ours() const { return thread_ == std::this_thread::get_id(); }
  std::shared_ptr<Cursor> another() const { return std::make_shared<Cursor>(root_); }
  const Propagator& propagator() const { return propagator_; }

  /// Whether a member has all these literals. Then they, and no others, are assigned. The first
  /// `likely` of them probably are already.
  bool move_to(std::span<const int> wanted, std::size_t likely) {
    if (likely > path_.size() || !std::equal(wanted.data(), wanted.data() + likely, path_.data()))
      likely = 0;
    const std::size_t shared =
        std::mismatch(path_.begin() + likely, path_.end(), wanted.begin() + likely, wanted.end())
            .first -
        path_.begin();
    while (ends_.back() > shared) ends_.pop_back();
    propagator_.backtrack(ends_.size() - 1);
    path_.resize(ends_.back());
    const auto rest = wanted.subspan(path_.size());
    if (rest.empty()) return !propagator_.failed();
    propagator_.push();
    if (!propagator_.assign(rest)) return false;
    for (const int literal : rest) path_.push_back(literal);
    ends_.push_back(path_.size());
    return true;
  }

 private:
  std::shared_ptr<const Propagator> root_;
  std::thread::id thread_ = std::this_thread::get_id();
  Propagator propagator_;
  std::vector<int> path_;
  /// By level, how much of the path it has.
  std::vector<std::size_t> ends_{0};
};

template <class View, Gecode::PropCond Condition>
class InClosure final : public Gecode::NaryPropagator<View, Condition> {
  using Base = Gecode::NaryPropagator<View, Condition>;
  using Base::x;

 public:
  InClosure(Gecode::Home home, Gecode::ViewArray<View>& views, std::shared_ptr<Cursor> cursor,
            int domain)
      : Base(home, views), cursor_(std::move(cursor)), domain_(domain) {
    Gecode::Space& space = home;
    columns_ = space.alloc<int>(x.size());
    for (int at = 0; at < x.size(); ++at) columns_[at] = at;
    home.notice(*this, Gecode::AP_DISPOSE);
    View::schedule(home, *this, Gecode::ME_GEN_ASSIGNED);
  }

  InClosure(Gecode::Space& home, InClosure& other)
      : Base(home, other),
        cursor_(other.cursor_),
        domain_(other.domain_),
        length_(other.length_),
        room_(length_ + x.size()),
        columns_(static_cast<int*>(home.ralloc(sizeof(int) * (x.size() + room_)))),
        path_(columns_ + x.size()) {
    std::copy_n(other.columns_, x.size(), columns_);
    std::copy_n(other.path_, length_, path_);
  }

  Gecode::Propagator* copy(Gecode::Space& home) override {
    return new (home) InClosure(home, *this);
  }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    cursor_.reset();
    Base::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home,
                               const Gecode::ModEventDelta& /*delta*/) override {
    if (!cursor_->is_ours()) cursor_ = cursor_->another();
    const int old_length = length_;
    if (domain_ != 2) note_removed(home);
    for (int at = 0; at < x.size(); ++at) {
      if (x[at].assigned()) note(home, literal(at, x[at].val()));
    }
    if (!cursor_->move_to({path_, path_ + length_}, old_length)) return Gecode::ES_FAILED;

    int open = 0;
    for (int at = 0; at < x.size(); ++at) {
      if (!x[at].assigned()) GECODE_ES_CHECK(narrow(home, at));
      if (x[at].assigned()) continue;
      x[open] = x[at];
      columns_[open++] = columns_[at];
    }
    x.size(open);
    // Each value that is left has a member, so the last variable may take any.
    return open <= 1 ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  int literal(int at, int value) const {
    if (domain_ != 2) return columns_[at] * domain_ + value + 1;
    return value != 0 ? columns_[at] + 1 : -columns_[at] - 1;
  }
  int truth(int at, int value) const { return cursor_->propagator().truth(literal(at, value)); }

  void note(Gecode::Space& home, int assigned) {
    if (length_ == room_) {
      room_ += length_ + x.size();
      int* longer = home.alloc<int>(room_);
      std::copy_n(std::exchange(path_, longer), length_, longer);
    }
    path_[length_++] = assigned;
  }

  /// The values that others have taken away since the last call.
  void note_removed(Gecode::Space& home) {
    cursor_->move_to({path_, path_ + length_}, length_);
    for (int at = 0; at < x.size(); ++at) {
      for (int value = 0; value < domain_ && !x[at].assigned(); ++value) {
        if (!x[at].in(value) && truth(at, value) >= 0) note(home, -literal(at, value));
      }
    }
  }

  Gecode::ExecStatus narrow(Gecode::Space& home, int at) {
    if (domain_ == 2) {
      if (const int one = truth(at, 1); one != 0) GECODE_ME_CHECK(x[at].eq(home, one > 0 ? 1 : 0));
      return Gecode::ES_OK;
    }
    for (int value = x[at].min(); value <= x[at].max(); ++value) {
      if (truth(at, value) < 0) GECODE_ME_CHECK(x[at].nq(home, value));
    }
    return Gecode::ES_OK;
  }

  std::shared_ptr<Cursor> cursor_;
  int domain_, length_ = 0, room_ = 0;
  /// Both lie in the space. Only the open variables stay in `x`, and these are their columns.
  int *columns_ = nullptr, *path_ = nullptr;
};

template <class View, Gecode::PropCond Condition, class Variables>
void post(Gecode::Home home, Variables variables, const Closure& closure) {
  if (std::cmp_not_equal(variables.size(), closure.names().size())) {
    throw InputError("the closure has " + std::to_string(closure.names().size()) +
                     " columns, and " + std::to_string(variables.size()) + " variables were given");
  }
  const auto root = std::make_shared<const Propagator>(closure);
  if (root->failed()) home.fail();
  GECODE_POST;
  const int domain = static_cast<int>(closure.domain());
  Gecode::unshare(home, variables);
  Gecode::ViewArray<View> views(home, variables);
  for (View view : views) {
    GECODE_ME_FAIL(view.gq(home, 0));
    GECODE_ME_FAIL(view.le(home, domain));
  }
  (void)new (home) InClosure<View, Condition>(home, views, std::make_shared<Cursor>(root), domain);
}

}  // namespace gecode_detail

/// Makes the variables, one per column, take the values of a member. The constraint is domain
/// consistent, at the costs of a `Propagator`, and keeps the closure alive. Throws InputError.
///
/// A variable that is given for several columns stands for equal copies of itself. The solutions
/// are right, but a value may be left whose members all differ in those columns.
inline void post(const Gecode::Home& home, const Gecode::BoolVarArgs& variables,
                 const Closure& closure) {
  gecode_detail::post<Gecode::Int::BoolView, Gecode::Int::PC_BOOL_VAL>(home, variables, closure);
}
inline void post(const Gecode::Home& home, const Gecode::IntVarArgs& variables,
                 const Closure& closure) {
  gecode_detail::post<Gecode::Int::IntView, Gecode::Int::PC_INT_DOM>(home, variables, closure);
}

}  // namespace polyclone
