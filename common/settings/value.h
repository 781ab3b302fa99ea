#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace hpp {

// What TOML and JSON hold: nothing, a flag, a number, text, a list or a table. Dates are text. Tables keep their order.
// Build output with it; read users' input through Setting, which says where a mistake is.
class Value {
 public:
  struct Member;
  using List = std::vector<Value>;
  using Table = std::vector<Member>;

  // Values of `line` for what did not come from a line of a file.
  static constexpr int kNoLine = 0;
  static constexpr int kCommandLine = -1;
  static constexpr int kDefaulted = -2;

  Value();
  Value(bool flag);
  Value(double number);
  template <std::integral Integer>
  Value(Integer number) : Value(static_cast<double>(number)) {}
  Value(std::string text);
  Value(std::string_view text);
  Value(const char* text);
  Value(List list);
  Value(Table table);
  template <class Item>
  Value(const std::vector<Item>& items) : Value(List(items.begin(), items.end())) {}
  template <class Item>
  Value(const std::optional<Item>& item) : Value(item ? Value(*item) : Value()) {}
  Value(const Value&);
  Value(Value&&) noexcept;
  Value& operator=(const Value&);
  Value& operator=(Value&&) noexcept;
  ~Value();

  bool is_null() const { return std::holds_alternative<std::monostate>(content_); }
  bool is_flag() const { return std::holds_alternative<bool>(content_); }
  bool is_number() const { return std::holds_alternative<double>(content_); }
  bool is_text() const { return std::holds_alternative<std::string>(content_); }
  bool is_list() const { return std::holds_alternative<List>(content_); }
  bool is_table() const { return std::holds_alternative<Table>(content_); }

  // These throw Error for a value of another kind.
  bool flag() const;
  double number() const;
  const std::string& text() const;
  const List& list() const;
  const Table& table() const;
  List& list();
  Table& table();

  const Value* find(std::string_view key) const;  // null unless this is a table with that key
  const Value& at(std::string_view key) const;    // throws Error
  Value& operator[](std::string_view key);        // adds the key if need be; a null value becomes a table
  void erase(std::string_view key);

  // The order of keys and the lines do not count.
  bool operator==(const Value& other) const;

  int line = kNoLine;

 private:
  std::variant<std::monostate, bool, double, std::string, List, Table> content_;
};

struct Value::Member {
  std::string key;
  Value value;
};

}  // namespace hpp
