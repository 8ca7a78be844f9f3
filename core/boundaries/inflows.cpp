#include "core/boundaries/inflows.hpp"

#include "core/loops/launch.hpp"
#include "core/mesh/cell_mixture.hpp"
#include "core/problem/given_state.hpp"
#include "core/problem/patches.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr const char* kInflowPressure = "inflow_pressure";

KOKKOS_INLINE_FUNCTION double sonic_mass_flux(const ThermoState& at) {
  return at.rho * std::sqrt(at.wave_speed2());
}

/// The state above `low`'s pressure in which `mass_flux` is sonic, or just liquid if none is.
KOKKOS_FUNCTION ThermoState choked_state(const FittedMixture& mixture, const ThermoState& low,
                                         double mass_flux) {
  constexpr double kTolerance = 1e-12;
  ThermoState trial = low;
  double below = low.p;
  double above = DBL_MAX;
  for (int pass = 0; pass < 80 && above - below > kTolerance * below; ++pass) {
    const double shortfall = mass_flux / sonic_mass_flux(trial);
    if (std::fabs(shortfall - 1.0) < kTolerance) return trial;
    (shortfall > 1.0 ? below : above) = trial.p;
    const double as_ideal_gas = trial.p * shortfall;
    const bool trusted =
        as_ideal_gas > below && as_ideal_gas < above && (pass < 20 || above == DBL_MAX);
    trial = mixture.at_temperature_pressure(low.T, trusted ? as_ideal_gas : 0.5 * (below + above));
  }
  return above < DBL_MAX ? mixture.at_temperature_pressure(low.T, above) : trial;
}

/// At constant entropy, until it has this speed. By the midpoint rule in ln rho and ln T.
KOKKOS_FUNCTION ThermoState expanded(const FittedMixture& mixture, ThermoState state,
                                     double speed) {
  constexpr int kSteps = 4;
  const auto moved = [&](const ThermoState& slopes, double kinetic) {
    const double thinning = -kinetic / slopes.wave_speed2();
    return mixture.state({mixture.cubic(), state.rho * std::exp(thinning)},
                         state.T * std::exp(slopes.gruneisen * thinning));
  };
  const double kinetic = 0.5 * square(speed) / kSteps;
  for (int step = 0; step < kSteps; ++step) state = moved(moved(state, 0.5 * kinetic), kinetic);
  return state;
}

