// Sound over one step of the flow, and the faces' velocities that it leaves.
#pragma once

#include "core/boundaries/open_acoustics.hpp"
#include "core/cut/cut_acoustics.hpp"
#include "core/stepping/flow.hpp"
#include "core/stepping/step_control.hpp"

namespace cryoflame {

/// The flow must outlive it. What is not a plain accessor is collective. In each method, the ghost
/// cells of the flow's state must be those that advection left.
class Acoustics {
 public:
  /// `expansion` is each cell's rate of it [1/s].
  Acoustics(const Flow& flow, bool through_host, const double* expansion);

  /// Whether the faces have velocities of their own. An explicit step leaves them with none.
  bool has_faces() const { return has_faces_; }
  void forget_faces() { has_faces_ = false; }

  /// Zero at a wall, and null without `has_faces`.
  FaceVelocities face_velocities() const { return has_faces_ ? pass_.velocity : FaceVelocities{}; }

  /// Those at the middle of the step, or the means over it, by which of them sound last ran to.
  FaceVelocities advecting() const { return pass_.advecting; }

  /// Before diffusion, finds how far the step nudges each face towards its cells' velocity. If the
  /// faces have no velocities, they take those.
  void begin_step(const TimeStep& step);

  /// Completes `middle`, which has been advected for half the step. Returns the number of
  /// sub-steps.
  int run_to_middle(const StateArrays& middle, const State& scratch);

  /// Over the whole step, for which `trial` has been advected. Once read, that serves as scratch.
  StepCheck run_to_end(const StateArrays& middle, const State& trial);

  /// After `run_to_end`, adds what the mean pressure does, and converts the amounts to a state.
  /// Returns its work at this rank's boundaries [W].
  Later apply_pressure(const ConservedArrays& amounts);

  /// The faces' velocities, as two fields for each axis.
  void save(FieldStream& fields) const;

  /// Forgets them if `fields` has none.
  void restore(const FieldStream& fields);

 private:
  /// Sets up the wave equation for half the step or the whole, and solves it. Returns the number of
  /// sub-steps.
  template <bool AtEnd>
  int solve(const State& scratch);
  Kokkos::View<double*> velocity_along(int axis) const;
  void fill_ghosts(const StateArrays& state) const;

  /// Sweeps `kernel(axis)` over the faces between cells, along each axis, and with
  /// them any `more` over the cells.
  template <int Dim, class MakeKernel, class... More>
  void sweep_inner_faces(const std::string& name, const MakeKernel& kernel,
                         const More&... more) const;

  const Flow& flow_;
  const Domain& domain_;
  Kokkos::View<double*> faces_;  // the velocities, the lagging ones, and scratch
  WaveEquation waves_;
  OpenAcoustics open_;
  std::optional<CutAcoustics> cut_;
  AcousticPass pass_{};
  bool has_faces_ = false;
};

}  // namespace cryoflame
