// fmt's formatting for the files that include Kokkos. As C++20, nvcc fails on fmt 9's headers.
#pragma once

#include <cstdint>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

namespace cryoflame {

using FormatValue = std::variant<std::int64_t, std::uint64_t, double, std::string>;

std::string format_values(const std::string& format, const std::vector<FormatValue>& values);

template <class Value>
FormatValue format_value(const Value& value) {
  if constexpr (std::is_floating_point_v<Value>) {
    return double{value};
  } else if constexpr (std::is_unsigned_v<Value>) {
    return std::uint64_t{value};
  } else if constexpr (std::is_integral_v<Value>) {
    return std::int64_t{value};
  } else {
    return std::string(value);
  }
}

/// As `fmt::format`, of numbers and text.
template <class... Values>
std::string formatted(const std::string& format, const Values&... values) {
  return format_values(format, {format_value(values)...});
}

}  // namespace cryoflame
