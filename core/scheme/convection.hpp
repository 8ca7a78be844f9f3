// One Runge-Kutta stage of convection: the hybrid scheme and its entropy-stable correction.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/scheme/balance.hpp"

namespace cryoflame {

/// result = (1 - weight) base + weight (input + dt L(input)). The result needs arrays of its own.
struct Stage {
  StateArrays base;
  StateArrays input;
  StateArrays result;
  double weight;
  double dt;
  bool first_order = false;  // in every cell
};

/// Of this rank.
struct StageReport {
  Later flagged_faces{};
  Later corrected_cells{};
  Influx influx{};  // per second
};

/// Advances both p, by the double flux at the frozen gamma*, and rho e, conservatively.
/// Leaves the `cell_status` of each cell in `status`.
StageReport convect(const Domain& domain, const Stage& stage, const PropertyArrays& properties,
                    std::uint8_t* status);

}  // namespace cryoflame
