#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace hpp::smps {

// The lines of one SMPS file, one at a time and split into words, without comments and empty lines.
// Every failure is an InputError with the file and the line.
class Cards {
 public:
  explicit Cards(const std::filesystem::path& file);
  Cards(const Cards&) = delete;
  Cards& operator=(const Cards&) = delete;

  // False at ENDATA. A file that ends without it has been cut short, and is refused.
  bool next();
  // From now on fields are found by their columns, so that names may hold spaces.
  void use_fixed_columns();

  bool is_heading() const { return heading_; }
  size_t size() const { return words_.size(); }
  std::string word(size_t index) const;
  std::string keyword(size_t index) const;  // in capitals and without quotes; empty past the end
  double number(size_t index) const;
  double limit(size_t index) const;  // a number that may be infinite
  int line() const { return line_; }

  void expect_size(size_t least, size_t most, std::string_view form) const;
  std::string place(int line) const;
  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_, cause); }
  [[noreturn]] void fail_at(int line, std::string_view cause) const;

 private:
  void split();

  std::string name_;
  std::string text_;
  std::string_view rest_;
  std::string_view card_;
  std::vector<std::string_view> words_;
  int line_ = 0;
  bool heading_ = false;
  bool fixed_ = false;
};

// A user's word for a message: in quotes, short, and without control characters.
std::string quote(std::string_view word);
std::string capitals(std::string word);

}  // namespace hpp::smps
