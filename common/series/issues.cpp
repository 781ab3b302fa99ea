#include "series/issues.h"

#include "series/value_hash.h"

namespace hpp {

void Issues::add(Time issued, TimeSeries values) {
  reach_ = std::max(reach_, values.span().end - issued);
  const std::uint64_t hash = hash_values(mix(0, issued), values, values.span());
  dated_.push_back({issued, std::move(values), hash});
}

void Issues::fill(const Steps& steps, Time time, std::span<double> values) const {
  for (auto issue = std::ranges::lower_bound(dated_, time, {}, &Issue::issued); issue != dated_.begin();) {
    --issue;
    if (issue->issued + reach_ <= steps.start || std::ranges::none_of(values, is_missing)) return;
    fill_missing(values, issue->values.means(steps));
  }
}

}  // namespace hpp
