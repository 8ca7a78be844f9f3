// The text of `--tune`, such as "registers=96,tile=16x4x2".
#pragma once

#include <string>

#include "core/loops/tuning.hpp"

namespace cryoflame {

/// An empty text or "default" chooses nothing. Throws InputError.
Tuning parse_tuning(const std::string& text);

}  // namespace cryoflame
