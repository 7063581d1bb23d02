add_subdirectory(Solver)
add_subdirectory(Benchmarks)

# The C tests again, from a build of the solver alone under ASan and UBSan.
include(ExternalProject)
set(sanitized_dir "${PROJECT_BINARY_DIR}/sanitized")
ExternalProject_Add(sanitized_solver
  SOURCE_DIR "${PROJECT_SOURCE_DIR}/Solver" BINARY_DIR "${sanitized_dir}"
  CMAKE_ARGS -DLAMELLA_SOLVER_TESTS=ON -DLAMELLA_SANITIZE=ON "-DLAMELLA_WERROR=${LAMELLA_WERROR}"
             "-DCMAKE_C_COMPILER=${CMAKE_C_COMPILER}" "-DCMAKE_C_FLAGS_RELEASE=-O2 -g1"
  INSTALL_COMMAND "" BUILD_ALWAYS ON EXCLUDE_FROM_ALL ON USES_TERMINAL_BUILD ON)
get_property(solver_tests DIRECTORY Solver PROPERTY TESTS)
# These measure accuracy with long runs, through code that the others reach with short ones.
list(FILTER solver_tests EXCLUDE REGEX
  "\\.(automatic|bubbles|convergence|false_peaks|filtered|fracture|geometry|published_cases|random_experiments)$")
foreach(test IN LISTS solver_tests)
  string(REPLACE "solver." "" name ${test})
  add_test(NAME sanitized.${name} COMMAND "${sanitized_dir}/Testing/Solver/test_${name}"
    WORKING_DIRECTORY "${sanitized_dir}")
  set_tests_properties(sanitized.${name} PROPERTIES
    LABELS sanitized TIMEOUT 280 SKIP_RETURN_CODE 77)
endforeach()

# Each script that matches `pattern` is a test, run by pvbatch in a folder of its own.
function(lamella_add_scripts label pattern)
  file(GLOB scripts CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${pattern}")
  set(environment
    "PV_PLUGIN_PATH=${PROJECT_BINARY_DIR}/lib/Lamella"
    "LAMELLA_BUILD_DIR=${PROJECT_BINARY_DIR}"
    "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/Pipelines"
    PYTHONDONTWRITEBYTECODE=1)
  foreach(script IN LISTS scripts)
    get_filename_component(name "${script}" NAME_WE)
    string(REGEX REPLACE "^test_" "" name ${name})
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${label}/${name}")
    file(MAKE_DIRECTORY "${folder}")
    add_test(NAME ${label}.${name} WORKING_DIRECTORY "${folder}"
      COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/headless" pvbatch --no-mpi --dr "${script}")
    set_tests_properties(${label}.${name} PROPERTIES
      LABELS ${label} TIMEOUT 280 SKIP_RETURN_CODE 77 ENVIRONMENT "${environment}")
  endforeach()
endfunction()

lamella_add_scripts(pipelines Testing/Pipelines/test_*.py)
lamella_add_scripts(gui Testing/GUI/test_*.py)
if(TARGET LamellaWindow)
  add_library(lamella_sight MODULE GUI/sight.cxx)
  target_link_libraries(lamella_sight PRIVATE ${qt}::Widgets ParaView::qttesting)
endif()
lamella_add_scripts(release Testing/Release/test_*.py)
lamella_add_scripts(packaging Testing/Packaging/test_*.py)
lamella_add_scripts(examples Data/Examples/*.py)

# A second build of everything, so only with ./run test -C Full.
add_test(NAME packaging.from_clone CONFIGURATIONS Full
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/Packaging/from_clone")

# Built here too, so that the compiler's warnings and the linter see it.
add_library(lamella_library_example OBJECT "${PROJECT_SOURCE_DIR}/Data/Examples/Library/piston.c")
target_link_libraries(lamella_library_example PRIVATE lamella_options)
