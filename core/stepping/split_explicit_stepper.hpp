// The time step whose length the flow sets, with sound in sub-steps.
#pragma once

#include "core/stepping/acoustics.hpp"
#include "core/stepping/stepper.hpp"

namespace cryoflame {

class SplitExplicitStepper : public Stepper {
 public:
  SplitExplicitStepper(Flow& flow, const ParallelOptions& options);

  void step(double latest) override;

  FaceVelocities face_velocities() const override { return acoustics_.face_velocities(); }
  bool splits_at_density() const override { return !is_isobaric(acoustics_.has_faces()); }
  void save(FieldStream& fields) const override;
  Keep restore(const FieldStream& fields) override;

 private:
  Closing close_cells(const State& state, Keep keep) override;
  Keep keep_all() const override { return Keep::kEnergy; }

  Keep keep_after_step() const {
    return flow_.problem.flux == FluxForm::kConservative ? Keep::kEnergy : keep_pressure();
  }

  /// Whether diffusion is at constant p. It must be wherever every cell may have a volume
  /// discrepancy.
  bool is_isobaric(bool in_substeps) const {
    return in_substeps || keep_after_step() == Keep::kEnergy;
  }

  Split split_at_pressure(const TimeStep& step);
  void expand(const TimeStep& step);
  bool convect_in_substeps(const TimeStep& step);
  void convect_without_substeps(const TimeStep& step, bool expanding);
  void check(const Later& clipped, const Later& unphysical_cell, const State& state);

  // By cell.
  Kokkos::View<double*> discrepancy_;
  Kokkos::View<double*> expansion_;  // [1/s]
  Kokkos::View<std::uint16_t*> limiters_;
  Acoustics acoustics_;
};

}  // namespace cryoflame
