#include "core/cut/cut_acoustics.hpp"

#include "core/acoustics/coefficients.hpp"
#include "core/acoustics/pressure_correction.hpp"
#include "core/cut/port_acoustics.hpp"

namespace cryoflame {
namespace {

const std::string& cut_acoustics_name() {
  static const std::string name = "cut cells: sound";
  return name;
}

struct OverMemberFaces {
  AcousticPass pass;
  const MemberFace* faces;
  Gathered base;

  /// As `OverFaces::mean`, from the two cells' hosts, and times the face's share.
  KOKKOS_INLINE_FUNCTION FaceMean mean(const Gathered& from, const MemberFace& face) const {
    const int u = convected::kVelocity + face.axis;
    double mass = 0.0;
    double momentum = 0.0;
    for (int side = 0; side < 2; ++side) {
      const CutNode::Values& host = from.nodes[face.hosts[side]].values;
      const double own = 0.5 * host[convected::kRho] /
                         pass.grid.inverse_width[face.axis][face.high.at[face.axis] + side - 1];
      const int stencil = face.stencils[side];
      mass += own;
      momentum += own * (host[u] +
                         (stencil < 0 ? 0.0 : from.slopes[stencil].change(u, face.offsets[side])));
    }
    return {face.share * momentum / mass, face.share / mass, face.share};
  }
};

template <int Dim>
struct NudgeMemberFaces : OverMemberFaces {
  bool has_own;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const MemberFace& face = faces[n];
    const double cells = mean(base, face).velocity;
    with_axis<Dim>(face.axis, [&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      pass.nudge(kAxis, face.high.index, cells, has_own,
                 pass.nudging_at<Dim, kAxis>(face.high, cells));
    });
  }
};

template <int Dim>
struct ForceMemberFaces : OverMemberFaces {
  Gathered advected;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const MemberFace& face = faces[n];
    with_axis<Dim>(face.axis, [&](auto axis) {
      force_face<decltype(axis)::kValue>(pass, face.high, mean(base, face).velocity,
                                         mean(advected, face));
    });
  }
};

struct OverMembers {
  AcousticPass pass;
  const CutMember* members;
  const CutNode* base;

  /// What these velocities take from a cut cell through the mesh's sides, beyond the grid's share.
  KOKKOS_INLINE_FUNCTION double extra_outflow(const CutMember& member,
                                              const FaceVelocities& velocity) const {
    double sum = 0.0;
    for (int n = 0; n < 6; ++n) {
      if (member.extra_side_area[n] == 0.0) continue;
      sum += (2 * (n % 2) - 1) * member.extra_side_area[n] *
             velocity(n / 2, member.cell.index + n % 2 * pass.grid.strides[n / 2]);
    }
    return sum;
  }
};

struct StartFragments : OverMembers {
  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    pass.base.p(members[n].cell.index) = base[members[n].host].values[convected::kP];
  }
};

template <int Dim>
struct MemberOutflow : OverMembers {
  const double* port_flows;  // by slot; null if the case has no port

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const CutMember& member = members[n];
    const Cell& cell = member.cell;
    double dilatation =
        pass.span * (pass.grid.volume(cell) * pass.velocity.divergence<Dim>(pass.grid, cell) +
                     extra_outflow(member, pass.velocity));
    for (int d = 0; d < Dim; ++d) {
      dilatation +=
          pass.span * member.handed_area[d] * base[member.host].values[convected::kVelocity + d];
    }
    if (member.port_share > 0.0)
      dilatation -= pass.span * member.port_share * port_flows[member.host];
    if (member.volume > 0.0) dilatation -= member.volume * pass.own_dilatation(cell.index);
    pass.waves.outflow(pass.waves.grid.index(cell.at)) = dilatation / pass.unit_volume;
  }
};

