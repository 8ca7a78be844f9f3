// cryoflame report
#include "apps/commands/commands.hpp"
#include "apps/support/python.hpp"

namespace cryoflame {

void report_command(const ReportOptions& options) {
  std::vector<std::string> arguments{options.folder};
  if (!options.out.empty()) arguments.push_back(options.out);
  become_python("report", arguments);
}

}  // namespace cryoflame
