#include "series/market_data.h"

#include <boost/serialization/array.hpp>
#include <boost/serialization/map.hpp>

#include "messaging/archive.h"

namespace hpp {

std::vector<SeriesKey> MarketData::own_keys(Series series) const {
  std::vector<SeriesKey> keys;
  for (auto own = own_forecasts.lower_bound(series); own != own_forecasts.end() && own->first.series == series; ++own)
    keys.push_back(own->first);
  return keys;
}

Bytes MarketData::to_bytes() const { return pack(*this); }

MarketData MarketData::from_bytes(const Bytes& bytes) { return unpack<MarketData>(bytes); }

}  // namespace hpp
