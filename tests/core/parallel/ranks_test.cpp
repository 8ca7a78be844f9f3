// Run on several ranks at once.
#include <sys/resource.h>

#include <csignal>

#include "core/parallel/devices.hpp"
#include "io/storage/hdf5_file.hpp"
#include "tests/support/fluids.hpp"
#include "tests/support/swirl.hpp"

namespace cryoflame {
namespace {

HostField part_of(const HostField& whole, const Box& all, const Box& block) {
  HostField part;
  for_each_in(block, [&](const Coordinates& at) { part.push_back(whole[all.position(at)]); });
  return part;
}

/// Every layout of all the ranks that leaves blocks thick enough.
std::vector<RankLayout> layouts_for(const Mesh& mesh, int ranks) {
  std::vector<RankLayout> layouts;
  for_each_in({{{1, 1, 1}},
               {{mesh.axes[0].cells() / 2 + 1, mesh.axes[1].cells() / 2 + 1,
                 std::max(mesh.axes[2].cells() / 2, 1) + 1}}},
              [&](const Coordinates& count) {
                if (count[0] * count[1] * count[2] == ranks)
                  layouts.push_back({count[0], count[1], count[2]});
              });
  return layouts;
}

bool is_on_a_cpu() { return backend_name() == "OpenMP" || backend_name() == "Serial"; }

/// On a CPU, to the last bit, unless a sum over the mesh drives the flow.
void expect_agreement_with_one_rank(const Case& input) {
  const Communicator ranks;
  const bool is_exact = is_on_a_cpu() && !input.required_flow().problem.body_force.mass_flux;
  table_of(input, ranks);  // so that the ranks do not each build it
  Simulation alone(input);
  const FieldSet expected = alone.run();
  bool through_host = false;
  for (const RankLayout& layout : layouts_for(alone.mesh(), ranks.size())) {
    SCOPED_TRACE(testing::PrintToString(layout));
    through_host = !through_host || !mpi_reaches_device(ranks);
    Simulation shared(input, ranks, {layout, through_host});
    const FieldSet found = shared.run();
    for (const NamedField& field : expected.fields) {
      EXPECT_LE(
          largest_difference(found[field.name], part_of(field.values, expected.block, found.block)),
          is_exact ? 0.0 : 1e-10 * range_of(field.values))
          << field.name;
    }
    const RunSummary summary = shared.summary();
    EXPECT_EQ(summary.statistics.flagged_faces, alone.summary().statistics.flagged_faces);
    EXPECT_EQ(summary.statistics.corrected_cells, alone.summary().statistics.corrected_cells);
    EXPECT_LT(summary.errors.mass, 1e-13);
  }
}

TEST(Ranks, EveryLayoutAgreesWithOneRank) { expect_agreement_with_one_rank(swirl_case()); }

TEST(Ranks, EveryLayoutOfAnLesAgreesWithOneRank) {
  expect_agreement_with_one_rank(swirl_les_case({"time.steps=12"}));
}

TEST(Ranks, EveryLayoutOfAnAxisymmetricLesAgreesWithOneRank) {
  expect_agreement_with_one_rank(example_case(
      "coaxial_axisymmetric", {"parameters.cells_per_lip=2", "flow.subgrid=smagorinsky",
                               "statistics=null", "time={steps: 30}"}));
}

TEST(Ranks, EveryLayoutOfAPeriodicBoxAgreesWithOneRank) {
  expect_agreement_with_one_rank(
      swirl_case({"boundaries={x: periodic, y: periodic, z: periodic}", "time.steps=8"}));
}

TEST(Ranks, EveryLayoutInSubstepsAgreesWithOneRank) {
  expect_agreement_with_one_rank(
      swirl_les_in_substeps({"numerics.flux=conservative", "time.steps=14", "table.heat_loss=true",
                             "flow.gravity=[0, -1e4, 1e3]"}));
  expect_agreement_with_one_rank(swirl_case(
      in_substeps({"boundaries={x: periodic, y: periodic, z: periodic}", "time.steps=8"})));
  expect_agreement_with_one_rank(
      example_case("coaxial_axisymmetric", {"parameters.cells_per_lip=2", "numerics.sound=substeps",
                                            "statistics=null", "time={steps: 20}"}));
}

TEST(Ranks, EveryLayoutWithCutWallsAgreesWithOneRank) {
  expect_agreement_with_one_rank(swirl_les_case(like_a_chamber({"time.steps=6"})));
  expect_agreement_with_one_rank(test_case(
      "box", {"numerics.sound=substeps", "mesh.axisymmetric=true", "boundaries.y_min=axis",
              "flow.subgrid={model: mixing-length, length: 0.05 * L}", "time.steps=15",
              "flow.tracers=[dye]", "initial.tracers.dye=sin(7 * x / L + 5 * y / L) > 0"}));
  expect_agreement_with_one_rank(
      test_case("box", {"numerics.sound=substeps", "solids.dome=null",
                        "solids.body.where=y < 0.3 * L * (1.2 + sin(pi * x / L))",
                        "boundaries.x=periodic", "flow.mass_flux=300", "time.steps=15"}));
}

TEST(Ranks, AFailureOnOneRankIsThrownOnAll) {
  const Communicator ranks;
  EXPECT_THAT(
      [&] { Simulation(example_case("n2_contact", {"initial.T=x > 0.99 ? -1 : 300"}), ranks); },
      is_refused_with("at x = 0.99"));
  Simulation unstable(example_case("n2_riemann", {"time.cfl=6", "initial.p=x > 0.95 ? 600e5 : 60e5",
                                                  "initial.rho=80"}),
                      ranks);
  EXPECT_THAT([&] { unstable.run(); },
              testing::ThrowsMessage<RunError>(testing::HasSubstr("at x = 0.9")));
}

TEST(Ranks, WriteAndReadBlocksInUnevenPieces) {
  const Communicator ranks;
  const ScratchFolder folder;
  std::string path = folder / "blocks.h5";
  ranks.broadcast(path);
  const Mesh mesh = swirl_case().required_flow().problem.mesh;
  const Box all{{}, {{21, 13, 7}}};
  HostField whole(all.count());
  for (std::size_t n = 0; n < whole.size(); ++n) whole[n] = static_cast<double>(n);

  for (const RankLayout& layout : layouts_for(mesh, ranks.size())) {
    const Box block = Decomposition(even_cuts(mesh, layout), {}, ranks.rank()).block();
    Hdf5File::write(path, {"test", 1}, ranks, [&](Hdf5File& file) {
      file.set_largest_transfer(30);
      file.put_block("field", part_of(whole, all, block), {7, 13, 21}, block);
    });
    Hdf5File file(path, {"test", 1}, ranks);
    file.set_largest_transfer(300);
    EXPECT_EQ(file.get("field", {7, 13, 21}), whole);
    EXPECT_EQ(file.get_block("field", {7, 13, 21}, block), part_of(whole, all, block));
  }
}

TEST(Ranks, AllLearnThatAFileHasNoRoom) {
  const Communicator ranks;
  const ScratchFolder folder;
  std::string path = folder / "large.h5";
  ranks.broadcast(path);
  const auto write = [&](int length) {
    Hdf5File::write(path, {"test", 1}, ranks, [&](Hdf5File& file) {
      const Box row{{{0, ranks.rank(), 0}}, {{length, ranks.rank() + 1, 1}}};
      const Shape whole = {1, static_cast<std::size_t>(ranks.size()),
                           static_cast<std::size_t>(length)};
      file.put_block("field", HostField(length, 1.0), whole, row);
    });
  };
  write(10);
  EXPECT_LT(std::filesystem::file_size(path), 20'000);

  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{1'000'000, usual.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  EXPECT_THAT([&] { write(200'000); },
              testing::ThrowsMessage<RunError>(testing::HasSubstr("large.h5: File too large")));
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_EQ(Hdf5File(path, {"test", 1}, ranks).shape("field").back(), 10);
}

TEST(Ranks, ShareADeviceOnlyWithThoseThatNameIt) {
  const Communicator ranks;
  EXPECT_EQ(ranks_sharing(std::to_string(ranks.rank()), ranks), 1);
  EXPECT_EQ(ranks_sharing("the same", ranks), ranks.size());
  EXPECT_EQ(ranks_sharing(ranks.is_root() ? "first" : "second", ranks),
            ranks.is_root() ? 1 : ranks.size() - 1);
}

TEST(Ranks, MpiReachesTheMemoryOfACpu) {
  if (!is_on_a_cpu()) GTEST_SKIP() << "this is a GPU";
  EXPECT_TRUE(mpi_reaches_device(Communicator()));
}

}  // namespace
}  // namespace cryoflame
