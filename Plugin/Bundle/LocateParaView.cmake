# Finds ParaView, also where its package is faulty.

# The folder that find_package will choose. No version matches, so nothing is loaded yet.
function(lamella_paraview_folder folder)
  if(ParaView_DIR)
    set(${folder} "${ParaView_DIR}" PARENT_SCOPE)
    return()
  endif()
  find_package(LamellaProbe 0.0 EXACT QUIET NAMES ParaView HINTS ${ParaView_ROOT} ENV ParaView_DIR)
  unset(LamellaProbe_DIR CACHE)
  list(POP_FRONT LamellaProbe_CONSIDERED_CONFIGS config)
  get_filename_component(first "${config}" DIRECTORY)
  set(${folder} "${first}" PARENT_SCOPE)
endfunction()

# Debian 13 renames ParaView's Python modules, and the files that import them as targets then stop
# with an error. Such a file does nothing if all its targets exist, and the plugin uses none.
function(lamella_skip_renamed_python_modules folder)
  if(NOT folder MATCHES "^(/usr)?/lib/" OR EXISTS /usr/lib/python3/dist-packages/vtkmodules/vtkCommonCore.so)
    return()
  endif()
  file(GLOB imports "${folder}/ParaViewPython*-targets.cmake" "${folder}/vtk/VTKPython-targets.cmake")
  foreach(import IN LISTS imports)
    file(STRINGS "${import}" declarations REGEX "^add_library\\(")
    list(TRANSFORM declarations REPLACE "^add_library\\(([^ ]+) .*" "\\1")
    foreach(target IN LISTS declarations)
      add_library(${target} INTERFACE IMPORTED)
    endforeach()
  endforeach()
endfunction()

lamella_paraview_folder(paraview_folder)
lamella_skip_renamed_python_modules("${paraview_folder}")

set(CMAKE_POLICY_DEFAULT_CMP0174 OLD) # ParaView 5.13 passes empty arguments to its own functions

# ParaView's targets name MPI::MPI_C without finding it. Naming the components spares the
# headers of everything else that ParaView was built with.
find_package(MPI COMPONENTS C)
find_package(ParaView 5.11 REQUIRED COMPONENTS RemotingServerManager)

# ParaView's views and window name libraries, such as GLEW and X11, whose headers Lamella does not
# need. An empty target stands in for each that has not been found.
function(lamella_skip_missing_dependencies)
  set(open ${ARGN})
  set(seen "")
  while(open)
    list(POP_FRONT open name)
    string(REGEX MATCH "[A-Za-z0-9_]+::[A-Za-z0-9_]+" name "${name}")
    if(NOT name OR name IN_LIST seen)
      continue()
    endif()
    list(APPEND seen ${name})
    if(NOT TARGET ${name})
      add_library(${name} INTERFACE IMPORTED)
    endif()
    get_property(kinds TARGET ${name} PROPERTY IMPORTED_CONFIGURATIONS)
    list(TRANSFORM kinds PREPEND IMPORTED_LINK_DEPENDENT_LIBRARIES_)
    foreach(property INTERFACE_LINK_LIBRARIES ${kinds})
      get_property(needed TARGET ${name} PROPERTY ${property})
      list(APPEND open ${needed})
    endforeach()
  endwhile()
endfunction()

lamella_skip_missing_dependencies(ParaView::RemotingViews VTK::RenderingFreeType)
