// The command line.
#include <CLI/CLI.hpp>

#include "apps/commands/commands.hpp"
#include "apps/support/runtime.hpp"
#include "io/text/embedded.hpp"
#include "io/text/node.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// Adds a command that calls `action`, and returns the options that the parser will fill.
template <class Options>
std::pair<CLI::App*, Options*> add_command(CLI::App& app, const char* name, const char* description,
                                           const char* example, void (*action)(const Options&)) {
  const auto options = std::make_shared<Options>();
  CLI::App* command = app.add_subcommand(name, description);
  command->footer(std::string("Example: cryoflame ") + name + " " + example);
  command->callback([options, action] { action(*options); });
  return {command, options.get()};
}

void add_overrides(CLI::App* command, std::vector<std::string>& overrides) {
  command->add_option("--set", overrides, "Override a key of the case; may be repeated")
      ->type_name("a.b=value")
      ->allow_extra_args(false);
}

void add_case(CLI::App* command, CaseOptions& input) {
  command->add_option("CASE", input.file, "The case file")->required();
  add_overrides(command, input.overrides);
}

void add_halo_path(CLI::App* command, std::string& gpu_aware_mpi) {
  command
      ->add_option("--gpu-aware-mpi", gpu_aware_mpi,
                   "Send halos from device memory (on), through the host (off), or test (auto)")
      ->check(CLI::IsMember({"auto", "on", "off"}));
}

void add_ranks(CLI::App* command, RankOptions& ranks) {
  command->add_option("--layout", ranks.layout, "Ranks along x, y and z, such as 1x4x2");
  add_halo_path(command, ranks.gpu_aware_mpi);
}

void add_run(CLI::App& app) {
  const auto [command, options] = add_command(
      app, "run", "Run a case", "flame.yaml --set parameters.cells_per_lip=20", run_command);
  add_case(command, options->input);
  command->add_option("--out", options->out, "The folder to write to; default results/CASE")
      ->type_name("DIR");
  command->add_option("--restart", options->restart, "Go on from this folder's newest checkpoint")
      ->type_name("DIR");
  command->add_flag("--overwrite", options->overwrite, "Replace earlier results in that folder");
  command->add_option("--wall-limit", options->wall_limit,
                      "Stop with a checkpoint after this long, such as 600, 30min or 11:30:00");
  command->add_option("--tune", options->tuning, "How a GPU shares out its work; see bench --help");
  add_ranks(command, options->ranks);
}

void add_check(CLI::App& app) {
  const auto [command, options] = add_command(
      app, "check", "Validate a case; print its streams, cells, memory, time step and run time",
      "flame.yaml --plot mesh.png", check_command);
  add_case(command, options->input);
  command->add_option("--plot", options->picture, "Draw the mesh and its boundaries")
      ->type_name("FILE.png");
  command->add_flag("--json", options->json, "Print JSON");
  command->add_flag("--no-trial", options->without_trial, "Take no steps, and so forecast nothing");
  add_ranks(command, options->ranks);
}

void add_sweep(CLI::App& app) {
  const auto [command, options] = add_command(
      app, "sweep", "Run a case for each of several values, and tabulate the results",
      "element.yaml --vary parameters.recess=0,3mm,6mm --out results/recess", sweep_command);
  add_case(command, options->input);
  command->add_option("--vary", options->varied, "A key and its values; several make a grid")
      ->type_name("a.b=1,2,3")
      ->allow_extra_args(false);
  command->add_option("--rows", options->rows, "A column for each key, and a row for each case")
      ->type_name("FILE.csv");
  command->add_option("--out", options->out, "The folder to write to; default results/CASE_sweep")
      ->type_name("DIR");
  const CLI::Range count(1, 1'000'000);
  command
      ->add_option("--jobs", options->jobs,
                   "Runs at once; by default as many as cores and memory allow")
      ->check(count);
  command->add_option("--launcher", options->launcher,
                      "What starts each run on several ranks, such as 'mpiexec -n 4'");
  command->add_option("--only", options->only, "Run only the case with this number, from 1")
      ->check(count);
  command->add_flag("--cold", options->cold, "Start no steady case from another");
  command
      ->add_flag("--slurm", options->slurm,
                 "Check the cases, and print a Slurm job array that runs them")
      ->excludes("--only");
}

