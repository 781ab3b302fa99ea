#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "settings/formats.h"
#include "support/encoding.h"
#include "support/error.h"
#include "support/files.h"

namespace hpp {
namespace {

// Counts lines as the parser reads, since it tells its handler no positions.
struct LineCounter {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  int* token_line;  // of the last character read that is no white space
  int line = 1;

  reference operator*() const { return *at; }
  bool operator==(const LineCounter& other) const { return at == other.at; }
  LineCounter& operator++() {
    if (*at == '\n') ++line;
    if (static_cast<unsigned char>(*at) > ' ') *token_line = line;
    ++at;
    return *this;
  }
};

// The handler that nlohmann::json::sax_parse expects.
class Builder {
 public:
  explicit Builder(const std::string& file) : file_(file) {}

  bool null() { return add(Value()); }
  bool boolean(bool flag) { return add(flag); }
  bool number_integer(int64_t number) { return add(number); }
  bool number_unsigned(uint64_t number) { return add(number); }
  bool number_float(double number, const std::string& /*text*/) { return add(number); }
  bool string(std::string& text) { return add(std::move(text)); }
  bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(size_t /*size*/) { return open(Value::Table()); }
  bool start_array(size_t /*size*/) { return open(Value::List()); }
  bool end_object() { return end_array(); }
  bool end_array() {
    open_.pop_back();
    return true;
  }
  bool key(std::string& name) {
    Value& table = *open_.back();
    if (table.find(name)) fail(fmt::format("the key \"{}\" appears twice", name));
    if (table.table().size() >= kMaxTableKeys) fail(fmt::format("a table has over {} keys", kMaxTableKeys));
    table.table().push_back({std::move(name), Value()});
    return true;
  }
  bool parse_error(size_t /*position*/, const std::string& /*token*/, const nlohmann::json::exception& error) {
    std::string_view cause = error.what();
    const size_t dash = cause.find(" - ");
    cause.remove_prefix(dash == std::string_view::npos ? cause.find(' ') + 1 : dash + 3);
    fail(fmt::format("not valid JSON: {:.200}", cause));
  }

  Value root;
  int line = 1;

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}:{}: {}", file_, line, cause));
  }

  Value& place(Value value) {
    if (++count_ > kMaxValues) fail(fmt::format("holds over {} values", kMaxValues));
    value.line = line;
    if (open_.empty()) return root = std::move(value);
    if (open_.back()->is_list()) return open_.back()->list().emplace_back(std::move(value));
    return open_.back()->table().back().value = std::move(value);
  }
  bool add(Value value) {
    place(std::move(value));
    return true;
  }
  bool open(Value container) {
    if (open_.size() > kMaxNesting) fail(fmt::format("nested over {} deep", kMaxNesting));
    open_.push_back(&place(std::move(container)));
    return true;
  }

  const std::string& file_;
  std::vector<Value*> open_;
  size_t count_ = 0;
};

std::string quote(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

constexpr int kOneLine = -1;

void write(const Value& value, int indent, std::string& out);

void write_container(const Value& value, int indent, std::string& out) {
  const bool is_table = value.is_table();
  const size_t size = is_table ? value.table().size() : value.list().size();
  const bool flat =
      indent == kOneLine || size == 0 || (!is_table && std::ranges::none_of(value.list(), &Value::is_table));
  out += is_table ? '{' : '[';
  for (size_t i = 0; i < size; ++i) {
    if (i > 0) out += flat && indent != kOneLine ? ", " : ",";
    if (!flat) out.append("\n").append(indent + 2, ' ');
    if (is_table) out.append(quote(value.table()[i].key)).append(indent == kOneLine ? ":" : ": ");
    write(is_table ? value.table()[i].value : value.list()[i], flat ? indent : indent + 2, out);
  }
  if (!flat) out.append("\n").append(indent, ' ');
  out += is_table ? '}' : ']';
}

void write(const Value& value, int indent, std::string& out) {
  if (value.is_table() || value.is_list()) {
    write_container(value, indent, out);
  } else if (value.is_text()) {
    out += quote(value.text());
  } else if (value.is_flag()) {
    out += value.flag() ? "true" : "false";
  } else if (value.is_number() && std::isfinite(value.number())) {
    fmt::format_to(std::back_inserter(out), "{}", value.number() + 0.0);  // adding zero drops the sign of -0
  } else {
    out += "null";
  }
}

}  // namespace

Value parse_json(std::string_view text, const std::string& file) {
  Builder builder(file);
  nlohmann::json::sax_parse(LineCounter{text.data(), &builder.line},
                            LineCounter{text.data() + text.size(), &builder.line}, &builder);
  return std::move(builder.root);
}

std::string to_json_line(const Value& value) {
  std::string out;
  write(value, kOneLine, out);
  return out;
}

std::string to_json(const Value& value) {
  std::string out;
  write(value, 0, out);
  return out + '\n';
}

Value load_json(const std::filesystem::path& path) {
  return parse_json(to_utf8(read_file(path, 256 * kMebibyte)), path.string());
}

}  // namespace hpp
