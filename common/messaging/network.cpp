#include "messaging/network.h"

#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <climits>
#include <cstdlib>
#include <mutex>

#include "messaging/backoff.h"
#include "support/error.h"

namespace hpp {
namespace {

namespace mpi = boost::mpi;

// Rounds of a solve follow each other within a millisecond or so, and a sleep takes at least 70 microseconds.
Backoff lively_backoff() { return {2e-3, 1e-2}; }

// Open MPI's mpirun sets the first, Hydra and `srun --mpi=pmi2` the second, `srun --mpi=pmix` the third.
bool launched_with_others() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"})
    if (const char* size = std::getenv(name)) return std::string_view(size) != "1";
  return std::getenv("PMIX_RANK") != nullptr;
}

}  // namespace

// No call blocks while it holds the mutex.
struct Network::Mpi {
  mpi::environment environment{mpi::threading::serialized};
  mpi::communicator world;
  std::mutex mutex;

  void complete(mpi::request& request) {
    for (const Backoff backoff = lively_backoff();; backoff.pause()) {
      const std::lock_guard lock(mutex);
      if (request.test()) return;
    }
  }
};

Network::Network() {
  if (!launched_with_others()) return;
  mpi_ = std::make_unique<Mpi>();
  if (mpi::environment::thread_level() < mpi::threading::serialized)
    throw Error("this MPI library was built without support for threads (MPI_THREAD_SERIALIZED)");
  rank_ = mpi_->world.rank();
  size_ = mpi_->world.size();
}

Network::~Network() = default;

void Network::send(Channel channel, const std::vector<Letter>& letters) {
  for (const Letter& letter : letters)
    if (letter.bytes.size() > INT_MAX) throw Error("a message between ranks is larger than the limit of 2 GiB");
  std::vector<mpi::request> requests;
  for (const Letter& letter : letters) {
    const std::lock_guard lock(mpi_->mutex);
    requests.push_back(mpi_->world.isend(letter.rank, static_cast<int>(channel), letter.bytes.data(),
                                         static_cast<int>(letter.bytes.size())));
  }
  for (mpi::request& request : requests) mpi_->complete(request);
}

void Network::send(Channel channel, int rank, Bytes bytes) {
  std::vector<Letter> letters;
  letters.push_back({rank, std::move(bytes)});
  send(channel, letters);
}

std::optional<Letter> Network::poll(Channel channel, int from) {
  std::unique_lock lock(mpi_->mutex);
  const auto probe = [&] {
    return mpi_->world.iprobe(from == kAnyRank ? mpi::any_source : from, static_cast<int>(channel));
  };
  // Open MPI looks first and fetches afterwards, so a letter that came during a sleep shows only at the second look.
  boost::optional<mpi::status> status = probe();
  if (!status) status = probe();
  if (!status) return std::nullopt;
  const int size = *status->count<char>();
  Letter letter{status->source(), Bytes(size, '\0')};
  mpi::request request = mpi_->world.irecv(letter.rank, static_cast<int>(channel), letter.bytes.data(), size);
  lock.unlock();
  mpi_->complete(request);
  return letter;
}

Letter Network::receive(Channel channel, int from) {
  for (const Backoff backoff = lively_backoff();; backoff.pause())
    if (std::optional<Letter> letter = poll(channel, from)) return std::move(*letter);
}

void Network::abort() {
  if (mpi_) mpi::environment::abort(EXIT_FAILURE);
  std::_Exit(EXIT_FAILURE);
}

}  // namespace hpp
