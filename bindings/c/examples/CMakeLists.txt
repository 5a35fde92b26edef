# Builds firmware.c for a Cortex-M0.
cmake_minimum_required(VERSION 3.20)

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS "-mcpu=cortex-m0 -mthumb -Os -ffreestanding")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(firmware C)

add_executable(firmware board.c firmware.c)
target_link_options(firmware PRIVATE -nostdlib -T${CMAKE_SOURCE_DIR}/board.ld -Wl,--fatal-warnings)

# Your own project needs what follows, with its own path and target.
set(BOXSORT ${CMAKE_SOURCE_DIR}/..)
set(BOXSORT_TARGET thumbv6m-none-eabi)
set(BOXSORT_LIBRARY ${BOXSORT}/target/${BOXSORT_TARGET}/firmware/libboxsort_c.a)
add_custom_target(boxsort cargo build --profile firmware --target ${BOXSORT_TARGET}
                  WORKING_DIRECTORY ${BOXSORT} BYPRODUCTS ${BOXSORT_LIBRARY})
add_dependencies(firmware boxsort)
target_include_directories(firmware PRIVATE ${BOXSORT}/include)
target_link_libraries(firmware PRIVATE ${BOXSORT_LIBRARY} -Wl,--gc-sections)
