<Balancing_MarketDocument><type>A84</type><period.timeInterval><start>2024-09-01T00:00Z</start><end>2024-09-01T02:00Z</end></period.timeInterval>
<TimeSeries><businessType>A96</businessType><flowDirection.direction>A01</flowDirection.direction><Period><timeInterval><start>2024-09-01T00:30Z</start><end>2024-09-01T00:45Z</end></timeInterval><resolution>PT15M</resolution><Point><position>1</position><activation_Price.amount>61</activation_Price.amount></Point></Period></TimeSeries></Balancing_MarketDocument>

