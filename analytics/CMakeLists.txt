file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
reachlab_library(analytics ${sources})
reachlab_vectorize(reachlab_analytics)
target_link_libraries(reachlab_analytics
  PUBLIC reachlab::core
  PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> GSL::gsl)
