// The program's commands. Each reports failure by throwing.
#pragma once

#include "apps/support/options.hpp"

namespace cryoflame {

void run_command(const RunOptions& options);
void check_command(const CheckOptions& options);
void sweep_command(const SweepOptions& options);
void report_command(const ReportOptions& options);
void bench_command(const BenchOptions& options);
void selftest_command(const SelftestOptions& options);
void table_command(const TableOptions& options);
void flamelet_command(const FlameletOptions& options);
void init_command(const InitOptions& options);
void apriori_command(const AprioriOptions& options);
void props_command(const PropsOptions& options);

/// `mechanism` may also name a table, a FlameMaster file or a database of critical constants.
void info_command(const MechanismOptions& options);

/// Becomes the plotting script, which parses its own arguments.
[[noreturn]] void plot_command(const std::vector<std::string>& arguments);

}  // namespace cryoflame
