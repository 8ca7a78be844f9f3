#include "core/results/averages.hpp"

#include "core/loops/launch.hpp"
#include "core/problem/host_access.hpp"
#include "core/start/host_state.hpp"
#include "core/text/formatted.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

enum Moment { kMean, kSquares, kFavreMean, kFavreSquares, kMoments };

/// Updates the mean and the sum of squared deviations, which unlike a sum of squares keeps the
/// digits of a small fluctuation: West, Commun. ACM 22 (1979).
KOKKOS_INLINE_FUNCTION void add_weighted(double value, double weight, double total_weight,
                                         double& mean, double& squares) {
  const double deviation = value - mean;
  mean += weight / total_weight * deviation;
  squares += weight * deviation * (value - mean);
}

struct AddSample {
  Grid grid;
  Box box;
  StateArrays state;
  const double* values;
  double* density_integral;
  bool is_first;  // of this sample's observables, and so the one that adds to that integral
  double* moments;
  double dt;
  double duration;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const double weight = dt * state.rho(grid.cell(box.nth(n)).index);
    if (is_first) density_integral[n] += weight;
    const Index cells = box.count();
    double* own = moments + n;
    add_weighted(values[n], dt, duration, own[kMean * cells], own[kSquares * cells]);
    add_weighted(values[n], weight, density_integral[n], own[kFavreMean * cells],
                 own[kFavreSquares * cells]);
  }
};

}  // namespace

Averages::Averages(const Averaging& settings, const Block& block)
    : settings_(settings),
      block_(block),
      sums_("averages", array_names().size() * block.cells().count()) {}

std::vector<std::string> Averages::array_names() const {
  std::vector<std::string> names = {"averages/density_integral"};
  for (const Observable& observable : settings_.observables) {
    for (const char* moment : {"mean", "squares", "favre_mean", "favre_squares"}) {
      names.push_back(formatted("averages/{}/{}", observable.name, moment));
    }
  }
  return names;
}

Kokkos::View<double*> Averages::array(std::size_t number) const {
  const auto cells = static_cast<std::size_t>(block_.cells().count());
  return Kokkos::subview(sums_, std::make_pair(number * cells, (number + 1) * cells));
}

void Averages::begin(double time) {
  const double from = std::max(time, settings_.start);
  window_ = {settings_.start, from, from};
  Kokkos::deep_copy(sums_, 0.0);
}

void Averages::add(const Observer& observer, const StateArrays& state, double time) {
  static const std::string name = "statistics";
  const Box& box = block_.cells();
  for (std::size_t n = 0; n < settings_.observables.size(); ++n) {
    const double* values = observer.on_device(settings_.observables[n], {box}).data();
    launch<NoTally>(
        name, box.count(),
        AddSample{block_.grid(), box, state, values, sums_.data(), n == 0,
                  array(1 + kMoments * n).data(), time - window_.to, time - window_.from});
  }
  window_.to = time;
}

HostField Averages::rms(std::size_t number, bool by_density) const {
  HostField values = to_host(array(number));
  for (std::size_t first = 0; first < values.size(); first += kSlabCells) {
    const std::size_t end = std::min<std::size_t>(first + kSlabCells, values.size());
    const HostField weights =
        by_density ? to_host<double>(Kokkos::subview(array(0), std::make_pair(first, end)))
                   : HostField(end - first, window_.to - window_.from);
    for (std::size_t c = first; c < end; ++c)
      values[c] = std::sqrt(std::abs(values[c]) / weights[c - first]);
  }
  return values;
}

FieldStream Averages::fields() const {
  FieldStream result{block_.decomposition().block(), {}};
  for (std::size_t n = 0; n < settings_.observables.size(); ++n) {
    for (const bool favre : {false, true}) {
      const std::string name = settings_.observables[n].name + (favre ? "_favre" : "");
      const std::size_t mean = 1 + kMoments * n + (favre ? kFavreMean : kMean);
      const std::size_t squares = 1 + kMoments * n + (favre ? kFavreSquares : kSquares);
      result.fields.push_back({name + "_mean", [this, mean] { return to_host(array(mean)); }});
      result.fields.push_back(
          {name + "_rms", [this, squares, favre] { return rms(squares, favre); }});
    }
  }
  add_geometry(block_, result);
  return result;
}

void Averages::save(Checkpoint& checkpoint) const {
  if (window_.is_empty()) return;
  checkpoint.window = window_;
  const std::vector<std::string> names = array_names();
  for (std::size_t n = 0; n < names.size(); ++n)
    checkpoint.state.fields.push_back({names[n], [this, n] { return to_host(array(n)); }});
}

void Averages::restore(const Checkpoint& checkpoint) {
  begin(checkpoint.clock.time);
  if (checkpoint.window.is_empty() || settings_.start >= checkpoint.clock.time) return;
  const std::string remedy =
      formatted("to begin anew, set `start` to {} s or later", checkpoint.clock.time);
  if (checkpoint.window.start != settings_.start) {
    throw InputError(settings_.origin,
                     formatted("the checkpoint's averages have a `start` of {} s; {}",
                               checkpoint.window.start, remedy));
  }
  const std::vector<std::string> names = array_names();
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (!checkpoint.state.has(names[n])) {
      throw InputError(settings_.origin,
                       formatted("the checkpoint has no `{}`; {}", names[n], remedy));
    }
    const HostField saved = checkpoint.state.fetch(names[n]);
    Kokkos::deep_copy(array(n), HostView<const double>(saved.data(), saved.size()));
  }
  window_ = checkpoint.window;
}

}  // namespace cryoflame
