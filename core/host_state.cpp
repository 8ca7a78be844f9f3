#include "core/host_state.hpp"

#include <fmt/core.h>

#include "core/given_state.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

// Positions in `state_field_names`.
enum HostVariable { kRho, kRhoZ, kRhoC, kP, kVelocity };

int device_variable(std::size_t position) {
  return static_cast<int>(position) +
         (position < kVelocity ? 0 : StateArrays::kVelocity - kVelocity);
}

/// Calls `visit(n, at)`, where n is the cell's position in a host field.
template <class Visit>
void for_each_own_cell(const Block& block, const Visit& visit) {
  std::size_t n = 0;
  for_each_in(block.cells(), [&](const Coordinates& at) { visit(n++, at); });
}

HostField download(const Block& block, const Kokkos::View<double*>& field) {
  const HostView<double> mirror = host_mirror(field);
  HostField values(block.cells().count());
  for_each_own_cell(block, [&](std::size_t n, const Coordinates& at) {
    values[n] = mirror(block.grid().cell(at).index);
  });
  return values;
}

void put_mixture(FieldSet& state, std::size_t n, const ThermoState& thermo, double Z, double C) {
  state.fields[kRho].values[n] = thermo.rho;
  state.fields[kRhoZ].values[n] = thermo.rho * Z;
  state.fields[kRhoC].values[n] = thermo.rho * C;
  state.fields[kP].values[n] = thermo.p;
}

}  // namespace

FieldSet download_state(const Block& block, const State& state) {
  FieldSet result{block.decomposition().block(), {}};
  for (const std::string& name : state_field_names(block.dimension())) {
    const int variable = device_variable(result.fields.size());
    result.fields.push_back({name, download(block, state.view(variable))});
  }
  return result;
}

void upload_state(const Block& block, const FieldSet& fields, const State& state) {
  for (std::size_t f = 0; f < fields.fields.size(); ++f) {
    const Kokkos::View<double*> field = state.view(device_variable(f));
    const HostView<double> mirror = host_mirror(field);
    for_each_own_cell(block, [&](std::size_t n, const Coordinates& at) {
      mirror(block.grid().cell(at).index) = fields.fields[f].values[n];
    });
    Kokkos::deep_copy(field, mirror);
  }
}

FieldSet initial_state(const Domain& domain) {
  const Block& block = domain.block();
  const Problem& problem = block.problem();
  const TableLookup& table = domain.table().on_host();
  FieldSet state{block.decomposition().block(), {}};
  for (const std::string& name : state_field_names(block.dimension())) {
    state.fields.push_back({name, HostField(block.cells().count())});
  }
  const GivenState filler{{}, 0.0, 0.0, stream_state(table, 0.0)};
  for_each_own_cell(block, [&](std::size_t n, const Coordinates& at) {
    const GivenState given =
        block.is_solid(at) ? filler
                           : given_state(problem.initial, problem.mesh, block.centre(at), table);
    put_mixture(state, n, given.thermo, given.Z, given.C);
    for (int d = 0; d < block.dimension(); ++d) state.fields[kVelocity + d].values[n] = given.u[d];
  });
  return state;
}

void ignite(const Domain& domain, const Ignition& ignition, FieldSet& state) {
  const Block& block = domain.block();
  const TableLookup& table = domain.table().on_host();
  for_each_own_cell(block, [&](std::size_t n, const Coordinates& at) {
    if (block.is_solid(at) || ignition.where.at(block.centre(at)) == 0.0) return;
    const double rho = state.fields[kRho].values[n];
    const double p = state.fields[kP].values[n];
    const double Z = state.fields[kRhoZ].values[n] / rho;
    const double C = state.fields[kRhoC].values[n] / rho;
    const double largest_C = table.column(Z).largest_C;
    if (largest_C <= C) return;

    const TabulatedMixture unburnt(table, Z, C);
    const ThermoState before = unburnt.at_pressure({unburnt.cubic(), rho}, p);
    const TabulatedMixture burnt(table, Z, largest_C);
    const SecantResult found = burnt.temperature_from_enthalpy(before.h(), p, before.T);
    if (!found.converged) {
      throw RunError(fmt::format("ignition found no burnt state at {}",
                                 block.problem().mesh.describe(block.centre(at))));
    }
    put_mixture(state, n, burnt.at_temperature_pressure(found.root, p), Z, largest_C);
  });
}

HostField solid_field(const Block& block) {
  HostField solid(block.cells().count());
  for_each_own_cell(block, [&](std::size_t n, const Coordinates& at) {
    solid[n] = block.is_solid(at) ? 1.0 : 0.0;
  });
  return solid;
}

FieldSet output_fields(const Domain& domain, const State& state, const Properties& properties,
                       const std::vector<NamedSpecies>& species) {
  const Block& block = domain.block();
  const TableLookup& table = domain.table().on_host();
  const auto cells = static_cast<std::size_t>(block.cells().count());
  FieldSet output = download_state(block, state);
  std::vector<NamedField>& fields = output.fields;
  fields[kRhoZ].name = "Z";
  fields[kRhoC].name = "C";
  for (std::size_t n = 0; n < cells; ++n) {
    fields[kRhoZ].values[n] /= fields[kRho].values[n];
    fields[kRhoC].values[n] /= fields[kRho].values[n];
  }
  for (int d = block.dimension(); d < 3; ++d)
    fields.push_back({kVelocityNames[d], HostField(cells)});
  fields.push_back({"T", download(block, properties.view(PropertyArrays::kT))});
  fields.push_back({"Zvar", HostField(cells)});
  for (const NamedSpecies& one : species) {
    HostField Y(cells);
    for (std::size_t n = 0; n < cells; ++n) {
      Y[n] = table.mass_fraction(
          one.index, table.place(table.column(fields[kRhoZ].values[n]), fields[kRhoC].values[n]));
    }
    fields.push_back({"Y_" + one.name, std::move(Y)});
  }

  HostField solid = solid_field(block);
  for (NamedField& field : fields) {
    for (std::size_t n = 0; n < cells; ++n)
      field.values[n] = solid[n] == 0.0 ? field.values[n] : 0.0;
  }
  fields.push_back({"solid", std::move(solid)});
  return output;
}

}  // namespace cryoflame
