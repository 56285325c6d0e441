"""Known series get our names, units and period ends. Unknown ones wait for a name."""

import io
import zipfile

import pytest

from sovbank.core.errors import DataError

OECD = "REF_AREA,FREQ,MEASURE,UNIT_MEASURE,ADJUSTMENT,TRANSFORMATION,TIME_PERIOD,OBS_VALUE,UNIT_MULT\n"
ECB = "KEY,FREQ,TIME_PERIOD,OBS_VALUE\n"
FRENCH = (
    "Made from the 202001 {database} database, with care.\n\n,Mkt-RF,SMB,RF\n"
    "201911 ,  1.5, 0.1, 0.2\n201912 ,-99.99, 0.3, 0.2\n202001 , -2.5, 0.5, 0.2\n\n"
    " Annual Factors: January-December\n,Mkt-RF,SMB,RF\n2019, 30.0, 1.0, 2.0\n\nCopyright 2020\n"
)


def test_one_fred_file_fills_three_tables(read):
    loaded = read(
        "observation_date,DGS3MO,DSWP5,TEDRATE,DEXUSEU,DEXJPUS,VIXCLS\n2020-01-02,1.5,-0.2,0.37,1.1,125,.\n"
    )
    day = "2020-01-02"
    assert loaded["yields"] == {("US", day, "government", 0.25): 1.5, ("USD", day, "swap", 5): -0.2}
    assert loaded["indicators"] == {("WORLD", day, "ted_spread_bp"): 37}
    assert loaded["fx_rates"] == {("EUR", day): 1.1, ("JPY", day): 0.008}


@pytest.mark.parametrize(
    ("dates", "ends"),
    [
        (["2020-01-01", "2020-02-01"], ["2020-01-31", "2020-02-29"]),
        (["2020-01-01", "2020-04-01"], ["2020-03-31", "2020-06-30"]),
        (["2019-01-01", "2020-01-01"], ["2019-12-31", "2020-12-31"]),
        (["2020-06-01", "2020-06-02"], ["2020-06-01", "2020-06-02"]),
    ],
)
def test_freds_periods_move_from_their_first_day_to_their_last(read, dates, ends):
    loaded = read("DATE,DGS10\n" + "".join(f"{date},1\n" for date in dates))
    assert sorted(key[1] for key in loaded["yields"]) == ends


def test_each_series_of_a_file_has_its_own_frequency(read):
    loaded = read("observation_date,GDPA,VIXCLS\n2019-01-01,21.5,10\n2019-01-02,,11\n2020-01-01,21,\n")
    assert loaded["indicators"] == {
        ("US", "2019-12-31", "gdp_usd_m"): 21_500,
        ("US", "2020-12-31", "gdp_usd_m"): 21_000,
        ("WORLD", "2019-01-01", "vix"): 10,
        ("WORLD", "2019-01-02", "vix"): 11,
    }


def test_a_lone_first_day_is_pointed_out(read):
    text = "observation_date,GDPA\n2019-01-01,21\n"
    assert "`period: month`" in read(text).notes
    loaded = read(text, period="year")
    assert (loaded["indicators"], loaded.notes) == ({("US", "2019-12-31", "gdp_usd_m"): 21_000}, "")


def test_a_table_that_merely_has_a_date_column_is_not_freds(read):
    with pytest.raises(DataError, match="none that sovbank knows"):
        read("Date,SP500,JPM\n2020-01-02,3000,140\n")


def test_an_unknown_series_asks_for_its_name_and_then_for_its_area(read):
    text = "observation_date,DGS10_PCH\n2020-01-02,4\n"
    with pytest.raises(DataError, match=r"series: \{'DGS10_PCH': \{indicator: NAME\}\}"):
        read(text)
    with pytest.raises(DataError, match="does not give the area"):
        read(text, series={"DGS10_PCH": {"indicator": "change"}})
    named = {"indicator": "change", "area": "US"}
    for settings in ({"series": {"DGS10_PCH": named}}, {"constants": named}):
        assert read(text, **settings)["indicators"] == {("US", "2020-01-02", "change"): 4}


def test_beside_known_series_an_unknown_one_is_a_note(read):
    text = "observation_date,VIXCLS,OTHER\n2020-01-02,12,4\n"
    loaded = read(text, constants={"area": "US"})
    assert loaded["indicators"] == {("WORLD", "2020-01-02", "vix"): 12}
    assert "'OTHER'" in loaded.notes
    assert read(text, ignore="OTH*").notes == ""


def test_a_name_in_basis_points_needs_the_files_unit(read):
    text, named = "observation_date,SPREAD\n2020-01-02,3.6\n", {"indicator": "high_yield_bp", "area": "WORLD"}
    with pytest.raises(DataError, match="basis points, percent or decimals"):
        read(text, series={"SPREAD": named})
    assert list(read(text, series={"SPREAD": named | {"unit": "percent"}})["indicators"].values()) == [360]


