#include "core/loops/device_tallies.hpp"

#include <numeric>

#include "core/loops/kokkos_compat.hpp"
#include "table/device_copy.hpp"

namespace cryoflame {
namespace {

std::int64_t waits = 0;

class TallyPool {
 public:
  TallyPool() : copy_("tallies' copy", kValues) {
    std::vector<double> empty(kValues);
    for (int n = 0; n < kValues; ++n) empty[n] = n / kLanes % 2 == 0 ? 0.0 : -DBL_MAX;
    empty_ = to_device("empty tallies", empty);
    values_ = to_device("tallies", empty);
  }

  bool is_nearly_full() const { return used_ + kSpareRows > kRows; }

  TallyRows reserve(const std::vector<int>& rows, const std::shared_ptr<Readout>& readout) {
    const int first = used_;
    claims_.push_back({first, rows, readout});
    used_ += (*std::max_element(rows.begin(), rows.end()) | 1) + 1;
    return {values_.data() + Index{first} * kLanes};
  }

  void read() {
    const auto used = std::make_pair(0, used_ * kLanes);
    copy_in_turn(Kokkos::subview(copy_, used), Kokkos::subview(values_, used));
    copy_in_turn(Kokkos::subview(values_, used), Kokkos::subview(empty_, used));
    Kokkos::fence();
    ++waits;
    for (const Claim& claim : claims_) {
      std::vector<double> entries;
      for (const int row : claim.rows) {
        const double* lanes = copy_.data() + Index{claim.first + row} * kLanes;
        entries.push_back(row % 2 == 0 ? std::accumulate(lanes, lanes + kLanes, 0.0)
                                       : *std::max_element(lanes, lanes + kLanes));
      }
      claim.readout->put(std::move(entries));
    }
    claims_.clear();
    used_ = 0;
  }

 private:
  static constexpr int kLanes = TallyRows::kLanes;
  static constexpr int kRows = 1024;
  static constexpr int kSpareRows = 64;  // more than any launch needs
  static constexpr int kValues = kRows * kLanes;

  struct Claim {
    int first;
    std::vector<int> rows;
    std::shared_ptr<Readout> readout;
  };

  PinnedView copy_;
  Kokkos::View<double*> empty_;
  Kokkos::View<double*> values_;
  std::vector<Claim> claims_;
  int used_ = 0;
};

TallyPool& tally_pool() {
  static std::unique_ptr<TallyPool> pool;
  if (!pool) {
    pool = std::make_unique<TallyPool>();
    Kokkos::push_finalize_hook([] { pool.reset(); });
  }
  return *pool;
}

}  // namespace

double Readout::operator[](int entry) const {
  if (!has_come()) tally_pool().read();
  return entries_[entry];
}

std::int64_t tally_waits() { return waits; }

void make_room_for_tallies() {
  if (tally_pool().is_nearly_full()) tally_pool().read();
}

TallyRows reserve_tally_rows(const std::vector<int>& rows,
                             const std::shared_ptr<Readout>& readout) {
  return tally_pool().reserve(rows, readout);
}

}  // namespace cryoflame
