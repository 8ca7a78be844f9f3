// Meshes, their division among ranks, and the schedule.
#include "core/mesh/decomposition.hpp"
#include "core/problem/load_balance.hpp"
#include "core/problem/schedule.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

TEST(MeshAxis, GrowsAwayFromTheSegmentThatHasCells) {
  const MeshAxis axis =
      build_axis({{-5.0, -1.5, {}, 1.02, ""}, {-1.5, 1.5, 300, 1.0, ""}, {1.5, 5.0, {}, 1.02, ""}});
  EXPECT_EQ(axis.cells(), 300 + 2 * 105);
  EXPECT_EQ(axis.faces[105], -1.5);
  EXPECT_EQ(axis.faces.back(), 5.0);
  for (int i = 255; i + 1 < axis.cells(); ++i) {
    ASSERT_THAT(axis.width(i + 1) / axis.width(i),
                testing::AllOf(testing::Ge(1 - 1e-12), testing::Le(1.02)));
    ASSERT_THAT(axis.width(i), is_close_to(axis.width(axis.cells() - 1 - i), 1e-11));
  }
}

TEST(MeshAxis, TakesCellsAndGrowthTogether) {
  EXPECT_THAT(build_axis({{0.0, 7.0, 3, 2.0, ""}}).faces, testing::ElementsAre(0.0, 1.0, 3.0, 7.0));
}

TEST(MeshAxis, RefusesWhatCannotBeBuilt) {
  EXPECT_THAT([] { build_axis({{1.0, 0.0, 3, 1.0, "here"}}); }, is_refused_with("here: `to`"));
  EXPECT_THAT([] { build_axis({{0.0, 1.0, {}, 1.1, "here"}}); }, is_refused_with("needs `cells`"));
  EXPECT_THAT([] { build_axis({{0.0, 1.0, 5000, 0.5, "here"}}); }, is_refused_with("no width"));
}

Mesh mesh_of(int nx, int ny, int nz) {
  const auto axis = [](int cells) { return build_axis({{0.0, 1.0, cells, 1.0, ""}}); };
  return {3, {axis(nx), axis(ny), axis(nz)}};
}

TEST(Decomposition, CoversEveryCellOnceForAnyRankCount) {
  const Mesh mesh = mesh_of(67, 13, 9);
  Random random;
  for (int ranks = 1; ranks <= 33; ++ranks) {
    const RankLayout layout = choose_layout(mesh, ranks);
    std::array<std::vector<double>, 3> work;
    for (int d = 0; d < 3; ++d) {
      for (int n = 0; n < mesh.axes[d].cells(); ++n) work[d].push_back(random.log_between(1e-3, 1));
    }
    const RankCuts cuts =
        ranks % 2 == 0 ? even_cuts(mesh, layout) : balanced_cuts(mesh, layout, work);
    std::vector<int> owners(mesh.cell_count());
    for (int rank = 0; rank < ranks; ++rank) {
      const Decomposition part(cuts, {true, false, true}, rank);
      for_each_in(part.block(), [&](const Coordinates& at) {
        ++owners[at[0] + 67 * (at[1] + 13 * at[2])];
        ASSERT_EQ(part.owner(at), rank);
      });
      for (int d = 0; d < 3; ++d)
        ASSERT_GE(part.block().size(d), std::min(mesh.axes[d].cells() / layout[d], kDeepestHalo));
      if (const auto next = part.neighbour({{1, -1, 0}})) {
        ASSERT_EQ(Decomposition(cuts, {true, false, true}, *next).neighbour({{-1, 1, 0}}), rank);
      }
    }
    ASSERT_EQ(std::count(owners.begin(), owners.end(), 1), mesh.cell_count()) << ranks;
  }
}

TEST(Decomposition, GivesRanksInASolidMoreCells) {
  Problem problem;
  problem.mesh = mesh_of(200, 40, 40);
  problem.solids.emplace_back().inside =
      Profile::in_space([](const Point& at) { return at[0] > 0.5 ? 1.0 : 0.0; }, "the far half");
  // Its work is that of 100 + 40 layers of fluid.
  EXPECT_THAT(cuts_by_work(problem, {4, 2, 1})[0], testing::ElementsAre(0, 35, 70, 112, 200));
  EXPECT_THAT(cuts_by_work(problem, {4, 2, 1})[1], testing::ElementsAre(0, 20, 40));
}

TEST(Decomposition, DividesAllAxesWhenThatPays) {
  EXPECT_THAT(choose_layout(mesh_of(512, 512, 512), 2), testing::ElementsAre(1, 1, 2));
  EXPECT_THAT(choose_layout(mesh_of(512, 512, 512), 4096), testing::Each(testing::Gt(1)));
  EXPECT_THAT([] { choose_layout(mesh_of(9, 3, 1), 5); }, is_refused_with("5 ranks cannot share"));
}

TEST(Box, DifferenceAndIntersectionPartitionIt) {
  Random random;
  const auto coordinate = [&] { return static_cast<int>(random.between(-3, 9)); };
  const Box whole{{{0, 0, 0}}, {{6, 5, 4}}};
  for (int trial = 0; trial < 500; ++trial) {
    const Box hole{{{coordinate(), coordinate(), coordinate()}},
                   {{coordinate() + 4, coordinate() + 4, coordinate() + 4}}};
    std::vector<Box> parts = difference(whole, hole);
    parts.push_back(intersection(whole, hole));
    std::vector<int> covered(whole.count());
    for (const Box& part : parts)
      for_each_in(part,
                  [&](const Coordinates& at) { ++covered.at(at[0] + 6 * (at[1] + 5 * at[2])); });
    ASSERT_EQ(std::count(covered.begin(), covered.end(), 1), whole.count());
  }
}

TEST(Schedule, LandsOnEachMultipleOnceDespiteRounding) {
  Random random;
  for (int trial = 0; trial < 300; ++trial) {
    const double interval = random.log_between(1e-9, 1.0);
    const Schedule schedule{interval * 0.1 * 370, {}, {interval, {}}, {}};
    int landings = 0;
    for (Clock clock; !schedule.is_over(clock); ++landings)
      clock.time = schedule.next_landing(clock);
    ASSERT_EQ(landings, 37);
  }
}

}  // namespace
}  // namespace cryoflame
