// The options by their names, as the command, C and Python take them.
//
//   Settings given;
//   given.set("find", "closed-itemsets");
//   given.set("min-support", "5%");
//   Input input = read_file("baskets.csv", given.reading);
//   const Settings ready = given.completed(input);
//   Closure(std::move(input), ready.rules).count(ready.options);
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "polyclone/formats.hpp"
#include "polyclone/options.hpp"

namespace polyclone {

struct SettingInfo {
  enum class Kind {
    flag,    ///< "1" or "0"
    number,  ///< whole, from 0
    word,    ///< one that the library knows, such as a format or a clone
    text,
    list,  ///< items between commas
    file
  };
  enum class Group { input, problem, results, running };

  /// As the command spells it, without the leading dashes.
  std::string_view name;
  Kind kind;
  /// What stands for the value in the help, such as "COLS".
  std::string_view placeholder;
  std::string_view help;
  Group group;
  /// Whether a further value adds to the earlier ones, and does not replace them.
  bool repeats = false;
};

/// The options that a question such as "count" takes, in an order in which they can be set. The
/// questions are the commands of `polyclone`. Throws InputError.
POLYCLONE_API std::vector<SettingInfo> settings_for(std::string_view question);
/// Throws InputError.
POLYCLONE_API const SettingInfo& find_setting(std::string_view name);

/// The three structures, filled by name. Their fields may also be assigned directly.
class POLYCLONE_API Settings {
 public:
  ReadOptions reading;
  Rules rules{.domain = 2};
  Options options;

  /// Checks the text and stores it, or keeps it for `completed` if it needs the input. An empty
  /// text takes an option back, but no operation or plugin. "domain", "algebra-name", "algebra"
  /// and "op" must come in this order. Throws InputError, and then nothing has changed.
  void set(std::string_view name, std::string_view text);

  /// A copy in which columns and percentages are looked up in the input, and the task is applied.
  /// That may change the input, as `apply_task` does. Throws InputError.
  [[nodiscard]] Settings completed(Input& input) const;

 private:
  friend struct SettingValue;

  std::map<std::string_view, std::vector<std::string>> texts_;
};

}  // namespace polyclone
