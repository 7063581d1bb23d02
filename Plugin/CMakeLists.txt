# Each vtk*.cxx is a class that XML/ may name; the other files are plain C++ that they share.
set(folders Core Datasets Filters Sources Storage Views)
list(TRANSFORM folders PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
list(TRANSFORM folders APPEND "/*.cxx" OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${patterns})
set(classes ${sources})
list(FILTER classes INCLUDE REGEX "/vtk")
list(TRANSFORM classes REPLACE "\\.cxx$" "")
list(FILTER sources EXCLUDE REGEX "/vtk")

# Static, so that the plugin is one file.
vtk_module_add_module(Lamella::Classes FORCE_STATIC NO_INSTALL
  CLASSES ${classes} SOURCES ${sources})
# VTK's wrappers include each header by its bare name.
list(TRANSFORM folders REPLACE "(.+)" "$<BUILD_INTERFACE:\\1>")
vtk_module_include(Lamella::Classes PUBLIC ${folders})
vtk_module_link(Lamella::Classes PUBLIC Lamella::lamella PRIVATE ${CMAKE_DL_LIBS})
vtk_module_compile_options(Lamella::Classes PRIVATE
  -Wall -Wextra $<$<BOOL:${LAMELLA_WERROR}>:-Werror>)
