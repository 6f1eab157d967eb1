//! The seconds in Table 1 of Cheng, Feng and Pan (arXiv:2307.12497): SageMath 9 on a Core i7-13700KF.

/// By dimension 100, 200, …, 500, then by bound 5, 10, 15, 20: `[random, ideal]`.
const SECONDS: [[[f64; 2]; 4]; 5] = [
    [[0.406, 0.467], [0.555, 0.598], [0.713, 0.759], [0.894, 0.934]],
    [[3.999, 5.538], [5.607, 7.503], [7.494, 8.203], [9.365, 11.140]],
    [[16.426, 30.870], [23.916, 37.507], [30.485, 44.475], [39.398, 57.703]],
    [[46.075, 93.985], [61.436, 103.909], [87.487, 136.954], [115.221, 153.318]],
    [[110.583, 192.532], [144.965, 297.249], [204.832, 313.888], [270.002, 393.900]],
];

pub(super) fn seconds(dimension: u32, bound: u32, ideal: bool) -> Option<f64> {
    let place =
        |value: u32, step| value.is_multiple_of(step).then(|| (value / step) as usize)?.checked_sub(1);
    Some(SECONDS.get(place(dimension, 100)?)?.get(place(bound, 5)?)?[usize::from(ideal)])
}
