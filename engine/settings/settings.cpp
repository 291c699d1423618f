#include "polyclone/settings.hpp"

#include "api/recipes.hpp"
#include "core/words.hpp"
#include "polyclone/spelling.hpp"
#include "polyclone/tasks.hpp"
#include "settings/table.hpp"

namespace polyclone {
namespace {

const Setting& setting_named(std::string_view name) {
  for (const Setting& setting : setting_table()) {
    if (setting.info.name == name) return setting;
  }
  std::vector<std::string> names;
  for (const Setting& setting : setting_table()) names.emplace_back(setting.info.name);
  throw InputError("there is no option " + excerpt(name),
                   did_you_mean(name, names, "use a name of the command's, without its dashes"));
}

/// Nothing in a matrix shows whether its rows generate a code or check it.
void tell_code_rows(CodeRows stated, Input& input) {
  if (!traits_of(input.task).of_codes) {
    if (stated == CodeRows::unstated) return;
    throw InputError("--checks and --generators are for codes, and the task is " + input.task,
                     "leave that out, or give --find codewords or --find circuits");
  }
  if (stated != CodeRows::unstated) return;
  if (std::holds_alternative<Table>(input.content)) {
    input.notes.emplace_back(
        "the rows were taken as generators; give --checks if they are parity checks, or "
        "--generators to confirm it");
  } else if (input.format == Format::alist) {
    input.notes.emplace_back(
        "the rows were taken as parity checks; give --generators if they generate the code, or "
        "--checks to confirm it");
  }
}

void note_unused_weights(const Settings& given, Input& input) {
  const Options& options = given.options;
  const bool by_size = options.order == Order::largest || options.order == Order::smallest;
  if (!by_size || !input.has_weights || options.min_weight || options.max_weight) return;
  input.notes.push_back(
      std::string("the order goes by size, so the input's weights were left aside; for them, give "
                  "--weights input --order ") +
      (options.order == Order::largest ? "heaviest" : "lightest"));
}

}  // namespace

std::vector<SettingInfo> settings_for(std::string_view question) {
  const QuestionSet asked = question_named(question);
  std::vector<SettingInfo> infos;
  for (const Setting& setting : setting_table()) {
    if ((setting.takers & asked) == 0) continue;
    infos.push_back(setting.info);
    for (const auto& [questions, help] : setting.other_help) {
      if ((questions & asked) != 0) infos.back().help = help;
    }
  }
  return infos;
}

const SettingInfo& find_setting(std::string_view name) { return setting_named(name).info; }

void Settings::set(std::string_view name, std::string_view text) {
  const Setting& setting = setting_named(name);
  if (setting.store != nullptr) setting.store(*this, {name, text});
  if (text.empty() || !setting.info.repeats) texts_.erase(name);
  if (!text.empty()) texts_[setting.info.name].emplace_back(text);
}

Settings Settings::completed(Input& input) const {
  Settings ready = *this;
  for (const Setting& setting : setting_table()) {
    const auto given = texts_.find(setting.info.name);
    if (setting.complete == nullptr || given == texts_.end()) continue;
    for (const std::string& text : given->second)
      setting.complete(ready, {setting.info.name, text, &input});
    ready.texts_.erase(setting.info.name);
  }
  note_unused_weights(ready, input);
  // A task comes last, since it builds on the other options and may reshape the input.
  if (const auto task = ready.texts_.extract("find")) {
    apply_task(task.mapped().back(), input, ready.rules, ready.options);
    tell_code_rows(reading.code_rows, input);
  }
  return ready;
}

}  // namespace polyclone
