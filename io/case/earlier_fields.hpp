// Another run's fields as an initial condition.
#pragma once

#include <filesystem>

#include "core/problem/problem.hpp"

namespace cryoflame {

struct EarlierRun {
  std::filesystem::path path;  // a field file, or a folder for its newest
  std::string origin;
};

struct EarlierFields {
  StateProfiles profiles;
  std::filesystem::path file;
  std::vector<std::string> warnings;
};

/// The problem's initial profiles, with those that it lacks interpolated from the run. They are
/// valid in `block` of its mesh. A mesh of fewer axes is extruded or, if axisymmetric, revolved
/// about the x axis. Throws InputError.
EarlierFields read_earlier_fields(const EarlierRun& run, const Problem& problem, const Box& block);

}  // namespace cryoflame
