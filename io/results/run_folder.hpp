// The folder that a run writes to: the names of its files, and their upkeep.
#pragma once

#include "io/results/field_series.hpp"
#include "io/storage/checkpoint_file.hpp"
#include "io/storage/numbered_files.hpp"

namespace cryoflame {

inline constexpr NumberedFiles kCases{"case_from_step_", ".yaml", 1};

/// What to do about results that are already in the folder.
enum class EarlierResults { kRefuse, kReplace, kContinue };

/// The newest first. Throws InputError if there is none.
std::vector<std::filesystem::path> checkpoints_in(const std::filesystem::path& folder);
bool has_checkpoint(const std::filesystem::path& folder);

/// Throws InputError if the folder holds a run's results.
void refuse_earlier_results(const std::filesystem::path& folder);

/// A `FolderLock` must have made the folder, and outlive this. All but the methods that give a path
/// are collective.
class RunFolder {
 public:
  RunFolder(std::filesystem::path folder, EarlierResults earlier, const Communicator& ranks);

  const std::filesystem::path& path() const { return folder_; }

  /// The user makes this file to stop the run.
  std::filesystem::path stop_file() const { return folder_ / "STOP"; }

  std::filesystem::path history_file() const;
  std::filesystem::path probe_file(const std::string& name) const;
  std::filesystem::path line_file(const std::string& name) const;
  std::filesystem::path slice_folder(const std::string& name) const;

  void write_case(const std::string& resolved, std::int64_t first_step) const;

  /// Keeps this checkpoint and the one before.
  void add_checkpoint(const Checkpoint& checkpoint, const CheckpointContext& context) const;

  /// Renames damaged checkpoints, so that they take no good one's place among those kept.
  void set_aside(const std::vector<std::filesystem::path>& damaged) const;

  /// Replaces those that began at the same time. Others, or a damaged file, are first renamed.
  void write_statistics(FieldLayout layout, const Clock& clock, const AveragingWindow& window,
                        const FieldStream& fields, const Warn& warn) const;

  void write_walls(const std::vector<WallProfile>& walls) const;

  void write_summary(const std::string& json) const;

 private:
  void prepare(EarlierResults earlier) const;

  std::filesystem::path folder_;
  Communicator ranks_;
};

}  // namespace cryoflame
