#include "series/market_data.h"

#include <boost/serialization/array.hpp>
#include <boost/serialization/map.hpp>

#include "messaging/archive.h"

namespace hpp {

Bytes MarketData::to_bytes() const { return pack(*this); }

MarketData MarketData::from_bytes(const Bytes& bytes) { return unpack<MarketData>(bytes); }

}  // namespace hpp
