#include "core/scheme/shocks.hpp"

#include "core/mesh/cell_mixture.hpp"
#include "core/scheme/convective_faces.hpp"

namespace cryoflame {
namespace {

struct ShockCells {
  using Result = NoTally;

  StateArrays input;
  CellMixtures result;
  PropertyArrays properties;
  const std::uint8_t* status;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return (status[cell.index] & cell_status::kPressureJump) != 0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    if ((status[cell.index] & cell_status::kShock) == 0 || !conserve(cell.index))
      keep_stiffness(cell.index);
  }

  /// Returns whether the equation of state had an answer.
  KOKKOS_INLINE_FUNCTION bool conserve(Index c) const {
    const FittedMixture mixture = result.at(c);
    const Isochore isochore(mixture.cubic(), result.state.rho(c));
    const SecantResult found = mixture.find_temperature(
        isochore, result.state.rho_e(c) * isochore.volume(), properties.T(c));
    const ThermoState thermo = mixture.state(isochore, found.root);
    if (!found.converged || !mixture.is_fluid(thermo)) return false;
    result.state.p(c) = thermo.p;
    properties.T(c) = thermo.T;
    properties.gamma_star(c) = thermo.gamma_star();
    return true;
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
                        const std::uint8_t* status) {
  static const std::string name = "convection: shocks";
  const Block& block = domain.block();
  launch(scattered_job(name, block.grid(), block.cells(),
                       ShockCells{stage.input, domain.mixtures(stage.result), properties, status}));
}

}  // namespace cryoflame
