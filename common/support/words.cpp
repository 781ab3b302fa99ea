#include "support/words.h"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace hpp {
namespace {

constexpr size_t kLongestCompared = 200;

// Levenshtein's distance, blind to letter case.
size_t distance(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t replaced = diagonal + (lower(letter) != lower(b[j - 1]));
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string join(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (size_t i = 0; i < words.size(); ++i) text.append(i > 0 ? separator : "").append(words[i]);
  return text;
}

std::string suggest(std::string_view wrong, const std::vector<std::string>& names) {
  if (names.empty()) return "none is expected here";
  wrong = wrong.substr(0, kLongestCompared);
  // A name that lacks only its ending, such as its unit, counts as one edit away.
  const auto edits = [&](const std::string& name) {
    return wrong.size() >= 3 && name.starts_with(wrong) ? size_t{1} : distance(wrong, name);
  };
  const std::string& nearest = *std::ranges::min_element(names, {}, edits);
  if (edits(nearest) <= std::max<size_t>(2, nearest.size() / 3)) return "did you mean \"" + nearest + "\"?";
  return "choose from " + join(names);
}

}  // namespace hpp
