#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "series/files/formats/table.h"

struct zip;

namespace hpp::files {

// An archive in memory. Nothing is written to disk. The bytes and the allowance must outlive it.
class ZipArchive {
 public:
  ZipArchive(std::string_view bytes, std::string name, Allowance& allowance);

  const std::string& name() const { return name_; }
  const std::vector<std::string>& members() const { return members_; }  // sorted
  bool has(const std::string& member) const;
  std::string read(const std::string& member) const;

 private:
  std::string name_;
  Allowance& allowance_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::vector<std::string> members_;
};

}  // namespace hpp::files