struct UpdateInflow {
  InflowState* inflows;
  const GivenInflow* given;
  Index given_stride;
  StateArrays state;
  PropertyArrays properties;
  TableLookup table;
  Array<double, 3> inward;  // the unit vector
  bool by_mass_flow;
  bool by_total_pressure;
  double mass_flux;  // along the axis, where the normal velocity's profile is one
  const FourierMode* modes;
  int mode_count;
  double travelled;  // by the frozen turbulence, along the axis
  double mean_eddy;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    InflowState& inflow = inflows[n];
    GivenInflow own = given[n * given_stride];
    const bool has_own_pressure =
        own.p > 0.0 && (by_total_pressure || inflow.regime == InflowRegime::kSupersonic);
    const FittedMixture mixture =
        mixture_of(table, own.phi).at(own.T, has_own_pressure ? own.p : state.p(inflow.cell));
    const ThermoState thermo = by_total_pressure ? flow_from_rest(inflow, own, mixture)
                                                 : choose_regime(inflow, own, mixture);
    inflow.given = own;
    inflow.given.u = velocity(own.u, thermo.rho, inflow.position, inflow.intensity);
    inflow.p = thermo.p;
    inflow.rho = thermo.rho;
    inflow.drho_dp = 1.0 / thermo.dp_drho;
    inflow.e = thermo.e;
    inflow.de_dp = (thermo.p / thermo.rho - thermo.gruneisen * thermo.cv * thermo.T) /
                   (thermo.rho * thermo.dp_drho);
    inflow.gamma_star = thermo.gamma_star();
    inflow.diffusivities = mixture.diffusivities(thermo);
  }

  /// Gives `own` its velocity, up to that of sound, and returns the fluid that has that.
  KOKKOS_INLINE_FUNCTION ThermoState flow_from_rest(InflowState& inflow, GivenInflow& own,
                                                    const FittedMixture& mixture) const {
    constexpr int kPasses = 3;
    const int axis = inward[0] != 0.0 ? 0 : (inward[1] != 0.0 ? 1 : 2);
    const FluidAtFace inside =
        fluid_at_face(state, properties, inflow.cell, axis, inward[axis] > 0.0 ? -1 : 1);
    const ThermoState rest = mixture.at_temperature_pressure(own.T, own.p);
    ThermoState moving = rest;
    double speed = 0.0;
    for (int pass = 0; pass < kPasses; ++pass) {
      const double softening = 0.5 * moving.gruneisen;  // of c^2, for each unit of speed^2
      const double sonic =
          std::sqrt((moving.wave_speed2() + softening * square(speed)) / (1.0 + softening));
      const double next =
          pass == 0 ? -inside.state().u
                    : speed + gain_from_rest({moving.rho, speed, moving.p, moving.e}, inside);
      speed = clamped(next, 0.0, sonic);
      moving = expanded(mixture, rest, speed);
    }
    inflow.regime = InflowRegime::kFromRest;
    own.u[axis] = inward[axis] * speed;
    return moving;
  }

  /// Returns the fluid at that regime's pressure.
  KOKKOS_INLINE_FUNCTION ThermoState choose_regime(InflowState& inflow, const GivenInflow& own,
                                                   const FittedMixture& mixture) const {
    const auto flux_of = [&](const ThermoState& at) {
      return dot(own.u, inward) * (by_mass_flow ? mass_flux : at.rho);
    };
    const bool holds_its_own = inflow.regime == InflowRegime::kSupersonic && !by_mass_flow;
    inflow.regime = InflowRegime::kSupersonic;
    if (own.p > 0.0 || holds_its_own) {
      const ThermoState upstream =
          mixture.at_temperature_pressure(own.T, own.p > 0.0 ? own.p : inflow.mean_pressure);
      if (flux_of(upstream) > sonic_mass_flux(upstream)) return upstream;
    }
    const ThermoState inside = mixture.at_temperature_pressure(own.T, state.p(inflow.cell));
    if (flux_of(inside) <= sonic_mass_flux(inside)) {
      inflow.regime = InflowRegime::kSubsonic;
      return inside;
    }
    inflow.mean_pressure = inside.p;
    if (!by_mass_flow) return inside;
    inflow.regime = InflowRegime::kChoked;
    return choked_state(mixture, inside, flux_of(inside));
  }

  KOKKOS_INLINE_FUNCTION Array<double, 3> velocity(Array<double, 3> u, double rho,
                                                   Array<double, 3> position,
                                                   double intensity) const {
    for (int d = 0; d < 3; ++d) {
      if (by_mass_flow && inward[d] != 0.0) u[d] *= mass_flux / rho;
      position[d] -= travelled * std::fabs(inward[d]);
    }
    const double rms = intensity * std::sqrt(dot(u, u));
    const Array<double, 3> eddies = sum_of_modes(modes, mode_count, position);
    for (int d = 0; d < 3; ++d) u[d] += rms * (eddies[d] - mean_eddy * std::fabs(inward[d]));
    return u;
  }
};

struct SettleInflow {
  InflowState* inflows;
  StateArrays state;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    inflows[n].mean_pressure = state.p(inflows[n].cell);
    inflows[n].relaxation.forget();
    inflows[n].regime = InflowRegime::kSubsonic;
  }
};

struct RelaxInflow {
  InflowState* inflows;
  StateArrays state;
  int axis;
  double dt;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    InflowState& inflow = inflows[n];
    inflow.earlier_mean_pressure = inflow.mean_pressure;
    inflow.earlier_relaxation = inflow.relaxation;
    if (inflow.regime == InflowRegime::kSupersonic) return;
    const double c = std::sqrt(inflow.gamma_star * inflow.p / inflow.rho);
    const double p = state.p(inflow.cell);
    const double wave = p - inflow.mean_pressure;
    Relaxation& relaxation = inflow.relaxation;
    inflow.mean_pressure = p - wave * std::exp(-relaxation.rate(c) * dt);
    constexpr double kLeastMach = 1e-6;  // for a face that is given no flow
    const double speed = greater(std::fabs(inflow.given.u[axis]), kLeastMach * c);
    relaxation.follow(relaxation.give() * wave / (inflow.rho * c * speed), c, speed, dt);
  }
};

struct UndoRelaxation {
  InflowState* inflows;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    inflows[n].mean_pressure = inflows[n].earlier_mean_pressure;
    inflows[n].relaxation = inflows[n].earlier_relaxation;
  }
};

}  // namespace

