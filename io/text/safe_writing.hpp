// Writing a file so that it is never seen half written.
#pragma once

#include <filesystem>
#include <string>

namespace cryoflame {

/// A name beside `file` under which to write it, private to this process.
std::filesystem::path draft_of(const std::filesystem::path& file);

/// Lustre fixes a file's striping as it is made. If `file` has a striping, this makes an empty
/// `draft` with the same; else it leaves that to whoever makes it, by the folder or MPI-IO's hints.
void inherit_striping(const std::filesystem::path& file, const std::filesystem::path& draft,
                      const char* attribute = "lustre.lov");

/// Flushes `draft` to disk and renames it to `file`.
void publish(const std::filesystem::path& draft, const std::filesystem::path& file);

/// Replaces the file in one step. Throws RunError.
void write_text(const std::filesystem::path& file, const std::string& text);

/// Throws RunError unless a draft can be made. For use before long work.
void require_writable(const std::filesystem::path& file);

/// Extends a file to at least `bytes` of allocated disk. Where the file system cannot, it only
/// checks that so much is free.
std::error_code reserve_space(const std::filesystem::path& file, std::uintmax_t bytes);

}  // namespace cryoflame
