// The lines of a CHEMKIN file, and the nodes of Cantera's format that they are turned into.
#pragma once

#include "io/text/node.hpp"

namespace cryoflame::chemkin {

struct Line {
  std::string text;  // with no comment
  std::string origin;

  std::vector<std::string> words() const;

  /// Columns from `first`, counted from 0, without the blanks round them.
  std::string columns(std::size_t first, std::size_t count) const;

  /// Whether its first word is `keyword`, or that cut to no fewer than four letters, in any case.
  bool starts_with(const std::string& keyword) const;

  /// END or ENDOFDATA, and any words after it.
  bool is_end() const;

  [[noreturn]] void refuse(const std::string& cause) const;

  Node scalar(const std::string& key, const std::string& value) const;

  /// Refuses what Fortran would not read as a number.
  Node number(const std::string& key, std::string value) const;
  Node list(const std::string& key, std::vector<Node> items) const;
  Node map(const std::string& key, std::vector<Node> entries) const;
};

using Lines = std::vector<Line>;

/// Those that hold more than a comment.
Lines lines_of(const std::string& text, const std::string& name);

bool is_number(const std::string& word);

/// Of a node that `Line::number` made.
double value_of(const Node& number);

/// A word, and what stands between the slashes after it, as in LOW / 1 2 3 /.
struct Item {
  std::string word;
  std::vector<std::string> values;
};

std::vector<Item> items_of(const Line& line);

}  // namespace cryoflame::chemkin
