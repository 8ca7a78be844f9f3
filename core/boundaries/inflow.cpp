#include "core/boundaries/inflow.hpp"

#include "core/loops/kokkos_compat.hpp"
#include "core/problem/given_state.hpp"
#include "core/problem/patches.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

struct UpdateInflow {
  InflowState* inflows;
  const GivenInflow* given;
  Index given_stride;
  StateArrays state;
  TableLookup table;
  Array<double, 3> normal;  // the unit vector along the axis
  bool by_mass_flow;
  double mass_flux;  // along the axis, where the normal velocity's profile is one
  double admittance_sign;
  const FourierMode* modes;
  int mode_count;
  double intensity;
  double travelled;  // by the frozen turbulence, along the axis

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    InflowState& inflow = inflows[n];
    const GivenInflow& own = given[n * given_stride];
    const TabulatedMixture mixture(table, own.Z, own.C, own.Zvar);
    const ThermoState thermo = mixture.at_temperature_pressure(own.T, state.p(inflow.cell));
    inflow.given = own;
    inflow.given.u = velocity(own.u, thermo.rho, inflow.position);
    inflow.p = thermo.p;
    inflow.rho = thermo.rho;
    inflow.drho_dp = 1.0 / thermo.dp_drho;
    inflow.e = thermo.e;
    inflow.gamma_star = thermo.gamma_star();
    inflow.diffusivities = mixture.diffusivities(thermo);
    inflow.admittance = admittance_sign / (thermo.rho * std::sqrt(thermo.wave_speed2()));
  }

  KOKKOS_INLINE_FUNCTION Array<double, 3> velocity(Array<double, 3> u, double rho,
                                                   Array<double, 3> position) const {
    for (int d = 0; d < 3; ++d) {
      if (by_mass_flow && normal[d] != 0.0) u[d] *= mass_flux / rho;
      position[d] -= travelled * normal[d];
    }
    const double rms = intensity * std::sqrt(dot(u, u));
    const Array<double, 3> eddies = sum_of_modes(modes, mode_count, position);
    for (int d = 0; d < 3; ++d) u[d] += rms * eddies[d];
    return u;
  }
};

struct RelaxInflow {
  InflowState* inflows;
  StateArrays state;
  double time_over_length;  // times the patch's relaxation

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    InflowState& inflow = inflows[n];
    const double c = std::sqrt(inflow.gamma_star * inflow.p / inflow.rho);
    const double p = state.p(inflow.cell);
    inflow.mean_pressure = p + (inflow.mean_pressure - p) * std::exp(-c * time_over_length);
  }
};

std::array<double, 3> periods_of(const Problem& problem) {
  std::array<double, 3> periods{};
  for (int d = 0; d < 3; ++d)
    periods[d] = problem.is_periodic(d) ? problem.mesh.axes[d].length() : 0.0;
  return periods;
}

}  // namespace

Inflows::Inflows(const Block& block, const Table& table) : block_(block), table_(table) {
  std::vector<InflowState> states;
  block.problem().for_each_patch([&](const Patch& patch, int axis, int side) {
    if (patch.type != BoundaryType::kInflow) return;
    inlets_.push_back(make_inlet(patch, axis, side, states));
    unsteady_ = unsteady_ || patch.turbulence || patch.is_unsteady();
  });
  states_ = to_device("inflow states", states);
}

Inflows::Inlet Inflows::make_inlet(const Patch& patch, int axis, int side,
                                   std::vector<InflowState>& states) {
  const Problem& problem = block_.problem();
  Inlet inlet{&patch, axis, side, static_cast<Index>(states.size()), {}, {}, {}};
  if (block_.boundary_layer(axis, side).count() == 0) return inlet;

  const std::vector<Coordinates> all_cells = cells_beside(problem, patch, axis, side);
  for (const Coordinates& at : all_cells) {
    if (!block_.decomposition().block().holds(at)) continue;
    inlet.cells.push_back(at);
    InflowState& state = states.emplace_back();
    state.cell = block_.grid().cell(block_.in_block(at)).index;
    const Point face = problem.mesh.face_centre(at, axis, side);
    state.position = {{face[0], face[1], face[2]}};
    positions_[{2 * axis + side, state.cell}] = static_cast<Index>(states.size()) - 1;
  }
  const bool uniform = !patch.inflow.any(&Profile::varies_in_space);
  inlet.given = Kokkos::View<GivenInflow*>(
      "given inflow", uniform ? std::min<std::size_t>(inlet.cells.size(), 1) : inlet.cells.size());
  evaluate(inlet);
  if (patch.mass_flow || patch.turbulence) measure(inlet, all_cells);
  if (patch.turbulence) {
    inlet.modes =
        to_device("inflow turbulence",
                  fourier_modes(*patch.turbulence, block_.dimension(), periods_of(problem)));
  }
  return inlet;
}

