// Passive tracers, against exact solutions and against the same flow without them.
#include "tests/support/nitrogen.hpp"
#include "tests/support/swirl.hpp"

namespace cryoflame {
namespace {

TEST(TracerVerification, AWaveMovesWithTheFlowAndDecaysByItsOwnLewisNumber) {
  const double k = 2 * kPi / 2e-5;
  const double diffusivity = Nitrogen().diffusivity;
  const double end = 0.05 / (k * k * diffusivity);
  const double u = 2.0 / (k * end);
  Simulation simulation(nitrogen_case(
      {{"k", k}, {"end", end}, {"speed", u}},
      {"mesh.x={from: 0, to: 2 * pi / k, cells: 96}", "boundaries.x=periodic", "time.end=end",
       "flow.tracers={slow: {lewis: 2}, fast: {lewis: 0.25}}", "initial.u=speed",
       "initial.tracers={slow: 0.5 + 0.1 * cos(k * x), fast: 0.5 + 0.1 * cos(k * x)}"}));
  const FieldSet fields = simulation.run();
  for (const auto& [name, lewis] : {std::pair("slow", 2.0), {"fast", 0.25}}) {
    const double height = 0.1 * std::exp(-0.05 / lewis);
    const HostField exact = field_of(simulation.mesh(), [&](const Point& at) {
      return 0.5 + height * std::cos(k * (at[0] - u * end));
    });
    EXPECT_LT(reported("error over the height", mean_difference(fields[name], exact) / height),
              2e-3);
  }
}

TEST(TracerVerification, ASourceOfOneGivesTheTimeSinceTheFluidEntered) {
  Simulation simulation(nitrogen_case(
      {},
      {"mesh.x={from: 0, to: 1, cells: 40}", "flow={viscous: false, tracers: {age: {source: 1}}}",
       "boundaries={x_min: {type: inflow, T: 200, u: 20}, x_max: outlet}", "initial.u=20",
       "time.end=0.15", "statistics={start: 0.1}"}));
  // With no landing, since splitting leaves an offset that depends on the step.
  while (simulation.summary().clock.time < 0.15) simulation.step();
  const HostField age = simulation.fields()["age"];
  EXPECT_THAT(age[30] - age[10], is_close_to(0.5 / 20, 1e-4));
  EXPECT_NEAR(age[20], 20.5 / 40 / 20, 0.5 / 40 / 20);  // the inflow's closure is first order
  EXPECT_THAT(simulation.averages()["age_mean"][20], is_close_to(age[20], 0.02));
}

Overrides with_tracers(Overrides changes) {
  changes.insert(changes.end(),
                 {"flow.tracers=[all, stripes]",
                  "initial.tracers={all: 1, stripes: sin(4 * x / h + 3 * y / h + z / h) > 0}"});
  return changes;
}

TEST(TracerVerification, TheFlowDoesNotFeelThemAndAUniformOneStaysSo) {
  const auto compare = [](Case (*make)(Overrides), const Overrides& changes,
                          const Overrides& inflows) {
    Overrides traced = with_tracers(changes);
    for (const std::string& inflow : inflows) traced.push_back(inflow + ".tracers.all=1");
    const FieldSet expected = Simulation(make(changes)).run();
    const FieldSet found = Simulation(make(traced)).run();
    for (const NamedField& field : expected.fields)
      EXPECT_LE(largest_difference(found[field.name], field.values), 1e-9 * range_of(field.values))
          << field.name;
    for (std::size_t n = 0; n < found["all"].size(); ++n)
      ASSERT_NEAR(found["all"][n], found["rho"][n] > 0.0 ? 1.0 : 0.0, 1e-12);
    EXPECT_THAT(range_of(found["stripes"]), testing::DoubleNear(1.0, 0.02));
  };
  const Overrides patches = {"boundaries.x_min.patches.lox", "boundaries.x_min.patches.fuel"};
  compare(swirl_case, {"parameters.h=0.2 mm"}, {"boundaries.x_min"});
  if (with_substeps()) {
    compare(swirl_les_in_substeps, like_a_chamber({"time.steps=20"}), patches);
  } else {
    compare(swirl_les_case, like_a_chamber({"time.steps=10"}), patches);
  }
}

TEST(TracerVerification, StaysInBoundsAndIsConservedAmongCutWallsAndAcrossAJumpInDensity) {
  const Overrides stripes = {"flow.tracers=[dye]",
                             "initial.tracers.dye=sin(7 * x / L + 5 * y / L) > 0"};
  const auto expect_bounded = [](Simulation& simulation, int steps) {
    double beyond = 0.0;
    for (int step = 0; step < steps; ++step) {
      simulation.step();
      const FieldSet fields = simulation.fields();
      for (const double dye : fields["dye"]) beyond = std::max({beyond, -dye, dye - 1.0});
    }
    EXPECT_LT(reported("beyond its bounds", beyond), 1e-6);
  };
  Simulation box(test_case("box", stripes));
  const auto held = [&] {
    const FieldSet fields = box.fields();
    double sum = 0.0;
    for_each_in(fields.block, [&](const Coordinates& at) {
      const Index n = fields.block.position(at);
      sum += fields["rho"][n] * fields["dye"][n] * fields["fluid_fraction"][n] *
             box.mesh().face_area(at, 0, 0) * box.mesh().axes[0].width(at[0]);
    });
    return sum;
  };
  const double before = held();
  expect_bounded(box, 60);
  EXPECT_THAT(held(), is_close_to(before, 1e-12));

  for (const char* flow : {"lox_gh2_mixing", "lox_gh2_flame"}) {
    Simulation layer(example_case(flow, {"parameters.cells_per_lip=4", "flow.tracers=[dye]",
                                         "initial.tracers.dye=sin(3 * x / h + 2 * y / h) > 0",
                                         "boundaries.x_min.tracers.dye=y < 0"}));
    expect_bounded(layer, 200);
  }
}

}  // namespace
}  // namespace cryoflame
