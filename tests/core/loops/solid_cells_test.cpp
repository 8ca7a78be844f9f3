// Sweeps pass over whole vectors of solid cells, which the fluid must not feel.
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

/// A flame in a box, whose tilted end wall is this many cells thick.
FieldSet flame_beside(int thickness, Overrides settings) {
  settings.insert(
      settings.end(),
      {"parameters.w=0.02 mm", "parameters.n=" + std::to_string(21 + thickness),
       "mesh.x={from: 0, to: n * w, cells: n}", "mesh.y={from: 0, to: 12 * w, cells: 12}",
       "solids={end: {where: x > 18.3 * w + 0.1 * y}}", "boundaries={x: slip_wall, y: slip_wall}",
       "initial={p: 1e7, T: 300, Z: 0.02 + 0.03 * y / w, v: 5 * sin(y / w) * sin(0.3 * x / w)}",
       "time={steps: 24}"});
  Simulation simulation(example_case("lox_gh2_flame", settings));
  return simulation.run();
}

TEST(SolidCells, TheFluidDoesNotFeelHowManyLieBehindAWall) {
  for (const Overrides& settings :
       {Overrides{"numerics={flux: double}"},
        Overrides{"numerics={sound: explicit}", "mesh.walls=cut", "table.heat_loss=true"},
        Overrides{"numerics={sound: substeps}", "mesh.walls=cut", "table.heat_loss=true"}}) {
    const FieldSet thin = flame_beside(3, settings);
    const FieldSet thick = flame_beside(43, settings);
    for (const char* name : {"rho", "u", "p", "T", "C"}) {
      const HostField common = part_of(thick[name], thick.block, thin.block);
      EXPECT_LT(largest_difference(common, thin[name]), 1e-9 * range_of(thin[name]))
          << name << " with " << settings.front();
    }
  }
}

}  // namespace
}  // namespace cryoflame
