#include "core/results/wall_profiles.hpp"

#include <numeric>
#include <set>

#include "core/loops/launch.hpp"
#include "core/results/boundary_names.hpp"

namespace cryoflame {
namespace {

constexpr std::size_t kSums = WallProfile::kColumns.size() + 1;  // the last is of the weights

/// A row adds its faces in one order, so that a restart has the same bits.
struct AddToRows {
  const int* row_faces;
  const int* first_face;
  const WallFace* faces;
  const Vector* centres;
  const WallExchange* exchanges;
  double weight;
  double* sums;

  KOKKOS_INLINE_FUNCTION void operator()(Index row, NoTally& /*tally*/) const {
    constexpr int kCount = kSums;
    Array<double, kCount> own{};
    for (int column = 0; column < kCount; ++column) own[column] = sums[kCount * row + column];
    for (int n = first_face[row]; n < first_face[row + 1]; ++n) {
      const WallExchange& at = exchanges[row_faces[n]];
      const CutWall& shape = faces[row_faces[n]].shape;
      const Vector& centre = centres[row_faces[n]];
      Vector shear = at.stress;
      for (int d = 0; d < 3; ++d) shear[d] -= dot(at.stress, shape.normal) * shape.normal[d];
      const Array<double, kCount> values{{centre[0], centre[1], centre[2], 0.0, at.p,
                                          std::sqrt(dot(shear, shear)), shear[0], shear[1],
                                          shear[2], -at.heat, at.T, at.y_plus, 1.0}};
      for (int column = 0; column < kCount; ++column)
        own[column] += weight * shape.area * values[column];
    }
    for (int column = 0; column < kCount; ++column) sums[kCount * row + column] = own[column];
  }
};

}  // namespace

WallProfiles::WallProfiles(const Domain& domain, const Communicator& ranks)
    : domain_(domain), ranks_(ranks) {
  const Mesh& mesh = domain.block().problem().mesh;
  const auto& across_x = domain.block().problem().boundaries[0];
  const std::size_t owners_across_x = across_x[0].patches.size() + across_x[1].patches.size();
  std::vector<Index> keys;
  std::vector<Vector> centres;
  for (const WallPlace& wall : domain.walls().places()) {
    const Coordinates& at = wall.in_mesh;
    const Index place = mesh.dimension < 3
                            ? Index{at[0]} * mesh.axes[1].cells() + at[1]
                            : at[static_cast<std::size_t>(wall.owner) < owners_across_x ? 1 : 0];
    keys.push_back(wall.owner * mesh.cell_count() + place);
    centres.push_back({{wall.centre[0], wall.centre[1], wall.centre[2]}});
  }
  std::set<Index> rows(keys.begin(), keys.end());
  for (const std::vector<Index>& list :
       ranks.swap_lists(std::vector(ranks.size(), std::vector<Index>(rows.begin(), rows.end()))))
    rows.insert(list.begin(), list.end());
  rows_.assign(rows.begin(), rows.end());

  std::vector<int> faces(keys.size());
  std::iota(faces.begin(), faces.end(), 0);
  std::stable_sort(faces.begin(), faces.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  std::sort(keys.begin(), keys.end());
  std::vector<int> first_face{0};
  for (const Index row : rows_) {
    first_face.push_back(
        static_cast<int>(std::upper_bound(keys.begin(), keys.end(), row) - keys.begin()));
  }
  faces_ = to_device("wall rows", faces);
  first_face_ = to_device("wall rows", first_face);
  centres_ = to_device("wall centres", centres);
  sums_ = Kokkos::View<double*>("wall sums", kSums * rows_.size());
}

void WallProfiles::begin() { Kokkos::deep_copy(sums_, 0.0); }

void WallProfiles::add_to(const Kokkos::View<double*>& sums, const WallExchange* exchanges,
                          double weight) const {
  static const std::string name = "statistics: walls";
  launch<NoTally>(
      name, static_cast<Index>(rows_.size()),
      AddToRows{faces_.data(), first_face_.data(), domain_.walls().faces().device.data(),
                centres_.data(), exchanges, weight, sums.data()});
}

void WallProfiles::add(const WallExchange* exchanges, double dt) { add_to(sums_, exchanges, dt); }

std::vector<double> WallProfiles::save() const {
  std::vector<double> sums = to_host(sums_);
  ranks_.sum(sums.data(), static_cast<int>(sums.size()));
  return sums;
}

void WallProfiles::restore(const std::vector<double>& saved) {
  begin();
  if (ranks_.is_root() && saved.size() == sums_.size()) sums_ = to_device("wall sums", saved);
}

std::vector<WallProfile> WallProfiles::profiles(const WallExchange* now) const {
  const Kokkos::View<double*> on_device("wall sums", sums_.size());
  add_to(on_device, now, 1.0);
  std::vector<double> present = to_host(on_device);
  ranks_.sum(present.data(), static_cast<int>(present.size()));
  const std::vector<double> averaged = save();
  const Problem& problem = domain_.block().problem();
  const std::vector<std::string> names = owner_names(problem);
  std::vector<bool> modelled;
  problem.for_each_patch(
      [&](const Patch& patch, int, int) { modelled.push_back(patch.wall.is_modelled); });
  for (const Solid& solid : problem.solids) modelled.push_back(solid.wall.is_modelled);

  std::vector<WallProfile> profiles;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const Index owner = rows_[row] / problem.mesh.cell_count();
    if (profiles.empty() || profiles.back().name != names[owner])
      profiles.push_back({names[owner], modelled[owner], {}});
    const std::size_t last = kSums * (row + 1) - 1;
    const std::vector<double>& sums = averaged[last] > 0.0 ? averaged : present;
    std::vector<double>& values = profiles.back().rows.emplace_back();
    for (std::size_t n = kSums * row; n < last; ++n) values.push_back(sums[n] / sums[last] + 0.0);
    values[WallProfile::kArea] = present[last];
  }
  return profiles;
}

}  // namespace cryoflame
