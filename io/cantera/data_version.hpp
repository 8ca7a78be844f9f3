// Which of a mechanism's data, and of the built-in data, are used.
#pragma once

namespace cryoflame {

/// `fluid.data_version`. The first is kept so that the tables and checkpoints made with it open. It
/// has no built-in liquids, and passes over Redlich-Kwong constants, an acentric factor among the
/// transport data, `rate-multipliers` and `modify-efficiency`.
enum class DataVersion { kFirst = 1, kCurrent = 2 };

}  // namespace cryoflame
