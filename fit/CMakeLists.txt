file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
reachlab_library(fit ${sources})
reachlab_vectorize(reachlab_fit)
target_link_libraries(reachlab_fit
  PUBLIC reachlab::core
  PRIVATE reachlab::analytics $<BUILD_INTERFACE:Eigen3::Eigen> GSL::gsl)
