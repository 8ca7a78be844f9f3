#include "core/results/boundary_loads.hpp"

#include "core/problem/patches.hpp"
#include "core/scheme/convective_faces.hpp"
#include "core/scheme/diffusive_faces.hpp"

namespace cryoflame {
namespace {

enum LoadPart { kMassPart, kHeatPart, kForcePart, kLoadParts = kForcePart + 3 };
using Load = Array<double, kLoadParts>;

template <int Dim, class Kernel>
KOKKOS_INLINE_FUNCTION Conserved<Dim> outflow(const Kernel& kernel, const LoadedFace& face) {
  Conserved<Dim> sum{};
  for_each_axis<Dim>([&](auto axis) {
    constexpr int kAxis = decltype(axis)::kValue;
    if (face.axis == kAxis)
      sum.add((2 * face.side - 1) * face.area, kernel.template flux<kAxis>(face));
  });
  return sum;
}

template <int Dim>
struct ConvectiveLoad {
  const LoadedFace* list;
  Load* loads;
  ConvectiveFaces<Equations<Dim, false>> faces;
  LastConvection last;

  template <int Axis>
  KOKKOS_INLINE_FUNCTION Conserved<Dim> flux(const LoadedFace& face) const {
    const Index c = faces.grid.cell(face.at).index;
    const Index right = c + face.side * faces.grid.template stride<Axis>();
    const bool open = faces.template is_open<Axis>(right);
    if (last.faces.data == nullptr) {
      Conserved<Dim> through = faces.template hybrid<Axis>(right, last.status[c]).flux;
      if (!open) through.mass = 0.0;  // it is rounding
      return through;
    }
    FaceStencil<Dim> cells = faces.template stencil<Axis>(right);
    if (!open) faces.template reflect_solids<Axis>(right, cells);
    const FlowState<Dim> there = open ? faces.at_open_face(right, cells) : central_state(cells);
    Conserved<Dim> through =
        conserved(there, face.by_mass_flow ? there.u[Axis] : last.faces(Axis, right));
    through.momentum[Axis] += there.p;
    return through;
  }

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Conserved<Dim> out = outflow<Dim>(*this, list[n]);
    loads[n][kMassPart] = -out.mass;
    for (int d = 0; d < Dim; ++d) loads[n][kForcePart + d] = out.momentum[d];
  }
};

template <class Eq>
struct DiffusiveLoad {
  const LoadedFace* list;
  Load* loads;
  DiffusiveFaces<Eq, true> faces;
  CellMixtures mixtures;

  template <int Axis>
  KOKKOS_INLINE_FUNCTION Conserved<Eq::kDim> flux(const LoadedFace& face) const {
    return faces.template face<Axis>(faces.slopes.grid.cell(face.at), face.side).flux;
  }

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const LoadedFace& face = list[n];
    const Conserved<Eq::kDim> out = outflow<Eq::kDim>(*this, face);
    for (int d = 0; d < Eq::kDim; ++d) loads[n][kForcePart + d] += out.momentum[d];
    loads[n][kHeatPart] = -out.rho_e;
    if (face.heated.conductance == 0.0) return;
    const Index c = faces.slopes.grid.cell(face.at).index;
    const double T = faces.properties.T(c);
    loads[n][kHeatPart] += wall_conductivity(mixtures, c, T, face.cell_T_wall) *
                           face.heated.conductance * (face.heated.T_wall - T);
  }
};

/// The same on any number of ranks, though a force is often a small difference of large terms: each
/// term is cut into two pieces on fixed grids, whose sums have no rounding.
std::vector<Load> sum_by_owner(const std::vector<Load>& loads, const HostView<LoadedFace>& faces,
                               int owners, const Communicator& ranks) {
  constexpr double kPiece = 0x1p-26;
  std::vector<Load> sums(owners);
  for (int part = 0; part < kLoadParts; ++part) {
    double largest = 1e-200;
    for (const Load& load : loads) largest = std::max(largest, std::abs(load[part]));
    const double coarse = std::ldexp(kPiece, std::ilogb(ranks.maximum(largest)));
    std::vector<double> pieces(2 * sums.size());
    for (std::size_t n = 0; n < loads.size(); ++n) {
      const double units = loads[n][part] / coarse;
      pieces[faces(n).owner] += std::round(units);
      pieces[owners + faces(n).owner] += std::round((units - std::round(units)) / kPiece);
    }
    ranks.sum(pieces.data(), 2 * owners);
    for (int owner = 0; owner < owners; ++owner)
      sums[owner][part] = coarse * (pieces[owner] + kPiece * pieces[owners + owner]);
  }
  return sums;
}

/// A named load, as the sum of a run of owners'.
struct NamedOwners {
  std::string name;
  std::string group;
  int first;
  int count;
};

