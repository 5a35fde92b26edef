"""GeoPandas, map files and split routes."""

import pickle

import boxsort
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from shapely import LineString, Point

UTM = "EPSG:32632"
X, Y = 500_000, 5_200_000


def line(*points):
    return LineString([(X + x, Y + y, *z) for x, y, *z in points])


def town(**columns):
    lines = [line((0, 0), (50, 0), (100, 0)), line((100, 0), (200, 0)), line((100, 80), (100, 0))]
    index = pd.MultiIndex.from_tuples([(1, 2, 0), (2, 3, 0), (4, 2, 0)], names=["u", "v", "key"])
    return gpd.GeoDataFrame(columns, geometry=lines, index=index, crs=UTM)


TRIP = gpd.GeoSeries([line((10, 3), (60, -2), (98, 0), (104, 70))], crs=UTM)
FIXES = gpd.GeoSeries([Point(*at, 400) for at in TRIP[0].coords], crs=UTM)


@pytest.mark.parametrize("map_crs", [UTM, "EPSG:4326", "EPSG:4807"])
@pytest.mark.parametrize("trip", [TRIP, TRIP.to_crs(4326), FIXES.to_crs(3857)])
def test_each_input_may_have_its_own_system(trip, map_crs):
    frame = town().to_crs(map_crs)
    for streets in (frame, pickle.loads(pickle.dumps(boxsort.Map(frame)))):
        found = boxsort.match_route(trip, streets)
        assert found.value == pytest.approx(4, abs=0.01)
        assert found.witness.edges.tolist() == [0, 1, 3]
        assert found.witness.ids.tolist() == [(1, 2, 0), (1, 2, 0), (4, 2, 0)]
        corner = frame.geometry.iloc[0].coords[2]
        assert found.witness.route[2] == pytest.approx(corner, abs=1e-9)


@pytest.mark.parametrize(
    ("values", "is_open"),
    [
        ([True, True, False], True),
        ([False, False, True], False),
        (["yes", None, "-1"], True),
        ([np.nan, 0, 1.0], False),
    ],
)
def test_the_oneway_column_counts_unless_it_is_outranked(values, is_open):
    assert (boxsort.match_route(TRIP, town(oneway=values)).value == 4) == is_open
    assert boxsort.match_route(TRIP, town(oneway=values), one_way=False).value == 4
    assert boxsort.match_route(TRIP, town(oneway=values), one_way=[1, 1, -1]).value == 4


def test_a_list_of_names_becomes_one():
    found = boxsort.match_route(TRIP, town(name=[["b", "a"], "c", None]))
    assert found.witness.table["name"].tolist() == ["a; b", None]


def test_z_tells_a_bridge_from_a_crossing():
    def value(z):
        lines = [line((0, 0, 7), (100, 0, 7)), line((100, 80, z), (100, 0, z))]
        return boxsort.match_route(TRIP, gpd.GeoSeries(lines, crs=UTM)).value

    assert value(7) == 4 and value(12) > 60
    with pytest.warns(UserWarning, match="force_2d"):
        value(7.01)


def test_the_other_solvers_give_metres_for_degrees():
    road, other = (gpd.GeoSeries([line((0, y), (900, y))], crs=UTM).to_crs(4326) for y in (0, 50))
    both = pd.concat([road, other])
    assert boxsort.frechet(road, other.to_crs(UTM)).value == pytest.approx(50, abs=0.1)
    assert boxsort.frechet(road, other).witness.ends.max() < 90
    assert boxsort.match_graphs(road, other).value == pytest.approx(50, abs=0.1)
    assert boxsort.frechet_matrix(road, both.to_crs(UTM))[0] == pytest.approx([0, 50], abs=0.1)
    assert [len(boxsort.frechet_pairs(both, within)) for within in (49, 51)] == [0, 1]
    places = gpd.GeoSeries([Point(X, Y), Point(X + 600, Y)], crs=UTM).to_crs(4326)
    assert boxsort.label(places, [[3, 1]]).value == pytest.approx(200, abs=0.5)


def test_degrees_on_a_map_with_no_system_get_a_warning():
    with pytest.warns(UserWarning, match="no CRS"):
        boxsort.match_route(TRIP.to_crs(4326), boxsort.Map([[9, 46, 9, 47]]))


def test_swapped_coordinates_and_times_that_go_back_get_a_warning():
    with pytest.warns(UserWarning, match="far from the whole map"):
        boxsort.match_route(np.array(TRIP[0].coords)[:, ::-1], town())
    with pytest.warns(UserWarning, match="go back"):
        boxsort.match_route(TRIP, town(), times=[9, 5, 3, 0])


