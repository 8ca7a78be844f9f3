#include "core/convection_kernels.hpp"

namespace cryoflame {

template StageReport convect<FluxForm::kConservative>(Domain&, const Stage&, const PropertyArrays&,
                                                      std::uint8_t*);

}  // namespace cryoflame
