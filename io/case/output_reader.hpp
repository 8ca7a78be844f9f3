// The sections of a case that say what to write.
#pragma once

#include "core/problem/schedule.hpp"
#include "io/storage/hdf5_file.hpp"
#include "io/text/values.hpp"
#include "physics/chemistry/mechanism.hpp"

namespace cryoflame {

/// What a probe, a line and a slice have in common.
struct Monitor {
  std::string name;
  Observables observables;
  Cadence cadence;
};

struct PointMonitor : Monitor {
  std::vector<Point> points;
};

struct SliceMonitor : Monitor {
  int axis;
  int cell;  // the layer along that axis
};

struct Outputs {
  Observables fields;
  Storage storage;
  Cadence history;
  std::vector<PointMonitor> probes;
  std::vector<PointMonitor> lines;
  std::vector<SliceMonitor> slices;
};

/// The `interval` and `steps` of `node`.
Cadence read_cadence(const Node& node, Values& values);

/// `output`, but for its cadence, and `history`, `probes`, `lines` and `slices`.
Outputs read_outputs(const Node& root, const Problem& problem, const Mechanism& mechanism,
                     Values& values);

Averaging read_averaging(const Node& node, const Problem& problem, const Mechanism& mechanism,
                         Values& values);

}  // namespace cryoflame
