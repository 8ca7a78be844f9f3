// Keeping a second run out of the folder that one is writing to.
#pragma once

#include <filesystem>
#include <optional>

#include "core/parallel/communicator.hpp"
#include "io/text/file_lock.hpp"
#include "io/text/warnings.hpp"

namespace cryoflame {

/// The root holds it. It makes the folder, and takes that away again if nothing is written there.
class FolderLock {
 public:
  /// Collective. Throws InputError if a live run has the folder, and warns if there are no locks.
  FolderLock(const std::filesystem::path& folder, const Communicator& ranks, const Warn& warn);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  void acquire(const std::filesystem::path& folder, const Warn& warn);

  std::filesystem::path file_;
  std::vector<std::filesystem::path> made_;  // folders, the innermost first
  std::optional<FileLock> lock_;
};

}  // namespace cryoflame
