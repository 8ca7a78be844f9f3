// Giving a solver its flow: from the case, from another run's fields, or from a checkpoint.
#pragma once

#include "core/solver.hpp"
#include "io/case/case.hpp"
#include "io/storage/checkpoint_file.hpp"

namespace cryoflame {

CheckpointContext checkpoint_context(const Solver& solver, const FluidCase& fluid);

// Both are collective, and print what they did.

void start_from_case(Solver& solver, const FlowCase& flow, const Communicator& ranks,
                     bool quietly = false);

struct Restart {
  std::vector<std::filesystem::path> damaged;  // the checkpoints that were passed over
  SavedSeries series;
};

/// From the first of `checkpoints` that is whole.
Restart restart(Solver& solver, const std::vector<std::filesystem::path>& checkpoints,
                const CheckpointContext& context, const Communicator& ranks);

/// The peak of a whole run, from what a started solver holds and what writing adds. Returns the
/// host's [bytes]. Collective.
double print_memory(const Solver& solver, const FlowCase& flow, const Communicator& ranks);

}  // namespace cryoflame
