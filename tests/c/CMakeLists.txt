cmake_minimum_required(VERSION 3.16)
project(RepriseClients C CXX)

find_package(Reprise 0.1 REQUIRED)
find_package(Threads REQUIRED)
find_program(VALGRIND valgrind REQUIRED)

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 17)
add_compile_options(-Wall -Wextra -Wpedantic -Werror)
enable_testing()

add_executable(c_client client.c)
target_link_libraries(c_client Reprise::reprise)
add_test(NAME c_client_under_valgrind
  COMMAND ${VALGRIND} --error-exitcode=1 --leak-check=full --num-callers=40
    --suppressions=${CMAKE_CURRENT_SOURCE_DIR}/threads.supp $<TARGET_FILE:c_client>)

add_executable(cpp_client client.cpp)
target_link_libraries(cpp_client Reprise::reprise Threads::Threads)
add_test(NAME cpp_client COMMAND cpp_client)

# The same program as it was built against each released header, with today's library.
foreach(level 1 2)
  add_executable(c_client_${level} client.c)
  target_include_directories(c_client_${level} BEFORE PRIVATE released/${level})
  target_link_libraries(c_client_${level} Reprise::reprise)
  add_test(NAME c_client_of_abi_${level} COMMAND c_client_${level})
endforeach()
