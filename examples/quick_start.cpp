#include <iostream>
#include <polyclone/polyclone.hpp>

int main() {
  const polyclone::Table rows{"1100", "0110", "0011"};
  const polyclone::Closure unions(rows, {.operations = {polyclone::Operation::parse("or")}});
  for (const auto row : unions.enumerate()) std::cout << row << '\n';
  std::cout << unions.count() << " unions\n";
}
