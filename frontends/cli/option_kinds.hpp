#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <vector>

#include "polyclone/error.hpp"
#include "polyclone/spelling.hpp"
#include "request.hpp"

namespace polyclone::cli {

/// Adds options to a command, each with the check that its kind of value needs.
class OptionKinds {
 public:
  explicit OptionKinds(CLI::App& command) : command_(command) {}

  /// The heading of the options that follow.
  void group(const char* name) { command_.option_defaults()->group(name); }
  void group(SettingInfo::Group of) {
    group(std::array{"Input", "Problem", "Results", "Running"}.at(static_cast<std::size_t>(of)));
  }

  /// One of the library's options. Its texts are only gathered here: to check them may mean to read
  /// a file, which must wait until the limits hold.
  void setting(const SettingInfo& info, std::vector<std::string>& texts) {
    group(info.group);
    const std::string name = "--" + std::string(info.name), type(info.placeholder), help(info.help);
    if (info.kind == SettingInfo::Kind::flag) {
      command_.add_flag_callback(
          name, [&texts] { texts = {"1"}; }, help);
    } else {
      CLI::Option* option = text(name.c_str(), texts, type.c_str(), help.c_str());
      if (!info.repeats) option->expected(1);
    }
  }

  template <class Value>
  CLI::Option* text(const char* name, Value& value, const char* type, const char* help) {
    const auto filled = [](const std::string& given) {
      return given.empty() ? "the value is empty" : "";
    };
    return command_.add_option(name, value, help)
        ->type_name(type)
        ->allow_extra_args(false)
        ->check(filled);
  }

  template <class Value>
  CLI::Option* flag(const char* name, Value& value, const char* help) {
    return command_.add_flag(name, value, help);
  }

  /// Decimal and not negative. CLI11 alone reads 010 as octal, and wraps -1 around.
  template <class Value>
  CLI::Option* number(const char* name, Value& value, const char* help) {
    return parsed(name, "N", help, [name, &value](const std::string& given) {
      const char* end = given.data() + given.size();
      const auto result = std::from_chars(given.data(), end, value);
      if (result.ec != std::errc() || result.ptr != end)
        refuse(name, given, "give a whole number from 0");
    });
  }

  CLI::Option* amount(const char* name, double& value, const char* type,
                      double (*parse)(std::string_view, std::string_view), const char* help) {
    return parsed(name, type, help,
                  [name, &value, parse](const std::string& given) { value = parse(name, given); });
  }

  /// One of some words, in any letter case. The help and the errors offer these and no others.
  CLI::Option* choice(const char* name, std::string& value, const char* type, const char* help,
                      const std::vector<std::string>& words) {
    std::string list;
    for (const std::string& word : words)
      list += (list.empty() ? "" : &word == &words.back() ? " or " : ", ") + word;
    return parsed(
        name, type, help + (": " + list), [name, &value, words, list](const std::string& given) {
          value = lower_case(given);
          if (std::ranges::count(words, value) != 0) return;
          const std::string guess = did_you_mean(given, words, "");
          refuse(name, given, guess.empty() ? "use " + list : guess + " It may be " + list);
        });
  }

 private:
  CLI::Option* parsed(const char* name, const char* type, const std::string& help,
                      const std::function<void(const std::string&)>& parse) {
    return command_.add_option_function<std::string>(name, parse, help)->type_name(type);
  }

  [[noreturn]] static void refuse(const char* name, const std::string& given,
                                  const std::string& remedy) {
    throw InputError(std::string(name) + " cannot be '" + given + "'", remedy);
  }

  CLI::App& command_;
};

}  // namespace polyclone::cli
