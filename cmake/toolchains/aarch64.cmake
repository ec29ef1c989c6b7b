# Cross-compiles on Debian for 64-bit ARM. scripts/check-arm fills the folder.
get_filename_component(arm_folder ${CMAKE_CURRENT_LIST_DIR}/../../build/arm64/packages ABSOLUTE)

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CXX_FLAGS_INIT -Wno-psabi)
set(CMAKE_PREFIX_PATH ${arm_folder}/usr)
set(GSL_ROOT_DIR ${arm_folder}/usr)
# Only headers are taken from Boost, and they are the same for every processor.
file(GLOB Boost_DIR /usr/lib/*-linux-gnu/cmake/Boost-*)
get_filename_component(host_packages ${Boost_DIR} DIRECTORY)
list(APPEND CMAKE_PREFIX_PATH ${host_packages})
# Its "max" processor has SVE.
set(CMAKE_CROSSCOMPILING_EMULATOR
  qemu-aarch64 -cpu max -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=${arm_folder}/usr/lib/aarch64-linux-gnu)
