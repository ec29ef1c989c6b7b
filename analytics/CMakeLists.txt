reachlab_library(analytics
  chain/chain.cpp
  chain/mesh.cpp
  chain/refine.cpp
  chain/transition.cpp
  interference.cpp
  learning_time.cpp
  numerics.cpp
  recursion.cpp
  reward_probability.cpp
  reward_probability_chi_squared.cpp
  second_target.cpp
  stationary.cpp
  tuning.cpp)
target_link_libraries(reachlab_analytics
  PUBLIC reachlab::core
  PRIVATE Boost::headers Eigen3::Eigen GSL::gsl)
