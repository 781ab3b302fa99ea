#include "lp/mps_text.h"

#include <CoinFileIO.hpp>
#include <CoinMpsIO.hpp>
#include <cstdio>

#include "lp/coin_arrays.h"

namespace hpp::lp {
namespace {

class LineInput : public CoinFileInput {
 public:
  explicit LineInput(const std::vector<std::string>& lines) : CoinFileInput("memory"), lines_(lines) {}

  int read(void* /*buffer*/, int /*size*/) override { return 0; }
  char* gets(char* buffer, int size) override {
    if (next_ == lines_.size()) return nullptr;
    std::snprintf(buffer, size, "%s", lines_[next_++].c_str());
    return buffer;
  }

 private:
  const std::vector<std::string>& lines_;
  size_t next_ = 0;
};

// Prints nothing, and keeps the place of the first complaint.
class QuietReader : public CoinMessageHandler, public CoinMpsIO {
 public:
  explicit QuietReader(const std::vector<std::string>& lines) {
    passInMessageHandler(this);
    cardReader_ = new CoinMpsCardReader(new LineInput(lines), this);  // each is deleted by its holder
  }

  int print() override {
    if (currentMessage().severity() != 'I' && !refused_line) refused_line = cardReader_->cardNumber() - 1;
    return 0;
  }
  void checkSeverity() override {}

  std::optional<size_t> refused_line;
};

}  // namespace

MpsReading read_checked_mps(const std::vector<std::string>& lines) {
  QuietReader reader(lines);
  if (reader.readMps() != 0) return {{}, reader.refused_line.value_or(0)};
  Model model = model_of(reader);
  model.offset = -reader.objectiveOffset();
  return {std::move(model)};
}

}  // namespace hpp::lp
