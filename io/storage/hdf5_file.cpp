#include "io/storage/hdf5_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hdf5.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <numeric>
#include <sstream>
#include <utility>

#include "io/storage/hdf5_handle.hpp"
#include "io/text/embedded.hpp"
#include "io/text/safe_writing.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

std::size_t value_count(const Shape& shape) {
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>());
}

std::array<hsize_t, 3> slowest_first(int x, int y, int z) {
  return {static_cast<hsize_t>(z), static_cast<hsize_t>(y), static_cast<hsize_t>(x)};
}

}  // namespace

std::string hdf5_version() {
  return fmt::format("{}.{}.{}", H5_VERS_MAJOR, H5_VERS_MINOR, H5_VERS_RELEASE);
}

void start_hdf5() {
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

bool is_hdf5(const std::filesystem::path& path) {
  std::string start(4, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), 4);
  return start == "\x89HDF";
}

Hdf5File::Hdf5File(const std::filesystem::path& path, std::string name, const Communicator& ranks,
                   bool writing, IfLocked if_locked)
    : path_(path), name_(std::move(name)), ranks_(ranks), writing_(writing) {
  start_hdf5();
  // Found here, a missing folder or permission has a plain cause, and stops all ranks alike.
  ranks.on_root([&] {
    if (writing) {
      require_writable(name_);
      inherit_striping(name_, path);
    } else if (!std::ifstream(path)) {
      throw InputError("", fmt::format("cannot read {}: {}", name_, std::strerror(errno)));
    }
  });
  if (!writing) lock_to_read();
  if (locked_ && if_locked == IfLocked::kRefuse) refuse_as_locked();
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERSION_GE(1, 10, 7))
  // HDF5's own lock fails as a damaged file does, and also wherever there are no locks.
  H5Pset_file_locking(access, false, true);
#endif
  if (ranks.size() > 1) H5Pset_fapl_mpio(access, ranks.handle(), MPI_INFO_NULL);
  if (writing) {
    // Buffered values would be written as a dataset closes, where HDF5 cannot survive a failure.
    H5Pset_sieve_buf_size(access, 0);
    H5Pset_cache(access, 0, 1, 0, 1.0);
  }
  errno = 0;
  file_ = writing ? H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access)
                  : H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
  if (file_ < 0 && !writing) fail("it is not an HDF5 file, or it is cut short");
  checked(file_, "the file");
  constexpr std::size_t kForAttributes = 1 << 17;
  if (writing) make_room(kForAttributes);
}

Hdf5File::Hdf5File(const std::filesystem::path& path, const FileFormat& format,
                   const Communicator& ranks, IfLocked if_locked)
    : Hdf5File(path, path.string(), ranks, false, if_locked) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError("", fmt::format("cannot read {}: {}", name_, cause));
  };
  if (locked_ && !has_attribute("kind")) refuse_as_locked();
  if (H5Aexists(file_, "kind") == 0 || text("kind") != format.kind)
    refuse(fmt::format("it is not a {} file", format.kind));
  if (integer("format_version") > format.version) {
    refuse(fmt::format("it has format version {}, and this program reads up to {}",
                       integer("format_version"), format.version));
  }
}

void Hdf5File::lock_to_read() {
  // HDF5's own switch, which users set where locks hang or go stale.
  const char* wish = std::getenv("HDF5_USE_FILE_LOCKING");
  const bool unwanted =
      wish != nullptr && (wish == std::string("FALSE") || wish == std::string("0"));
  if (ranks_.is_root() && !unwanted)
    locked_ = lock_.emplace(path_, FileLock::Kind::kShared).outcome() ==
              FileLock::Outcome::kHeldByAnother;
  ranks_.broadcast(locked_);
}

Hdf5File::~Hdf5File() {
  // Closing is collective, so a rank that is alone in failing must not try.
  if (file_ >= 0 && (ranks_.size() == 1 || std::uncaught_exceptions() == 0)) H5Fclose(file_);
}

void Hdf5File::write(const std::filesystem::path& path, const FileFormat& format,
                     const Communicator& ranks, const std::function<void(Hdf5File&)>& fill) {
  std::string draft = draft_of(path);
  ranks.broadcast(draft);
  try {
    Hdf5File file(draft, path.string(), ranks, true, IfLocked::kRefuse);
    file.set_text("kind", format.kind);
    file.set_integer("format_version", format.version);
    file.set_text("program_version", std::string(embedded::kVersion));
    fill(file);
    file.checked(H5Fflush(file.file_, H5F_SCOPE_GLOBAL), "the file");
    file.checked(H5Fclose(std::exchange(file.file_, -1)), "the file");
  } catch (const std::exception&) {
    std::error_code ignored;
    std::filesystem::remove(draft, ignored);
    throw;
  }
  ranks.on_root([&] { publish(draft, path); });
}

