//! Real maps and trips, from the folder that `BOXSORT_DATA` names. `docs/performance.md` says where
//! to get them.

use std::{collections::HashMap, path::PathBuf};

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
        |line: &str| line.split([' ', ',']).map_while(|field| field.parse().ok()).collect();
    text.lines().map(numbers).filter(|row: &Vec<f64>| row.len() >= 2).collect()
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

/// The trips in a folder, in the order of the numbers in their names.
pub fn trips(folder: PathBuf) -> Vec<Vec<[f64; 2]>> {
    let entries = folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
    paths.into_iter().map(trip).collect()
}
