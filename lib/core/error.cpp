#include "polyclone/error.hpp"

#include <utility>

namespace polyclone {
namespace {

std::string message(const std::string& cause, const std::string& remedy, const std::string& file,
                    std::size_t line) {
  std::string text = file;
  if (line != 0) text += (file.empty() ? "line " : ":") + std::to_string(line);
  if (!text.empty()) text += ": ";
  text += cause;
  if (!remedy.empty()) text += "; " + remedy;
  return text;
}

}  // namespace

Error::Error(std::string cause, std::string remedy, std::string file, std::size_t line)
    : std::runtime_error(message(cause, remedy, file, line)),
      cause_(std::move(cause)),
      remedy_(std::move(remedy)),
      file_(std::move(file)),
      line_(line) {}

Stopped::Stopped(Ending ending, std::string cause, std::string remedy)
    : Error(std::move(cause), std::move(remedy)), ending_(ending) {}

}  // namespace polyclone
