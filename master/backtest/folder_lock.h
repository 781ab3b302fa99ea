#pragma once

#include <filesystem>

#include "support/logger.h"

namespace hpp {

// Keeps a second run out of a result folder. It uses no file locks, which some network file systems lack, and others
// keep for a dead node. A run makes a file that names its process, and keeps touching it. Another run's file is
// dead when that process is gone or, if it ran on another machine, when nobody touches the file for `silence_s`.
class FolderLock {
 public:
  static constexpr double kSilenceSeconds = 20;

  // Throws InputError while another run is alive.
  explicit FolderLock(const std::filesystem::path& folder, const Logger& log = {}, double silence_s = kSilenceSeconds);
  ~FolderLock();

  // Throws Error if this run stood still for so long that another took over.
  void check() const;

 private:
  void release();

  std::filesystem::path path_;
};

}  // namespace hpp
