#pragma once

#include <span>
#include <utility>

#include "settings/value.hpp"

namespace polyclone {

/// A set of questions, with one bit for each.
using QuestionSet = unsigned;

/// Throws InputError.
QuestionSet question_named(std::string_view name);

/// One row of the table of options.
struct Setting {
  using Store = void (*)(Settings&, const SettingValue&);

  using OtherHelp = std::vector<std::pair<QuestionSet, std::string_view>>;

  Setting(SettingInfo its_info, QuestionSet its_takers, Store its_store = nullptr,
          Store its_complete = nullptr, OtherHelp its_other_help = {})
      : info(its_info),
        takers(its_takers),
        store(its_store),
        complete(its_complete),
        other_help(std::move(its_other_help)) {}

  SettingInfo info;
  QuestionSet takers;
  /// Runs when the option is set. It throws before it changes anything.
  Store store;
  /// Runs once the input is there, for each text that was given.
  Store complete;
  /// For the questions to which the option means something else.
  OtherHelp other_help;
};

/// In the order in which they are completed.
std::span<const Setting> setting_table();

}  // namespace polyclone
