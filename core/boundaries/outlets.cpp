#include "core/boundaries/outlets.hpp"

#include "core/loops/launch.hpp"

namespace cryoflame {
namespace {

constexpr const char* kOutletPressure = "outlet_pressure";
constexpr const char* kOutletVelocity = "outlet_velocity";

struct SettleOutlet {
  BeyondOutlet* faces;
  StateArrays state;
  int axis;
  int outward;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    faces[n].p = state.p(faces[n].cell);
    faces[n].u = outward * state.u(axis, faces[n].cell);
    faces[n].relaxation.forget();
  }
};

struct RelaxOutlet {
  BeyondOutlet* faces;
  StateArrays state;
  PropertyArrays properties;
  PatchRule patch;
  double dt;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    OutletCondition{patch, faces + n}.end_explicit_step(
        fluid_at_face(state, properties, faces[n].cell, patch.axis, patch.outward), dt);
  }
};

}  // namespace

Outlets::Outlets(const Block& block) : block_(block), faces_(block) {
  std::vector<BeyondOutlet> states;
  block.problem().for_each_patch([&](const Patch& patch, int axis, int side) {
    if (patch.type != BoundaryType::kOutlet || !patch.non_reflecting) return;
    patches_.push_back(faces_.add(patch, axis, side));
    const Relaxation relaxation = relaxation_of(block.problem(), patch, axis, side);
    while (states.size() < faces_.cells().size())
      states.push_back({faces_.cells()[states.size()], 0.0, 0.0, relaxation});
  });
  states_ = to_device("outlet states", states);
}

void Outlets::settle(const StateArrays& state) const {
  for (const OpenPatch& outlet : patches_) {
    launch<NoTally>(
        "boundaries: outlet's start", outlet.count(),
        SettleOutlet{states_.data() + outlet.first, state, outlet.axis, outlet.outward()});
  }
}

void Outlets::relax(const StateArrays& state, const PropertyArrays& properties, double dt) const {
  static const std::string name = "boundaries: outlet's entering wave";
  Launches<RelaxOutlet> launches(name);
  for (const OpenPatch& outlet : patches_) {
    launches.add({states_.data() + outlet.first, state, properties,
                  PatchRule::of(*outlet.patch, outlet.axis, outlet.side), dt},
                 outlet.count());
  }
  launches.launch();
}

void Outlets::save(FieldStream& fields) const {
  const HostView<BeyondOutlet> states = host_mirror(states_);
  for (const OpenPatch& outlet : patches_) {
    outlet.save(kOutletPressure, fields, [states](Index n) { return states(n).p; });
    outlet.save(kOutletVelocity, fields, [states](Index n) { return states(n).u; });
    outlet.save_relaxations(
        "outlet", fields, [states](Index n) -> auto& { return states(n).relaxation; });
  }
}

void Outlets::restore(const FieldStream& fields) const {
  const HostView<BeyondOutlet> states = host_mirror(states_);
  for (const OpenPatch& outlet : patches_) {
    std::vector<bool> saved(states.size());  // a face may have been of another kind
    outlet.restore(kOutletPressure, fields, [&](Index n, double p) {
      saved[n] = p != 0.0;
      if (saved[n]) states(n).p = p;
    });
    outlet.restore(kOutletVelocity, fields, [&](Index n, double u) {
      if (saved[n]) states(n).u = u;
    });
    outlet.restore_relaxations(
        "outlet", fields, [&](Index n) -> auto& { return states(n).relaxation; });
  }
  Kokkos::deep_copy(states_, states);
}

}  // namespace cryoflame
