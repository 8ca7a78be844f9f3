// The memory that a problem needs, and that the host lets this process have.
#pragma once

#include <filesystem>

#include "core/problem/problem.hpp"

namespace cryoflame {

/// Roughly what a solver's arrays take over all ranks, the table aside [bytes]. It is for refusing
/// a mesh before they are made.
double solver_bytes(const Problem& problem, bool heat_loss);

/// How many more fields writing the flow takes after an explicit step, which it completes on a
/// copy.
int output_fields(const Problem& problem);

/// What this process holds of the host's memory, and the most that it has held [bytes].
struct ResidentMemory {
  double now = 0.0;
  double peak = 0.0;
};

ResidentMemory resident_memory();

/// The tightest limit of this process's control groups, as a container or a scheduler sets
/// [bytes]. Infinite if there is none. `root` is that of the file system.
double memory_limit(const std::filesystem::path& root = "/");

}  // namespace cryoflame
