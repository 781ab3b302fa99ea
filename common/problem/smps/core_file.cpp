#include "problem/smps/core_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "lp/mps_text.h"

namespace hpp::smps {
namespace {

enum Section { kName, kSense, kRows, kColumns, kRightSides, kRanges, kBounds, kSections };
constexpr std::array<std::string_view, kSections> kHeadings{"NAME", "OBJSENSE", "ROWS",  "COLUMNS",
                                                            "RHS",  "RANGES",   "BOUNDS"};

// Checks each line, and writes it again for CoinUtils in a form that it cannot misread or abort on.
class CoreReader {
 public:
  CoreReader(const std::filesystem::path& file, std::vector<std::string>& warnings)
      : cards_(file), warnings_(warnings) {}

  Core read() {
    while (cards_.next()) cards_.is_heading() ? read_heading() : read_data();
    if (core_.objective.empty()) cards_.fail("ROWS has no objective, which is a row of type N");
    if (core_.columns.list.empty()) cards_.fail("the file has no columns");
    core_.model = assemble();
    core_.right_side_name = set_names_[kRightSides].value_or("");
    core_.range_name = set_names_[kRanges].value_or("");
    if (core_.maximise) {
      core_.model.offset = -core_.model.offset;
      for (lp::Column& column : core_.model.columns) column.cost = -column.cost;
    }
    return std::move(core_);
  }

 private:
  struct Line {
    std::string text;
    int origin = 0;
  };

  void emit(std::string text) {
    // Public files repeat a right-hand side or a bound word for word, which CoinUtils would refuse.
    if (section_ > kColumns && !stated_[section_].insert(text).second) return;
    lines_[section_].push_back({std::move(text), cards_.line()});
  }

  lp::Model assemble() {
    std::vector<std::string> texts{"NAME core FREE"};
    std::vector<int> origins{1};
    for (int section = kRows; section < kSections; ++section) {
      texts.emplace_back(kHeadings[section]);
      origins.push_back(origins.back());
      for (Line& line : lines_[section]) {
        texts.push_back(std::move(line.text));
        origins.push_back(line.origin);
      }
    }
    texts.emplace_back("ENDATA");
    origins.push_back(cards_.line());
    lp::MpsReading reading = lp::read_checked_mps(texts);
    if (reading.refused_line)
      cards_.fail_at(origins[*reading.refused_line], "this repeats or contradicts an earlier line");
    return std::move(reading.model);
  }

  void read_heading() {
    const std::string heading = cards_.keyword(0);
    if (section_ == kSense && (heading.starts_with("MAX") || heading.starts_with("MIN"))) return read_sense(0);
    section_ = static_cast<Section>(std::ranges::find(kHeadings, heading) - kHeadings.begin());
    if (section_ == kSections) {
      cards_.fail(
          fmt::format("{} is not a section of a linear core file: NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES "
                      "or BOUNDS. Lines of data start with a space",
                      quote(cards_.word(0))));
    }
    if (section_ != kName) cards_.expect_size(1, 2, "a heading; lines of data start with a space");
    if (section_ == kSense && cards_.size() > 1) read_sense(1);
  }

  void read_data() {
    if (section_ == kName) cards_.fail("expected ROWS, at the start of a line");
    if (section_ == kSense) return read_sense(0);
    if (section_ == kRows) return read_row();
    if (section_ == kColumns) return read_column();
    section_ == kBounds ? read_bound() : read_row_values();
  }

  void read_sense(size_t field) {
    const std::string sense = cards_.keyword(field).substr(0, 3);
    if (sense != "MAX" && sense != "MIN") cards_.fail("expected MAX or MIN");
    core_.maximise = sense == "MAX";
  }

  void read_row() {
    if (cards_.size() > 2) {
      cards_.use_fixed_columns();
      core_.fixed_columns = true;
    }
    cards_.expect_size(2, 2, "a type and a name");
    const std::string type = cards_.keyword(0);
    const std::string name = cards_.word(1);
    if (core_.rows.has(name) || core_.free_rows.contains(name)) cards_.fail("row " + quote(name) + " is listed twice");
    if (type == "N") {
      core_.free_rows[name] = static_cast<int>(core_.rows.list.size());
      if (!core_.objective.empty()) return;
      core_.objective = name;
      return emit(" N cost");
    }
    if (type != "E" && type != "L" && type != "G") cards_.fail("a row's type is N, E, L or G, not " + quote(type));
    emit(fmt::format(" {} row{}", type, core_.rows.list.size()));
    core_.rows.add(name);
    core_.row_forms.push_back({type[0]});
  }

