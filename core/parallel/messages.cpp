#include "core/parallel/messages.hpp"

namespace cryoflame {

void Messenger::start(const Route& route, double* buffer, Index width) {
  if (route.is_empty()) return;
  const auto end_of = [width](const std::vector<Route::Message>& messages) {
    return messages.empty() ? 0 : width * (messages.back().first + messages.back().cells);
  };
  awaited_ = Kokkos::View<double*>(buffer, end_of(route.incoming));
  if (through_host_) {
    const Index first = route.outgoing.empty() ? 0 : width * route.outgoing.front().first;
    const Index end = end_of(route.outgoing);
    const Index size = std::max(end, end_of(route.incoming));
    if (static_cast<Index>(twin_.size()) < size) {
      Kokkos::fence();  // a delivery may still be reading it
      twin_ = PinnedView("staged messages", size);
    }
    copy_in_turn(PinnedView(twin_.data() + first, end - first),
                 Kokkos::View<double*>(buffer + first, end - first));
  }
  Kokkos::fence();
  double* data = through_host_ ? twin_.data() : buffer;
  for (const Route::Message& one : route.incoming) {
    MPI_Irecv(data + width * one.first, static_cast<int>(width * one.cells), MPI_DOUBLE, one.rank,
              one.tag, ranks_.handle(), &requests_.emplace_back());
  }
  for (const Route::Message& one : route.outgoing) {
    MPI_Isend(data + width * one.first, static_cast<int>(width * one.cells), MPI_DOUBLE, one.rank,
              one.tag, ranks_.handle(), &requests_.emplace_back());
  }
}

void Messenger::finish() {
  if (requests_.empty()) return;
  MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
  requests_.clear();
  if (through_host_) copy_in_turn(awaited_, PinnedView(twin_.data(), awaited_.size()));
}

}  // namespace cryoflame
