# What Lamella adds to ParaView's window. It is a library of its own, so that servers need no Qt;
# Bundle/LoadWindow.cxx opens it.
set(qt Qt5)
if(PARAVIEW_QT_MAJOR_VERSION) # which ParaView 5.11 does not set
  set(qt Qt${PARAVIEW_QT_MAJOR_VERSION})
endif()
find_package(${qt} QUIET COMPONENTS Widgets)
if(NOT ${qt}_FOUND OR NOT TARGET ParaView::pqApplicationComponents)
  message(STATUS "Without the headers of ${qt}, Lamella adds nothing to ParaView's window")
  return()
endif()
lamella_skip_missing_dependencies(ParaView::pqApplicationComponents ParaView::RemotingAnimation)

file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.cxx")
add_library(LamellaWindow MODULE ${sources})
target_include_directories(LamellaWindow PRIVATE "${CMAKE_CURRENT_LIST_DIR}/../Views"
  "${PROJECT_SOURCE_DIR}/Solver/include")
target_link_libraries(LamellaWindow PRIVATE ParaView::pqApplicationComponents ParaView::RemotingAnimation
  ParaView::RemotingViews ${qt}::Widgets)
target_compile_options(LamellaWindow PRIVATE -Wall -Wextra $<$<BOOL:${LAMELLA_WERROR}>:-Werror>)
target_link_options(LamellaWindow PRIVATE LINKER:--no-undefined)
# In a folder below the plugin's, where ParaView does not take it for a plugin.
set_target_properties(LamellaWindow PROPERTIES CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/Lamella/window")
add_dependencies(Lamella LamellaWindow)
install(TARGETS LamellaWindow DESTINATION lib/Lamella/window)
