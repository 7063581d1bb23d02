cmake_minimum_required(VERSION 3.21)
include(Solver/cmake/Version.cmake)
project(Lamella VERSION ${lamella_version} LANGUAGES C CXX
  DESCRIPTION "ParaView plugin for one-dimensional shocks in layered fluids")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(LAMELLA_TESTS "Build the tests and benchmarks" ON)
option(LAMELLA_HELP "Bundle pages for ParaView's help browser; needs Qt's help tools" ON)
option(LAMELLA_WINDOW "Add examples, layouts and editors to ParaView's window; needs Qt's headers" ON)
include(GNUInstallDirs)

add_subdirectory(Solver)

include(Plugin/Bundle/LocateParaView.cmake)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(BUILD_SHARED_LIBS ON) # or the plugin becomes an archive
paraview_plugin_scan(PLUGIN_FILES "${CMAKE_CURRENT_SOURCE_DIR}/Plugin/Bundle/paraview.plugin"
  PROVIDES_PLUGINS plugins ENABLE_BY_DEFAULT ON HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(PLUGINS ${plugins} LIBRARY_DESTINATION lib INSTALL_HEADERS OFF)
set(BUILD_SHARED_LIBS OFF)
if(LAMELLA_WINDOW AND PARAVIEW_USE_QT)
  include(Plugin/Window/Window.cmake) # here, where ParaView's imported targets look for Qt's
endif()
include(Plugin/Bundle/Package.cmake)

if(LAMELLA_TESTS)
  enable_testing()
  add_subdirectory(Testing)
endif()
