# Builds firmware.c for a Cortex-M0.
cmake_minimum_required(VERSION 3.20)

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS "-mcpu=cortex-m0 -mthumb -Os -ffreestanding")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(firmware C)

add_executable(firmware board.c firmware.c)
target_link_options(firmware PRIVATE -nostdlib -T${CMAKE_SOURCE_DIR}/board.ld -Wl,--fatal-warnings)

# Your own project needs these two lines, with its own path.
add_subdirectory(.. boxsort)
target_link_libraries(firmware PRIVATE boxsort::boxsort)
