// The kernels that fill ghost cells.
#pragma once

#include "core/boundaries/boundaries.hpp"
#include "core/loops/later.hpp"

namespace cryoflame {

KOKKOS_INLINE_FUNCTION int length_of(const GhostRule& rule) {
  return kKernelsRunLater ? 1 : rule.length;
}

template <class Value>
struct CopyGhosts {
  const GhostRule* rules;
  Index count;
  FieldList<Value> list;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Index source = rules[n].source;
    const Index ghost = rules[n].ghost;
    const int length = length_of(rules[n]);
    if (length > 1) {
      for (int f = 0; f < list.count; ++f)
        memcpy(list.fields[f] + ghost, list.fields[f] + source, length * sizeof(Value));
      return;
    }
    if constexpr (!kKernelsRunLater) {
      constexpr int kAhead = 24;  // the ends of rows are far apart, and out of cache
      for (int f = 0; n + kAhead < count && f < list.count; ++f)
        prefetch_values(list.fields[f][rules[n + kAhead].source],
                        list.fields[f][rules[n + kAhead].ghost]);
    }
    CRYOFLAME_UNROLL
    for (int f = 0; f < FieldList<Value>::kCapacity; ++f) {
      if (f >= list.count) break;
      list.fields[f][ghost] = list.fields[f][source];
    }
  }
};

/// Of the density, and then each velocity.
struct MirrorGhosts {
  const GhostRule* rules;
  FieldList<double> list;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const GhostRule& rule = rules[n];
    for (int f = 0; f < 4; ++f) {  // a fixed length unrolls
      const double sign = (2 * rule.reversed >> f & 1) != 0 ? -1.0 : 1.0;
      for (int i = 0; f < list.count && i < length_of(rule); ++i)
        list.fields[f][rule.ghost + i] = sign * list.fields[f][rule.source + i];
    }
  }
};

struct FillGhosts {
  CopyGhosts<double> copy;
  StateArrays state;
  PropertyArrays properties;
  const PatchRule* patches;
  Conditions conditions;
  Array<Index, 3> strides;
  int dimension;
  bool convecting;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& tally) const {
    copy(n, tally);
    const GhostRule& rule = copy.rules[n];
    if (rule.patch >= 0) {
      const PatchRule& patch = patches[rule.patch];
      const Index step = patch.axis == 0 ? 1 : (patch.axis == 1 ? strides[1] : strides[2]);
      const GhostCell ghost{rule, state, properties, patch.outward * step, dimension, convecting};
      conditions.any(patch, rule.face, [&](const auto& condition) { condition.fill(ghost); });
    }
    for (int d = 0; rule.reversed != 0 && d < dimension; ++d) {
      if ((rule.reversed >> d & 1) == 0) continue;
      for (int i = 0; i < length_of(rule); ++i)
        state.u(d, rule.ghost + i) = -state.u(d, rule.ghost + i);
    }
  }
};

}  // namespace cryoflame