Inflows::Inflows(const Block& block, const Table& table)
    : block_(block), table_(table), faces_(block) {
  std::vector<InflowState> states;
  block.problem().for_each_patch([&](const Patch& patch, int axis, int side) {
    if (patch.type != BoundaryType::kInflow) return;
    Inlet& inlet = inlets_.emplace_back(Inlet{faces_.add(patch, axis, side)});
    const Relaxation relaxation = relaxation_of(block.problem(), patch, axis, side);
    for (const Coordinates& at : inlet.cells) {
      const Point face = block.problem().mesh.face_centre(at, axis, side);
      InflowState& state = states.emplace_back();
      state.cell = faces_.cells()[states.size() - 1];
      state.relaxation = relaxation;
      state.position = {{face[0], face[1], face[2]}};
      state.intensity = given_intensity(patch.intensity, block.problem().mesh, face);
    }
    if (inlet.count() > 0) prepare(inlet);
    unsteady_ = unsteady_ || patch.turbulence || patch.is_unsteady();
  });
  states_ = to_device("inflow states", states);
}

void Inflows::prepare(Inlet& inlet) const {
  const Patch& patch = *inlet.patch;
  inlet.given = Kokkos::View<GivenInflow*>(
      "given inflow", patch.inflow.any(&Profile::varies_in_space) ? inlet.cells.size() : 1);
  evaluate(inlet);
  if (patch.turbulence) {
    inlet.modes = {"inflow turbulence",
                   resolved_turbulence(block_.problem(), patch, inlet.axis, inlet.side).modes};
  }
  if (patch.mass_flow || patch.turbulence) measure(inlet);
}

/// Every rank sums over the whole patch in one order, so that all get the same to the last bit.
void Inflows::measure(Inlet& inlet) const {
  const Mesh& mesh = block_.problem().mesh;
  const Patch& patch = *inlet.patch;
  double area = 0.0;
  double flow = 0.0;
  double flow_over_density = 0.0;
  double stirred_flow = 0.0;
  if (patch.mass_flow) inlet.mode_means.resize(inlet.modes.host.size());
  for (const Coordinates& at : cells_beside(block_.problem(), patch, inlet.axis, inlet.side)) {
    const Point face = mesh.face_centre(at, inlet.axis, inlet.side);
    const GivenState given = given_state(patch.inflow, block_.problem(), face, table_.on_host());
    const double face_area = block_.side_area(at, inlet.axis, inlet.side);
    const double face_flow = face_area * given.u[inlet.axis];
    area += face_area;
    flow += face_flow;
    flow_over_density += face_flow / given.thermo.rho;
    const double stirred = face_flow * given_intensity(patch.intensity, mesh, face);
    stirred_flow += stirred;
    for (std::size_t n = 0; n < inlet.mode_means.size(); ++n) {
      const FourierMode& mode = inlet.modes.host(n);
      inlet.mode_means[n] +=
          stirred * mode.amplitude[inlet.axis] *
          std::polar(1.0, dot(mode.wavenumber, {{face[0], face[1], face[2]}}) + mode.phase);
    }
  }
  inlet.bulk_velocity = flow / area;
  if (patch.mass_flow) {
    if (flow == 0.0) throw InputError(patch.origin, "the shape of its mass flow adds up to zero");
    inlet.flux_per_mass_flow = -inlet.outward() / flow;
    inlet.bulk_velocity = given_mass_flow(*patch.mass_flow, 0.0) * inlet.flux_per_mass_flow *
                          flow_over_density / area;
    if (stirred_flow == 0.0) inlet.mode_means.clear();
    for (std::complex<double>& mean : inlet.mode_means) mean /= stirred_flow;
  }
  if (patch.turbulence && !(inlet.outward() * inlet.bulk_velocity < 0.0)) {
    throw InputError(patch.origin, "turbulence needs a mean flow into the domain at t = 0");
  }
}

double Inflows::mean_eddy(const Inlet& inlet) const {
  double sum = 0.0;
  for (std::size_t n = 0; n < inlet.mode_means.size(); ++n) {
    const double turned = inlet.modes.host(n).wavenumber[inlet.axis] * inlet.bulk_velocity * time_;
    sum += (inlet.mode_means[n] * std::polar(1.0, -turned)).real();
  }
  return sum;
}

void Inflows::evaluate(Inlet& inlet) const {
  const Mesh& mesh = block_.problem().mesh;
  const Patch& patch = *inlet.patch;

  std::vector<GivenInflow> values;
  for (std::size_t n = 0; n < inlet.given.size(); ++n) {
    const Point face = mesh.face_centre(inlet.cells[n], inlet.axis, inlet.side);
    const GivenState given =
        given_state(patch.inflow, block_.problem(), face, table_.on_host(), time_);
    values.push_back({given.u,
                      patch.gives_pressure || patch.by_total_pressure ? given.thermo.p : 0.0,
                      given.thermo.T, given.phi});
  }
  inlet.uploads.send(values, inlet.given);
}