void Hdf5File::make_room(std::size_t bytes) {
  if (ranks_.size() == 1) return;
  // With a margin for a dataset's metadata. HDF5 gives back what is left when it closes the file.
  reserved_ += bytes + bytes / 100 + 4096;
  ranks_.on_root([&] {
    if (const std::error_code error = reserve_space(path_, reserved_)) fail(error.message());
  });
}

void Hdf5File::refuse_as_locked() const {
  throw LockedFile(
      "", fmt::format("cannot read {}: it is locked by another program, which has it open to write",
                      name_));
}

void Hdf5File::fail(const std::string& cause) const {
  if (writing_) throw RunError(fmt::format("cannot write {}: {}", name_, cause));
  if (locked_) refuse_as_locked();
  throw DamagedFile("", fmt::format("cannot read {}: {}", name_, cause));
}

std::int64_t Hdf5File::checked(std::int64_t result, const std::string& what) const {
  if (result >= 0) return result;
  if (!writing_) fail(fmt::format("`{}` is missing or damaged", what));
  fail(errno != 0 ? std::strerror(errno) : "HDF5 failed on " + what);
}

void Hdf5File::set_attribute(hid_t owner, const std::string& name, hid_t type, const void* value,
                             std::optional<std::size_t> count) {
  const hsize_t size = count.value_or(1);
  const Handle space(count ? H5Screate_simple(1, &size, nullptr) : H5Screate(H5S_SCALAR));
  const Handle attribute(
      checked(H5Acreate2(owner, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT), name));
  checked(H5Awrite(attribute, type, value), name);
}

void Hdf5File::get_attribute(const std::string& name, hid_t type, void* value) const {
  const Handle attribute(checked(H5Aopen(file_, name.c_str(), H5P_DEFAULT), name));
  checked(H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) == 1 ? 0 : -1, name);
  checked(H5Aread(attribute, type, value), name);
}

void Hdf5File::set_number(const std::string& name, double value) {
  set_attribute(file_, name, H5T_NATIVE_DOUBLE, &value);
}

void Hdf5File::set_integer(const std::string& name, std::int64_t value) {
  set_attribute(file_, name, H5T_NATIVE_INT64, &value);
}

void Hdf5File::set_text(const std::string& name, const std::string& value) {
  set_text_of(file_, name, value);
}

void Hdf5File::set_text_of(hid_t owner, const std::string& name, const std::string& value) {
  const Handle type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, value.size() + 1);
  set_attribute(owner, name, type, value.c_str());
}

bool Hdf5File::has_attribute(const std::string& name) const {
  return H5Aexists(file_, name.c_str()) > 0;
}

double Hdf5File::number(const std::string& name) const {
  double value = 0.0;
  get_attribute(name, H5T_NATIVE_DOUBLE, &value);
  return value;
}

std::optional<double> Hdf5File::optional_number(const std::string& name) const {
  return has_attribute(name) ? std::optional(number(name)) : std::nullopt;
}

std::int64_t Hdf5File::integer(const std::string& name) const {
  std::int64_t value = 0;
  get_attribute(name, H5T_NATIVE_INT64, &value);
  return value;
}

std::string Hdf5File::text(const std::string& name) const {
  const Handle attribute(checked(H5Aopen(file_, name.c_str(), H5P_DEFAULT), name));
  std::string value(H5Aget_storage_size(attribute) + 1, '\0');
  const Handle type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, value.size());
  get_attribute(name, type, value.data());
  return value.substr(0, value.find('\0'));
}

void Hdf5File::set_lines(const std::string& name, const std::vector<std::string>& lines) {
  set_text(name, fmt::format("{}", fmt::join(lines, "\n")));
}

std::vector<std::string> Hdf5File::lines(const std::string& name) const {
  std::vector<std::string> result;
  std::istringstream stream(text(name));
  for (std::string line; std::getline(stream, line);) result.push_back(line);
  return result;
}

