#include "io/case/case.hpp"

#include <fmt/format.h>

#include "io/text/values.hpp"
#include "io/text/yaml.hpp"
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

double read(const std::string& text, const Quantity& expected) {
  Values values;
  values.define_parameters(parse_yaml("{h: 0.5 mm, twice: 2 * h}", "parameters"));
  return values.number({Node::Kind::kScalar, "", text, {}, "here"}, expected);
}

TEST(Values, AreReadAsPeopleWriteThem) {
  for (const char* text : {"1e7", "1.0D7", "+1E+7", "100 bar", "100bar", "10 MPa", "10000 kPa",
                           "2 * 5e6", "1e7 kg/m/s^2", "1e7 J/m3"}) {
    EXPECT_THAT(read(text, quantity::kPressure), is_close_to(1e7, 1e-15)) << text;
  }
  for (const char* text : {"0.5 mm", "500 um", "500 µm", ".05cm", "h", "twice - h", "1 / 2000",
                           "2.5e-7/h", "h * sin(pi / 2)"}) {
    EXPECT_THAT(read(text, quantity::kLength), is_close_to(5e-4, 1e-15)) << text;
  }
  for (const char* text : {"1000 /s", "1000 1/s", "1000/s", "1 kHz", "1000 s^-1"}) {
    EXPECT_EQ(read(text, quantity::kRate), 1000.0) << text;
  }
  EXPECT_THAT(read("-173.15 °C", quantity::kTemperature), is_close_to(100.0, 1e-15));
}

TEST(Values, RefuseWhatIsWrongOrAmbiguous) {
  for (const auto& [text, cause] :
       {std::pair("100 K", "`K` is the wrong unit; expected a pressure"),
        {"100 bars", "unknown unit"},
        {"1,5", "decimal point"},
        {"1 000", "thousands"},
        {"2 * 1,5", "comma"},
        {"5 h", "write 5 * h"},
        {"twic", "did you mean `twice`"},
        {"x", "`x` is not known here"},
        {"h = 2", "=="},
        {"1 / 0", "inf"},
        {"(1 + 2", "cannot read"},
        {"nan", "not known"}}) {
    const std::string written = text;
    EXPECT_THAT([&] { read(written, quantity::kPressure); }, is_refused_with(cause)) << text;
  }
}

constexpr const char* kCase = R"(fluid:
  mechanism: burke2012
  pressure: 5 MPa
  stream: {composition: {N2: 1}, temperature: 200 K}
mesh:
  x: {from: 0, to: 1 m, cells: 10}
boundaries:
  x: periodic
initial: {p: 5 MPa, T: 100 + x}
time:
  end: 1 ms
)";

TEST(Case, HasTheDocumentedDefaults) {
  const Case input = parse_case(kCase, "a.yaml", {});
  const Problem& problem = input.required_flow().problem;
  EXPECT_EQ(input.fluid.spec.eos, EosKind::kPengRobinson);
  EXPECT_EQ(input.fluid.attraction, AttractionModel::kExact);
  EXPECT_EQ(problem.flux, FluxForm::kConservative);
  EXPECT_TRUE(problem.viscous);
  EXPECT_EQ(problem.mesh.dimension, 1);
  EXPECT_EQ(problem.initial.T->at({0.25, 0, 0}), 100.25);
  EXPECT_EQ(problem.initial.velocity[0].at({}), 0.0);
}

TEST(Case, ErrorsNameTheFileLineAndCause) {
  struct Row {
    const char* from;
    const char* to;
    const char* message;
  };
  for (const Row& row :
       {Row{"pressure", "presure",
            "a.yaml:3: fluid.presure: unknown key; did you mean `pressure`?"},
        {"200 K", "200 m", "a.yaml:4: fluid.stream.temperature: `m` is the wrong unit"},
        {"200 K", "-5 K", "a.yaml:4: fluid.stream.temperature: -5 is not positive"},
        {"200 K", "50000 K", "a.yaml:4: fluid.stream: no stable fluid"},
        {"N2: 1", "N3: 1", "a.yaml:4: fluid.stream.composition.N3: there is no species"},
        {"N2: 1", "N2: 0.9", "add up to 0.9"},
        {"burke2012", "nowhere.yaml", "a.yaml:2: fluid.mechanism: cannot read nowhere.yaml"},
        {"cells: 10", "cells: 2.5", "a.yaml:6: mesh.x.cells: 2.5 is not a whole number"},
        {"to: 1 m", "to: 1,5 m", "a.yaml:6: mesh.x.5 m: a comma has split a number"},
        {"x: periodic", "x_min: slip_wall",
         "a.yaml:7: boundaries: the boundary `x_max` is missing"},
        {"x: periodic", "{x: periodic, x_max: outlet}", "already gives this boundary"},
        {"x: periodic", "{x_min: periodic, x_max: outlet}", "both ends"},
        {"x: periodic", "{x: periodic, y: periodic}", "the mesh has no y axis"},
        {"x: periodic", "x: inflow", "the key `T` is missing"},
        {"100 + x", "100 + y", "a.yaml:9: initial.T: `y` is not known here"},
        {"p: 5 MPa, T", "T", "a.yaml:9: initial: give exactly two"},
        {"p: 5 MPa, T", "v: 1, p: 5 MPa, T", "the mesh has no y axis"},
        {"end: 1 ms", "end: 1 ms\n  end: 2 ms", "a.yaml:12: time.end: this key is given twice"},
        {"  end", "\tend", "a.yaml:11: YAML is indented with spaces"},
        {"end: 1 ms", "end:", "a.yaml:11: time.end: it has no value"},
        {"end: 1 ms", "end: [1", "not valid YAML"},
        {"time:", "ignition: {}\ntime:", "a.yaml:10: ignition: the fluid does not react"},
        {"time:", "parameters: &a {b: *a}\ntime:", "nested more than"}}) {
    std::string text = kCase;
    text.replace(text.find(row.from), std::string(row.from).size(), row.to);
    EXPECT_THAT([&] { parse_case(text, "a.yaml", {}); }, is_refused_with(row.message));
  }
}

