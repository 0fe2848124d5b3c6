# Defines pds::static, pds::shared and pds::pds, alike for find_package and FetchContent.
#
# pds::pds is shared if PDS_SHARED is true or, where that is not set, if BUILD_SHARED_LIBS is.
# Further arguments, such as GLOBAL, go to add_library.
function(_pds_import_targets version libdir includedir)
  string(REGEX MATCH "^[0-9]+" major "${version}")
  add_library(pds::static STATIC IMPORTED ${ARGN})
  set_target_properties(pds::static PROPERTIES
    IMPORTED_LOCATION "${libdir}/libpds.a"
    INTERFACE_INCLUDE_DIRECTORIES "${includedir}")
  add_library(pds::shared SHARED IMPORTED ${ARGN})
  set_target_properties(pds::shared PROPERTIES
    IMPORTED_LOCATION "${libdir}/libpds.so.${version}"
    IMPORTED_SONAME "libpds.so.${major}"
    INTERFACE_INCLUDE_DIRECTORIES "${includedir}")

  if(NOT DEFINED PDS_SHARED)
    set(PDS_SHARED ${BUILD_SHARED_LIBS})
  endif()
  if(PDS_SHARED)
    add_library(pds::pds ALIAS pds::shared)
  else()
    add_library(pds::pds ALIAS pds::static)
  endif()
endfunction()
