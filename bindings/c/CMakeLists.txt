# The target boxsort::boxsort, for add_subdirectory or FetchContent. It has cargo build the library for the core that
# the C compiler builds for. To name the Rust target yourself, set BOXSORT_RUST_TARGET.
cmake_minimum_required(VERSION 3.20)
project(boxsort C)

find_program(BOXSORT_CARGO cargo HINTS ENV CARGO_HOME "$ENV{HOME}/.cargo" PATH_SUFFIXES bin
             NO_CMAKE_FIND_ROOT_PATH REQUIRED)
set(BOXSORT_RUST_TARGET "" CACHE STRING "The Rust target; if empty, it follows from the C compiler and its flags")

# Each Rust target for bare metal, and the condition under which the C compiler builds for it. The first that holds is taken.
set(cores
    "thumbv6m-none-eabi:__ARM_ARCH_6M__"
    "thumbv7m-none-eabi:__ARM_ARCH_7M__"
    "thumbv7em-none-eabihf:__ARM_ARCH_7EM__ && __ARM_PCS_VFP"
    "thumbv7em-none-eabi:__ARM_ARCH_7EM__"
    "thumbv8m.base-none-eabi:__ARM_ARCH_8M_BASE__"
    "thumbv8m.main-none-eabihf:__ARM_ARCH_8M_MAIN__ && __ARM_PCS_VFP"
    "thumbv8m.main-none-eabi:__ARM_ARCH_8M_MAIN__"
    "riscv32imafc-unknown-none-elf:__riscv_xlen == 32 && __riscv_float_abi_single"
    "riscv32imac-unknown-none-elf:__riscv_xlen == 32 && __riscv_float_abi_soft && __riscv_compressed && __riscv_atomic"
    "riscv32imc-unknown-none-elf:__riscv_xlen == 32 && __riscv_float_abi_soft && __riscv_compressed && __riscv_mul")

function(boxsort_find_core result)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options INCLUDE REGEX "^-m")
  foreach(core IN LISTS cores)
    string(REGEX MATCH "([^:]*):(.*)" core "${core}")
    file(WRITE ${PROJECT_BINARY_DIR}/core.c "#if !(${CMAKE_MATCH_2})\n#error\n#endif\ntypedef int fits;\n")
    try_compile(fits ${PROJECT_BINARY_DIR}/core ${PROJECT_BINARY_DIR}/core.c COMPILE_DEFINITIONS ${options})
    if(fits)
      set(${result} ${CMAKE_MATCH_1} PARENT_SCOPE)
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "boxsort cannot tell the core from CMAKE_C_FLAGS; set BOXSORT_RUST_TARGET")
endfunction()

set(target "${BOXSORT_RUST_TARGET}")
if(NOT target AND CMAKE_CROSSCOMPILING)
  boxsort_find_core(target)
endif()

set(profile release)
if(target MATCHES "-none-")
  set(profile firmware)
endif()
set(name libboxsort_c.a)
if(MSVC)
  set(name boxsort_c.lib)
endif()

set(folder ${PROJECT_BINARY_DIR}/cargo)
set(command ${BOXSORT_CARGO} build --locked --profile ${profile})
if(target)
  list(APPEND command --target ${target})
endif()
cmake_path(APPEND folder "${target}" ${profile} ${name} OUTPUT_VARIABLE library)
add_custom_target(boxsort_cargo ${CMAKE_COMMAND} -E env CARGO_TARGET_DIR=${folder} ${command}
                  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} BYPRODUCTS ${library} VERBATIM)

add_library(boxsort::boxsort STATIC IMPORTED GLOBAL)
add_dependencies(boxsort::boxsort boxsort_cargo)
set_target_properties(boxsort::boxsort PROPERTIES IMPORTED_LOCATION ${library})
target_include_directories(boxsort::boxsort INTERFACE ${PROJECT_SOURCE_DIR}/include)

# The link drops what is not called. On bare metal, some compilers' objects say that the stack holds no code and others' do not,
# and GNU's linker warns of such a mix unless it is told.
if(APPLE)
  target_link_options(boxsort::boxsort INTERFACE LINKER:-dead_strip)
elseif(profile STREQUAL firmware)
  target_link_options(boxsort::boxsort INTERFACE LINKER:--gc-sections,-z,noexecstack)
elseif(NOT MSVC)
  target_link_options(boxsort::boxsort INTERFACE LINKER:--gc-sections)
endif()