Hdf5File::Handle Hdf5File::create_dataset(const std::string& name, const Shape& shape,
                                          const Storage& storage) {
  const std::vector<hsize_t> sizes(shape.begin(), shape.end());
  const Handle space(H5Screate_simple(static_cast<int>(sizes.size()), sizes.data(), nullptr));
  const Handle links(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(links, 1);
  const Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  if (storage.compressed) {
    constexpr hsize_t kChunkValues = 1 << 18;
    std::vector<hsize_t> chunk = sizes;
    hsize_t room = kChunkValues;
    for (auto size = chunk.rbegin(); size != chunk.rend(); room /= *size++)
      *size = std::min(*size, room);
    H5Pset_chunk(creation, static_cast<int>(chunk.size()), chunk.data());
    H5Pset_shuffle(creation);
    H5Pset_deflate(creation, 1);
  }
  const hid_t type = storage.single_precision ? H5T_IEEE_F32LE : H5T_IEEE_F64LE;
  make_room(value_count(shape) * H5Tget_size(type));
  return Handle(
      checked(H5Dcreate2(file_, name.c_str(), type, space, links, creation, H5P_DEFAULT), name));
}

bool Hdf5File::has_dataset(const std::string& name) const {
  return H5Lexists(file_, name.c_str(), H5P_DEFAULT) > 0;
}

Shape Hdf5File::shape(const std::string& name) const {
  const Handle dataset(checked(H5Dopen2(file_, name.c_str(), H5P_DEFAULT), name));
  const Handle space(H5Dget_space(dataset));
  std::vector<hsize_t> sizes(checked(H5Sget_simple_extent_ndims(space), name));
  H5Sget_simple_extent_dims(space, sizes.data(), nullptr);
  return {sizes.begin(), sizes.end()};
}

Hdf5File::Handle Hdf5File::open_dataset(const std::string& name, const Shape& expected) const {
  if (shape(name) != expected) fail(fmt::format("`{}` has the wrong shape", name));
  return Handle(checked(H5Dopen2(file_, name.c_str(), H5P_DEFAULT), name));
}

void Hdf5File::put(const std::string& name, const std::vector<double>& values, Shape shape) {
  if (shape.empty()) shape = {values.size()};
  const Handle dataset = create_dataset(name, shape, {});
  if (!ranks_.is_root() || values.empty()) return;
  checked(H5Dwrite(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
}

std::vector<double> Hdf5File::get(const std::string& name, const Shape& expected) const {
  const Handle dataset = open_dataset(name, expected);
  std::vector<double> values(value_count(expected));
  if (values.empty()) return values;
  checked(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
  return values;
}

std::vector<double> Hdf5File::get_vector(const std::string& name) const {
  return get(name, {value_count(shape(name))});
}

template <class Move>
void Hdf5File::transfer_block(const Handle& dataset, const Box& block, const Move& move) const {
  const Handle transfer(H5Pcreate(H5P_DATASET_XFER));
  if (ranks_.size() > 1) H5Pset_dxpl_mpio(transfer, H5FD_MPIO_COLLECTIVE);
  const std::vector<Box> own = slabs_of(block, static_cast<Index>(largest_transfer_));
  // A rank with fewer pieces still joins every call, with nothing selected.
  const auto calls = static_cast<std::size_t>(ranks_.maximum(static_cast<double>(own.size())));
  Index offset = 0;
  for (std::size_t n = 0; n < calls; ++n) {
    const Box piece = n < own.size() ? own[n] : Box{{}, {{1, 1, 1}}};
    const auto start = slowest_first(piece.begin[0], piece.begin[1], piece.begin[2]);
    const auto count = slowest_first(piece.size(0), piece.size(1), piece.size(2));
    const Handle in_memory(H5Screate_simple(3, count.data(), nullptr));
    const Handle in_file(H5Dget_space(dataset));
    H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr);
    if (n >= own.size()) {
      H5Sselect_none(in_memory);
      H5Sselect_none(in_file);
    }
    move(in_memory, in_file, transfer, offset);
    if (n + 1 < own.size()) offset += piece.count();
  }
}

void Hdf5File::put_block(const std::string& name, const std::vector<double>& values,
                         const Shape& whole, const Box& block, const Storage& storage) {
  const Handle dataset = create_dataset(name, whole, storage);
  // HDF5 could convert, but would then not write collectively.
  const std::vector<float> singles(values.begin(),
                                   storage.single_precision ? values.end() : values.begin());
  transfer_block(dataset, block, [&](hid_t in_memory, hid_t in_file, hid_t transfer, Index offset) {
    checked(storage.single_precision ? H5Dwrite(dataset, H5T_NATIVE_FLOAT, in_memory, in_file,
                                                transfer, singles.data() + offset)
                                     : H5Dwrite(dataset, H5T_NATIVE_DOUBLE, in_memory, in_file,
                                                transfer, values.data() + offset),
            name);
  });
}

std::vector<double> Hdf5File::get_block(const std::string& name, const Shape& whole,
                                        const Box& block) const {
  const Handle dataset = open_dataset(name, whole);
  std::vector<double> values(block.count());
  transfer_block(dataset, block, [&](hid_t in_memory, hid_t in_file, hid_t transfer, Index offset) {
    checked(
        H5Dread(dataset, H5T_NATIVE_DOUBLE, in_memory, in_file, transfer, values.data() + offset),
        name);
  });
  return values;
}

}  // namespace cryoflame
