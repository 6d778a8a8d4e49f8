# find_package(Reprise) gives the target Reprise::reprise.
# Paths are relative to this file, so an installed package can be moved.

get_filename_component(_reprise_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

if(NOT TARGET Reprise::reprise)
  add_library(Reprise::reprise SHARED IMPORTED)
  set_target_properties(Reprise::reprise PROPERTIES
    IMPORTED_LOCATION "${_reprise_prefix}/lib/libreprise${CMAKE_SHARED_LIBRARY_SUFFIX}"
    INTERFACE_INCLUDE_DIRECTORIES "${_reprise_prefix}/include")
endif()

unset(_reprise_prefix)
