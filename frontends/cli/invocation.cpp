#include "invocation.hpp"

#include <unistd.h>

#include <cstdlib>

namespace polyclone::cli {
namespace {

std::vector<std::string> files_read(const Arguments& given) {
  std::vector<std::string> files = given.texts("plugin");
  files.insert(files.end(), {given.file, given.text("algebra"), given.queries});
  if (given.text("weights") != "input") files.push_back(given.text("weights"));
  return files;
}

/// What a command does once its input is read, until it begins a search.
const char* work_of(std::string_view command) {
  if (command == "member") return "answering";
  if (command == "basis") return "choosing rows";
  if (command == "classify") return "classifying";
  return command == "encode" ? "encoding" : "reducing";
}

const char* search_of(std::string_view command) {
  if (command == "count" || command == "sample") return "counting";
  return command == "enumerate" ? "listing" : command == "verify" ? "comparing" : "searching";
}

}  // namespace

Invocation::Invocation(Arguments given)
    : given_(std::move(given)),
      console_(given_.quiet),
      output_(given_.output, files_read(given_)),
      shows_progress_(console_.is_watched()),
      watchdog_(given_.time_limit, given_.memory_limit,
                {.on_beat = [this] { beat(); },
                 .on_overdue =
                     [this](const Stopped& reason) {
                       if (!ending_.exchange(true)) std::_Exit(stop(reason));
                     }}) {}

bool Invocation::answers_by_status() const {
  return given_.command == "member" || given_.command == "verify" || given_.command == "propagate";
}

void Invocation::beat() {
  if (!answers_by_status() && output_.reader_has_gone()) std::_Exit(done);
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (!shows_progress_ || ending_ || seconds < next_progress_) return;
  next_progress_ = seconds + 0.25;
  const std::lock_guard lock(standing_mutex_);
  console_.progress({phase_.load(), seconds, results_so_far_, share_done_, best_, bound_});
}

Input Invocation::input(const ReadOptions& reading) {
  Input read = input_of(given_, reading, limits());
  for (const std::string& note : read.notes) console_.note(note);
  phase_ = work_of(given_.command);
  return read;
}

Request Invocation::request(bool keep_rows) {
  Settings settings = settings_of(given_);
  Input read = input_of(given_, settings.reading, limits());
  settings.options.limits = limits();
  settings = settings.completed(read);
  task_ = read.task;
  Request request = request_of(given_, std::move(settings), std::move(read), keep_rows);
  for (const std::string& note : request.notes) console_.note(note);
  phase_ = work_of(given_.command);
  return request;
}

Options Invocation::options(const Request& request) {
  Options options = request.options;
  options.limits = limits();
  options.note = [this](const std::string& text) { note_once(text); };
  if (shows_progress_) follow(options);
  is_anytime_ = options.anytime;
  if (is_anytime_) watchdog_.await_results();
  return options;
}

void Invocation::follow(Options& options) {
  // On their way, the other commands find results that they will not print.
  const bool prints_all =
      given_.command == "count" || (given_.command == "enumerate" && options.order == Order::any);
  options.progress = [this, prints_all](double results) {
    if (!has_written_) phase_ = search_of(given_.command);
    if (prints_all) results_so_far_ = results;
  };
  options.share_done = [this](double share) { share_done_ = share; };
  options.standing = [this](std::optional<Decimal> best, Decimal bound) {
    const std::lock_guard lock(standing_mutex_);
    best_ = best;
    bound_ = bound;
  };
}

void Invocation::write(std::string_view lines) {
  // Results that scroll by on the terminal are progress enough.
  if (shows_progress_ && output_.is_terminal() && shows_progress_.exchange(false)) console_.clear();
  if (!has_written_.exchange(true)) {
    phase_ = given_.command == "sample"      ? "drawing"
             : given_.command == "enumerate" ? "listing"
                                             : "writing";
    share_done_ = 0;
  }
  try {
    output_.write(lines);
    if (is_anytime_) watchdog_.await_results();
  } catch (const PipeClosed&) {
    if (!answers_by_status()) throw;
  }
}

Status Invocation::stop(const Stopped& stop) {
  const std::string kept = output_.abandon();
  console_.error(std::string(stop.what()) + ". The result is incomplete" +
                 (kept.empty() ? "." : "; the lines so far are in " + kept));
  if (stop.ending() == Ending::out_of_memory && !given_.memory_note.empty())
    console_.error(given_.memory_note);
  return stop.ending() == Ending::interrupted ? interrupted : stopped;
}

Status Invocation::settle(const Stopped& stop) {
  commit_output();
  // Otherwise a note has the bound.
  const std::string bound =
      given_.quiet && outcome_.bound ? ", and the bound is " + outcome_.bound->to_string() : "";
  console_.error(std::string(stop.what()) + ". The results are the best so far" + bound + ".");
  return stop.ending() == Ending::interrupted ? interrupted : stopped;
}

void Invocation::commit_output() {
  if (const std::string copy = output_.commit(); !copy.empty())
    console_.note(given_.output + " was also read, so its old content is kept in " + copy);
}

void Invocation::note_once(const std::string& text) {
  if (noted_.insert(text).second) console_.note(text);
}

void Invocation::report_outcome() {
  for (const std::string& note : outcome_.notes) note_once(note);
  const std::string asked = given_.text("solver"), &ran = outcome_.solver;
  const auto without_form = [](const std::string& name) { return name.substr(0, name.find(':')); };
  if (!asked.empty() && !ran.empty() && without_form(ran) != without_form(asked))
    console_.note("solver '" + ran + "' ran in place of '" + asked + "'");
  if (given_.stats) console_.stats(given_.text("find"), outcome_, watchdog_.elapsed());
}

int Invocation::run(const std::function<Status(Invocation&)>& command) {
  // Only one of this thread and the watchdog may end the run.
  const auto take_ending = [this] {
    if (!ending_.exchange(true)) return;
    for (;;) pause();
  };
  Status status = done;
  try {
    output_.await_reader();
    phase_ = given_.file.empty() ? work_of(given_.command) : "reading";
    status = command(*this);
  } catch (const Stopped& reason) {
    take_ending();
    report_outcome();
    const Stopped explained = watchdog_.explain(reason);
    return outcome_.bound && has_written_ ? settle(explained) : stop(explained);
  } catch (...) {
    take_ending();
    throw;
  }
  take_ending();
  commit_output();
  report_outcome();
  return status;
}

int report_failures(const std::function<int()>& body) {
  try {
    return body();
  } catch (const PipeClosed&) {
    return done;
  } catch (const InputError& error) {
    Console().error(error.what());
    return bad_input;
  } catch (const LeftAside& error) {
    Console().error(error.what());
  } catch (const std::bad_alloc&) {
    Console().error("the memory ran out. The result is incomplete.");
  } catch (const std::exception& error) {
    Console().error(std::string(error.what()) + ". The result is incomplete.");
  }
  return stopped;
}

}  // namespace polyclone::cli
