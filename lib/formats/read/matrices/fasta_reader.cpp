// Reads aligned sequences. Each site at which they show exactly two states is a column, named by
// its place, and has a 1 where a sequence differs from the first.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_set>

#include "core/words.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/readers.hpp"

namespace polyclone {
namespace {

bool is_residue(char c) {
  return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || is_digit(c) || c == '-' || c == '?' ||
         c == '.' || c == '*';
}

struct Alignment {
  std::vector<std::string> names;
  std::string residues;  // in capitals, one sequence after the other
  std::size_t sites = 0;
};

Alignment read_alignment(const Reading& reading) {
  Alignment all;
  Lines lines(reading), at_name = lines;
  const auto end_sequence = [&] {
    if (all.names.size() == 1) all.sites = all.residues.size();
    if (all.residues.size() == all.names.size() * all.sites) return;
    at_name.fail(
        fmt::format("this sequence has {}, but the first has {}",
                    counted(all.residues.size() - (all.names.size() - 1) * all.sites, "site"),
                    all.sites),
        "align the sequences first");
  };
  reading.budget.require(static_cast<double>(reading.text.size()), "the sequences");
  while (lines.next_content(";#")) {
    const std::string_view line = lines.line();
    if (line[0] == '>') {
      end_sequence();
      make_room(all.names, 1, reading.budget);
      all.names.emplace_back(trimmed(line.substr(1)));
      at_name = lines;
      continue;
    }
    if (all.names.empty())
      lines.fail("a sequence has no name", "start each with a line such as >h1");
    for (const char c : line) {
      if (is_space(c)) continue;
      if (!is_residue(c)) lines.fail(fmt::format("{} is no part of a sequence", excerpt(line)));
      all.residues += c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
    }
  }
  end_sequence();
  return all;
}

bool is_among(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

/// Most letters for amino acids are also ambiguity codes, but a third of a protein is not.
bool has_nucleotides(const Alignment& all, const Reading& reading) {
  constexpr std::size_t telling_sites = 20;
  std::array<std::size_t, 128> uses{};
  for (const char c : all.residues) ++uses[static_cast<unsigned char>(c)];
  const auto count = [&](std::string_view set) {
    std::size_t sum = 0;
    for (const char c : set) sum += uses[static_cast<unsigned char>(c)];
    return sum;
  };
  const std::size_t letters = all.residues.size() - count("-?.*"), bases = count("ACGTUN");
  if (4 * bases >= 3 * letters) return true;
  if (bases + count("RYSWKMBDHVX") < letters) return false;
  if (all.sites >= telling_sites) return true;
  const bool nucleotides = 4 * bases >= letters;
  reading.notes.emplace_back(
      nucleotides ? "the letters were read as bases with ambiguity codes, and not as amino acids"
                  : "the letters were read as amino acids; if they are ambiguity codes, write N");
  return nucleotides;
}

/// Writes out the dots that stand for the first sequence, and makes each unknown state a gap.
void settle_states(Alignment& all, bool nucleotides) {
  for (std::size_t at = 0; at < all.residues.size(); ++at) {
    char& c = all.residues[at];
    if (c == '.' && at >= all.sites) c = all.residues[at % all.sites];
    if (nucleotides && c == 'U') c = 'T';
    if (nucleotides ? !is_among(c, "ACGT") : is_among(c, "?.*XBZJ")) c = '-';
  }
}

void note_merged(const Alignment& all, std::span<const std::size_t> sites, const Reading& reading) {
  Lines pace(reading);
  reading.budget.require(static_cast<double>(all.names.size() * sites.size()), "the haplotypes");
  std::unordered_set<std::string_view> whole;
  std::unordered_set<std::string> kept;
  for (std::size_t start = 0; start < all.residues.size(); start += all.sites) {
    pace.spend(all.sites);
    if (!whole.insert(std::string_view(all.residues).substr(start, all.sites)).second) continue;
    std::string states;
    for (const std::size_t site : sites) states += all.residues[start + site];
    kept.insert(std::move(states));
  }
  if (kept.size() == whole.size()) return;
  reading.notes.push_back(
      fmt::format("some haplotypes differ only at sites that were left out, so the {} different "
                  "sequences merge into {}",
                  whole.size(), kept.size()));
}

}  // namespace

Fit fits_fasta(const Clues& clues) {
  const std::size_t at =
      std::ranges::find_if(clues.lines, [](std::string_view line) { return line[0] != ';'; }) -
      clues.lines.begin();
  const std::string_view residues = clues.line(at + 1);
  const auto is_part = [](char c) { return is_residue(c) || c == ' '; };
  const bool is_sequence = !residues.empty() && std::ranges::all_of(residues, is_part) &&
                           (residues.find_first_not_of("ACGTUNacgtun-? ") == std::string_view::npos
                                ? residues.size() > 1
                                : first_words(residues, 1)[0].size() >= (clues.is_dat() ? 20 : 4));
  return when(clues.line(at).starts_with('>') && is_sequence, Fit::announced);
}

Table read_fasta(const Reading& reading) {
  Alignment all = read_alignment(reading);
  settle_states(all, has_nucleotides(all, reading));
  Lines pace(reading);
  const auto sequence = [&](std::size_t index) {
    pace.spend(all.sites);
    return std::string_view(all.residues).substr(index * all.sites, all.sites);
  };
  constexpr char constant = ' ', gap = '-', several = '+';
  const std::string_view first = sequence(0);
  std::string other(all.sites, constant);  // the second state of each site
  for (std::size_t index = 0; index < all.names.size(); ++index) {
    const std::string_view states = sequence(index);
    for (std::size_t site = 0; site < all.sites; ++site) {
      const char state = states[site];
      if (other[site] == gap || (state == first[site] && state != gap)) continue;
      other[site] =
          state == gap || other[site] == constant || other[site] == state ? state : several;
    }
  }
  std::vector<std::size_t> sites;
  std::vector<std::string> names;
  for (std::size_t site = 0; site < all.sites; ++site) {
    if (other[site] == constant || other[site] == gap || other[site] == several) continue;
    pace.check_width(sites.size() + 1);
    sites.push_back(site);
    names.push_back(std::to_string(site + 1));
  }
  if (sites.size() < all.sites) {
    reading.notes.push_back(fmt::format(
        "read {} with two states; left out {} with one, {} with more, and {} with a gap or an "
        "unknown state",
        counted(sites.size(), "site"), std::ranges::count(other, constant),
        std::ranges::count(other, several), std::ranges::count(other, gap)));
  }
  if (other.find_first_of({gap, several}) != std::string::npos) note_merged(all, sites, reading);

  TableBuilder rows(reading.budget);
  for (std::size_t index = 0; index < all.names.size(); ++index) {
    const std::string_view states = sequence(index);
    for (Column column = 0; column < sites.size(); ++column) {
      if (states[sites[column]] != first[sites[column]]) rows.add(column);
    }
    rows.end_row(pace);
    rows.label_row(std::move(all.names[index]));
  }
  return narrowed(rows.finish(std::move(names)), reading);
}

}  // namespace polyclone
