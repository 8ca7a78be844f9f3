#include "io/flamelet_csv.hpp"

#include <fmt/format.h>

namespace cryoflame {
namespace {

/// Quoted as RFC 4180 asks. Names such as C3H5-1,2 occur.
std::string csv_field(const std::string& text) {
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

}  // namespace

std::string flamelet_csv(const Flamelet& flamelet, const std::vector<Species>& species) {
  std::string text = "Z,T,rho,cp";
  for (const Species& one : species) text += "," + csv_field("Y_" + one.name);
  for (const FlameletNode& node : flamelet.nodes) {
    text += fmt::format("\n{},{},{},{},{}", node.Z, node.state.T, node.state.rho, node.state.cp(),
                        fmt::join(node.Y, ","));
  }
  return text + "\n";
}

}  // namespace cryoflame
