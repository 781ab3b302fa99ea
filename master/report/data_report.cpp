#include "report/data_report.h"

#include <fmt/format.h>

#include <map>

#include "series/files/formats/text.h"
#include "support/tables.h"
#include "support/words.h"

namespace hpp {
namespace {

constexpr size_t kShownGaps = 5;

std::string file_text(const files::DataFile& file) {
  std::string text =
      file.name + (file.area.empty() ? "" : ", area " + file.area) + (file.synthetic ? ", synthetic" : "") + '\n';
  for (auto first = file.series.begin(); first != file.series.end();) {
    const auto end =
        std::find_if(first, file.series.end(), [&](const files::FileSeries& one) { return one.key != first->key; });
    const auto issues = std::count_if(first, end, [](const files::FileSeries& one) { return one.issued.has_value(); });
    text += fmt::format("  {:<25} from {}{}\n", first->key.name(), files::quoted_list(first->columns),
                        issues == 0 ? ""
                                    : fmt::format(", in {} issue{}, the last at {}", issues, issues == 1 ? "" : "s",
                                                  utc_text(*end[-1].issued)));
    first = end;
  }
  return file.unread.empty() ? text : text + fmt::format("  not read: {}\n", files::quoted_list(file.unread));
}

std::string length_text(Time seconds) {
  if (seconds % kClockDay == 0) return fmt::format("{} d", seconds / kClockDay);
  if (seconds % kHour == 0) return fmt::format("{} h", seconds / kHour);
  return decimal_text(static_cast<double>(seconds) / kMinute, 1) + " min";
}

std::string minute_text(Time time, const Calendar& calendar) {
  return calendar.iso_text(time).substr(0, 16).replace(10, 1, " ");
}

Row series_row(const SeriesInfo& about, const TimeSeries& values, const Calendar& calendar) {
  std::map<Time, size_t> lengths;
  double least = kMissing;
  double most = kMissing;
  values.for_each(values.span(), [&](Span interval, double value) {
    ++lengths[interval.seconds()];
    least = std::fmin(least, value);
    most = std::fmax(most, value);
  });
  std::vector<std::string> steps;
  for (const auto& [seconds, count] : lengths) {
    if (count * 50 >= values.size()) steps.push_back(length_text(seconds));  // not the odd day of 23 hours
  }
  return {std::string(about.name),
          std::string(to_string(about.unit)),
          minute_text(values.span().start, calendar),
          minute_text(values.span().end, calendar),
          join(steps),
          std::to_string(values.size()),
          decimal_text(least, 3),
          decimal_text(most, 3),
          std::to_string(values.gaps(values.span()).size())};
}

std::string gaps_text(const SeriesInfo& about, const TimeSeries& values, const Calendar& calendar) {
  const std::vector<Span> gaps = values.gaps(values.span());
  std::string text;
  for (size_t i = 0; i < std::min(gaps.size(), kShownGaps); ++i) {
    text += fmt::format("gap in {}: {} from {}\n", about.name, length_text(gaps[i].seconds()),
                        minute_text(gaps[i].start, calendar));
  }
  return gaps.size() > kShownGaps ? text + fmt::format("gap in {}: {} more\n", about.name, gaps.size() - kShownGaps)
                                  : text;
}

}  // namespace

std::string data_report_text(const LoadedData& loaded, const Calendar& calendar) {
  std::string text;
  for (const files::DataFile& file : loaded.files) text += file_text(file);
  if (!loaded.made_from.empty()) text += "The weather\n";
  for (const auto& [power, weather] : loaded.made_from)
    text += fmt::format("  {:<26}from {}\n", info(power).name, info(weather).name);
  if (!loaded.shares_from.empty()) text += "The volumes, over the MW bought\n";
  for (const auto& [share, volume] : loaded.shares_from)
    text += fmt::format("  {:<26}from {}\n", info(share).name, info(volume).name);
  std::vector<Row> rows{{"series", "unit", "from", "until", "step", "values", "least", "most", "gaps"}};
  std::string gaps;
  for (const SeriesInfo& about : all_series()) {
    if (loaded.data[about.series].empty()) continue;
    rows.push_back(series_row(about, loaded.data[about.series], calendar));
    gaps += gaps_text(about, loaded.data[about.series], calendar);
  }
  for (const auto& [series, seconds] : loaded.filled_seconds) {
    gaps += fmt::format("filled in {}: {} in all\n", info(series).name, length_text(seconds));
  }
  return fmt::format("{}\nTimes are those of {}.\n{}{}{}", text, calendar.zone().name(), aligned_table(rows, 5),
                     gaps.empty() ? "" : "\n", gaps);
}

}  // namespace hpp
