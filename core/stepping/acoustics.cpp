#include "core/stepping/acoustics.hpp"

#include "core/acoustics/coefficients.hpp"
#include "core/acoustics/pressure_correction.hpp"
#include "core/problem/host_access.hpp"
#include "core/stepping/sonic_cells.hpp"

namespace cryoflame {
namespace {

std::string face_field_name(int axis, int side) {
  return std::string(kVelocityNames[axis]) + (side == 0 ? "_at_low_face" : "_at_high_face");
}

}  // namespace

Acoustics::Acoustics(const Flow& flow, bool through_host, const double* expansion)
    : flow_(flow),
      domain_(*flow.domain),
      faces_("faces", flow.block().field_size() * 3 * flow.block().dimension()),
      waves_(flow.block(), flow.ranks, through_host, static_cast<Index>(flow.next.values().size())),
      open_(domain_) {
  const Block& block = flow.block();
  const Mesh& mesh = flow.problem.mesh;
  if (domain_.cut_cells() != nullptr) cut_.emplace(block, *domain_.cut_cells());
  // No kernel writes a wall's faces, which so stay zero.
  const auto set = [&](Index n) {
    return FaceVelocities{faces_.data() + n * block.dimension() * block.field_size(),
                          block.field_size()};
  };
  pass_.grid = block.grid();
  pass_.waves = waves_.arrays();
  pass_.velocity = set(0);
  pass_.lagging = set(1);
  pass_.forcing = pass_.advecting = set(2);
  pass_.expansion = expansion;
  const BodyForce held = flow.problem.body_force_along(false);
  pass_.force = held.force;
  pass_.gravity = held.gravity;
  pass_.has_weight = held.acts();
  pass_.gamma_star = flow.properties.arrays().field(PropertyArrays::kGammaStar);
  pass_.unit_volume = mesh.face_area({}, 0, 0) * mesh.axes[0].width(0);
  for (int d = 0; d < 3; ++d) pass_.has_wide_stencil[d] = mesh.axes[d].cells() > 1 ? 1.0 : 0.0;
}

template <int Dim, class MakeKernel, class... More>
void Acoustics::sweep_inner_faces(const std::string& name, const MakeKernel& kernel,
                                  const More&... more) const {
  const Block& block = domain_.block();
  const auto along = [&](auto axis) {
    constexpr int kAxis = decltype(axis)::kValue;
    Box faces = block.cells();
    if (block.boundary_layer(kAxis, 0).count() > 0) ++faces.begin[kAxis];
    if (block.boundary_layer(kAxis, 1).count() == 0) ++faces.end[kAxis];
    return OverBox{faces, kernel(axis)};
  };
  const auto run = [&](auto... axes) {
    sweep_together(name, block.grid(), along(axes)..., OverBox{block.cells(), more}...);
  };
  if constexpr (Dim == 1) run(Constant<0>());
  if constexpr (Dim == 2) run(Constant<0>(), Constant<1>());
  if constexpr (Dim == 3) run(Constant<0>(), Constant<1>(), Constant<2>());
}

void Acoustics::fill_ghosts(const StateArrays& state) const {
  FieldList<double> fields;
  fields.add(state.field(StateArrays::kRho));
  for (int d = 0; d < domain_.block().dimension(); ++d)
    fields.add(state.field(StateArrays::kVelocity + d));
  domain_.fill_mirrored(fields);
}

void Acoustics::begin_step(const TimeStep& step) {
  static const std::string name = "sound: set-up";
  const bool has_own = std::exchange(has_faces_, true);
  pass_.nudging = step.nudging;
  pass_.damping_speed = step.damping_speed;
  pass_.dt = step.dt;
  pass_.reach = step.fastest_sound * step.dt;
  pass_.base = flow_.state.arrays();
  fill_ghosts(pass_.base);
  const std::uint8_t* kinds = domain_.block().kinds().device.data();
  with_dimension(domain_.block().dimension(), [&](auto dimension) {
    constexpr int kDim = decltype(dimension)::kValue;
    sweep_inner_faces<kDim>(name, [&](auto axis) {
      return NudgeFaces<kDim, decltype(axis)::kValue>{{{}, pass_, kinds}, has_own ? 1.0 : 0.0};
    });
  });
  open_.nudge(pass_, has_own);
  if (cut_) cut_->nudge(pass_, has_own);
}

template <bool AtEnd>
int Acoustics::solve(const State& scratch) {
  static const std::string name = "sound: set-up";
  constexpr double kMargin = 1.05;
  constexpr double kMost = 1e4;  // only a step that will be taken again asks for as many
  const Block& block = domain_.block();
  const std::uint8_t* kinds = block.kinds().device.data();
  pass_.span = AtEnd ? pass_.dt : 0.5 * pass_.dt;
  pass_.unit_flow = pass_.unit_volume / pass_.span;
  fill_ghosts(pass_.advected);
  const Later needed = with_dimension(block.dimension(), [&](auto dimension) {
    constexpr int kDim = decltype(dimension)::kValue;
    const auto force = [&](auto axis) {
      return ForceFaces<decltype(axis)::kValue, AtEnd>{{{}, pass_, kinds}};
    };
    sweep_inner_faces<kDim>(name, force, SteadyOutflow<kDim>{{}, pass_});
    open_.force(pass_);
    if (cut_) cut_->force(pass_);
    if (cut_) cut_->find_outflow(pass_);
    waves_.clear(scratch.values());  // which may be the advected state, now that it has been read
    pass_.waves = waves_.arrays();
    return sweep(name, block.grid(), block.cells(), StiffenCells<kDim>{{}, pass_, kinds})[0];
  });
  const Later in_cut_cells = cut_ ? cut_->stiffen(pass_) : 0.0;
  open_.resist(pass_);
  const auto substeps = static_cast<int>(
      clamped(std::ceil(kMargin * flow_.ranks.maximum(std::max(needed.get(), in_cut_cells.get()))),
              1.0, kMost));
  waves_.solve(substeps, AtEnd);
  return substeps;
}

int Acoustics::run_to_middle(const StateArrays& middle, const State& scratch) {
  static const std::string name = "sound: results";
  const Block& block = domain_.block();
  pass_.base = flow_.state.arrays();
  pass_.advected = middle;
  pass_.typical_p = pass_.base.field(StateArrays::kP);
  if (cut_) cut_->gather_base(pass_);
  const int substeps = solve<false>(scratch);
  open_.move_to_middle(pass_);
  if (cut_) cut_->prepare_middle(pass_);
  block.with_equations([&](auto equations) {
    using Eq = decltype(equations);
    const auto move = [&](auto axis) {
      return MoveFaces<decltype(axis)::kValue, false>{{}, pass_, 0.0};
    };
    sweep_inner_faces<Eq::kDim>(name, move, CompleteMiddle<Eq>{{}, pass_});
  });
  if (cut_) cut_->complete_middle(pass_);
  return substeps;
}

StepCheck Acoustics::run_to_end(const StateArrays& middle, const State& trial) {
  static const std::string name = "sound: results";
  const Block& block = domain_.block();
  pass_.base = flow_.state.arrays();
  pass_.advected = trial.arrays();
  pass_.typical_p = middle.field(StateArrays::kP);
  const int substeps = solve<true>(trial);
  const double substep = 1.0 / substeps;
  open_.move_to_end(pass_, substep, middle);
  const Later obstacles =
      count_sonic_obstacles(domain_, pass_.base, flow_.properties.arrays(), true);
  const Tally<0, 2> found = with_dimension(block.dimension(), [&](auto dimension) {
    constexpr int kDim = decltype(dimension)::kValue;
    sweep_inner_faces<kDim>(name, [&](auto axis) {
      return MoveFaces<decltype(axis)::kValue, true>{{}, pass_, substep};
    });
    return sweep(name, block.grid(), block.cells(),
                 CheckStep<kDim>{{}, pass_, block.kinds().device.data()})
        .get();
  });
  std::array most{found[0], found[1], obstacles.get()};
  flow_.ranks.maximum(most.data(), most.size());
  return {most[0], most[1], substeps, most[2] > 0.0};
}

Later Acoustics::apply_pressure(const ConservedArrays& amounts) {
  static const std::string name = "sound: results";
  const Block& block = domain_.block();
  Later work = open_.apply_pressure(pass_, amounts);
  FieldList<double> density;
  density.add(amounts.converted().field(StateArrays::kRho));
  if (cut_) work += cut_->port_work(pass_);
  if (cut_) cut_->empty_fragments(pass_, amounts);
  domain_.fill_mirrored(density);
  if (cut_) cut_->prepare_end(pass_, amounts);
  with_dimension(block.dimension(), [&](auto dimension) {
    sweep(name, block.grid(), block.cells(),
          ApplyPressure<decltype(dimension)::kValue>{{}, pass_, amounts});
  });
  if (cut_) cut_->complete_end(pass_, amounts.converted());
  return work;
}

Kokkos::View<double*> Acoustics::velocity_along(int axis) const {
  const Index size = flow_.block().field_size();
  return Kokkos::subview(faces_, std::make_pair(axis * size, (axis + 1) * size));
}

void Acoustics::save(FieldStream& fields) const {
  const Block& block = domain_.block();
  for (int d = 0; has_faces_ && d < block.dimension(); ++d) {
    for (const int side : {0, 1}) {
      const auto fetch = [&block, faces = velocity_along(d),
                          offset = side * block.grid().strides[d]] {
        return download_field(block, faces, offset);
      };
      fields.fields.push_back({face_field_name(d, side), fetch});
    }
  }
}

void Acoustics::restore(const FieldStream& fields) {
  const Block& block = domain_.block();
  has_faces_ = fields.has(face_field_name(0, 0));
  for (int d = 0; has_faces_ && d < block.dimension(); ++d) {
    const Index step = block.grid().strides[d];
    for (const int side : {0, 1}) {
      HostField values = fields.fetch(face_field_name(d, side));
      // The case may have walled up a face that was open.
      for_each_in(block.boundary_layer(d, side), [&](const Coordinates& at) {
        const Index beyond = block.grid().cell(at).index + (2 * side - 1) * step;
        if ((block.kinds().host(beyond) & cell_kind::kOpen) == 0)
          values[block.cells().position(at)] = 0.0;
      });
      upload_field(block, values, velocity_along(d), side * step);
    }
  }
}

}  // namespace cryoflame
