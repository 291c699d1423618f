// Tells the user of the other readings that fit a file: in notes, in refusals, and in a report.
#pragma once

#include "formats/read/steering/rivals.hpp"

namespace polyclone {

/// Reads the document. A note names each likely rival, and a refusal each one that fits.
Input read_with_advice(const Document& document, const ReadOptions& options);

/// The text of `inspect_file`. The `notes` are those of decoding.
std::string report_on(const Document& document, const ReadOptions& options,
                      std::span<const std::string> notes);

/// Nothing if the document cannot be read so.
std::optional<Input> try_reading(const Document& document, const ReadOptions& options);
/// Whether the two have the same rows, names and labels.
bool are_alike(const Input& first, const Input& second);

struct FittingRival {
  Rival rival;
  Input input;
};
/// The rivals that read the document, each in another way than `input` and those before it.
std::vector<FittingRival> fitting_rivals(const Document& document, std::vector<Rival> rivals,
                                         const Input* input);

/// As the command takes them, such as "--from csv --skip 2", without those that `base` has too.
std::string spelled_options(const ReadOptions& options, const ReadOptions& base = {});

}  // namespace polyclone
