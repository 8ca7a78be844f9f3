#include "core/boundaries/open_acoustics.hpp"

#include "core/loops/launch.hpp"

namespace cryoflame {
namespace {

/// The faces of one patch.
struct ImpedancePatch {
  using Result = NoTally;

  AcousticPass pass;
  ImpedanceFace* faces;
  Conditions conditions;
  PatchRule patch;
  Index step;  // outwards
  Index wide_step;

  /// The indices of a face's cell and its own, in the block and among the waves.
  struct Place {
    Index cell;
    Index face;
    Index wide_cell;
    Index wide_face;
  };

  KOKKOS_INLINE_FUNCTION Place place(const ImpedanceFace& face) const {
    const Index c = pass.grid.cell(face.at).index;
    const Index w = pass.waves.grid.index(face.at);
    return {c, patch.outward > 0 ? c + step : c, w, patch.outward > 0 ? w + wide_step : w};
  }

  KOKKOS_INLINE_FUNCTION double head(const ImpedanceFace& face, double rho) const {
    return 0.5 * patch.outward * face.width * pass.weight(patch.axis, rho);
  }

  /// Finds the face's gain, and closes it to the kernels over cells. Returns its velocity before.
  KOKKOS_INLINE_FUNCTION double gain(ImpedanceFace& face, const Place& at) const {
    const WaveArrays& waves = pass.waves;
    face.gain = patch.outward * pass.forcing(patch.axis, at.face) -
                pass.span * face.inverse_inertia *
                    (waves.impulse(at.wide_cell + wide_step) - waves.impulse(at.wide_cell));
    waves.mobility(patch.axis, at.wide_face) = 0.0;
    return pass.velocity(patch.axis, at.face);
  }
};

struct NudgeOpenFaces : ImpedancePatch {
  bool has_own;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Place at = place(faces[n]);
    pass.nudge(patch.axis, at.face, pass.base.u(patch.axis, at.cell), has_own, pass.nudging);
  }
};

struct ForceOpenFaces : ImpedancePatch {
  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    ImpedanceFace& face = faces[n];
    const Place at = place(face);
    const double p = pass.base.p(at.cell);
    const FluidAtFace inside(
        {pass.base.rho(at.cell), patch.outward * pass.base.u(patch.axis, at.cell), p, 0.0},
        pass.stiffness(at.cell) / p);
    const AcousticSide side{inside, patch.outward * pass.velocity(patch.axis, at.face),
                            pass.advected.rho(at.cell), head(face, pass.advected.rho(at.cell)),
                            pass.span};
    face.slow_change =
        patch.outward * pass.slow_change(patch.axis, at.face, pass.base.u(patch.axis, at.cell),
                                         pass.advected.u(patch.axis, at.cell));
    conditions.if_open(patch, face.memory, [&](const auto& condition) {
      pass.forcing(patch.axis, at.face) = patch.outward * condition.force(side, face);
    });
    pass.waves.mobility(patch.axis, at.wide_face) = pass.mobility(face.area, face.inverse_inertia);
  }
};

struct ResistAtOpenFaces : ImpedancePatch {
  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const ImpedanceFace& face = faces[n];
    const Index ghost = place(face).wide_cell + wide_step;
    const double swept = pass.span * face.area / pass.unit_volume;  // by a unit of velocity
    pass.waves.damping(ghost) = face.impedance / swept;
    pass.waves.outflow_growth(ghost) = -swept * face.resisted;
  }
};

struct OpenFacesToMiddle : ImpedancePatch {
  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    ImpedanceFace& face = faces[n];
    const Place at = place(face);
    const double start = gain(face, at);
    pass.advecting(patch.axis, at.face) = start + patch.outward * face.gain;
    pass.advected.u(patch.axis, at.cell) += 0.5 * patch.outward * (face.gain - face.slow_change);
  }
};

