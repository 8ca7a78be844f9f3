#include "io/text/safe_writing.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <random>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

[[noreturn]] void fail_to_write(const std::filesystem::path& file,
                                const std::filesystem::path& draft) {
  const std::string cause = std::strerror(errno);
  std::error_code ignored;
  std::filesystem::remove(draft, ignored);
  throw RunError(fmt::format("cannot write {}: {}", file.string(), cause));
}

}  // namespace

std::filesystem::path draft_of(const std::filesystem::path& file) {
  return file.string() + fmt::format(".{:08x}.part", std::random_device()());
}

void inherit_striping(const std::filesystem::path& file, const std::filesystem::path& draft,
                      const char* attribute) {
  std::string layout(XATTR_SIZE_MAX, '\0');
  const ssize_t length = getxattr(file.c_str(), attribute, layout.data(), layout.size());
  // Unlike `open`, this gives the draft no striping yet.
  if (length <= 0 || mknod(draft.c_str(), S_IFREG | DEFFILEMODE, 0) != 0) return;
  if (setxattr(draft.c_str(), attribute, layout.data(), length, 0) != 0) unlink(draft.c_str());
}

void publish(const std::filesystem::path& draft, const std::filesystem::path& file) {
  const int descriptor = open(draft.c_str(), O_RDONLY);
  const bool flushed = descriptor >= 0 && fsync(descriptor) == 0;
  if (descriptor >= 0) close(descriptor);
  if (!flushed || std::rename(draft.c_str(), file.c_str()) != 0) fail_to_write(file, draft);
}

void write_text(const std::filesystem::path& file, const std::string& text) {
  // A device or a pipe, such as /dev/stdout, is written to rather than replaced.
  const bool in_place = std::filesystem::is_symlink(file) || std::filesystem::is_other(file);
  const std::filesystem::path draft = draft_of(file);
  std::ofstream stream(in_place ? file : draft, std::ios::binary);
  stream << text;
  stream.close();
  if (!stream) fail_to_write(file, draft);
  if (!in_place) publish(draft, file);
}

void require_writable(const std::filesystem::path& file) {
  const std::filesystem::path draft = draft_of(file);
  if (!std::ofstream(draft)) fail_to_write(file, draft);
  std::filesystem::remove(draft);
}

std::error_code reserve_space(const std::filesystem::path& file, std::uintmax_t bytes) {
  const int descriptor = open(file.c_str(), O_WRONLY);
  if (descriptor < 0) return {errno, std::generic_category()};
  // Not posix_fallocate, whose fallback writes to every block.
  const int cause = fallocate(descriptor, 0, 0, static_cast<off_t>(bytes)) == 0 ? 0 : errno;
  close(descriptor);
  if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG) return {cause, std::generic_category()};
  if (cause != 0 &&
      std::filesystem::space(file).available + std::filesystem::file_size(file) < bytes)
    return std::make_error_code(std::errc::no_space_on_device);
  return {};
}

}  // namespace cryoflame
