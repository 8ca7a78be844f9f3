#include "core/convection_kernels.hpp"

namespace cryoflame {

template StageReport convect<FluxForm::kDouble>(Domain&, const Stage&, const PropertyArrays&,
                                                std::uint8_t*);

}  // namespace cryoflame
