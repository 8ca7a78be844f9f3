// What a reader has to tell the user of input that it accepts.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace cryoflame {

using Warn = std::function<void(const std::string&)>;

/// A cause that recurs is told once, where it was first met.
class Warnings {
 public:
  void add(const std::string& origin, const std::string& cause);

  std::vector<std::string> lines() const;

 private:
  struct Entry {
    std::string origin;
    std::string cause;
    std::size_t repeats;
  };

  std::vector<Entry> entries_;
};

}  // namespace cryoflame
