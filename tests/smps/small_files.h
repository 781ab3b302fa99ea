#pragma once

#include <string>

#include "support/folders.h"

namespace hpp::test {

// A newsvendor who buys at 1 and sells at 3, to a demand of 10, 20 or 30. The best plan buys 20, for -32.5.
struct SmallFiles {
  std::string core = R"(NAME news
ROWS
 N  COST
 L  BUDGET
 L  STOCK
 L  DEMAND
COLUMNS
    BUY       COST      1   BUDGET   1
    BUY       STOCK    -1
    SELL      COST     -3   STOCK    1
    SELL      DEMAND    1
RHS
    B         BUDGET  100   DEMAND  15
ENDATA
)";
  std::string time = "TIME news\nPERIODS\n BUY BUDGET ONE\n SELL STOCK TWO\nENDATA\n";
  std::string stoch =
      "STOCH news\nINDEP DISCRETE\n B DEMAND 10 TWO 0.25\n B DEMAND 20 TWO 0.5\n B DEMAND 30 TWO 0.25\nENDATA\n";

  // Returns the core file's path.
  std::string write(const TempFolder& folder) const {
    folder.write("news.tim", time);
    folder.write("news.sto", stoch);
    return folder.write("news.cor", core);
  }
};

inline std::string replaced(std::string text, const std::string& old_part, const std::string& new_part) {
  return text.replace(text.find(old_part), old_part.size(), new_part);
}

}  // namespace hpp::test
