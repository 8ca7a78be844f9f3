#include "io/text/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace cryoflame {
namespace {

int open_to_lock(const std::filesystem::path& file, FileLock::Kind kind) {
  if (kind == FileLock::Kind::kShared) return open(file.c_str(), O_RDONLY | O_CLOEXEC);
  // NFS locks only a file that is open to write. One that another user left behind may not be.
  const int descriptor = open(file.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  std::error_code ignored;
  if (descriptor >= 0 || errno != EACCES) return descriptor;
  if (std::filesystem::exists(file, ignored))
    return open(file.c_str(), O_RDONLY | O_NOFOLLOW | O_CLOEXEC);
  errno = EACCES;
  return -1;
}

bool is_still_named(int descriptor, const std::filesystem::path& file) {
  struct stat opened = {};
  struct stat named = {};
  return fstat(descriptor, &opened) == 0 && stat(file.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

FileLock::FileLock(const std::filesystem::path& file, Kind kind) {
  // The last holder may remove the file between its opening and its locking here.
  constexpr int kMostTries = 8;
  for (int tries = 1; (descriptor_ = open_to_lock(file, kind)) >= 0; ++tries) {
    if (flock(descriptor_, (kind == Kind::kShared ? LOCK_SH : LOCK_EX) | LOCK_NB) != 0) {
      outcome_ = errno == EWOULDBLOCK ? Outcome::kHeldByAnother : Outcome::kNoLocksHere;
      break;
    }
    if (tries == kMostTries || is_still_named(descriptor_, file)) {
      outcome_ = Outcome::kHeld;
      return;
    }
    close(descriptor_);
  }
  cause_ = std::strerror(errno);
}

FileLock::~FileLock() {
  if (descriptor_ >= 0) close(descriptor_);
}

}  // namespace cryoflame
