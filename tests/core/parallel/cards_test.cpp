#include "core/parallel/cards.hpp"

#include <gmock/gmock.h>

namespace cryoflame {
namespace {

TEST(Cards, ABuildForAnotherCardNamesThePresetForThisOne) {
  const auto advice = [](const char* built, const char* found) {
    return check_card(built, "a card", found, false).value_or(WrongCard()).advice;
  };
  using testing::EndsWith;
  EXPECT_THAT(advice("sm_80", "sm_90"), EndsWith("the preset `cuda-h100`"));
  EXPECT_THAT(advice("sm_90", "sm_89"), EndsWith("`cuda` and -DCRYOFLAME_GPU_ARCH=ADA89"));
  EXPECT_THAT(advice("gfx90a", "gfx942"), EndsWith("`hip-mi300x` or `hip-mi300a`"));
  EXPECT_THAT(advice("sm_90", "sm_61"), EndsWith("a Kokkos that was built for that card"));
  EXPECT_EQ(advice("sm_90", "sm_90"), "");
  EXPECT_EQ(advice("", "sm_90"), "");
}

TEST(Cards, ABuildRunsOnlyWhereKokkosWouldLetIt) {
  const auto runs = [](const char* built, const char* found, bool compiles_anew) {
    return check_card(built, "a card", found, compiles_anew).value_or(WrongCard()).runs;
  };
  EXPECT_TRUE(runs("sm_80", "sm_86", false));
  EXPECT_FALSE(runs("sm_86", "sm_80", true));
  EXPECT_FALSE(runs("sm_90", "sm_100", false));
  EXPECT_TRUE(runs("sm_90", "sm_100", true));
  EXPECT_FALSE(runs("gfx908", "gfx90a", true));
}

}  // namespace
}  // namespace cryoflame
