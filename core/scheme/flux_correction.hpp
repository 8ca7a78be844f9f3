// The second pass of a convective stage, in either scheme: cells that left their bounds, and their
// neighbours, take fluxes nearer first order.
#pragma once

#include "core/scheme/balance.hpp"

namespace cryoflame {

template <class Update>
struct CorrectCells {
  using Result = Tally<1>;
  using Whole = WholeCell<Update::kDim>;

  Update update;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return update.needs_correction(Whole{update.faces.grid, cell});
  }

  void prefetch(const Cell& cell) const { update.prefetch_around(cell.index); }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, Result& tally) const {
    if (update.faces.is_whole(cell.index)) update.correct(Whole{update.faces.grid, cell}, tally);
  }

  KOKKOS_INLINE_FUNCTION void operator()(const CutVolume& volume, Result& tally) const {
    if (update.needs_correction(volume)) update.correct(volume, tally);
  }
};

struct Corrections {
  Later cells;    // as `correct` counts them
  Influx influx;  // per second, by the final fluxes
};

/// `update(equations)` gives the stage, whose flags must have been shared.
template <class MakeUpdate>
Corrections correct_fluxes(const std::string& name, const std::string& in_cut_cells,
                           const Domain& domain, const MakeUpdate& update) {
  const Block& block = domain.block();
  const auto kernel = [&](auto equations) {
    return CorrectCells<decltype(update(equations))>{update(equations)};
  };
  Corrections done = block.with_equations([&](auto equations) {
    constexpr int kDim = decltype(equations)::kDim;
    const auto [cells, entering] =
        launch_both(scattered_job(name, block.grid(), block.cells(), kernel(equations)),
                    influx_job<kDim>(domain, update(Equations<kDim>())));
    return Corrections{cells[0], Influx::of(entering)};
  });
  if (const CutCells* cut = domain.cut_cells())
    done.cells += cut->for_each<Tally<1>>(in_cut_cells, kernel)[0];
  return done;
}

}  // namespace cryoflame
