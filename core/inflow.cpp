#include "core/inflow.hpp"

#include "core/given_state.hpp"
#include "core/kokkos_compat.hpp"

namespace cryoflame {
namespace {

struct UpdateInflow {
  InflowState* inflows;
  StateArrays state;
  TableLookup table;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    InflowState& inflow = inflows[n];
    const TabulatedMixture mixture(table, inflow.Z, inflow.C);
    const ThermoState thermo = mixture.at_temperature_pressure(inflow.T, state.p(inflow.cell));
    inflow.p = thermo.p;
    inflow.rho = thermo.rho;
    inflow.drho_dp = 1.0 / thermo.dp_drho;
    inflow.e = thermo.e;
    inflow.gamma_star = thermo.gamma_star();
    inflow.diffusivities = mixture.diffusivities(thermo);
  }
};

InflowState given_inflow(const Block& block, const TableLookup& table, int axis, int side,
                         const Coordinates& at) {
  const Mesh& mesh = block.problem().mesh;
  InflowState inflow{};
  inflow.cell = block.grid().cell(at).index;
  inflow.T = stream_state(table, 0.0).T;
  if (block.is_solid(at)) return inflow;  // a profile need not make sense behind a solid

  Point face = block.centre(at);
  face[axis] = side == 0 ? mesh.axes[axis].faces.front() : mesh.axes[axis].faces.back();
  const GivenState given =
      given_state(block.problem().boundaries[axis][side].inflow, mesh, face, table);
  inflow.u = given.u;
  inflow.T = given.thermo.T;
  inflow.Z = given.Z;
  inflow.C = given.C;
  return inflow;
}

}  // namespace

Inflows::Inflows(const Block& block, const Table& table)
    : block_(block), table_(table.on_device()) {
  std::vector<InflowState> states;
  for (int axis = 0; axis < block.dimension(); ++axis) {
    for (const int side : {0, 1}) {
      if (block.problem().boundaries[axis][side].type != BoundaryType::kInflow) continue;
      first_of_side_[axis][side] = static_cast<Index>(states.size());
      for_each_in(block.open_side(axis, side), [&](const Coordinates& at) {
        states.push_back(given_inflow(block, table.on_host(), axis, side, at));
      });
    }
  }
  states_ = to_device("inflow states", states);
}

Index Inflows::find(int axis, int side, const Coordinates& at) const {
  Index position = 0;
  for (int d = 2; d >= 0; --d) {
    if (d != axis) position = position * block_.cells().size(d) + at[d];
  }
  return first_of_side_[axis][side] + position;
}

void Inflows::update(const StateArrays& state) const {
  static const std::string name = "boundaries: inflow state";
  launch<NoTally>(name, static_cast<Index>(states_.size()),
                  UpdateInflow{states_.data(), state, table_});
}

}  // namespace cryoflame
