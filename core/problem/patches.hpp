// Which patch covers each face of a side. Coordinates are the mesh's, and no rank needs another.
#pragma once

#include "core/problem/problem.hpp"

namespace cryoflame {

/// The patch beyond the fluid cell `at`. Throws InputError if there is none, or more than one.
const Patch& patch_at(const Problem& problem, int axis, int side, const Coordinates& at);

/// The fluid cells beside a patch, along x first.
std::vector<Coordinates> cells_beside(const Problem& problem, const Patch& patch, int axis,
                                      int side);

/// Throws InputError if a face is uncovered or covered twice, or a patch touches no fluid.
void check_patches(const Problem& problem);

}  // namespace cryoflame