  // Empty for a free row, which is dropped.
  std::string row_label(size_t field) const {
    if (cards_.word(field) == core_.objective) return "cost";
    if (core_.free_rows.contains(cards_.word(field))) return "";
    return fmt::format("row{}", core_.rows.find(cards_, field, "row"));
  }

  void read_column() {
    if (cards_.keyword(cards_.size() - 2) == "MARKER") {
      const std::string marker = cards_.keyword(cards_.size() - 1);
      if (marker != "INTORG" && marker != "INTEND") cards_.fail("the markers are INTORG and INTEND");
      return emit(fmt::format(" mark 'MARKER' '{}'", marker));
    }
    cards_.expect_size(3, cards_.size() == 4 ? 3 : 5, "a column, then one or two pairs of a row and a value");
    const std::string name = cards_.word(0);
    const bool is_new = core_.columns.add(name);
    if (core_.columns.list.back() != name) cards_.fail("the lines of column " + quote(name) + " must stand together");
    const size_t column = core_.columns.list.size() - 1;
    if (is_new) emit(fmt::format(" col{} cost 0", column));
    for (size_t field = 1; field < cards_.size(); field += 2) {
      const std::string row = row_label(field);
      const double value = cards_.number(field + 1);
      if (!row.empty()) emit(fmt::format(" col{} {} {}", column, row, value));
    }
  }

  // MPS allows several sets of right-hand sides, ranges and bounds, of which the first counts.
  bool is_first_set(const std::string& name) {
    std::optional<std::string>& first = set_names_[section_];
    if (!first) first = name;
    if (name != *first && ignored_sets_.insert(name).second) {
      warnings_.push_back(fmt::format("{}: the set {} is ignored, as {} comes first", cards_.place(cards_.line()),
                                      quote(name), quote(*first)));
    }
    return name == *first;
  }

  void read_row_values() {
    cards_.expect_size(2, 5, "a name, then one or two pairs of a row and a value");
    const size_t start = cards_.size() % 2;
    const std::string name = start == 1 ? cards_.word(0) : set_names_[section_].value_or("");
    for (size_t field = start; field < cards_.size(); field += 2) {
      const std::string row = row_label(field);
      const double value = row == "cost" ? cards_.number(field + 1) : cards_.limit(field + 1);
      if (!is_first_set(name) || row.empty()) continue;
      if (section_ == kRightSides && row != "cost") {
        core_.row_forms[core_.rows.find(cards_, field, "row")].right_side = value;
      }
      emit(fmt::format(" set {} {}", row, written(value)));
    }
  }

  void read_bound() {
    const std::string type = cards_.keyword(0);
    const bool has_value = type == "UP" || type == "LO" || type == "FX" || type == "UI" || type == "LI";
    if (!has_value && type != "FR" && type != "MI" && type != "PL" && type != "BV") {
      cards_.fail("a bound's type is UP, LO, FX, FR, MI, PL, BV, UI or LI, not " + quote(type));
    }
    cards_.expect_size(has_value ? 3 : 2, 4, "a type, a name, a column and a value");
    const size_t field = cards_.size() == 4 || (cards_.size() == 3 && core_.columns.has(cards_.word(2))) ? 2 : 1;
    const int column = core_.columns.find(cards_, field, "column");
    const double value = has_value ? cards_.limit(field + 1) : 0;
    if (field == 1 || is_first_set(cards_.word(1))) emit(fmt::format(" {} set col{} {}", type, column, written(value)));
  }

  static double written(double limit) { return std::clamp(limit, -1e31, 1e31); }

  Cards cards_;
  std::vector<std::string>& warnings_;
  Core core_;
  Section section_ = kName;
  std::array<std::vector<Line>, kSections> lines_;
  std::array<std::optional<std::string>, kSections> set_names_;
  std::array<std::unordered_set<std::string>, kSections> stated_;
  std::unordered_set<std::string> ignored_sets_;
};

}  // namespace

bool Names::add(const std::string& name) {
  const bool is_new = index.try_emplace(name, static_cast<int>(list.size())).second;
  if (is_new) list.push_back(name);
  return is_new;
}

int Names::find(const Cards& cards, size_t field, std::string_view kind) const {
  const auto entry = index.find(cards.word(field));
  if (entry == index.end()) cards.fail(fmt::format("the core file has no {} {}", kind, quote(cards.word(field))));
  return entry->second;
}

Core read_core_file(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  return CoreReader(file, warnings).read();
}

}  // namespace hpp::smps
