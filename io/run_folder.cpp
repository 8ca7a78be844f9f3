#include "io/run_folder.hpp"

#include <fmt/core.h>

#include <charconv>
#include <map>

#include "io/embedded.hpp"
#include "io/text_file.hpp"
#include "io/xdmf.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

namespace fs = std::filesystem;

constexpr const char* kIndex = "fields.xdmf";
constexpr const char* kSummary = "summary.json";

/// Files named prefix, number, suffix.
struct Series {
  std::string_view prefix;
  std::string_view suffix;
  int digits;

  std::string name(std::int64_t number) const {
    return fmt::format("{}{:0{}}{}", prefix, number, digits, suffix);
  }

  /// With `drafts`, those that a killed run left half written instead.
  std::multimap<std::int64_t, fs::path> in(const fs::path& folder, bool drafts = false) const {
    std::multimap<std::int64_t, fs::path> files;
    std::error_code no_folder;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, no_folder)) {
      const fs::path& path = entry.path();
      if (drafts != (path.extension() == ".part")) continue;
      const std::string file = drafts ? path.stem().stem() : path.filename();
      std::int64_t number = -1;
      std::from_chars(file.data() + std::min(prefix.size(), file.size()), file.data() + file.size(),
                      number);
      if (number >= 0 && file == name(number)) files.emplace(number, path);
    }
    return files;
  }
};

constexpr Series kFields{"fields_", ".h5", 6};
constexpr Series kCheckpoints{"checkpoint_", ".h5", 9};
constexpr Series kCases{"case_from_step_", ".yaml", 1};

std::vector<fs::path> results_in(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const Series& series : {kFields, kCheckpoints, kCases}) {
    for (const auto& numbered : series.in(folder)) files.push_back(numbered.second);
  }
  std::error_code ignored;
  for (const char* name : {kIndex, kSummary}) {
    if (fs::exists(folder / name, ignored)) files.push_back(folder / name);
  }
  return files;
}

}  // namespace

fs::path newest_checkpoint(const fs::path& folder) {
  const auto checkpoints = kCheckpoints.in(folder);
  if (checkpoints.empty())
    throw InputError("", fmt::format("there is no checkpoint in {}", folder.string()));
  return checkpoints.rbegin()->second;
}

void refuse_earlier_results(const fs::path& folder) {
  if (results_in(folder).empty()) return;
  throw InputError("", fmt::format("{} holds the results of an earlier run; choose another --out, "
                                   "go on with --restart, or replace them with --overwrite",
                                   folder.string()));
}

RunFolder::RunFolder(fs::path folder, EarlierResults earlier, const Mesh& mesh,
                     const Communicator& ranks)
    : folder_(std::move(folder)), mesh_(mesh), ranks_(ranks) {
  ranks_.on_root([&] { prepare(earlier); });
  ranks_.broadcast(next_number_);
}

void RunFolder::prepare(EarlierResults earlier) {
  if (earlier == EarlierResults::kRefuse) refuse_earlier_results(folder_);
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) {
    throw InputError(
        "", fmt::format("cannot make the folder {}: {}", folder_.string(), error.message()));
  }
  if (earlier == EarlierResults::kReplace) {
    for (const fs::path& file : results_in(folder_)) fs::remove(file);
  }
  for (const Series& series : {kFields, kCheckpoints}) {
    for (const auto& draft : series.in(folder_, true)) fs::remove(draft.second);
  }
  fs::remove(stop_file());
  for (const auto& [number, file] : kFields.in(folder_)) {
    add_to_series(read_field_entry(file));
    next_number_ = number + 1;
  }
}

void RunFolder::add_to_series(FieldFileEntry entry) {
  // A run that was killed wrote fields past its checkpoint. They stay on disk, but not in the
  // index.
  while (!series_.empty() && series_.back().step >= entry.step) series_.pop_back();
  series_.push_back(std::move(entry));
}

void RunFolder::write_case(const std::string& resolved, std::int64_t first_step) const {
  ranks_.on_root([&] {
    write_text(folder_ / kCases.name(first_step),
               fmt::format("# As run by cryoflame {}\n{}", embedded::kVersion, resolved));
  });
}

fs::path RunFolder::add_fields(const Clock& clock, const FieldSet& fields, const TableData& table) {
  fs::path file = folder_ / kFields.name(next_number_++);
  write_fields(file, mesh_, clock, fields, table, ranks_);
  ranks_.on_root([&] {
    add_to_series(read_field_entry(file));
    write_text(folder_ / kIndex, xdmf_index(mesh_, series_));
  });
  return file;
}

void RunFolder::add_checkpoint(const Checkpoint& checkpoint,
                               const CheckpointContext& context) const {
  write_checkpoint(folder_ / kCheckpoints.name(checkpoint.clock.step), checkpoint, context, ranks_);
  ranks_.on_root([&] {
    auto checkpoints = kCheckpoints.in(folder_);
    for (; checkpoints.size() > 2; checkpoints.erase(checkpoints.begin())) {
      fs::remove(checkpoints.begin()->second);
    }
  });
}

void RunFolder::write_summary(const std::string& json) const {
  ranks_.on_root([&] { write_text(folder_ / kSummary, json); });
}

}  // namespace cryoflame
