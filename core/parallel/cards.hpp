// Whether a build suits the GPU that it finds, and which build would.
#pragma once

#include <optional>
#include <string>

namespace cryoflame {

/// The vendor's name for the architecture of this build, such as sm_90. Empty if it is not known.
std::string built_target();

struct WrongCard {
  bool runs;  // all the same
  std::string advice;
};

/// Both targets are the vendor's names. `compiles_anew` says whether this Kokkos lets NVIDIA's
/// driver compile the kernels for a later generation.
std::optional<WrongCard> check_card(const std::string& built, const std::string& name,
                                    const std::string& found, bool compiles_anew);

}  // namespace cryoflame
