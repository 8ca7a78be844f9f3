#include "io/results/apriori_csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/results/csv.hpp"

namespace cryoflame {
namespace {

/// Built a row at a time. The first row names the columns.
class CsvRows {
 public:
  void add(const std::string& name, double value) {
    if (text_.empty()) names_.push_back(name);
    row_.push_back(value);
  }

  void end_row() {
    if (text_.empty()) text_ = csv_header(names_) + "\n";
    text_ += fmt::format("{}\n", fmt::join(row_, ","));
    row_.clear();
  }

  const std::string& text() const { return text_; }

 private:
  std::vector<std::string> names_;
  std::vector<double> row_;
  std::string text_;
};

std::vector<std::size_t> main_species(const std::vector<ProbedPoint>& points) {
  constexpr std::size_t kMost = 7;
  std::multimap<double, std::size_t, std::greater<>> by_peak;
  for (std::size_t k = 0; k < points.front().exact_Y.size(); ++k) {
    double peak = 0.0;
    for (const ProbedPoint& point : points) peak = std::max(peak, point.exact_Y[k]);
    by_peak.emplace(peak, k);
  }
  std::vector<std::size_t> chosen;
  for (const auto& entry : by_peak) {
    if (chosen.size() < kMost) chosen.push_back(entry.second);
  }
  return chosen;
}

}  // namespace

std::string probe_csv(const std::vector<ProbedPoint>& points, const std::vector<Species>& species) {
  const std::vector<std::size_t> shown = main_species(points);
  CsvRows rows;
  for (const ProbedPoint& point : points) {
    rows.add("Z", point.Z);
    rows.add("real_fluid", point.real_fluid ? 1.0 : 0.0);
    for (const std::size_t k : shown) {
      rows.add("Y_" + species[k].name + ":flamelet", point.exact_Y[k]);
      rows.add("Y_" + species[k].name + ":table", point.table_Y[k]);
    }
    for (const auto& [name, member] : kProbedProperties) {
      rows.add(fmt::format("{}:flamelet", name), point.exact.*member);
      rows.add(fmt::format("{}:table", name), point.stored.*member);
      for (std::size_t m = 0; m < point.models.size(); ++m)
        rows.add(fmt::format("{}:{}", name, kAttractionNames[m]), point.models[m].*member);
    }
    for (const auto& [name, member] : {kProbedProperties[0], kProbedProperties[1]}) {
      rows.add(fmt::format("error_in_{}:table", name), point.error(point.stored, member));
      for (std::size_t m = 0; m < point.models.size(); ++m)
        rows.add(fmt::format("error_in_{}:{}", name, kAttractionNames[m]),
                 point.error(point.models[m], member));
    }
    rows.end_row();
  }
  return rows.text();
}

std::string attraction_csv(const Attraction& exact, double T0) {
  constexpr int kPoints = 110;
  CsvRows rows;
  for (int n = 10; n <= kPoints + 10; ++n) {
    const double T = n * T0 / 60.0;
    rows.add("T", T);
    for (std::size_t m = 0; m < kAttractionNames.size(); ++m) {
      const Attraction::Terms terms =
          model_attraction(exact, static_cast<AttractionModel>(m), T0).at(T);
      rows.add(fmt::format("a:{}", kAttractionNames[m]), terms.a);
      rows.add(fmt::format("da_dT:{}", kAttractionNames[m]), terms.T_da_dT / T);
    }
    rows.end_row();
  }
  return rows.text();
}

}  // namespace cryoflame
