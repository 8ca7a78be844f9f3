#include "core/substeps/sound.hpp"

#include "core/problem/host_access.hpp"
#include "core/substeps/sound_results.hpp"
#include "core/substeps/sound_set_up.hpp"

namespace cryoflame {
namespace {

std::string face_field_name(int axis, int side) {
  return std::string(kVelocityNames[axis]) + (side == 0 ? "_at_low_face" : "_at_high_face");
}

}  // namespace

Sound::Sound(Domain& domain, const Communicator& ranks, bool through_host,
             const PropertyArrays& properties)
    : domain_(domain),
      ranks_(ranks),
      properties_(properties),
      faces_("faces", FaceArrays::variables(domain.block().dimension()),
             domain.block().field_size(), 0),
      waves_(domain.block(), ranks, through_host,
             StateArrays::variables(domain.block().dimension(), domain.block().has_variance()) *
                 domain.block().field_size()),
      open_(domain) {
  const Mesh& mesh = domain.block().problem().mesh;
  if (domain.cut_cells() != nullptr) cut_.emplace(domain);
  pass_.grid = domain.block().grid();
  pass_.waves = waves_.arrays();
  pass_.velocity = arrays().velocity();
  pass_.mismatch = arrays().mismatch();
  pass_.expansion = arrays().lags();
  pass_.gamma_star = properties.field(PropertyArrays::kGammaStar);
  pass_.unit_volume = mesh.face_area({}, 0, 0) * mesh.axes[0].width(0);
  for (int d = 0; d < 3; ++d) pass_.sharpened[d] = mesh.axes[d].cells() > 1 ? 1.0 : 0.0;
}

template <class MakeKernel>
void Sound::sweep_inner_faces(const std::string& name, const MakeKernel& kernel) const {
  const Block& block = domain_.block();
  with_dimension(block.dimension(), [&](auto dimension) {
    constexpr int kDim = decltype(dimension)::kValue;
    const auto along = [&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      if constexpr (kAxis < kDim) {
        Box faces = block.cells();
        if (block.boundary_layer(kAxis, 0).count() > 0) ++faces.begin[kAxis];
        if (block.boundary_layer(kAxis, 1).count() == 0) ++faces.end[kAxis];
        sweep(name, block.grid(), faces, kernel(Constant<kDim>(), axis));
      }
    };
    along(Constant<0>());
    along(Constant<1>());
    along(Constant<2>());
  });
}

void Sound::fill_ghosts(const StateArrays& state) {
  FieldList<double> fields;
  fields.add(state.field(StateArrays::kRho));
  for (int d = 0; d < domain_.block().dimension(); ++d)
    fields.add(state.field(StateArrays::kVelocity + d));
  domain_.fill_mirrored(fields);
}

void Sound::begin_step(const StateArrays& state) {
  static const std::string name = "sound: set-up";
  const bool has_own = std::exchange(has_faces_, true);
  fill_ghosts(state);
  pass_.base = state;
  const std::uint8_t* kinds = domain_.block().kinds().device.data();
  sweep_inner_faces(name, [&](auto /*dimension*/, auto axis) {
    return CompareFaces<decltype(axis)::kValue>{{{}, pass_, kinds}, has_own ? 1.0 : 0.0};
  });
  open_.compare(pass_, has_own);
  if (cut_) cut_->compare(pass_, has_own);
}

int Sound::solve(const Stride& stride, double share, const State& spare) {
  static const std::string name = "sound: set-up";
  constexpr double kMargin = 1.05;
  constexpr double kMost = 1e4;  // only a step that will be taken again asks for as many
  const Block& block = domain_.block();
  const std::uint8_t* kinds = block.kinds().device.data();
  pass_.span = share * stride.dt;
  pass_.pull = stride.pull;
  pass_.damping_speed = stride.damping_speed;
  pass_.dt = stride.dt;
  pass_.reach = stride.fastest_sound * stride.dt;
  fill_ghosts(pass_.drifted);
  sweep_inner_faces(name, [&](auto dimension, auto axis) {
    return ForceFaces<decltype(dimension)::kValue, decltype(axis)::kValue>{{{}, pass_, kinds}};
  });
  open_.force(pass_);
  if (cut_) cut_->force(pass_);
  const Later needed = with_dimension(block.dimension(), [&](auto dimension) {
    constexpr int kDim = decltype(dimension)::kValue;
    sweep(name, block.grid(), block.cells(), SteadyOutflow<kDim>{{}, pass_});
    if (cut_) cut_->find_outflow(pass_);
    waves_.borrow(spare.values());  // which may be the drifted state, now that it has been read
    pass_.waves = waves_.arrays();
    return sweep(name, block.grid(), block.cells(), StiffenCells<kDim>{{}, pass_, kinds})[0];
  });
  const Later in_cut_cells = cut_ ? cut_->stiffen(pass_) : 0.0;
  open_.resist(pass_);
  const auto substeps = static_cast<int>(clamped(
      std::ceil(kMargin * ranks_.maximum(std::max(needed.get(), in_cut_cells.get()))), 1.0, kMost));
  waves_.solve(substeps);
  return substeps;
}

int Sound::run_to_middle(const Stride& stride, const StateArrays& base, const StateArrays& middle,
                         const State& spare) {
  static const std::string name = "sound: results";
  const Block& block = domain_.block();
  pass_.base = base;
  pass_.drifted = middle;
  pass_.typical_p = base.field(StateArrays::kP);
  // T, mu and rho D are not needed again in this step. No kernel writes a wall's faces.
  pass_.working = {properties_.field(PropertyArrays::kT), block.field_size()};
  copy_in_turn(Kokkos::View<double*>(pass_.working.data, block.dimension() * block.field_size()),
               0.0);
  if (cut_) cut_->gather_base(pass_);
  const int substeps = solve(stride, 0.5, spare);
  open_.move_to_middle(pass_);
  sweep_inner_faces(name, [&](auto dimension, auto axis) {
    return MoveFaces<decltype(dimension)::kValue, decltype(axis)::kValue, false>{{}, pass_, 0.0};
  });
  if (cut_) cut_->prepare_middle(pass_);
  block.with_equations([&](auto equations) {
    sweep(name, block.grid(), block.cells(), CompleteMiddle<decltype(equations)>{{}, pass_});
  });
  if (cut_) cut_->complete_middle(pass_);
  return substeps;
}

Strain Sound::run_to_end(const Stride& stride, const StateArrays& base, const StateArrays& middle,
                         const State& trial) {
  static const std::string name = "sound: results";
  const Block& block = domain_.block();
  double* p = middle.field(StateArrays::kP);
  pass_.base = base;
  pass_.drifted = trial.arrays();
  pass_.typical_p = p;
  pass_.working = pass_.mismatch;
  const int substeps = solve(stride, 1.0, trial);
  const double substep = 1.0 / substeps;
  open_.move_to_end(pass_, substep, middle);
  sweep_inner_faces(name, [&](auto dimension, auto axis) {
    return MoveFaces<decltype(dimension)::kValue, decltype(axis)::kValue, true>{{}, pass_, substep};
  });
  Tally<0, 2> most = with_dimension(block.dimension(), [&](auto dimension) {
    return sweep(name, block.grid(), block.cells(),
                 MeasureStrain<decltype(dimension)::kValue>{{}, pass_, p})
        .get();
  });
  ranks_.maximum(most.entries.values, 2);
  return {most[0], most[1], substeps};
}

Later Sound::push(const StateArrays& result) {
  static const std::string name = "sound: results";
  const Block& block = domain_.block();
  Later work = open_.push(pass_, result);
  FieldList<double> density;
  density.add(result.field(StateArrays::kRho));
  if (cut_) cut_->empty_fragments(pass_, result);
  domain_.fill_mirrored(density);
  if (cut_) cut_->prepare_push(pass_, result);
  with_dimension(block.dimension(), [&](auto dimension) {
    sweep(name, block.grid(), block.cells(),
          PushCells<decltype(dimension)::kValue>{{}, pass_, result});
  });
  if (cut_) cut_->complete_push(pass_, result);
  return work;
}

void Sound::save(FieldStream& fields) const {
  const Block& block = domain_.block();
  for (int d = 0; has_faces_ && d < block.dimension(); ++d) {
    for (const int side : {0, 1}) {
      const auto fetch = [&block, faces = faces_.view(1 + d),
                          offset = side * block.grid().strides[d]] {
        return download_field(block, faces, offset);
      };
      fields.fields.push_back({face_field_name(d, side), fetch});
    }
  }
}

void Sound::restore(const FieldStream& fields) {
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
      upload_field(block, values, faces_.view(1 + d), side * step);
    }
  }
}

}  // namespace cryoflame
