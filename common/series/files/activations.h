#pragma once

#include <array>

#include "series/files/data_file.h"

// How the activations of reserves follow from their volumes.
namespace hpp::files {

// A share is the mean power of the volume over the MW that were bought.
struct ShareSource {
  Series share;
  Series volume;
  Series procured;
};

inline constexpr std::array<ShareSource, 4> kShareSources{{
    {Series::activated_share_up, Series::afrr_up_volume, Series::afrr_up_procured_mw},
    {Series::activated_share_down, Series::afrr_down_volume, Series::afrr_down_procured_mw},
    {Series::fcr_share_up, Series::fcr_up_volume, Series::fcr_procured_mw},
    {Series::fcr_share_down, Series::fcr_down_volume, Series::fcr_procured_mw},
}};

// Null for a series that is no activated share.
const ShareSource* share_source(Series share);

// Whether the series says that something was activated, so that no value may stand in for another time's.
bool is_activation(Series series);

Series volume_behind(Series activation_price);

// Cut at 1, since an area also activates reserves for its neighbours.
TimeSeries activated_shares(const TimeSeries& volumes, const TimeSeries& procured_mw);

// The one that is no quantile, member or dated issue. Null if there is none.
const FileSeries* plain_series(const std::vector<FileSeries>& all, Series series);

// Adds the shares for which the settings give the MW bought. A file of aFRR volumes and prices
// also gets the regulation state: the direction of the larger volume.
void add_activations(const FileOptions& options, std::vector<FileSeries>& series);

}  // namespace hpp::files
