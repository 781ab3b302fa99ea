#pragma once

#include <filesystem>
#include <vector>

#include "series/priced_bid.h"

namespace hpp::files {

// A table with the columns `market, time, end, price, mw` of bids.csv, and perhaps `policy`. Other columns are passed
// over. The rows come back sorted by time, market and price. Throws InputError.
std::vector<GivenBid> read_bid_file(const std::filesystem::path& path);

}  // namespace hpp::files
