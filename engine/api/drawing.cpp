// GraphML is streamed where the covers are. Every other drawing gathers its members first.
#include "api/drawing.hpp"

#include <fmt/format.h>

#include "formats/write/set_speller.hpp"
#include "query/checks.hpp"
#include "run/neighbours.hpp"
#include "structure/links.hpp"

namespace polyclone {
namespace {

/// Whether the results are intents: intersections of plain rows, and perhaps the constants.
bool has_concepts(const Problem& problem, const Limits& limits) {
  const Rules& rules = problem.rules();
  if (why_no_covers(problem, {.limits = limits}) || rules.complement || !rules.up.empty() ||
      !rules.down.empty())
    return false;
  const Table& table = *problem.table();
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (std::ranges::count(table.row(row), Cell::star, &Cell::value) != 0) return false;
  }
  const Clone clone = Clone::of(rules, Budget(limits));
  return clone.core() == Core::e2 && !clone.dual();
}

Picture picture_of_task(const Results::State& results) {
  const Problem& problem = *results.problem;
  if (results.picture == Picture::concepts && has_concepts(problem, results.options.limits))
    return Picture::concepts;
  const bool is_network = results.picture == Picture::network && problem.has_clone() &&
                          problem.rules().select == Select::all;
  return is_network ? Picture::network : Picture::order;
}

/// The rows that are marked among the results. A complement has none, but keeps the names.
const Table& marked_rows(const Problem& problem, std::optional<Table>& room) {
  if (problem.table() != nullptr && !problem.rules().complement) return *problem.table();
  return room.emplace(problem.names());
}

/// A column belongs to the first concept that has it, which is the one with all of its rows.
class ConceptFinder {
 public:
  ConceptFinder(const Problem& problem, const Budget& budget)
      : width_(problem.names().size()), rows_(problem.row_index(budget)), heights_(width_) {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (const Cell cell : problem.table()->row(row)) ++heights_[cell.column];
    }
  }

  const GraphmlWriter::Concept& of(ConstBits intent) {
    found_.support = rows_.holders(SetView::of_bits(intent, width_), room_).size();
    found_.attributes.clear();
    for (const Index column : ones(intent)) {
      if (heights_[column] == found_.support) found_.attributes.push_back(column);
    }
    return found_;
  }

 private:
  std::size_t width_;
  const RowIndex& rows_;
  std::vector<std::size_t> heights_;
  RowIndex::Room room_;
  GraphmlWriter::Concept found_;
};

/// A node is known by its columns, so nothing has to be remembered.
void stream_graphml(LineOutput& lines, bool counts_covers) {
  const Problem& problem = lines.problem();
  std::optional<ConceptFinder> concepts;
  if (has_concepts(problem, lines.budget().as_limits())) concepts.emplace(problem, lines.budget());
  std::optional<Table> room;
  GraphmlWriter writer(concepts ? Picture::concepts : Picture::order, marked_rows(problem, room), 2,
                       lines.text());
  SetSpeller speller(Format::graphml, problem.names());
  std::string own, other;
  std::vector<Cell> cells;
  for_each_with_covers(lines, [&](ConstBits result, const Steps& steps, bool rising) {
    speller.start(result);
    own.clear();
    speller.append(own);
    cells.clear();
    for (const Index column : ones(result)) cells.push_back({column, 1});
    writer.add_node(own, cells, concepts ? &concepts->of(result) : nullptr);
    counts_covers ? lines.end_line() : lines.end_result();
    for (std::size_t step = 0; step < steps.size(); ++step) {
      other.clear();
      speller.append(other, steps[step]);
      writer.add_edge(rising ? own : other, rising ? other : own, steps[step]);
      counts_covers ? lines.end_result() : lines.end_line();
    }
  });
  writer.close();
}