template <int Dim>
struct StiffenMembers : OverMembers {
  StiffenCells<Dim> cells;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, Tally<0, 1>& most) const {
    const CutMember& member = members[n];
    const CutNode& host = base[member.host];
    const auto state = host.state<Equations<Dim>>();
    const double stiffness = member.volume > 0.0 ? pass.stiffness(member.cell.index)
                                                 : host.properties[convected::kGammaStar] * state.p;
    most.raise(
        0, cells.stiffen(member.cell, cells.damping_share(member.cell.index),
                         member.acoustic_volume / pass.unit_volume, state.rho, stiffness, state.u));
    pass.waves.outflow_growth(pass.waves.grid.index(member.cell.at)) +=
        pass.span * extra_outflow(member, pass.forcing) / pass.unit_volume;
  }
};

/// Gives each the state that no kernel reads, with its own pressure and its density times `scale`.
struct ResetFragments : OverMembers {
  StateArrays result;
  double scale;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Index c = members[n].cell.index;
    if (members[n].volume > 0.0) return;
    for (int v = 0; v < result.count(); ++v) {
      if (v != StateArrays::kP) result.field(v)[c] = pass.base.field(v)[c];
    }
    result.rho(c) *= scale;
    // Under tension, its properties would not even be numbers.
    result.p(c) = greater(result.p(c), 0.1 * base[members[n].host].values[convected::kP]);
  }
};

struct ReadImpulse {
  AcousticPass pass;
  int dimension;

  KOKKOS_INLINE_FUNCTION CutAcoustics::Impulse operator()(const Cell& cell) const {
    const Index w = pass.waves.grid.index(cell.at);
    CutAcoustics::Impulse impulse{{pass.mean_pressure(cell.index, w)}};
    for (int d = 0; d < dimension; ++d) impulse[1 + d] = pass.waves.mobility(d, w);
    return impulse;
  }
};