def test_a_split_route_has_parts_and_a_table():
    streets = boxsort.Map([[0, 0, 400, 0], [408, 0, 1000, 0]])
    trip = np.c_[10 + 20 * np.arange(50), np.full(50, 2)]
    trip[30:40, 1] = 9000
    times = np.datetime64("2024-05-01T08:00") + np.arange(50) * np.timedelta64(2, "s")

    found = boxsort.match_route(trip, streets, times=times, split=True)
    route = found.witness
    assert found.value == 2
    assert [part.fixes for part in route.parts] == [range(20), range(20, 30), range(40, 50)]
    assert [(own.reason, len(own.fixes)) for own in route.breaks] == [
        ("no_way", 0),
        ("off_map", 10),
    ]
    assert np.flatnonzero(route.fix_edges < 0).tolist() == list(range(30, 40))
    assert route.route[route.parts[1].route].tolist() == [[410, 0], [590, 0]]

    table = pd.DataFrame(route.table)
    assert table["id"].tolist() == [0, 1, 1] and table["speed"].tolist() == pytest.approx([10] * 3)
    assert table["exit"].tolist() == list(times[[19, 29, 49]])

    each = boxsort.match_routes([trip, trip[30:40], trip[:5]] * 9, streets, split=True, workers=2)
    assert [own and len(own.witness.parts) for own in each] == [3, None, 1] * 9
    with pytest.raises(boxsort.NoAnswerError):
        boxsort.match_route(trip[30:40], streets, split=True)
    with pytest.raises(ValueError, match=r"trips\[1\]"):
        boxsort.match_routes([trip, [[0, np.nan]]], streets)


def test_a_map_is_read_from_a_file(tmp_path):
    path = tmp_path / "town.geojson"
    frame = town(highway=["primary", "steps", "service"], name=list("abc"), id=[7, 8, 9])
    for crs in (UTM, "EPSG:4326"):
        frame.to_crs(crs).to_file(path, index=False)
        streets = boxsort.Map.read(path, "car")
        found = boxsort.match_route(TRIP.to_crs(3857), streets)
        assert (len(streets.edges), streets.crs) == (3, crs)
        assert found.value == pytest.approx(4, abs=0.01)
        assert found.witness.ids.tolist() == ["7", "7", "9"]
        assert found.witness.table["name"].tolist() == ["a", "c"]

    with pytest.raises(ValueError, match="profile"):
        boxsort.Map.read(path, "boat")
    path.write_text(path.read_text()[:-30])
    with pytest.raises(ValueError, match="town.geojson"):
        boxsort.Map.read(path)
    with pytest.raises(FileNotFoundError):
        boxsort.Map.read(tmp_path / "none.osm")


def test_pickles_of_earlier_releases_open():
    from boxsort._maps import Map, Route

    assert len(Map(np.zeros((1, 4)), np.zeros(1, np.int8)).edges) == 1
    fields = vars(boxsort.match_route(TRIP, town()).witness)
    earlier = Route.__new__(Route)
    earlier.__setstate__({name: fields[name] for name in list(fields)[:11]})
    assert earlier.length == 160 and "parts=()" in repr(earlier)


@pytest.mark.parametrize("crs", ["EPSG:3857", "+proj=utm +zone=32 +units=ft"])
def test_a_route_is_in_metres_whatever_the_plane(crs):
    streets = town().to_crs(crs)
    found = boxsort.match_route(TRIP, pickle.loads(pickle.dumps(boxsort.Map(streets))))
    assert (found.value, found.witness.length) == pytest.approx((4, 160), rel=1e-3)
    route = shapely.geometry.shape(found.witness)
    assert found.witness.crs == crs and streets.union_all().buffer(0.01).contains(route)
    with pytest.warns(UserWarning, match="too long|feet"):
        boxsort.frechet(TRIP.to_crs(crs), TRIP)


def test_a_map_keeps_its_datum(tmp_path):
    streets = gpd.GeoSeries([LineString([(139.7, 35.7), (139.71, 35.7)])], crs=4301)
    streets.to_file(tmp_path / "tokyo.geojson")
    read = boxsort.Map.read(tmp_path / "tokyo.geojson")
    assert read.crs == "EPSG:4301" and boxsort.match_route(streets.to_crs(4326), read).value < 0.1


def test_named_degrees_are_used_and_bare_ones_get_a_warning():
    degrees = TRIP.to_crs(4326)
    lon, lat = np.transpose(degrees[0].coords)
    frame = pd.DataFrame({"speed": 1, "Lat": lat, "Lon": lon})
    for streets in (town(), town().to_crs(4326)):
        assert boxsort.match_route(frame, streets).value == pytest.approx(4, abs=0.01)
    assert boxsort.frechet(frame, degrees).value < 1e-6
    with pytest.warns(UserWarning, match="look like degrees"):
        boxsort.frechet(degrees[0], degrees[0])


def test_lists_survive_parquet():
    names, ways = [np.array(["b", "a"]), "['d', 'c']", None], [np.array([True]), "[True]", "no"]
    streets = town(name=names, oneway=ways)
    assert boxsort.match_route(TRIP, streets).witness.table["name"].tolist() == ["a; b", None]
    assert boxsort.Map(streets)._streets.one_way.tolist() == [1, 1, 1, 0]


def test_streets_are_summed_up_by_their_ids():
    frame = town(id=[7, 7, 9], name=list("aab")).reset_index(drop=True)
    streets = boxsort.Map(frame)
    times = [np.array([0, 50, 88, 160]) / speed for speed in (5, 10, 20)]
    routes = boxsort.match_routes([TRIP] * 3, streets, times=times)
    assert routes[0].witness.table["id"].tolist() == [7, 9] and set(routes[0].witness.ids) == {0, 2}

    speeds = boxsort.street_speeds([*routes, None], streets)
    found = gpd.GeoDataFrame.from_features(speeds, crs=speeds.crs)
    assert found["id"].tolist() == [7, 9] and found["count"].tolist() == [3, 3]
    assert found.loc[0, ["q1", "median", "q3"]].tolist() == pytest.approx([7.5, 10, 15], rel=0.05)
    assert found.length.tolist() == [frame.length[:2].sum(), frame.length[2]]
