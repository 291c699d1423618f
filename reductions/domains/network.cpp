// Baker and Pixley: under a near-unanimity term of arity k + 1, a vector is in the closure exactly
// when each k of its columns agree with some member. Projection commutes with closure, so each
// constraint is the closure of the rows on k columns, under all the operations.
#include "domains/network.hpp"

#include <numeric>
#include <unordered_map>

#include "algebra/saturation.hpp"

namespace polyclone {
namespace {

/// Closes the rows on a few columns at a time. Many sets of columns show the same tuples, so it
/// remembers its results.
class Projector {
 public:
  Projector(const Signature& signature, unsigned size, Meter& meter)
      : domain_(signature.domain),
        meter_(meter),
        saturation_(size, domain_, signature.operations),
        tuple_(size) {
    std::size_t tuples = 1;
    for (unsigned at = 0; at < size; ++at) tuples *= domain_;
    seen_ = empty_row(tuples);
  }

  /// The tuples, one after the other, valid until the next call. There are no more than `most`.
  const Vector& close(std::span<const Vector* const> columns, std::size_t most) {
    read_codes(columns);
    if (const auto known = closures_.find(codes_); known != closures_.end()) return known->second;
    if (bytes_kept_ > most_bytes_kept) {
      closures_.clear();
      bytes_kept_ = 0;
    }
    const Vector& closure = closures_[codes_] = saturate(most);
    bytes_kept_ += closure.size() + codes_.size() * sizeof(char32_t) + bytes_per_entry;
    return closure;
  }

 private:
  static constexpr std::size_t most_bytes_kept = 1 << 23, bytes_per_entry = 128;

  /// The distinct tuples of the rows, as rising numbers in base `domain_`.
  void read_codes(std::span<const Vector* const> columns) {
    const std::size_t rows = columns.front()->size();
    codes_.clear();
    for (std::size_t row = 0; row < rows; ++row) {
      char32_t code = 0;
      for (const Vector* column : columns) code = code * domain_ + (*column)[row];
      if (!test(seen_, code)) codes_.push_back(code);
      set(seen_, code);
    }
    for (const char32_t code : codes_) reset(seen_, code);
    std::ranges::sort(codes_);
    meter_.poll(rows);
  }

  Vector saturate(std::size_t most) {
    saturation_.clear();
    for (char32_t code : codes_) {
      for (std::size_t at = tuple_.size(); at-- > 0; code /= domain_) tuple_[at] = code % domain_;
      saturation_.add(tuple_, meter_.budget());
    }
    Vector closure;
    saturation_.run(0, meter_, [&](std::span<const Value> tuple) {
      closure.insert(closure.end(), tuple.begin(), tuple.end());
      return --most != 0;
    });
    return closure;
  }

  unsigned domain_;
  Meter& meter_;
  Saturation saturation_;
  Vector tuple_;
  BitRow seen_;
  std::u32string codes_;
  std::unordered_map<std::u32string, Vector> closures_;
  std::size_t bytes_kept_ = 0;
};

class NetworkBuilder {
 public:
  NetworkBuilder(const Signature& signature, const Budget& budget)
      : signature_(signature), meter_(budget) {}

  Network build(std::span<const Vector> generators, unsigned scope) && {
    network_ = {.width = generators.front().size(), .domain = signature_.domain};
    merge_columns(generators);
    find_choices();
    const unsigned size = std::min<std::size_t>(scope, columns_.size());
    network_.supports =
        SupportTable(network_.value_of_choice.size(), std::max(size, 2U), meter_.budget());
    if (size != 0) constrain(size);
    return std::move(network_);
  }

 private:
  void merge_columns(std::span<const Vector> generators) {
    std::unordered_map<std::string, Index> nodes;
    std::string values(generators.size(), 0);
    for (Column column = 0; column < network_.width; ++column) {
      for (std::size_t row = 0; row < values.size(); ++row) values[row] = generators[row][column];
      const auto [entry, is_new] = nodes.try_emplace(values, columns_.size());
      if (is_new) columns_.emplace_back(values.begin(), values.end());
      network_.node_of_column.push_back(entry->second);
      meter_.poll(values.size());
    }
  }

  void find_choices() {
    const unsigned domain = network_.domain;
    meter_.budget().require(static_cast<double>(columns_.size() * domain * sizeof(Index)),
                            "the constraint network");
    choice_with_.resize(columns_.size() * domain);
    Projector projector(signature_, 1, meter_);
    network_.starts = {0};
    for (Index node = 0; node < columns_.size(); ++node) {
      const Vector* column = &columns_[node];
      Vector values = projector.close({&column, 1}, domain);
      std::ranges::sort(values);
      for (const Value value : values) {
        choice_with_[node * domain + value] = network_.value_of_choice.size();
        network_.value_of_choice.push_back(value);
      }
      network_.starts.push_back(network_.value_of_choice.size());
    }
  }

  void constrain(unsigned size) {
    Projector projector(signature_, size, meter_);
    std::vector<Index> nodes(size), choices(size);
    std::vector<const Vector*> columns(size);
    std::iota(nodes.begin(), nodes.end(), 0);
    do {
      std::size_t most = 1;
      for (unsigned at = 0; at < size; ++at) {
        columns[at] = &columns_[nodes[at]];
        most *= network_.starts[nodes[at] + 1] - network_.starts[nodes[at]];
      }
      const Vector& tuples = projector.close(columns, most);
      for (std::size_t start = 0; start < tuples.size(); start += size) {
        for (unsigned at = 0; at < size; ++at) {
          choices[at] = choice_with_[nodes[at] * network_.domain + tuples[start + at]];
        }
        allow(choices);
      }
    } while (next_subset(nodes, columns_.size()));
  }

  /// Makes each small enough part of these choices support them all.
  void allow(std::span<const Index> choices) {
    std::array<Index, Operation::max_arity> part;
    for (Word members = 0; members < bit(choices.size()); ++members) {
      std::size_t size = 0;
      for (const Index at : ones(members)) part[size++] = choices[at];
      if (size == network_.supports.scope()) continue;
      const Bits row = network_.supports[{part.data(), size}];
      for (const Index choice : choices) set(row, choice);
    }
    meter_.poll(bit(choices.size()));
  }

  const Signature& signature_;
  Meter meter_;
  Network network_;
  /// Each node's value in each generator.
  std::vector<Vector> columns_;
  /// By node and value.
  std::vector<Index> choice_with_;
};

}  // namespace

Network reduce_to_network(std::span<const Vector> generators, const Signature& signature,
                          unsigned scope, const Budget& budget) {
  return NetworkBuilder(signature, budget).build(generators, scope);
}

}  // namespace polyclone
