<Publication_MarketDocument><type>A44</type>
<TimeSeries><in_Domain.mRID>10YNL----------L</in_Domain.mRID><curveType>A03</curveType>
<Period><timeInterval><start>2024-01-01T00:00Z</start><end>2024-01-01T04:00Z</end></timeInterval>
<resolution>PT60M</resolution>
<Point><position>1</position><price.amount>10</price.amount></Point>
<Point><position>3</position><price.amount>30</price.amount></Point>
</Period></TimeSeries></Publication_MarketDocument>
