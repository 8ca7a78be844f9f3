// Sound over one step of the flow, and the faces' velocities that it leaves.
#pragma once

#include "core/substeps/cut_sound.hpp"
#include "core/substeps/open_sound.hpp"
#include "core/substeps/pace.hpp"

namespace cryoflame {

/// What is not a plain accessor is collective. In each method, the ghost cells of `base` must be
/// those that convection left.
class Sound {
 public:
  Sound(Domain& domain, const Communicator& ranks, bool through_host,
        const PropertyArrays& properties);

  FaceArrays arrays() const { return faces_.arrays(); }

  /// Those at the middle of the step, or the means over it, by which of them sound last ran to.
  FaceVelocities carrying() const { return pass_.working; }

  /// Whether the faces have velocities of their own. An explicit step leaves them with none.
  bool has_faces() const { return has_faces_; }
  void forget_faces() { has_faces_ = false; }

  /// Before diffusion, notes how far each face is from its cells' velocity. If the faces have no
  /// velocities, they take those.
  void begin_step(const StateArrays& state);

  /// Completes `middle`, which has drifted for half the stride. `spare` is overwritten, and so are
  /// all properties but gamma*. Returns the number of sub-steps.
  int run_to_middle(const Stride& stride, const StateArrays& base, const StateArrays& middle,
                    const State& spare);

  /// Over the whole stride, for which `trial` has drifted. That is overwritten, and so is the p of
  /// `middle`, by the one that the step ends with.
  Strain run_to_end(const Stride& stride, const StateArrays& base, const StateArrays& middle,
                    const State& trial);

  /// After `run_to_end` and `carry`, adds what the mean pressure does, and makes `result` a state.
  /// Returns its work at this rank's boundaries [W].
  Later push(const StateArrays& result);

  /// The faces' velocities, as two fields for each axis.
  void save(FieldStream& fields) const;

  /// Forgets them if `fields` has none.
  void restore(const FieldStream& fields);

 private:
  /// Sets up the wave equation for this share of the stride, and solves it. Returns the number of
  /// sub-steps.
  int solve(const Stride& stride, double share, const State& spare);
  void fill_ghosts(const StateArrays& state);

  /// Sweeps `kernel(dimension, axis)` over the faces between cells, along each axis.
  template <class MakeKernel>
  void sweep_inner_faces(const std::string& name, const MakeKernel& kernel) const;

  Domain& domain_;
  Communicator ranks_;
  PropertyArrays properties_;
  Fields<FaceArrays> faces_;
  WaveEquation waves_;
  OpenSound open_;
  std::optional<CutSound> cut_;
  SoundPass pass_{};
  bool has_faces_ = false;
};

}  // namespace cryoflame
