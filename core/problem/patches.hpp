// Which patch covers each face of a side. Coordinates are the mesh's, and no rank needs another.
#pragma once

#include "core/problem/problem.hpp"

namespace cryoflame {

/// The patch beyond the fluid cell `at`. Throws InputError if there is none, or more than one.
const Patch& patch_at(const Problem& problem, int axis, int side, const Coordinates& at);

/// The fluid cells beside a patch, along x first.
std::vector<Coordinates> cells_beside(const Problem& problem, const Patch& patch, int axis,
                                      int side);

struct ResolvedTurbulence {
  std::vector<FourierMode> modes;
  double share;  // of the energy that was asked for
};

/// The patch's modes that have four of its widest cells to a wavelength, along every axis.
ResolvedTurbulence resolved_turbulence(const Problem& problem, const Patch& patch, int axis,
                                       int side);

/// One for each inflow whose turbulence loses modes to the mesh.
std::vector<std::string> turbulence_warnings(const Problem& problem);

/// Throws InputError if a face is uncovered or covered twice, or a patch touches no fluid.
void check_patches(const Problem& problem);

}  // namespace cryoflame
