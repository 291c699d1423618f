#include "certificates/terms.hpp"

namespace polyclone {
namespace {

constexpr std::array<Ternary, 3> three_arguments{ternary::x, ternary::y, ternary::z};

/// An operation on words, bit by bit.
Word evaluate(const Operation& operation, std::span<const Word> arguments) {
  Word result = 0;
  for (std::size_t point = 0; point < operation.table().size(); ++point) {
    Word matches = operation.table()[point] != 0 ? ~Word{0} : 0;
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      matches &= (point >> (arguments.size() - 1 - at) & 1) != 0 ? arguments[at] : ~arguments[at];
    }
    result |= matches;
  }
  return result;
}

Ternary dual_of(Ternary function) {
  Ternary dual = 0;
  for (unsigned point = 0; point < 8; ++point) dual |= (~function >> (7 - point) & 1) << point;
  return dual;
}

}  // namespace

Terms::Terms(const Table& table, const Rules& rules, const Generators& generators,
             const Budget& budget)
    : table_(table),
      rules_(rules),
      generators_(generators),
      budget_(budget),
      dual_(generators.clone.dual()) {
  const Clone& clone = generators.clone;
  for (const std::string& name : clone.base()) {
    if (name != threshold_name(clone.degree(), dual_) || name == "maj")
      base_.push_back(Operation::parse(name));
  }
  find_recipes();
}

/// Round by round, so that each function gets a shallow term.
void Terms::find_recipes() {
  std::vector<Ternary> known(three_arguments.begin(), three_arguments.end());
  for (std::size_t before = 0; before != known.size();) {
    before = known.size();
    for (std::size_t operation = 0; operation < base_.size(); ++operation) {
      std::vector<Word> arguments(base_[operation].arity());
      std::size_t tuples = 1;
      for (std::size_t at = 0; at < arguments.size(); ++at) tuples *= before;
      for (std::size_t tuple = 0; tuple < tuples; ++tuple) {
        for (std::size_t at = 0, rest = tuple; at < arguments.size(); ++at, rest /= before)
          arguments[at] = known[rest % before];
        const auto function = static_cast<Ternary>(evaluate(base_[operation], arguments));
        if (recipes_[function] || std::ranges::count(three_arguments, function) != 0) continue;
        recipes_[function] = {operation, {arguments.begin(), arguments.end()}};
        known.push_back(function);
      }
    }
  }
}

Terms::Term Terms::add(Node node) {
  budget_.check();
  const auto [entry, is_new] = by_value_.emplace(node.value, nodes_.size());
  if (is_new) nodes_.push_back(std::move(node));
  return entry->second;
}

Terms::Term Terms::express(Ternary function, const std::array<Term, 3>& arguments) {
  const auto* projection = std::ranges::find(three_arguments, function);
  if (projection != three_arguments.end()) return arguments[projection - three_arguments.begin()];
  const Recipe& recipe = recipes_[function].value();
  Node node{base_[recipe.operation].name(), {}, 0, full_row(table_.width())};
  for (const Ternary argument : recipe.arguments)
    node.arguments.push_back(express(argument, arguments));
  std::vector<Word> words(node.arguments.size());
  for (std::size_t word = 0; word < node.value.size(); ++word) {
    for (std::size_t at = 0; at < words.size(); ++at)
      words[at] = nodes_[node.arguments[at]].value[word];
    node.value[word] &= evaluate(base_[recipe.operation], words);
  }
  return add(std::move(node));
}

Terms::Term Terms::apply(Ternary function, Term first, Term second, Term third) {
  return express(dual_ ? dual_of(function) : function, {first, second, third});
}

Terms::Term Terms::all_but_one(const std::vector<Term>& arguments) {
  Node node{threshold_name(arguments.size() - 1, dual_), arguments, 0, full_row(table_.width())};
  for (std::size_t word = 0; word < node.value.size(); ++word) {
    Word once = 0, twice = 0;
    for (const Term argument : arguments) {
      const Word dissent = dual_ ? nodes_[argument].value[word] : ~nodes_[argument].value[word];
      twice |= once & dissent;
      once |= dissent;
    }
    node.value[word] &= dual_ ? twice : ~twice;
  }
  return add(std::move(node));
}

Terms::Term Terms::row(std::size_t index, ConstBits stars) {
  Node node{"row", {}, index, empty_row(table_.width())};
  for (const Cell cell : table_.row(index)) {
    if (cell.value == 1 || test(stars, cell.column)) set(node.value, cell.column);
  }
  return add(std::move(node));
}

/// With negation, the operator in the other direction serves too.
Terms::Term Terms::overwrite(Term term, Index column, bool value) {
  if (std::ranges::count(value ? rules_.up : rules_.down, column) == 0) {
    return negation(overwrite(negation(term), column, !value));
  }
  Node node{value ? "up" : "down", {term}, column, nodes_[term].value};
  flip(node.value, column);
  return add(std::move(node));
}

Terms::Term Terms::point(std::size_t cube, ConstBits wanted) {
  const std::size_t width = table_.width();
  BitRow target = copy_of(wanted);
  generators_.cubes.allowed[cube].intersect_into(target);
  generators_.cubes.required[cube].unite_into(target);
  if (dual_) complement(target, width);

  const Origin origin = generators_.origins[cube];
  BitRow differing = target;
  if (origin.kind == Origin::Kind::negated_row) complement(differing, width);
  Term term = row(origin.row, differing);
  if (origin.kind == Origin::Kind::negated_row) term = negation(term);
  if (origin.kind == Origin::Kind::zero) term = express(0x00, {term, term, term});
  if (origin.kind == Origin::Kind::one) term = express(0xFF, {term, term, term});

  differing = target;
  toggle(differing, nodes_[term].value);
  for (const Index column : ones(differing)) term = overwrite(term, column, test(target, column));
  return term;
}

std::vector<Explanation::Step> Terms::steps(Term root) const {
  BitRow needed = empty_row(root + 1);
  set(needed, root);
  for (Term term = root + 1; term-- > 0;) {
    if (!test(needed, term)) continue;
    for (const Term argument : nodes_[term].arguments) set(needed, argument);
  }
  budget_.require(static_cast<double>(popcount(needed) * table_.width()), "the explanation");
  std::vector<Explanation::Step> steps;
  std::vector<std::size_t> place(root + 1);
  for (const Term term : ones(needed)) {
    const Node& node = nodes_[term];
    place[term] = steps.size();
    auto& step = steps.emplace_back(
        Explanation::Step{node.operation, {}, node.index, Vector(table_.width())});
    for (const Term argument : node.arguments) step.arguments.push_back(place[argument]);
    for (const Index column : ones(node.value)) step.value[column] = 1;
  }
  return steps;
}

}  // namespace polyclone
