// Profiles and contours, as a case reads them.
#include <fstream>

#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

constexpr const char* kThirdAxis = "mesh.z={from: 0, to: L, cells: 4}";

/// The inflow on `x_min` of a box 1 mm high, whose profile is this file.
StateProfiles inflow_from(const std::string& file, const std::string& keys = "",
                          bool has_third_axis = false) {
  const ScratchFolder folder;
  std::ofstream(folder / "in.csv") << file;
  Overrides changes = {"solids=null", "boundaries={x_min: {type: inflow, " + keys +
                                          " profile: " + (folder / "in.csv").string() +
                                          "}, x_max: outlet, y: slip_wall}"};
  if (has_third_axis) changes.insert(changes.end(), {kThirdAxis, "boundaries.z=periodic"});
  return test_case("box", changes).required_flow().problem.boundaries[0][0].patches[0].inflow;
}

TEST(InflowProfile, KnowsItsColumnsHoweverTheyAreNamed) {
  for (const char* file :
       {"Time [ms],Ux,Temperature,Mixture fraction\n0,4,200,0.2\n2,8,300,0.6\n",
        "t_ms,u_cm_s,T_K,Z_favre_mean\n0,400,200,0.2\n2,800,300,0.6\n",
        "t,u,T,z\n0,4,200,0.2\n2e-3,8,300,0.6\n", "T [ms],U,t [K],z [%]\n0,4,200,20\n2,8,300,60\n",
        "step,time,z,rho,u,v,w,T,Z,c\n0,0,1,9,4,0,0,200,0.2,290\n9,2e-3,1,6,8,0,0,300,0.6,350\n",
        "t,u,u_mean,u_rms,T,Z\n0,4,1,,200,0.2\n2e-3,8,1,0.3,300,0.6\n"}) {
    SCOPED_TRACE(file);
    const StateProfiles inflow = inflow_from(file);
    EXPECT_DOUBLE_EQ(inflow.velocity[0].at({}, 1e-3), 6.0);
    EXPECT_DOUBLE_EQ(inflow.T.value_or(Profile()).at({}, 1e-3), 250.0);
    EXPECT_DOUBLE_EQ(inflow.scalars[scalar::kZ].at({}, 1e-3), 0.4);
  }
  const StateProfiles across = inflow_from("Z [mm],u,T,ZVAR\n0,2,200,0.1\n1,4,200,0.1\n", "", true);
  EXPECT_DOUBLE_EQ(across.velocity[0].at({0, 0, 5e-4}), 3.0);
  EXPECT_EQ(across.scalars[scalar::kZ].at({}), 0.0);
  EXPECT_DOUBLE_EQ(across.scalars[scalar::kZvar].at({}), 0.1);
}

TEST(InflowProfile, DropsNoColumnThatMayHoldAVariableWhichNothingElseGives) {
  const auto with = [](const std::string& name, const std::string& value) {
    return "r [mm],u,T," + name + "\n0,5,250," + value + "\n2,3,250," + value + "\n";
  };
  // Each with the keys that settle it.
  const std::vector<std::array<std::string, 3>> doubts = {
      {"z", "0.4", "Z: 0,"},
      {"mixfrac", "0.4", "Z: 0, Zvar: 0, C: 0, v: 0, w: 0,"},
      {"Y_CH4 [%]", "90", "Z: 1, Zvar: 0, C: 0,"},
      {"c", "0.1", "Z: 0, Zvar: 0, C: 0, v: 0, w: 0,"},
      {"Vr", "-2", "v: 0, w: 0,"},
      {"static [bar]", "60", "p: 60 bar,"},
      {"Z", "fuel", "Z: 1,"},
      {"C", "", "C: 0,"}};
  for (const bool has_third_axis : {false, true}) {
    for (const auto& [name, value, keys] : doubts) {
      const auto read = [&, file = with(name, value)](const std::string& beside) {
        return inflow_from(file, beside, has_third_axis);
      };
      EXPECT_THAT([&] { read(""); },
                  is_refused_with("in.csv:1: the column `" + name.substr(0, name.find(' ')) + "`"));
      EXPECT_DOUBLE_EQ(read(keys).velocity[0].at({0, 1e-3, 0}), 4.0) << name;
    }
  }
  EXPECT_THAT([&] { inflow_from(with("w", "3")); }, is_refused_with("`w` is not zero"));
  EXPECT_THAT([] { inflow_from("y,u,t\n0,5,1800\n1,3,1800\n", "C: burnt,"); },
              is_refused_with("Write `T` if it is the temperature"));
  EXPECT_THAT([] { inflow_from("X,Y,Z,U,T\n0,0,1e-4,5,250\n0,1e-3,1e-4,3,250\n", "", true); },
              is_refused_with("may be a coordinate or the mixture fraction"));
}

/// In a box from -1 to 1 mm, and 1 mm high.
Profile region_of(const std::string& contour) {
  return test_case("box", {"solids={a: {contour: " + contour + "}}"})
      .required_flow()
      .problem.solids[0]
      .inside;
}

TEST(ContourFile, KnowsItsColumnsHoweverTheyAreNamed) {
  const ScratchFolder folder;
  const auto read = [&](const std::string& file) {
    std::ofstream(folder / "in.csv") << file;
    return region_of((folder / "in.csv").string());
  };
  for (const char* file : {"Radius (microns),Z (microns)\n254,-1016\n762,1016\n",
                           "x_in,r_in,Mach\n-0.04,0.01,\n0.04,0.03,2\nEND\n",
                           "axial cm;radial cm\n-0,1016;0,0254\n0,1016;0,0762\n"}) {
    const Profile wall = read(file);
    EXPECT_EQ(wall.at({0, 0.507e-3, 0}), 0.0) << file;
    EXPECT_EQ(wall.at({0, 0.509e-3, 0}), 1.0) << file;
  }
  EXPECT_THAT([&] { read("x,r_in,r_out\n-1e-3,2e-4,4e-4\n1e-3,3e-4,5e-4\n"); },
              is_refused_with("may be an inner radius"));
}

TEST(ContourFile, ABodyThatLacksItsLastPointIsNeverReadAsADuct) {
  std::vector<std::string> corners = {"[-0.5, 0.3]", "[0.1, 0.1]", "[0.5, 0.3]",
                                      "[0.5, 0.6]",  "[0, 0.8]",   "[-0.5, 0.6]"};
  int closed = 0;
  for (std::size_t start = 0; start < corners.size(); ++start) {
    std::rotate(corners.begin(), corners.begin() + 1, corners.end());
    std::string contour = "{unit: mm, points: [" + corners[0];
    for (std::size_t n = 1; n < corners.size(); ++n) contour += ", " + corners[n];
    try {
      const Profile body = region_of(contour + "]}");
      EXPECT_EQ(body.at({0.4e-3, 0.45e-3, 0}), 1.0);
      EXPECT_EQ(body.at({0.4e-3, 0.9e-3, 0}), 0.0);
      ++closed;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), testing::HasSubstr("repeat its first point"));
    }
  }
  EXPECT_EQ(closed, 2);
  EXPECT_THAT([] { region_of("{unit: mm, points: [[-1, 0.2], [0.5, 0.3], [0, 0.6]]}"); },
              is_refused_with("turns back"));
  const std::string throat = "{unit: mm, points: [[-0.5, 0.7], [0, 0.3], [0.5, 0.7]]";
  EXPECT_THAT([&] { region_of(throat + "}"); }, is_refused_with("neither end"));
  EXPECT_EQ(region_of(throat + ", side: outside}").at({0, 0.9e-3, 0}), 1.0);
}

}  // namespace
}  // namespace cryoflame
