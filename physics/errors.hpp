// The two kinds of failure that every layer reports.
#pragma once

#include <stdexcept>
#include <string>

namespace cryoflame {

/// The input cannot be used. `origin` says where it was written, such as "case.yaml:12: time.end".
class InputError : public std::runtime_error {
 public:
  InputError(const std::string& origin, const std::string& cause)
      : std::runtime_error(origin.empty() ? cause : origin + ": " + cause) {}
};

/// The input was accepted, but the computation or its output failed.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace cryoflame