def test_a_known_series_can_be_renamed_and_a_table_chosen(read):
    text = "observation_date,DGS10,DGS5\n2020-01-02,2,1\n"
    loaded = read(text, table="indicators", series={"DGS10": {"indicator": "long_rate_pct", "area": "US"}})
    assert (list(loaded.rows), list(loaded["indicators"].values())) == (["indicators"], [2])


def test_a_sources_unit_does_not_rescale_a_series_whose_unit_is_known(read):
    named = {"OTHER": {"curve": "swap", "tenor_years": "5", "area": "USD"}}
    loaded = read("observation_date,DGS5,OTHER\n2020-01-02,2,250\n", series=named, unit="bp")
    assert sorted(loaded["yields"].values()) == [2, 2.5]


def test_the_ecbs_prices_of_the_euro_become_prices_in_dollars(read):
    pound = "EXR.D.GBP.EUR.SP00.A,D,2020-01-02,0.8\n"
    loaded = read(f"{ECB}EXR.D.USD.EUR.SP00.A,D,2020-01-02,1.2\n{pound}")
    assert loaded["fx_rates"] == {("EUR", "2020-01-02"): 1.2, ("GBP", "2020-01-02"): pytest.approx(1.5)}
    with pytest.raises(DataError, match="in one file with the dollar's series"):
        read(ECB + pound)


def test_the_ecbs_aaa_curve_stands_in_for_a_country_only_when_told(read):
    text = ECB + "".join(
        f"YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_{tenor},B,2020-01-02,-0.5\n" for tenor in ("3M", "5Y")
    )
    with pytest.raises(DataError, match="does not give the area"):
        read(text)
    expected = {("DE", "2020-01-02", "government", tenor): -0.5 for tenor in (0.25, 5)}
    assert read(text, constants={"area": "DE"})["yields"] == expected


@pytest.mark.parametrize(
    "text",
    [
        "freq,int_rt,geo\\TIME_PERIOD\t2020-01 \t2020-02 \nM,MCBY,EL\t1.5 ep\t: c\nM,MCBY,EA\t1 \t2 \n",
        "intrt,int_rt,geo\\time\t2020M02 \t2020M01 \nX,MCBY,EL\t:\t1.5 b\n",
        "freq;int_rt;geo\\TIME_PERIOD;2020-01\nM;MCBY;EL;1,5 e\n",
        "DATAFLOW,LAST UPDATE,freq,int_rt,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\nESTAT:X(1.0),1,M,MCBY,"
        "EL,2020-01,1.5,e\n",
    ],
)
def test_eurostats_layouts_agree(read, text):
    assert read(text)["yields"] == {("GR", "2020-01-31", "government", 10): 1.5}


def test_eurostats_other_units_and_sectors_stay_out(read):
    rows = ["PC_GDP,S13,GD,UK\t85", "MIO_EUR,S13,GD,UK\t2000000", "PC_GDP,S1311,GD,UK\t80"]
    text = "freq,unit,sector,na_item,geo\\TIME_PERIOD\t2019\n" + "".join(f"A,{row}\n" for row in rows)
    assert read(text)["indicators"] == {("GB", "2019-12-31", "government_debt_gdp_pct"): 85}


def test_only_the_oecds_amplitude_adjusted_level_is_the_leading_indicator(read):
    rows = ["DEU,M,LI,IX,AA,IX,2020-01,99", "DEU,M,LI,IX,NOR,IX,2020-01,98", "DEU,M,LI,GR,AA,GY,2020-01,1"]
    loaded = read(OECD + "".join(f"{row},0\n" for row in [*rows, "G7,M,LI,IX,AA,IX,2020-01,97"]))
    assert loaded["indicators"] == {("DE", "2020-01-31", "leading_indicator"): 99}
    assert all(words in loaded.notes for words in ("LI.IX.NOR.IX", "G7"))


def test_columns_of_labels_are_not_taken_for_dimensions(read):
    text = (
        "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,ACTION,REF_AREA,Reference area,FREQ,Frequency of observation,"
        "MEASURE,Measure,UNIT_MEASURE,Unit of measure,TIME_PERIOD,Time period,OBS_VALUE,Observation value\n"
        "DATAFLOW,X,Y,I,NAM,Namibia,M,Monthly,IRLT,Long rates,PA,Percent,2020-02-01,,9.5,\n"
    )
    assert read(text)["yields"] == {("NA", "2020-02-29", "government", 10): 9.5}


