// cryoflame apriori
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/python.hpp"
#include "apps/support/runtime.hpp"
#include "apps/support/setup.hpp"
#include "io/results/apriori_csv.hpp"
#include "io/text/safe_writing.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

using Json = nlohmann::ordered_json;

/// By source, region and property.
Json largest_errors(const std::vector<ProbedPoint>& points) {
  Json errors;
  const auto add = [&](const char* source, const auto& properties_of) {
    for (const bool real_fluid : {true, false}) {
      for (const auto& [name, member] : kProbedProperties) {
        double largest = 0.0;
        for (const ProbedPoint& point : points) {
          if (point.real_fluid == real_fluid)
            largest = std::max(largest, point.error(properties_of(point), member));
        }
        errors[source][real_fluid ? "real_fluid" : "ideal_gas"][name] = largest;
      }
    }
  };
  for (std::size_t m = 0; m < kAttractionNames.size(); ++m)
    add(kAttractionNames[m], [m](const ProbedPoint& point) { return point.models[m]; });
  add("table", [](const ProbedPoint& point) { return point.stored; });
  return errors;
}

std::string errors_as_text(const Json& errors) {
  std::string text =
      "largest errors, %     real-fluid region      ideal-gas region\n"
      "                   rho     cp      c    rho     cp      c";
  for (const auto& source : errors.items()) {
    text += fmt::format("\n{:<15}", source.key());
    for (const Json& region : source.value()) {
      for (const Json& error : region) text += fmt::format("{:7.1f}", 100.0 * error.get<double>());
    }
  }
  return text;
}

Case studied_case(const CaseOptions& options) {
  return options.file.empty() ? built_in_flame(options.overrides) : load_case(options);
}

}  // namespace

void apriori_command(const AprioriOptions& options) {
  const Communicator ranks = start_ranks_and_kernels();
  if (options.json) reserve_standard_output();
  const Case input = studied_case(options.input);
  if (!input.fluid.spec.reacting || !input.fluid.table.imported.empty())
    throw InputError(input.origin, "the study needs streams that react by a mechanism");
  Values values;
  const double chi_st = values.positive(option_node("--chi-st", options.chi_st), quantity::kRate);
  FluidCase other = input.fluid;
  other.spec.pressure =
      values.positive(option_node("--table-p", options.table_p), quantity::kPressure);
  other.spec.fuel.T = other.spec.oxidizer.T =
      values.positive(option_node("--table-T", options.table_T), quantity::kTemperature);
  other.table.variance_points = 1;
  other.table_file.reset();
  other.fit.heat_loss = false;  // the study is of the table's own composition
  const TableData table = load_table(other, ranks);

  ranks.on_root([&] {
    const Fluid fluid(input.fluid.spec);
    const std::vector<ProbedPoint> points =
        probe_table(table, fluid, burning_flamelet(fluid, chi_st), other.table.progress_weights);
    const std::filesystem::path folder = options.out;
    std::filesystem::create_directories(folder);
    for (const auto& [name, text] :
         {std::pair("apriori", probe_csv(points, fluid.mixture().species())),
          {"attraction", attraction_csv(fluid.mixture().cubic(fluid.spec().oxidizer.Y).attraction,
                                        other.spec.oxidizer.T)}}) {
      const std::string stem = folder / name;
      write_text(stem + ".csv", text);
      print_fact("wrote", stem + ".csv");
      if (!options.json) draw(stem + ".csv", stem + ".png");
    }
    const Json errors = largest_errors(points);
    print_result(options.json ? errors.dump(2) : errors_as_text(errors));
  });
}

}  // namespace cryoflame
