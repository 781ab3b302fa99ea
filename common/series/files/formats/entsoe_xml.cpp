#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "series/files/formats/stamp.h"
#include "series/files/formats/text.h"
#include "series/files/formats/xml.h"
#include "support/error.h"

namespace hpp::files {
namespace {

constexpr Time kSettlementSeconds = Time{15} * kMinute;

// The codes that say what a value in one of ENTSO-E's market documents is.
struct EntsoeCodes {
  std::string_view document;
  std::string_view process;
  std::string_view business;
  std::string_view contract;
  std::string_view production;
  std::string_view currency;
  std::string_view category;  // of an imbalance price
  bool consumption = false;
  bool standard_product = false;  // of balancing energy
};

struct EntsoeQuantity {
  std::string_view element;  // that holds a point's value
  std::string heading;       // as in the CSV file of the same report
};

// Returns the code's name, or the code itself if the table lacks it.
std::string_view named(std::string_view code,
                       std::initializer_list<std::pair<std::string_view, std::string_view>> names) {
  for (const auto& [known, name] : names) {
    if (code == known) return name;
  }
  return code;
}

std::string_view reserve_type(const EntsoeCodes& codes) {
  const std::string_view type =
      named(codes.business, {{"A95", "FCR"}, {"A96", "aFRR"}, {"A97", "mFRR"}, {"A98", "RR"}});
  if (type != codes.business) return type;
  return named(codes.process, {{"A52", "FCR"}, {"A51", "aFRR"}, {"A47", "mFRR"}, {"A46", "RR"}});
}

std::string power_heading(const EntsoeCodes& codes) {
  const std::string_view source =
      named(codes.production, {{"B16", "Solar"}, {"B18", "Wind Offshore"}, {"B19", "Wind Onshore"}});
  const std::string_view stage =
      named(codes.process, {{"A01", "Day-ahead"}, {"A40", "Intraday"}, {"A18", "Current"}, {"A16", "Actual"}});
  if (codes.document == "A65") return fmt::format("{} Total Load{} [MW]", stage, stage == "Actual" ? "" : " Forecast");
  if (codes.consumption) return fmt::format("{} - {} Consumption [MW]", source, stage);
  if (codes.document == "A69") return fmt::format("Generation - {} [MW] {}", source, stage);
  if (codes.document == "A71" && stage == "Day-ahead") return "Scheduled Generation [MW]";
  if (codes.document == "A74" || codes.document == "A75") return fmt::format("{} - Actual Aggregated [MW]", source);
  return fmt::format("Quantity {} {}", codes.document, codes.business);
}

EntsoeQuantity entsoe_quantity(const EntsoeCodes& codes) {
  const std::string_view currency = codes.currency.empty() ? "EUR" : codes.currency;
  if (codes.document == "A44") {
    return {"price.amount",
            fmt::format("{} Price [{}/MWh]", codes.contract == "A07" ? "Intraday" : "Day-ahead", currency)};
  }
  if (codes.document == "A85") {
    const std::string_view sign = named(codes.category, {{"A04", "+ "}, {"A05", "- "}});
    return {"imbalance_Price.amount", fmt::format("{}Imbalance Price [{}/MWh]", sign, currency)};
  }
  if (codes.document == "A84") {
    return {"activation_Price.amount", fmt::format("{}{} Price [{}/MWh]", codes.standard_product ? "Standard " : "",
                                                   reserve_type(codes), currency)};
  }
  if (codes.document == "A81" || codes.document == "A89") {
    const std::string_view contract =
        named(codes.contract,
              {{"A01", "Daily"}, {"A02", "Weekly"}, {"A03", "Monthly"}, {"A04", "Yearly"}, {"A13", "Hourly"}});
    return {"procurement_Price.amount",
            fmt::format("{} {} Price [{}/MW/ISP]", contract, reserve_type(codes), currency)};
  }
  return {"quantity", power_heading(codes)};
}

std::string_view entsoe_direction(std::string_view code) {
  return named(code, {{"A01", "Up"}, {"A02", "Down"}, {"A03", "Symmetric"}});
}

using Node = pugi::xml_node;

std::string_view first_text(std::initializer_list<Node> parents, std::initializer_list<std::string_view> names) {
  for (const Node parent : parents) {
    for (const std::string_view name : names) {
      if (const std::string_view text = xml::text(parent, name); !text.empty()) return text;
    }
  }
  return {};
}

std::optional<Span> span_in(Node interval) {
  const std::optional<Time> start = parse_instant(xml::text(interval, "start"));
  const std::optional<Time> end = parse_instant(xml::text(interval, "end"));
  return start && end && *start < *end ? std::optional(Span{*start, *end}) : std::nullopt;
}

// A period's steps. Days follow the clock, which changes at the same moment all over Europe.
struct Positions {
  Span span;
  Time seconds = 0;

