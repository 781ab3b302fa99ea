#include <fmt/format.h>
#include <gmock/gmock.h>

#include <functional>

#include "series/files/data_file.h"
#include "series/files/formats/text.h"
#include "series/samples.h"
#include "support/process.h"

// The recipes of docs/downloads.md, as printed. The real exports cover different months, so made-up files in the
// publishers' layouts stand beside them.
namespace hpp::test {
namespace {

class Recipes : public testing::Test {
 protected:
  // The example's case, with the recipe under `title` in the place of its zone and its data.
  std::string write_case(const std::string& title, const std::string& scheme) const {
    const std::string page = read_text(source_path("docs/downloads.md"));
    const size_t start = page.find("```toml", page.find("## " + title)) + 8;
    const std::string example = read_text(source_path("master/case/examples/" + scheme + ".toml"));
    return folder_.write(
        "case.toml", page.substr(start, page.find("```", start) - start) + example.substr(example.find("[backtest]")));
  }

  // `row` gets a step's number and its start in UTC, as in "2025-03-01T00:00".
  void write_rows(const std::string& name, std::string text, const char* first_day, int days, int minutes,
                  const std::function<std::string(int, const std::string&)>& row) const {
    for (int step = 0; step < days * 24 * 60 / minutes; ++step)
      text +=
          '\n' + row(step, utc_text(parse_day(first_day)->midnight() + Time{step} * minutes * kMinute).substr(0, 16));
    folder_.write(name, text);
  }

  Finished backtest(const std::string& path, const std::string& day) const {
    return run_hppsolve(
        {"backtest", path, "--from", day, "--to", day, "--policy", "forecast", "--out", folder_ / "out"});
  }

