#include "core/boundaries.hpp"

#include "core/kokkos_compat.hpp"

namespace cryoflame {
namespace {

template <class Value>
struct CopyGhosts {
  const GhostRule* rules;
  FieldList<Value> list;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Index ghost = rules[n].ghost;
    const Index source = rules[n].source;
    for (int f = 0; f < FieldList<Value>::kCapacity; ++f) {  // a fixed length unrolls
      if (f < list.count) list.fields[f][ghost] = list.fields[f][source];
    }
  }
};

struct FillGhosts {
  CopyGhosts<double> copy;
  StateArrays state;
  PropertyArrays properties;
  const InflowState* inflows;
  Array<double, 6> outlet_pressures;
  int dimension;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& tally) const {
    copy(n, tally);
    const GhostRule& rule = copy.rules[n];
    if (rule.inflow >= 0) let_in(inflows[rule.inflow], rule.ghost);
    if (rule.outlet >= 0) let_out(rule);
    for (int d = 0; d < dimension; ++d) {
      if ((rule.reversed >> d & 1) != 0) state.u(d, rule.ghost) = -state.u(d, rule.ghost);
    }
  }

  KOKKOS_INLINE_FUNCTION void let_in(const InflowState& inflow, Index ghost) const {
    const double rho = inflow.rho + inflow.drho_dp * (state.p(ghost) - inflow.p);
    state.rho(ghost) = rho;
    state.rho_Z(ghost) = rho * inflow.Z;
    state.rho_C(ghost) = rho * inflow.C;
    state.rho_e(ghost) = rho * inflow.e;
    for (int d = 0; d < dimension; ++d) state.u(d, ghost) = inflow.u[d];
    properties.gamma_star(ghost) = inflow.gamma_star;
    properties.mu(ghost) = inflow.diffusivities.mu;
    properties.rho_D(ghost) = inflow.diffusivities.rho_D;
  }

  /// No signal travels up a supersonic exit, so the pressure is not imposed on one.
  KOKKOS_INLINE_FUNCTION void let_out(const GhostRule& rule) const {
    const double outward = (rule.outlet % 2 == 0 ? -1 : 1) * state.u(rule.outlet / 2, rule.source);
    const double p = state.p(rule.source);
    const double rho_c2 = properties.gamma_star(rule.source) * p;
    if (outward > 0.0 && state.rho(rule.source) * square(outward) > rho_c2) return;
    state.p(rule.ghost) = outlet_pressures[rule.outlet];
    // The same enthalpy, so that no heat diffuses across.
    state.rho_e(rule.ghost) = state.rho_e(rule.source) + p - state.p(rule.ghost);
  }
};

int count_axes_outside(const Box& box, const Coordinates& at) {
  int axes = 0;
  for (int d = 0; d < 3; ++d) axes += at[d] < box.begin[d] || at[d] >= box.end[d] ? 1 : 0;
  return axes;
}

}  // namespace

Boundaries::Boundaries(const Block& block, const Table& table)
    : block_(block), inflows_(block, table) {
  for (const Reach reach : kReaches) {
    std::vector<GhostRule> rules;
    for_each_in(block.with_ghosts(layers(reach)), [&](const Coordinates& at) {
      const int axes = count_axes_outside(block.cells(), at);
      if (axes == 0 || axes > axes_outside(reach)) return;
      if (const std::optional<GhostRule> own = rule(at)) rules.push_back(*own);
    });
    rules_[reach] = to_device("ghost rules", rules);
  }
}

std::optional<GhostRule> Boundaries::rule(const Coordinates& ghost) const {
  GhostRule result{block_.grid().cell(ghost).index, 0};
  Coordinates source = ghost;
  std::optional<std::array<int, 2>> inflow_side;
  for (int axis = 0; axis < block_.dimension(); ++axis) {
    const int cells = block_.cells().size(axis);
    if (ghost[axis] >= 0 && ghost[axis] < cells) continue;
    const int side = ghost[axis] < 0 ? 0 : 1;
    if (block_.decomposition().is_remote(axis, side)) return std::nullopt;

    const Boundary& boundary = block_.problem().boundaries[axis][side];
    source[axis] = boundary.is_open()
                       ? side * (cells - 1)
                       : image_coordinate(ghost[axis], cells, block_.problem().is_periodic(axis));
    switch (boundary.type) {
      case BoundaryType::kPeriodic:
        break;
      case BoundaryType::kSlipWall:
        result.reversed ^= 1U << axis;
        break;
      case BoundaryType::kNoSlipWall:
        result.reversed ^= 0b111U;
        break;
      case BoundaryType::kInflow:
        inflow_side = {axis, side};
        break;
      case BoundaryType::kOutlet:
        result.outlet = static_cast<std::int8_t>(2 * axis + side);
        break;
    }
  }
  result.source = block_.grid().cell(source).index;
  if (inflow_side) {
    const auto [axis, side] = *inflow_side;
    result.inflow = static_cast<std::int32_t>(inflows_.find(axis, side, source));
  }
  return result;
}

void Boundaries::fill(Reach reach, const FieldList<double>& fields, const StateArrays& state,
                      const PropertyArrays& properties) const {
  static const std::string name = "boundaries: ghost cells";
  FillGhosts kernel{
      {rules_[reach].data(), fields}, state, properties, inflows_.states(), {}, block_.dimension()};
  for (int n = 0; n < 6; ++n) {
    kernel.outlet_pressures[n] = block_.problem().boundaries[n / 2][n % 2].pressure;
  }
  launch<NoTally>(name, static_cast<Index>(rules_[reach].size()), kernel);
}

void Boundaries::fill(const FieldList<std::uint8_t>& flags) const {
  static const std::string name = "boundaries: ghost flags";
  const auto& rules = rules_[kFaceNeighbours];
  launch<NoTally>(name, static_cast<Index>(rules.size()),
                  CopyGhosts<std::uint8_t>{rules.data(), flags});
}

}  // namespace cryoflame
