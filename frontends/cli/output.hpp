#pragma once

#include <atomic>
#include <filesystem>
#include <mutex>
#include <string>
#include <string_view>

#include "polyclone/error.hpp"

namespace polyclone::cli {

class WriteFailed : public Error {
 public:
  using Error::Error;
};

/// The reader has gone, which ends a run quietly.
struct PipeClosed {};

/// Where results go. It only ever holds whole lines, and a file appears only once it is complete.
class Output {
 public:
  /// Standard output for an empty path or "-". Throws WriteFailed.
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  /// Takes whole lines. Throws WriteFailed or PipeClosed.
  void write(std::string_view lines);

  /// Puts the complete file in place.
  void commit();

  /// Ends the output early, from any thread: lets the write in progress finish, and blocks all
  /// later ones. Returns the file that holds the lines so far, if there is one.
  std::string abandon();

  bool reader_has_gone() const;
  bool is_terminal() const;

 private:
  void write_piece(std::string_view lines);
  [[noreturn]] void fail(int error) const;

  int descriptor_ = 1;
  bool is_pipe_ = false;
  std::string name_ = "standard output";
  std::filesystem::path destination_, temporary_;
  std::mutex mutex_;
  std::atomic<bool> abandoned_ = false;
  bool has_lines_ = false;
};

}  // namespace polyclone::cli
