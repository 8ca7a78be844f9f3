// The XDMF index through which ParaView and VisIt open a series of field files.
#pragma once

#include "io/storage/field_file.hpp"

namespace cryoflame {

std::string xdmf_index(const std::vector<FieldFileEntry>& series);

}  // namespace cryoflame
