# Joins the classes, the XML and the help pages into Lamella.so.
include("${PROJECT_SOURCE_DIR}/XML/Generate/Rules.cmake")

lamella_expand_xml(proxies proxy_xml)
set(help_arguments XML_DOCUMENTATION OFF)
# With Qt 6, ParaView 5 can neither make help pages nor show them.
set(with_help OFF)
if(LAMELLA_HELP AND PARAVIEW_USE_QT AND
   (NOT PARAVIEW_QT_MAJOR_VERSION GREATER 5 OR ParaView_VERSION VERSION_GREATER_EQUAL 6))
  set(with_help ON)
endif()
if(with_help)
  lamella_expand_xml(help help_xml)
  set(help_dir "${CMAKE_CURRENT_BINARY_DIR}/pages")
  file(MAKE_DIRECTORY "${help_dir}" "${CMAKE_CURRENT_BINARY_DIR}/paraview_help")
  paraview_client_documentation(TARGET lamella_pages OUTPUT_DIR "${help_dir}" XMLS ${help_xml})
  # ParaView's rules do not depend on the XML that they read.
  add_custom_command(OUTPUT "${help_dir}/lamella_pages.xslt" APPEND DEPENDS ${help_xml})
  set(help_arguments DOCUMENTATION_DIR "${help_dir}"
    DOCUMENTATION_DEPENDENCIES "${help_dir}/lamella_pages.xslt")
endif()

paraview_add_plugin(Lamella VERSION "${PROJECT_VERSION}" REQUIRED_ON_CLIENT REQUIRED_ON_SERVER
  MODULES Lamella::Classes MODULE_FILES "${PROJECT_SOURCE_DIR}/Plugin/vtk.module"
  SOURCES LoadWindow.cxx SERVER_MANAGER_XML ${proxy_xml} ${help_arguments})
target_link_libraries(Lamella PRIVATE ${CMAKE_DL_LIBS})
if(with_help)
  add_custom_command(OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/paraview_help/Lamella_doc.xslt"
    APPEND DEPENDS ${proxy_xml})
endif()
# ParaView skips a plugin with an undefined symbol without a word.
target_link_options(Lamella PRIVATE LINKER:--no-undefined)