void write_graphml(const Drawing& drawing, const Table& rows, unsigned domain, const Budget& budget,
                   const TextSink& out) {
  std::string text;
  GraphmlWriter writer(drawing.picture, rows, domain, text);
  const auto id = [](Index member) { return 'n' + std::to_string(member); };
  const auto end_line = [&] {
    if (text.size() < 1 << 16) return;
    out(text);
    text.clear();
    budget.check();
  };
  for (Index member = 0; member < drawing.members.size(); ++member) {
    writer.add_node(id(member), nonzero_cells(drawing.members[member]));
    end_line();
  }
  for (const auto& [from, to] : drawing.links) {
    writer.add_edge(id(from), id(to), differences(drawing.members[from], drawing.members[to]));
    end_line();
  }
  writer.close();
  out(text);
}

std::vector<Vector> gathered(Results::State& results, Format format) {
  std::vector<Vector> members;
  std::mutex mutex;
  results.run([&](const Block& block, std::vector<char>& /*scratch*/) {
    const std::lock_guard lock(mutex);
    if (format == Format::dot && members.size() + block.size > max_drawn_members) {
      throw InputError(fmt::format("a Hasse diagram or a network takes at most {} vectors in dot",
                                   max_drawn_members),
                       "narrow the result, or give --to graphml");
    }
    for (std::size_t index = 0; index < block.size; ++index)
      members.push_back(Row(block, index).values());
  });
  std::ranges::sort(members, std::ranges::lexicographical_compare);
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return members;
}

std::vector<std::size_t> supports_of(std::span<const Vector> members, const RowIndex& rows) {
  std::vector<std::size_t> supports;
  RowIndex::Room room;
  for (const Vector& member : members) {
    const std::vector<Index> held = differences(member, Vector(member.size()));
    supports.push_back(rows.holders(SetView::of_list(held, member.size()), room).size());
  }
  return supports;
}

/// Returns the number of edges.
std::size_t draw_gathered(Results::State& results, Picture picture, Format format,
                          const TextSink& out) {
  const Problem& problem = *results.problem;
  const Budget budget(results.options.limits);
  Drawing drawing{picture, gathered(results, format)};
  const Ending ending = std::exchange(results.outcome.ending, Ending::interrupted);
  try {
    guarded([&] {
      drawing.links =
          (picture == Picture::network ? median_links : covering_links)(drawing.members, budget);
      // The rows cannot be read off a lattice that lacks its rare concepts.
      if (picture == Picture::concepts && problem.rules().min_support > 0)
        drawing.supports = supports_of(drawing.members, problem.row_index(budget));
      std::optional<Table> room;
      const Table& rows = marked_rows(problem, room);
      if (format == Format::dot) return write_dot(drawing, rows, out);
      write_graphml(drawing, rows, problem.rules().domain, budget, out);
    });
  } catch (const Stopped& stop) {
    results.outcome.ending = stop.ending();
    throw;
  }
  results.outcome.ending = ending;
  return drawing.links.size();
}

}  // namespace

void draw_results(Results::State& results, Format format, const TextSink& out) {
  const Problem& problem = *results.problem;
  Picture picture = picture_of_task(results);
  if (format == Format::graphml && picture != Picture::network) {
    Options plain = results.options;
    check(problem, plain);
    plain.threads = 1;
    plain.order = Order::any;
    if (!results.sample && !plain.limit && !why_no_covers(problem, plain)) {
      return LineOutput::write(problem, plain, results.outcome, out,
                               [](LineOutput& lines) { stream_graphml(lines, false); });
    }
    picture = Picture::order;
  }
  draw_gathered(results, picture, format, out);
}

void draw_covers(LazyRun& covers, Format format, const TextSink& out) {
  const auto& problem = covers.problem;
  const Options& options = covers.options;
  Outcome& outcome = covers.outcome;
  if (options.limit) throw InputError("a drawing shows all covers", "leave out the limit");
  if (format == Format::graphml) {
    return LineOutput::write(*problem, options, outcome, out,
                             [](LineOutput& lines) { stream_graphml(lines, true); });
  }
  Results::State results(problem, options);
  try {
    results.outcome.count = draw_gathered(
        results, has_concepts(*problem, options.limits) ? Picture::concepts : Picture::order,
        format, out);
  } catch (const Stopped&) {
    outcome = results.outcome;
    throw;
  }
  outcome = results.outcome;
}

}  // namespace polyclone
