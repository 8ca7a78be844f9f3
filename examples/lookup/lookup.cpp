// Prints the density of a table's oxidizer along an isobar, from a Kokkos kernel of its own.
#include <cstdio>

#include "io/table_file.hpp"
#include "physics/errors.hpp"
#include "table/table.hpp"
#include "table/tabulated_mixture.hpp"

namespace {

constexpr int kPoints = 5;

KOKKOS_INLINE_FUNCTION double temperature(int n) { return 100.0 + 25.0 * n; }

}  // namespace

void print_densities(const cryoflame::Table& table, double p) {
  const cryoflame::TableLookup lookup = table.on_device();
  const Kokkos::View<double*> rho("density", kPoints);
  Kokkos::parallel_for(
      "densities", kPoints, KOKKOS_LAMBDA(int n) {
        const cryoflame::TabulatedMixture oxidizer(lookup, /*Z=*/0.0, /*C=*/0.0);
        rho(n) = oxidizer.at_temperature_pressure(temperature(n), p).rho;
      });
  const auto found = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), rho);
  for (int n = 0; n < kPoints; ++n) std::printf("%g %.10g\n", temperature(n), found(n));
}

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  if (argc != 2) {
    std::fputs("usage: lookup TABLE.h5\n", stderr);
    return 2;
  }
  try {
    const cryoflame::TableData data = cryoflame::read_table(argv[1]);
    print_densities({data, cryoflame::AttractionModel::kExact}, data.pressure);
  } catch (const cryoflame::InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
