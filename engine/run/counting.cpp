#include "run/counting.hpp"

namespace polyclone {
namespace {

/// The counter's time over listing's.
constexpr double leading_share = 32, favourite_share = 0.25, trailing_share = 1.0 / 32;
/// Once listing is past a few models or a short time, a favourite is taken to lead for a while.
constexpr double few_models = 1 << 14, short_listing = 0.015, head_start = 0.02;
constexpr double first_turn = 0.0002, shortest_turn = 0.001, longest_turn = 0.1;
/// A formula's entries are its literals and the ends of its clauses.
constexpr std::size_t many_entries = 1 << 14, few_entries_per_variable = 6;
constexpr double seconds_per_entry = 1e-6;
/// A count that has come this far is likely to be cut later.
constexpr double least_in_pieces = 0x1p23, most_in_pieces = 0x1p32;

}  // namespace

Counting::Counting(Job& job, By by, bool keeps_pieces)
    : job_(job), by_(by), keeps_pieces_(keeps_pieces), solver_(job.counter()) {
  if (solver_ == nullptr) {
    list({});
    return;
  }
  job.outcome().solver = solver_->name;
  if (!job.fixed()) return;
  parts_ = job.parts();
  counter_ = solver_->counter(job.plan().task({Question::count}, job.budget()));
  narrowed_ = needs_sizes(job.plan(), *job.plan().lower(job.window()));
  if ((solver_->closed_form && !narrowed_) || !job.options().solver.empty()) {
    with_deep_stack(width_of(job.plan().target()), [&] { count_parts(); });
    if (!finished_) list({});
  } else {
    race();
  }
  if (!finished_) return;
  counter_won_ = true;
  tally_ = std::move(counted_);
  job.outcome().solver = solver_->name;
}

std::optional<Tally> Counting::ask(const Part& part) {
  const Plan& plan = job_.plan();
  const Assignment fixed = part.fixed();
  if (Split::reaches_own(fixed, variables_of(plan.target()))) return std::nullopt;
  Sink sink(*this, job_.budget(), {.width = width_of(plan.target()), .counting = true});
  return ask_counter(*counter_, plan, fixed, *plan.lower(job_.window()), by_, sink);
}

void Counting::count_parts() {
  for (const Part& part : parts_) {
    const std::optional<Tally> tally = ask(part);
    gave_up_ = !tally;
    if (gave_up_) return;
    counted_.add(*tally);
    job_.budget().check();
  }
  finished_ = true;
}

void Counting::list(const Job::Watch& watch) {
  const Job::Method method = job_.method_for_counting();
  Census census(by_, job_.problem().names().size());
  Job::Pass pass{.window = job_.window(), .threads = job_.options().threads, .watch = watch};
  if (by_ != By::nothing)
    pass.receive = [&](const Block& results, std::vector<char>&) { census.add(results); };
  double given_up = 0;
  if (keeps_pieces_ && method.solver->cuttable) {
    pass.watch = [&](double listed) {
      if (listed > least_in_pieces && listed < most_in_pieces) given_up = listed;
      return given_up == 0 && (!watch || watch(listed));
    };
  }
  if (const auto results = job_.run_pass(method, pass)) {
    tally_ = by_ == By::nothing ? Tally{{Big(*results)}} : census.tally();
  } else if (given_up != 0) {
    list_pieces(method, watch, given_up);
  }
}

/// Starts again. The race goes on as if nothing had been lost.
void Counting::list_pieces(const Job::Method& method, const Job::Watch& watch, double before) {
  std::vector<Big> counts;
  for (const Part& piece : pieces_of(Part(*job_.fixed()))) {
    const auto results = job_.run_pass(
        method, {.window = job_.window(),
                 .threads = job_.options().threads,
                 .watch = [&](double listed) { return !watch || watch(before + listed); },
                 .part = &piece});
    if (!results) return;
    counts.emplace_back(*results);
    before += static_cast<double>(*results);
  }
  tally_ = {{Tally{counts}.total()}};
  piece_counts_ = std::move(counts);
}

Parts Counting::pieces_of(const Part& part) {
  const auto search = job_.search(job_.method_for_counting());
  Parts pieces = cut_for_shards(*search, part.fixed(), 1, job_.budget());
  std::ranges::stable_sort(pieces, Heavier());
  return pieces;
}

Big Counting::count_in(const Part& part, unsigned threads) {
  std::optional<Tally> tally;
  if (counter_won_) with_deep_stack(width_of(job_.plan().target()), [&] { tally = ask(part); });
  if (tally) return tally->total();
  const Job::Pass pass{.window = job_.window(), .threads = threads, .part = &part};
  return job_.run_pass(job_.method_for_counting(), pass).value();
}

void Counting::race() {
  raced_ = true;
  rival_.emplace(width_of(job_.plan().target()), [this] { count_parts(); });
  // A long, thin formula falls apart for the counter in less time than listing takes to prepare.
  const Cnf* cnf = std::get_if<Cnf>(&job_.plan().target());
  if (cnf != nullptr && cnf->clauses.size() > many_entries &&
      cnf->clauses.size() <= few_entries_per_variable * cnf->width)
    resume_counter(seconds_per_entry * static_cast<double>(cnf->clauses.size()));
  if (finished_) return;
  job_.search(job_.method_for_counting());  // the counter gets no share of this time
  start_ = Clock::now();
  opening_seconds_ = counter_seconds_;
  list([this](double models) { return listing_goes_on(models); });
}

double Counting::share_of_counter(double listed, double listing_seconds) const {
  const bool favourite = counter_->is_favourite();
  // The counter accounts for the models outside the bounds too, so its lead says nothing there.
  if (narrowed_) return favourite ? 1 : favourite_share;
  if (accounted_ * listing_seconds > listed * counter_seconds_) return leading_share;
  if (!favourite) return trailing_share;
  const bool under_way = listed > few_models || listing_seconds > short_listing;
  return under_way && counter_seconds_ < head_start ? leading_share : favourite_share;
}

bool Counting::listing_goes_on(double listed) {
  if (gave_up_) return true;
  const double listing_seconds = seconds_since(start_) - (counter_seconds_ - opening_seconds_);
  const double owed =
      listing_seconds * share_of_counter(listed, listing_seconds) - counter_seconds_;
  if (owed >= (counter_seconds_ == 0 ? first_turn : shortest_turn)) {
    // Turns at most double the counter's time, so a lead is soon judged again.
    resume_counter(std::min({owed, longest_turn, std::max(counter_seconds_, shortest_turn)}));
  }
  return !finished_;
}

void Counting::resume_counter(double seconds) {
  const auto start = Clock::now();
  turn_end_ =
      start + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
  try {
    rival_->resume();
  } catch (const Stopped& stop) {
    if (stop.ending() != Ending::out_of_memory) throw;
    gave_up_ = true;  // listing needs next to no memory
    counter_.reset();
  }
  counter_seconds_ += seconds_since(start);
}

void Counting::tick() {
  if (!raced_ || finished_) return;
  ++ticks_;
  if (Clock::now() < turn_end_) return;
  accounted_ = static_cast<double>(counted_.total()) + counter_->progress();
  rival_->yield();
}

Counter* Counting::counter_within(double ticks) {
  if (solver_ == nullptr || job_.bounded()) return nullptr;
  if (!raced_) return counter_.get();
  while (!finished_ && !gave_up_ && ticks_ <= ticks) resume_counter(shortest_turn);
  if (finished_) return ticks_ <= ticks ? counter_.get() : nullptr;
  rival_.reset();
  counter_.reset();
  return nullptr;
}

}  // namespace polyclone
