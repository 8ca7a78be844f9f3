// The folder that a run writes to: the names of its files, and their upkeep.
#pragma once

#include "io/checkpoint_file.hpp"
#include "io/field_file.hpp"

namespace cryoflame {

/// What to do about results that are already in the folder.
enum class EarlierResults { kRefuse, kReplace, kContinue };

/// The checkpoint with the highest step. Throws InputError if there is none.
std::filesystem::path newest_checkpoint(const std::filesystem::path& folder);

/// Throws InputError if the folder holds a run's results.
void refuse_earlier_results(const std::filesystem::path& folder);

/// All but `stop_file` is collective. The mesh must outlive it.
class RunFolder {
 public:
  RunFolder(std::filesystem::path folder, EarlierResults earlier, const Mesh& mesh,
            const Communicator& ranks);

  /// The user makes this file to stop the run.
  std::filesystem::path stop_file() const { return folder_ / "STOP"; }

  void write_case(const std::string& resolved, std::int64_t first_step) const;

  /// Writes the next field file and brings the index up to date. Returns the file.
  std::filesystem::path add_fields(const Clock& clock, const FieldSet& fields,
                                   const TableData& table);

  /// Keeps this checkpoint and the one before.
  void add_checkpoint(const Checkpoint& checkpoint, const CheckpointContext& context) const;

  void write_summary(const std::string& json) const;

 private:
  void prepare(EarlierResults earlier);
  void add_to_series(FieldFileEntry entry);

  std::filesystem::path folder_;
  const Mesh& mesh_;
  Communicator ranks_;
  std::int64_t next_number_ = 0;
  std::vector<FieldFileEntry> series_;  // on the root
};

}  // namespace cryoflame
