// cryoflame table
#include <fmt/format.h>

#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/runtime.hpp"
#include "apps/support/setup.hpp"
#include "io/table_file.hpp"
#include "io/text/safe_writing.hpp"

namespace cryoflame {

void table_command(const TableOptions& options) {
  const Communicator ranks = start_ranks_and_kernels();
  FluidCase fluid = load_case(options.input).fluid;
  fluid.table_file.reset();  // which may be the very file to be written
  ranks.on_root([&] { require_writable(options.out); });
  const TableData table = load_table(fluid, ranks, false);
  print_s_curve(table);
  ranks.on_root([&] { write_table(options.out, table); });
  print_fact("wrote", fmt::format("{} ({} x {} x {} points)", options.out, table.Z.size(),
                                  table.variance_points, table.C_points));
}

}  // namespace cryoflame
