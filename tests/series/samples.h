#pragma once

#include <boost/crc.hpp>
#include <string>
#include <utility>
#include <vector>

// Small made-up files in the formats that are not plain text.
namespace hpp::test {

inline constexpr const char* kPriceDocument = R"(<Publication_MarketDocument><type>A44</type>
<TimeSeries><in_Domain.mRID>10YNL----------L</in_Domain.mRID><curveType>A03</curveType>
<Period><timeInterval><start>2024-01-01T00:00Z</start><end>2024-01-01T04:00Z</end></timeInterval>
<resolution>PT60M</resolution>
<Point><position>1</position><price.amount>10</price.amount></Point>
<Point><position>3</position><price.amount>30</price.amount></Point>
</Period></TimeSeries></Publication_MarketDocument>)";

inline constexpr const char* kPriceSheet = R"(<worksheet><sheetData>
<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="inlineStr"><is><t>day_ahead_price</t></is></c></row>
<row r="3"><c r="B3" s="1"><v>45292</v></c><c r="D3"><v>1.234</v></c></row>
<row r="4"><c r="B4" s="1"><v>45292.04166</v></c><c r="D4"><v>2</v></c></row>
</sheetData></worksheet>)";

// Stores the members without compression.
inline std::string zipped(const std::vector<std::pair<std::string, std::string>>& members) {
  const auto little = [](size_t value, int bytes) {
    std::string text;
    for (int byte = 0; byte < bytes; ++byte) text += static_cast<char>(value >> (8 * byte));
    return text;
  };
  std::string body;
  std::string directory;
  for (const auto& [name, bytes] : members) {
    boost::crc_32_type crc;
    crc.process_bytes(bytes.data(), bytes.size());
    const std::string header = little(20, 2) + little(0, 8) + little(crc.checksum(), 4) + little(bytes.size(), 4) +
                               little(bytes.size(), 4) + little(name.size(), 4);
    directory.append("PK\1\2")
        .append(little(20, 2))
        .append(header)
        .append(10, '\0')
        .append(little(body.size(), 4))
        .append(name);
    body.append("PK\3\4").append(header).append(name).append(bytes);
  }
  return body + directory + "PK\5\6" + little(0, 4) + little(members.size(), 2) + little(members.size(), 2) +
         little(directory.size(), 4) + little(body.size(), 4) + little(0, 2);
}

inline std::string workbook_around(const std::string& sheet) {
  return zipped({
      {"xl/workbook.xml", R"(<workbook><sheets><sheet name="Prices" r:id="a"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels", R"(<Relationships><Relationship Id="a" Target="one.xml"/></Relationships>)"},
      {"xl/sharedStrings.xml", "<sst><si><r><t>ti</t></r><r><t>me</t></r></si></sst>"},
      {"xl/styles.xml", R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\-mm\-yyyy\ hh:mm"/>
                           <numFmt numFmtId="165" formatCode="d/m"/></numFmts>
                           <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="9"/>
                           <xf numFmtId="165"/></cellXfs></styleSheet>)"},
      {"xl/one.xml", sheet},
  });
}

}  // namespace hpp::test