void add_report(CLI::App& app) {
  const auto [command, options] = add_command(
      app, "report", "Write one HTML page of a run or a sweep", "results/recess", report_command);
  command->add_option("DIR", options->folder, "Its folder")->required();
  command->add_option("--out", options->out, "The page; default DIR/report.html")
      ->type_name("FILE.html");
}

void add_bench(CLI::App& app) {
  const auto [command, options] =
      add_command(app, "bench", "Time a developed flame", "--dim 3 --json", bench_command);
  const CLI::Range count(1, 1'000'000);
  command->add_option("--dim", options->dimensions, "2 or 3; by default both")
      ->check(CLI::Range(2, 3));
  command->add_option("--sound", options->schemes, "explicit or substeps; by default both")
      ->check(CLI::IsMember({"explicit", "substeps"}));
  command->add_option("--cells-per-lip", options->cells_per_lip, "By default 50 in 2D and 10 in 3D")
      ->check(count);
  command->add_option("--span", options->span_cells, "Cells along z")
      ->check(count)
      ->capture_default_str();
  command->add_option("--steps", options->steps, "Steps to time")
      ->check(count)
      ->capture_default_str();
  command->add_option("--settle", options->settling_steps, "Steps before those")
      ->check(count)
      ->capture_default_str();
  command->add_option("--develop", options->flow_throughs, "Flow-through times on the coarse mesh")
      ->check(CLI::Range(0.0, 100.0))
      ->capture_default_str();
  command
      ->add_option("--tune", options->tunings,
                   "How a GPU shares out its work, such as registers=96,block=256,tile=16x4x2,"
                   "marks=4,levels=2,march=32; repeat it to compare, with `default` for none")
      ->allow_extra_args(false);
  command->add_flag("--json", options->json, "Print JSON");
  add_overrides(command, options->input.overrides);
  add_ranks(command, options->ranks);
}

void add_selftest(CLI::App& app) {
  const auto [command, options] =
      add_command(app, "selftest", "Check this build on this machine, under your own launcher",
                  "--only chamber", selftest_command);
  command->add_option("--only", options->only, "Run only these checks")
      ->check(CLI::IsMember(
          {"contact", "shock", "vortices", "walls", "vessel", "properties", "chamber", "speed"}));
  add_overrides(command, options->overrides);
  add_halo_path(command, options->gpu_aware_mpi);
}

void add_table(CLI::App& app) {
  const auto [command, options] = add_command(app, "table", "Build a case's flamelet table",
                                              "flame.yaml --out table.h5", table_command);
  add_case(command, options->input);
  command->add_option("--out", options->out, "The file to write")->type_name("FILE.h5")->required();
}

void add_flamelet(CLI::App& app) {
  const auto [command, options] =
      add_command(app, "flamelet", "Solve one burning flamelet",
                  "flame.yaml --chi-st 1000 --out flamelet.csv", flamelet_command);
  add_case(command, options->input);
  command->add_option("--chi-st", options->chi_st, "Stoichiometric dissipation rate [1/s]")
      ->required();
  command->add_option("--out", options->out, "The file to write")
      ->type_name("FILE.csv")
      ->required();
  command->add_option("--plot", options->picture, "Draw it too")->type_name("FILE.png");
}

void add_init(CLI::App& app) {
  const auto [command, options] =
      add_command(app, "init", "Write an example case", "flame", init_command);
  command->add_option("NAME", options->name, "The case to write, as NAME.yaml")->required();
  std::string names;
  for (const auto& example : embedded::examples())
    names += (names.empty() ? "" : ", ") + std::string(example.first);
  command->add_option("--example", options->example, "One of " + names)->capture_default_str();
}

