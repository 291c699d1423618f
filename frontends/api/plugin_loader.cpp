#include "polyclone/error.hpp"
#include "polyclone/solvers.hpp"

namespace polyclone {

Plugin Plugin::load(const std::filesystem::path& file) {
  throw InputError("this build cannot load plugins", "", file);
}

}  // namespace polyclone
