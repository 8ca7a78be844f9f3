#include "tests/support/simulation.hpp"

#include "core/solver.hpp"
#include "core/text/formatted.hpp"
#include "io/fluid/table_cache.hpp"
#include "io/results/range_watch.hpp"
#include "table/builder/table_fitting.hpp"
#include "tests/folders.hpp"

namespace cryoflame {

bool& with_substeps() {
  static bool chosen = false;
  return chosen;
}

StepsTaken& steps_taken() {
  static StepsTaken steps;
  return steps;
}

namespace {

Case with_chosen_scheme(Case input) {
  if (with_substeps() && input.flow) input.flow->problem.sound = SoundScheme::kSubsteps;
  return input;
}

/// Fitting takes longer than many a test's flow, so each table is fitted once.
const FittedData& fitted_table_of(const Case& input, const Communicator& ranks) {
  static std::map<FluidRecord, FittedData> known;
  FluidRecord key = fluid_record(input.fluid);
  key["table.file"] = input.fluid.table_file.value_or("");
  if (known.count(key) == 0) known[key] = fit_table(table_of(input, ranks));
  return known[key];
}

}  // namespace

Case example_case(const std::string& name, const Overrides& overrides) {
  Overrides all = overrides;
  if (name != "counterflow") all.insert(all.begin(), "numerics.sound=explicit");
  if (name == "n2_contact") all.insert(all.begin(), "numerics.flux=double");
  return read_case(CRYOFLAME_SOURCE_DIR "/cases/" + name + ".yaml", all);
}

Case test_case(const std::string& name, const Overrides& overrides) {
  return read_case(CRYOFLAME_SOURCE_DIR "/tests/cases/" + name + ".yaml", overrides);
}

Case stream_case(const std::string& composition, double T, double p, const Overrides& changes) {
  return parse_case(formatted("fluid: {{mechanism: burke2012, pressure: {}, stream: "
                              "{{composition: {{{}}}, temperature: {}}}}}",
                              p, composition, T),
                    "stream.yaml", changes);
}

TableData table_of(const Case& input, const Communicator& ranks) {
  TableSource source;
  source.cache_folder = default_cache_folder();
  return obtain_table(input.fluid, source, ranks);
}

Simulation::Simulation(Case input, const Communicator& ranks, const ParallelOptions& options)
    : input_(with_chosen_scheme(std::move(input))),
      table_(std::make_unique<Table>(fitted_table_of(input_, ranks), input_.fluid.attraction)),
      solver_(std::make_unique<Solver>(input_.required_flow().problem, *table_, ranks, options)) {
  solver_->start(input_.required_flow().problem.initial);
}

Simulation::~Simulation() {
  if (!with_substeps()) return;
  steps_taken().all += static_cast<double>(solver_->clock().step);
  steps_taken().in_substeps += solver_->diagnostics().statistics().steps_in_substeps;
}

void Simulation::step(double latest) { solver_->step(latest); }

FieldSet Simulation::run() {
  const Schedule& schedule = input_.required_flow().schedule;
  while (!schedule.is_over(solver_->clock())) step(schedule.next_landing(solver_->clock()));
  return fields();
}

void Simulation::run_to(double time) {
  while (solver_->clock().time < time) step(time);
}

FieldSet Simulation::fields() {
  return solver_->diagnostics().fields(input_.required_flow().outputs.fields);
}

FieldSet Simulation::averages() const {
  return solver_->diagnostics().averages().value().fields().fetch_all();
}

RunSummary Simulation::summary() const {
  RunSummary summary;
  summary.clock = solver_->clock();
  summary.dimension = mesh().dimension;
  summary.fluid_cells = solver_->fluid_cells();
  summary.statistics = solver_->diagnostics().statistics();
  summary.is_viscous = input_.required_flow().problem.viscous;
  summary.given = solver_->given_limits();
  summary.errors = solver_->diagnostics().conservation_errors();
  summary.table_pressure = input_.fluid.spec.pressure;
  return summary;
}

StepRecord Simulation::last_step() { return solver_->diagnostics().last_step(); }

BoundaryLoad Simulation::load_on(const std::string& boundary) {
  for (const BoundaryLoad& load : last_step().boundaries) {
    if (load.name == boundary) return load;
  }
  throw std::out_of_range(boundary);
}

std::vector<double> Simulation::along_wall(const std::string& wall, const std::string& column) {
  const auto& columns = WallProfile::kColumns;
  const std::size_t place = std::find(columns.begin(), columns.end(), column) - columns.begin();
  for (const WallProfile& profile : solver_->diagnostics().wall_profiles()) {
    if (profile.name != wall) continue;
    std::vector<double> values;
    values.reserve(profile.rows.size());
    for (const std::vector<double>& row : profile.rows) values.push_back(row.at(place));
    return values;
  }
  throw std::out_of_range(wall);
}

std::vector<std::string> Simulation::mesh_warnings() const { return solver_->mesh_warnings(); }

std::vector<std::string> Simulation::warnings() {
  RangeWatch watch;
  watch.add(solver_->clock(), last_step());
  return watch.warnings(summary(), input_.fluid.chemistry());
}

Checkpoint Simulation::checkpoint() const { return solver_->checkpoint(); }

void Simulation::restore(const Checkpoint& checkpoint) { solver_->restore(checkpoint); }

HostField field_of(const Mesh& mesh, const std::function<double(const Point&)>& function) {
  HostField field;
  for_each_in(mesh.cells(),
              [&](const Coordinates& at) { field.push_back(function(mesh.centre(at))); });
  return field;
}

double reported(const std::string& label, double value) {
  std::cout << formatted("             {}: {:.4g}\n", label, value);
  return value;
}

double largest_difference(const HostField& a, const HostField& b) {
  double largest = 0.0;
  for (std::size_t n = 0; n < a.size(); ++n) {
    const double difference = std::abs(a[n] - b.at(n));
    if (std::isnan(difference)) return HUGE_VAL;
    largest = std::max(largest, difference);
  }
  return largest;
}

double mean_difference(const HostField& a, const HostField& b) {
  double sum = 0.0;
  for (std::size_t n = 0; n < a.size(); ++n) sum += std::abs(a[n] - b.at(n));
  return sum / static_cast<double>(a.size());
}

double range_of(const HostField& field) {
  const auto [low, high] = std::minmax_element(field.begin(), field.end());
  return *high - *low;
}

}  // namespace cryoflame