def test_a_years_average_does_not_collide_with_december(read):
    rows = ["DEU,M,IRLT,PA,_Z,_Z,2020-12,1", "DEU,A,IRLT,PA,_Z,_Z,2020,2", "ITA,A,IRLT,PA,_Z,_Z,2020,3"]
    loaded = read(OECD + "".join(f"{row},0\n" for row in rows))
    assert {key[0]: value for key, value in loaded["yields"].items()} == {"DE": 1, "IT": 3}
    assert "Left out 1 values" in loaded.notes


def test_a_named_amount_follows_the_multiplier_unless_its_unit_is_declared(read):
    text = "REF_AREA,FREQ,ITEM,TIME_PERIOD,OBS_VALUE,UNIT_MULT\nDE,A,GDP,2020,3.9,12\n"
    for unit, expected in [({}, 3_900_000), ({"unit": "billions"}, 3_900)]:
        loaded = read(text, series={"GDP": {"indicator": "gdp_usd_m"} | unit})
        assert loaded["indicators"] == {("DE", "2020-12-31", "gdp_usd_m"): expected}


def test_an_aggregate_loads_once_it_is_renamed(read):
    text = "REF_AREA,FREQ,ITEM,TIME_PERIOD,OBS_VALUE\nEA20,M,IR3,2020-01,-0.4\n"
    named = {"IR3": {"curve": "interbank", "tenor_years": "3m"}}
    assert not any(read(text, series=named).rows.values())
    loaded = read(text, series=named, rename={"area": {"EA20": "EUR"}})
    assert loaded["yields"] == {("EUR", "2020-01-31", "interbank", 0.25): -0.4}


def test_a_world_bank_zip_loads_without_a_word_about_its_metadata(read):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("Metadata_Indicator_API.csv", "INDICATOR_CODE,INDICATOR_NAME,SOURCE_NOTE\nX,Y,Z\n")
        archive.writestr("Metadata_Country_API.csv", "Country Code,Region,IncomeGroup\nNAM,Africa,Middle\n")
        archive.writestr(
            "API.csv", "Country Code,Indicator Code,2019,2020,\nNAM,NY.GDP.MKTP.CD,12500000000,,\n"
        )
    loaded = read(packed.getvalue(), "download.zip")
    assert (loaded["indicators"], loaded.notes) == ({("NA", "2019-12-31", "gdp_usd_m"): 12_500}, "")


def test_the_databank_has_its_own_years_and_a_footer(read):
    text = (
        "Series Name,Series Code,Country Name,Country Code,2019 [YR2019],2020 [YR2020]\n"
        "Law,RL.EST,Romania,ROM,..,0.4\nLaw,RL.PER.RNK,Romania,ROM,60,64\nLaw,RL.EST,World,WLD,0,0\n"
        ",,,,,\nLast Updated: 01/01/2024,,,,,\n"
    )
    assert read(text)["indicators"] == {("RO", "2020-12-31", "rule_of_law"): 0.4}


def test_frenchs_annual_table_and_missing_mark_stay_out(read):
    loaded = read(FRENCH.format(database="CRSP"))
    name = "market_excess_return_pct"
    assert loaded["indicators"] == {("US", "2019-11-30", name): 1.5, ("US", "2020-01-31", name): -2.5}
    assert loaded.notes == ""


def test_frenchs_regions_and_other_factors_are_the_users_to_name(read):
    text = FRENCH.format(database="Bloomberg")
    with pytest.raises(DataError, match="does not give the area"):
        read(text, "Europe_3_Factors.csv")
    assert {key[0] for key in read(text, "Japan_3_Factors.csv")["indicators"]} == {"JP"}
    loaded = read(text, constants={"area": "WORLD"}, series={"SMB": {"indicator": "size_factor_pct"}})
    assert loaded["indicators"]["WORLD", "2019-12-31", "size_factor_pct"] == 0.3


def test_frenchs_daily_returns_are_not_taken_for_monthly_ones(read):
    with pytest.raises(DataError, match="not monthly"):
        read("From CRSP\n,Mkt-RF,RF\n20200130,1,0\n20200131,1,0\n20200203,1,0\n")


@pytest.mark.parametrize(
    "text",
    [
        "DATE,DGS10,My notes\n2020-01-31,1.5,checked\n",
        "freq,int_rt,geo\\TIME_PERIOD\t2020-01\tMy notes\nM,MCBY,US\t1.5\tchecked\n",
        "Flag Codes,Value,TIME,FREQUENCY,MEASURE,SUBJECT,INDICATOR,LOCATION\n"
        "B,1.5,2020-01,M,PC_PA,TOT,LTINT,USA\n",
        "My title\n\n date ; dgs10 \n31.01.2020;1,5\n;\n",
    ],
)
def test_a_file_that_went_through_a_spreadsheet_gives_the_same_row(read, text):
    assert read(text)["yields"] == {("US", "2020-01-31", "government", 10): 1.5}
