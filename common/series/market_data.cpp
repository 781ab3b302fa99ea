#include "series/market_data.h"

#include <boost/serialization/array.hpp>

#include "messaging/archive.h"

namespace hpp {

Bytes MarketData::to_bytes() const { return pack(series_); }

MarketData MarketData::from_bytes(const Bytes& bytes) {
  MarketData data;
  data.series_ = unpack<decltype(series_)>(bytes);
  return data;
}

}  // namespace hpp
