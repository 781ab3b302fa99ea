#include "support/browser.h"

#include <fmt/format.h>

#include "settings/formats.h"
#include "support/error.h"
#include "support/process.h"

namespace hpp::test {
namespace {

constexpr std::string_view kWatch = R"(<script>
const faults = [];
addEventListener("error", (event) => faults.push(event.message));
addEventListener("securitypolicyviolation", (event) => faults.push("loads " + event.blockedURI));
</script>)";

// Chromium's sandbox does not start as root, or in most containers. The window is as narrow as it allows.
Finished run_browser(const TempFolder& folder, const std::string& page, const std::string& query,
                     const Words& options) {
  Words words{"chromium",
              "--headless",
              "--no-sandbox",
              "--disable-gpu",
              "--disable-dev-shm-usage",
              "--disable-background-networking",
              "--disable-component-update",
              "--host-resolver-rules=MAP * ~NOTFOUND",
              "--window-size=500,900",
              "--user-data-dir=" + folder / "profile"};
  words.insert(words.end(), options.begin(), options.end());
  words.push_back("file://" + folder.write("page.html", page) + query);
  return Process(words).wait();
}

}  // namespace

bool has_browser() { return Process({"sh", "-c", "command -v chromium && command -v pdftotext"}).wait().status == 0; }

std::string printed_text(const std::string& page_path, Paper paper) {
  const TempFolder folder;
  const std::string size =
      fmt::format("<style>@page {{ size: A4 {}; }}</style>", paper == Paper::portrait ? "portrait" : "landscape");
  const Finished browser = run_browser(folder, read_text(page_path) + size, "",
                                       {"--no-pdf-header-footer", "--print-to-pdf=" + folder / "page.pdf"});
  const Finished reader = Process({"pdftotext", "-layout", folder / "page.pdf", "-"}).wait();
  if (reader.status != 0) throw Error("the page was not printed:\n" + browser.err + reader.err);
  return reader.out;
}

Value ask_page(const std::string& page_path, const std::string& script, const std::string& query) {
  const TempFolder folder;
  std::string page = read_text(page_path);
  page.insert(page.find("<style>"), kWatch);
  page += fmt::format("<script>{}function question() {{{}}}</script>",
                      read_text(source_path("tests/support/browser.js")), script);
  const Finished browser = run_browser(folder, page, query, {"--dump-dom"});
  constexpr std::string_view kMark = ">answer:";
  const size_t start = browser.out.find(kMark);
  if (start == std::string::npos) throw Error("the page gave no answer:\n" + browser.err);
  std::string json;
  for (size_t at = start + kMark.size(); browser.out.at(at) != '<'; at += 2)
    json += static_cast<char>(std::stoi(browser.out.substr(at, 2), nullptr, 16));
  const Value reply = parse_json(json, "the page's answer");
  if (!reply.at("faults").list().empty()) throw Error("the page failed: " + to_json(reply.at("faults")));
  return reply.at("answer");
}

}  // namespace hpp::test
