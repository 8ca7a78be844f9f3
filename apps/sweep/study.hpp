// The cases of a sweep, and what each has come to.
#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "apps/sweep/variations.hpp"
#include "core/mesh/mesh.hpp"

namespace cryoflame {

struct StudyCase {
  std::string label;  // such as "time.cfl=0.4"
  std::vector<std::string> overrides;
  std::string resolved;
  /// Named by its values and by a digest of the case and the files that it reads, so that an
  /// edited case never takes an earlier one's results.
  std::filesystem::path folder;
  std::string table;  // a digest of what makes it
  Coordinates cells;
  Point lengths;
  double bytes;
  bool is_steady;
  /// A digest of the mesh and its solid cells. Empty if the case must not start from another.
  std::string geometry;
};

struct Outcome {
  std::string status = "not run";  // or as a run's summary has it
  std::string cause;
  std::string started_from;  // the folder's name of another case, if any
  nlohmann::ordered_json summary = nlohmann::ordered_json::object();

  /// Whether running it again would give the same.
  bool is_final = false;

  /// Another case may start from it.
  bool is_sound() const;
};

struct Study {
  /// Reads every case. Throws InputError, with each that is bad.
  explicit Study(const SweepOptions& options);

  std::string case_file;
  std::filesystem::path folder;
  Variations inputs;
  std::vector<StudyCase> cases;

  /// Whether the key is the mesh's, or a parameter on which none of the physics depends.
  bool leaves_physics(const std::string& key) const;

  /// For each case, the square of how far its inputs are from this one's. Each key spans 1.
  std::vector<double> distances_from(std::size_t n) const;
};

/// Throws InputError if there are any. Each is a case's label and its message.
void refuse_cases(const std::vector<std::pair<std::string, std::string>>& faults);

/// The folder's `summary.json`, or an empty object.
nlohmann::ordered_json summary_in(const std::filesystem::path& folder);

Outcome read_outcome(const StudyCase& one);
void write_outcome(const StudyCase& one, const Outcome& outcome);

std::string as_text(const nlohmann::ordered_json& json);

}  // namespace cryoflame
