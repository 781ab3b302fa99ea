#include "problem/smps/stoch_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "problem/smps/entries.h"

namespace hpp::smps {
namespace {

constexpr double kSumWarning = 1e-6;
constexpr double kSumRefusal = 0.05;

class StochReader {
 public:
  StochReader(const std::filesystem::path& file, const Core& core, Periods& periods, std::vector<std::string>& warnings)
      : cards_(file), entries_(cards_, core, periods, warnings), warnings_(warnings) {
    if (core.fixed_columns) cards_.use_fixed_columns();
  }

  Distribution read() {
    while (cards_.next()) cards_.is_heading() ? read_heading() : read_data();
    end_outcome();
    for (size_t block = 0; block < blocks_.size(); ++block) check_probabilities(block);
    return {std::move(blocks_)};
  }

 private:
  void read_heading() {
    end_outcome();
    section_ = cards_.keyword(0);
    if (section_ == "STOCH" || section_ == "NAME") return;
    if (section_ != "INDEP" && section_ != "BLOCKS" && section_ != "SCENARIOS") {
      cards_.fail(quote(cards_.word(0)) +
                  " is not a section that hppsolve reads: INDEP, BLOCKS or SCENARIOS. "
                  "Lines of data start with a space");
    }
    entries_.set_mode(Mode::replace);
    for (size_t field = 1; field < cards_.size(); ++field) {
      const std::string word = cards_.keyword(field);
      if (word == "ADD" || word == "MULTIPLY") {
        entries_.set_mode(word == "ADD" ? Mode::add : Mode::multiply);
      } else if (word != "DISCRETE" && word != "REPLACE") {
        cards_.fail("the distribution " + quote(word) + " is not supported; list its values in a DISCRETE section");
      }
    }
  }

  void read_data() {
    if (section_ == "INDEP") return read_independent();
    if (section_ != "BLOCKS" && section_ != "SCENARIOS") cards_.fail("expected INDEP, BLOCKS or SCENARIOS first");
    if (section_ == "BLOCKS" && entries_.starts_with("BL")) return read_block();
    if (section_ == "SCENARIOS" && entries_.starts_with("SC")) return read_scenario();
    if (!block_) cards_.fail(section_ == "BLOCKS" ? "expected a line with BL first" : "expected a line with SC first");
    if (entries_.is_bound()) {
      cards_.expect_size(4, 4, "a type, a name, a column and a value");
      return record(entries_.bound());
    }
    cards_.expect_size(3, cards_.size() == 4 ? 3 : 5, "a column, then one or two pairs of a row and a value");
    for (size_t field = 1; field < cards_.size(); field += 2) record(entries_.value(field));
  }

  void read_independent() {
    const size_t code = entries_.is_bound() ? 1 : 0;
    cards_.expect_size(4 + code, 5 + code, "a column, a row, a value, perhaps a period, and a probability");
    const Changes changes = code == 1 ? entries_.bound() : entries_.value(1);
    begin_outcome(fmt::format("{} {}", cards_.word(0), cards_.word(1 + code)), cards_.size() - 1);
    record(changes);
  }

  void read_block() {
    cards_.expect_size(3, 4, "BL, a name, perhaps a period, and a probability");
    begin_outcome("block " + cards_.word(1), cards_.size() - 1);
    // A block's later outcomes list only what differs from its first.
    if (blocks_[*block_].size() > 1) inherit(0);
  }

  void read_scenario() {
    cards_.expect_size(4, 5, "SC, a name, its parent, a probability and perhaps a period");
    begin_outcome("the scenarios", 3);
    if (const auto parent = scenarios_.find(cards_.word(2)); parent != scenarios_.end()) {
      inherit(parent->second);
    } else if (cards_.keyword(2) != "ROOT") {
      cards_.fail("the parent " + quote(cards_.word(2)) + " is neither ROOT nor an earlier scenario");
    }
    scenarios_[cards_.word(1)] = blocks_[*block_].size() - 1;
  }

  void begin_outcome(const std::string& name, size_t probability_field) {
    end_outcome();
    const double probability = cards_.number(probability_field);
    if (probability < 0 || probability > 1) cards_.fail(fmt::format("{} is not a probability", probability));
    const auto [entry, is_new] = block_names_.try_emplace(name, blocks_.size());
    if (is_new) {
      blocks_.emplace_back();
      first_lines_.push_back(cards_.line());
    }
    block_ = entry->second;
    blocks_[*block_].push_back({probability});
  }

  void inherit(size_t outcome) {
    for (const Change& change : blocks_[*block_][outcome].changes) values_[place_of(change)] = change;
  }

  void record(const Changes& changes) {
    for (const Change& change : changes) {
      const size_t owner = owners_.try_emplace(place_of(change), *block_).first->second;
      if (owner != *block_) {
        cards_.fail(fmt::format("this number already has a distribution, from line {}", first_lines_[owner]));
      }
      if (std::isnan(change.value)) cards_.fail("this value and the core's infinite one give no number");
      values_[place_of(change)] = change;
    }
  }

  void end_outcome() {
    change_count_ += values_.size();
    if (change_count_ > kMaxChanges) cards_.fail(fmt::format("the file holds more than {} values", kMaxChanges));
    for (const auto& [place, change] : values_) blocks_[*block_].back().changes.push_back(change);
    values_.clear();
    block_.reset();
  }

  void check_probabilities(size_t block) {
    const std::string place = cards_.place(first_lines_[block]);
    const double sum = total_probability(blocks_[block]);
    const std::string cause = fmt::format("the probabilities that start here sum to {:.9g}", sum);
    if (std::abs(sum - 1) > kSumRefusal) cards_.fail_at(first_lines_[block], cause + ", not to 1");
    if (std::abs(sum - 1) > kSumWarning)
      warnings_.push_back(fmt::format("{}: {}; they are used as written", place, cause));
    if (std::erase_if(blocks_[block], [](const WeightedChanges& outcome) { return outcome.probability == 0; }) > 0) {
      warnings_.push_back(place + ": outcomes of probability 0 are left out");
    }
  }

  Cards cards_;
  Entries entries_;
  std::vector<std::string>& warnings_;
  std::string section_;
  std::vector<Outcomes> blocks_;
  std::vector<int> first_lines_;  // by block
  std::map<std::string, size_t> block_names_;
  std::map<std::string, size_t> scenarios_;
  std::map<ChangePlace, size_t> owners_;
  std::optional<size_t> block_;           // of the outcome being read
  std::map<ChangePlace, Change> values_;  // and its changes
  size_t change_count_ = 0;
};

}  // namespace

Distribution read_stoch_file(const std::filesystem::path& file, const Core& core, Periods& periods,
                             std::vector<std::string>& warnings) {
  return StochReader(file, core, periods, warnings).read();
}

}  // namespace hpp::smps
