"""The command and the package give the same numbers and the same doubts."""

import json
import subprocess
from pathlib import Path

import boxsort
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest

pytestmark = pytest.mark.filterwarnings("ignore")

ROOT = Path(__file__).parents[3]
NUMBERS = {"value": "slope", "low": "low_slope", "high": "high_slope"}
NUMBERS |= {name: name for name in ("intercept", "s", "z", "p", "tau", "variance")}


@pytest.fixture(scope="module")
def command():
    """The profile of the Rust tests, which have usually built it already."""
    build = "cargo build -q --profile test --workspace --bin boxsort --message-format json"
    lines = subprocess.check_output(build.split(), cwd=ROOT).splitlines()
    (binary,) = {json.loads(line).get("executable") for line in lines} - {None}

    def run(*arguments):
        done = subprocess.run([binary, *map(str, arguments), "--json"], capture_output=True)
        assert done.returncode < 2, done.stderr
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run


def stations():
    """Monthly records east of Greenwich, each with one trait."""
    random = np.random.default_rng(1)
    months = np.arange(144)
    times = pd.date_range("2001", periods=144, freq="MS", tz="Asia/Tokyo")
    times += pd.to_timedelta(random.integers(0, 20, 144), "h")
    noise = random.normal(size=(6, 144))
    traits = {
        "plain": (0.01 * months + noise[0], -np.inf),
        "seasons": (3 * np.sin(months * np.pi / 6) + noise[1], -np.inf),
        "memory": (noise[2].cumsum(), -np.inf),
        "tied": (np.round(0.006 * months + 0.4 * noise[3]), -np.inf),
        "non-detects": (0.01 * months + noise[4], 0),
        "unbounded": (np.where(months == 143, 9.0, 0), 5),
        "zigzag": (months % 2.0, -np.inf),
        "short": (noise[5, :60], -np.inf),
    }
    for name, (y, limit) in traits.items():
        columns = {"time": times[: len(y)], "y": np.maximum(y, limit), "below": y < limit}
        yield pd.DataFrame({"site": name, **columns})


@pytest.mark.parametrize(
    ("flags", "arguments"),
    [
        ("--test", {}),
        ("--test --per hour", {"per": "hour"}),
        ("--test --season month --per year", {"season": "month", "per": "year"}),
        ("--test --season week", {"season": "week"}),
        ("--correlated --season quarter", {"season": "quarter", "correlated": True}),
        ("--lags 1", {"lags": 1}),
    ],
)
def test_trends(command, tmp_path, flags, arguments):
    records = [own for own in stations() if not ("lags" in arguments and own.below.any())]
    pd.concat(records).to_csv(tmp_path / "in.csv", index=False)
    common = "--by site --columns time,y --censored below --confidence 0.95"
    answers = command("theil-sen", tmp_path / "in.csv", *f"{common} {flags}".split())

    for own, theirs in zip(records, answers, strict=True):
        censored = own.below if own.below.any() else None
        ours = boxsort.mann_kendall(own.y, own.time, censored=censored, **arguments)
        wanted = [np.nan if theirs[key] is None else theirs[key] for key in NUMBERS]
        found = [getattr(ours, name) for name in NUMBERS.values()]
        assert found == pytest.approx(wanted, rel=1e-9, nan_ok=True), theirs["group"]
        assert set(ours.doubts) == set(theirs["doubts"]), theirs["group"]
    assert any(answer["doubts"] for answer in answers)


def vans():
    """Two sound trips, and others made from the first, each with one fault."""
    fixes = pd.read_csv(ROOT / "examples/vans.csv", parse_dates=["time"])
    trips = [own.reset_index(drop=True) for _, own in fixes.groupby("van")]
    first, rows = trips[0], np.arange(len(trips[0]))
    return [
        *trips,
        first.assign(van="wild", lat=first.lat + 0.02 * (rows == 4)),
        first.assign(van="late", time=first.time.where(rows != 3, first.time[0])),
        first.assign(van="far", lon=first.lon + 1),
    ]


@pytest.mark.parametrize("split", [False, True])
def test_routes(command, tmp_path, split):
    trips, town = vans(), ROOT / "examples/town.osm"
    pd.concat(trips).to_csv(tmp_path / "in.csv", index=False)
    flags = ["--by", "van", "--edges", tmp_path / "out.csv", *["--split"] * split]
    answers = command("match-route", tmp_path / "in.csv", town, *flags)
    table = pd.read_csv(tmp_path / "out.csv", dtype={"trip": str, "id": str})

    lines = [gpd.GeoSeries.from_xy(own.lon, own.lat, crs=4326) for own in trips]
    times = [own.time for own in trips]
    found = boxsort.match_routes(lines, boxsort.Map.read(town), times=times, split=split)
    for ours, theirs in zip(found, answers, strict=True):
        assert (ours is None) == ("error" in theirs)
        if ours is not None:
            assert_same_route(ours, theirs)
            assert_same_table(ours.witness.table, table[table.trip == theirs["group"]])
    assert len({doubt for answer in answers for doubt in answer.get("doubts", [])}) >= 2


def assert_same_route(ours, theirs):
    route, witness = ours.witness, theirs["witness"]
    assert list(route.doubts) == theirs["doubts"]
    assert ours.value == pytest.approx(theirs["value"], rel=1e-7)
    for name in ("edges", "reversed", "route", "length", "leash", "slack"):
        np.testing.assert_allclose(getattr(route, name), witness[name], rtol=1e-7, err_msg=name)
    fixes = [fix or {"edge": -1, "distance": np.nan} for fix in witness["fixes"]]
    assert route.fix_edges.tolist() == [fix["edge"] for fix in fixes]
    np.testing.assert_allclose(route.fix_distances, [fix["distance"] for fix in fixes], atol=1e-5)


def assert_same_table(ours, theirs):
    assert list(ours) == list(theirs)[1:]
    for name, column in ours.items():
        if column.dtype.kind == "M":
            wanted = pd.to_datetime(theirs[name], format="ISO8601", utc=True).dt.tz_convert(None)
            apart = (column - wanted.to_numpy()) / np.timedelta64(1, "s")
            assert (np.isnat(column) == wanted.isna()).all() and not (abs(apart) > 0.002).any()
        elif column.dtype.kind == "f":
            np.testing.assert_allclose(column, theirs[name], rtol=1e-6, atol=1e-6, err_msg=name)
        else:
            assert column.tolist() == [None if pd.isna(own) else own for own in theirs[name]]
