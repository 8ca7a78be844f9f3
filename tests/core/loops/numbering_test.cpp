#include "core/loops/numbering.hpp"

#include <gtest/gtest.h>

#include <random>

namespace cryoflame {
namespace {

TEST(Divisor, GivesTheQuotientOnBothSidesOfAnyMultiple) {
  std::mt19937 random(21);
  for (int trial = 0; trial < 20000; ++trial) {
    const int divisor = std::max(static_cast<int>(random() >> (1 + trial % 31)), 1);
    const int multiple = static_cast<int>(random() >> 1) / divisor * divisor;
    for (const int dividend : {0, std::max(multiple - 1, 0), multiple, INT32_MAX})
      ASSERT_EQ(Divisor(divisor).into(dividend), dividend / divisor) << divisor;
  }
}

TEST(Numbering, CountsCellsInTheOrderOfTheirMemory) {
  const Box box{{{-2, 3, -1}}, {{5, 6, 4}}};
  int n = 0;
  for_each_in(box, [&](const Coordinates& at) { EXPECT_TRUE(Numbering(box).nth(n++) == at); });
  EXPECT_EQ(Numbering(box).count(), n);
  EXPECT_THROW(Numbering(Box{{}, {{2000, 2000, 2000}}}), std::length_error);
}

}  // namespace
}  // namespace cryoflame
