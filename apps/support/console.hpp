// What the program tells the user. Results go to standard output, and all else to standard error.
#pragma once

#include <chrono>
#include <string>

#include "io/text/warnings.hpp"

namespace cryoflame {

/// From now on this process prints only errors. For every rank but the root.
void silence_console();

/// Sends `print_fact`'s lines to standard error, which leaves standard output to a result.
void reserve_standard_output();

void print_result(const std::string& text);

/// A line with its label in a column of its own.
void print_fact(const std::string& label, const std::string& text);

void print_warning(const std::string& text);
void print_warnings(const Warnings& warnings);
const std::vector<std::string>& printed_warnings();
void print_error(const std::string& text);

/// Such as "12.3 MB".
std::string format_bytes(double bytes);

/// Such as "1:02:03" or "2:03".
std::string format_duration(double seconds);

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// One line that is redrawn on a terminal; elsewhere a plain line for each tenth or minute.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label) : label_(std::move(label)) {}

  /// Whether `show` would print anything, so that its detail need only be composed then.
  bool is_due(double done) const;

  void show(double done, const std::string& detail = "");

 private:
  std::string label_;
  Stopwatch stopwatch_;
  double shown_done_ = 0.0;
  double shown_at_ = 0.0;
};

}  // namespace cryoflame
