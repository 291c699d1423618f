// The public ranges.

#include "api/drawing.hpp"
#include "formats/write/formatter.hpp"

namespace polyclone {

Results::Results(std::unique_ptr<State> state) : state_(std::move(state)) {}
Results::Results(Results&&) noexcept = default;
Results& Results::operator=(Results&&) noexcept = default;
Results::~Results() = default;

Results::iterator Results::begin() {
  iterator position;
  position.state_ = state_.get();
  position.block_ = static_cast<const Block*>(state_->advance(true));
  if (position.block_ != nullptr) position.size_ = position.block_->size;
  return position;
}

void Results::iterator::next_block() {
  block_ = nullptr;
  index_ = 0;
  block_ = static_cast<const Block*>(state_->advance(false));
  if (block_ != nullptr) size_ = block_->size;
}

std::optional<RowBlock> Results::next_block() {
  const bool begins = !std::exchange(state_->by_blocks, true);
  const auto* block = static_cast<const Block*>(state_->advance(begins));
  return block != nullptr ? std::optional(RowBlock(*block)) : std::nullopt;
}

void Results::write(Format format, const TextSink& out) {
  State& state = *state_;
  state.start();
  const Suffixes suffixes(format == Format::items ? Format::jsonl : format, state.options.show,
                          state.problem->table());
  if (is_drawing(format)) return draw_results(state, format, out);
  const auto formatter =
      make_formatter(format, state.problem->names(), state.problem->rules().domain, suffixes);
  std::mutex mutex;
  // The header waits for the first result, so that a refused run writes nothing.
  std::string header = formatter->header();
  const auto write_header = [&] {
    if (!header.empty()) out(std::exchange(header, {}));
  };
  state.run([&](const Block& block, std::vector<char>& scratch) {
    const std::string_view text = formatter->format(block, scratch);
    const std::lock_guard lock(mutex);
    write_header();
    out(text);
  });
  write_header();
}

const Outcome& Results::outcome() const { return state_->outcome; }

template <class Item>
Stream<Item>::Stream(std::unique_ptr<State> state) : state_(std::move(state)) {}
template <class Item>
Stream<Item>::Stream(Stream&&) noexcept = default;
template <class Item>
Stream<Item>& Stream<Item>::operator=(Stream&&) noexcept = default;
template <class Item>
Stream<Item>::~Stream() = default;

template <class Item>
const Item* Stream<Item>::advance(State& state) {
  return static_cast<const Item*>(state.advance(false));
}

template <class Item>
const Item* Stream<Item>::next() {
  return advance(*state_);
}

template <class Item>
typename Stream<Item>::iterator Stream<Item>::begin() {
  iterator position;
  position.state_ = state_.get();
  position.item_ = static_cast<const Item*>(state_->advance(true));
  return position;
}

template <class Item>
void Stream<Item>::write(Format format, const TextSink& out) {
  state_->start();
  state_->write(format, out);
}

template <class Item>
const Outcome& Stream<Item>::outcome() const {
  return state_->outcome;
}

template class Stream<Implication>;
template class Stream<Cover>;
template class Stream<Association>;

}  // namespace polyclone
