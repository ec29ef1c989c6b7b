# As near to Apple silicon as x86-64 Linux gets: clang, libc++, and a long double that is a double.
# scripts/check-libc++ fills the folder.
get_filename_component(libcxx_folder ${CMAKE_CURRENT_LIST_DIR}/../../build/libc++ ABSOLUTE)
set(llvm ${libcxx_folder}/usr/lib/llvm-16)

set(CMAKE_CXX_COMPILER clang++-16)
set(CMAKE_PREFIX_PATH ${libcxx_folder}/installed)
# The C library still takes a wide long double, so Boost.Math must not call it with ours.
string(JOIN " " CMAKE_CXX_FLAGS_INIT
  -Qunused-arguments -nostdinc++ -isystem ${llvm}/include/c++/v1 -D_LIBCPP_ENABLE_ASSERTIONS=1
  -mlong-double-64 -DBOOST_MATH_PROMOTE_DOUBLE_POLICY=false -DBOOST_MATH_NO_LONG_DOUBLE_MATH_FUNCTIONS)
set(CMAKE_CXX_STANDARD_LIBRARIES_INIT
  "-nostdlib++ ${llvm}/lib/libc++.so.1 ${llvm}/lib/libc++abi.so.1 -Wl,--disable-new-dtags,-rpath,${llvm}/lib")
# Debian's Boost has file_descriptor::seek only for libstdc++'s types. Nothing here calls it.
set(CMAKE_EXE_LINKER_FLAGS_INIT -Wl,--defsym=_ZN5boost9iostreams15file_descriptor4seekElNSt3__18ios_base7seekdirE=0)
