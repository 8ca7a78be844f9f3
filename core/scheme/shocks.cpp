#include "core/scheme/shocks.hpp"

#include "core/mesh/cell_mixture.hpp"
#include "core/scheme/convective_faces.hpp"
#include "physics/eos/saturation.hpp"

namespace cryoflame {
namespace {

struct ShockCells {
  using Result = NoTally;

  StateArrays input;
  CellMixtures result;
  PropertyArrays properties;
  const std::uint8_t* status;
  const std::uint8_t* kinds;
  Array<Index, 3> strides;
  int dimension;
  const double* discrepancy;  // null with the double flux

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return (status[cell.index] & cell_status::kPressureJump) != 0 || has_cavities(cell.index);
  }

  /// At the start of the step.
  KOKKOS_INLINE_FUNCTION bool has_cavities(Index c) const {
    return discrepancy != nullptr && properties.rho_D(c) == 0.0 &&
           (kinds[c] & cell_kind::kSolid) == 0;
  }

  /// Whether it is now denser than its liquid.
  KOKKOS_INLINE_FUNCTION bool has_filled(Index c) const {
    const FittedMixture mixture = result.at(c);
    const ThermoState single =
        mixture.state({mixture.cubic(), result.state.rho(c)}, properties.T(c));
    return single.rho > mixture.cubic().critical_density() && single.p > input.p(c);
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    const Index c = cell.index;
    const bool in_shock = (status[c] & cell_status::kShock) != 0;
    // Even at a contact, a frozen gamma* holds only for small changes. A liquid's is so large at a
    // low pressure that the least friction would multiply that, or it may cavitate.
    const double ratio = result.state.p(c) / input.p(c);
    const bool collapses =
        (discrepancy != nullptr && !(ratio > 0.5)) || (has_cavities(c) && has_filled(c));
    const bool surges = discrepancy != nullptr && ratio > 1.25;
    const double most = in_shock || collapses ? DBL_MAX : result.state.p(c);
    if (!(in_shock || collapses || surges) || !conserve(c, collapses, most)) keep_stiffness(c);
  }

  /// Returns whether the equation of state had an answer. A mixed cell would make up its volume
  /// discrepancy at a blow, so it makes up only what holds its pressure.
  KOKKOS_INLINE_FUNCTION bool conserve(Index c, bool wholly, double most) const {
    constexpr double kMixed = 0.002;
    ThermoState thermo{};
    if (!solve(c, 0.0, thermo)) return false;
    const double before = input.p(c);
    if (discrepancy != nullptr && !wholly && properties.rho_D(c) > 0.0 &&
        std::fabs(discrepancy[c]) > kMixed && (thermo.p - before) * discrepancy[c] > 0.0) {
      const double released = thermo.p;
      if (!solve(c, discrepancy[c], thermo)) return false;
      thermo.p = clamped(before, lesser(thermo.p, released), greater(thermo.p, released));
    }
    if (discrepancy != nullptr) thermo.p = lesser(greater(thermo.p, least_pressure(c)), most);
    result.state.p(c) = thermo.p;
    properties.T(c) = thermo.T;
    properties.gamma_star(c) = thermo.gamma_star();
    return true;
  }

  /// Of the cell at its frozen gamma*, and of it and its neighbours before. Only what the stage has
  /// mixed would take it lower.
  KOKKOS_INLINE_FUNCTION double least_pressure(Index c) const {
    double least = lesser(result.state.p(c), input.p(c));
    for (int face = 0; face < 2 * dimension; ++face) {
      const Index other = c + (2 * (face % 2) - 1) * strides[face / 2];
      if ((kinds[other] & cell_kind::kSolid) == 0) least = lesser(input.p(other), least);
    }
    return least;
  }

  /// The state of the cell's energy, if it has this volume discrepancy.
  KOKKOS_INLINE_FUNCTION bool solve(Index c, double lag, ThermoState& thermo) const {
    const StateArrays& state = result.state;
    const FittedMixture mixture = result.at(c);
    const Isochore isochore(mixture.cubic(), state.rho(c) / (1.0 + lag));
    const double e =
        state.rho_e(c) * isochore.volume() / (1.0 + lag) - lag * input.p(c) / state.rho(c);
    const bool has_two_phases = discrepancy != nullptr;
    const SecantResult found = has_two_phases
                                   ? equilibrium_temperature(mixture, isochore, e, properties.T(c))
                                   : mixture.find_temperature(isochore, e, properties.T(c));
    thermo = has_two_phases ? equilibrium_state(mixture, isochore, found.root)
                            : mixture.state(isochore, found.root);
    return found.converged && mixture.is_fluid(thermo);
  }

  /// A liquid's rho c^2 hardly changes with p, but gamma* p would be in proportion to it.
  KOKKOS_INLINE_FUNCTION void keep_stiffness(Index c) const {
    double& gamma_star = properties.gamma_star(c);
    if (std::fabs(gamma_star) <= kTaitExponent) return;
    gamma_star = kTaitExponent + (gamma_star - kTaitExponent) * input.p(c) / result.state.p(c);
  }
};

}  // namespace

void conserve_in_shocks(const Domain& domain, const Stage& stage, const PropertyArrays& properties,
                        const std::uint8_t* status, const double* discrepancy) {
  static const std::string name = "convection: shocks";
  const Block& block = domain.block();
  launch(scattered_job(
      name, block.grid(), block.cells(),
      ShockCells{stage.input, domain.mixtures(stage.result), properties, status,
                 block.kinds().device.data(), block.grid().strides, block.dimension(),
                 block.problem().flux == FluxForm::kConservative ? discrepancy : nullptr}));
}

}  // namespace cryoflame
