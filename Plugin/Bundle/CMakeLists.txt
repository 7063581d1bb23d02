# Joins the classes, the XML and the help pages into Lamella.so.
include("${PROJECT_SOURCE_DIR}/XML/Generate/Rules.cmake")

lamella_expand_xml(proxies proxy_xml)
set(help_arguments XML_DOCUMENTATION OFF)
if(LAMELLA_HELP AND PARAVIEW_USE_QT)
  # ParaView 5 makes help only with Qt 5's tools. Qt 6 reads the result, and no Qt code is linked.
  if(ParaView_VERSION VERSION_LESS 6)
    set(PARAVIEW_QT_MAJOR_VERSION 5)
  endif()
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
  SERVER_MANAGER_XML ${proxy_xml} ${help_arguments})
if(LAMELLA_HELP AND PARAVIEW_USE_QT)
  add_custom_command(OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/paraview_help/Lamella_doc.xslt"
    APPEND DEPENDS ${proxy_xml})
endif()
# ParaView skips a plugin with an undefined symbol without a word.
target_link_options(Lamella PRIVATE LINKER:--no-undefined)
