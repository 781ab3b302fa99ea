#include "support/browser.h"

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

// The answer leaves as the document's only text, in hex, which HTML does not escape.
constexpr std::string_view kAsk = R"(<script>
const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);
const rows = (selector) => [...document.querySelector(selector).querySelector("tbody").rows]
  .map((row) => [...row.cells].map((cell) => cell.textContent).join("|"));
const chart = (title) => Chart.getChart(document.querySelector(`canvas[aria-label^="${title}"]`));
addEventListener("load", () => {
  let answer = null;
  try { answer = question(); } catch (error) { faults.push(error.stack); }
  const bytes = new TextEncoder().encode(JSON.stringify({ faults, answer }));
  document.documentElement.textContent = "answer:" + [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
});
function question() {)";

}  // namespace

bool has_browser() { return Process({"sh", "-c", "command -v chromium"}).wait().status == 0; }

Value ask_page(const std::string& page_path, const std::string& script) {
  const TempFolder folder;
  std::string page = read_text(page_path);
  page.insert(page.find("<style>"), kWatch);
  const std::string copy = folder.write("page.html", page.append(kAsk).append(script).append("}</script>"));
  // Chromium's sandbox does not start as root, or in most containers. The window is as narrow as it allows.
  const Finished browser =
      Process({"chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
               "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
               "--window-size=500,900", "--user-data-dir=" + folder / "profile", "--dump-dom", "file://" + copy})
          .wait();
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
