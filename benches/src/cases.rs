//! The rows of the table, named `set/operation/family/size`.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use lattice_core::Matrix;

use crate::Result;
use crate::inputs::{self, Family};
use crate::operation::Operation::{self, *};

enum Source {
    Generated(Family, usize),
    File(PathBuf),
}

pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) operation: Operation,
    source: Source,
}

/// A set, its operations, a family and its sizes.
type Rows = (&'static str, &'static [Operation], Family, &'static [usize]);

const EXACT: &[Operation] = &[Product, Rank, Determinant, Solve, Hermite, Smith];
const FORMS: &[Operation] = &[Determinant, Solve, Hermite, Smith];
const TRANSFORMS: &[Operation] = &[HermiteTransform, SmithTransforms];

const USUAL: &[Rows] = &[
    ("basics", EXACT, inputs::RANDOM, &[200]),
    ("basics", &[Massager], inputs::RANDOM, &[200]),
    ("basics", TRANSFORMS, inputs::RANDOM, &[50]),
    ("basics", &[Rank, Hermite, Smith], inputs::RANK_DEFICIENT, &[100]),
    ("small", EXACT, inputs::RANDOM, &[10]),
    ("small", TRANSFORMS, inputs::RANDOM, &[10]),
    ("small", EXACT, inputs::RANDOM_LONG, &[30]),
    ("forms", FORMS, inputs::RANDOM, &[400]),
    ("forms", &[Determinant, Hermite, Smith, Massager], inputs::MANY_FACTORS, &[200]),
    ("forms", &[Hermite, Smith], inputs::POWER_TABLE, &[210]),
    ("forms", &[Hermite, Smith], inputs::NEGACYCLIC, &[256]),
    ("paper", &[IdentifyProcess], inputs::RANDOM, &[100, 200, 300]),
    ("paper", &[IdentifyProcess], inputs::IDEAL, &[100, 200, 300]),
    ("paper", &[IdentifyProcess], inputs::IDEAL_MIXED, &[100, 200, 300]),
    ("scale", &[IdentifyCall], inputs::NEGACYCLIC, &[512, 1024]),
    ("mixed", &[IdentifyProcess], inputs::NEGACYCLIC_LU, &[256]),
    ("mixed", &[IdentifyProcess], inputs::NEGACYCLIC_WELL_MIXED, &[256]),
    ("cliffs", &[IdentifyProcess], inputs::CHALLENGE, &[512]),
    ("cliffs", &[IdentifyProcess], inputs::ALMOST_TRIANGULAR, &[512]),
    ("cliffs", &[IdentifyProcess, Determinant], inputs::ONE_HUGE_ENTRY, &[100]),
    ("cliffs", &[IdentifyProcess, Determinant], inputs::HUGE_IDEAL, &[8]),
    ("cliffs", &[IdentifyProcess], inputs::NEGACYCLIC, &[256]),
    ("cliffs", &[IdentifyProcess], inputs::GENERATING_SET, &[256]),
    ("cliffs", &[IdentifyProcess], inputs::NEAR_MISS, &[256]),
];

const LARGE: &[Rows] = &[
    ("forms", &[Hermite], inputs::RANDOM, &[1000]),
    ("scale", &[IdentifyCall, IdentifyProcess], inputs::NEGACYCLIC, &[2048, 4096]),
];

impl Case {
    /// A family has the same matrix at each size, whichever rows run.
    pub(crate) fn matrix(&self, seed: u64) -> Result<Matrix> {
        match self.source {
            Source::Generated(family, size) => (family.generate)(&mut Rng::with_seed(seed), size),
            Source::File(ref path) => inputs::read(path),
        }
    }
}

fn generated(table: &'static [Rows]) -> impl Iterator<Item = Case> {
    table.iter().flat_map(|&(set, operations, family, sizes)| {
        operations.iter().flat_map(move |&operation| {
            sizes.iter().map(move |&size| Case {
                name: format!("{set}/{}/{}/{size}", operation.name(), family.name),
                operation,
                source: Source::Generated(family, size),
            })
        })
    })
}

/// The rows for a file. Only a square matrix gets those that need full rank.
fn of_file(path: &Path) -> Result<Vec<Case>> {
    let is_square = inputs::read(path)?.square_dimension().is_ok();
    let operations = if is_square { &[FORMS, &[IdentifyProcess]].concat() } else { &vec![Hermite, Smith] };
    let file = path.file_name().unwrap_or_default().display();
    let case = |&operation: &Operation| Case {
        name: format!("file/{}/{file}", operation.name()),
        operation,
        source: Source::File(path.into()),
    };
    Ok(operations.iter().map(case).collect())
}

/// The rows that match a filter, or all without one. Files that no filter speaks of get all their rows.
pub(crate) fn choose(filters: &[&String], files: &[&String], large: bool) -> Result<Vec<Case>> {
    let matches = |case: &Case| filters.iter().any(|filter| case.name.contains(*filter));
    let names_size = |case: &Case| {
        let size = case.name.rsplit('/').next();
        filters.iter().any(|filter| case.name.ends_with(*filter) && filter.rsplit('/').next() == size)
    };
    let mut cases: Vec<Case> = generated(USUAL).collect();
    cases.extend(generated(LARGE).filter(|case| large || names_size(case)));
    cases.retain(|case| filters.is_empty() || matches(case));
    for file in files {
        let mut rows = of_file(Path::new(file))?;
        if rows.iter().any(matches) {
            rows.retain(matches);
        }
        cases.extend(rows);
    }
    match filters.iter().find(|filter| !cases.iter().any(|case| case.name.contains(**filter))) {
        Some(filter) => {
            Err(format!("`{filter}` is no file, and is in no row's name; see --list --large").into())
        }
        None => Ok(cases),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(filter: &str, large: bool) -> Result<Vec<String>> {
        Ok(choose(&[&filter.into()], &[], large)?.into_iter().map(|case| case.name).collect())
    }

    #[test]
    fn slow_rows_run_only_when_asked_for() {
        assert_eq!(names("scale/", false).unwrap().len(), 2);
        assert_eq!(names("scale/", true).unwrap().len(), 6);
        assert_eq!(names("4096", false).unwrap().len(), 2);
        assert_eq!(names("hnf/random/1000", false).unwrap(), ["forms/hnf/random/1000"]);
        assert!(names("096", false).is_err());
    }
}
