<worksheet><sheetData>
<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="inlineStr"><is><t>day_ahead_price</t></is></c></row>
<row r="3"><c r="B3" s="1"><v>45292</v></c><c r="D3"><v>1.234</v></c></row>
<row r="4"><c r="B4" s="1"><v>45292.04166</v></c><c r="D4"><v>2</v></c></row>
</sheetData></worksheet>
