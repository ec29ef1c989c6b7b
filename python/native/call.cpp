#include "python/native/call.hpp"

#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <tbb/task_scheduler_observer.h>

#include <condition_variable>
#include <future>
#include <mutex>
#include <reachlab/core/internal/stop.hpp>
#include <thread>
#include <utility>

#include "flags/time_left.hpp"

namespace reachlab::python {
namespace {

namespace py = pybind11;

// Has every thread that works in the arena heed the flag.
class Heeding : public tbb::task_scheduler_observer {
 public:
  Heeding(tbb::task_arena& arena, StopFlag flag)
      : task_scheduler_observer(arena), flag_(std::move(flag)) {
    observe(true);
  }
  ~Heeding() override { observe(false); }
  Heeding(const Heeding&) = delete;
  Heeding& operator=(const Heeding&) = delete;

  void on_scheduler_entry(bool /*is_worker*/) override { heed(flag_); }
  void on_scheduler_exit(bool /*is_worker*/) override { heed(nullptr); }

 private:
  StopFlag flag_;
};

// What the job's threads have for the caller's.
class Mailbox {
 public:
  struct Errand {
    const std::function<void()>* task;
    std::promise<bool> succeeded = {};
  };
  struct Mail {
    std::vector<Errand> errands;
    std::vector<std::pair<std::string, double>> shares;  // the latest of each step
    std::string status;
    bool finished = false;
  };

  void send(const std::function<void()>& task) {
    Errand errand{.task = &task};
    std::future<bool> succeeded = errand.succeeded.get_future();
    {
      const std::scoped_lock lock(mutex_);
      mail_.errands.push_back(std::move(errand));
    }
    arrived_.notify_one();
    if (!succeeded.get()) {
      throw Stopped();
    }
  }

  void note_share(std::string_view step, double share) {
    const std::scoped_lock lock(mutex_);
    if (mail_.shares.empty() || mail_.shares.back().first != step) {
      mail_.shares.emplace_back(step, share);
    }
    mail_.shares.back().second = share;
  }

  void note_status(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    mail_.status = text;
  }

  void finish() {
    const std::scoped_lock lock(mutex_);
    mail_.finished = true;
    arrived_.notify_one();
  }

  Mail collect() {
    constexpr std::chrono::milliseconds longest_wait(50);
    const py::gil_scoped_release released;
    std::unique_lock lock(mutex_);
    arrived_.wait_for(lock, longest_wait, [&] { return mail_.finished || !mail_.errands.empty(); });
    return std::exchange(mail_, {.status = mail_.status});
  }

 private:
  std::mutex mutex_;
  std::condition_variable arrived_;
  Mail mail_;
};

// Until the job has ended, whatever happens. Returns Python's first exception, which stops it.
std::exception_ptr serve(Mailbox& mailbox, const py::object& listener, std::atomic<bool>& stop) {
  std::exception_ptr raised;
  const auto attempt = [&](const std::function<void()>& task) {
    try {
      if (!raised) {
        task();
      }
    } catch (...) {
      raised = std::current_exception();
      stop = true;
    }
    return !raised;
  };
  for (bool finished = false; !finished;) {
    Mailbox::Mail mail = mailbox.collect();
    attempt([&] {
      if (PyErr_CheckSignals() != 0) {
        throw py::error_already_set();
      }
      for (const auto& each : mail.shares) {
        listener.attr("progress")(each.first, each.second);
      }
      listener.attr("status")(mail.status);
    });
    for (Mailbox::Errand& errand : mail.errands) {
      errand.succeeded.set_value(attempt(*errand.task));
    }
    finished = mail.finished;
  }
  return raised;
}

}  // namespace

void run_job(const py::object& listener, const Keywords& keywords,
             const std::function<void(const Context&)>& job) {
  flags::CommonFlags common;
  KeywordFlags declared;
  common.declare(declared);
  Mailbox mailbox;
  Context context{.keywords = declared.fill_known(keywords)};
  context.seed = common.seed;
  context.in_python = [&](const std::function<void()>& task) { mailbox.send(task); };
  context.progress = [&, word = flags::with_time_left([&](std::string_view text) {
                           mailbox.note_status(text);
                         })](std::string_view step, double share) {
    mailbox.note_share(step, share);
    word(step, share);
  };
  context.warn = [&](std::span<const std::string> warnings) {
    for (const std::string& warning : warnings) {
      mailbox.send([&] { listener.attr("warn")(py::bytes(warning)); });
    }
  };

  const auto stop = std::make_shared<std::atomic<bool>>(false);
  std::exception_ptr failure;
  std::thread worker([&] {
    try {
      const int cores = tbb::info::default_concurrency();
      tbb::task_arena arena(common.threads > 0 ? std::min(static_cast<int>(common.threads), cores)
                                               : cores);
      const Heeding heeding(arena, stop);
      arena.execute([&] { job(context); });
    } catch (...) {
      failure = std::current_exception();
    }
    mailbox.finish();
  });
  const std::exception_ptr raised = serve(mailbox, listener, *stop);
  worker.join();
  if (raised || failure) {
    std::rethrow_exception(raised ? raised : failure);
  }
}

}  // namespace reachlab::python
