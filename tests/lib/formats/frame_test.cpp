#include <doctest/doctest.h>

#include "formats/read/sheets/basket_signs.hpp"

namespace polyclone::testing {
namespace {

struct SheetText {
  std::string_view text;
  ReadOptions options;
  Input input;
  Budget budget{options.limits};
  Reading reading{text, options, budget, input.notes, input};
};

Frame frame_of_baskets(const SheetText& file) {
  Sheet sheet(file.reading, Body::baskets);
  const BasketSigns signs = basket_signs(SheetLayout(file.reading, Body::baskets), file.options);
  sheet.find_header(signs);
  sheet.find_labels(signs);
  return sheet.frame();
}

TEST_CASE("a frame says what was taken, and why") {
  const SheetText file{"# sales, May\nwho,Item 1,Item 2\nann,tea,jam\nbob,jam,\ncy,egg,tea\n"};
  const Frame frame = frame_of_baskets(file);
  REQUIRE(frame.titles.size() == 1);
  CHECK(frame.titles[0].at.number() == 1);
  CHECK(frame.has_header());
  CHECK(frame.header.doubtful);
  CHECK(std::string(frame.header.why) == "it numbers the columns");
  REQUIRE(frame.labels.size() == 1);
  CHECK(frame.labels[0].field == 0);
  CHECK(std::string(frame.labels[0].why) == "it stands before the items");
}

TEST_CASE("an option overrules the signs of a header, and leaves no doubt") {
  const SheetText file{"Item 1,Item 2\ntea,jam\njam,\n", {.header = false}};
  const Frame frame = frame_of_baskets(file);
  CHECK_FALSE(frame.has_header());
  CHECK_FALSE(frame.header.doubtful);
  CHECK(std::string(frame.header.why) == "an option says so");
}

TEST_CASE("a header that may be an edge is left open until it is told") {
  const SheetText file{"ann,bob\ncy,dee\n"};
  Sheet sheet(file.reading, Body::edges);
  const EdgeSigns signs{.new_ends = true, .most_recur = [] { return false; }};
  CHECK_FALSE(sheet.find_header(signs).taken.has_value());
  CHECK_THROWS_AS(sheet.tell_header(), InputError);
}

}  // namespace
}  // namespace polyclone::testing