/// Every rank sums over the whole patch in one order, so that all get the same to the last bit.
void Inflows::measure(Inlet& inlet, const std::vector<Coordinates>& all_cells) const {
  const Mesh& mesh = block_.problem().mesh;
  const Patch& patch = *inlet.patch;
  double area = 0.0;
  double flow = 0.0;
  double flow_over_density = 0.0;
  for (const Coordinates& at : all_cells) {
    const GivenState given = given_state(
        patch.inflow, mesh, mesh.face_centre(at, inlet.axis, inlet.side), table_.on_host());
    const double face_area = mesh.face_area(at, inlet.axis, inlet.side);
    area += face_area;
    flow += face_area * given.u[inlet.axis];
    flow_over_density += face_area * given.u[inlet.axis] / given.thermo.rho;
  }
  inlet.bulk_velocity = flow / area;
  if (patch.mass_flow) {
    if (flow == 0.0) throw InputError(patch.origin, "the shape of its mass flow adds up to zero");
    inlet.flux_per_mass_flow = inlet.inward() / flow;
    inlet.bulk_velocity = given_mass_flow(*patch.mass_flow, 0.0) * inlet.flux_per_mass_flow *
                          flow_over_density / area;
  }
  if (patch.turbulence && !(inlet.inward() * inlet.bulk_velocity > 0.0)) {
    throw InputError(patch.origin, "turbulence needs a mean flow into the domain at t = 0");
  }
}

void Inflows::evaluate(Inlet& inlet) const {
  const Mesh& mesh = block_.problem().mesh;
  const Patch& patch = *inlet.patch;

  std::vector<GivenInflow> values;
  for (std::size_t n = 0; n < inlet.given.size(); ++n) {
    const Point face = mesh.face_centre(inlet.cells[n], inlet.axis, inlet.side);
    const GivenState given = given_state(patch.inflow, mesh, face, table_.on_host(), time_);
    values.push_back({given.u, given.thermo.T, given.Z, given.C, given.Zvar});
  }
  Kokkos::deep_copy(inlet.given, HostView<const GivenInflow>(values.data(), values.size()));
}

Index Inflows::find(int axis, int side, const Coordinates& at) const {
  return positions_.at({2 * axis + side, block_.grid().cell(at).index});
}

void Inflows::set_time(double time) {
  time_ = time;
  for (Inlet& inlet : inlets_) {
    const Patch& patch = *inlet.patch;
    if (patch.mass_flow) inlet.mass_flow = given_mass_flow(*patch.mass_flow, time);
    if (patch.inflow.any(&Profile::varies_in_time)) evaluate(inlet);
  }
}

void Inflows::update(const StateArrays& state) const {
  static const std::string name = "boundaries: inflow state";
  for (const Inlet& inlet : inlets_) {
    const Patch& patch = *inlet.patch;
    UpdateInflow kernel{states_.data() + inlet.first,
                        inlet.given.data(),
                        inlet.given.size() > 1 ? 1 : 0,
                        state,
                        table_.on_device(),
                        {},
                        patch.mass_flow.has_value(),
                        inlet.mass_flow * inlet.flux_per_mass_flow,
                        patch.non_reflecting ? -inlet.inward() : 0.0,
                        inlet.modes.data(),
                        static_cast<int>(inlet.modes.size()),
                        patch.turbulence ? patch.turbulence->intensity : 0.0,
                        inlet.bulk_velocity * time_};
    kernel.normal[inlet.axis] = 1.0;
    launch<NoTally>(name, static_cast<Index>(inlet.cells.size()), kernel);
  }
}

void Inflows::relax(const StateArrays& state, double dt) const {
  static const std::string name = "boundaries: inflow's mean pressure";
  for (const Inlet& inlet : inlets_) {
    if (!inlet.patch->non_reflecting) continue;
    const double length = block_.problem().mesh.axes[inlet.axis].length();
    launch<NoTally>(
        name, static_cast<Index>(inlet.cells.size()),
        RelaxInflow{states_.data() + inlet.first, state, inlet.patch->relaxation * dt / length});
  }
}

void Inflows::save(FieldSet& fields) const {
  const HostView<InflowState> states = host_mirror(states_);
  for (const Inlet& inlet : inlets_) {
    if (!inlet.patch->non_reflecting) continue;
    if (fields.find(inlet.field_name()) == nullptr) {
      fields.fields.push_back({inlet.field_name(), HostField(fields.block.count())});
    }
    HostField& pressures = fields.fields.back().values;  // a side's inlets are consecutive
    for (std::size_t n = 0; n < inlet.cells.size(); ++n) {
      pressures[fields.block.position(inlet.cells[n])] = states(inlet.first + n).mean_pressure;
    }
  }
}

void Inflows::restore(const FieldSet& fields) const {
  const HostView<InflowState> states = host_mirror(states_);
  for (const Inlet& inlet : inlets_) {
    const HostField* pressures = fields.find(inlet.field_name());
    for (std::size_t n = 0; pressures != nullptr && n < inlet.cells.size(); ++n) {
      const double saved = (*pressures)[fields.block.position(inlet.cells[n])];
      if (saved != 0.0) states(inlet.first + n).mean_pressure = saved;
    }
  }
  Kokkos::deep_copy(states_, states);
}

}  // namespace cryoflame
