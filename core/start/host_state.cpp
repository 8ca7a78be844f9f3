#include "core/start/host_state.hpp"

#include <numeric>

#include "core/parallel/devices.hpp"
#include "core/problem/given_state.hpp"
#include "core/problem/host_access.hpp"
#include "physics/errors.hpp"
#include "physics/host_threads.hpp"

namespace cryoflame {
namespace {

/// Calls `visit(name, field)` on the variables that fix the state, which rho e is not one of.
template <class Visit>
void for_each_state_field(const Block& block, const State& state, const Visit& visit) {
  visit("rho", state.view(StateArrays::kRho));
  visit("p", state.view(StateArrays::kP));
  for (int d = 0; d < block.dimension(); ++d)
    visit(kVelocityNames[d], state.view(StateArrays::kVelocity + d));
  const ScalarList& scalars = block.problem().scalars;
  for (const Scalar& one : scalars.stored()) {
    if (scalars.transports(one))
      visit(one.stored_name(), state.view(state.arrays().first_scalar + one.slot));
  }
}

class StateSlab {
 public:
  StateSlab(const Block& block, const Box& slab, const State& state) : shape_(state.arrays()) {
    for (int n = 0; n < shape_.count(); ++n) fields_.emplace_back(block, slab, state.view(n));
  }

  double& operator()(int variable, const Coordinates& at) const { return fields_[variable][at]; }

  Scalars scalars(const Coordinates& at) const {
    Scalars phi{};
    for (int n = 0; n < shape_.scalars; ++n)
      phi[n] = fields_[shape_.first_scalar + n][at] / fields_[StateArrays::kRho][at];
    return phi;
  }

  void put_mixture(const Coordinates& at, const ThermoState& thermo, const Scalars& phi) const {
    fields_[StateArrays::kRho][at] = thermo.rho;
    fields_[StateArrays::kP][at] = thermo.p;
    for (int n = 0; n < shape_.scalars; ++n)
      fields_[shape_.first_scalar + n][at] = thermo.rho * phi[n];
  }

  void copy_back() const {
    for (const HostSlab<double>& field : fields_) field.copy_back();
  }

