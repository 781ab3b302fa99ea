#include "series/files/bid_file.h"

#include <fmt/format.h>

#include "series/files/formats/formats.h"
#include "series/files/formats/stamp.h"
#include "series/files/formats/text.h"
#include "support/error.h"
#include "support/files.h"
#include "support/tables.h"
#include "support/words.h"

namespace hpp::files {
namespace {

constexpr size_t kLongestName = 400;  // a case allows 100 bytes, which guards may lengthen

class BidTable {
 public:
  explicit BidTable(const Table& table) : table_(table) {
    for (int column = 0; column < table.width(0); ++column) {
      std::string& heading = headings_.emplace_back(table.cell(0, column));
      std::ranges::transform(heading, heading.begin(), to_lower);
    }
    for (const char* name : {"market", "time", "end", "price", "mw"}) {
      const auto count = std::ranges::count(headings_, name);
      if (count == 0) table.fail(0, fmt::format("has no column `{}`; bids need market, time, end, price and mw", name));
      if (count > 1) table.fail(0, fmt::format("has {} columns `{}`", count, name));
    }
  }

  GivenBid bid(int row) const {
    if (table_.width(row) > table_.width(0))
      table_.fail(row, "has more cells than the header; is a comma in a number?");
    const PricedBid bid{market(row),       {time(row, "time"), time(row, "end")}, number(row, "price"),
                        number(row, "mw"), number_if_any(row, "accepted_mw"),     number_if_any(row, "paid_price")};
    if (bid.span.seconds() <= 0) table_.fail(row, "`end` is not after `time`");
    return {bid, unguarded_text(cell(row, "policy").substr(0, kLongestName)), table_.line(row)};
  }

 private:
  std::string_view cell(int row, std::string_view heading) const {
    const auto found = std::ranges::find(headings_, heading);
    return table_.cell(row, found == headings_.end() ? -1 : static_cast<int>(found - headings_.begin()));
  }

  BidMarket market(int row) const {
    const std::string_view name = cell(row, "market");
    const auto* found = std::ranges::find(kBidMarketNames, name);
    if (found != kBidMarketNames.end()) return static_cast<BidMarket>(found - kBidMarketNames.begin());
    table_.fail(row, fmt::format("there is no market {}; {}", excerpt(name),
                                 suggest(name, {kBidMarketNames.begin(), kBidMarketNames.end()})));
  }

  Time time(int row, std::string_view heading) const {
    if (const std::optional<Time> time = parse_instant(cell(row, heading))) return *time;
    table_.fail(row, fmt::format("`{}` should be a time with its offset, such as 2024-04-08T00:00:00+02:00, not {}",
                                 heading, excerpt(cell(row, heading))));
  }

  double number(int row, std::string_view heading) const {
    const std::string_view text = cell(row, heading);
    const std::optional<double> value =
        text.find(',') == std::string_view::npos ? parse_number(text, '.') : std::nullopt;
    if (value && std::isfinite(*value)) return *value;
    table_.fail(row, fmt::format("`{}` should be a number with a decimal point, not {}", heading, excerpt(text)));
  }

  double number_if_any(int row, std::string_view heading) const {
    return cell(row, heading).empty() ? kMissing : number(row, heading);
  }

  const Table& table_;
  std::vector<std::string> headings_;
};

}  // namespace

std::vector<GivenBid> read_bid_file(const std::filesystem::path& path) {
  std::vector<GivenBid> bids;
  for (const Table& table : tables_in(read_file(path, kMostFileBytes), path.string())) {
    if (table.rows() == 0) continue;
    const BidTable rows(table);
    for (int row = 1; row < table.rows(); ++row) bids.push_back(rows.bid(row));
  }
  std::ranges::stable_sort(
      bids, {}, [](const GivenBid& row) { return std::tuple(row.bid.span.start, row.bid.market, row.bid.price); });
  return bids;
}

}  // namespace hpp::files
