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
  const std::uint8_t* kinds;
  Array<Index, 3> strides;
  int dimension;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return (status[cell.index] & cell_status::kJolted) != 0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    if (is_contact(cell.index) || !conserve(cell.index)) keep_stiffness(cell.index);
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

  /// Whether the density round the cell varies far more than its pressure would make it. Conserving
  /// energy there is what makes the pressure ring.
  KOKKOS_INLINE_FUNCTION bool is_contact(Index c) const {
    constexpr double kLeastAcousticShare = 0.1;
    double p_jump = std::fabs(result.state.p(c) - input.p(c));
    double rho_jump = 0.0;
    for (int n = 0; n < 2 * dimension; ++n) {
      const Index stride = n < 2 ? 1 : (n < 4 ? strides[1] : strides[2]);
      const Index other = n % 2 == 0 ? c - stride : c + stride;
      if ((kinds[other] & cell_kind::kSolid) != 0) continue;
      p_jump = greater(p_jump, std::fabs(input.p(other) - input.p(c)));
      rho_jump = greater(rho_jump, std::fabs(input.rho(other) - input.rho(c)));
    }
    const double c2 = properties.gamma_star(c) * input.p(c) / input.rho(c);
    return p_jump < kLeastAcousticShare * c2 * rho_jump;
  }
};

}  // namespace

void conserve_in_shocks(const Domain& domain, const Stage& stage, const PropertyArrays& properties,
                        const std::uint8_t* status) {
  static const std::string name = "convection: shocks";
  const Block& block = domain.block();
  visit_marked(name, block.grid(), block.cells(),
               ShockCells{stage.input,
                          {stage.result, domain.table().on_device(), block.has_variance()},
                          properties,
                          status,
                          block.kinds().device.data(),
                          block.grid().strides,
                          block.dimension()});
}

}  // namespace cryoflame