 private:
  StateArrays shape_;
  std::vector<HostSlab<double>> fields_;
};

/// Returns how many states were clipped.
double fill_cells(const Domain& domain, const StateProfiles& initial, const Box& cells,
                  const StateSlab& slab) {
  const Block& block = domain.block();
  const GivenState filler{{}, {}, domain.filler(), false};
  double clipped = 0.0;
  for_each_in(cells, [&](const Coordinates& at) {
    const GivenState given =
        block.is_solid(at)
            ? filler
            : given_state(initial, block.problem(), block.centre(at), domain.table().on_host());
    slab.put_mixture(at, given.thermo, given.phi);
    for (int d = 0; d < block.dimension(); ++d) slab(StateArrays::kVelocity + d, at) = given.u[d];
    if (given.clipped) ++clipped;
  });
  return clipped;
}

void burn_cell(const Domain& domain, const Coordinates& at, const StateSlab& slab) {
  const TableLookup& table = domain.table().on_host();
  const double rho = slab(StateArrays::kRho, at);
  const double p = slab(StateArrays::kP, at);
  Scalars phi = slab.scalars(at);
  const double largest_C = column_of(table, phi).largest_C;
  if (largest_C <= phi[scalar::kC]) return;

  const FittedMixture unburnt = mixture_of(table, phi).at_density_pressure(rho, p);
  const ThermoState before = unburnt.at_pressure({unburnt.cubic(), rho}, p);
  phi[scalar::kC] = largest_C;
  const ShiftingMixture burnt = mixture_of(table, phi);
  const SecantResult found = burnt.temperature_at_enthalpy(before.h(), p, before.T);
  if (!found.converged) {
    throw RunError("ignition found no burnt state at " +
                   domain.block().problem().mesh.describe(domain.block().centre(at)));
  }
  slab.put_mixture(at, burnt.at(found.root, p).at_temperature_pressure(found.root, p), phi);
}

void compress_cell(const Domain& domain, const Coordinates& at, const Profile& rise,
                   const StateSlab& slab) {
  constexpr int kSteps = 8;
  const Mesh& mesh = domain.block().problem().mesh;
  const double gain = given_value(rise, mesh, domain.block().centre(at));
  if (gain == 0.0) return;
  const Scalars phi = slab.scalars(at);
  ThermoState state{
      slab(StateArrays::kRho, at), 0.0, slab(StateArrays::kP, at), 0.0, 0.0, 0.0, 0.0, 0.0};
  if (!(state.p + gain > 0.0))
    throw InputError(rise.origin,
                     "it leaves no pressure at " + mesh.describe(domain.block().centre(at)));
  const FittedMixture mixture =
      mixture_of(domain.table().on_host(), phi).at_density_pressure(state.rho, state.p);
  const double ratio = std::pow(1.0 + gain / state.p, 1.0 / kSteps);
  for (int step = 0; step < kSteps; ++step) {
    state.rho *= std::pow(
        ratio, 1.0 / mixture.at_pressure({mixture.cubic(), state.rho}, state.p * std::sqrt(ratio))
                         .gamma_star());
    state.p *= ratio;
  }
  slab.put_mixture(at, state, phi);
}

template <class Change>
void change_fluid_cells(const Block& block, const State& state, const Change& change) {
  for (const Box& cells : slabs_of(block.cells(), kSlabCells)) {
    const StateSlab slab(block, cells, state);
    for_each_in(cells, [&](const Coordinates& at) {
      if (!block.is_solid(at)) change(at, slab);
    });
    slab.copy_back();
  }
}

}  // namespace

FieldStream download_state(const Block& block, const State& state) {
  FieldStream result{block.decomposition().block(), {}};
  for_each_state_field(block, state, [&](const std::string& name, const auto& field) {
    result.fields.push_back({name, [&block, field] { return download_field(block, field); }});
  });
  return result;
}

void upload_state(const Block& block, const FieldStream& fields, const State& state) {
  for_each_state_field(block, state, [&](const std::string& name, const auto& field) {
    upload_field(block, fields.has(name) ? fields.fetch(name) : HostField(block.cells().count()),
                 field);
  });
}

double put_initial_state(const Domain& domain, const StateProfiles& initial, const State& state) {
  const Block& block = domain.block();
  const int threads = initial.is_thread_safe ? host_threads() : 1;
  double clipped = 0.0;
  for (const Box& cells : slabs_of(block.cells(), threads * kSlabCells)) {
    const StateSlab slab(block, cells, state);
    const std::vector<Box> parts =
        initial.is_thread_safe ? slabs_of(cells, kSlabCells) : std::vector{cells};
    std::vector<double> counts(parts.size());
    in_parallel(parts.size(),
                [&](std::size_t n) { counts[n] = fill_cells(domain, initial, parts[n], slab); });
    clipped = std::accumulate(counts.begin(), counts.end(), clipped);
    slab.copy_back();
  }
  return clipped;
}

void ignite(const Domain& domain, const Ignition& ignition, const State& state) {
  change_fluid_cells(domain.block(), state, [&](const Coordinates& at, const StateSlab& slab) {
    if (ignition.where.at(domain.block().centre(at)) != 0.0) burn_cell(domain, at, slab);
  });
}

void set_off(const Domain& domain, const Pulse& pulse, const State& state) {
  change_fluid_cells(domain.block(), state, [&](const Coordinates& at, const StateSlab& slab) {
    compress_cell(domain, at, pulse.rise, slab);
  });
}

void add_geometry(const Block& block, FieldStream& fields) {
  const Box in_mesh = fields.block;
  const Box own{block.in_block(in_mesh.begin), block.in_block(in_mesh.end)};
  fields.fields.push_back({"solid", [&block, own] { return solid_field(block, own); }});
  if (block.cut_mesh() == nullptr) return;
  const auto fractions = [&block, in_mesh] {
    HostField values;
    values.reserve(in_mesh.count());
    for_each_in(in_mesh, [&](const Coordinates& at) {
      values.push_back(block.cut_mesh()->fluid_fraction(at));
    });
    return values;
  };
  fields.fields.push_back({"fluid_fraction", fractions});
}

HostField solid_field(const Block& block, const Box& cells) {
  HostField solid;
  solid.reserve(cells.count());
  for_each_in(cells,
              [&](const Coordinates& at) { solid.push_back(block.is_solid(at) ? 1.0 : 0.0); });
  return solid;
}

}  // namespace cryoflame
