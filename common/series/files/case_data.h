#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "series/files/data_file.h"
#include "series/market_data.h"
#include "series/weather/weather.h"
#include "settings/setting.h"

namespace hpp {

// The [data] table of a case.
struct DataSettings {
  struct Entry {
    std::filesystem::path path;
    files::FileOptions options;
  };

  std::vector<Entry> files;
  files::Duplicates duplicates = files::Duplicates::refuse;  // between files
  int fill_gaps_minutes = 0;                                 // applied after the files are joined
  WeatherSettings weather;
  std::map<std::string, std::filesystem::path> bid_files;  // of the policies, by their names in the case
};

// Reads no file.
DataSettings read_data_settings(const Setting& data, const std::filesystem::path& case_folder);

struct LoadedData {
  MarketData data;
  bool synthetic = false;  // some of the data are synthetic
  std::vector<std::string> warnings;
  std::vector<files::DataFile> files;  // each as it was read
  std::map<Series, Time> filled_seconds;
  std::map<Series, Series> made_from;    // the power series that came from the weather
  std::map<Series, Series> shares_from;  // the activated shares that came from the volumes of several files
};

// Throws InputError.
LoadedData load_market_data(const DataSettings& settings, const Calendar& calendar);

}  // namespace hpp
