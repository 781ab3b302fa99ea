#pragma once

#include <fmt/format.h>

#include "backtest/fake_case.h"
#include "settings/formats.h"
#include "support/browser.h"
#include "support/values_of.h"

namespace hpp::test {

inline Words words(const Value& list) {
  return values_of(list.list(), [](const Value& word) { return word.text(); });
}

// The fake case, whose results go to the folder `out`.
class PageCase : public FakeCase {
 protected:
  std::string page() const { return folder_ / "out/report.html"; }
  Value ask(const std::string& script) const { return ask_page(page(), script); }
  void add_to_case(const std::string& tables) const {
    folder_.write("case.toml", folder_.read("case.toml") + tables + '\n');
  }
  void add_policy(const std::string& name, const std::string& keys) const {
    add_to_case(fmt::format("[policy.'{}']\nmethod = 'other'\n{}", name, keys));
  }
  // One year without discounting, so that the net present value is 36.5 times the profit, less 1,000 EUR for each MW.
  void add_economics() const {
    add_to_case(
        "[plant.wind]\ncapacity_mw = 3\n[economics]\nlife_years = 1\ndiscount_rate = 0\nwind.capital_eur_per_mw = "
        "1000");
  }
  Finished sweep(Words options) const {
    options.insert(options.begin(), {"sweep", folder_ / "case.toml", "--out", folder_ / "out"});
    return Process(command("hppsolve_fake", options)).wait();
  }
};

}  // namespace hpp::test
