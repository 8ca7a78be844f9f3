// Launching a range of work items. None of this waits for a GPU.
#pragma once

#include "core/loops/team_items.hpp"

namespace cryoflame {

/// `work(item, tally)` for each of `count` items. `name` is what Kokkos Tools show.
template <class Result, class Work>
struct Job {
  const std::string& name;
  Index count;
  Work work;
};

template <class Result, class Work>
Job<Result, Work> job(const std::string& name, Index count, const Work& work) {
  return {name, count, work};
}

namespace loops {

template <class Work>
struct Untallied {
  Work work;

  KOKKOS_INLINE_FUNCTION void operator()(Index item) const {
    NoTally none;
    work(item, none);
  }
};

}  // namespace loops

template <class Result, class Work>
Promised<Result> launch(const std::string& name, Index count, const Work& work) {
  using Range = Kokkos::RangePolicy<Kokkos::IndexType<Index>>;
  if (count == 0) return Promised<Result>();
  if constexpr (kKernelsRunLater) {
    if (Result::kSize > 0) make_room_for_tallies();
    auto items = loops::items_of<Result>(work, count);
    Promised<Result> result = promise_tally<Result>(count, items.rows);
    loops::run_teams<loops::kAnyRegisters>(name, items.league(), items);
    return result;
  } else if constexpr (Result::kSize == 0) {
    Kokkos::parallel_for(name, Range(0, count), loops::Untallied<Work>{work});
    return Promised<Result>();
  } else {
    Result result = Result::empty();
    Kokkos::parallel_reduce(name, Range(0, count), Reduction<Result, Work>{work}, result);
    return Promised<Result>(result);
  }
}

template <class Result, class Work>
Promised<Result> launch(const Job<Result, Work>& one) {
  return launch<Result>(one.name, one.count, one.work);
}

/// Neither may write what the other reads. A GPU runs them as one kernel, under the first's name.
template <class A, class WorkA, class B, class WorkB>
std::pair<Promised<A>, Promised<B>> launch_both(const Job<A, WorkA>& a, const Job<B, WorkB>& b) {
  if constexpr (kKernelsRunLater) {
    make_room_for_tallies();
    auto first = loops::items_of<A>(a.work, a.count);
    auto second = loops::items_of<B>(b.work, b.count);
    std::pair results{promise_tally<A>(a.count, first.rows),
                      promise_tally<B>(b.count, second.rows)};
    const loops::Both<decltype(first), decltype(second)> both{first, second};
    loops::run_teams<loops::kAnyRegisters>(a.name, both.league(), both);
    return results;
  } else {
    return {launch<A>(a.name, a.count, a.work), launch<B>(b.name, b.count, b.work)};
  }
}

/// Up to `Most` ranges of items, each with data of its own, that one launch serves.
template <class Part, int Most>
class Batch {
 public:
  bool is_full() const { return size_ == Most; }
  Index count() const { return count_; }

  void add(const Part& part, Index items) {
    if (items == 0) return;
    parts_[size_] = part;
    firsts_[size_++] = count_;
    count_ += items;
  }

  /// Leaves `item` counting from that part's first. A GPU can index its arguments only by
  /// constants.
  KOKKOS_INLINE_FUNCTION Part part_of(Index& item) const {
    Part part = parts_[0];
    Index first = 0;
    for (int n = 1; n < Most; ++n) {
      if (n >= size_) break;
      if (item < firsts_[n]) continue;
      part = parts_[n];
      first = firsts_[n];
    }
    item -= first;
    return part;
  }

 private:
  Array<Part, Most> parts_{};
  Array<Index, Most> firsts_{};
  int size_ = 0;
  Index count_ = 0;
};

/// Kernels of one kind, as on several patches, that a GPU launches together. `launch` takes what is
/// left.
template <class Work, class Result = NoTally>
class Launches {
 public:
  explicit Launches(const std::string& name) : name_(name) {}

  void add(const Work& work, Index items) {
    if constexpr (kKernelsRunLater) {
      if (together_.batch.is_full()) launch();
      together_.batch.add(work, items);
    } else {
      run(work, items);
    }
  }

  /// Returns the sum of the first entries of all their tallies.
  Later launch() {
    if constexpr (kKernelsRunLater) run(together_, together_.batch.count());
    together_ = {};
    return sum_;
  }

  struct Together {
    static constexpr int kMostBytes = 3000;  // a kernel may have 4 KiB of arguments
    Batch<Work, std::min<int>(kMostBytes / sizeof(Work), 4)> batch;

    KOKKOS_INLINE_FUNCTION void operator()(Index item, Result& tally) const {
      const Work work = batch.part_of(item);
      work(item, tally);
    }
  };

 private:
  template <class Any>
  void run(const Any& work, Index items) {
    [[maybe_unused]] const Promised<Result> result = cryoflame::launch<Result>(name_, items, work);
    if constexpr (Result::kSize > 0) sum_ += result[0];
  }

  const std::string& name_;
  Together together_;
  Later sum_;
};

}  // namespace cryoflame
