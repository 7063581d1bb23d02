# The solver library. It needs no ParaView, and builds and installs on its own.
cmake_minimum_required(VERSION 3.21)
include(cmake/Version.cmake)
project(LamellaSolver VERSION ${lamella_version} LANGUAGES C)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  message(FATAL_ERROR "Lamella needs Linux, and this is ${CMAKE_SYSTEM_NAME}.")
endif()
option(LAMELLA_WERROR "Treat warnings as errors" OFF)
option(LAMELLA_SANITIZE "Build the solver with ASan and UBSan" OFF)
option(LAMELLA_SOLVER_TESTS "Build the C tests and benchmarks with the solver alone" OFF)

include(GNUInstallDirs)
find_package(OpenMP REQUIRED COMPONENTS C)

# Options for every C file of the project, tests included.
add_library(lamella_options INTERFACE)
target_include_directories(lamella_options INTERFACE include src)
target_compile_definitions(lamella_options INTERFACE _XOPEN_SOURCE=700)
# Without errno and traps, loops with sqrt and ?: vectorise. No option here reorders arithmetic.
target_compile_options(lamella_options INTERFACE
  -std=c11 -fno-math-errno -fno-trapping-math
  -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
  $<$<BOOL:${LAMELLA_WERROR}>:-Werror>)
target_link_libraries(lamella_options INTERFACE OpenMP::OpenMP_C)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
set(kernel_sources ${sources})
list(FILTER kernel_sources INCLUDE REGEX "\\.simd\\.c$")
list(FILTER sources EXCLUDE REGEX "\\.simd\\.c$")

add_library(lamella STATIC ${sources})
add_library(Lamella::lamella ALIAS lamella)
set_target_properties(lamella PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(lamella PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lamella PRIVATE $<BUILD_INTERFACE:lamella_options> OpenMP::OpenMP_C m)

if(LAMELLA_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(lamella_options INTERFACE ${sanitizers} -fno-omit-frame-pointer)
  target_link_options(lamella INTERFACE ${sanitizers})
endif()

# Compiles every kernel file for one instruction set; see src/support/simd.h.
function(lamella_add_kernels suffix)
  add_library(lamella_${suffix} OBJECT ${kernel_sources})
  set_target_properties(lamella_${suffix} PROPERTIES
    POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_compile_definitions(lamella_${suffix} PRIVATE LAM_SIMD_SUFFIX=${suffix})
  # Without these GCC turns selections back into branches, and leaves a row as a loop of vectors.
  target_compile_options(lamella_${suffix} PRIVATE -ffp-contract=fast ${ARGN}
    $<$<C_COMPILER_ID:GNU>:-fno-tree-sink -fno-tree-pre -fno-thread-jumps
      --param=max-completely-peeled-insns=600>)
  target_link_libraries(lamella_${suffix} PRIVATE lamella_options)
  target_sources(lamella PRIVATE $<TARGET_OBJECTS:lamella_${suffix}>)
endfunction()

lamella_add_kernels(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_definitions(lamella_options INTERFACE LAM_HAVE_X86_VARIANTS)
  lamella_add_kernels(avx2 -mavx2 -mfma)
  lamella_add_kernels(avx512 -mavx512f -mavx512dq -mavx512vl -mfma -mprefer-vector-width=512)
endif()

# Dependencies of single folders, and installation.
file(GLOB parts CONFIGURE_DEPENDS cmake/*.part.cmake)
foreach(part IN LISTS parts)
  include(${part})
endforeach()

if(PROJECT_IS_TOP_LEVEL AND LAMELLA_SOLVER_TESTS)
  enable_testing()
  add_subdirectory(../Testing/Solver Testing/Solver)
endif()
