#include "io/results/run_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>

#include "io/results/csv.hpp"
#include "io/results/xdmf.hpp"
#include "io/text/embedded.hpp"
#include "io/text/safe_writing.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSummary = "summary.json";
constexpr const char* kStatistics = "statistics.h5";
constexpr const char* kStatisticsIndex = "statistics.xdmf";
constexpr const char* kHistory = "history.csv";
constexpr const char* kProbes = "probes";
constexpr const char* kLines = "lines";
constexpr const char* kWalls = "walls";
constexpr const char* kSlices = "slices";
constexpr NumberedFiles kCheckpoints{"checkpoint_", ".h5", 9};
constexpr NumberedFiles kEarlierStatistics{"statistics_to_step_", ".h5", 1};

std::string wall_header() {
  return csv_header({WallProfile::kColumns.begin(), WallProfile::kColumns.end()});
}

/// A user's name, with all that a file's name might not bear spelt as in a URL.
std::string file_name_of(const std::string& name) {
  constexpr std::size_t kLongest = 200;
  std::string safe;
  for (const unsigned char byte : name) {
    const bool plain =
        std::isalnum(byte) != 0 || byte == '_' || byte == '-' || (byte == '.' && !safe.empty());
    safe += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  if (safe.size() <= kLongest) return safe;
  return fmt::format("{}~{:x}", safe.substr(0, kLongest), std::hash<std::string>()(name));
}

std::vector<fs::path> results_in(const fs::path& folder) {
  std::vector<fs::path> files = FieldSeries::files_in(folder);
  for (const NumberedFiles& series : {kCheckpoints, kCases, kEarlierStatistics}) {
    for (const auto& numbered : series.in(folder)) files.push_back(numbered.second);
  }
  std::error_code ignored;
  for (const char* name : {kSummary, kStatistics, kStatisticsIndex, kHistory}) {
    if (fs::exists(folder / name, ignored)) files.push_back(folder / name);
  }
  for (const char* name : {kProbes, kLines}) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder / name, ignored)) {
      if (CsvSeries::is_one(entry.path())) files.push_back(entry.path());
    }
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / kWalls, ignored)) {
    std::string line;
    if (std::getline(std::ifstream(entry.path()), line) && line == wall_header())
      files.push_back(entry.path());
  }
  for (const fs::directory_entry& slice : fs::directory_iterator(folder / kSlices, ignored)) {
    for (const fs::path& file : FieldSeries::files_in(slice.path())) files.push_back(file);
  }
  return files;
}

void mark_damaged(const fs::path& file) { fs::rename(file, file.string() + ".damaged"); }

}  // namespace

std::vector<fs::path> checkpoints_in(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const auto& numbered : kCheckpoints.in(folder)) files.insert(files.begin(), numbered.second);
  if (files.empty())
    throw InputError("", fmt::format("there is no checkpoint in {}", folder.string()));
  return files;
}

bool has_checkpoint(const fs::path& folder) { return !kCheckpoints.in(folder).empty(); }

void refuse_earlier_results(const fs::path& folder) {
  if (results_in(folder).empty()) return;
  throw InputError("", fmt::format("{} holds the results of an earlier run; choose another --out, "
                                   "go on with --restart, or replace them with --overwrite",
                                   folder.string()));
}

RunFolder::RunFolder(fs::path folder, EarlierResults earlier, const Communicator& ranks)
    : folder_(std::move(folder)), ranks_(ranks) {
  ranks_.on_root([&] { prepare(earlier); });
}

void RunFolder::prepare(EarlierResults earlier) const {
  if (earlier == EarlierResults::kRefuse) refuse_earlier_results(folder_);
  if (earlier == EarlierResults::kReplace) {
    for (const fs::path& file : results_in(folder_)) fs::remove(file);
  }
  kCheckpoints.remove_drafts(folder_);
  fs::remove(stop_file());
}

fs::path RunFolder::history_file() const { return folder_ / kHistory; }
fs::path RunFolder::probe_file(const std::string& name) const {
  return folder_ / kProbes / (name + ".csv");
}
fs::path RunFolder::line_file(const std::string& name) const {
  return folder_ / kLines / (name + ".csv");
}
fs::path RunFolder::slice_folder(const std::string& name) const { return folder_ / kSlices / name; }

void RunFolder::write_case(const std::string& resolved, std::int64_t first_step) const {
  ranks_.on_root([&] {
    write_text(folder_ / kCases.name(first_step),
               fmt::format("# As run by cryoflame {}\n{}", embedded::kVersion, resolved));
  });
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

void RunFolder::set_aside(const std::vector<fs::path>& damaged) const {
  ranks_.on_root([&] {
    for (const fs::path& file : damaged) mark_damaged(file);
  });
}

void RunFolder::write_statistics(FieldLayout layout, const Clock& clock,
                                 const AveragingWindow& window, const FieldStream& fields,
                                 const Warn& warn) const {
  const fs::path file = folder_ / kStatistics;
  ranks_.on_root([&] {
    if (!fs::exists(file)) return;
    try {
      const FieldFileEntry earlier = read_field_entry(file, warn);
      if (earlier.averaged_from != window.from)
        fs::rename(file, folder_ / kEarlierStatistics.name(earlier.step));
    } catch (const DamagedFile& error) {
      warn(fmt::format("{}; it is set aside and written again", error.what()));
      mark_damaged(file);
    } catch (const LockedFile& error) {
      warn(fmt::format("{}; it is set aside and written again", error.what()));
      fs::rename(file, file.string() + ".locked");
    }
  });
  layout.attributes["averaged_from"] = window.from;
  layout.attributes["averaged_to"] = window.to;
  write_fields(file, layout, clock, fields, ranks_);
  ranks_.on_root(
      [&] { write_text(folder_ / kStatisticsIndex, xdmf_index({read_field_entry(file, warn)})); });
}

void RunFolder::write_walls(const std::vector<WallProfile>& walls) const {
  ranks_.on_root([&] {
    for (const WallProfile& wall : walls) {
      std::string text = wall_header() + "\n";
      for (const std::vector<double>& row : wall.rows)
        text += fmt::format("{}\n", fmt::join(row, ","));
      fs::create_directories(folder_ / kWalls);
      write_text(folder_ / kWalls / (file_name_of(wall.name) + ".csv"), text);
    }
  });
}

void RunFolder::write_summary(const std::string& json) const {
  ranks_.on_root([&] { write_text(folder_ / kSummary, json); });
}

}  // namespace cryoflame
