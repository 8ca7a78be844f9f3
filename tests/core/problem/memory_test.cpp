#include "core/problem/memory.hpp"

#include "io/text/safe_writing.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

TEST(MemoryLimit, IsTheTightestOfTheControlGroupsAbove) {
  const ScratchFolder root;
  const auto put = [&](const char* file, const char* text) {
    std::filesystem::create_directories((root / file).parent_path());
    write_text(root / file, text);
  };
  EXPECT_EQ(memory_limit(root / ""), HUGE_VAL);

  put("proc/self/cgroup", "0::/job/task\n");
  put("sys/fs/cgroup/job/task/memory.max", "max\n");
  put("sys/fs/cgroup/job/memory.max", "4000\n");
  put("sys/fs/cgroup/other/memory.max", "1000\n");
  EXPECT_EQ(memory_limit(root / ""), 4000.0);

  // A container of version 1 sees its own group at the top.
  put("proc/self/cgroup", "5:cpu:/job\n4:memory:/docker/abc\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "6000\n");
  EXPECT_EQ(memory_limit(root / ""), 6000.0);
}

}  // namespace
}  // namespace cryoflame
