#include "io/results/folder_lock.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <fstream>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

std::string this_process() {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  return fmt::format("process {} on {}", getpid(), host.data());
}

/// As the holder wrote it, which it may not have done yet.
std::string holder_of(const std::filesystem::path& file) {
  std::array<char, 320> line{};
  std::ifstream(file).getline(line.data(), line.size());
  return line[0] == '\0' ? "" : fmt::format(" ({})", line.data());
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder, const Communicator& ranks,
                       const Warn& warn)
    : file_(folder / "run.lock") {
  ranks.on_root([&] { acquire(folder, warn); });
}

void FolderLock::acquire(const std::filesystem::path& folder, const Warn& warn) {
  std::error_code error;
  for (auto path = folder; path.has_relative_path() && !std::filesystem::exists(path, error);
       path = path.parent_path())
    made_.push_back(path);
  std::filesystem::create_directories(folder, error);
  if (error)
    throw InputError(
        "", fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));

  const FileLock& lock = lock_.emplace(file_, FileLock::Kind::kExclusive);
  switch (lock.outcome()) {
    case FileLock::Outcome::kHeld:
      std::ofstream(file_) << this_process() << '\n';
      break;
    case FileLock::Outcome::kHeldByAnother:
      throw InputError("", fmt::format("{} is locked by another run{}, which is still writing "
                                       "there; stop that, or choose another --out",
                                       folder.string(), holder_of(file_)));
    case FileLock::Outcome::kNoLocksHere:
      warn(fmt::format("cannot lock {}: {}; nothing keeps a second run from writing there",
                       folder.string(), lock.cause()));
      break;
    case FileLock::Outcome::kNoFile:
      throw RunError(fmt::format("cannot write {}: {}", file_.string(), lock.cause()));
  }
}

FolderLock::~FolderLock() {
  if (!lock_) return;
  std::error_code ignored;
  std::filesystem::remove(file_, ignored);
  lock_.reset();
  for (const std::filesystem::path& folder : made_)
    std::filesystem::remove(folder, ignored);  // if empty
}

}  // namespace cryoflame
