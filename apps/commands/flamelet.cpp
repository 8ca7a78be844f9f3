// cryoflame flamelet
#include <fmt/format.h>

#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/python.hpp"
#include "apps/support/setup.hpp"
#include "io/results/flamelet_csv.hpp"
#include "io/text/safe_writing.hpp"
#include "physics/errors.hpp"

namespace cryoflame {

void flamelet_command(const FlameletOptions& options) {
  const double chi_st = Values().positive(option_node("--chi-st", options.chi_st), quantity::kRate);
  const Case input = load_case(options.input);
  if (!input.fluid.spec.reacting) {
    throw InputError(input.origin, "a flamelet needs a `fuel` and an `oxidizer` that react");
  }
  const Fluid fluid(input.fluid.spec);
  ProgressBar bar("flamelet");
  const Flamelet flamelet = burning_flamelet(fluid, chi_st, [&](double done) { bar.show(done); });
  write_text(options.out, flamelet_csv(flamelet, fluid.mixture().species()));
  print_fact("flamelet",
             fmt::format("{} points, up to {:.1f} K", flamelet.nodes.size(), flamelet.T_max()));
  print_fact("wrote", options.out);
  if (!options.picture.empty()) draw(options.out, options.picture);
}

}  // namespace cryoflame
