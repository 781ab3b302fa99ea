#include <array>
#include <map>

#include "series/files/formats/text.h"
#include "series/files/heading.h"

namespace hpp::files {
namespace {

// Each line: the code, then other names. Their spaces and punctuation do not count.
constexpr std::array kAreas{
    "AT 10YAT-APG------L Austria Österreich",
    "BE 10YBE----------2 Belgium Belgien",
    "BG 10YCA-BULGARIA-R Bulgaria",
    "CH 10YCH-SWISSGRIDZ Switzerland Schweiz",
    "CZ 10YCZ-CEPS-----N Czech-Republic Tschechien",
    "DE-AT-LU 10Y1001A1001A63L",
    "DE-LU 10Y1001A1001A82H 10Y1001A1001A83F DE GER Germany Germany/Luxembourg Deutschland/Luxemburg",
    "DK 10Y1001A1001A65H Denmark",
    "DK1 10YDK-1--------W Denmark-1 Dänemark-1",
    "DK2 10YDK-2--------M Denmark-2 Dänemark-2",
    "EE 10Y1001A1001A39I Estonia",
    "ES 10YES-REE------0 Spain",
    "FI 10YFI-1--------U Finland",
    "FR 10YFR-RTE------C France Frankreich",
    "GB 10YGB----------A",
    "GR 10YGR-HTSO-----Y Greece",
    "HR 10YHR-HEP------M Croatia",
    "HU 10YHU-MAVIR----U Hungary Ungarn",
    "IT-NORTH 10Y1001A1001A73I Northern-Italy Italien-Nord",
    "LT 10YLT-1001A0008Q Lithuania",
    "LV 10YLV-1001A00074 Latvia",
    "NL 10YNL----------L Netherlands Niederlande Nederland",
    "NO1 10YNO-1--------2 Oslo",
    "NO2 10YNO-2--------T Norway-2 Norwegen-2 Kr.sand",
    "NO3 10YNO-3--------J Tr.heim",
    "NO4 10YNO-4--------9 Tromsø",
    "NO5 10Y1001A1001A48H Bergen",
    "PL 10YPL-AREA-----S Poland Polen",
    "PT 10YPT-REN------W Portugal",
    "RO 10YRO-TEL------P Romania",
    "SE1 10Y1001A1001A44P",
    "SE2 10Y1001A1001A45N",
    "SE3 10Y1001A1001A46L",
    "SE4 10Y1001A1001A47J Sweden-4 Schweden-4",
    "SI 10YSI-ELES-----O Slovenia Slowenien",
    "SK 10YSK-SEPS-----K Slovakia",
    "SYS System",
};

}  // namespace

std::optional<std::string> known_area(std::string_view name) {
  static const auto codes = [] {
    std::map<std::string, std::string> by_name;
    for (const char* line : kAreas) {
      const std::vector<std::string_view> names = words_of(line);
      for (const std::string_view other : names) by_name[squash(other)] = names.front();
    }
    return by_name;
  }();
  const auto found = codes.find(squash(name));
  return found == codes.end() ? std::nullopt : std::optional(found->second);
}

std::string area_code(std::string_view name) {
  name = trim(name.substr(name.rfind('|') + 1));
  if (const auto code = known_area(name)) return *code;
  if (const size_t open = name.rfind('('); open != std::string_view::npos && name.ends_with(')')) {
    name = name.substr(open + 1, name.size() - open - 2);
  }
  std::string capitals;
  for (const char c : name.substr(0, 40)) {
    if (is_letter(c) || is_digit(c) || c == '-' || c == ' ')
      capitals += is_letter(c) ? static_cast<char>(c & ~0x20) : c;
  }
  return known_area(name).value_or(capitals);
}

}  // namespace hpp::files
