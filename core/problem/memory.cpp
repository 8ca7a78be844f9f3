#include "core/problem/memory.hpp"

#include <fstream>

#include "core/loops/later.hpp"
#include "core/mesh/cell_mixture.hpp"

namespace cryoflame {
namespace {

/// The least number in a file of this name, from the top of a hierarchy down to the group.
double least_on_path(std::filesystem::path folder, const std::filesystem::path& group,
                     const char* name) {
  double least = HUGE_VAL;
  for (const std::filesystem::path& part : group) {
    folder /= part.relative_path();
    if (double bytes = 0.0; std::ifstream(folder / name) >> bytes) least = std::min(least, bytes);
  }
  return least;
}

}  // namespace

int output_fields(const Problem& problem) {
  const bool isobaric = problem.flux == FluxForm::kConservative;
  return isobaric ? 0 : PropertyArrays::variables(problem.scalars.slots(problem.mesh.dimension));
}

double solver_bytes(const Problem& problem, bool heat_loss) {
  const Mesh& mesh = problem.mesh;
  constexpr int kStates = 3;
  constexpr int kFlagBytes = 2;
  double cells = 1.0;
  for (int d = 0; d < mesh.dimension; ++d) cells *= mesh.axes[d].cells() + 2 * kGhostLayers;
  const int scalars = problem.scalars.slots(mesh.dimension);
  std::size_t fields = kStates * StateArrays::variables(mesh.dimension, scalars) +
                       PropertyArrays::variables(scalars);
  fields += output_fields(problem);
  if (problem.relaxes_pressure()) fields += 2;  // the volume discrepancy and the expansion
  // The faces, and the wave equation's own arrays, with its deeper halo.
  if (problem.may_take_substeps())
    fields += 3 * mesh.dimension + (4 + mesh.dimension) + (kKernelsRunLater ? 1 : 0);
  if (heat_loss) fields += ShiftArrays::kCount;
  if (problem.subgrid.model == SubgridModel::kMixingLength) ++fields;
  // The graph of volumes with its values and slopes, and the steady solver's matrices and vectors.
  const int dimension = mesh.dimension;
  if (problem.scalars.has_sst || problem.scalars.has_swirl || problem.is_steady)
    fields += 91 + 30 * dimension;
  if (problem.is_steady) fields += dimension == 2 ? 283 : 483;
  if (problem.averaging) fields += 1 + 4 * problem.averaging->observables.size();
  const int facts = problem.has_cut_walls ? 4 : 0;  // that `CutMesh` has surveyed
  return cells * static_cast<double>(fields * sizeof(double) + kFlagBytes + facts);
}

ResidentMemory resident_memory() {
  ResidentMemory memory;
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    if (word == "VmRSS:") status >> memory.now;
    if (word == "VmHWM:") status >> memory.peak;
  }
  return {1024.0 * memory.now, 1024.0 * memory.peak};
}

double memory_limit(const std::filesystem::path& root) {
  const std::filesystem::path top = root / "sys/fs/cgroup";
  double limit = HUGE_VAL;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controller, group; std::getline(groups, number, ':') &&
                                              std::getline(groups, controller, ':') &&
                                              std::getline(groups, group);) {
    if (controller.empty())  // version 2
      limit = std::min(limit, least_on_path(top, group, "memory.max"));
    if (controller == "memory")
      limit = std::min(limit, least_on_path(top / "memory", group, "memory.limit_in_bytes"));
  }
  return limit;
}

}  // namespace cryoflame