TEST(Case, RefusesStreamsThatCannotMakeATable) {
  const auto flame = [](const std::string& change) {
    return [=] { example_case("lox_gh2_flame", {change}); };
  };
  EXPECT_THAT(flame("fluid.fuel.composition={N2: 1}"), is_refused_with("cannot burn"));

  EXPECT_THAT(flame("table.progress_variable={CO2: 1}"),
              is_refused_with("no species that these streams can form"));
}

TEST(Case, TakesMoleFractionsAndWarnsOfBoiling) {
  const FluidCase air =
      example_case("lox_gh2_flame",
                   {"fluid.oxidizer={mole_fractions: {o2: 0.21, N2: 0.79}, temperature: 100}",
                    "fluid.pressure=30 bar"})
          .fluid;
  EXPECT_THAT(air.spec.oxidizer.Y[*air.spec.mechanism.find_species("O2")],
              is_close_to(0.23291, 1e-4));
  EXPECT_THAT(air.warnings.lines(),
              testing::ElementsAre(testing::ContainsRegex(
                  "fluid.oxidizer: it is below its critical pressure.*could boil")));
  EXPECT_THAT(example_case("lox_gh2_flame").fluid.warnings.lines(), testing::IsEmpty());
}

TEST(Case, OverridesReachEveryKey) {
  const Case input = example_case("lox_gh2_flame",
                                  {"parameters.cells_per_lip=4", "mesh.x.1={to: 20 * h, cells: 3}",
                                   "ignition=null", "initial.T=y > 0 ? 160 : 90", "time.steps=7"});
  const FlowCase& flow = input.required_flow();
  EXPECT_EQ(flow.problem.mesh.axes[0].cells(), 47);
  EXPECT_FALSE(flow.problem.ignition);
  EXPECT_EQ(flow.problem.initial.T->at({0, 1, 0}), 160.0);
  EXPECT_EQ(flow.schedule.last_step, 7);

  const Case again = parse_case(input.resolved, "elsewhere/again.yaml", {});
  EXPECT_EQ(again.resolved, input.resolved);
  EXPECT_EQ(again.required_flow().problem.mesh.axes[1].faces, flow.problem.mesh.axes[1].faces);
}

TEST(Case, IsRefusedPastItsLimits) {
  std::string aliases = "a: &a [1, 1]\n";
  for (char name = 'b'; name <= 'z'; ++name)
    aliases += fmt::format("{0}: &{0} [*{1}, *{1}]\n", name, static_cast<char>(name - 1));
  const auto reading = [](const std::string& text) {
    return [=] { parse_case(text, "a.yaml", {}); };
  };
  EXPECT_THAT(reading(",a: 1"), is_refused_with("a.yaml:1: not valid YAML"));
  EXPECT_THAT(reading(aliases), is_refused_with("over 1,000,000 keys and values"));
  EXPECT_THAT(reading("a: [" + std::string(2'000'000, ',')),
              is_refused_with("over 1,000,000 keys and values"));
  std::string long_aliases = "a: &a " + std::string(100'000, 'x') + "\nb:";
  for (int n = 0; n < 1000; ++n) long_aliases += "\n- *a";
  EXPECT_THAT(reading(long_aliases),
              is_refused_with("a.yaml:673: the file expands to over 64 MiB"));
  const std::string deep = std::string(20, '[') + "*a" + std::string(20, ']');
  EXPECT_THAT(
      reading(fmt::format("a: &a 1\nb: &a2 {}\nc: {}", deep, std::string(deep).insert(22, "2"))),
      is_refused_with("a.yaml:3: it is nested more than 32"));
  EXPECT_THAT(reading("a: 1\n---\n---\nb: 2"), is_refused_with("a.yaml:4: a second YAML document"));
  EXPECT_EQ(parse_yaml("a: &a [1]\nb: *a\n---\n", "a.yaml")["b"].items().at(0).text(), "1");
  EXPECT_THAT(reading("a: " + std::string(10'000, '[')), is_refused_with("nested more than 32"));
}

TEST(Case, AMisspeltOverrideIsRefused) {
  const auto with = [](const std::string& change) {
    return [=] { example_case("lox_gh2_flame", {change}); };
  };
  EXPECT_THAT(with("parameters.cell_per_lip=4"), is_refused_with("did you mean `cells_per_lip`"));
  EXPECT_THAT(with("time.step=4"), is_refused_with("--set time.step: unknown key"));
  EXPECT_THAT(with("time.steps"), is_refused_with("expected key=value"));
  EXPECT_THAT(with("mesh.x.2.cells=4"), is_refused_with("list of 2"));
  EXPECT_THAT(with("ignitoin=null"), is_refused_with("no such key"));
}

}  // namespace
}  // namespace cryoflame
