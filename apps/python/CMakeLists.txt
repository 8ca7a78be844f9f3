# The Python package. Its component `python` is what a wheel holds.
pybind11_add_module(_core NO_EXTRAS core_module.cpp)
target_link_libraries(_core PRIVATE cryoflame_commands)
target_compile_options(_core PRIVATE -O1)
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(_core PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

set(in_package COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY cryoflame DESTINATION . ${in_package} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/cases" DESTINATION cryoflame ${in_package})
install(TARGETS _core LIBRARY DESTINATION cryoflame ${in_package})
install(TARGETS cryoflame RUNTIME DESTINATION cryoflame/bin ${in_package})
