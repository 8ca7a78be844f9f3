#include "io/results/flamelet_csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/results/csv.hpp"

namespace cryoflame {

std::string flamelet_csv(const Flamelet& flamelet, const std::vector<Species>& species) {
  std::vector<std::string> columns = {"Z", "T", "rho", "cp"};
  for (const Species& one : species) columns.push_back("Y_" + one.name);
  std::string text = csv_header(columns);
  for (const FlameletNode& node : flamelet.nodes) {
    text += fmt::format("\n{},{},{},{},{}", node.Z, node.state.T, node.state.rho, node.state.cp(),
                        fmt::join(node.Y, ","));
  }
  return text + "\n";
}

}  // namespace cryoflame