  Time start(Time position) const {
    static const TimeZone europe("Europe/Brussels");
    const Time offset = std::min(position - 1, span.seconds() / seconds + 2) * seconds;
    const bool by_clock = seconds % kClockDay == 0 && span.start % kClockDay != 0;
    return std::min(span.end, by_clock ? europe.moments(europe.clock(span.start) + offset).first : span.start + offset);
  }
};

std::optional<Time> resolution_seconds(std::string_view text, Span span) {
  if (text == "P1M" || text == "P1Y") {
    const Time most_days = text == "P1M" ? 32 : 367;
    return span.seconds() < most_days * kClockDay ? std::optional(most_days * kClockDay) : std::nullopt;
  }
  const bool clock = consume(text, "pt");
  if ((!clock && !consume(text, "p")) || text.empty()) return std::nullopt;
  const char unit = text.back();
  const Time seconds = !clock ? (unit == 'D' ? kClockDay : 0) : unit == 'H' ? kHour : unit == 'M' ? kMinute : 0;
  const Time total = seconds * parse_count(text.substr(0, text.size() - 1)).value_or(0);
  return total > 0 ? std::optional(total) : std::nullopt;
}

class Document {
 public:
  Document(std::string_view text, const std::string& name, Allowance& allowance)
      : lines_(text), name_(name), allowance_(allowance) {}

  std::vector<Table> read(Node root) {
    if (xml::name_of(root) == "Acknowledgement_MarketDocument") {
      fail(root, "ENTSO-E sent no data but this answer: " + excerpt(xml::text(xml::child(root, "Reason"), "text")));
    }
    EntsoeCodes codes{xml::text(root, "type"), xml::text(root, "process.processType")};
    const std::string_view area = first_text({root}, {"area_Domain.mRID", "controlArea_Domain.mRID"});
    for (const Node series : xml::children(root, "TimeSeries")) read_series(series, codes, area);
    if (tables_.empty()) fail(root, "the document holds no values");
    add_idle_rows(root);
    return std::move(tables_);
  }

 private:
  using Labels = std::array<std::string_view, 3>;

  [[noreturn]] void fail(Node node, const std::string& cause) {
    throw InputError(fmt::format("{}:{}: {}", name_, lines_.of(node), cause));
  }

  void read_series(Node series, EntsoeCodes codes, std::string_view document_area) {
    codes.business = xml::text(series, "businessType");
    codes.contract = first_text({series}, {"contract_MarketAgreement.type", "type_MarketAgreement.type"});
    codes.production = xml::text(xml::child(series, "MktPSRType"), "psrType");
    codes.currency = xml::text(series, "currency_Unit.name");
    codes.consumption = !xml::text(series, "outBiddingZone_Domain.mRID").empty();
    codes.standard_product = xml::text(series, "standard_MarketProduct.marketProductType") == "A01";
    const std::string_view area =
        first_text({series}, {"in_Domain.mRID", "inBiddingZone_Domain.mRID", "outBiddingZone_Domain.mRID"});
    labels_ = {area.empty() ? document_area : area,
               xml::text(series, "classificationSequence_AttributeInstanceComponent.position"),
               entsoe_direction(xml::text(series, "flowDirection.direction"))};
    const bool repeats = xml::text(series, "curveType") == "A03";
    for (const Node period : xml::children(series, "Period")) read_period(period, codes, repeats);
  }