void Inflows::set_time(double time) {
  time_ = time;
  for (Inlet& inlet : inlets_) {
    const Patch& patch = *inlet.patch;
    if (patch.mass_flow) inlet.mass_flow = given_mass_flow(*patch.mass_flow, time);
    if (patch.inflow.any(&Profile::varies_in_time)) evaluate(inlet);
  }
}

void Inflows::update(const StateArrays& state, const PropertyArrays& properties) const {
  static const std::string name = "boundaries: inflow state";
  Launches<UpdateInflow> launches(name);
  for (const Inlet& inlet : inlets_) {
    const Patch& patch = *inlet.patch;
    UpdateInflow kernel{states_.data() + inlet.first,
                        inlet.given.data(),
                        inlet.given.size() > 1 ? 1 : 0,
                        state,
                        properties,
                        table_.on_device(),
                        {},
                        patch.mass_flow.has_value(),
                        patch.by_total_pressure,
                        inlet.mass_flow * inlet.flux_per_mass_flow,
                        inlet.modes.device.data(),
                        static_cast<int>(inlet.modes.device.size()),
                        inlet.bulk_velocity * time_,
                        mean_eddy(inlet)};
    kernel.inward[inlet.axis] = -inlet.outward();
    launches.add(kernel, inlet.count());
  }
  launches.launch();
}

void Inflows::settle(const StateArrays& state) const {
  launch<NoTally>("boundaries: inflow's start", static_cast<Index>(states_.size()),
                  SettleInflow{states_.data(), state});
}

void Inflows::relax(const StateArrays& state, double dt) const {
  static const std::string name = "boundaries: inflow's mean pressure";
  Launches<RelaxInflow> launches(name);
  for (const Inlet& inlet : inlets_) {
    if (!inlet.yields()) continue;
    launches.add({states_.data() + inlet.first, state, inlet.axis, dt}, inlet.count());
  }
  launches.launch();
}

void Inflows::undo_relaxation() const {
  for (const Inlet& inlet : inlets_) {
    if (!inlet.yields()) continue;
    launch<NoTally>("boundaries: inflow's mean pressure", inlet.count(),
                    UndoRelaxation{states_.data() + inlet.first});
  }
}

void Inflows::save(FieldStream& fields) const {
  const HostView<InflowState> states = host_mirror(states_);
  for (const Inlet& inlet : inlets_) {
    if (inlet.yields())
      inlet.save(kInflowPressure, fields, [states](Index n) { return states(n).mean_pressure; });
    inlet.save_relaxations(
        "inflow", fields, [states](Index n) -> auto& { return states(n).relaxation; });
  }
}

void Inflows::restore(const FieldStream& fields) const {
  const HostView<InflowState> states = host_mirror(states_);
  for (const Inlet& inlet : inlets_) {
    inlet.restore(kInflowPressure, fields, [&](Index n, double saved) {
      if (saved == 0.0) return;
      states(n).mean_pressure = saved;
      states(n).regime = InflowRegime::kSupersonic;  // so that `update` tries that pressure first
    });
    inlet.restore_relaxations(
        "inflow", fields, [&](Index n) -> auto& { return states(n).relaxation; });
  }
  Kokkos::deep_copy(states_, states);
}

std::vector<InflowRecord> Inflows::records() const {
  const HostView<InflowState> states = host_mirror(states_);
  std::vector<InflowRecord> records;
  for (const Inlet& inlet : inlets_) {
    InflowRecord& record = records.emplace_back();
    record.origin = inlet.patch->origin;
    record.gives_pressure = inlet.patch->gives_pressure;
    record.gives_relaxation = inlet.patch->relaxation.has_value();
    for (Index n = 0; n < inlet.count() && !inlet.patch->by_total_pressure; ++n) {
      const InflowState& state = states(inlet.first + n);
      record.asked -= inlet.outward() * state.rho * state.given.u[inlet.axis] *
                      block_.side_area(inlet.cells[n], inlet.axis, inlet.side);
      if (state.regime == InflowRegime::kChoked) ++record.choked_faces;
      if (state.regime == InflowRegime::kSupersonic) ++record.supersonic_faces;
    }
  }
  return records;
}

}  // namespace cryoflame
