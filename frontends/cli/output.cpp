#include "output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstring>
#include <thread>
#include <utility>

namespace polyclone::cli {
namespace {

// A larger pipe means fewer context switches. It is kept below the usual maximum so that it can
// grow once more, to take the rest of a blocked write when the run is stopped.
constexpr int pipe_size = 1 << 19, largest_pipe = 1 << 20;
constexpr std::size_t piece_size = 1 << 18;

bool is_open_as(int descriptor, const struct stat& file) {
  struct stat opened {};
  return fstat(descriptor, &opened) == 0 && opened.st_dev == file.st_dev &&
         opened.st_ino == file.st_ino;
}

}  // namespace

Output::Output(const std::string& path) {
  struct stat status {};
  if (!path.empty() && path != "-") {
    name_ = path;
    const bool exists = stat(path.c_str(), &status) == 0;
    if (exists && is_open_as(STDOUT_FILENO, status)) {
      descriptor_ = STDOUT_FILENO;  // such as /dev/stdout, which the shell may be appending to
    } else if (exists && is_open_as(STDERR_FILENO, status)) {
      descriptor_ = STDERR_FILENO;
    } else if (exists && !S_ISREG(status.st_mode)) {
      descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
      if (exists && access(path.c_str(), W_OK) != 0) fail(errno);
      destination_ = exists ? std::filesystem::canonical(path) : std::filesystem::path(path);
      temporary_ = destination_.string() + "." + std::to_string(getpid()) + ".partial";
      descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (exists && descriptor_ >= 0) fchmod(descriptor_, status.st_mode & 0777);
    }
    if (descriptor_ < 0) fail(errno);
  }
  is_pipe_ = fstat(descriptor_, &status) == 0 && S_ISFIFO(status.st_mode);
  if (is_pipe_) fcntl(descriptor_, F_SETPIPE_SZ, pipe_size);
}

Output::~Output() {
  if (descriptor_ > 2) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Output::fail(int error) const {
  throw WriteFailed("cannot write to " + name_ + ": " + std::strerror(error));
}

void Output::write(std::string_view lines) {
  const std::lock_guard lock(mutex_);
  while (!lines.empty()) {
    if (abandoned_) throw Stopped(Ending::interrupted, "interrupted");
    std::size_t end = lines.rfind('\n', piece_size);
    if (end == std::string_view::npos) end = std::min(lines.find('\n'), lines.size() - 1);
    write_piece(lines.substr(0, end + 1));
    lines.remove_prefix(end + 1);
  }
}

void Output::write_piece(std::string_view lines) {
  for (std::size_t written = 0; written < lines.size();) {
    const ssize_t more = ::write(descriptor_, lines.data() + written, lines.size() - written);
    const int error = errno;
    if (more >= 0) {
      written += more;
    } else if (error == EPIPE) {
      throw PipeClosed();
    } else if (error == EAGAIN) {
      pollfd writable{descriptor_, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (error != EINTR) {
      // Takes back the broken last line, where the output is a file.
      const std::size_t broken = written - (lines.substr(0, written).rfind('\n') + 1);
      const off_t end = lseek(descriptor_, 0, SEEK_CUR);
      [[maybe_unused]] const bool cut =
          broken != 0 && end > 0 && ftruncate(descriptor_, end - static_cast<off_t>(broken)) == 0;
      fail(error);
    }
  }
  has_lines_ = true;
}

void Output::commit() {
  const std::lock_guard lock(mutex_);
  if (abandoned_) throw Stopped(Ending::interrupted, "interrupted");
  if (temporary_.empty()) return;
  const int closed = close(descriptor_);
  descriptor_ = -1;
  if (closed != 0 || rename(temporary_.c_str(), destination_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

std::string Output::abandon() {
  abandoned_ = true;
  if (is_pipe_) fcntl(descriptor_, F_SETPIPE_SZ, largest_pipe);
  std::unique_lock lock(mutex_, std::defer_lock);
  for (int waited = 0; !lock.try_lock(); ++waited) {
    if (waited == 50 && temporary_.empty()) return {};  // a stalled reader must not keep us alive
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  std::string kept = std::exchange(temporary_, {}).string();
  if (has_lines_ || kept.empty()) return kept;
  unlink(kept.c_str());
  return {};
}

bool Output::reader_has_gone() const {
  if (!is_pipe_) return false;
  pollfd state{descriptor_, 0, 0};
  return poll(&state, 1, 0) == 1 && (state.revents & POLLERR) != 0;
}

bool Output::is_terminal() const { return isatty(descriptor_) == 1; }

}  // namespace polyclone::cli
