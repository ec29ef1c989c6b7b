#include <mpi.h>

#include "apps/reachlab/ranks.hpp"

namespace reachlab::cli {
namespace {

class MpiRanks : public Ranks {
 public:
  MpiRanks() {
    // Only the main thread calls MPI.
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_);
    MPI_Comm_size(MPI_COMM_WORLD, &count_);
  }
  ~MpiRanks() override { MPI_Finalize(); }
  MpiRanks(const MpiRanks&) = delete;
  MpiRanks& operator=(const MpiRanks&) = delete;

  int own() const override { return own_; }
  int count() const override { return count_; }

  std::string from_first(std::string text) override {
    auto size = static_cast<int>(text.size());
    MPI_Bcast(&size, 1, MPI_INT, 0, MPI_COMM_WORLD);
    text.resize(size);
    MPI_Bcast(text.data(), size, MPI_CHAR, 0, MPI_COMM_WORLD);
    return text;
  }

  int largest(int number) override {
    int result = 0;
    MPI_Allreduce(&number, &result, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
    return result;
  }

 private:
  int own_ = 0;
  int count_ = 1;
};

}  // namespace

std::unique_ptr<Ranks> join_ranks(char** /*arguments*/) { return std::make_unique<MpiRanks>(); }

}  // namespace reachlab::cli
