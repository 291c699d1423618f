// The table of options, as every front end uses it.
#include "polyclone/settings.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "polyclone/polyclone.hpp"
#include "settings/table.hpp"

using namespace polyclone;

namespace {

using NamedTexts = std::initializer_list<std::pair<const char*, const char*>>;

Settings settings_with(NamedTexts texts) {
  Settings settings;
  for (const auto& [name, text] : texts) settings.set(name, text);
  return settings;
}

Input four_baskets() { return read_bytes("tea jam\ntea egg\ntea egg jam\negg\n", {Format::sets}); }

Count count_of_baskets(const Settings& given) {
  Input input = four_baskets();
  const Settings ready = given.completed(input);
  return Closure(std::move(input), ready.rules).count(ready.options);
}

std::string refusal_of_settings(NamedTexts texts) {
  try {
    count_of_baskets(settings_with(texts));
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

bool question_takes(std::string_view question, std::string_view name) {
  return std::ranges::count(settings_for(question), name, &SettingInfo::name) == 1;
}

}  // namespace

TEST_CASE("each row of the table has a name of its own, a help and an effect") {
  for (const Setting& row : setting_table()) {
    CAPTURE(row.info.name);
    CHECK(&find_setting(row.info.name) == &row.info);
    CHECK(!row.info.help.empty());
    CHECK(row.info.placeholder.empty() == (row.info.kind == SettingInfo::Kind::flag));
    CHECK((row.store != nullptr || row.complete != nullptr));
  }
}

TEST_CASE("a question lists the options that it takes") {
  CHECK(question_takes("count", "shard"));
  CHECK(!question_takes("count", "limit"));
  CHECK(question_takes("implications", "min-support"));
  CHECK(!question_takes("basis", "min-support"));
  CHECK(settings_for("solvers").size() == 1);
  CHECK_THROWS_AS(settings_for("cuont"), InputError);
}

TEST_CASE("a setting is stored at once, and an empty text takes it back") {
  Settings given = settings_with({{"from", "CSV"},
                                  {"drop", "a"},
                                  {"drop", "b"},
                                  {"domain", "3"},
                                  {"max-size", "010"},
                                  {"shard", "3/8"},
                                  {"solver", "any:form"},
                                  {"show", "rows"},
                                  {"show", "support"}});
  CHECK(given.reading.format == Format::csv);
  CHECK(given.reading.drop == "a,b");
  CHECK((given.reading.domain == 3 && given.rules.domain == 3));
  CHECK(given.options.max_size == 10);
  CHECK((given.options.shard.index == 3 && given.options.shard.count == 8));
  CHECK(given.options.solver == "any:form");
  CHECK((given.options.show.rows && given.options.show.support));
  for (const char* name : {"from", "drop", "domain", "max-size", "shard", "show"})
    given.set(name, "");
  CHECK((!given.reading.format && given.reading.drop.empty() && given.rules.domain == 2));
  CHECK((!given.options.max_size && given.options.shard.count == 1 && !given.options.show.rows));
}

TEST_CASE("columns, shares and the task wait for the input") {
  Settings given = settings_with({{"find", "closed-itemsets"}, {"min-support", "50%"}});
  CHECK(given.reading.kind == InputKind::rows);
  CHECK(count_of_baskets(given) == 4);
  given.set("assume", "tea=1");
  CHECK(count_of_baskets(given) == 3);
  given.set("assume", "jam=0");
  CHECK(count_of_baskets(given) == 2);
  given.set("assume", "");
  given.set("min-support", "75%");
  CHECK(count_of_baskets(given) == 2);

  Input input = four_baskets();
  CHECK(count_of_baskets(given.completed(input)) == 2);  // the task is not applied twice
  CHECK(input.task == "closed-itemsets");
}

TEST_CASE("a refused setting names its cause and changes nothing") {
  const auto says = [](NamedTexts texts, const char* words) {
    return refusal_of_settings(texts).find(words) != std::string::npos;
  };
  CHECK(says({{"thraeds", "2"}}, "did you mean 'threads'?"));
  CHECK(says({{"limit", "-1"}}, "--limit cannot be '-1'"));
  CHECK(says({{"limit", "18446744073709551616"}}, "whole number"));
  CHECK(says({{"scale", "nominl"}}, "did you mean 'nominal'?"));
  CHECK(says({{"shard", "4294967297/2"}}, "I/N"));
  CHECK(says({{"op", "and"}, {"domain", "3"}}, "before the operations"));
  CHECK(says({{"algebra-name", "A"}}, "give --algebra"));
  CHECK(says({{"minimal", "1"}, {"maximal", "1"}}, "exclude each other"));
  CHECK(says({{"header", "1"}, {"no-header", "1"}}, "exclude each other"));
  CHECK(says({{"up", "coffee"}}, "no column is named 'coffee'"));

  Settings given = settings_with({{"op", "and"}, {"min-support", "2"}, {"show", "rows"}});
  CHECK_THROWS_AS(given.set("min-support", "0.5"), InputError);
  CHECK_THROWS_AS(given.set("show", "support,size"), InputError);
  CHECK(!given.options.show.support);
  CHECK(count_of_baskets(given) == 5);
}
