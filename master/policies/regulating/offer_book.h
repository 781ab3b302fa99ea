#pragma once

#include "policies/regulating/regulating_settings.h"
#include "settlement/day_book.h"
#include "simulation/simulator.h"
#include "tasks/offer_problem.h"

// Which offers are called, and what they earn.
namespace hpp {

inline constexpr const char* kUpOfferColumn = "regulating_up_mw";
inline constexpr const char* kDownOfferColumn = "regulating_down_mw";

Columns regulating_columns(const Plant& plant);

// What every method needs of the day itself. A shortage pays the upward price, and a surplus gets the downward one.
PolicyInputs regulating_inputs();

// By step, the direction in which offers are called: the one with the larger volume, if its price left the day-ahead
// price.
std::vector<Call> real_calls(const MarketData& data, const Steps& steps);

// Completes `step`, whose assets and position are set, and puts the scheme's columns but for the offers themselves.
void book_offer(const Offer& offer, Call call, const ActualStep& actual, const RegulatingRules& rules,
                double step_hours, BookedStep& step, DayBook& book);

}  // namespace hpp
