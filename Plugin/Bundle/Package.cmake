# The Debian package: the plugin, the C library, the manual and the examples.
install(FILES README.md TYPE DOC)
install(DIRECTORY docs Data TYPE DOC PATTERN __pycache__ EXCLUDE)

# The one folder that ParaView searches unasked is plugins/, beside its programs.
set(link "${PROJECT_BINARY_DIR}/Package/Lamella.so")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/Package")
file(CREATE_LINK ../../lib/Lamella/Lamella.so "${link}" SYMBOLIC)
install(FILES "${link}" DESTINATION bin/plugins)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Lamella project")
set(CPACK_PACKAGE_DESCRIPTION
  "Solves the multimaterial Euler equations in Lagrangian coordinates with implicit
schemes, inside ParaView. Includes the C library, for programs without ParaView.")
# Leaves out an archive of glue code that ParaView's rules install.
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};Lamella;Unspecified;/")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON) # also pins the release of ParaView
set(CPACK_DEBIAN_PACKAGE_DEPENDS python3-paraview)
if(PARAVIEW_QT_MAJOR_VERSION GREATER 5) # for icons and the help browser
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS qt6-svg-plugins)
else()
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libqt5svg5, libqt5sql5-sqlite")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libhdf5-dev, python3-matplotlib, python3-scipy, xvfb")
include(CPack)