/// Along each axis, a cut cell gains the mean of what its members' faces do. That is exact for a
/// uniform slope of pressure, and what it leaves of the momentum goes to the wall.
template <int Dim>
struct AccelerateCutCells {
  ApplyPressure<Dim> cells;
  CutArrays cut;
  const CutAcoustics::Impulse* impulses;
  CutAcoustics::Outcome* outcomes;
  bool at_end;
  const std::uint8_t* kinds;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const AcousticPass& pass = cells.pass;
    const CutCell& own = cut.cells[n];
    const Index c = own.cell.index;
    Vector gains{};
    Vector weights{};
    double work = 0.0;
    double outflow = 0.0;
    for (int f = own.faces.first; f < own.faces.end; ++f) {
      const CutFace& face = cut.faces[f];
      if (at_end && face.kind != CutFace::kInner) {
        const double leaving = face.outward_area() * mean_velocity(own, face);
        outflow += leaving;
        work -= leaving * mean_pressure(own, face);
      }
      if (face.kind == CutFace::kPort || (face.kind == CutFace::kSide && !is_open(c, face)))
        continue;
      weights[face.axis] += face.area / face.inverse_distance;
      if (face.kind == CutFace::kSide) continue;  // `OpenAcoustics` sees to it
      gains[face.axis] += face.area / face.inverse_distance * pass.span *
                          pass.weight(face.axis, pass.base.rho(c)) / pass.base.rho(c);
      const CutAcoustics::Impulse& high = impulses[face.slots[1]];
      gains[face.axis] -= high[1 + face.axis] * (high[0] - impulses[face.slots[0]][0]) *
                          pass.unit_volume / (pass.span * face.inverse_distance);
    }
    const ConservedArrays& amounts = cells.amounts;
    CutAcoustics::Outcome outcome{};
    for (int d = 0; d < Dim; ++d) {
      outcome[d] = (at_end ? amounts.momentum(d, c) / amounts.mass(c) : pass.advected.u(d, c)) +
                   gains[d] / greater(weights[d], DBL_MIN);
    }
    if (at_end) {
      const double own_p = pass.mean_pressure(c, pass.waves.grid.index(own.cell.at));
      keep_to_bernoulli(c, pass.span * (work + own_p * outflow) / own.volume, outcome);
      outcome[3] = amounts.total_energy(c) + pass.span * work / own.volume;
      for (int d = 0; d < Dim; ++d) outcome[3] -= 0.5 * amounts.mass(c) * square(outcome[d]);
    }
    outcomes[n] = outcome;
  }

  KOKKOS_INLINE_FUNCTION bool is_open(Index c, const CutFace& face) const {
    return (kinds[c + (2 * face.side - 1) * cells.pass.grid.strides[face.axis]] &
            cell_kind::kOpen) != 0;
  }

  /// In a supersonic flow, those gains would drag a tenth of its total pressure from the cell. So
  /// from half the speed of sound they only turn it, and its kinetic energy gains `work` [J/m^3].
  KOKKOS_INLINE_FUNCTION void keep_to_bernoulli(Index c, double work,
                                                CutAcoustics::Outcome& u) const {
    const AcousticPass& pass = cells.pass;
    const double rho = cells.amounts.mass(c);
    Array<double, Dim> mean{};  // over the step
    double lacking = work;
    for (int d = 0; d < Dim; ++d) {
      mean[d] = 0.5 * (pass.base.u(d, c) + u[d]);
      const double pushed = rho * u[d] - cells.amounts.momentum(d, c);
      lacking += mean[d] * (pass.span * pass.weight(d, rho) - pushed);
    }
    const double ram = rho * dot(mean, mean);
    const double share = lesser(4.0 * ram / pass.stiffness(c) - 1.0, 1.0);
    for (int d = 0; share > 0.0 && d < Dim; ++d) u[d] += share * lacking / ram * mean[d];
  }

  KOKKOS_INLINE_FUNCTION double mean_velocity(const CutCell& own, const CutFace& face) const {
    if (face.kind == CutFace::kShared) return SharedFace(cut.stage, 0, face, 0.0).velocity();
    if (face.kind == CutFace::kPort) return cut.ports[face.other].speed;
    const AcousticPass& pass = cells.pass;
    return pass.advecting(face.axis, own.cell.index + face.side * pass.grid.strides[face.axis]);
  }

  KOKKOS_INLINE_FUNCTION double mean_pressure(const CutCell& own, const CutFace& face) const {
    if (face.kind == CutFace::kShared)
      return 0.5 * (impulses[face.slots[0]][0] + impulses[face.slots[1]][0]);
    const AcousticPass& pass = cells.pass;
    double p = pass.mean_pressure(own.cell.index, pass.waves.grid.index(own.cell.at));
    if (face.kind == CutFace::kPort) return p;
    with_axis<Dim>(face.axis, [&](auto axis) {
      if (face.kind == CutFace::kWhole)
        p += cells.template excess<decltype(axis)::kValue>(own.cell, face.side);
      p += cells.template head<decltype(axis)::kValue>(own.cell, face.side);
    });
    return p;
  }
};

struct PutOutcomes {
  const CutCell* cells;
  const CutAcoustics::Outcome* outcomes;
  StateArrays state;
  int dimension;
  bool with_energy;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Index c = cells[n].cell.index;
    for (int d = 0; d < dimension; ++d) state.u(d, c) = outcomes[n][d];
    if (with_energy) state.rho_e(c) = outcomes[n][3];
  }
};

template <class Kernel, class... More>
void over_member_faces(const CutCells& cut, const AcousticPass& pass, const More&... more) {
  launch<NoTally>(cut_acoustics_name(), static_cast<Index>(cut.member_faces().size()),
                  Kernel{{pass, cut.member_faces().data(), cut.last(CutCells::kBase)}, more...});
}

template <class Kernel, class Result = NoTally, class... More>
Promised<Result> over_members(const CutCells& cut, const AcousticPass& pass, const More&... more) {
  return launch<Result>(
      cut_acoustics_name(), static_cast<Index>(cut.members().size()),
      Kernel{{pass, cut.members().data(), cut.last(CutCells::kBase).nodes}, more...});
}

}  // namespace

CutAcoustics::CutAcoustics(const Block& block, const CutCells& cut)
    : block_(block),
      cut_(cut),
      impulses_("cut cells' impulses", cut_.halo().buffer_size()),
      outcomes_("cut cells' outcomes", cut_.count()) {}

