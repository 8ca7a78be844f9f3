// Noticing a cell that has become unphysical, and what to tell the user of it.
#pragma once

#include "core/stepping/flow.hpp"
#include "physics/errors.hpp"

namespace cryoflame {

/// The flow has left the states that a fluid can be in. Thrown on every rank.
class UnphysicalFlow : public RunError {
 public:
  using RunError::RunError;
};

/// The flow must outlive it.
class FailureWatch {
 public:
  explicit FailureWatch(const Flow& flow) : flow_(flow) {}

  /// `cell` is the index of one that a kernel found unphysical in `state`, or negative.
  void note(const Later& cell, const State& state);
  void note(const std::string& message);

  /// On this rank. It waits for the kernels that were asked.
  bool has_failed();

  /// Where and when the first rank failed, its states, and the likely cause. Collective.
  std::optional<std::string> take_message();

 private:
  struct Suspect {
    Later cell;
    const State* state;
  };

  const Flow& flow_;
  std::vector<Suspect> suspects_;
  std::string message_;
};

}  // namespace cryoflame