  Positions positions_of(Node period) {
    const std::optional<Span> span = span_in(xml::child(period, "timeInterval"));
    if (!span) fail(period, "a Period needs a timeInterval with a start and a later end");
    const std::string_view resolution = xml::text(period, "resolution");
    const std::optional<Time> seconds = resolution_seconds(resolution, *span);
    if (!seconds) fail(period, "cannot read a Period with the resolution " + excerpt(resolution));
    if (static_cast<size_t>(span->seconds() / *seconds) > kMostRows)
      fail(period, fmt::format("a Period has more than {} steps", kMostRows));
    return {*span, *seconds};
  }

  // With curve type A03, a point `repeats` until the next one.
  void read_period(Node period, EntsoeCodes codes, bool repeats) {
    const Positions positions = positions_of(period);
    const std::vector<Node> points = xml::children(period, "Point");
    const auto position_of = [&](Node point) {
      const int position = parse_count(xml::text(point, "position")).value_or(0);
      if (position < 1 || positions.start(position) == positions.span.end)
        fail(point, "a Point lies outside its Period");
      return position;
    };
    for (size_t i = 0; i < points.size(); ++i) {
      const int position = position_of(points[i]);
      const int next = i + 1 < points.size() ? position_of(points[i + 1]) : std::numeric_limits<int>::max();
      if (repeats && next <= position) fail(points[i + 1], "the Points of this curve are out of order");
      codes.category = xml::text(points[i], "imbalance_Price.category");
      const EntsoeQuantity quantity = entsoe_quantity(codes);
      const std::string_view value = xml::text(points[i], quantity.element);
      Table& table = table_for(quantity.heading, points[i]);
      if (i == 0 && codes.document == "A84") activated_[{quantity.heading, labels_}].push_back(positions.span);
      for (int step = position; step < (repeats ? next : position + 1); ++step) {
        const Span span{positions.start(step), positions.start(step + 1)};
        if (span.seconds() == 0) break;
        add_row(table, points[i],
                {utc_text(span.start), utc_text(span.end), labels_[0], labels_[1], labels_[2], value});
      }
    }
  }

  // Activation prices come in a Period for each spell of activation. The rest of the document's time had none.
  void add_idle_rows(Node root) {
    std::optional<Span> whole = span_in(xml::child(root, "period.timeInterval"));
    for (const auto& [kind, spells] : activated_) {
      for (const Span& spell : spells)
        whole = whole ? Span{std::min(whole->start, spell.start), std::max(whole->end, spell.end)} : spell;
    }
    for (auto& [kind, spells] : activated_) {
      const auto& [heading, labels] = kind;
      std::ranges::sort(spells, {}, &Span::start);
      spells.push_back({whole->end, whole->end});
      Time now = whole->start;
      for (const Span& spell : spells) {
        for (Time end = now; now < spell.start; now = end) {
          end = std::min(now + kSettlementSeconds, spell.start);
          add_row(table_for(heading, root), root, {utc_text(now), utc_text(end), labels[0], labels[1], labels[2]});
        }
        now = std::max(now, spell.end);
      }
    }
  }

  Table& table_for(const std::string& heading, Node point) {
    const auto [place, added] = places_.emplace(heading, tables_.size());
    if (added) {
      if (tables_.size() == kMostColumns) fail(point, fmt::format("more than {} quantities", kMostColumns));
      Table& table = tables_.emplace_back(name_, allowance_);
      table.decimal_point = true;
      add_row(table, point, {"Start", "End", "Area", "Sequence", "Direction", heading});
    }
    return tables_[place->second];
  }

  void add_row(Table& table, Node point, std::initializer_list<std::string_view> cells) {
    table.begin_row(lines_.of(point));
    for (const std::string_view cell : cells) table.add_cell(cell);
    table.end_row();
  }

  xml::Lines lines_;
  const std::string& name_;
  Allowance& allowance_;
  Labels labels_;  // of the series at hand: area, auction and direction
  std::vector<Table> tables_;
  std::map<std::string, size_t> places_;
  std::map<std::pair<std::string, Labels>, std::vector<Span>> activated_;  // by heading and labels
};

}  // namespace

std::vector<Table> read_market_document(pugi::xml_node root, std::string_view text, const std::string& name,
                                        Allowance& allowance) {
  return Document(text, name, allowance).read(root);
}

}  // namespace hpp::files
