# Sets lamella_version from the public header.
set(version_header "${CMAKE_CURRENT_LIST_DIR}/../include/lamella/version.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${version_header}")
file(STRINGS "${version_header}" lamella_version REGEX "^#define LAM_VERSION_")
list(TRANSFORM lamella_version REPLACE "^.* " "")
list(JOIN lamella_version "." lamella_version)
