# The serial HDF5 library: it needs no MPI, and is the one that h5py uses.
find_package(HDF5 1.10.2 REQUIRED COMPONENTS C)
target_include_directories(lamella_options SYSTEM INTERFACE ${HDF5_C_INCLUDE_DIRS})
target_link_libraries(lamella PRIVATE HDF5::HDF5)
target_compile_definitions(lamella_options INTERFACE LAM_RELEASE="Lamella ${PROJECT_VERSION}")

# In a prefix such as conda's, GNU libiconv's header lies beside HDF5's and hides the C library's.
find_library(LAMELLA_ICONV iconv)
mark_as_advanced(LAMELLA_ICONV)
if(LAMELLA_ICONV)
  target_link_libraries(lamella PRIVATE "${LAMELLA_ICONV}")
endif()
