# For FetchContent and add_subdirectory: builds the libraries with cargo and defines pds::pds.
cmake_minimum_required(VERSION 3.18)

execute_process(COMMAND "${CMAKE_CURRENT_LIST_DIR}/packaging/version.sh"
  OUTPUT_VARIABLE version OUTPUT_STRIP_TRAILING_WHITESPACE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml)
project(pds VERSION ${version} LANGUAGES C)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(PDS_INSTALL "Install pds along with this project" ${top_level})
set(PDS_MAX_JOBS "" CACHE STRING "The most jobs that pds_solve takes; empty for the default")
set(PDS_MAX_MACHINES "" CACHE STRING "The most machines that pds_solve takes; empty for the default")
set(PDS_STACK_SEARCH_BYTES "" CACHE STRING "The search space of pds_solve; empty for the default")
set(PDS_RUST_TARGET "" CACHE STRING "Rust's name of the Linux target, when cross-compiling")
find_program(PDS_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH REQUIRED)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  message(FATAL_ERROR "This build of pds is for Linux. For bare metal see docs/embedding.md.")
endif()
if(CMAKE_CROSSCOMPILING AND NOT PDS_RUST_TARGET)
  message(FATAL_ERROR "To cross-compile pds set PDS_RUST_TARGET, such as aarch64-unknown-linux-gnu.")
endif()

set(environment "CARGO=${PDS_CARGO}")
foreach(setting PDS_MAX_JOBS PDS_MAX_MACHINES PDS_STACK_SEARCH_BYTES)
  if(NOT "${${setting}}" STREQUAL "")
    list(APPEND environment "${setting}=${${setting}}")
  endif()
endforeach()
if(PDS_RUST_TARGET)
  list(APPEND environment "CARGO_BUILD_TARGET=${PDS_RUST_TARGET}" "CC=${CMAKE_C_COMPILER}"
    "LD=${CMAKE_LINKER}" "OBJCOPY=${CMAKE_OBJCOPY}" "AR=${CMAKE_AR}" "NM=${CMAKE_NM}")
endif()

# Runs in every build, because cargo knows best what is out of date.
set(libdir "${PROJECT_BINARY_DIR}/lib")
add_custom_target(pds_libraries ALL
  COMMAND "${CMAKE_COMMAND}" -E env ${environment}
          "${PROJECT_SOURCE_DIR}/packaging/build-libraries.sh" "${libdir}"
  BYPRODUCTS "${libdir}/libpds.a" "${libdir}/libpds.so.${version}"
  VERBATIM)

include(packaging/pds-targets.cmake)
_pds_import_targets(${version} "${libdir}" "${PROJECT_SOURCE_DIR}/include" GLOBAL)
add_dependencies(pds::static pds_libraries)
add_dependencies(pds::shared pds_libraries)

if(PDS_INSTALL)
  include(GNUInstallDirs)
  install(CODE "
    execute_process(RESULT_VARIABLE failed
      COMMAND \"${CMAKE_COMMAND}\" -E env \"PREFIX=\${CMAKE_INSTALL_PREFIX}\"
              \"LIBDIR=${CMAKE_INSTALL_LIBDIR}\" \"INCLUDEDIR=${CMAKE_INSTALL_INCLUDEDIR}\"
              \"${PROJECT_SOURCE_DIR}/packaging/install.sh\" \"${libdir}\")
    if(failed)
      message(FATAL_ERROR \"pds was not installed\")
    endif()")
endif()
