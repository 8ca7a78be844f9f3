// Noticing a cell that has become unphysical, and what to tell the user of it.
#pragma once

#include "core/stepping/flow.hpp"
#include "physics/errors.hpp"

namespace cryoflame {

/// The flow has left the states that a fluid can be in. Thrown on every rank.
class UnphysicalFlow : public RunError {
 public:
  explicit UnphysicalFlow(const std::string& message, bool by_case = false)
      : RunError(message), is_of_the_case(by_case) {}

  bool is_of_the_case;  // it gives an impossible inflow, so a shorter step would not help
};

/// Where the step has shrunk to `dt`, and why. Collective.
std::string describe_stall(const Flow& flow, double dt);

/// The flow must outlive it.
class FailureWatch {
 public:
  explicit FailureWatch(const Flow& flow) : flow_(flow) {}

  /// `cell` is the index of one that a kernel found unphysical in `state`, or negative.
  void note(const Later& cell, const State& state);
  /// Of an inflow that the case gives.
  void note(const std::string& message);

  /// On this rank. It waits for the kernels that were asked.
  bool has_failed();

  /// Where and when the first rank failed, its states, and the likely cause. Collective.
  std::optional<UnphysicalFlow> take();

 private:
  struct Suspect {
    Later cell;
    const State* state;
  };

  const Flow& flow_;
  std::vector<Suspect> suspects_;
  std::string message_;
  bool is_of_the_case_ = false;
};

}  // namespace cryoflame
