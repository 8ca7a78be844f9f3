#include "io/cantera/cantera_equation.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <sstream>
#include <utility>

#include "io/text/units.hpp"

namespace cryoflame {

Equation parse_equation(const Node& node) {
  Equation equation;
  std::array<bool, 2> third_bodies{};
  std::array<std::string, 2> colliders;
  std::size_t side = 0;
  double count = 1.0;
  std::istringstream words(node.text());
  for (std::string word; words >> word;) {
    const std::optional<LeadingNumber> number = leading_number(word);
    if (word == "<=>" || word == "=" || word == "=>") {
      if (++side > 1) node.refuse("it has two arrows");
      equation.reversible = word != "=>";
    } else if (word.rfind("(+", 0) == 0) {
      if (word == "(+" && words >> word) word.insert(0, "(+");
      colliders[side] = word.substr(2, word.size() - 3);
    } else if (number && number->rest.empty()) {
      count = number->value;
      if (count <= 0.0 || count > kHighestOrder)
        node.refuse(fmt::format("the coefficient {} is not above 0 and up to 100", word));
    } else if (word == "M") {
      third_bodies[side] = true;
    } else if (word != "+") {
      equation.sides[side].emplace_back(word, std::exchange(count, 1.0));
    }
  }
  if (equation.sides[0].empty() || equation.sides[1].empty())
    node.refuse("expected reactants <=> products, with spaces between the words");
  if (third_bodies[0] != third_bodies[1] || colliders[0] != colliders[1] ||
      (third_bodies[0] && !colliders[0].empty()))
    node.refuse("the two sides must have one and the same third body");
  equation.third_body = third_bodies[0];
  equation.falloff_collider = colliders[0];
  return equation;
}

std::string explicit_third_body(const Equation& equation, const Node& entry) {
  const std::string type = entry.find("type") != nullptr ? entry["type"].text() : "";
  if (equation.third_body || !equation.falloff_collider.empty() || type == "elementary") return "";

  std::map<std::string, std::array<double, 2>> totals;
  std::array<double, 2> molecules{};
  for (const int side : {0, 1}) {
    for (const auto& [name, count] : equation.sides[side]) totals[name][side] += count;
  }
  bool whole = true;
  std::vector<std::string> candidates;
  for (const auto& [name, counts] : totals) {
    for (const int side : {0, 1}) {
      molecules[side] += counts[side];
      whole = whole && counts[side] == std::floor(counts[side]);
    }
    if (counts[0] > 0.0 && counts[1] > 0.0) candidates.push_back(name);
    if (counts[0] > 1.0 && counts[1] > 1.0) candidates.push_back(name);
  }
  if (candidates.size() == 1) {
    const bool has_three = whole && (molecules[0] == 3.0 || molecules[1] == 3.0);
    return has_three || type.rfind("three-body", 0) == 0 ? candidates.front() : "";
  }
  // Of several, an efficiency picks one.
  const Node* efficiencies = entry.find("efficiencies");
  for (const std::string& name : candidates) {
    if (efficiencies != nullptr && efficiencies->find(name) != nullptr) return name;
  }
  return "";
}

}  // namespace cryoflame