void CutAcoustics::gather_base(const AcousticPass& pass) const {
  cut_.gather_flow(CutCells::kBase, pass.base, pass.gamma_star, nullptr);
}

void CutAcoustics::nudge(const AcousticPass& pass, bool has_own) const {
  gather_base(pass);
  if (!has_own) over_members<StartFragments>(cut_, pass);
  with_plane_or_space(block_.dimension(), [&](auto dimension) {
    over_member_faces<NudgeMemberFaces<decltype(dimension)::kValue>>(cut_, pass, has_own);
  });
}

void CutAcoustics::force(const AcousticPass& pass) const {
  const Gathered advected = cut_.gather_flow(CutCells::kStage, pass.advected, nullptr, nullptr);
  with_plane_or_space(block_.dimension(), [&](auto dimension) {
    over_member_faces<ForceMemberFaces<decltype(dimension)::kValue>>(cut_, pass, advected);
  });
}

void CutAcoustics::find_outflow(const AcousticPass& pass) const {
  const double* port_flows = block_.problem().has_ports()
                                 ? cut_.gather_values(ReadPortFlow{cut_.arrays(), cut_.count()})
                                 : nullptr;
  with_plane_or_space(block_.dimension(), [&](auto dimension) {
    over_members<MemberOutflow<decltype(dimension)::kValue>>(cut_, pass, port_flows);
  });
}

Later CutAcoustics::stiffen(const AcousticPass& pass) const {
  return with_plane_or_space(block_.dimension(), [&](auto dimension) {
    constexpr int kDim = decltype(dimension)::kValue;
    const StiffenCells<kDim> cells{{}, pass, block_.kinds().device.data()};
    return over_members<StiffenMembers<kDim>, Tally<0, 1>>(cut_, pass, cells)[0];
  });
}

void CutAcoustics::prepare(const AcousticPass& pass, const ConservedArrays& amounts,
                           bool at_end) const {
  cut_.halo().gather(ReadImpulse{pass, block_.dimension()}, impulses_);
  with_plane_or_space(block_.dimension(), [&](auto dimension) {
    launch<NoTally>(cut_acoustics_name(), cut_.count(),
                    AccelerateCutCells<decltype(dimension)::kValue>{{{}, pass, amounts},
                                                                    cut_.arrays(),
                                                                    impulses_.data(),
                                                                    outcomes_.data(),
                                                                    at_end,
                                                                    block_.kinds().device.data()});
  });
}

void CutAcoustics::put_outcomes(const StateArrays& state, bool with_energy) const {
  launch<NoTally>(
      cut_acoustics_name(), cut_.count(),
      PutOutcomes{cut_.arrays().cells, outcomes_.data(), state, block_.dimension(), with_energy});
}

void CutAcoustics::prepare_middle(const AcousticPass& pass) const { prepare(pass, {}, false); }

void CutAcoustics::complete_middle(const AcousticPass& pass) const {
  put_outcomes(pass.advected, false);
}

// So uneven a density keeps a fragment's pressure out of its neighbours' `fourth_order_share`.
void CutAcoustics::empty_fragments(const AcousticPass& pass, const ConservedArrays& amounts) const {
  over_members<ResetFragments>(cut_, pass, amounts.converted(), 1e-9);
}

void CutAcoustics::prepare_end(const AcousticPass& pass, const ConservedArrays& amounts) const {
  prepare(pass, amounts, true);
}

void CutAcoustics::complete_end(const AcousticPass& pass, const StateArrays& result) const {
  put_outcomes(result, true);
  over_members<ResetFragments>(cut_, pass, result, 1.0);
}

Later CutAcoustics::port_work(const AcousticPass& pass) const {
  if (!block_.problem().has_ports()) return 0.0;
  return launch<Tally<1>>(cut_acoustics_name(), cut_.count(), SumPortWork{pass, cut_.arrays()})[0];
}

}  // namespace cryoflame
