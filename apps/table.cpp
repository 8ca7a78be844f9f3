// cryoflame table
#include <fmt/core.h>

#include <algorithm>

#include "apps/console.hpp"
#include "apps/runtime.hpp"
#include "apps/setup.hpp"
#include "io/table_file.hpp"

namespace cryoflame {

void table_command(const TableOptions& options) {
  const Communicator ranks = start_ranks_and_kernels();
  FluidCase fluid = load_case(options.input).fluid;
  fluid.table_file.reset();  // which may be the very file to be written
  const TableData table = load_table(fluid, ranks, false);
  const std::vector<double>& chi = table.s_curve_chi_st;
  if (!chi.empty()) {
    print_fact(
        "S-curve",
        fmt::format("{} flamelets, up to {:.0f} K; extinction at chi_st = {:.4g} /s", chi.size(),
                    table.s_curve_T_max.front(), *std::max_element(chi.begin(), chi.end())));
  }
  ranks.on_root([&] { write_table(options.out, table); });
  print_fact("wrote", fmt::format("{} ({} x {} x {} points)", options.out, table.Z.size(),
                                  table.variance_points, table.C_points));
}

}  // namespace cryoflame
