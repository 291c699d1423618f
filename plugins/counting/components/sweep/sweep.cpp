#include "sweep.hpp"

#include <deque>

#include "circuit/numbers.hpp"

namespace polyclone::components {
namespace {

constexpr std::size_t most_demands = 1 << 22;
/// Work is reported, and memory asked for, in pieces of this size.
constexpr std::size_t at_once = 1 << 12, trifling_words = 1 << 17;

}  // namespace

void Sweep::find_arcs(const SweepStep& step, std::span<const Demands> before, Layer& layer) {
  const int bits = std::bit_width(3 * before.size() + 1);
  slots_.assign(std::size_t{1} << bits, no_index);
  found_.clear();
  for (const bool value : {false, true}) {
    const SweepStep::Move move = step.moves[value];
    std::vector<Arc>& arcs = layer.arcs[value];
    arcs.clear();
    if (!move.possible || fixed_.holds({step.variable, !value})) continue;
    for (Index from = 0; from < before.size(); ++from) {
      if (from % at_once == 0) effort_.spend(std::min(at_once, before.size() - from));
      if ((before[from] & move.refused) != 0) continue;
      const Demands after = (before[from] & ~move.cleared) | move.raised;
      const Word folded =
          static_cast<Word>(after) ^ static_cast<Word>(after >> word_bits) * 0xd6e8feb86659fd93;
      std::size_t slot = (folded ^ folded >> 32) * 0x9e3779b97f4a7c15 >> (word_bits - bits);
      while (slots_[slot] != no_index && found_[slots_[slot]] != after)
        slot = (slot + 1) & low_bits(bits);
      if (slots_[slot] == no_index) {
        slots_[slot] = found_.size();
        found_.push_back(after);
      }
      arcs.push_back({from, slots_[slot]});
    }
  }
  if (found_.size() > most_demands) throw TooWide{};
}

/// Adds the numbers up along the arcs, from either side to the other.
void Sweep::carry(const Layer& layer, int from_side, const Numbers& from, std::size_t size,
                  Numbers& to) {
  const std::size_t shift = grading_.shift_of(layer.variable);
  const std::size_t stride = std::min(from.length + shift + 1, grading_.kept_words());
  if (size * stride > std::max(to.words.capacity(), trifling_words)) {
    effort_.budget().require(static_cast<double>(size * stride * sizeof(Word)), "counting");
  }
  to.words.assign(size * stride, 0);
  to.stride = to.length = stride;
  for (const bool value : {false, true}) {
    const std::size_t offset = value == grading_.wanted().value ? shift : 0;
    if (offset >= stride) continue;
    const std::span<const Arc> arcs = layer.arcs[value];
    const std::size_t piece = 1 + 4 * at_once / stride;
    for (std::size_t done = 0; done < arcs.size(); done += piece) {
      const std::span<const Arc> some = arcs.subspan(done, std::min(piece, arcs.size() - done));
      for (const Arc& arc : some) {
        add_words({to.words.data() + arc[1 - from_side] * stride + offset, stride - offset},
                  from[arc[from_side]]);
      }
      effort_.spend(1 + some.size() * stride / 8);
    }
  }
  const auto top_is_used = [&] {
    for (std::size_t at = to.length - 1; at < to.words.size(); at += stride) {
      if (to.words[at] != 0) return true;
    }
    return false;
  };
  while (to.length > 1 && !top_is_used()) --to.length;
}

void Sweep::advance(Cut& cut, Layer& layer) {
  const SweepStep& step = steps_[cut.step++];
  layer.variable = step.variable;
  find_arcs(step, cut.demands, layer);
  std::swap(cut.demands, found_);
  std::swap(cut.ways, layer.ways);
  carry(layer, 0, layer.ways, cut.demands.size(), cut.ways);
}

Big Sweep::count(std::size_t most_words) {
  Cut cut;
  Layer layer;
  while (cut.step < steps_.size()) {
    advance(cut, layer);
    if (cut.demands.empty()) return 0;
    if (cut.ways.words.size() > most_words) throw TooWide{};
  }
  return number_of(cut.ways[0]);
}

/// Sweeps forwards, and then visits the layers from the last to the first. Where they do not all
/// fit, some cuts are kept, and the stretch after each is swept again.
Big Sweep::there_and_back(const std::function<void(const Layer&)>& visit) {
  std::vector<Cut> kept(1);
  std::deque<Layer> layers;
  std::size_t used = 0, layer_bytes = 0, kept_bytes = 0;
  const auto take_step = [&](Cut& cut) {
    if (used == layers.size()) layers.emplace_back();
    advance(cut, layers[used++]);
  };
  Cut cut;
  while (cut.step < steps_.size()) {
    const std::size_t bytes =
        cut.ways.words.size() * sizeof(Word) + cut.demands.size() * sizeof(Demands);
    if (layer_bytes > std::max(room_bytes_, kept_bytes)) {
      kept.push_back(cut);
      kept_bytes += bytes;
      used = layer_bytes = 0;
    }
    take_step(cut);
    if (cut.demands.empty()) return 0;
    layer_bytes += bytes;
  }
  Big total = number_of(cut.ways[0]);
  while (true) {
    while (used != 0) visit(layers[--used]);
    const std::size_t end = kept.back().step;
    kept.pop_back();
    if (kept.empty()) return total;
    for (cut = kept.back(); cut.step < end;) take_step(cut);
  }
}

Tally Sweep::tally(const Breakdown& wanted, std::size_t width) {
  grading_ = Grading(wanted, width, wanted.measure.empty() ? Big(0) : count(), effort_.budget());
  Tally tally = Tally::none(wanted, width);
  if (!wanted.by_variable) return {grading_.by_size(count())};
  // The ways from each place in a cut to the end.
  Numbers onwards, earlier;
  tally.by_size = grading_.by_size(there_and_back([&](const Layer& layer) {
    const std::size_t shift = grading_.shift_of(layer.variable);
    if (grading_.watches(layer.variable) && shift < grading_.kept_words()) {
      BitRow sum(std::min(shift + layer.ways.length + onwards.length + 1, grading_.kept_words()));
      for (const auto [from, to] : layer.arcs[wanted.value]) {
        add_product(Bits(sum).subspan(shift), layer.ways[from], onwards[to]);
        effort_.spend(1 + layer.ways.length * onwards.length / 8);
      }
      tally.by_variable[layer.variable] = grading_.within_bounds(number_of(sum));
    }
    carry(layer, 1, onwards, layer.ways.size(), earlier);
    std::swap(onwards, earlier);
  }));
  return tally;
}

/// Each place in a cut becomes a node, for the ways from there to the end.
void Sweep::record(Circuit& circuit) {
  const std::size_t start = circuit.pending();
  circuit.end_branch();
  std::vector<Index> onwards{circuit.end_node(start)}, earlier;
  const Big models = there_and_back([&](const Layer& layer) {
    earlier.clear();
    std::array<std::span<const Arc>, 2> arcs{layer.arcs[0], layer.arcs[1]};
    for (Index from = 0; from < layer.ways.size(); ++from) {
      for (const bool value : {true, false}) {
        if (arcs[value].empty() || arcs[value][0][0] != from) continue;
        circuit.add_child(onwards[arcs[value][0][1]]);
        circuit.end_branch({}, std::array{Literal(layer.variable, value)});
        arcs[value] = arcs[value].subspan(1);
      }
      earlier.push_back(circuit.end_node(start));
      effort_.spend(2);
    }
    std::swap(onwards, earlier);
  });
  if (models == 0) return;
  circuit.add_child(onwards[0]);
  circuit.end_branch();
}

/// The ways to a place are ranked by the arc that they came along last.
BitMatrix Sweep::select(std::span<const Big> ranks) {
  BitMatrix models(steps_.size(), ranks.size());
  std::vector<BitRow> rests;
  for (const Big& rank : ranks) rests.push_back(words_of(rank));
  // By place in the cut at hand, a linked list of the models that pass through it.
  std::vector<Index> heads{no_index}, earlier, next(ranks.size());
  for (Index pick = 0; pick < ranks.size(); ++pick) next[pick] = std::exchange(heads[0], pick);
  there_and_back([&](const Layer& layer) {
    earlier.assign(layer.ways.size(), no_index);
    for (const bool value : {true, false}) {
      for (const auto [from, to] : layer.arcs[value]) {
        for (Index* link = &heads[to]; *link != no_index;) {
          const Index pick = *link;
          effort_.spend(1 + layer.ways.length / 8);
          if (subtract_if_fits(rests[pick], layer.ways[from])) {
            link = &next[pick];
          } else {
            if (value) set(models[pick], layer.variable);
            *link = std::exchange(next[pick], std::exchange(earlier[from], pick));
          }
        }
      }
      effort_.spend(1 + layer.arcs[value].size() / 8);
    }
    std::swap(heads, earlier);
  });
  return models;
}

}  // namespace polyclone::components