std::vector<NamedOwners> named_owners(const Problem& problem) {
  const Mesh& mesh = problem.mesh;
  std::vector<NamedOwners> sides;
  std::vector<NamedOwners> others;
  int owner = 0;
  problem.for_each_patch([&](const Patch& patch, int axis, int side) {
    const std::vector<Patch>& patches = problem.boundaries[axis][side].patches;
    const bool is_axis =
        mesh.axisymmetric && axis == 1 && side == 0 && mesh.axes[1].faces.front() == 0.0;
    if (&patch == &patches.front() && !problem.is_periodic(axis) && !is_axis)
      sides.push_back({side_name(axis, side), "", owner, static_cast<int>(patches.size())});
    if (!patch.name.empty()) others.push_back({patch.name, side_name(axis, side), owner, 1});
    ++owner;
  });
  for (const Solid& solid : problem.solids) others.push_back({solid.name, "solids", owner++, 1});

  std::map<std::string, int> uses;
  for (const auto* list : {&sides, &others}) {
    for (const NamedOwners& one : *list) ++uses[one.name];
  }
  for (NamedOwners& one : others) {
    // With a dot of its own, it could pass for another's long name.
    if (uses[one.name] > 1 || one.name.find('.') != std::string::npos)
      one.name = one.group + "." + one.name;
    sides.push_back(one);
  }
  return sides;
}

}  // namespace

std::vector<std::string> boundary_names(const Problem& problem) {
  std::vector<std::string> names;
  for (const NamedOwners& one : named_owners(problem)) names.push_back(one.name);
  return names;
}

BoundaryLoads::BoundaryLoads(const Block& block) {
  const Problem& problem = block.problem();
  std::map<const void*, int> numbers;
  problem.for_each_patch([&](const Patch& patch, int, int) { numbers[&patch] = owners_++; });
  for (const Solid& solid : problem.solids) numbers[&solid] = owners_++;

  std::vector<LoadedFace> faces;
  for_each_in(block.cells(), [&](const Coordinates& at) {
    for (int n = 0; n < 2 * block.dimension() && !block.is_solid(at); ++n) {
      const int axis = n / 2;
      const int side = n % 2;
      Coordinates across = at;
      across[axis] += 2 * side - 1;
      const bool on_side =
          !block.cells().holds(across) && block.boundary_layer(axis, side).holds(at);
      if (!on_side && !block.is_solid(across)) continue;
      const Coordinates in_mesh = block.in_mesh(at);
      const Patch* patch = on_side ? &patch_at(problem, axis, side, in_mesh) : nullptr;
      const int owner =
          on_side ? numbers.at(patch) : numbers.at(problem.solid_at(block.centre(across)));
      const HeatedFace heated = heated_face(block, at, axis, side);
      faces.push_back({at, axis, side, owner, problem.mesh.face_area(in_mesh, axis, side), heated,
                       heated.conductance > 0.0 ? heated_cell(block, at).T_wall : 0.0,
                       patch != nullptr && patch->mass_flow && !patch->non_reflecting});
    }
  });
  faces_ = {"loaded faces", faces};
}

void BoundaryLoads::measure(Domain& domain, const StateArrays& state,
                            const PropertyArrays& properties, const LastConvection& last,
                            const Communicator& ranks, StepRecord& record) const {
  static const std::string name = "output: boundary loads";
  const Block& block = domain.block();
  const Problem& problem = block.problem();
  const std::uint8_t* kinds = block.kinds().device.data();
  const auto count = static_cast<Index>(faces_.device.size());
  const Kokkos::View<Load*> loads("face loads", count);
  const auto fill_ghosts = [&](Reach reach, int first_property, int end) {
    FieldList<double> fields = all_fields(state);
    for (int n = first_property; n < end; ++n) fields.add(properties.field(n));
    domain.with_ghosts(reach, fields, state, properties, [](const Box&) {});
  };
  block.with_equations([&](auto equations) {
    using Eq = decltype(equations);
    fill_ghosts(kConvectionReach, PropertyArrays::kGammaStar, PropertyArrays::kT);
    launch<NoTally>(name, count,
                    ConvectiveLoad<Eq::kDim>{
                        faces_.device.data(),
                        loads.data(),
                        {face_stencils<Equations<Eq::kDim, false>>(domain, state), properties},
                        last});
    if (!problem.viscous) return;
    fill_ghosts(kDiffusionReach, PropertyArrays::kMu, properties.count);
    launch<NoTally>(name, count,
                    DiffusiveLoad<Eq>{faces_.device.data(),
                                      loads.data(),
                                      {{block.grid(), state, kinds}, properties, problem.subgrid},
                                      {state, domain.table().on_device(), Eq::kVariance}});
  });

  const std::vector<Load> sums = sum_by_owner(to_host(loads), faces_.host, owners_, ranks);
  for (const NamedOwners& one : named_owners(problem)) {
    BoundaryLoad& load = record.boundaries.emplace_back(BoundaryLoad{one.name});
    for (int owner = one.first; owner < one.first + one.count; ++owner) {
      load.mass_flow += sums[owner][kMassPart];
      load.heat += sums[owner][kHeatPart];
      // Round an axis, the radial forces cancel.
      for (int d = 0; d < (problem.mesh.axisymmetric ? 1 : 3); ++d)
        load.force[d] += sums[owner][kForcePart + d];
    }
  }
  record.inflows = domain.inflows().records();
  auto inflow = record.inflows.begin();
  auto sum = sums.begin();
  problem.for_each_patch([&](const Patch& patch, int, int) {
    const Load& own = *sum++;
    if (patch.type != BoundaryType::kInflow) return;
    inflow->delivered = own[kMassPart];
    for (double* total : {&inflow->asked, &inflow->choked_faces, &inflow->supersonic_faces})
      *total = ranks.sum(*total);
    ++inflow;
  });
}

}  // namespace cryoflame
