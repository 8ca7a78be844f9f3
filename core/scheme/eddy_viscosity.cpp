#include "core/scheme/eddy_viscosity.hpp"

#include "core/loops/loops.hpp"
#include "core/scheme/velocity_slopes.hpp"

namespace cryoflame {
namespace {

using FastestRate = Tally<0, 1>;

/// A sweep without `Walls`, and a visit with them to the cells for which that was wrong.
/// With a mixing length, or to spare a GPU a launch, the visit serves every fluid cell.
template <int Dim, bool Walls, bool Sigma>
struct EddyViscosity : PlainKernel {
  using Result = FastestRate;
  using Mends = std::true_type;

  VelocitySlopes<Dim, Walls> slopes;
  PropertyArrays properties;
  Subgrid subgrid;
  const double* lengths = nullptr;
  bool serves_all = false;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Index c = cell.index;
    const Grid& grid = slopes.grid;
    const double filter2 = grid.filter2<Dim>(cell);
    Array<double, 3> width2{{filter2, filter2, filter2}};
    for (int d = 0; d < Dim; ++d) width2[d] = 1.0 / square(grid.inverse_width[d][cell.at[d]]);
    const double rho = slopes.state.rho(c);
    const VelocityGradient gradient = slopes.gradient(cell);
    const double plain = Sigma ? subgrid.viscosity_by_sigma(gradient, filter2)
                         : Walls && lengths != nullptr
                             ? mixing_length_viscosity(gradient, lengths[c])
                             : subgrid.viscosity(gradient, width2, filter2);
    const double mu_t = Walls && subgrid.model == SubgridModel::kSst
                            ? properties.mu_t(c)
                            : rho * subgrid.adaptation(gradient, slopes.bending2(cell)) * plain;
    properties.mu_t(c) = mu_t;

    // Enthalpy changes 1 + Gruneisen's parameter times as fast as energy: up to 3 in a liquid.
    const double rho_D = properties.rho_D(c);
    const double stiffest = greater(
        greater(4.0 / 3.0 * (properties.mu(c) + mu_t), rho_D + mu_t * subgrid.inverse_schmidt),
        rho_D + 3.0 * mu_t * subgrid.inverse_prandtl);
    return (4.0 * stiffest * grid.curvature<Dim>(cell) +
            subgrid.relaxation(rho_D, mu_t, grid.unresolved2<Dim>(cell))) /
           rho;
  }

  /// A cell near a solid is left to the visit.
  KOKKOS_INLINE_FUNCTION static bool mend(const Cell& /*cell*/, double /*rate*/,
                                          Result& /*fastest*/) {
    return false;
  }

  KOKKOS_INLINE_FUNCTION static void note(const Cell& /*cell*/, double rate, Result& fastest) {
    fastest.raise(0, rate);
  }

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return serves_all ? !slopes.is_solid(cell) : slopes.is_beside_wall(cell);
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, Result& fastest) const {
    fastest.raise(0, compute(cell, {}));
  }
};

/// A sweep and a visit, as above.
template <int Dim, bool Walls>
struct Turnover : PlainKernel {
  VelocitySlopes<Dim, Walls> slopes;
  double* rates;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    constexpr double kRounding = 1e-7;  // of a velocity [m/s]
    const VelocityGradient g = slopes.gradient(cell);
    const double vorticity = vorticity_of(g);
    double strain2 = 0.0;
    for (int d = 0; d < Dim; ++d) strain2 += dot(g[d], g[d]);
    const bool is_rigid = strain2 < square(kRounding) * slopes.grid.template curvature<Dim>(cell);
    rates[cell.index] = is_rigid ? -1.0 : vorticity;
    return 0.0;
  }

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const { return slopes.is_beside_wall(cell); }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    compute(cell, {});
  }
};

}  // namespace

void find_turnover(const Domain& domain, const StateArrays& state, const PropertyArrays& properties,
                   double* rates) {
  static const std::string name = "state: expansion";
  const Block& block = domain.block();
  domain.fill_ghost_velocities(state, properties);
  with_dimension(block.dimension(), [&](auto dimension) {
    constexpr int kDim = decltype(dimension)::kValue;
    const Grid& grid = block.grid();
    const std::uint8_t* kinds = block.kinds().device.data();
    sweep(name, grid, block.cells(), Turnover<kDim, false>{{}, {grid, state, kinds}, rates});
    if (block.has_solids())
      visit_marked(name, grid, block.cells(),
                   Turnover<kDim, true>{{}, {grid, state, kinds}, rates});
  });
}

std::array<Later, 2> update_eddy_viscosity(const Domain& domain, const StateArrays& state,
                                           const PropertyArrays& properties) {
  static const std::string name = "subgrid: eddy viscosity";
  const Block& block = domain.block();
  const Grid& grid = block.grid();
  const std::uint8_t* kinds = block.kinds().device.data();
  const Subgrid& subgrid = block.problem().subgrid;
  const double* lengths = domain.mixing_lengths();
  // By the problem's solids and not the block's, since the two kernels round differently.
  const bool visits_all = lengths != nullptr || subgrid.model == SubgridModel::kSst ||
                          (kKernelsRunLater && !block.problem().solids.empty());
  domain.fill_ghost_velocities(state, properties);
  const auto update = [&](auto dimension, auto sigma) {
    constexpr int kDim = decltype(dimension)::kValue;
    constexpr bool kSigma = decltype(sigma)::value;
    const EddyViscosity<kDim, false, kSigma> open_cells{
        {}, {grid, state, kinds}, properties, subgrid};
    const EddyViscosity<kDim, true, kSigma> wall_cells{
        {}, {grid, state, kinds}, properties, subgrid, lengths, visits_all};
    std::array<Later, 2> fastest;
    if (!visits_all) fastest[0] = sweep(name, grid, block.cells(), open_cells)[0];
    if (visits_all || block.has_solids())
      fastest[1] = visit_marked(name, grid, block.cells(), wall_cells)[0];
    return fastest;
  };
  if (subgrid.model == SubgridModel::kSigma)
    return block.dimension() == 3 ? update(Constant<3>(), std::true_type())
                                  : update(Constant<2>(), std::true_type());
  return with_dimension(block.dimension(),
                        [&](auto dimension) { return update(dimension, std::false_type()); });
}

}  // namespace cryoflame
