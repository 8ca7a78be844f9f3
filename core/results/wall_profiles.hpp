// Pressure, shear and heat flux along each wall, averaged in time.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/problem/run_record.hpp"

namespace cryoflame {

/// A row is a cell of a 2D mesh. In 3D it is a layer of cells across x or, on a side normal to x,
/// across y. The domain must outlive it. All but `begin` is collective.
class WallProfiles {
 public:
  WallProfiles(const Domain& domain, const Communicator& ranks);

  void begin();

  /// `exchanges` are those of `Domain::measure_walls`, and stand for `dt`. It does not wait for
  /// them.
  void add(const WallExchange* exchanges, double dt);

  /// The means since `begin`, or else these.
  std::vector<WallProfile> profiles(const WallExchange* now) const;

  std::vector<double> save() const;

  /// Begins anew unless `saved` has the same rows.
  void restore(const std::vector<double>& saved);

 private:
  void add_to(const Kokkos::View<double*>& sums, const WallExchange* exchanges,
              double weight) const;

  const Domain& domain_;
  Communicator ranks_;
  std::vector<Index> rows_;        // of all ranks: the owner, and then the place
  Kokkos::View<int*> faces_;       // this rank's, row by row
  Kokkos::View<int*> first_face_;  // of each row among those, and their end
  Kokkos::View<Vector*> centres_;  // by face
  Kokkos::View<double*> sums_;     // by row and column, over area and time, on this rank
};

}  // namespace cryoflame
