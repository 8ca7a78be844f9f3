// The paper's time step, whose length sound sets.
#pragma once

#include "core/stepping/stepper.hpp"

namespace cryoflame {

class ExplicitStepper : public Stepper {
 public:
  using Stepper::Stepper;

  void step(double latest) override;

 private:
  Closing close_cells(const State& state, Keep keep) override;
  Keep keep_all() const override { return Keep::kPressure; }
};

}  // namespace cryoflame
