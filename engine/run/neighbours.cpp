// Assumptions, sizes and supports each keep all that lies between two results. So the covers of
// the results are those of the closure that have a result at both ends.
#include "run/neighbours.hpp"

#include <fmt/format.h>

#include <set>

#include "run/listing.hpp"

namespace polyclone {
namespace {

/// The results, among the members of a closure as its core sees them.
class MemberFilter {
 public:
  MemberFilter(const Problem& problem, const Options& options, bool dual, const Budget& budget)
      : width_(problem.names().size()),
        flipped_(dual != problem.rules().complement),
        sizes_(sizes_of(options)),
        fixed_(width_),
        // Otherwise the support falls as the core's sets grow, and the search sees to it.
        min_support_(dual ? problem.rules().min_support : 0),
        rows_(min_support_ > 0 ? &problem.row_index(budget) : nullptr),
        is_all_(options.assume.empty() &&
                Interval{0, static_cast<Weight>(width_)}.lies_within(sizes_) && rows_ == nullptr) {
    for (const Cell cell : options.assume) fixed_.add({cell.column, (cell.value != 0) != flipped_});
  }

  bool is_all() const { return is_all_; }
  /// Whether a result is the complement of its member.
  bool flipped() const { return flipped_; }

  bool may_lie_between(ConstBits low, ConstBits high) {
    if (!is_subset(fixed_.ones, high) || intersects(fixed_.zeros, low)) return false;
    const Interval ones{static_cast<Weight>(popcount(low)), static_cast<Weight>(popcount(high))};
    if (!sizes_.meets(flipped_ ? ones.taken_from(static_cast<Weight>(width_)) : ones)) return false;
    return rows_ == nullptr ||
           rows_->holders(~SetView::of_bits(high, width_), room_).size() >= min_support_;
  }

  /// Those of a member's steps that lead to a result.
  const Steps& among(ConstBits member, const Steps& steps) {
    if (is_all_)
      return steps;  // NOLINT(bugprone-return-const-ref-from-parameter): never a temporary
    kept_.clear();
    for (std::size_t step = 0; step < steps.size(); ++step) {
      other_.assign(member.begin(), member.end());
      for (const Index column : steps[step]) flip(other_, column);
      if (!may_lie_between(other_, other_)) continue;
      for (const Index column : steps[step]) kept_.add(column);
      kept_.close();
    }
    return kept_;
  }

 private:
  std::size_t width_;
  bool flipped_;
  Interval sizes_;
  Assignment fixed_;
  std::size_t min_support_;
  const RowIndex* rows_;
  bool is_all_;
  RowIndex::Room room_;
  BitRow other_;
  Steps kept_;
};

void walk_upper_covers(LineOutput& lines, const Generators& generators, MemberFilter& wanted,
                       const CoverSink& sink) {
  lines.run().outcome().solver = "close-by-one";
  const Cubes& cubes = generators.cubes;
  const Context context = context_of(lines.problem(), lines.budget());
  bool with_top = false;
  for (std::size_t cube = 0; cube < cubes.size(); ++cube) with_top |= cubes.allowed[cube].full();
  Region region;
  if (!wanted.is_all()) region = std::bind_front(&MemberFilter::may_lie_between, &wanted);
  const CoverSink filter = [&](ConstBits member, const Steps& steps) {
    if (!region || region(member, member)) sink(member, steps);
  };
  simd::dispatch<simd::Needs::bit_gathers>([&]<simd::Level level>() {
    list_upper_covers<level>(context, with_top, region, lines.pulse(), filter);
  });
}

void list_lower_covers(LineOutput& lines, const Generators& generators, bool flipped,
                       const CoverSink& sink) {
  LowerCovers covers(generators, lines.budget());
  BitRow member = empty_row(generators.cubes.width());
  const Route route = lines.run().route(lines.problem(), Query::Purpose::list);
  const Receive receive = [&](const Block& block, std::vector<char>& /*scratch*/) {
    for (std::size_t row = 0; row < block.size; ++row) {
      (flipped ? ~block.set(row) : block.set(row)).copy_to(member);
      sink(member, covers.of(member));
    }
    lines.beat();
  };
  list(lines.run(), route, route.lister, {.receive = receive, .followed = false});
}

}  // namespace

std::optional<InputError> why_no_covers(const Problem& problem, const Options& options) {
  if (auto refusal = why_no_structure(problem, options, "covers")) return refusal;
  if (!problem.where().empty())
    return InputError("covers cannot hold side constraints", "leave out --where and --where-file");
  const Clone clone = Clone::of(problem.rules(), Budget(options.limits));
  const Core core = clone.core();
  const std::vector<Column>& down = problem.rules().down;
  // Where every column may be lowered, the subsets of a member are members, its intersections too.
  if ((core == Core::i2 || core == Core::l2 || core == Core::d2 || core == Core::d1) &&
      std::set(down.begin(), down.end()).size() < problem.names().size()) {
    return InputError(
        fmt::format("covers need a clone with intersection or union, and {} has neither",
                    clone.name()),
        "add --op and or --op or, or draw a small result with 'enumerate --to dot'");
  }
  if (options.show.support || options.show.rows)
    return InputError("nothing is shown beside a cover", "leave out --show");
  return std::nullopt;
}

void for_each_with_covers(LineOutput& lines, const NeighbourSink& sink) {
  const Generators& generators = lines.problem().generators(lines.budget());
  lines.run().outcome().clone = generators.clone.name();
  if (generators.cubes.size() == 0) return;
  MemberFilter wanted(lines.problem(), lines.run().options(), generators.clone.dual(),
                      lines.budget());
  const bool upper = generators.clone.core() == Core::e2;
  const std::size_t width = generators.cubes.width();
  BitRow result = empty_row(width);
  const CoverSink give = [&](ConstBits member, const Steps& steps) {
    assign(result, member);
    if (wanted.flipped()) complement(result, width);
    sink(result, wanted.among(member, steps), upper != wanted.flipped());
    lines.pulse().spend((1 + steps.size()) * (16 + result.size()));
  };
  if (upper) return walk_upper_covers(lines, generators, wanted, give);
  list_lower_covers(lines, generators, wanted.flipped(), give);
}

}  // namespace polyclone
