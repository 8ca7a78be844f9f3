#include "core/text/formatted.hpp"

#include <fmt/args.h>
#include <fmt/format.h>

namespace cryoflame {

std::string format_values(const std::string& format, const std::vector<FormatValue>& values) {
  fmt::dynamic_format_arg_store<fmt::format_context> store;
  for (const FormatValue& value : values)
    std::visit([&](const auto& held) { store.push_back(held); }, value);
  return fmt::vformat(format, store);
}

}  // namespace cryoflame
