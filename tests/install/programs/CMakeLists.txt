# A user's project. It fetches pds if SOURCE says from where, and else looks for an installed one.
cmake_minimum_required(VERSION 3.24)
project(consumer C CXX)

if(SOURCE)
  include(FetchContent)
  FetchContent_Declare(pds ${SOURCE})
  FetchContent_MakeAvailable(pds)
else()
  find_package(pds ${WANTED} REQUIRED)
endif()

set(CMAKE_CXX_STANDARD 17)
add_compile_options(-Wall -Wextra -Wpedantic -Werror)
link_libraries(pds::pds)
add_executable(first_solve ${EXAMPLES}/first_solve.c)
add_executable(control_loop ${EXAMPLES}/control_loop.cpp)