void add_apriori(CLI::App& app) {
  const auto [command, options] =
      add_command(app, "apriori", "Probe a table with a flamelet made under other conditions",
                  "--out study", apriori_command);
  command->add_option("CASE", options->input.file,
                      "Whose streams the flamelet has; by default the paper's");
  add_overrides(command, options->input.overrides);
  command->add_option("--chi-st", options->chi_st, "Of the flamelet [1/s]")->capture_default_str();
  command->add_option("--table-p", options->table_p, "The table's pressure")->capture_default_str();
  command->add_option("--table-T", options->table_T, "Of both the table's streams")
      ->capture_default_str();
  command->add_option("--out", options->out, "The folder to write to")
      ->type_name("DIR")
      ->capture_default_str();
  command->add_flag("--json", options->json, "Print JSON, and draw nothing");
}

void add_mechanism_files(CLI::App* command, MechanismOptions& files) {
  command->add_option("--thermo", files.thermo, "A CHEMKIN mechanism's thermodynamic data");
  command->add_option("--transport", files.transport, "A CHEMKIN mechanism's transport data");
  command->add_option("--phase", files.phase, "Of a Cantera file; by default its first");
}

void add_info(CLI::App& app) {
  const auto [command, options] = add_command(
      app, "info", "Describe a table, a mechanism or a FlameMaster file", "table.h5", info_command);
  command->add_option("FILE", options->mechanism, "The file")->required();
  add_mechanism_files(command, *options);
}

void add_props(CLI::App& app) {
  const auto [command, options] = add_command(app, "props", "Print a mixture's properties",
                                              "--T 100 --p 100bar --Y O2:1", props_command);
  command->add_option("--mechanism", options->files.mechanism,
                      "burke2012, gri30, or a Cantera or CHEMKIN file");
  add_mechanism_files(command, options->files);
  command->add_option("--T", options->T, "Temperature [K]")->required();
  command->add_option("--p", options->p, "Pressure [Pa]")->required();
  command->add_option("--X", options->X, "Mole fractions")
      ->excludes(command->add_option("--Y", options->Y, "Mass fractions, such as H2:0.1,O2:0.9"));
  add_overrides(command, options->overrides);
  command->add_option("--eos", options->eos, "peng-robinson, soave-redlich-kwong or ideal-gas");
  command->add_flag("--json", options->json, "Print JSON");
}

void refuse_unknown_command(const CLI::App& app, const std::string& word) {
  std::vector<std::string_view> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  if (word[0] == '-' || std::count(names.begin(), names.end(), word) > 0) return;
  throw InputError("", "`" + word + "` is not a command; " + suggestion(word, names));
}

void dispatch(std::vector<std::string> arguments) {
  if (arguments.empty() || arguments.front() == "help") arguments = {"--help"};
  if (arguments.front() == "plot") plot_command({arguments.begin() + 1, arguments.end()});
  CLI::App app("Transcritical, real-fluid combustion.", "cryoflame");
  app.set_version_flag("--version", "cryoflame " + std::string(embedded::kVersion));
  app.require_subcommand(1);
  app.footer(
      "Example:\n  cryoflame init flame\n  cryoflame run flame.yaml\n  cryoflame plot "
      "results/flame");
  add_init(app);
  add_check(app);
  add_run(app);
  add_sweep(app);
  add_report(app);
  add_table(app);
  add_flamelet(app);
  add_props(app);
  add_info(app);
  add_apriori(app);
  add_bench(app);
  add_selftest(app);
  app.add_subcommand("plot", "Draw fields, statistics, histories, flamelets and tables");
  refuse_unknown_command(app, arguments.front());
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError("", std::string(error.what()) + "; see --help");
  }
}

}  // namespace
}  // namespace cryoflame

int main(int argc, char** argv) {
  return cryoflame::exit_status_of([&] { cryoflame::dispatch({argv + 1, argv + argc}); });
}
