// Advisory locks on files, of the kind that HDF5 takes. They end with their process.
#pragma once

#include <filesystem>
#include <string>

namespace cryoflame {

class FileLock {
 public:
  enum class Kind {
    kShared,     // on a file that is to be read
    kExclusive,  // on a file that serves only as a lock, and is made if need be
  };

  enum class Outcome { kHeld, kHeldByAnother, kNoLocksHere, kNoFile };

  /// It never waits.
  FileLock(const std::filesystem::path& file, Kind kind);
  ~FileLock();
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;

  Outcome outcome() const { return outcome_; }

  /// The system's words for why it is not held.
  const std::string& cause() const { return cause_; }

 private:
  int descriptor_ = -1;
  Outcome outcome_ = Outcome::kNoFile;
  std::string cause_;
};

}  // namespace cryoflame
