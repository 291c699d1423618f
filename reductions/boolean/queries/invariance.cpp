#include "boolean/queries/invariance.hpp"

#include <fmt/format.h>

#include "boolean/compile.hpp"

namespace polyclone {

std::string delay_of(const Clone& clone) {
  switch (target_of(clone)) {
    case TargetKind::implication_graph:
    case TargetKind::affine_system:
      return "O(n)";
    case TargetKind::hypergraph:
      return fmt::format("O(n^{})", clone.degree());
    case TargetKind::witnessed_dnf:
      return "O(mn) up to 128 columns, O(mn^2) beyond";
    default:
      return "O(mn)";
  }
}

Invariance largest_clone(const std::function<bool(const std::string&)>& closed_under) {
  Clone largest;
  const auto include = [&](const std::string& name) {
    const bool closed = closed_under(name);
    if (closed) largest.join(Clone::named(name));
    return closed;
  };
  Invariance found{"", include("E2"), include("V2"), include("D2"), include("L2")};
  for (const char* name : {"I0", "I1", "N2"}) include(name);
  for (const std::string family : {"S1", "S0"}) {
    if (!(family == "S1" ? found.horn : found.dual_horn) || !include(family + "0")) continue;
    include(family + "2");
    // This ends by the time the degree is the width.
    for (unsigned degree = 2; !include(fmt::format("{}0^{}", family, degree));) ++degree;
  }
  found.clone = largest.name();
  return found;
}

}  // namespace polyclone