  TempFolder folder_;
};

TEST_F(Recipes, TheDanishOneCallsOnlyWhereEnerginetDid) {
  SKIP_WITHOUT_SHARED();
  folder_.write("ImbalancePrice.csv", read_text(shared_path("exports/energinet/ImbalancePrice.csv")));
  write_rows("DayAheadPrices.csv", "TimeUTC;PriceArea;DayAheadPriceEUR", "2025-10-01", 1, 15,
             [](int step, const std::string& time) { return fmt::format("{};DK1;{}", time, step); });
  write_rows("AfrrReservesNordic.csv", "TimeUTC,PriceArea,UpProcuredMW,UpPriceEUR,DownProcuredMW,DownPriceEUR",
             "2025-03-01", 58, 60, [](int step, const std::string& time) {
               return fmt::format("{},DK1,100,{},100,{}", time, 50 + step % 7, 50 + step % 5);
             });
  write_rows("Forecasts_Hour.csv", "HourUTC;PriceArea;ForecastType;ForecastDayAhead", "2025-03-01", 58, 60,
             [](int step, const std::string& time) {
               return fmt::format("{};DK1;Onshore Wind;{}", time, 2000 + 40 * (step % 31));
             });
  write_rows("actual_generation.csv", "MTU (UTC),Area,Production Type,Generation (MW)", "2025-03-01", 58, 60,
             [](int step, const std::string& time) {
               return fmt::format("{},BZN|DK1,Wind Onshore,{}", time, 1900 + 40 * (step % 31) + 30 * (step % 7));
             });
  const std::string path = write_case("Denmark", "reserve");
  EXPECT_EQ(run_hppsolve({"bid", path, "--day", "2025-04-26", "--policy", "forecast"}).status, 0);
  const Finished run = backtest(path, "2025-04-25");
  ASSERT_EQ(run.status, 0) << run.err;

  // An hourly step takes the balancing data of its last quarter.
  const auto read = [&](const std::string& name, Series series, const std::string& heading) {
    return files::read_data_file(folder_ / name, {.columns = {{series, heading}}}).series.at(0).values;
  };
  const TimeSeries up = read("ImbalancePrice.csv", Series::afrr_up_volume, "aFRRUpMW");
  const TimeSeries down = read("ImbalancePrice.csv", Series::afrr_down_volume, "aFRRDownMW");
  const TimeSeries calls = read("out/steps.csv", Series::regulation_state, "activation");
  int count = 0;
  calls.for_each(calls.span(), [&](Span hour, double call) {
    if (call == 0) return;
    ++count;
    EXPECT_GE((call > 0 ? up : down).last(hour), 2.5) << utc_text(hour.start);
  });
  EXPECT_GT(count, 0);
}

// The sheet of one of regelleistung.net's workbooks for January 2024, whose dates are numbers with a style.
std::string tender_sheet(const std::string& headings, const std::string& labels, const std::string& directions,
                         const std::string& values) {
  const auto cells = [](const std::string& words) {
    std::string text;
    for (const std::string_view word : files::words_of(words))
      text += fmt::format(fmt::runtime(files::is_digit(word[0]) ? "<c><v>{}</v></c>" : R"(<c t="str"><v>{}</v></c>)"),
                          word);
    return text;
  };
  std::string rows = "<row>" + cells("DATE_FROM DATE_TO " + headings) + "</row>";
  for (int block = 0; block < 31 * 6; ++block) {
    for (const std::string_view direction : files::words_of(directions)) {
      rows += fmt::format(
          R"(<row><c s="3"><v>{0}</v></c><c s="3"><v>{0}</v></c>{1}</row>)", 45292 + block / 6,
          cells(fmt::format("{} {}_{:02}_{:02} {}", labels, direction, block % 6 * 4, block % 6 * 4 + 4, values)));
    }
  }
  return workbook_around("<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
}

std::string january_document(const std::string& codes, const std::vector<std::string>& kinds,
                             const std::string& element, int value) {
  std::string text = "<A_MarketDocument>" + codes;
  for (const std::string& kind : kinds) {
    text += fmt::format(
        "<TimeSeries>{0}<curveType>A03</curveType><Period><timeInterval><start>2024-01-01T00:00Z</start>"
        "<end>2024-02-01T00:00Z</end></timeInterval><resolution>PT15M</resolution><Point><position>1</position>"
        "<{1}>{2}</{1}></Point></Period></TimeSeries>",
        kind, element, value);
  }
  return text + "</A_MarketDocument>";
}

TEST_F(Recipes, TheGermanOneSellsReserves) {
  SKIP_WITHOUT_SHARED();
  folder_.write("day_ahead_prices.csv", read_text(shared_path("exports/smard/prices_2024.csv")));
  folder_.write("rebap.csv", read_text(shared_path("exports/netztransparenz/rebap_2024-01.csv")));
  folder_.write("id_aep.csv", read_text(shared_path("exports/netztransparenz/id_aep_2024-01.csv")));
  folder_.write(
      "results_fcr.xlsx",
      tender_sheet(
          "PRODUCT_TYPE TENDER_NUMBER PRODUCTNAME GERMANY_DEMAND_[MW] GERMANY_SETTLEMENTCAPACITY_PRICE_[EUR/MW]",
          "FCR 1", "NEGPOS", "560 400"));
  folder_.write("results_afrr.xlsx",
                tender_sheet("TYPE_OF_RESERVES PRODUCT GERMANY_AVERAGE_CAPACITY_PRICE_[(EUR/MW)/h] "
                             "GERMANY_MARGINAL_CAPACITY_PRICE_[(EUR/MW)/h]",
                             "aFRR", "POS NEG", "20 25"));
  for (const char* name : {"activated_afrr.csv", "activated_fcr.csv"}) {
    write_rows(name, "Datum;Zeitzone;von;Einheit;Deutschland (Positiv);Deutschland (Negativ)", "2024-01-01", 31, 15,
               [](int step, const std::string& time) {
                 return fmt::format("{};UTC;{};MW;{};{}", time.substr(0, 10), time.substr(11), step % 50, step % 47);
               });
  }
  const std::string way = "<businessType>A96</businessType><flowDirection.direction>A0";
  folder_.write("activation_prices.xml",
                january_document("<type>A84</type><area_Domain.mRID>10YDE-VE-------2</area_Domain.mRID>",
                                 {way + "1</flowDirection.direction>", way + "2</flowDirection.direction>"},
                                 "activation_Price.amount", 150));
  const std::vector<std::string> sources{"<MktPSRType><psrType>B16</psrType></MktPSRType>",
                                         "<MktPSRType><psrType>B19</psrType></MktPSRType>"};
  folder_.write("forecasts.xml", january_document("<type>A69</type><process.processType>A01</process.processType>",
                                                  sources, "quantity", 20'000));
  folder_.write("actual_generation.csv", january_document("<type>A75</type>", sources, "quantity", 19'000));
  const Finished run = backtest(write_case("Germany", "portfolio"), "2024-01-29");
  ASSERT_EQ(run.status, 0) << run.err;
  const auto sold = files::read_data_file(
      folder_ / "out/steps.csv", {.columns = {{Series::fcr_procured_mw, "fcr_mw"}, {Series::fcr_price, "fcr_price"}}});
  const Span day = sold.series.at(0).values.span();
  EXPECT_EQ(sold.series.at(0).values.last(day), 100);
  EXPECT_GT(sold.series.at(1).values.last(day), 0);
}

}  // namespace
}  // namespace hpp::test