struct OpenFacesToEnd : ImpedancePatch {
  double substep;
  StateArrays middle;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    ImpedanceFace& face = faces[n];
    const Place at = place(face);
    const double start = gain(face, at);
    const double mean_jump = substep * (pass.waves.impulse_sum(at.wide_cell + wide_step) -
                                        pass.waves.impulse_sum(at.wide_cell));
    double& mean = pass.advecting(patch.axis, at.face);
    mean = start + 0.5 * pass.forcing(patch.axis, at.face) -
           patch.outward * pass.span * face.inverse_inertia * mean_jump;
    if (patch.by_mass_flow && !patch.non_reflecting) {
      // Sound gives the mass flow to second order. The rest is too little for the cell to feel.
      constexpr double kLittle = 1e-3;  // of its volume
      const double most = kLittle * face.width / pass.span;
      mean += clamped(middle.u(patch.axis, at.cell + 2 * step) - mean, -most, most);
    }
    pass.velocity(patch.axis, at.face) = start + patch.outward * face.gain;
    for (int v = 0; v < middle.count(); ++v)
      pass.base.field(v)[at.cell + step] = middle.field(v)[at.cell + 2 * step];
  }
};

struct PressureAtOpenFaces : ImpedancePatch {
  using Result = Tally<1>;
  ConservedArrays amounts;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, Result& work) const {
    const ImpedanceFace& face = faces[n];
    const Place at = place(face);
    const double momentum = 0.5 * amounts.mass(at.cell) * (face.gain - face.slow_change);
    const double excess = -momentum * face.width / pass.span;  // of the face's pressure
    const double leaving = patch.outward * pass.advecting(patch.axis, at.face) * face.area;
    amounts.momentum(patch.axis, at.cell) += patch.outward * momentum;
    amounts.total_energy(at.cell) -= pass.span * leaving * excess / face.volume;
    work.add(0, -leaving * (pass.mean_pressure(at.cell, at.wide_cell) + excess +
                            head(face, amounts.mass(at.cell))));
    conditions.if_open(patch, face.memory, [&](const auto& condition) {
      condition.end_substeps(face, patch.outward * pass.velocity(patch.axis, at.face), pass.span);
    });
  }
};

}  // namespace

OpenAcoustics::OpenAcoustics(const Domain& domain) : domain_(domain) {
  const Block& block = domain.block();
  const Mesh& mesh = block.problem().mesh;
  OpenFaces numbering(block);
  std::vector<ImpedanceFace> faces;
  block.problem().for_each_patch([&](const Patch& patch, int axis, int side) {
    if (!patch.is_open()) return;
    for (const Coordinates& cell : patches_.emplace_back(numbering.add(patch, axis, side)).cells) {
      ImpedanceFace& face = faces.emplace_back();
      face.at = block.in_block(cell);
      face.area = block.side_area(cell, axis, side);
      face.volume = block.volume(cell);
      face.width = mesh.axes[axis].width(cell[axis]);
      if (patch.type == BoundaryType::kInflow) {
        face.memory = domain.inflows().faces().find(axis, side, face.at);
      } else {
        face.memory = domain.outlets().faces().find(axis, side, face.at);
      }
    }
  });
  faces_ = to_device("open faces of sound", faces);
}

/// Returns the sum of what the kernel tallies, if it does.
template <class Kernel, class... Arguments>
Later OpenAcoustics::for_each_face(const AcousticPass& pass, const Arguments&... arguments) const {
  static const std::string name = "boundaries: sound";
  Launches<Kernel, typename Kernel::Result> launches(name);
  for (const OpenPatch& open : patches_) {
    const ImpedancePatch common{
        pass,
        faces_.data() + open.first,
        domain_.conditions(),
        PatchRule::of(domain_.block().problem(), *open.patch, open.axis, open.side),
        open.outward() * pass.grid.strides[open.axis],
        open.outward() * pass.waves.grid.strides[open.axis]};
    launches.add(Kernel{common, arguments...}, open.count());
  }
  return launches.launch();
}

void OpenAcoustics::nudge(const AcousticPass& pass, bool has_own) const {
  for_each_face<NudgeOpenFaces>(pass, has_own);
}

void OpenAcoustics::force(const AcousticPass& pass) const { for_each_face<ForceOpenFaces>(pass); }

void OpenAcoustics::resist(const AcousticPass& pass) const {
  for_each_face<ResistAtOpenFaces>(pass);
}

void OpenAcoustics::move_to_middle(const AcousticPass& pass) const {
  for_each_face<OpenFacesToMiddle>(pass);
}

void OpenAcoustics::move_to_end(const AcousticPass& pass, double substep,
                                const StateArrays& middle) const {
  for_each_face<OpenFacesToEnd>(pass, substep, middle);
}

Later OpenAcoustics::apply_pressure(const AcousticPass& pass,
                                    const ConservedArrays& amounts) const {
  return for_each_face<PressureAtOpenFaces>(pass, amounts);
}

}  // namespace cryoflame
