// The developed flame that the benchmark times.
#pragma once

#include "apps/support/options.hpp"
#include "core/mesh/interpolation.hpp"
#include "core/parallel/communicator.hpp"
#include "io/case/case.hpp"
#include "table/table.hpp"

namespace cryoflame {

/// The paper's flame, with the user's overrides. In 3D it is periodic along z.
Case bench_case(const BenchOptions& options, int dimension, int cells_per_lip);

/// The 2D flame on a coarse mesh, once its vortices have formed.
class DevelopedFlame {
 public:
  /// The root runs it, or finds it in the cache. Collective.
  DevelopedFlame(const BenchOptions& options, const Table& table, const Communicator& ranks);

  /// That flow as an initial condition, valid while this lives. In 3D it is rippled along z.
  StateProfiles on(const Mesh& mesh) const;

 private:
  SampledFields coarse_;
};

}  // namespace cryoflame
