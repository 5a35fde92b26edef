//! Real maps and trips, from the folder that `BOXSORT_DATA` names. `docs/performance.md` says where
//! to get them.

use std::{collections::HashMap, path::PathBuf};

use crate::drives::{Drive, Edge};

/// The data folder. Without one, it says which benchmarks are left out.
pub fn folder() -> Option<PathBuf> {
    let folder = std::env::var_os("BOXSORT_DATA").map(PathBuf::from);
    if folder.is_none() {
        println!("BOXSORT_DATA is not set, so the benchmarks on real maps and trips are left out");
    }
    folder
}

fn rows(path: PathBuf) -> Vec<Vec<f64>> {
    let text = std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let numbers =
        |line: &str| line.split([' ', ',', '\t']).map_while(|field| field.parse().ok()).collect();
    text.lines().map(numbers).filter(|row: &Vec<f64>| !row.is_empty()).collect()
}

/// A file of `x y time` rows.
pub fn trip(path: PathBuf) -> Vec<[f64; 2]> {
    rows(path).iter().map(|row| [row[0], row[1]]).collect()
}

/// A file of `id,x,y` rows and one of `id,from,to` rows.
pub fn map(vertices: PathBuf, edges: PathBuf) -> Vec<[[f64; 2]; 2]> {
    let places: HashMap<u64, [f64; 2]> =
        rows(vertices).iter().map(|row| (row[0] as u64, [row[1], row[2]])).collect();
    rows(edges).iter().map(|row| [row[1], row[2]].map(|id| places[&(id as u64)])).collect()
}

/// The trips in a folder.
pub fn trips(folder: PathBuf) -> Vec<Vec<[f64; 2]>> {
    files(folder).into_iter().map(trip).collect()
}

/// The tracks of Kubička and others, each with its true route and the one-way edges of its map, in metres.
pub fn labelled(folder: PathBuf) -> Vec<(Drive, Vec<Edge>)> {
    let read = |track: PathBuf| {
        let [fixes, nodes, arcs, route] =
            ["track", "nodes", "arcs", "route"].map(|kind| rows(track.with_extension(kind)));
        let [lon, lat] = [fixes[0][0], fixes[0][1]];
        let metres = |row: &Vec<f64>| {
            [(row[0] - lon) * lat.to_radians().cos(), row[1] - lat].map(|own| 111_195.0 * own)
        };
        let edge = |arc: &Vec<f64>| [0, 1].map(|end| metres(&nodes[arc[end] as usize]));
        let edges: Vec<Edge> = arcs.iter().map(edge).collect();

        let route = route.iter().map(|row| edges[row[0] as usize]).collect();
        let (fixes, times) = fixes.iter().map(|row| (metres(row), row[2])).unzip();
        (Drive { fixes, times, route, odometer: Vec::new() }, edges)
    };
    let is_track = |path: &PathBuf| path.extension().is_some_and(|end| end == "track");
    files(folder).into_iter().filter(is_track).map(read).collect()
}

/// In the order of the numbers in their names.
fn files(folder: PathBuf) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
    paths
}
